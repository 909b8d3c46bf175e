"""Pairs for a person to review, and the tab-separated file that holds them."""

import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import TypeVar

from ..text.tables import Row
from .files import arabic_cell, read_rows

COLUMNS = (
    *("word", "proposal", "decision", "score", "kind", "word_count", "proposal_count"),
    *("evidence", "word_examples", "proposal_examples"),
)
_BETWEEN = " | "

_Choice = TypeVar("_Choice", bound=StrEnum)


class Relation(StrEnum):
    SPELLING = "spelling"  # the proposal is a better spelling of the word
    TRANSLATION = "translation"  # the proposal is the word's MSA


class Decision(StrEnum):
    OPEN = ""
    ACCEPTED = "accept"
    REJECTED = "reject"


@dataclass(frozen=True, slots=True)
class Proposal:
    kind: Relation
    word: str
    proposal: str
    score: float  # from 0 to 0.999
    word_count: int = 0
    proposal_count: int = 0
    evidence: tuple[tuple[str, str], ...] = ()  # names and values
    word_examples: tuple[str, ...] = ()
    proposal_examples: tuple[str, ...] = ()
    decision: Decision = Decision.OPEN


def as_score(value: float) -> float:
    """As the file holds it. It is never 1, so that a threshold of 1 passes accepted pairs only."""
    return min(round(value, 3), 0.999)


def proposal_lines(proposals: Iterable[Proposal]) -> Iterator[str]:
    yield "\t".join(COLUMNS)
    for one in proposals:
        evidence = [f"{name}={value}" for name, value in one.evidence]
        cells = (one.word, one.proposal, one.decision, f"{one.score:.3f}", one.kind, one.word_count, one.proposal_count)
        lists = (evidence, one.word_examples, one.proposal_examples)
        yield "\t".join([*map(str, cells), *map(_BETWEEN.join, lists)])


def read_proposals(file: Path) -> list[Proposal]:
    return [_read(row) for row in read_rows(file, COLUMNS)]


def _read(row: Row) -> Proposal:
    return Proposal(
        _choice(row, "kind", Relation, "write spelling or translation"),
        arabic_cell(row, "word"),
        arabic_cell(row, "proposal"),
        _score(row),
        _count(row, "word_count"),
        _count(row, "proposal_count"),
        tuple(item.partition("=")[::2] for item in _items(row["evidence"])),
        _items(row["word_examples"]),
        _items(row["proposal_examples"]),
        _choice(row, "decision", Decision, "write accept or reject, or leave the decision empty"),
    )


def _choice(row: Row, column: str, choices: type[_Choice], remedy: str) -> _Choice:
    try:
        return choices(row[column].lower())
    except ValueError:
        raise row.error(column, remedy) from None


def _score(row: Row) -> float:
    try:
        # Spreadsheets in many countries write a decimal comma.
        if 0 <= (score := float(row["score"].replace(",", ".").replace("٫", ".") or 0)) <= 1:
            return as_score(score)
    except ValueError:
        pass
    raise row.error("score", "write a score from 0 to 1")


def _count(row: Row, column: str) -> int:
    digits = "".join(row[column].replace(",", "").replace("٬", "").split()) or "0"
    if not digits.isdecimal() or len(digits) > 12:
        raise row.error(column, "write the count as a whole number")
    return int(digits)


def _items(cell: str) -> tuple[str, ...]:
    cell = unicodedata.normalize("NFC", cell)
    return tuple(" ".join(item.split()) for item in cell.split(_BETWEEN.strip()) if item.strip())
