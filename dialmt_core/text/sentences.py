"""Sentences, and pieces of sentences that are too long to translate whole."""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from ..paths import LEXICONS
from .normalize import fold
from .tables import read_table
from .tokens import Kind, Token

_LINE_BREAK = re.compile("[\n\r\u2028\u2029]")
_CLOSERS = frozenset(")]}»”’\"'")
_PAUSES = frozenset(",;:")


@cache
def _words(role: str) -> frozenset[str]:
    rows = read_table(LEXICONS / "common" / "boundaries.tsv", ("word", "role"))
    return frozenset(fold(row["word"]) for row in rows if row["role"] == role)


def split_sentences(text: str, tokens: Sequence[Token]) -> list[Sequence[Token]]:
    """Every token of `text` is in exactly one sentence. A line break always ends one."""
    sentences, first, ended = [], 0, False
    for index, token in enumerate(tokens):
        if index:
            gap = text[tokens[index - 1].end : token.start]
            trails = _is_stop(token) or token.norm in _PAUSES or (token.norm in _CLOSERS and not gap)
            if _LINE_BREAK.search(gap) or (ended and not trails):
                sentences.append(tokens[first:index])
                first, ended = index, False
        ended = ended or (_is_stop(token) and not (index > first and _abbreviates(tokens[index - 1], token)))
    return [*sentences, tokens[first:]] if tokens else []


def _is_stop(token: Token) -> bool:
    return token.kind is Kind.PUNCTUATION and token.norm[0] in ".!?…"


def _abbreviates(word: Token, dot: Token) -> bool:
    if dot.norm != "." or word.end != dot.start or word.kind not in (Kind.WORD, Kind.FOREIGN):
        return False
    return len(word.norm.rpartition(".")[2]) == 1 or fold(word.norm) in _words("abbreviation")


def split_long(tokens: Sequence[Token], limit: int) -> Iterator[Sequence[Token]]:
    """Pieces of at most `limit` tokens, cut where a clause is most likely to start."""
    first = 0
    while len(tokens) - first > limit:
        places = range(first + max(limit // 3, 1), first + limit + 1)
        cut = max(places, key=lambda index: (_clause_start(tokens[index - 1], tokens[index]), index))
        yield tokens[first:cut]
        first = cut
    if first < len(tokens):
        yield tokens[first:]


def _clause_start(previous: Token, token: Token) -> int:
    if previous.norm in _PAUSES:
        return 3
    if fold(token.norm) in _words("clause"):
        return 2
    return token.norm[0] in _words("clause")
