"""The glossary's side of the store: `Store.glossary`."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from sqlalchemy import delete, insert, select, update

from ..errors import DialmtError
from .database import Database
from .entries import batches, checked_entry
from .records import Term
from .tables import TermRow, storable


class StoredGlossary:
    """A source may have several terms. The decoder takes one of them, and the check accepts any."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def terms(self) -> list[Term]:
        """All of them, the oldest first."""
        query = select(TermRow.source, TermRow.english, TermRow.note, TermRow.enabled, TermRow.id)
        with self._database.transaction(writes=False) as work:
            return [Term(*row) for row in work.execute(query.order_by(TermRow.id))]

    def save(self, term: Term) -> None:
        """Changes the term with that id, or with the same two sides; otherwise adds it."""
        cells = _cells(term)
        twin = select(TermRow).filter_by(source=cells["source"], english=cells["english"])
        with self._database.transaction() as work:
            row = work.get(TermRow, term.id) or work.scalars(twin).first()
            work.merge(TermRow(id=row.id if row else None, **cells))

    def add(self, terms: Iterable[Term]) -> int:
        """Returns how many were new. One that `save` would refuse is passed over."""
        rows: dict[tuple[str, str], dict[str, Any]] = {}
        for term in terms:
            with suppress(DialmtError):
                cells = _cells(term)
                rows.setdefault((cells["source"], cells["english"]), cells)
        with self._database.transaction() as work:
            for source, english in work.execute(select(TermRow.source, TermRow.english)):
                rows.pop((source, english), None)
            if rows:
                work.execute(insert(TermRow), list(rows.values()))
        return len(rows)

    def enable(self, ids: Iterable[int], enabled: bool) -> None:
        with self._database.transaction() as work:
            for batch in batches(ids):
                work.execute(update(TermRow).where(TermRow.id.in_(batch)).values(enabled=enabled))

    def delete(self, ids: Iterable[int]) -> None:
        with self._database.transaction() as work:
            for batch in batches(ids):
                work.execute(delete(TermRow).where(TermRow.id.in_(batch)))


def _cells(term: Term) -> dict[str, Any]:
    source, english = checked_entry("term", storable(term.source), storable(term.english))
    if not english:
        raise DialmtError("a term needs its English; type it")
    return {"source": source, "english": english, "note": term.note, "enabled": term.enabled}
