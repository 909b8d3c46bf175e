"""Starts the workbench."""

import signal
import sys
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from .appearance import application_icon
from .main_window import MainWindow


def run(file: Path | None) -> int:
    """Opens the window, on `file` or else the last session, and returns the exit status when it is closed."""
    application = create_application()
    # Python's own handler would wait for the next event.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # While a worker runs, the interface gives up the interpreter at many calls into Qt, and waits this long each time.
    sys.setswitchinterval(0.0005)
    window = MainWindow()
    sys.excepthook = lambda _kind, error, _traceback: window.show_error(error)
    window.show()
    QTimer.singleShot(0, lambda: window.start(file))
    return application.exec()


def create_application() -> QApplication:
    application = QApplication.instance() or QApplication(["dialmt"])
    assert isinstance(application, QApplication)
    application.setApplicationName("dialmt")
    application.setDesktopFileName("dialmt")
    application.setStyle("Fusion")  # the one style that follows our palette on every system
    application.setWindowIcon(application_icon())
    return application
