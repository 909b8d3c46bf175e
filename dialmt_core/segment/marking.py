"""Segments text as it was typed, and joins it again exactly.

A cut is written `و+ كتاب` or `كتاب +ها`. Where the text itself has plus signs in such a place, one more is added.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

import regex

from ..text.normalize import INVISIBLE, MARKS, normalize
from ..text.tokens import Kind, Token, tokenize
from .pieces import CACHED_WORDS, Pieces, Segmenter

_LONGEST_TYPED = 200
_UNSPACED = re.compile(r"\S+")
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
    for start, end, pieces in split_text(text, segmenter, scheme):
        if len(pieces) > 1:
            parts += text[done:start], " ".join(pieces)
            done = end
    return "".join([*parts, text[done:]])


def join_text(text: str) -> str:
    """The inverse of `segment_text`."""
    return _CUT_OR_SIGNS.sub(lambda match: (match["signs"][1:] or "+") if match["signs"] else "", text)


def split_text(text: str, segmenter: Segmenter, scheme: str = "d3") -> Iterator[tuple[int, int, Pieces]]:
    """Each Arabic word's offsets, and its pieces as typed. A sentence is the context of its words."""
    for sentence in _sentences(text):
        split = segmenter.split([token.norm for _, token in sentence], scheme)
        for (offset, token), pieces in zip(sentence, split, strict=True):
            typed = pieces if token.text == token.norm else _as_typed(token.text, pieces)
            yield offset + token.start, offset + token.end, typed


def _sentences(text: str) -> Iterator[list[tuple[int, Token]]]:
    """Words, each with the offset that its own offsets count from."""
    sentence: list[tuple[int, Token]] = []
    for run in _UNSPACED.finditer(text):
        for token in _words_and_stops(run[0]):
            if token.kind is Kind.WORD:
                sentence.append((run.start(), token))
            elif sentence:
                yield sentence
                sentence = []
    yield sentence


@lru_cache(CACHED_WORDS)
def _words_and_stops(run: str) -> list[Token]:
    """No token crosses white space, and most runs without any have been seen before."""
    return [token for token in tokenize(run) if token.kind is Kind.WORD or token.norm[0] in ".!?…"]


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
