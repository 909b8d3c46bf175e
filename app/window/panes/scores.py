"""How the systems scored, and what decided for the chosen one."""

from importlib import import_module
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt

from ..workbench import Workbench
from .pane import Pane

if TYPE_CHECKING:
    from ..widgets.bar_chart import BarChart


class ScoresPane(Pane):
    def __init__(self, bench: Workbench) -> None:
        super().__init__("Scores", bench)
        self.chart: BarChart | None = None
        self.by_feature = self.add_button("Features", "What weighs most for the chosen candidate", self.refresh)
        self.by_feature.setCheckable(True)
        self.widget().setMinimumHeight(70)
        self.setFocusProxy(self.by_feature)
        # pyqtgraph takes longer to import than the window takes to open.
        bench.storage.started.connect(lambda: bench.storage.submit(lambda: import_module("pyqtgraph"), self._add_chart))

    def show_translation(self) -> None:
        translation = self.bench.translation
        candidates = translation.candidates if translation else ()
        self.note.setText(f"Confidence {translation.confidence:.0%}" if translation and candidates else "")
        if not self.chart:
            return
        if translation and candidates and self.by_feature.isChecked():
            features = translation.reasons or candidates[0].features
            weightiest = sorted(features.items(), key=lambda each: -abs(each[1]))[: self.chart.capacity]
            self.note.setText("Log odds for the choice" if translation.reasons else "Log score per word")
            self.chart.show_bars(dict(weightiest), "{:+.2f}")
        else:
            scores = {f"{each.system} ★" if each is candidates[0] else each.system: each.score for each in candidates}
            self.chart.show_bars(scores, "{:.2f}", top=1, stress_first=True)

    def _add_chart(self, _: object) -> None:
        from ..widgets.bar_chart import BarChart

        self.chart = BarChart("Scores", self.bench.appearance)
        self.chart.sigDeviceRangeChanged.connect(self.refresh, Qt.ConnectionType.QueuedConnection)
        self.body.addWidget(self.chart)
        self.refresh()
