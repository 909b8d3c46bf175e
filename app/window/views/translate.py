"""The translator's view: the document, the way from source to English, and the reasons beside it."""

from itertools import pairwise

from PySide6.QtCore import Qt

from ..panes.analyses import AnalysesPane
from ..panes.candidates import CandidatesPane
from ..panes.lattice import LatticePane
from ..panes.msa import MsaPane
from ..panes.pane import Pane
from ..panes.post_edit import PostEditPane
from ..panes.scores import ScoresPane
from ..panes.segments import SegmentsPane
from ..panes.selections import SelectionsPane
from ..panes.source import SourcePane
from ..workbench import Workbench
from .view import View

_WIDTHS = (15, 59, 26)  # of the columns, in per cent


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
        # Each pane with its height, in per cent.
        self._columns: list[dict[Pane, int]] = [
            {self.segments: 100},
            {self.source: 16, self.msa: 16, self.lattice: 31, self.candidates: 24, self.post_edit: 13},
            {self.analyses: 35, self.selections: 46, self.scores: 19},
        ]
        super().__init__("translate", bench, [pane for column in self._columns for pane in column])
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

    def share_room(self) -> None:
        heads = [next(iter(column)) for column in self._columns]
        self.resizeDocks(heads, [self.width() * share // 100 for share in _WIDTHS], Qt.Orientation.Horizontal)
        for column in self._columns:
            heights = [self.height() * share // 100 for share in column.values()]
            self.resizeDocks(list(column), heights, Qt.Orientation.Vertical)

    def _enter_empty_source(self) -> None:
        session = self.source.bench.document.session
        if not session.file and not self.source.editor.text and not self.segments.list.hasFocus():
            self.source.setFocus()
