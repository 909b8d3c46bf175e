"""A plain-text box that highlights spans, and speaks in code points."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto

from PySide6.QtCore import QEvent, QLineF, QPoint, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QFontInfo,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QTextBlockFormat,
    QTextCursor,
    QTextOption,
)
from PySide6.QtWidgets import QMenu, QTextEdit

from ..appearance import Appearance
from ..spans import Edit, Span, Utf16

_LONG = 80  # characters; Arabic longer than this is set smaller, so that more of it is in sight
_LONG_SCALE = 1.65


class Mark(Enum):
    """In the order of painting. Each has a shape of its own as well as a colour."""

    TAG = auto()  # shaded; its brackets are its shape
    SELECTED = auto()  # underlined
    PICKED = auto()  # boxed
    GUESSED = auto()  # dotted


class MarkedText(QTextEdit):
    typed = Signal(str)
    caret_moved = Signal(int)  # by the user
    menu_opening = Signal(QMenu)

    def __init__(self, name: str, appearance: Appearance, *, arabic: bool, scale: float, editable: bool) -> None:
        super().__init__(acceptRichText=False, undoRedoEnabled=False, tabChangesFocus=True, readOnly=not editable)
        self.setAccessibleName(name)
        self.text = ""
        self.hint = ""  # shown at the right while there is no text; Qt's placeholder keeps to the left
        self.marks: dict[Mark, Sequence[Span]] = {}
        self._appearance, self._arabic, self._scale = appearance, arabic, scale
        self._units = Utf16("")
        self._setting = False
        if not editable:
            flag = Qt.TextInteractionFlag
            self.setTextInteractionFlags(flag.TextSelectableByMouse | flag.TextSelectableByKeyboard)
        option = QTextOption(Qt.AlignmentFlag.AlignLeading)
        option.setTextDirection(Qt.LayoutDirection.RightToLeft if arabic else Qt.LayoutDirection.LeftToRight)
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        self.document().setDefaultTextOption(option)
        self.setAcceptDrops(False)  # a dropped file is for the window to open
        self.setMinimumHeight(30)
        self.textChanged.connect(self._note_change)
        self.cursorPositionChanged.connect(self._note_caret)
        appearance.changed.connect(self._restyle)
        self._restyle()
        self._space_lines()

    @property
    def caret(self) -> int:
        return self._units.offset(self.textCursor().position())

    @property
    def selected_text(self) -> str:
        return self.textCursor().selectedText()

    @property
    def selection(self) -> Span:
        cursor = self.textCursor()
        return Span(self._units.offset(cursor.selectionStart()), self._units.offset(cursor.selectionEnd()))

    def select(self, span: Span) -> None:
        cursor = self.textCursor()
        cursor.setPosition(self._units.position(span.start))
        cursor.setPosition(self._units.position(span.end), QTextCursor.MoveMode.KeepAnchor)
        self.setTextCursor(cursor)

    def set_text(self, text: str, *, keep_place: bool = False) -> None:
        """With `keep_place`, only what differs is replaced, and the caret goes there."""
        if text == self.text:
            return
        self._setting = True
        if keep_place:
            edit, cursor = Edit.between(self.text, text), self.textCursor()
            cursor.setPosition(self._units.position(edit.start))
            cursor.setPosition(self._units.position(edit.end), QTextCursor.MoveMode.KeepAnchor)
            cursor.insertText(edit.text)
            self.setTextCursor(cursor)
        else:
            self.marks = {}
            self.setPlainText(text)
            self._space_lines()
        self._setting = False
        self._take(text)

    def set_marks(self, mark: Mark, spans: Sequence[Span]) -> None:
        self.marks[mark] = spans
        self.viewport().update()

    def reveal(self, span: Span) -> None:
        """Scrolls to the span, unless the user is working here."""
        if not self.hasFocus() and (box := next(self.boxes(span), None)):
            bar, room = self.verticalScrollBar(), self.viewport().height()
            if box.top() < 0 or box.bottom() > room:
                bar.setValue(bar.value() + round(box.top()) - 3)

    def boxes(self, span: Span) -> Iterator[QRectF]:
        """What the span covers in the viewport: a box for each line that it is on."""
        start, end = self._units.position(span.start), self._units.position(span.end)
        size = QFontInfo(self.font()).pixelSize()
        # Amiri's lines are much taller than its letters.
        above, below = (size * 0.95, size * 0.5) if self._arabic else (size * 0.98, size * 0.3)
        block = self.document().findBlock(start)
        while block.isValid() and block.position() < end:
            layout, first, last = block.layout(), max(start - block.position(), 0), end - block.position()
            corner = self.document().documentLayout().blockBoundingRect(block).topLeft()
            number = layout.lineForTextPosition(first).lineNumber() if layout.lineCount() else 0
            while number < layout.lineCount() and (line := layout.lineAt(number)).textStart() < last:
                low, high = max(first, line.textStart()), min(last, line.textStart() + line.textLength())
                if runs := [run.boundingRect() for run in line.glyphRuns(low, high - low)]:
                    left, right = min(run.left() for run in runs), max(run.right() for run in runs)
                    top = corner.y() + line.y() + line.ascent() - above - self.verticalScrollBar().value()
                    yield QRectF(layout.position().x() + left - 2, top, right - left + 4, above + below)
                number += 1
            block = block.next()

    def paintEvent(self, event: QPaintEvent) -> None:
        margin = 200  # characters, since the corners of a line need not be its ends
        corners = (QPoint(0, 0), self.viewport().rect().bottomRight())
        first, last = (self._units.offset(self.cursorForPosition(corner).position()) for corner in corners)
        visible = Span(first - margin, last + margin)
        with QPainter(self.viewport()) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if not self.text:
                painter.setPen(QColor(self._appearance.theme.line))
                painter.drawText(self.viewport().rect().adjusted(0, 4, -8, 0), Qt.AlignmentFlag.AlignRight, self.hint)
            for mark in Mark:
                for span in self.marks.get(mark, ()):
                    for box in self.boxes(span) if visible.overlaps(*span) else ():
                        self._paint_mark(painter, mark, box)
        super().paintEvent(event)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and _is_for_window(event):
            event.ignore()
            return True
        return super().event(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        self._note_caret()  # the caret may be there already, while another word is picked

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if event.reason() == QContextMenuEvent.Reason.Mouse and not self.selected_text:
            self.setTextCursor(self.cursorForPosition(event.pos()))
        menu = self.createStandardContextMenu()
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for action in menu.actions():
            if action.objectName() in ("edit-undo", "edit-redo"):
                menu.removeAction(action)
        self.menu_opening.emit(menu)
        menu.popup(event.globalPos())

    def _paint_mark(self, painter: QPainter, mark: Mark, box: QRectF) -> None:
        theme = self._appearance.theme
        base = QLineF(box.left() + 3, box.bottom() - 1, box.right() - 3, box.bottom() - 1)
        if mark is Mark.TAG:
            painter.fillRect(box.adjusted(2, 0, -2, 0), QColor(theme.border))
        elif mark is Mark.SELECTED:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.dialect_wash))
            painter.drawRoundedRect(box, 4, 4)
            painter.setPen(QPen(QColor(theme.dialect), 1.5))
            painter.drawLine(base)
        elif mark is Mark.PICKED:
            painter.setPen(QPen(QColor(theme.accent), 1.3))
            painter.setBrush(QColor(theme.accent_wash))
            painter.drawRoundedRect(box, 4, 4)
        else:
            painter.setPen(QPen(QColor(theme.warning), 2, Qt.PenStyle.DotLine))
            painter.drawLine(base.translated(0, 2 if self._arabic else 1))

    def _note_change(self) -> None:
        # toPlainText() would turn no-break spaces into spaces.
        text = self.document().toRawText().replace("\u2029", "\n").replace("\u2028", "\n")
        if not self._setting and text != self.text:
            self._take(text)
            self.typed.emit(text)

    def _take(self, text: str) -> None:
        edit = Edit.between(self.text, text)
        self.marks = {mark: [new for old in spans if (new := edit.moved(*old))] for mark, spans in self.marks.items()}
        self.text, self._units = text, Utf16(text)
        self._restyle()

    def _note_caret(self) -> None:
        if not self._setting:
            self.caret_moved.emit(self.caret)

    def _restyle(self) -> None:
        scale = min(self._scale, _LONG_SCALE) if len(self.text) > _LONG or "\n" in self.text else self._scale
        font = self._appearance.arabic(scale) if self._arabic else self._appearance.latin(self._scale)
        font.setWordSpacing(2)  # room for the boxes
        self.setFont(font)
        self.viewport().update()

    def _space_lines(self) -> None:
        spacing, cursor = QTextBlockFormat(), QTextCursor(self.document())
        spacing.setLineHeight(90 if self._arabic else 108, QTextBlockFormat.LineHeightTypes.ProportionalHeight.value)
        cursor.select(QTextCursor.SelectionType.Document)
        cursor.mergeBlockFormat(spacing)


def _is_for_window(key: QKeyEvent) -> bool:
    """Undo spans the whole document, and Ctrl with Up or Down changes segment."""
    if key.matches(QKeySequence.StandardKey.Undo) or key.matches(QKeySequence.StandardKey.Redo):
        return True
    return key.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down) and bool(key.modifiers() & Qt.KeyboardModifier.ControlModifier)
