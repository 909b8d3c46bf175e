"""A picture of the lattice, from right to left: the source words, the best path under them, then the other arcs."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QFontInfo, QFontMetricsF, QPainter, QPainterPath, QPen

from dialmt_core.elissa.result import Arc

from ..appearance import Appearance
from ..spans import Span
from ..widgets.markup import percent, right_to_left

_MARGIN = 8
_BEND = 11  # between a node and the boxes on either side
_PADDING = 7
_WIDEST_LABEL = 420


@dataclass(frozen=True, slots=True)
class PlacedArc:
    arc: Arc
    lane: int  # 0 for the best path
    box: QRectF


def assign_lanes(arcs: Sequence[Arc]) -> list[int]:
    """No two arcs in a lane overlap, and the likelier of two rivals is nearer the top."""
    lanes = [0] * len(arcs)
    taken: set[tuple[int, int]] = set()
    for index, arc in sorted(enumerate(arcs), key=lambda each: -each[1].probability):
        if not arc.best:
            columns, lane = range(arc.from_node, arc.to_node), 1
            while any((lane, column) in taken for column in columns):
                lane += 1
            taken.update((lane, column) for column in columns)
            lanes[index] = lane
    return lanes


class LatticeDrawing:
    """Paints on any device."""

    def __init__(self, source: str, arcs: Sequence[Arc], appearance: Appearance) -> None:
        self._source, self._theme = source, appearance.theme
        self._plain, self._bold = appearance.arabic(1.5), appearance.arabic(1.5, bold=True)
        self._heading, self._small = appearance.arabic(1.3), appearance.latin(0.8)
        self._height = round(QFontInfo(self._plain).pixelSize() * 1.5)
        self._contested = {node for arc in arcs if not arc.best for node in range(arc.from_node, arc.to_node)}
        distances = self._node_distances(arcs)
        lanes = assign_lanes(arcs)
        width = max(distances.values(), default=0) + 2 * _MARGIN
        self.size = QSizeF(width, self._top(max(lanes, default=0) + 1))
        self._nodes: dict[int, QPointF] = {}  # each level with the highest arc that touches it
        self.arcs = []
        for arc, lane in sorted(zip(arcs, lanes, strict=True), key=lambda each: each[1]):
            for node in (arc.from_node, arc.to_node):
                place = QPointF(width - _MARGIN - distances[node], self._top(lane) + self._height / 2)
                self._nodes.setdefault(node, place)
            left, right = self._nodes[arc.to_node].x() + _BEND, self._nodes[arc.from_node].x() - _BEND
            self.arcs.append(PlacedArc(arc, lane, QRectF(left, self._top(lane), right - left, self._height)))

    def arc_at(self, point: QPointF) -> PlacedArc | None:
        return next((placed for placed in self.arcs if placed.box.contains(point)), None)

    def paint(
        self, painter: QPainter, area: QRectF, picked: Span | None = None, outlined: Sequence[PlacedArc] = ()
    ) -> None:
        theme = self._theme
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        area = area.adjusted(-2 * _BEND, 0, 2 * _BEND, 0)
        visible = [each for each in self.arcs if each.box.right() > area.left() and each.box.left() < area.right()]
        for placed in sorted(visible, key=lambda each: each.arc.best):
            self._paint_line(painter, placed)
        for placed in visible:
            is_picked = bool(picked and picked.overlaps(placed.arc.start, placed.arc.end))
            self._paint_box(painter, placed, is_picked)
            if placed.arc.best:
                self._paint_heading(painter, placed, is_picked)
        painter.setBrush(QColor(theme.paper))
        for place in self._nodes.values():
            painter.setPen(QPen(QColor(theme.accent if place.y() < self._top(1) else theme.line), 1.5))
            painter.drawEllipse(place, 2.8, 2.8)
        painter.setPen(QPen(QColor(theme.text), 1.2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for placed in outlined:
            painter.drawRoundedRect(placed.box.adjusted(-2.5, -2.5, 2.5, 2.5), 8, 8)

    def _top(self, lane: int) -> float:
        return self._height + lane * (self._height + 5)

    def _node_distances(self, arcs: Sequence[Arc]) -> dict[int, float]:
        """From the right edge, leaving every arc room for its label."""
        nodes = sorted({node for arc in arcs for node in (arc.from_node, arc.to_node)})
        distances = dict.fromkeys(nodes, 0.0)
        for previous, node in pairwise(nodes):
            needs = [distances[arc.from_node] + self._width(arc) + 2 * _BEND for arc in arcs if arc.to_node == node]
            distances[node] = round(max([distances[previous] + 2 * _BEND, *needs]))
        return distances

    def _width(self, arc: Arc) -> float:
        label = _advance(self._bold, _label(arc))
        if badge := self._badge(arc):
            label += _advance(self._small, badge) + 5
        heading = _advance(self._heading, self._source[arc.start : arc.end]) - _BEND if arc.best else 0
        return min(max(label + 2 * _PADDING, heading), _WIDEST_LABEL)

    def _badge(self, arc: Arc) -> str:
        if arc.forced:
            return "forced"
        return percent(arc.probability) if self._contested.intersection(range(arc.from_node, arc.to_node)) else ""

    def _paint_line(self, painter: QPainter, placed: PlacedArc) -> None:
        y = placed.box.center().y()
        path = QPainterPath()
        for node, edge in ((placed.arc.from_node, placed.box.right()), (placed.arc.to_node, placed.box.left())):
            x, level = self._nodes[node].x(), self._nodes[node].y()
            path.moveTo(x, level)
            path.lineTo(x, max(level, y - _BEND))
            path.quadTo(x, y, edge, y)
        pen = QPen(QColor(self._theme.accent), 2.5) if placed.arc.best else QPen(QColor(self._theme.line), 1)
        painter.strokePath(path, pen)

    def _paint_box(self, painter: QPainter, placed: PlacedArc, is_picked: bool) -> None:
        arc, box, theme = placed.arc, placed.box, self._theme
        pen = QPen(QColor(theme.accent if arc.best or is_picked else theme.line), 1.8 if arc.best else 1)
        if not arc.best and not arc.steps:
            pen.setStyle(Qt.PenStyle.DashLine)
        painter.setPen(pen)
        painter.setBrush(QColor(theme.accent if arc.forced else theme.accent_wash if is_picked else theme.paper))
        painter.drawRoundedRect(box, 6, 6)
        room = box.adjusted(_PADDING - 1, 0, 1 - _PADDING, 0)
        if badge := self._badge(arc):
            painter.setFont(self._small)
            painter.setPen(QColor(theme.on_accent if arc.forced else theme.muted))
            painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, badge)
            room.setLeft(room.left() + _advance(self._small, badge) + 5)
        painter.setPen(QColor(theme.on_accent if arc.forced else theme.text))
        _draw_centred(painter, room, self._bold if arc.best else self._plain, _label(arc))

    def _paint_heading(self, painter: QPainter, placed: PlacedArc, is_picked: bool) -> None:
        arc, theme = placed.arc, self._theme
        painter.setPen(QColor(theme.accent if is_picked else theme.dialect if arc.steps else theme.muted))
        room = QRectF(placed.box.left() - _BEND, 0, placed.box.width() + 2 * _BEND, self._height - 3)
        _draw_centred(painter, room, self._heading, self._source[arc.start : arc.end])


def _label(arc: Arc) -> str:
    return arc.msa or "∅"


def _advance(font: QFont, text: str) -> float:
    return QFontMetricsF(font).horizontalAdvance(text)


def _draw_centred(painter: QPainter, room: QRectF, font: QFont, text: str) -> None:
    if _advance(font, text) > room.width():
        text = QFontMetricsF(font).elidedText(text, Qt.TextElideMode.ElideRight, room.width())
    painter.setFont(font)
    baseline = room.center().y() + QFontInfo(font).pixelSize() * 0.25
    painter.drawText(QPointF(room.center().x() - _advance(font, text) / 2, baseline), right_to_left(text))
