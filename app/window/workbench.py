"""The state that all panes share: the document, the translation of its current segment, and the picked words."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from dialmt_core.dialects.groups import group_names
from dialmt_core.elissa.result import Arc
from dialmt_core.elissa.settings import SelectionSettings, UserRule
from dialmt_core.store.records import Segment, SegmentState
from dialmt_core.text.tokens import has_arabic
from dialmt_core.translation import AUTO, PIVOT, SYSTEMS, Translation

from . import links
from .advice import Advice
from .appearance import Appearance
from .background import Worker
from .document import Document
from .filtering import Filter
from .library import Library
from .messages import describe
from .preferences import Preferences
from .pretranslation import Pretranslation
from .questions import Request
from .spans import Span
from .storage import Storage
from .translator import Translator

if TYPE_CHECKING:
    from dialmt_core.engine import Engine

_TYPING_DELAY = 120  # ms
_LIVE = "live"


class Workbench(QObject):
    translated = Signal()  # `translation` or `problem` has changed
    picked_changed = Signal()
    pending_changed = Signal()
    rule_wanted = Signal(str)  # for these source words
    term_wanted = Signal()
    said = Signal(str)  # news for the status bar

    def __init__(self, engine: "Engine | None" = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.preferences = Preferences()
        self.appearance = Appearance(self.preferences, self)
        self.document = Document(self)
        self.storage = Storage(self.document)
        self.translator = Translator(engine, self)
        self.chores = Worker("chores", self)  # for slow work that needs neither the engine nor the store
        self.filter = Filter(self.document)
        self.library = Library(self.document, self.storage, self.translator)
        self.dialects = group_names()
        self.selection = self.preferences.selection()
        self.system = self.preferences.choice("system", SYSTEMS, AUTO)
        self.translation: Translation | None = None  # lags behind the segment while `pending`
        self.problem = ""  # why there is no translation
        self.picked: Span | None = None  # in the translation's source
        self.pending = False
        self._request: Request | None = None
        self._kept = False  # the machine's English must not change under the user's cursor
        self._held = False  # until the engine has learned from the segments just confirmed
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._submit)
        self.document.moved.connect(self._start_afresh)
        for signal in (self.document.edited, self.document.dialect_changed, self.storage.rules_changed):
            signal.connect(self._refresh)
        for signal in (self.library.taught, self.library.memory_changed):
            signal.connect(self._refresh)
        self.advice = Advice(self)
        self.pretranslation = Pretranslation(self)

    @property
    def busy(self) -> bool:
        workers = (self.translator, self.storage, self.chores, self.library.searcher)
        return self.pending or self.advice.waiting or any(worker.busy for worker in workers)

    def request_for(self, segment: Segment) -> Request:
        rules = tuple(UserRule(rule.source, rule.msa) for rule in self.storage.rules if rule.enabled)
        dialect = self.document.session.dialect
        dialect = dialect if dialect in self.dialects else None  # its lexicon may have been removed
        # Only the pivot can follow a forced reading.
        system = PIVOT if segment.readings and self.system == AUTO else self.system
        msa, knowledge = segment.msa if segment.msa.strip() else "", self.translator.knowledge
        return Request(segment.source, segment.readings, msa, dialect, system, self.selection, rules, knowledge)

    def remembered(self, segment: Segment) -> str:
        """The memory's English for this very source, unless the user is steering the machine's."""
        return "" if segment.readings or segment.msa else self.library.remembered(segment.source)

    def suggestion(self, position: int, translation: Translation) -> str:
        """What an untouched segment shows and exports, with its tags."""
        if remembered := self.remembered(self.document.session.segments[position]):
            return self.document.tagged(position, remembered)
        if not has_arabic(translation.source + translation.msa):
            unit = self.document.unit(position)
            return unit.tagged if unit and unit.source == translation.source else translation.source
        return self.document.tagged(position, translation.english, translation.candidates[0].links)

    @property
    def current(self) -> Translation | None:
        """The translation, if its offsets fit the source as it is now."""
        fits = self.translation and self.translation.source == self.document.segment.source
        return self.translation if fits else None

    @property
    def english(self) -> str:
        """The user's translation, or until there is one, the machine's."""
        segment = self.document.segment
        if segment.state is not SegmentState.MACHINE or segment.machine:
            return segment.english
        return self.translation.english if self.translation else ""

    def keep_english(self) -> None:
        """The user has started on the pre-translation, so the translation that is on its way will not replace it."""
        self._kept = self._kept or self.pending

    def pick(self, span: Span | None) -> None:
        if span and span != self.picked:
            self.picked = span
            self.picked_changed.emit()

    def toggle_reading(self, arc: Arc) -> None:
        """Forces an arc, or releases it if it is forced."""
        if not self.current:
            return
        if arc.reading in self.document.segment.readings:
            self.document.release(Span(arc.start, arc.end))
        else:
            self.document.force(arc.reading)

    def take_candidate(self, index: int) -> None:
        """The memory's matches are numbered on from the systems."""
        document, position = self.document, self.document.session.current
        if index >= len(SYSTEMS):
            for match in self.advice.matches[index - len(SYSTEMS) :][:1]:
                document.take_translation(document.tagged(position, match.unit.english))
        elif self.current and index < len(self.current.candidates):
            candidate = self.current.candidates[index]
            document.take_translation(document.tagged(position, candidate.english, candidate.links))

    def set_selection(self, settings: SelectionSettings) -> None:
        self.selection = settings
        self.preferences.set_selection(settings)
        self._refresh()

    def set_system(self, system: str) -> None:
        self.system = system
        self.preferences.setValue("system", system)
        self._refresh()

    def warm_up(self) -> None:
        """Loads the models while the session opens. The first real request will report any fault."""
        self.translator.translate(self.request_for(Segment("شو")), lambda _: None, lambda _: None, key=None)

    def close(self) -> None:
        self._timer.stop()
        self.advice.close()
        self.library.close()
        self.chores.wait()  # for an export that is being written
        self.chores.close()
        self.translator.close()
        self.storage.close()
        self.preferences.sync()

    def _start_afresh(self) -> None:
        self._request, self._kept = None, False
        self._refresh()
        self._show(None)

    def _refresh(self) -> None:
        previous, self._request = self._request, self.request_for(self.document.segment)
        if self._request == previous and not self._held:
            self._keep_suggestion()
            return
        self._held, self._kept = False, self._kept and self.pending
        self.translator.cancel(_LIVE)
        if self._request.source.strip():
            self._set_pending(True)
            self._timer.start(_TYPING_DELAY if previous and previous.source != self._request.source else 0)
        else:
            self._timer.stop()
            self._arrive(None)

    def _submit(self) -> None:
        assert self._request
        if self.library.learning:
            self._held = True
            return
        self.translator.translate(
            self._request, self._arrive, lambda error: self._arrive(None, describe(error)), key=_LIVE
        )

    def _arrive(self, translation: Translation | None, problem: str = "") -> None:
        if translation:
            self._suggest(translation)
        self._show(translation, problem)
        self._set_pending(False)

    def _keep_suggestion(self) -> None:
        """An undo brings back an older one, and the memory may have changed."""
        if self.current and not self.pending:
            self._suggest(self.current)

    def _suggest(self, translation: Translation) -> None:
        if not (self._kept and self.document.segment.machine):
            position = self.document.session.current
            self.document.suggest(position, self.suggestion(position, translation))

    def _show(self, translation: Translation | None, problem: str = "") -> None:
        if not (translation and self.translation and translation.source == self.translation.source):
            self.picked = links.first_word(translation) if translation else None
        self.translation, self.problem = translation, problem
        self.translated.emit()

    def _set_pending(self, pending: bool) -> None:
        self.pending = pending
        self.pending_changed.emit()
