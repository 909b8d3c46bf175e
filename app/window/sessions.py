"""The ways in which a session starts."""

from pathlib import Path

from dialmt_core.errors import DialmtError
from dialmt_core.formats.plain import read_text
from dialmt_core.paths import RESOURCES
from dialmt_core.store.records import Segment, Session, SourceFile

MAX_LINES = 200_000


def blank_session() -> Session:
    return Session("Untitled", [Segment()])


def sample_session() -> Session:
    return Session("Sample", [Segment(line) for line in read_text(RESOURCES / "samples" / "welcome.txt").lines])


def read_session(path: Path, encoding: str | None = None) -> Session:
    """A segment for each line, empty ones included, so that an export matches the file line for line."""
    text = read_text(path, encoding)
    if len(text.lines) > MAX_LINES:
        raise DialmtError(f"{path} has over {MAX_LINES:,} lines; split it, or use `dialmt translate`")
    first = next((position for position, line in enumerate(text.lines) if line.strip()), None)
    if first is None:
        raise DialmtError(f"{path} is empty; choose a file with text in it")
    file = SourceFile(path.absolute(), text.encoding, text.newline)
    return Session(path.name, [Segment(line) for line in text.lines], file, first)
