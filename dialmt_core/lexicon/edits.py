"""The edit operations that tell a spelling from an inflection, read from edits.tsv and distinct.tsv."""

import math
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import takewhile
from pathlib import Path

from ..text.normalize import normalize
from ..text.tables import Row, read_table

_COLUMNS = ("kind", "before", "typed", "after", "standard", "cost", "name")
_MOST_EDITS = 3
_ANYTHING = re.compile("")


@dataclass(frozen=True, slots=True)
class Edit:
    name: str
    typed: str
    standard: str
    cost: float
    before: re.Pattern[str] = _ANYTHING
    after: re.Pattern[str] = _ANYTHING
    listed: bool = True  # in edits.tsv

    def fits(self, word: str, place: int) -> bool:
        """Whether it applies to the letters that start at `place`."""
        return bool(
            word.startswith(self.typed, place)
            and self.after.match(word, place + len(self.typed))
            and self.before.search(word, 0, place)
        )


class Edits:
    def __init__(self, folders: Sequence[Path]) -> None:
        self._spellings: list[Edit] = []
        self._starting = cache(self._find_starting)
        self._inflections: dict[tuple[str, str], list[Edit]] = {}
        for row in _rows(folders, "edits.tsv", _COLUMNS):
            for edit in _read_edits(row):
                if row["kind"] == "spelling":
                    self._spellings.append(edit)
                else:
                    self._inflections.setdefault((edit.typed, edit.standard), []).append(edit)
        self._distinct: dict[str, set[str]] = {}
        for row in _rows(folders, "distinct.tsv", ("words", "after", "meanings")):
            for clitic in ("", *row["after"].split()):
                words = {normalize(clitic + word) for word in row["words"].split()}
                for word in words:
                    self._distinct.setdefault(word, set()).update(words - {word})

    def distinct_from(self, word: str) -> Collection[str]:
        """The words that look like this one and must never merge with it."""
        return self._distinct.get(word, ())

    def respellings(self, word: str, words: Collection[str], starts: Collection[str]) -> dict[str, tuple[Edit, ...]]:
        """The other `words` that spelling edits make of it, each by its cheapest. `starts` are all their prefixes."""
        found: dict[str, tuple[Edit, ...]] = {}
        paths: list[tuple[int, str, tuple[Edit, ...], bool]] = [(0, "", (), False)]
        while paths:
            place, made, edits, inserted = paths.pop()
            if place == len(word):
                if made != word and made in words and (made not in found or cost(edits) < cost(found[made])):
                    found[made] = edits
            elif (longer := made + word[place]) in starts:
                paths.append((place + 1, longer, edits, False))
            for edit in self._starting(word[place : place + 1]) if len(edits) < _MOST_EDITS else ():
                longer = made + edit.standard
                if longer in starts and (edit.typed or not inserted) and edit.fits(word, place):
                    paths.append((place + len(edit.typed), longer, (*edits, edit), not edit.typed))
        return found

    def inflection(self, first: str, second: str) -> str | None:
        """The name of the inflection or clitic that makes either word of the other, if there is one."""
        for word, other in ((first, second), (second, first)):
            for place in takewhile(lambda place: first[:place] == second[:place], range(len(word) + 1)):
                for end in range(place, len(word) + 1):
                    if (stop := len(other) - len(word) + end) >= place and word[end:] == other[stop:]:
                        for edit in self._inflections.get((word[place:end], other[place:stop]), ()):
                            if edit.fits(word, place):
                                return edit.name
        return None

    def _find_starting(self, letter: str) -> list[Edit]:
        return [edit for edit in self._spellings if edit.typed[:1] in ("", letter)]


def cost(edits: Sequence[Edit]) -> float:
    return sum(edit.cost for edit in edits)


def _rows(folders: Sequence[Path], name: str, columns: Sequence[str]) -> Iterator[Row]:
    for folder in folders:
        if (file := folder / "common" / name).is_file():
            yield from read_table(file, columns)


def _read_edits(row: Row) -> Iterator[Edit]:
    if row["kind"] not in ("spelling", "inflection"):
        raise row.error("kind", "write spelling or inflection")
    try:
        price = float(row["cost"] or 0)
    except ValueError:
        price = math.nan
    if not 0 <= price < 100:
        raise row.error("cost", "write a number from 0 up, such as 1.5")
    before, after = _pattern(row, "before", "(?:{})$"), _pattern(row, "after", "{}")
    for typed in row["typed"].split() or [""]:
        for standard in row["standard"].split() or [""]:
            if typed != standard:
                yield Edit(row["name"], typed, standard, price, before, after)


def _pattern(row: Row, column: str, frame: str) -> re.Pattern[str]:
    try:
        return re.compile(frame.format(row[column]))
    except re.error as error:
        raise row.error(column, f"this is not a regular expression ({error.msg}); correct it") from None
