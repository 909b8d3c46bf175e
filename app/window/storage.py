"""The store, kept on a thread of its own: a save never waits for a translation."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QLockFile, QTimer, Signal

from dialmt_core.errors import DialmtError
from dialmt_core.formats.segments import ReadOptions
from dialmt_core.paths import data_folder
from dialmt_core.store import StoreError
from dialmt_core.store.records import Segment, Session, StoredRule

from .background import Worker
from .document import Document
from .sessions import Opened, blank_session, file_session, sample_session, with_file

if TYPE_CHECKING:
    from dialmt_core.store.store import Store

T = TypeVar("T")

_SAVE_DELAY = 500  # ms from the first unsaved key; more typing does not put it off
_RETRY_DELAY = 5000


class Storage(Worker):
    """Saves the document as it changes, and holds the user's rules."""

    opened = Signal()  # work that is submitted now runs before the first session opens
    started = Signal()
    rules_changed = Signal()
    saving_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__("store", document)
        self.rules: list[StoredRule] = []
        self.lasting = True  # false if the store could not be opened, and one in memory stands in
        self.save_error: Exception | None = None
        self._document = document
        self._unsaved: dict[int, tuple[Session, set[int]]] = {}  # by id(); kept until a save succeeds
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.save)
        # These two belong to the store's thread.
        self._store: Store
        self._locks: dict[int, QLockFile] = {}
        document.changed.connect(self._touch)
        document.confirmed.connect(lambda: self.save())
        for signal in (document.moved, document.dialect_changed):
            signal.connect(self._touch)

    def start(self, *, resume: bool) -> None:
        """Opens the store, and in the document the last session or else an empty one."""

        def done(found: tuple[list[StoredRule], Opened]) -> None:
            self._take_rules(found[0])
            self._document.open(*found[1])
            self.started.emit()

        self.submit(self._open_store)
        self.opened.emit()
        self.run(lambda store: (store.rules(), self._first_session() if resume else (blank_session(), None)), done)

    def run(
        self,
        work: Callable[["Store"], T],
        done: Callable[[T], object] | None = None,
        failed: Callable[[Exception], object] | None = None,
    ) -> None:
        """`work` sees everything that has been typed so far."""
        self.save()
        self.submit(lambda: work(self._store), done, failed)

    def change_rules(
        self, change: Callable[["Store"], None], done: Callable[[], object], failed: Callable[[Exception], object]
    ) -> None:
        def work(store: "Store") -> list[StoredRule]:
            change(store)
            return store.rules()

        def changed(rules: list[StoredRule]) -> None:
            self._take_rules(rules)
            done()

        self.run(work, changed, failed)

    def open_session(self, session_id: int) -> None:
        if session_id != self._document.session.id:
            self.run(lambda _: self._load(session_id), self.take)

    def delete_session(self, session_id: int, done: Callable[[], object]) -> None:
        def work(store: "Store") -> None:
            self._claim(session_id)
            store.delete_session(session_id)

        def deleted(_: None) -> None:
            self._unsaved = {key: each for key, each in self._unsaved.items() if each[0].id != session_id}
            done()

        if session_id == self._document.session.id:
            self._document.open(blank_session())
        self.run(work, deleted)

    def read_file(
        self,
        path: Path,
        options: ReadOptions | None,
        done: Callable[[Opened], object],
        failed: Callable[[Exception], object],
    ) -> None:
        """Finds or makes the file's session, for `take`."""

        def work(store: "Store") -> Opened:
            session, file = file_session(store, path, options)
            if session.id is not None:
                self._claim(session.id)
            return session, file

        self.run(work, done, failed)

    def take(self, opened: Opened) -> None:
        """Opens the session in the document, unless it is open already."""
        if opened[0].id is None or opened[0].id != self._document.session.id:
            self._document.open(*opened)

    def save(self) -> None:
        self._timer.stop()
        unsaved, self._unsaved = self._unsaved, {}
        for session, changed in unsaved.values():
            if session.id is not None or session.segments != [Segment()]:
                snapshot = replace(session, segments=list(session.segments))
                write = partial(self._write, session, snapshot, changed, session is self._document.session)
                self.submit(write, self._saved, partial(self._not_saved, session, changed))

    @property
    def saved(self) -> bool:
        return self.lasting and not self.save_error

    def close(self) -> None:
        def work() -> None:
            self._release_locks()
            self._store.close()

        self.save()
        self.submit(work)
        self.wait()
        super().close()

    def _touch(self, positions: Iterable[int] = ()) -> None:
        self._changes_of(self._document.session).update(positions)
        if not self._timer.isActive():
            self._timer.start(_SAVE_DELAY)

    def _changes_of(self, session: Session) -> set[int]:
        return self._unsaved.setdefault(id(session), (session, set()))[1]

    def _saved(self, _: None) -> None:
        self.save_error = None
        self.saving_changed.emit()

    def _not_saved(self, session: Session, changed: set[int], error: Exception) -> None:
        self._changes_of(session).update(changed)
        self._timer.start(_RETRY_DELAY)
        if str(error) != str(self.save_error):
            self.failed.emit(error)
        self.save_error = error
        self.saving_changed.emit()

    def _take_rules(self, rules: list[StoredRule]) -> None:
        self.rules = rules
        self.rules_changed.emit()

    # The rest runs on the store's thread.

    def _open_store(self) -> None:
        from dialmt_core.store.store import Store

        try:
            self._store = Store.open()
        except StoreError as error:
            self._store, self.lasting = Store.in_memory(), False
            raise StoreError(f"{error}. Until then, nothing is saved") from error

    def _first_session(self) -> Opened:
        if not (sessions := self._store.sessions()):
            return sample_session(), None
        try:
            return self._load(sessions[0].id)
        except DialmtError as error:
            self.failed.emit(error)
            return blank_session(), None

    def _load(self, session_id: int) -> Opened:
        self._claim(session_id)
        return with_file(self._store.load_session(session_id))

    def _write(self, session: Session, snapshot: Session, changed: set[int], is_open: bool) -> None:
        # An earlier save may have given the session its id since the snapshot was taken.
        snapshot.id = session.id
        self._store.save_session(snapshot, changed)
        session.id = snapshot.id
        if is_open and session.id is not None:
            self._claim(session.id)
            self._release_locks(but=session.id)

    def _claim(self, session_id: int) -> None:
        """Two windows on one session would overwrite each other's edits."""
        if self.lasting and session_id not in self._locks:
            lock = QLockFile(str(data_folder() / f"session-{session_id}.lock"))
            lock.setStaleLockTime(0)
            if not lock.tryLock(0) and lock.error() == QLockFile.LockError.LockFailedError:
                raise DialmtError("the session is open in another dialmt window; use that window, or close it")
            self._locks[session_id] = lock

    def _release_locks(self, but: int | None = None) -> None:
        for session_id in [each for each in self._locks if each != but]:
            self._locks.pop(session_id).unlock()
