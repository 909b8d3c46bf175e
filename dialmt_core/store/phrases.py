"""The phrases that confirmed segments have taught: `Store.phrases`."""

from collections.abc import Iterable

from sqlalchemy import delete, func, orm, select, update
from sqlalchemy.dialects.sqlite import insert

from .database import Database
from .entries import batches
from .records import LearnedPhrase, Lesson
from .tables import PhraseRow

_COLUMNS = (PhraseRow.source, PhraseRow.english, PhraseRow.count, PhraseRow.enabled, PhraseRow.corrected, PhraseRow.id)
_PAIR = ["source", "english"]


class StoredPhrases:
    """`enable` and `delete` return the phrases as they now stand, for `Engine.update_phrases`."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self) -> list[LearnedPhrase]:
        """The oldest first."""
        with self._database.transaction(writes=False) as work:
            return [LearnedPhrase(*row) for row in work.execute(select(*_COLUMNS).order_by(PhraseRow.id))]

    def enable(self, ids: Iterable[int], enabled: bool) -> list[LearnedPhrase]:
        """A phrase that is switched off stays off, however often it is taught again."""
        with self._database.transaction() as work:
            return _updated(work, ids, enabled=enabled)

    def delete(self, ids: Iterable[int]) -> list[LearnedPhrase]:
        with self._database.transaction() as work:
            return _updated(work, ids, count=0, enabled=True)

    def add(self, phrases: Iterable[LearnedPhrase]) -> int:
        """Returns how many were new. Of two counts for one phrase the higher stays, so adding twice changes nothing."""
        rows = [{column.key: getattr(phrase, column.key) for column in _COLUMNS[:-1]} for phrase in phrases]
        statement, size = insert(PhraseRow), select(func.count()).select_from(PhraseRow)
        higher = {"count": func.max(PhraseRow.count, statement.excluded["count"])}
        with self._database.transaction() as work:
            before = work.execute(size).scalar_one()
            if rows:
                work.connection().execute(statement.on_conflict_do_update(index_elements=_PAIR, set_=higher), rows)
            return work.execute(size).scalar_one() - before


def teach(work: orm.Session, lesson: Lesson) -> tuple[list[LearnedPhrase], list[LearnedPhrase]]:
    """The phrases taught, and the earlier corrections of the same words that they overrule."""
    statement = insert(PhraseRow)
    again = {"count": PhraseRow.count + 1, "corrected": PhraseRow.corrected | statement.excluded.corrected}
    upsert = statement.on_conflict_do_update(index_elements=_PAIR, set_=again).returning(*_COLUMNS)
    rows = [
        {"source": pair[0], "english": pair[1], "count": 1, "enabled": True, "corrected": pair in lesson.corrections}
        for pair in dict.fromkeys(lesson.phrases)
    ]
    taught = [LearnedPhrase(*row) for row in work.connection().execute(upsert, rows)] if rows else []
    rivals: set[int] = set()
    for sources in batches({phrase.source for phrase in taught}):
        rivals.update(work.scalars(select(PhraseRow.id).where(PhraseRow.corrected, PhraseRow.source.in_(sources))))
    return taught, _updated(work, rivals - {phrase.id for phrase in taught}, corrected=False)


def unteach(work: orm.Session, ids: Iterable[int]) -> list[LearnedPhrase]:
    return _updated(work, ids, count=func.max(PhraseRow.count - 1, 0))


def _updated(work: orm.Session, ids: Iterable[int], **values: object) -> list[LearnedPhrase]:
    """A phrase that is switched off outlives its last segment, so that it is not learned anew."""
    connection, phrases = work.connection(), []
    for batch in batches(ids):
        chosen = PhraseRow.id.in_(batch)
        rows = connection.execute(update(PhraseRow).where(chosen).values(**values).returning(*_COLUMNS))
        phrases += [LearnedPhrase(*row) for row in rows]
        connection.execute(delete(PhraseRow).where(chosen, PhraseRow.count == 0, PhraseRow.enabled))
    return phrases
