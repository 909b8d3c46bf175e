"""The user's memory, glossary and learned phrases: keeps the store, the search index and the engine in step."""

from collections.abc import Callable, Hashable
from functools import cached_property, partial
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from dialmt_core.store.records import Change, Lesson, MemoryUnit, Segment, Term

from . import questions
from .background import Worker
from .document import Document
from .storage import Storage
from .translator import Translator

if TYPE_CHECKING:
    from dialmt_core.postedit.memory import Memory
    from dialmt_core.store.store import Store

T = TypeVar("T")

_IDLE_DELAY = 400  # ms between batches of imported units whose MSA is worked out
_IDLE_BATCH = 5


class Library(QObject):
    taught = Signal()  # the engine may translate otherwise now, or `learning` is over
    memory_changed = Signal()

    def __init__(self, document: Document, storage: Storage, translator: Translator) -> None:
        super().__init__(document)
        self.terms: list[Term] = []
        self.searcher = Worker("memory", self)
        self._document, self._storage, self._translator = document, storage, translator
        self._lessons: list[tuple[Segment, str]] = []  # on their way to the store, with their origins
        self._units: dict[tuple[str, str], int] = {}  # that this window confirmed; of the store's thread
        self._exact: dict[str, dict[int, str]] = {}  # English by source and unit; the searcher writes it
        self._sources: dict[int, str] = {}
        self._idle = QTimer(self, singleShot=True, interval=_IDLE_DELAY)
        self._idle.timeout.connect(self._find_units_without_msa)
        document.confirmed.connect(self._learn)
        document.withdrawn.connect(self._unlearn)
        storage.opened.connect(lambda: self.change(lambda store: Change(phrases=tuple(store.phrases.all()))))
        storage.started.connect(lambda: storage.run(lambda store: Change(tuple(store.memory.units())), self._follow))

    @property
    def learning(self) -> bool:
        return bool(self._lessons)

    def remembered(self, source: str) -> str:
        """The newest English that the memory has for this very source."""
        return next(reversed(self._exact.get(source.strip(), {}).values()), "")

    def search(self, work: Callable[["Memory"], T], done: Callable[[T], object], *, key: Hashable) -> None:
        self.searcher.submit(lambda: work(self._memory), done, key=key)

    def change(
        self,
        work: Callable[["Store"], Change | None],
        done: Callable[[], object] | None = None,
        failed: Callable[[Exception], object] | None = None,
    ) -> None:
        """For any change to terms, phrases or units."""

        def changed(result: tuple[Change | None, list[Term]]) -> None:
            self._follow(result[0] or Change(), result[1])
            if done:
                done()

        self._storage.run(lambda store: (work(store), store.glossary.terms()), changed, failed)

    def close(self) -> None:
        """What the engine has not got to still goes into the memory, though it teaches no phrases."""
        self._idle.stop()
        self.searcher.close()
        if units := [MemoryUnit(each.source, each.translation, each.msa, origin) for each, origin in self._lessons]:
            self._storage.run(lambda store: store.memory.add(units))

    def _follow(self, change: Change, terms: list[Term] | None = None) -> None:
        terms = None if terms == self.terms else terms
        self.terms = self.terms if terms is None else terms
        if change.phrases or terms is not None:
            self._translator.teach(terms, change.phrases)
        if change.units or change.removed_units:
            self.searcher.submit(partial(self._index, change), lambda _: self.memory_changed.emit())
        if any(not unit.msa for unit in change.units):
            self._idle.start()
        self.taught.emit()

    def _learn(self, segment: Segment) -> None:
        entry = segment, self._document.session.name

        def end(change: Change) -> None:
            self._lessons.remove(entry)
            self._follow(change)

        def refused(error: Exception) -> None:
            end(Change())
            self._storage.failed.emit(error)

        def keep(lesson: Lesson) -> None:
            self._storage.run(partial(self._keep, lesson, entry[1]), end, refused)

        self._lessons.append(entry)
        question = partial(questions.lesson, segment, self._document.session.dialect)
        self._translator.ask(question, keep, lambda _: keep(Lesson(segment.source, segment.translation, segment.msa)))

    def _unlearn(self, segment: Segment) -> None:
        key = self._document.session.name, segment.source

        def forget(store: "Store") -> Change:
            return store.memory.delete([self._units.pop(key)] if key in self._units else [])

        # By way of the translator, so that it cannot overtake the lesson.
        self._translator.submit(lambda: None, lambda _: self._storage.run(forget, self._follow))

    def _find_units_without_msa(self) -> None:
        if self._translator.busy:
            self._idle.start()
        else:
            self._storage.run(lambda store: store.memory.without_msa(_IDLE_BATCH), self._work_out_msa)

    def _work_out_msa(self, units: list[MemoryUnit]) -> None:
        def keep(by_id: dict[int, str]) -> None:
            self._storage.run(lambda store: store.memory.set_msa(by_id), self._follow)
            self._idle.start()

        if units:
            self._translator.ask(partial(questions.msa_of, units), keep)

    # On the store's thread.

    def _keep(self, lesson: Lesson, origin: str, store: "Store") -> Change:
        change = store.memory.confirm(lesson, origin)
        self._units.update(((origin, lesson.source), unit.id) for unit in change.units)
        return change

    # On the searcher's thread.

    @cached_property
    def _memory(self) -> "Memory":
        from dialmt_core.postedit.memory import Memory

        return Memory()

    def _index(self, change: Change) -> None:
        # Each inner mapping is replaced whole, since the interface reads them meanwhile.
        for gone in change.removed_units:
            if (source := self._sources.pop(gone, None)) is not None:
                self._exact[source] = {id_: text for id_, text in self._exact[source].items() if id_ != gone}
        for unit in change.units:
            self._sources[unit.id] = unit.source
            self._exact[unit.source] = {**self._exact.get(unit.source, {}), unit.id: unit.english}
        self._memory.apply(change)
