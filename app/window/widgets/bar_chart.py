"""Named horizontal bars, each with its value beside it."""

from collections.abc import Mapping

import pyqtgraph as pg
from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QFontMetrics

from ..appearance import Appearance


class BarChart(pg.PlotWidget):  # type: ignore[misc]
    def __init__(self, name: str, appearance: Appearance) -> None:
        super().__init__(enableMenu=False)
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._appearance = appearance
        self._tracks = pg.BarGraphItem(x0=[0], x1=[0], y=[0], height=0)
        self.bars = pg.BarGraphItem(x0=[0], x1=[0], y=[0], height=0)
        plot = self.getPlotItem()
        plot.addItem(self._tracks)
        plot.addItem(self.bars)
        plot.setMouseEnabled(x=False, y=False)
        plot.hideButtons()
        plot.hideAxis("bottom")
        plot.showAxis("right")
        plot.invertY()

    def sizeHint(self) -> QSize:
        return QSize(200, 80)

    @property
    def capacity(self) -> int:
        """How many bars have room for their names."""
        return max(self.height() // (QFontMetrics(self._appearance.latin()).height() + 2), 2)

    def show_bars(
        self, values: Mapping[str, float], form: str, *, top: float | None = None, stress_first: bool = False
    ) -> None:
        """`form` formats a value. The scale ends at `top`, or else at the greatest value."""
        theme, font, plot = self._appearance.theme, self._appearance.latin(), self.getPlotItem()
        self.setBackground(theme.paper)
        self.setAccessibleDescription(", ".join(f"{name} {form.format(value)}" for name, value in values.items()))
        plot.setVisible(bool(values))
        if not values:
            return
        rows, numbers = list(range(len(values))), list(values.values())
        low, high = min(0, *numbers), max(top or 0, 1e-9, *numbers)
        colours = [theme.accent if row == 0 or not stress_first else theme.line for row in rows]
        shape = {"y": rows, "height": 0.55, "pen": pg.mkPen(None)}
        self._tracks.setOpts(x0=[low] * len(rows), x1=[high] * len(rows), brush=theme.raised, **shape)
        self.bars.setOpts(x0=[min(n, 0) for n in numbers], x1=[max(n, 0) for n in numbers], brushes=colours, **shape)
        for side, labels in (("left", list(values)), ("right", [form.format(number) for number in numbers])):
            axis = plot.getAxis(side)
            axis.setTicks([list(enumerate(labels))])
            axis.setStyle(tickFont=font, tickLength=0, hideOverlappingLabels=False, tickTextOffset=6)
            axis.setPen(pg.mkPen(None))
            axis.setTickPen(theme.paper)
            axis.setTextPen(theme.text)
            axis.setWidth(max(map(QFontMetrics(font).horizontalAdvance, labels)) + 12)
        plot.setRange(xRange=(low, high), yRange=(-0.5, max(len(rows), 3) - 0.5), padding=0)
