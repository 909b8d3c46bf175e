"""What every dialog has: a line that says what it is for, a body, and buttons."""

from collections.abc import Callable
from typing import ParamSpec

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHeaderView, QPushButton, QTreeWidget, QVBoxLayout, QWidget
from shiboken6 import isValid

from ..messages import describe
from ..widgets.labels import Notice, plain_label

P = ParamSpec("P")
Button = QDialogButtonBox.StandardButton


class Dialog(QDialog):
    def __init__(self, title: str, purpose: str, buttons: Button, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(self.fontMetrics().averageCharWidth() * 75)
        self.body = QVBoxLayout()
        self.notice = Notice()
        self.buttons = QDialogButtonBox(buttons)
        for button in self.buttons.buttons():
            button.setIcon(QIcon())  # Qt's own fit neither theme
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.setContentsMargins(16, 14, 16, 14)
        column.setSpacing(12)
        column.addWidget(plain_label(purpose, wrap=True))
        column.addLayout(self.body, 1)
        column.addWidget(self.notice)
        column.addWidget(self.buttons)

    def add_button(self, text: str, pressed: Callable[[], object]) -> QPushButton:
        button = self.buttons.addButton(text, QDialogButtonBox.ButtonRole.ResetRole)
        button.setAutoDefault(False)
        button.clicked.connect(lambda: pressed())
        return button

    def add_table(self, columns: list[str], stretched: tuple[int, ...]) -> QTreeWidget:
        table = QTreeWidget()
        table.setRootIsDecorated(False)
        table.setAlternatingRowColors(True)
        table.setAllColumnsShowFocus(True)
        table.setAccessibleName(self.windowTitle())
        table.setHeaderLabels(columns)
        table.header().setStretchLastSection(False)
        for column in range(len(columns)):
            mode = QHeaderView.ResizeMode.Stretch if column in stretched else QHeaderView.ResizeMode.ResizeToContents
            table.header().setSectionResizeMode(column, mode)
        self.body.addWidget(table)
        table.setFocus()
        return table

    def while_open(self, callback: Callable[P, object]) -> Callable[P, object]:
        """For background work, which may end after the dialog has been closed and deleted."""
        return lambda *args, **named: isValid(self) and callback(*args, **named)

    def show_error(self, error: Exception) -> None:
        self.notice.say(describe(error), error=True)


def ask(parent: QWidget, question: str, verb: str, agreed: Callable[[], object]) -> None:
    """Before something that cannot be undone. Enter and Escape both cancel."""
    dialog = Dialog("dialmt", question, Button.Cancel, parent)
    dialog.buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole).setAutoDefault(False)
    dialog.buttons.button(Button.Cancel).setDefault(True)
    dialog.accepted.connect(agreed)
    dialog.open()
