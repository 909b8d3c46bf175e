"""The translation memory's side of the store: `Store.memory`. postedit.memory searches it."""

import zlib
from collections.abc import Iterable, Mapping
from typing import Any

from sqlalchemy import delete, insert, orm, select, update

from .database import Database
from .entries import batches
from .phrases import teach, unteach
from .records import Change, LearnedPhrase, Lesson, MemoryUnit
from .tables import UnitRow, storable

_COLUMNS = (UnitRow.source, UnitRow.english, UnitRow.msa, UnitRow.origin, UnitRow.id)


class StoredMemory:
    """Pass each Change to `Memory.apply`, and its phrases to `Engine.update_phrases`."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def units(self) -> list[MemoryUnit]:
        """All of them, the oldest first."""
        with self._database.transaction(writes=False) as work:
            return [MemoryUnit(*row) for row in work.connection().execute(select(*_COLUMNS).order_by(UnitRow.id))]

    def confirm(self, lesson: Lesson, origin: str = "") -> Change:
        """Keeps the segment and its phrases, in place of what the same source taught before from the same origin."""
        source, english, origin = storable(lesson.source.strip()), storable(lesson.english.strip()), storable(origin)
        if not source or not english:
            return Change()
        same = select(UnitRow).filter_by(digest=_digest(source), source=source)
        with self._database.transaction() as work:
            old = [
                row.id
                for row in work.scalars(same)
                if row.english == english or (row.origin == origin and row.taught is not None)
            ]
            # In this order, a correction that both lessons hold stays one.
            taught, overruled = teach(work, lesson)
            untaught = _delete(work, old)
            cells = _cells(MemoryUnit(source, english, lesson.msa, origin)) | {"taught": [each.id for each in taught]}
            unit = MemoryUnit(*work.execute(insert(UnitRow).values(cells).returning(*_COLUMNS)).one())
        return Change((unit,), tuple(old), (*overruled, *taught, *untaught))

    def add(self, units: Iterable[MemoryUnit]) -> Change:
        """For an import: teaches no phrases, and passes over a unit that has an empty side or is there already."""
        rows = {(cells["source"], cells["english"]): cells for cells in map(_cells, units)}
        with self._database.transaction() as work:
            connection, last = work.connection(), 0
            for source, english, id_ in connection.execute(select(UnitRow.source, UnitRow.english, UnitRow.id)):
                rows.pop((source, english), None)
                last = max(last, id_)
            if new := [cells for sides, cells in rows.items() if all(sides)]:
                connection.execute(insert(UnitRow), new)
            added = connection.execute(select(*_COLUMNS).where(UnitRow.id > last).order_by(UnitRow.id))
            return Change(tuple(MemoryUnit(*row) for row in added))

    def without_msa(self, limit: int = 50) -> list[MemoryUnit]:
        """Units that cannot yet be found through their MSA. Work it out when idle, and pass it to `set_msa`."""
        with self._database.transaction(writes=False) as work:
            return [MemoryUnit(*row) for row in work.execute(select(*_COLUMNS).where(UnitRow.msa == "").limit(limit))]

    def set_msa(self, by_id: Mapping[int, str]) -> Change:
        units = []
        with self._database.transaction() as work:
            for id_, msa in by_id.items():
                statement = update(UnitRow).where(UnitRow.id == id_).values(msa=msa or UnitRow.source)
                units += [MemoryUnit(*row) for row in work.connection().execute(statement.returning(*_COLUMNS))]
        return Change(tuple(units))

    def delete(self, ids: Iterable[int]) -> Change:
        """What the units taught goes with them."""
        gone = tuple(ids)
        with self._database.transaction() as work:
            return Change((), gone, tuple(_delete(work, gone)))


def _delete(work: orm.Session, ids: Iterable[int]) -> list[LearnedPhrase]:
    phrases = []
    for batch in batches(ids):
        statement = delete(UnitRow).where(UnitRow.id.in_(batch)).returning(UnitRow.taught)
        for taught in work.connection().scalars(statement).all():
            phrases += unteach(work, taught or ())
    return phrases


def _digest(source: str) -> int:
    return zlib.crc32(source.encode())


def _cells(unit: MemoryUnit) -> dict[str, Any]:
    source, english = storable(unit.source.strip()), storable(unit.english.strip())
    return {"digest": _digest(source), "source": source, "english": english, "msa": unit.msa, "origin": unit.origin}
