"""The ways in which a session starts."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

from dialmt_core.errors import DialmtError
from dialmt_core.formats.decoding import read_bytes
from dialmt_core.formats.document import Document as FileDocument
from dialmt_core.formats.opening import load_document
from dialmt_core.formats.plain import read_text
from dialmt_core.formats.segments import ReadOptions
from dialmt_core.paths import RESOURCES
from dialmt_core.postedit.documents import new_session, stored_document
from dialmt_core.store.records import Segment, Session

if TYPE_CHECKING:
    from dialmt_core.store.store import Store

Opened = tuple[Session, FileDocument | None]


def blank_session() -> Session:
    return Session("Untitled", [Segment()])


def sample_session() -> Session:
    return Session("Sample", [Segment(line) for line in read_text(RESOURCES / "samples" / "welcome.txt").lines])


def with_file(session: Session) -> Opened:
    return session, stored_document(session.file) if session.file and session.file.data else None


def file_session(store: "Store", path: Path, options: ReadOptions | None) -> Opened:
    """The file's last session if the file has not changed since, and otherwise a new one. None takes any options."""
    data = read_bytes(path)
    for summary in store.sessions():
        if summary.name == path.name and (file := (old := store.load_session(summary.id)).file):
            alike = options is None or file.options == asdict(options)
            if alike and (file.path, file.data) == (path.absolute(), data):
                return with_file(old)
    document = load_document(data, path.name, options or ReadOptions(), path)
    if not any(unit.source.strip() for unit in document.segments):
        raise DialmtError(f"{path} is empty; choose a file with text in it")
    return new_session(document), document


def has_subtitles(file: FileDocument | None) -> bool:
    return file is not None and file.kind in ("srt", "vtt")
