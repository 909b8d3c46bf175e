"""Each system's English, the chosen one first."""

from functools import partial
from itertools import islice
from math import ceil

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QGridLayout, QScrollArea, QToolButton, QVBoxLayout, QWidget

from dialmt_core.translation import SYSTEMS, Candidate

from .. import links
from ..spans import Span
from ..widgets.labels import plain_label
from ..widgets.marked_text import Mark, MarkedText
from ..widgets.markup import isolate_arabic
from ..workbench import Workbench
from .pane import Pane

_ABOUT = {
    "da-only": "Translates the source with what was learned from dialect text",
    "msa-only": "Translates the source with what was learned from MSA text",
    "da+msa": "Translates the source with what was learned from dialect and MSA text",
    "msa-pivot": "Translates the MSA, so it follows your rules and the readings that you force",
}


class CandidatesPane(Pane):
    def __init__(self, bench: Workbench) -> None:
        super().__init__("English candidates", bench)
        self.rows: list[CandidateRow] = []
        self._area = QScrollArea(widgetResizable=True)
        self._area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._area.setMinimumHeight(36)
        sheet = QWidget()
        sheet.setBackgroundRole(QPalette.ColorRole.Base)
        self._column = QVBoxLayout(sheet)
        self._column.setContentsMargins(5, 0, 0, 0)
        self._column.setSpacing(0)
        self._column.addStretch(1)
        self._area.setWidget(sheet)
        self.set_content(self._area)
        self._add_rows(len(SYSTEMS))
        self.setFocusProxy(self.rows[0].editor)
        self._area.verticalScrollBar().rangeChanged.connect(self._reveal_picked)

    def show_translation(self) -> None:
        candidates = self.bench.translation.candidates if self.bench.translation else ()
        self._add_rows(len(candidates))
        for index, row in enumerate(self.rows):
            row.show_candidate(candidates[index] if index < len(candidates) else None)
        guessed = any(link.guessed for candidate in candidates for link in candidate.links)
        self.note.setText("Dotted words are guesses" if guessed else "")

    def show_picked(self) -> None:
        for row in self.rows:
            picked = self.bench.picked
            row.editor.set_marks(
                Mark.PICKED, links.english_of(row.candidate, picked) if row.candidate and picked else []
            )

        self._reveal_picked()

    def _reveal_picked(self) -> None:
        editor = self.rows[0].editor
        spans = editor.marks.get(Mark.PICKED)
        if spans and not any(row.editor.hasFocus() for row in self.rows):
            for box in islice(editor.boxes(spans[0]), 1):
                self._area.ensureVisible(0, round(box.center().y()), 0, round(box.height()))

    def _add_rows(self, count: int) -> None:
        for index in range(len(self.rows), count):
            self.rows.append(CandidateRow(self.bench, index))
            self._column.insertWidget(index, self.rows[-1])


class CandidateRow(QWidget):
    def __init__(self, bench: Workbench, index: int) -> None:
        super().__init__()
        self.candidate: Candidate | None = None
        self._bench, self._chosen = bench, index == 0
        self._system = plain_label(style="paneName" if self._chosen else "muted")
        self._system.setContentsMargins(0, 4, 0, 0)
        self._system.setFixedWidth(self.fontMetrics().horizontalAdvance("★ msa-pivot") + 16)
        self.editor = MarkedText(f"Candidate {index + 1}", bench.appearance, arabic=False, scale=1.15, editable=False)
        self.editor.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.editor.document().documentLayout().documentSizeChanged.connect(self._fit)
        self.editor.document().setDocumentMargin(3)
        self.editor.caret_moved.connect(self._pick_at)
        self.use = QToolButton()
        self.use.setText("Use")
        self.use.setToolTip(f"Make this your translation (Ctrl+{index + 1})")
        self.use.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.use.clicked.connect(partial(self._take, index))
        self.warning = plain_label(style="problem", wrap=True)
        self.warning.setIndent(3)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        for column, widget in enumerate((self._system, self.editor, self.use)):
            grid.addWidget(widget, 0, column, Qt.AlignmentFlag.AlignTop)
        grid.addWidget(self.warning, 1, 1)

    def show_candidate(self, candidate: Candidate | None) -> None:
        self.candidate = candidate
        self.setVisible(candidate is not None)
        self.editor.set_text(candidate.english if candidate else "")
        if candidate:
            self._system.setText(f"{candidate.system} ★" if self._chosen else candidate.system)
            self._system.setToolTip(_ABOUT.get(candidate.system, ""))
            self.warning.setText(isolate_arabic(" ".join(candidate.warnings)))
            self.warning.setVisible(bool(candidate.warnings))
            guesses = {Span(link.english_start, link.english_end) for link in candidate.links if link.guessed}
            self.editor.set_marks(Mark.GUESSED, sorted(guesses))
            self._fit()

    def _fit(self) -> None:
        self.editor.setFixedHeight(ceil(self.editor.document().size().height()))

    def _take(self, index: int, _checked: bool = False) -> None:
        self._bench.take_candidate(index)

    def _pick_at(self, offset: int) -> None:
        if self.candidate:
            self._bench.pick(links.source_of_english(self.candidate, offset))
