"""Stretches of text: in code points as the engine counts, in UTF-16 units as Qt counts, and across edits."""

import re
from bisect import bisect_left
from dataclasses import dataclass
from os.path import commonprefix
from typing import NamedTuple, Self

_ASTRAL = re.compile("[\U00010000-\U0010ffff]")


class Span(NamedTuple):
    start: int
    end: int

    def overlaps(self, start: int, end: int) -> bool:
        return self.start < end and start < self.end

    def of(self, text: str) -> str:
        return text[self.start : self.end]


class Utf16:
    """Converts offsets into one text. An emoji is one code point, but two of Qt's units."""

    def __init__(self, text: str) -> None:
        self._offsets = [match.start() for match in _ASTRAL.finditer(text)]
        self._positions = [offset + count for count, offset in enumerate(self._offsets)]

    def position(self, offset: int) -> int:
        return offset + bisect_left(self._offsets, offset)

    def offset(self, position: int) -> int:
        return position - bisect_left(self._positions, position)


@dataclass(frozen=True, slots=True)
class Edit:
    """old[start:end] was replaced by `text`."""

    start: int
    end: int
    text: str

    @classmethod
    def between(cls, old: str, new: str) -> Self:
        start = _shared_length(old, new)
        tail = _shared_length(old[start:][::-1], new[start:][::-1])
        return cls(start, len(old) - tail, new[start : len(new) - tail])

    def moved(self, start: int, end: int) -> Span | None:
        """Where a span of the old text is now, unless the edit fell inside it."""
        if end <= self.start:
            return Span(start, end)
        if start >= self.end:
            growth = len(self.text) - (self.end - self.start)
            return Span(start + growth, end + growth)
        return None


def _shared_length(one: str, other: str) -> int:
    return len(commonprefix([one, other]))  # noqa: RUF071
