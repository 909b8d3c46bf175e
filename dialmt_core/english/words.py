"""The words that the English models know, on both sides."""

from functools import lru_cache
from typing import Protocol

import regex

from ..text.tokens import Kind, Token

NUMBERS = frozenset(("<one>", "<day>", "<year>", "<num>"))
KEPT = "<x>"  # a source token that is copied, so no phrase may hold it
STOPS = frozenset(".?!")

_PUNCTUATION = str.maketrans({**dict.fromkeys("“”„«»", '"'), **dict.fromkeys("‘’`", "'"), **dict.fromkeys("–—−", "-")})
_ENGLISH = regex.compile(
    r"(?:\p{L}\.){2,}|(?:Mrs?|Ms|Dr|St|Jr)\.|\d+(?:[.,:/]\d+)+|'[sS]\b|\w+(?:(?:-|'(?![sS]\b))\w+)*|\.{2,}|\S"
)
_NUMBER = regex.compile(r"\d+(?:[.,:/]\d+)*")


class Segmenter(Protocol):
    """All that the English systems need of a segmenter."""

    def tokens(self, word: str) -> tuple[str, ...]:
        """A normalised word in pieces, with a + on the side where a clitic attaches."""


def english_tokens(text: str) -> list[str]:
    """With their case and digits."""
    return [token for typed in text.split() for token in _split(typed)]


def english_words(text: str) -> list[str]:
    """In lower case, and numbers as their classes."""
    return [word for typed in text.split() for word in _words(typed)]


@lru_cache(maxsize=1 << 18)
def _split(typed: str) -> tuple[str, ...]:
    return tuple(_ENGLISH.findall(plain_punctuation(typed)))


@lru_cache(maxsize=1 << 18)
def _words(typed: str) -> tuple[str, ...]:
    return tuple(number_class(token) if _NUMBER.fullmatch(token) else token.lower() for token in _split(typed))


def plain_punctuation(text: str) -> str:
    return text.translate(_PUNCTUATION).replace("…", "...")


def number_class(number: str) -> str:
    """Numbers of one class stand in the same places in a sentence."""
    value = int(number) if number.isdecimal() and len(number) <= 4 else 0
    return "<one>" if value == 1 else "<day>" if 1 < value <= 31 else "<year>" if 1000 < value < 2100 else "<num>"


def source_words(token: Token, segmenter: Segmenter) -> tuple[str, ...]:
    if token.kind is Kind.WORD:
        return segmenter.tokens(token.norm)
    if token.kind is Kind.NUMBER:
        return (number_class(token.norm),)
    return (plain_punctuation(token.norm) if token.kind is Kind.PUNCTUATION else KEPT,)


def is_clitic(piece: str) -> bool:
    return len(piece) > 1 and "+" in (piece[0], piece[-1])
