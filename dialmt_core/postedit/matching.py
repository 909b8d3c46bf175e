"""The form in which the memory compares texts, and the difference that it shows."""

import re
from dataclasses import dataclass
from functools import lru_cache

from rapidfuzz.distance import Indel

from ..text.normalize import lookup_key, normalize, westernize
from ..text.tokens import Kind, Token, tokenize

_WORD = re.compile(r"[^\W_]+")
_PLAIN = re.compile("[ -~\u060c\u061b\u061f\u0621-\u063a\u0641-\u064a]*")
_STRETCHED = re.compile(r"([\u0621-\u064a])\1\1")


@dataclass(frozen=True, slots=True)
class Difference:
    """new[new_start:new_end] stands where the memory has old[old_start:old_end]. Either may be empty."""

    old_start: int
    old_end: int
    new_start: int
    new_end: int


@lru_cache(1 << 15)  # a long document's sources, which are compared at each confirmation
def match_key(text: str) -> str:
    """The words, normalised, folded and in lower case, with western digits and no punctuation."""
    if not _PLAIN.fullmatch(text) or _STRETCHED.search(text):
        text = westernize(" ".join(word if word.isascii() else _normal(word) for word in text.split()))
    return " ".join(_WORD.findall(lookup_key(text).lower()))


def _normal(word: str) -> str:
    # Only letters are unstretched: 1000 is not 10.
    return "".join(part if part.isdecimal() else normalize(part) for part in re.split(r"(\d+)", word))


def differences(old: str, new: str) -> tuple[Difference, ...]:
    """Word by word. Another spelling of the same word is no difference."""
    before, after = tokenize(old), tokenize(new)
    found, first, second = [], 0, 0
    for block in Indel.opcodes([*map(_compared, before)], [*map(_compared, after)]).as_matching_blocks():
        if (block.a, block.b) != (first, second):
            found.append(Difference(*_span(before, first, block.a), *_span(after, second, block.b)))
        first, second = block.a + block.size, block.b + block.size
    return tuple(found)


def _compared(token: Token) -> str:
    return lookup_key(token.norm) if token.kind is Kind.WORD else token.norm


def _span(tokens: list[Token], first: int, last: int) -> tuple[int, int]:
    if first < last:
        return tokens[first].start, tokens[last - 1].end
    return (tokens[first - 1].end,) * 2 if first else (0, 0)
