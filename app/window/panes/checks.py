"""The warnings of the whole document."""

from collections.abc import Sequence
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QListWidgetItem

from dialmt_core.formats.document import Document as FileDocument
from dialmt_core.store.records import Segment

from .. import questions
from ..widgets import markup
from ..widgets.rows import MARKUP, RichList
from ..workbench import Workbench
from .pane import Pane

if TYPE_CHECKING:
    from dialmt_core.postedit.checks import Problem
    from dialmt_core.postedit.facts import SourceFacts

_BATCH = 100  # sources in one question to the engine
_LISTED = 500
_HINT = "F7 checks numbers, negation, terms, tags, leftover Arabic, consistency and subtitle length."


class ChecksPane(Pane):
    key = "Alt+C"
    chosen = Signal()  # a warning, to mend

    def __init__(self, bench: Workbench) -> None:
        super().__init__("Checks", bench)
        self.list = RichList("Warnings", bench.appearance)
        self.set_content(self.list)
        self.add_button("Check all", "Check the whole document (F7)", self.run)
        self.found: list[tuple[int, Problem]] = []
        self._ran = False
        self.list.currentRowChanged.connect(self._go)
        self.list.clicked.connect(lambda index: self._go(index.row()))
        self.list.itemActivated.connect(self.chosen)
        bench.document.opened.connect(self._forget)
        bench.document.resized.connect(self._forget)
        bench.advice.checked.connect(self._drop_mended)
        self._forget()

    def run(self) -> None:
        self._forget()
        self.enter()
        segments = list(self.bench.document.session.segments)
        self._gather(segments, list(dict.fromkeys(each.source for each in segments if each.english)), {})

    def restyle(self) -> None:
        super().restyle()
        self._fill()

    def _gather(self, segments: list[Segment], sources: list[str], facts: "dict[str, SourceFacts]") -> None:
        def gathered(more: "dict[str, SourceFacts]") -> None:
            facts.update(more)
            self._gather(segments, sources, facts)

        self.note.setText(f"Checking… {len(facts) / max(len(sources), 1):.0%}")
        if batch := sources[len(facts) : len(facts) + _BATCH]:
            self.bench.translator.ask(partial(questions.facts, batch), gathered, self._stop, key=self)
        else:
            work = partial(_check, segments, facts, self.bench.document.file)
            self.bench.chores.submit(work, self._take, self._stop, key=self)

    def _take(self, found: "list[tuple[int, Problem]]") -> None:
        self.found, self._ran = found, True
        self._fill()

    def _stop(self, error: Exception) -> None:
        self._forget()
        self.bench.translator.failed.emit(error)

    def _forget(self) -> None:
        self.bench.translator.cancel(self)
        self.bench.chores.cancel(self)
        self.found, self._ran = [], False
        self._fill()

    def _drop_mended(self) -> None:
        advice, document = self.bench.advice, self.bench.document
        position, left = document.session.current, {problem.check for problem in advice.problems}
        # Of a split or merged cue, only the whole check knows the line length.
        if advice.is_checked and (document.unit(position) or not document.file):
            for row, (at, problem) in reversed(list(enumerate(self.found))):
                if at == position and problem.check not in left:
                    del self.found[row]
                    self.list.blockSignals(True)
                    self.list.takeItem(row)
                    self.list.blockSignals(False)
                    self._count()

    def _fill(self) -> None:
        appearance = self.bench.appearance
        self.list.clear()
        for position, problem in self.found:
            item = QListWidgetItem(f"{position + 1}: {problem.message}", self.list)
            line = f"<b>{position + 1}</b> &nbsp;{markup.english(problem.message)}"
            item.setData(MARKUP, markup.paragraph(line, appearance.latin()))
        self._count()

    def _count(self) -> None:
        count = len(self.found)
        self.note.setText("" if not count else f"The first {count}" if count == _LISTED else f"Warnings: {count}")
        self.list.hint = "No warnings." if self._ran else _HINT

    def _go(self, row: int) -> None:
        if 0 <= row < len(self.found):
            self.bench.document.move_to(self.found[row][0])


def _check(
    segments: Sequence[Segment], facts: "dict[str, SourceFacts]", file: FileDocument | None
) -> "list[tuple[int, Problem]]":
    from dialmt_core.postedit.checks import check_session

    return list(islice(check_session(segments, facts.__getitem__, file), _LISTED))
