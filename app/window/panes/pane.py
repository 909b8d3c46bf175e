"""What every pane has: a title bar to drag it by, and a subscription to the workbench."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QDockWidget, QFrame, QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from ..widgets.labels import ShrinkingLabel, plain_label, text_button
from ..workbench import Workbench


class Pane(QDockWidget):
    key = ""  # the shortcut that enters it; the first nine panes of a view have Alt and their number

    def __init__(self, title: str, bench: Workbench) -> None:
        super().__init__(title)
        self.setObjectName(type(self).__name__)  # its place is saved under this name
        self.bench = bench
        self.note = ShrinkingLabel()
        self._close = QToolButton()
        self._close.setToolTip("Hide this pane. The View menu brings it back.")
        self._close.setAccessibleName(f"Hide {title}")
        self._close.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._close.setIconSize(QSize(10, 10))
        self._close.clicked.connect(self.close)

        self._title_bar = QFrame()
        self._title_bar.setObjectName("paneTitle")
        self._name = plain_label(title, "paneName")
        self._title_row = QHBoxLayout(self._title_bar)
        self._title_row.setContentsMargins(10, 4, 4, 0)
        self._title_row.setSpacing(2)
        self._title_row.addWidget(self._name)
        self._title_row.addSpacing(8)
        self._title_row.addWidget(self.note, 1)
        self._title_row.addWidget(self._close)
        self._title_row.addStrut(self.fontMetrics().height() + 7)
        self.setTitleBarWidget(self._title_bar)

        body = QFrame()
        body.setObjectName("paneBody")
        self.body = QVBoxLayout(body)
        self.body.setContentsMargins(5, 0, 5, 4)
        self.body.setSpacing(2)
        self.setWidget(body)

        bench.translated.connect(self.refresh)
        bench.picked_changed.connect(self.show_picked)
        bench.appearance.changed.connect(self.restyle)

    def set_content(self, widget: QWidget) -> None:
        self.body.addWidget(widget, 1)
        self.setFocusProxy(widget)

    def add_button(self, text: str, tip: str, pressed: Callable[[], object]) -> QToolButton:
        button = text_button(text, tip)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.clicked.connect(lambda: pressed())
        self.add_to_title(button)
        return button

    def add_to_title(self, widget: QWidget) -> None:
        self._title_row.insertWidget(self._title_row.indexOf(self._close), widget)

    def enter(self) -> None:
        """Brings the pane into sight and gives it the keyboard."""
        self.show()
        self.raise_()
        self.activateWindow()
        self.setFocus()

    def set_active(self, active: bool) -> None:
        """Marks the title of the pane that has the keyboard."""
        self._title_bar.setProperty("active", active)
        self.style().unpolish(self._name)
        self.style().polish(self._name)
        self._name.update()

    def restyle(self) -> None:
        self._close.setIcon(self.bench.appearance.icon("close"))
        self.refresh()

    def refresh(self) -> None:
        self.show_translation()
        self.show_picked()

    def show_translation(self) -> None:
        """Called when the workbench has another translation, or none."""

    def show_picked(self) -> None:
        """Called after that, and whenever other words are picked."""
