"""Reads and writes sessions and rules. Each method is one transaction, and raises StoreError if it fails."""

from collections.abc import Iterable
from datetime import UTC
from pathlib import Path
from typing import Any, Self

from sqlalchemy import delete, func, orm, select

from ..elissa.settings import UserRule
from ..text.normalize import fold, normalize
from .database import MEMORY, Database
from .entries import checked_entry
from .file import SessionConflictError, damaged, default_path
from .glossary import StoredGlossary
from .memory import StoredMemory
from .phrases import StoredPhrases
from .records import Segment, Session, SessionSummary, SourceFile, StoredRule
from .segments import load_segments, save_segments
from .tables import FileRow, RuleRow, SegmentRow, SessionRow, now


class Store:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._revisions: dict[int, int] = {}  # of each session, when this store last read or wrote it
        self.memory = StoredMemory(database)
        self.glossary = StoredGlossary(database)
        self.phrases = StoredPhrases(database)

    @classmethod
    def open(cls, path: Path | None = None) -> Self:
        """Creates the store, or brings it to the newest format, if need be."""
        return cls(Database(path or default_path()))

    @classmethod
    def in_memory(cls) -> Self:
        """A store that keeps nothing after it is closed."""
        return cls(Database(MEMORY))

    def close(self) -> None:
        self._database.close()

    def sessions(self) -> list[SessionSummary]:
        """The last used first."""
        own = SegmentRow.session_id == SessionRow.id
        opening = select(func.substr(SegmentRow.source, 1, 80)).where(own, SegmentRow.source != "")
        query = select(
            SessionRow,
            opening.order_by(SegmentRow.position).limit(1).scalar_subquery(),
            select(func.count()).where(own).scalar_subquery(),
        ).order_by(SessionRow.used_at.desc(), SessionRow.id.desc())
        with self._database.transaction(writes=False) as work:
            return [
                SessionSummary(row.id, row.name, start or "", count, row.used_at.replace(tzinfo=UTC))
                for row, start, count in work.execute(query)
            ]

    def load_session(self, session_id: int) -> Session:
        try:
            with self._database.transaction(writes=False) as work:
                row, file = _session_row(work, session_id), None
                segments = load_segments(work, session_id) or [Segment()]
                if row.file_format:
                    data = work.scalar(select(FileRow.data).where(FileRow.session_id == session_id)) or b""
                    layout = {**row.file_layout, "path": Path(row.file_layout["path"])}
                    file = SourceFile(**layout, format=row.file_format, data=data)
                current = max(0, min(row.current_position, len(segments) - 1))
                self._revisions[session_id] = row.revision
                return Session(row.name, segments, file, current, row.dialect, row.id)
        except (KeyError, TypeError, ValueError) as error:
            raise damaged(self._database.path, f"session {session_id} is unreadable") from error

    def save_session(self, session: Session, changed: Iterable[int] = ()) -> None:
        """Writes the segments at the `changed` positions, and any that the session has gained or lost at its end.

        After a split or a merge, every position from there on has changed. A new session is given its id, and only
        then are its file's bytes written. If another copy of dialmt has edited or deleted the session since this one
        read it, nothing is written and SessionConflictError is raised: set `id` to None to keep both versions.
        """
        file = session.file
        with self._database.transaction() as work:
            row = SessionRow(revision=0) if session.id is None else _session_row(work, session.id)
            if self._revisions.get(row.id, row.revision) != row.revision:
                raise SessionConflictError(
                    f"another dialmt window has changed the session {row.name}; export your version, then open it again"
                )
            row.name, row.dialect, row.current_position = session.name, session.dialect, session.current
            row.file_format, row.file_layout = (file.format, _layout(file)) if file else (None, {})
            row.used_at = now()
            work.add(row)
            work.flush()
            if session.id is None and file and file.data:
                work.add(FileRow(session_id=row.id, data=file.data))
            row.revision += save_segments(work, row.id, session.segments, changed)
            session_id, revision = row.id, row.revision
        session.id, self._revisions[session_id] = session_id, revision

    def delete_session(self, session_id: int) -> None:
        with self._database.transaction() as work:
            work.execute(delete(SessionRow).where(SessionRow.id == session_id))

    def rules(self) -> list[StoredRule]:
        """All of them, the oldest first."""
        with self._database.transaction(writes=False) as work:
            rows = work.scalars(select(RuleRow).order_by(RuleRow.id))
            return [StoredRule(row.id, row.source, row.msa, row.enabled) for row in rows]

    def user_rules(self) -> list[UserRule]:
        """The enabled ones."""
        return [UserRule(rule.source, rule.msa) for rule in self.rules() if rule.enabled]

    def save_rule(self, source: str, msa: str, *, enabled: bool = True, rule_id: int | None = None) -> None:
        """Adds a rule, or changes the one with `rule_id`. Other rules for the same words are switched off."""
        source, msa = checked_entry("rule", source, msa)
        with self._database.transaction() as work:
            rows = work.scalars(select(RuleRow)).all()
            key = fold(normalize(source))
            rivals = [row for row in rows if fold(normalize(row.source)) == key]
            if rule_id is None:
                rule_id = next((row.id for row in rivals if (row.source, row.msa) == (source, msa)), None)
            for rival in rivals if enabled else ():
                rival.enabled = False
            rule = next((row for row in rows if row.id == rule_id), RuleRow())
            rule.source, rule.msa, rule.enabled = source, msa, enabled
            work.add(rule)

    def add_rules(self, rules: Iterable[tuple[str, str, bool]]) -> int:
        """Each a source, its MSA and whether it is on. Returns how many were new. The user's own rules stay on."""
        with self._database.transaction() as work:
            rows = work.scalars(select(RuleRow)).all()
            known = {(row.source, row.msa) for row in rows}
            ruled, before = {fold(normalize(row.source)) for row in rows if row.enabled}, len(known)
            for source, msa, enabled in rules:
                if (sides := checked_entry("rule", source, msa)) not in known:
                    key = fold(normalize(sides[0]))
                    work.add(RuleRow(source=sides[0], msa=sides[1], enabled=enabled and key not in ruled))
                    known.add(sides)
                    ruled.update([key] * enabled)
        return len(known) - before

    def delete_rule(self, rule_id: int) -> None:
        with self._database.transaction() as work:
            work.execute(delete(RuleRow).where(RuleRow.id == rule_id))


def _layout(file: SourceFile) -> dict[str, Any]:
    return {"path": str(file.path), "encoding": file.encoding, "newline": file.newline, "options": dict(file.options)}


def _session_row(work: orm.Session, session_id: int) -> SessionRow:
    if (row := work.get(SessionRow, session_id)) is None:
        raise SessionConflictError(f"session {session_id} is no longer in the store; open another")
    return row
