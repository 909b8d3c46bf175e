"""Compares the numbers of a source, in either digit set, with those of its English."""

import re
from collections.abc import Iterator
from functools import cache

from ..paths import LEXICONS
from ..text.normalize import westernize
from ..text.tables import read_table

Span = tuple[int, int]

_NUMBER = re.compile(r"\d{1,3}(?:[,.]\d{3})+(?!\d)(?:[.,]\d+)?|\d+(?:[.,]\d+)?")
_THOUSANDS = re.compile(r"(?<=\d)[,.](?=\d{3}(?!\d))")
_LONGEST = 30  # digits; anything longer is a code, and no word says it


def unmatched_numbers(source: str, english: str) -> tuple[list[Span], list[Span]]:
    """Those that the English lacks, in digits or in words, and those that it has in their place."""
    wanted, written = list(_numbers(source)), list(_numbers(english))
    spelled, missing = set(_spelled(english)), []
    for value, span in wanted:
        if twin := next((pair for pair in written if pair[0] == value), None):
            written.remove(twin)
        elif value not in spelled:
            missing.append(span)
    # Otherwise a number that only the English has is most likely one that the source spells out.
    return missing, [span for _, span in written] if missing else []


def _numbers(text: str) -> Iterator[tuple[str, Span]]:
    for match in _NUMBER.finditer(westernize(text)):
        whole, _, fraction = _THOUSANDS.sub("", match[0]).replace(",", ".").partition(".")
        yield f"{whole.lstrip('0') or 0}.{fraction.rstrip('0')}".rstrip("."), match.span()


def _spelled(english: str) -> Iterator[str]:
    """What each number word says, alone and with those before it: "two hundred and five", "5 thousand"."""
    values, total, group = _values(), 0, 0
    for word in re.findall(rf"[a-z]+|[0-9]{{1,{_LONGEST}}}|[.,;]", english.lower()):
        value = int(word) if word.isdecimal() else values.get(word)
        if value is None:
            total, group = (total, group) if word == "and" else (0, 0)
            continue
        if word.isdecimal():
            total, group = 0, value
            continue
        if value < 100:
            group += value
        elif value == 100:
            group = min(max(group, 1) * value, 10**_LONGEST)
        else:
            total, group = total + max(group, 1) * value, 0
        yield from (str(value), str(total + group))


@cache
def _values() -> dict[str, int]:
    rows = read_table(LEXICONS / "english" / "number-words.tsv", ("value", "words"))
    return {word: int(row["value"]) for row in rows for word in row["words"].split()}
