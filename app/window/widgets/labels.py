"""Labels that never read their text as markup."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QSizePolicy, QToolButton

from .markup import isolate_arabic


def plain_label(text: str = "", style: str = "", *, wrap: bool = False) -> QLabel:
    """`style` is a name in the style sheet."""
    label = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    label.setObjectName(style)
    return label


def text_button(text: str, tip: str) -> QToolButton:
    button = QToolButton()
    button.setText(text)
    button.setToolTip(tip)
    return button


class ShrinkingLabel(QLabel):
    """Takes the room that is left, and cuts its text short to fit."""

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setObjectName("muted")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def paintEvent(self, event: QPaintEvent) -> None:
        area = self.contentsRect()
        with QPainter(self) as painter:
            text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, area.width())
            painter.drawText(area, Qt.AlignmentFlag.AlignVCenter, text)


class Notice(QFrame):
    """A strip that shows a notice or an error, and is hidden while there is none."""

    def __init__(self, *, closable: bool = False) -> None:
        super().__init__()
        self.setObjectName("notice")
        self.text = ""
        self._kind, self._label = plain_label(style="paneName"), plain_label(wrap=True)
        self._label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 4, 4, 4)
        row.addWidget(self._kind)
        row.addWidget(self._label, 1)
        if closable:
            dismiss = QToolButton()
            dismiss.setText("Dismiss")
            dismiss.clicked.connect(lambda: self.say(""))
            row.addWidget(dismiss)
        self.hide()

    def say(self, text: str, *, error: bool = False, kind: str = "Note") -> None:
        self.text = text
        self._kind.setText("Error" if error else kind)
        self._label.setText(isolate_arabic(text))
        self.setProperty("error", error)
        self.style().polish(self)
        self.setVisible(bool(text))
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        """A dock would squeeze wrapped text to one line."""
        self.setMinimumHeight(max(0, min(self.heightForWidth(self.width()), 5 * self.fontMetrics().height())))
