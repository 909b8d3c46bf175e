"""The review table: proposed spellings and translations, each with its evidence, to accept or reject."""

import html
import threading
from collections import Counter
from collections.abc import Callable
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QLineEdit,
    QPushButton,
    QTextBrowser,
    QTreeView,
    QWidget,
)

from dialmt_core.formats.plain import write_text
from dialmt_core.lexicon.proposals import Decision, Proposal, proposal_lines, read_proposals
from dialmt_core.paths import data_folder

from ..background import Worker
from ..widgets.labels import ShrinkingLabel
from ..workbench import Workbench
from .dialog import Button, Dialog
from .review_decisions import Review
from .review_search import PairsDialog, Report, Search, SpellingsDialog, choose_file
from .review_table import ARABIC_COLUMNS, evidence_markup

_PURPOSE = "An accepted pair becomes one of your rules at once. Each decision is saved in the proposals file."
_START = "Find spellings or MSA in your own texts, or open a file from dialmt homogenize or dialmt induce."


class _StoppedError(Exception):
    """Ends a search that nobody waits for any more."""


def show_review(bench: Workbench, window: QWidget) -> None:
    """One table, beside which the window stays usable."""
    dialog = next((one for one in window.findChildren(ReviewDialog) if one.isVisible()), None)
    dialog = dialog or ReviewDialog(bench, window)
    dialog.show()
    dialog.raise_()
    dialog.activateWindow()


class ReviewDialog(Dialog):
    _progressed = Signal(object, str)

    def __init__(self, bench: Workbench, parent: QWidget) -> None:
        super().__init__("Review proposals", _PURPOSE, Button.Close, parent)
        self._bench = bench
        self.review: Review | None = None
        self.worker: Worker | None = None  # while a search runs or a file is read
        self._shown: int | None = None
        self._build()
        self.starters = [
            self.add_button("Find &spellings…", lambda: self._ask(SpellingsDialog(bench, self))),
            self.add_button("Find MSA for &words…", lambda: self._ask(PairsDialog(bench, self))),
            self.add_button(
                "&Open…", lambda: choose_file(bench, self, "Open proposals", "Proposals (*.tsv)", self.load)
            ),
        ]
        self.stop = self.add_button("S&top", self._stop)
        self.buttons.button(Button.Close).setAutoDefault(False)
        self._progressed.connect(self._show_progress)
        self.finished.connect(self._stop)
        self._refresh()
        self.starters[0].setFocus()
        self.resize(self.fontMetrics().averageCharWidth() * 150, self.fontMetrics().height() * 40)

    def _build(self) -> None:
        self.filter = QLineEdit(placeholderText="Find a word", clearButtonEnabled=True)
        self.filter.setAccessibleName("Find a word")
        self.filter.textChanged.connect(self._fill)
        self.status = ShrinkingLabel()
        self.table = QTreeView(rootIsDecorated=False, uniformRowHeights=True, allColumnsShowFocus=True)
        self.table.setAlternatingRowColors(True)
        self.table.setAccessibleName("Proposals")
        self.filter.returnPressed.connect(self.table.setFocus)
        self.evidence = QTextBrowser(openLinks=False)
        self.evidence.setAccessibleName("Evidence and examples")
        self.msa = QLineEdit()
        self.msa.setFont(self._bench.appearance.arabic(1.5))
        self.msa.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignAbsolute)
        self.msa.returnPressed.connect(partial(self._decide, Decision.ACCEPTED))
        label = QLabel("The rule's &MSA")
        label.setBuddy(self.msa)
        top, middle, bottom = QHBoxLayout(), QHBoxLayout(), QHBoxLayout()
        top.addWidget(self.status, 3)
        top.addWidget(self.filter, 1)
        middle.addWidget(self.table, 1)
        middle.addWidget(self.evidence, 1)
        self._deciders = []
        # Letters are no shortcuts on an Arabic keyboard.
        for text, decision, keys in (
            ("&Accept (Enter)", Decision.ACCEPTED, ("Return", "Enter")),
            ("&Reject (Delete)", Decision.REJECTED, ("Delete", "Backspace")),
            ("&Undecided (Space)", Decision.OPEN, ("Space",)),
        ):
            button = QPushButton(text, autoDefault=False)
            button.clicked.connect(lambda _=False, decision=decision: self._decide(decision))
            for key in keys:
                shortcut = QShortcut(QKeySequence(key), self.table, partial(self._decide, decision))
                shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)
            bottom.addWidget(button)
            self._deciders.append(button)
        bottom.addSpacing(16)
        bottom.addWidget(label)
        bottom.addWidget(self.msa, 1)
        for row in (top, middle, bottom):
            self.body.addLayout(row, int(row is middle))

    def load(self, file: Path) -> None:
        def read(_report: Report) -> tuple[Path, list[Proposal]]:
            self._bench.storage.wait()  # for decisions that are still being written
            return file, read_proposals(file)

        self._run(read)

    def _ask(self, dialog: SpellingsDialog | PairsDialog) -> None:
        dialog.chosen.connect(lambda name, search: self._run(partial(_search_and_keep, name, search)))
        dialog.open()

    def _run(self, work: Callable[[Report], tuple[Path, list[Proposal]]]) -> None:
        self._stop()
        # A thread of its own each time, because a stopped search may take a while to notice.
        worker = self.worker = Worker("proposals", self._bench)

        def job() -> tuple[Path, list[Proposal]]:
            own = threading.current_thread()

            def report(activity: str) -> None:
                if worker is self.worker:
                    self._progressed.emit(worker, activity)
                elif threading.current_thread() is own:  # gensim would hang if one of its threads raised
                    raise _StoppedError

            return work(report)

        worker.submit(job, self.while_open(self._arrive), self.while_open(self._fail))
        self.notice.say("")
        self.status.setText("Working…")
        self._refresh()

    def _show_progress(self, worker: Worker, activity: str) -> None:
        if worker is self.worker:
            self.status.setText(f"Working: {activity}")

    def _stop(self) -> None:
        if self.worker:
            self.worker.close()
            self.worker = None
        self._refresh()

    def _fail(self, error: Exception) -> None:
        self._stop()
        self.show_error(error)

    def _arrive(self, result: tuple[Path, list[Proposal]]) -> None:
        self.review = Review(self._bench, *result)
        self.review.changed.connect(self._refresh)
        self.review.failed.connect(self.show_error)
        self.table.setModel(self.review.model)
        self.table.selectionModel().currentChanged.connect(self._refresh)
        header = self.table.header()
        header.setStretchLastSection(False)
        for column, letters in enumerate((16, 9, 10)):
            header.resizeSection(column, self.fontMetrics().averageCharWidth() * letters)
        for column in ARABIC_COLUMNS:
            header.setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
        self._stop()
        self.filter.clear()
        self._fill()
        self.table.setFocus()
        if not result[1]:
            self.notice.say("There is nothing to review. A larger text gives more proposals.")

    def _fill(self) -> None:
        if self.review:
            model, self._shown = self.review.model, None
            model.fill(model.proposals, self.filter.text())
            undecided = (row for row, n in enumerate(model.shown) if model.proposals[n].decision is Decision.OPEN)
            self.table.setCurrentIndex(model.index(next(undecided, 0), 0))
            self._refresh()

    def _place(self) -> int | None:
        row = self.table.currentIndex().row()
        return self.review.model.shown[row] if self.review and row >= 0 else None

    def _decide(self, decision: Decision) -> None:
        if not self.review or (place := self._place()) is None:
            return
        self.notice.say("")
        if decision is Decision.ACCEPTED:
            self.review.accept(place, self.msa.text() if self.msa.isModified() else None)
        else:
            self.review.withdraw(place, decision)
        self.table.setFocus()
        if decision is not Decision.OPEN:
            model = self.review.model
            # The other proposals for an accepted word need no decision.
            settled = model.proposals[place].word if decision is Decision.ACCEPTED else None
            for row in range(self.table.currentIndex().row() + 1, len(model.shown)):
                if model.proposals[model.shown[row]].word != settled:
                    self.table.setCurrentIndex(model.index(row, 0))
                    break

    def _refresh(self) -> None:
        place = self._place()
        for widget in (*self._deciders, self.msa):
            widget.setEnabled(place is not None)
        for button in self.starters:
            button.setEnabled(not self.worker)
        self.stop.setVisible(bool(self.worker))
        self.filter.setEnabled(bool(self.review))
        if not self.worker:
            self.status.setText(_summary(self.review) if self.review else _START)
            self.status.setToolTip(f"<p>{html.escape(str(self.review.file))}</p>" if self.review else "")
        moved, self._shown = place != self._shown, place
        if moved or place is None:
            self.msa.setText("")
        if not self.review or place is None:
            self.evidence.clear()
            return
        one = self.review.model.proposals[place]
        self.evidence.setHtml(evidence_markup(one, self._bench.appearance))
        if moved:
            found = self.while_open(partial(self._show_msa, self.review, place))
            self.review.find_msa(one, found, self.while_open(self.show_error), key="review")

    def _show_msa(self, review: Review, place: int, msa: str) -> None:
        if (review, place) == (self.review, self._shown) and not self.msa.isModified():
            self.msa.setText(msa)


def _summary(review: Review) -> str:
    counts = Counter(one.decision for one in review.model.proposals)
    decided = f"{counts[Decision.ACCEPTED]:,} accepted, {counts[Decision.REJECTED]:,} rejected"
    return f"{counts[Decision.OPEN]:,} undecided, {decided}, in {review.file}"


def _search_and_keep(name: str, search: Search, report: Report) -> tuple[Path, list[Proposal]]:
    proposals = search(report)
    report("saving")
    file = data_folder() / "proposals" / f"{name}-{datetime.now():%Y%m%d-%H%M%S}.tsv"
    file.parent.mkdir(parents=True, exist_ok=True)
    write_text(file, proposal_lines(proposals))
    return file, proposals
