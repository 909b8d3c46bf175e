"""The values that come out of a document and go back into it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum


class State(StrEnum):
    """From least to most finished. Only XLIFF stores it."""

    NEW = "new"
    MACHINE = "machine"
    NEEDS_WORK = "needs-work"
    DRAFT = "draft"
    CONFIRMED = "confirmed"


@dataclass(frozen=True, slots=True)
class SourceSegment:
    """A line, sentence, cue, cell or translation unit.

    Formatting, links and placeholders inside it are numbered tags: `<1>a pair</1>` and `<2/>`.
    """

    source: str  # without tags: what the engine and the memory read
    tagged: str  # the source with its tags
    tags: Mapping[int, str] = field(default_factory=dict)  # what each stands for, such as "bold"
    place: str = ""  # such as "00:01:02,000 --> 00:01:04,500" or "Sheet1!B7"
    target: str = ""  # the translation that the file already holds, with tags
    state: State = State.NEW  # of that translation
    note: str = ""


@dataclass(frozen=True, slots=True)
class Target:
    """A translation to export. Tags that it lacks or misnests are put in by their place in the source."""

    text: str  # if empty, the segment is left out, as when it was merged into the one before
    state: State = State.DRAFT


@dataclass(frozen=True, slots=True)
class ReadOptions:
    """What the user chose; None is guessed. A column is named by its heading, its letter or its number."""

    encoding: str | None = None
    sheet: str | None = None
    column: str | None = None
    target_column: str | None = None  # empty to translate in place


@dataclass(frozen=True, slots=True)
class Column:
    """A column that the user can pick."""

    sheet: str  # empty for CSV and TSV
    letter: str
    heading: str
    sample: str
    is_source: bool
    is_target: bool
