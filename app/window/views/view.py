"""A set of panes that dock, and remember their places."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QWidget
from shiboken6 import isValid

from ..panes.pane import Pane
from ..workbench import Workbench

_LAYOUT_VERSION = 2  # raise it to discard the layouts that users have saved


class View(QMainWindow):
    def __init__(self, name: str, bench: Workbench, panes: list[Pane]) -> None:
        super().__init__(dockNestingEnabled=True)
        self.setWindowFlags(Qt.WindowType.Widget)
        self.panes = panes
        self._bench, self._key = bench, f"layouts/{name}"
        self._placed = False
        self.arrange()
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._mark_active)

    def arrange(self) -> None:
        """Docks each pane in its first place."""
        raise NotImplementedError

    def share_room(self) -> None:
        """Gives the panes their first sizes."""
        raise NotImplementedError

    def reset_layout(self) -> None:
        for pane in self.panes:
            pane.setFloating(False)
            self.removeDockWidget(pane)
        self.arrange()
        self.share_room()

    def save_layout(self) -> None:
        if self._placed:
            self._bench.preferences.setValue(self._key, self.saveState(_LAYOUT_VERSION))

    def showEvent(self, event: QShowEvent) -> None:
        # Only now is the view's size known.
        if not self._placed:
            self._placed = True
            if not self.restoreState(self._bench.preferences.state(self._key), _LAYOUT_VERSION):
                self.share_room()

    def _mark_active(self, old: QWidget | None, new: QWidget | None) -> None:
        for pane in filter(isValid, self.panes):  # the focus also moves while the window is being destroyed
            if any(widget and pane.isAncestorOf(widget) for widget in (old, new)):
                pane.set_active(new is not None and pane.isAncestorOf(new))
