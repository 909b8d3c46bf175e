"""The rows of a session's segments."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, fields
from typing import Any

from sqlalchemy import bindparam, delete, func, insert, orm, select, update

from ..elissa.settings import Reading
from .records import Segment, SegmentState
from .tables import SegmentRow

_FIELDS = [field.name for field in fields(Segment)]


def load_segments(work: orm.Session, session_id: int) -> list[Segment]:
    query = select(*(getattr(SegmentRow, name) for name in _FIELDS)).where(SegmentRow.session_id == session_id)
    return [_segment(*row) for row in work.connection().execute(query.order_by(SegmentRow.position))]


def save_segments(work: orm.Session, session_id: int, segments: Sequence[Segment], changed: Iterable[int]) -> bool:
    """Whether anything was written."""
    connection, own = work.connection(), SegmentRow.session_id == session_id
    lost = connection.execute(delete(SegmentRow).where(own, SegmentRow.position >= len(segments))).rowcount
    last = connection.scalar(select(func.max(SegmentRow.position)).where(own))
    stored = 0 if last is None else last + 1
    edited = [{"at": at, **_cells(segments[at])} for at in sorted(set(changed)) if at < stored]
    added = [{"session_id": session_id, "position": at, **_cells(segments[at])} for at in range(stored, len(segments))]
    if edited:
        connection.execute(update(SegmentRow).where(own, SegmentRow.position == bindparam("at")), edited)
    if added:
        connection.execute(insert(SegmentRow), added)
    return bool(lost or edited or added)


def _segment(source: str, translation: str, state: str, readings: list[dict[str, Any]] | None, *rest: Any) -> Segment:
    msa, note, machine, continues, joins = rest
    forced = tuple(Reading(**each) for each in readings) if readings else ()
    return Segment(source, translation, SegmentState(state), forced, msa, note, machine, continues, tuple(joins or ()))


def _cells(segment: Segment) -> dict[str, Any]:
    return {name: getattr(segment, name) for name in _FIELDS} | {
        "state": segment.state.value,
        "readings": [asdict(reading) for reading in segment.readings] or None,
        "joins": list(segment.joins) or None,
    }
