"""The look of a row in a pane's list, and a list of rich text."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRectF, QSize, Qt
from PySide6.QtGui import QAbstractTextDocumentLayout, QColor, QPainter, QPaintEvent, QPalette, QTextDocument
from PySide6.QtWidgets import QListView, QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from ..appearance import Appearance
from ..theme import Theme

Index = QModelIndex | QPersistentModelIndex

MARKUP = Qt.ItemDataRole.UserRole


def paint_row(painter: QPainter, option: QStyleOptionViewItem, theme: Theme) -> None:
    """The current row has a bar at its edge."""
    box = QRectF(option.rect).adjusted(1, 1, -1, -1)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen)
    if option.state & QStyle.StateFlag.State_Selected:
        painter.setBrush(QColor(theme.accent_wash))
        painter.drawRoundedRect(box, 5, 5)
        painter.setBrush(QColor(theme.accent))
        painter.drawRoundedRect(QRectF(box.left(), box.top() + 4, 3, box.height() - 8), 1.5, 1.5)
    elif option.state & QStyle.StateFlag.State_MouseOver:
        painter.setBrush(QColor(theme.raised))
        painter.drawRoundedRect(box, 5, 5)


class RichList(QListWidget):
    """Draws each item's MARKUP. Its plain text is for screen readers."""

    def __init__(self, name: str, appearance: Appearance) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setItemDelegate(_RichDelegate(self, appearance))
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.verticalScrollBar().setSingleStep(12)
        self.setMouseTracking(True)
        self.setMinimumHeight(40)
        self.hint = ""  # shown while there are no rows

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.count():
            with QPainter(self.viewport()) as painter:
                painter.setPen(self.palette().color(QPalette.ColorRole.PlaceholderText))
                painter.drawText(self.viewport().rect().adjusted(6, 6, -6, 0), Qt.TextFlag.TextWordWrap, self.hint)


class _RichDelegate(QStyledItemDelegate):
    def __init__(self, view: QListView, appearance: Appearance) -> None:
        super().__init__(view)
        self._view, self._appearance = view, appearance
        self._page = QTextDocument(self)
        self._page.setDocumentMargin(0)

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        self._lay_out(index)
        return QSize(0, round(self._page.size().height()) + 8)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        self._lay_out(index)
        context = QAbstractTextDocumentLayout.PaintContext()
        context.palette.setColor(QPalette.ColorRole.Text, QColor(self._appearance.theme.text))
        painter.save()
        paint_row(painter, option, self._appearance.theme)
        painter.translate(option.rect.left() + 11, option.rect.top() + 2)
        self._page.documentLayout().draw(painter, context)
        painter.restore()

    def _lay_out(self, index: Index) -> None:
        self._page.setDefaultFont(self._appearance.latin())
        self._page.setHtml(index.data(MARKUP) or "")
        self._page.setTextWidth(self._view.width() - 26)  # the same with a scroll bar as without
