"""The translator's view: the document, the way from source to English, and help and reasons beside it."""

from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTabWidget

from ..panes.analyses import AnalysesPane
from ..panes.candidates import CandidatesPane
from ..panes.checks import ChecksPane
from ..panes.lattice import LatticePane
from ..panes.memory import MemoryPane
from ..panes.msa import MsaPane
from ..panes.notes import NotesPane
from ..panes.pane import Pane
from ..panes.post_edit import PostEditPane
from ..panes.scores import ScoresPane
from ..panes.segments import SegmentsPane
from ..panes.selections import SelectionsPane
from ..panes.source import SourcePane
from ..panes.words import WordsPane
from ..workbench import Workbench
from .view import View

_WIDTHS = (17, 59, 24)  # of the columns, in per cent


class TranslateView(View):
    def __init__(self, bench: Workbench) -> None:
        self.segments = SegmentsPane(bench)
        self.source = SourcePane(bench)
        self.msa = MsaPane(bench)
        self.lattice = LatticePane(bench)
        self.candidates = CandidatesPane(bench)
        self.post_edit = PostEditPane(bench)
        self.analyses = AnalysesPane(bench)
        self.selections = SelectionsPane(bench)
        self.scores = ScoresPane(bench)
        self.words = WordsPane(bench)
        self.memory = MemoryPane(bench)
        self.checks = ChecksPane(bench)
        self.notes = NotesPane(bench)
        # Each pane with its height, in per cent.
        self._columns: list[dict[Pane, int]] = [
            {self.segments: 100},
            {self.source: 14, self.msa: 14, self.lattice: 29, self.candidates: 24, self.post_edit: 19},
            {self.analyses: 36, self.selections: 41, self.scores: 23},
        ]
        self._behind: dict[Pane, list[Pane]] = {
            self.analyses: [self.words],
            self.selections: [self.memory, self.checks],
            self.scores: [self.notes],
        }
        front = [pane for column in self._columns for pane in column]
        super().__init__("translate", bench, [*front, self.memory, self.words, self.checks, self.notes])
        self.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.South)
        self.setDocumentMode(True)
        self.words.chosen.connect(self.post_edit.put)
        for signal in (self.checks.chosen, self.memory.taken, self.segments.list.activated):
            signal.connect(lambda: self.post_edit.enter())
        bench.document.opened.connect(self._prepare_for_file)
        bench.document.moved.connect(self._enter_empty_source)

    def arrange(self) -> None:
        heads = [next(iter(column)) for column in self._columns]
        for head in heads:
            self.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, head, Qt.Orientation.Horizontal)
            head.show()
        for column in self._columns:
            for above, below in pairwise(column):
                self.splitDockWidget(above, below, Qt.Orientation.Vertical)
                below.show()
        for front, others in self._behind.items():
            for other in others:
                self.tabifyDockWidget(front, other)
                other.show()
            front.raise_()

    def share_room(self) -> None:
        heads = [next(iter(column)) for column in self._columns]
        self.resizeDocks(heads, [self.width() * share // 100 for share in _WIDTHS], Qt.Orientation.Horizontal)
        for column in self._columns:
            heights = [self.height() * share // 100 for share in column.values()]
            self.resizeDocks(list(column), heights, Qt.Orientation.Vertical)
        for front in self._behind:
            front.raise_()

    def take_keyboard(self) -> None:
        """A file is there to be translated, and other text to be typed."""
        (self.post_edit if self._bench.document.file else self.source).setFocus()

    def _prepare_for_file(self) -> None:
        if self._bench.document.file:
            for pane in (self.words, self.memory, self.notes):
                pane.raise_()
            self.take_keyboard()

    def _enter_empty_source(self) -> None:
        document = self._bench.document
        if not document.file and not self.source.editor.text and not self.segments.list.hasFocus():
            self.source.setFocus()
