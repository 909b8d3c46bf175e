"""The values that go into the store and come out of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import Any

from ..elissa.settings import Reading


class SegmentState(StrEnum):
    MACHINE = "machine"  # the user has written no translation
    DRAFT = "draft"
    NEEDS_WORK = "needs work"
    CONFIRMED = "confirmed"


@dataclass(frozen=True, slots=True)
class Segment:
    source: str = ""
    translation: str = ""  # the user's
    state: SegmentState = SegmentState.MACHINE
    readings: tuple[Reading, ...] = ()  # forced by the user
    msa: str = ""  # the user's correction of the MSA, from which the English is then made
    note: str = ""
    machine: str = ""  # the English of a pre-translation; it never replaces `translation`
    continues: bool = False  # it was split off, so it starts inside a unit of the file
    joins: tuple[int, ...] = ()  # it was merged, and further units of the file start at these offsets

    @property
    def english(self) -> str:
        """What an export would write."""
        return self.machine if self.state is SegmentState.MACHINE else self.translation


@dataclass(frozen=True, slots=True)
class SourceFile:
    """The file that a session was read from. With `data` it can be exported after the original has gone."""

    path: Path
    encoding: str = "utf-8"
    newline: str = "\n"
    format: str = "text"
    options: Mapping[str, Any] = field(default_factory=dict)  # how it was read, such as the column; must fit JSON
    data: bytes = field(default=b"", repr=False)


@dataclass(slots=True)
class Session:
    name: str
    segments: list[Segment]
    file: SourceFile | None = None
    current: int = 0
    dialect: str | None = None  # None: identified in each segment
    id: int | None = None  # None until it is stored


@dataclass(frozen=True, slots=True)
class SessionSummary:
    id: int
    name: str
    opening: str  # the start of its first segment that has any text
    segments: int
    used_at: datetime


@dataclass(frozen=True, slots=True)
class StoredRule:
    id: int
    source: str
    msa: str
    enabled: bool


@dataclass(frozen=True, slots=True)
class MemoryUnit:
    source: str
    english: str
    msa: str = ""  # empty until it is worked out, as after an import
    origin: str = ""  # the session or the file that it came from
    id: int = 0  # 0 until it is stored


@dataclass(frozen=True, slots=True)
class Term:
    source: str
    english: str
    note: str = ""
    enabled: bool = True
    id: int = 0


@dataclass(frozen=True, slots=True)
class LearnedPhrase:
    source: str  # its words, normalised and folded
    english: str  # empty if the user left the words out
    count: int = 1  # the confirmed segments that taught it; 0 reports that it is gone
    enabled: bool = True
    corrected: bool = False  # the user put it in place of the machine's words, and has used no other English since
    id: int = 0


@dataclass(frozen=True, slots=True)
class Lesson:
    """What one confirmed segment teaches."""

    source: str
    english: str
    msa: str = ""
    phrases: tuple[tuple[str, str], ...] = ()  # each a source and its English
    corrections: tuple[tuple[str, str], ...] = ()  # those of them that replaced the machine's words


@dataclass(frozen=True, slots=True)
class Change:
    """What the store gained and lost, for a `Memory` and an engine to follow."""

    units: tuple[MemoryUnit, ...] = ()  # new or changed
    removed_units: tuple[int, ...] = ()
    phrases: tuple[LearnedPhrase, ...] = ()  # as they now stand
