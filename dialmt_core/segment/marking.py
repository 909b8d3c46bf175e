"""Segments text as it was typed, and joins it again exactly.

A cut is written `و+ كتاب` or `كتاب +ها`. Where the text itself has plus signs in such a place, one more is added.
"""

from functools import lru_cache

import regex

from ..text.normalize import INVISIBLE, MARKS, normalize
from ..text.sentences import split_sentences
from ..text.tokens import Kind, Token, tokenize
from .pieces import CACHED_WORDS, Pieces, Segmenter

_LONGEST_TYPED = 200
_IN_WORD = rf"[\p{{Script=Arabic}}{MARKS}{INVISIBLE}]"
_SIGNS = regex.compile(rf"(?<={_IN_WORD})\++(?= )|(?<= )\++(?={_IN_WORD})")
_CUT = rf"(?<={_IN_WORD})(?:\+ | \+)(?={_IN_WORD})"
_CUT_OR_SIGNS = regex.compile(rf"{_CUT}|(?P<signs>{_SIGNS.pattern})")
_SILENT = regex.compile(f"[{MARKS}{INVISIBLE}]")


def segment_text(text: str, segmenter: Segmenter, scheme: str = "d3") -> str:
    """Only cuts are added: vowel marks, spacing and all that is not an Arabic word stay as they are."""
    if "+" in text:
        text = _SIGNS.sub(r"\g<0>+", text)
    parts: list[str] = []
    done = 0
    for token, pieces in split_text(text, segmenter, scheme):
        if len(pieces) > 1:
            parts += text[done : token.start], " ".join(pieces)
            done = token.end
    return "".join([*parts, text[done:]])


def join_text(text: str) -> str:
    """The inverse of `segment_text`."""
    return _CUT_OR_SIGNS.sub(lambda match: (match["signs"][1:] or "+") if match["signs"] else "", text)


def split_text(text: str, segmenter: Segmenter, scheme: str = "d3") -> list[tuple[Token, Pieces]]:
    """Each Arabic word with its pieces as typed. A sentence is the context of its words."""
    found = []
    for sentence in split_sentences(text, tokenize(text)):
        words = [token for token in sentence if token.kind is Kind.WORD]
        for token, pieces in zip(words, segmenter.split([token.norm for token in words], scheme), strict=True):
            found.append((token, tuple(pieces) if token.text == token.norm else _as_typed(token.text, tuple(pieces))))
    return found


@lru_cache(CACHED_WORDS)
def _as_typed(typed: str, pieces: Pieces) -> Pieces:
    """A mark stays with the letter that carries it. A cut inside a ligature such as ﻻ is left out."""
    if len(typed) > _LONGEST_TYPED:
        return (typed,)
    letters = [piece.strip("+") for piece in pieces]
    found, start, bound = [], 0, ""
    for count in range(1, len(pieces)):
        if end := _place(typed.removesuffix("/DIA"), start, "".join(letters[:count]), "".join(letters[count:])):
            is_proclitic = pieces[count - 1].endswith("+")
            found.append(bound + typed[start:end] + "+" * is_proclitic)
            start, bound = end, "" if is_proclitic else "+"
    return (*found, bound + typed[start:])


def _place(typed: str, start: int, head: str, tail: str) -> int | None:
    for at in range(start + 1, len(typed)):
        if not _SILENT.match(typed, at) and normalize(typed[:at]) == head and normalize(typed[at:]) == tail:
            return at
    return None
