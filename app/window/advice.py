"""What is known of the current segment besides its translation: matches, terms, warnings and other words."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from dialmt_core.formats.segments import SourceSegment
from dialmt_core.formats.tags import strip_tags
from dialmt_core.store.records import Segment

from . import questions
from .sessions import has_subtitles

if TYPE_CHECKING:
    from dialmt_core.postedit.checks import Problem
    from dialmt_core.postedit.facts import SourceFacts
    from dialmt_core.postedit.glossary import TermMatch
    from dialmt_core.postedit.memory import Match
    from dialmt_core.postedit.other_words import OtherTranslation

    from .workbench import Workbench

_CHECK_DELAY = 350  # ms, so that a half-typed word is not warned of


class Advice(QObject):
    matched = Signal()
    checked = Signal()  # `problems` and `terms`
    worded = Signal()  # `others`

    def __init__(self, bench: "Workbench") -> None:
        super().__init__(bench)
        self.matches: Sequence[Match] = ()
        self.problems: Sequence[Problem] = ()
        self.terms: Sequence[TermMatch] = ()
        self.others: Sequence[OtherTranslation] = ()  # of the picked words
        self.wording = False  # whether `others` are on their way
        self.is_checked = False  # whether `problems` are of this segment
        self._bench = bench
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._check)
        bench.document.moved.connect(self._clear)
        bench.document.edited.connect(self._check_soon)
        bench.library.memory_changed.connect(self._match)
        bench.translated.connect(self._follow_translation)
        bench.picked_changed.connect(self._find_others)

    @property
    def waiting(self) -> bool:
        return self._timer.isActive()

    def close(self) -> None:
        self._timer.stop()

    def _clear(self) -> None:
        self._timer.stop()
        self._bench.translator.cancel((self, "check"))
        self._take_matches(())
        self._take_checks(None)
        self._match()

    def _follow_translation(self) -> None:
        self._find_others()
        if self._bench.current:
            self._match()
            self._timer.start(0)

    def _match(self) -> None:
        source, translation = self._bench.document.segment.source, self._bench.current
        msa = translation.msa if translation else ""
        self._bench.library.search(lambda memory: memory.matches(source, msa), self._take_matches, key=self)

    def _check_soon(self) -> None:
        self._bench.translator.cancel((self, "check"))
        self._timer.start(_CHECK_DELAY)

    def _check(self) -> None:
        document, translator = self._bench.document, self._bench.translator
        segments, position, source = list(document.session.segments), document.session.current, document.segment.source
        unit, subtitles = document.unit(position), has_subtitles(document.file)

        def work() -> "tuple[Sequence[Problem], Sequence[TermMatch]]":
            facts = translator.ask_now(partial(questions.facts, [source]))[source]
            return _problems(segments, position, facts, unit, subtitles), facts.terms

        # The source's pane tells why the engine refuses a text.
        translator.submit(work, self._take_checks, lambda _: self._take_checks(None), key=(self, "check"))

    def _find_others(self) -> None:
        translation, picked, translator = self._bench.current, self._bench.picked, self._bench.translator
        translator.cancel((self, "others"))
        self._take_others((), wording=bool(translation and picked))
        if translation and picked:
            light = replace(translation, words=(), selections=(), candidates=())
            translator.ask(
                partial(questions.other_translations, light, *picked), self._take_others, key=(self, "others")
            )

    def _take_matches(self, matches: "Sequence[Match]") -> None:
        if list(matches) != list(self.matches):
            self.matches = matches
            self.matched.emit()

    def _take_checks(self, found: "tuple[Sequence[Problem], Sequence[TermMatch]] | None") -> None:
        self.is_checked = found is not None
        self.problems, self.terms = found or ((), ())
        self.checked.emit()

    def _take_others(self, others: "Sequence[OtherTranslation]", *, wording: bool = False) -> None:
        self.others, self.wording = others, wording
        self.worded.emit()


def _problems(
    segments: list[Segment], position: int, facts: "SourceFacts", unit: SourceSegment | None, subtitles: bool
) -> "list[Problem]":
    from dialmt_core.postedit import checks

    problems = checks.check_segment(segments[position], facts, unit)
    if rival := checks.inconsistencies(segments).get(position):
        problems.append(rival)
    if subtitles and unit:
        problems += checks.check_subtitle(strip_tags(unit, segments[position].english))
    return problems
