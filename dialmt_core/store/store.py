"""Reads and writes sessions and rules. Each method is one transaction, and raises StoreError if it fails."""

from collections.abc import Iterable
from dataclasses import asdict
from datetime import UTC
from pathlib import Path
from typing import Any, Self

from sqlalchemy import delete, func, insert, orm, select, update

from ..elissa.settings import Reading, UserRule
from ..errors import DialmtError
from ..text.normalize import fold, normalize
from ..text.tokens import Kind, tokenize
from .database import MEMORY, Database
from .file import StoreError, damaged, default_path
from .records import Segment, SegmentState, Session, SessionSummary, SourceFile, StoredRule
from .tables import RuleRow, SegmentRow, SessionRow, now

RULE_LIMIT = 200  # characters on either side


class Store:
    def __init__(self, database: Database) -> None:
        self._database = database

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
        with self._database.transaction() as work:
            return [
                SessionSummary(row.id, row.name, start or "", count, row.used_at.replace(tzinfo=UTC))
                for row, start, count in work.execute(query)
            ]

    def load_session(self, session_id: int) -> Session:
        query = select(SegmentRow.source, SegmentRow.translation, SegmentRow.state, SegmentRow.readings)
        query = query.where(SegmentRow.session_id == session_id).order_by(SegmentRow.position)
        try:
            with self._database.transaction() as work:
                row = _session_row(work, session_id)
                segments = [
                    Segment(source, translation, SegmentState(state), tuple(Reading(**each) for each in readings))
                    for source, translation, state, readings in work.execute(query)
                ] or [Segment()]
                layout, file = row.file_layout, None
                if row.file_format:
                    file = SourceFile(Path(layout["path"]), layout["encoding"], layout["newline"])
                current = max(0, min(row.current_position, len(segments) - 1))
                return Session(row.name, segments, file, current, row.dialect, row.id)
        except (KeyError, TypeError, ValueError) as error:
            raise damaged(self._database.path, f"session {session_id} is unreadable") from error

    def save_session(self, session: Session, changed: Iterable[int] = ()) -> None:
        """Writes the segments at the `changed` positions, and any that the session has gained or lost at its end.

        A new session is given its id.
        """
        with self._database.transaction() as work:
            row = SessionRow() if session.id is None else _session_row(work, session.id)
            row.name, row.dialect, row.current_position = session.name, session.dialect, session.current
            row.file_format = "text" if session.file else None
            row.file_layout = {**asdict(session.file), "path": str(session.file.path)} if session.file else {}
            row.used_at = now()
            work.add(row)
            work.flush()
            session_id = row.id
            _save_segments(work, session_id, session.segments, changed)
        session.id = session_id

    def delete_session(self, session_id: int) -> None:
        with self._database.transaction() as work:
            work.execute(delete(SessionRow).where(SessionRow.id == session_id))

    def rules(self) -> list[StoredRule]:
        """All of them, the oldest first."""
        with self._database.transaction() as work:
            rows = work.scalars(select(RuleRow).order_by(RuleRow.id))
            return [StoredRule(row.id, row.source, row.msa, row.enabled) for row in rows]

    def user_rules(self) -> list[UserRule]:
        """The enabled ones."""
        return [UserRule(rule.source, rule.msa) for rule in self.rules() if rule.enabled]

    def save_rule(self, source: str, msa: str, *, enabled: bool = True, rule_id: int | None = None) -> None:
        """Adds a rule, or changes the one with `rule_id`. Other rules for the same words are switched off."""
        source, msa = " ".join(source.split()), " ".join(msa.split())
        if max(len(source), len(msa)) > RULE_LIMIT:
            raise DialmtError(f"a rule holds at most {RULE_LIMIT} characters on each side; shorten it")
        if not any(token.kind is Kind.WORD for token in tokenize(source)):
            raise DialmtError("a rule needs a dialect word; type one in Arabic letters")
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

    def delete_rule(self, rule_id: int) -> None:
        with self._database.transaction() as work:
            work.execute(delete(RuleRow).where(RuleRow.id == rule_id))


def _session_row(work: orm.Session, session_id: int) -> SessionRow:
    if (row := work.get(SessionRow, session_id)) is None:
        raise StoreError(f"session {session_id} is no longer in the store; open another")
    return row


def _save_segments(work: orm.Session, session_id: int, segments: list[Segment], changed: Iterable[int]) -> None:
    own = SegmentRow.session_id == session_id
    work.execute(delete(SegmentRow).where(own, SegmentRow.position >= len(segments)))
    stored = work.scalar(select(func.count()).where(own)) or 0
    if positions := {position for position in changed if position < stored}:
        places = select(SegmentRow.id, SegmentRow.position)
        places = places.where(own, SegmentRow.position.between(min(positions), max(positions)))
        rows = [{"id": id_, **_cells(segments[at])} for id_, at in work.execute(places) if at in positions]
        work.execute(update(SegmentRow), rows)
    added = [{"session_id": session_id, "position": at, **_cells(segments[at])} for at in range(stored, len(segments))]
    if added:
        work.execute(insert(SegmentRow), added)


def _cells(segment: Segment) -> dict[str, Any]:
    return {
        "source": segment.source,
        "translation": segment.translation,
        "state": segment.state.value,
        "readings": [asdict(reading) for reading in segment.readings],
    }
