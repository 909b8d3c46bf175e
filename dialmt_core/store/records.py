"""The values that go into the store and come out of it."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from pathlib import Path

from ..elissa.settings import Reading


class SegmentState(StrEnum):
    MACHINE = "machine"  # the user has written no translation
    DRAFT = "draft"
    CONFIRMED = "confirmed"


@dataclass(frozen=True, slots=True)
class Segment:
    source: str = ""
    translation: str = ""  # the user's
    state: SegmentState = SegmentState.MACHINE
    readings: tuple[Reading, ...] = ()  # forced by the user


@dataclass(frozen=True, slots=True)
class SourceFile:
    """The text file that a session was read from."""

    path: Path
    encoding: str
    newline: str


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
