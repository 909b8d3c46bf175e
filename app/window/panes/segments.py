"""The document's segments, with their states."""

from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFontInfo, QFontMetrics, QPainter, QPen
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from dialmt_core.store.records import SegmentState

from ..document import Document
from ..widgets.markup import right_to_left
from ..widgets.rows import Index, paint_row
from ..workbench import Workbench
from .pane import Pane

_ROOT = QModelIndex()
_ARABIC_SCALE = 1.4
_PREVIEW = 120  # characters, more than a row can show


class SegmentsPane(Pane):
    def __init__(self, bench: Workbench) -> None:
        super().__init__("Document", bench)
        # Unlike a list view, a table does not visit every row to lay itself out.
        self.list = QTableView(showGrid=False)
        self.list.setTabKeyNavigation(False)
        self.list.setAccessibleName("Segments")
        self.list.setModel(_Segments(bench.document))
        self._delegate = _SegmentDelegate(bench)
        self.list.setItemDelegate(self._delegate)
        self.list.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.list.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.list.horizontalHeader().hide()
        self.list.verticalHeader().hide()
        self.list.setMouseTracking(True)
        self.set_content(self.list)
        self.add = self.add_button("Add", "Add a segment at the end (Ctrl+T)", bench.document.add_segment)
        self.list.selectionModel().currentRowChanged.connect(lambda index: bench.document.move_to(index.row()))
        bench.document.moved.connect(self._follow)

    def restyle(self) -> None:
        super().restyle()
        self.list.verticalHeader().setDefaultSectionSize(self._delegate.size().height())

    def _follow(self) -> None:
        self.list.setCurrentIndex(self.list.model().index(self.bench.document.session.current, 0))


class _Segments(QAbstractListModel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        document.opened.connect(self._reset)
        document.grown.connect(self._reset)
        document.edited.connect(lambda row: self.dataChanged.emit(self.index(row), self.index(row)))

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._document.session.segments)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        segment = self._document.session.segments[index.row()]
        return f"{index.row() + 1}, {segment.state}: {segment.source[:_PREVIEW]}"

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
        appearance, segment = self._bench.appearance, self._bench.document.session.segments[index.row()]
        theme, room = appearance.theme, QRectF(option.rect).adjusted(10, 0, -8, 0)
        painter.save()
        paint_row(painter, option, theme)

        painter.setFont(appearance.arabic(_ARABIC_SCALE))
        painter.setPen(QColor(theme.text))
        source = _fitted(painter.fontMetrics(), segment.source, room.width())
        left = room.right() - painter.fontMetrics().horizontalAdvance(source)
        painter.drawText(QPointF(left, room.top() + room.height() * 0.42), right_to_left(source))

        painter.setFont(appearance.latin(0.9))
        painter.setPen(QColor(theme.muted))
        metrics, baseline = painter.fontMetrics(), room.top() + room.height() * 0.85
        status = segment.translation or (segment.state if segment.source.strip() else "empty")
        line = _fitted(metrics, f"{index.row() + 1}\u2002{status}", room.width() - 16)
        painter.drawText(QPointF(room.left() + 16, baseline), f"\u200e{line}")
        self._paint_state(painter, QRectF(room.left(), baseline - metrics.capHeight() / 2 - 5, 10, 10), segment.state)
        painter.restore()

    def _paint_state(self, painter: QPainter, box: QRectF, state: SegmentState) -> None:
        """An empty circle, a half-filled one, or a tick."""
        theme = self._bench.appearance.theme
        painter.setBrush(Qt.BrushStyle.NoBrush)
        if state is SegmentState.CONFIRMED:
            painter.setPen(QPen(QColor(theme.good), 2))
            painter.drawPolyline([box.topLeft() + QPointF(x, y) for x, y in ((1, 5.5), (4, 8.5), (9.5, 1.5))])
            return
        painter.setPen(QPen(QColor(theme.dialect if state is SegmentState.DRAFT else theme.line), 1.2))
        painter.drawEllipse(box)
        if state is SegmentState.DRAFT:
            painter.setBrush(QColor(theme.dialect))
            painter.drawPie(box, 90 * 16, 180 * 16)


def _fitted(metrics: QFontMetrics, text: str, width: float) -> str:
    return metrics.elidedText(text[:_PREVIEW].replace("\n", " "), Qt.TextElideMode.ElideRight, int(width))
