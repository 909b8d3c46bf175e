"""The document's segments, with their states."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFontInfo, QFontMetrics, QPainter, QPen
from PySide6.QtWidgets import QHeaderView, QMenu, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from dialmt_core.store.records import SegmentState

from ..filtering import FILTERS
from ..widgets.markup import right_to_left
from ..widgets.rows import Index, paint_row
from ..workbench import Workbench
from .pane import Pane

_ROOT = QModelIndex()
_ARABIC_SCALE = 1.4
_AHEAD = 3  # segments kept in sight after the current one
_PREVIEW = 120  # characters, more than a row can show


class SegmentsPane(Pane):
    def __init__(self, bench: Workbench) -> None:
        super().__init__("Document", bench)
        # Unlike a list view, a table does not visit every row to lay itself out.
        self.list = QTableView(showGrid=False)
        self.list.setTabKeyNavigation(False)
        self.list.setAccessibleName("Segments")
        self.list.setModel(_Segments(bench))
        self._delegate = _SegmentDelegate(bench)
        self.list.setItemDelegate(self._delegate)
        self.list.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.list.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.list.horizontalHeader().hide()
        self.list.verticalHeader().hide()
        self.list.setMouseTracking(True)
        self.set_content(self.list)
        self.add = self.add_button("Add", "Add a segment at the end (Ctrl+T)", bench.document.add_segment)
        self._filters = QMenu(self)
        for name in FILTERS:
            self._filters.addAction(name, partial(bench.filter.choose, name))
        self.filter = self.add_button("", "Choose which segments are listed (Ctrl+L)", self.offer_filters)
        self.list.selectionModel().currentRowChanged.connect(self._move)
        bench.filter.changed.connect(self._show_filter)
        bench.document.moved.connect(self._follow)

    def restyle(self) -> None:
        super().restyle()
        self.list.verticalHeader().setDefaultSectionSize(self._delegate.size().height())

    def offer_filters(self) -> None:
        self._filters.popup(self.filter.mapToGlobal(self.filter.rect().bottomLeft()))
        self._filters.setActiveAction(self._filters.actions()[FILTERS.index(self.bench.filter.name)])

    def _show_filter(self) -> None:
        self.filter.setText(f"{self.bench.filter.name} ▾")
        self.note.setText(f"{len(self.bench.filter.positions):,}")
        self.add.setVisible(not self.bench.document.file)
        self._follow()

    def _move(self, index: Index) -> None:
        if index.isValid():
            self.bench.document.move_to(self.bench.filter.positions[index.row()])

    def _follow(self) -> None:
        row, model = self.bench.filter.row_of(self.bench.document.session.current), self.list.model()
        if row is not None and row != self.list.currentIndex().row():
            self.list.scrollTo(model.index(min(row + _AHEAD, model.rowCount() - 1), 0))
        self.list.setCurrentIndex(_ROOT if row is None else model.index(row, 0))


class _Segments(QAbstractListModel):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._document, self._filter = bench.document, bench.filter
        bench.filter.changed.connect(self._reset)
        bench.document.changed.connect(self._report)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._filter.positions)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        position = self._filter.positions[index.row()]
        segment = self._document.session.segments[position]
        return f"{position + 1}, {segment.state}: {segment.source[:_PREVIEW]}"

    def _report(self, positions: Sequence[int]) -> None:
        if len(positions) > 1:
            self.dataChanged.emit(self.index(0), self.index(self.rowCount() - 1))
        elif positions and (row := self._filter.row_of(positions[0])) is not None:
            self.dataChanged.emit(self.index(row), self.index(row))

    def _reset(self) -> None:
        self.beginResetModel()
        self.endResetModel()


class _SegmentDelegate(QStyledItemDelegate):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._bench = bench

    def size(self) -> QSize:
        return QSize(120, round(QFontInfo(self._bench.appearance.latin()).pixelSize() * 4.3))

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        position = self._bench.filter.positions[index.row()]
        appearance, segment = self._bench.appearance, self._bench.document.session.segments[position]
        theme, room = appearance.theme, QRectF(option.rect).adjusted(10, 0, -8, 0)
        painter.save()
        paint_row(painter, option, theme)

        painter.setFont(appearance.arabic(_ARABIC_SCALE))
        painter.setPen(QColor(theme.text))
        source = _fitted(painter.fontMetrics(), segment.source, room.width())
        left = room.right() - painter.fontMetrics().horizontalAdvance(source)
        painter.drawText(QPointF(left, room.top() + room.height() * 0.42), right_to_left(source))

        painter.setFont(appearance.latin(0.9))
        painter.setPen(QColor(theme.muted if segment.state is SegmentState.MACHINE else theme.text))
        metrics, baseline = painter.fontMetrics(), room.top() + room.height() * 0.85
        status = segment.english or (segment.state if segment.source.strip() else "empty")
        line = _fitted(metrics, f"{position + 1}{' ✎' * bool(segment.note)}\u2002{status}", room.width() - 16)
        painter.drawText(QPointF(room.left() + 16, baseline), f"\u200e{line}")
        self._paint_state(painter, QRectF(room.left(), baseline - metrics.capHeight() / 2 - 5, 10, 10), segment.state)
        painter.restore()

    def _paint_state(self, painter: QPainter, box: QRectF, state: SegmentState) -> None:
        """An empty circle, a half-filled one, a flag, or a tick."""
        theme = self._bench.appearance.theme
        painter.setBrush(Qt.BrushStyle.NoBrush)
        if state is SegmentState.CONFIRMED:
            painter.setPen(QPen(QColor(theme.good), 2))
            painter.drawPolyline([box.topLeft() + QPointF(x, y) for x, y in ((1, 5.5), (4, 8.5), (9.5, 1.5))])
            return
        if state is SegmentState.NEEDS_WORK:
            painter.setPen(QPen(QColor(theme.warning), 1.4))
            painter.setBrush(QColor(theme.warning))
            painter.drawPolygon([box.topLeft() + QPointF(x, y) for x, y in ((2, 11), (2, 0), (9, 3), (2, 6))])
            return
        painter.setPen(QPen(QColor(theme.dialect if state is SegmentState.DRAFT else theme.line), 1.2))
        painter.drawEllipse(box)
        if state is SegmentState.DRAFT:
            painter.setBrush(QColor(theme.dialect))
            painter.drawPie(box, 90 * 16, 180 * 16)


def _fitted(metrics: QFontMetrics, text: str, width: float) -> str:
    return metrics.elidedText(text[:_PREVIEW].replace("\n", " "), Qt.TextElideMode.ElideRight, int(width))
