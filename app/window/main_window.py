"""The window: a view between the toolbar and the status bar."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication, QEvent
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QVBoxLayout, QWidget

from .commands import Commands
from .dialogs.dialog import ask
from .files import FileCommands
from .find_bar import FindBar
from .keyboard import ArabicShortcuts
from .menus import Menus
from .messages import describe, sentence
from .status_bar import StatusBar
from .theme import palette, style_sheet
from .views.translate import TranslateView
from .widgets.labels import Notice
from .workbench import Workbench

if TYPE_CHECKING:
    from dialmt_core.engine import Engine


class MainWindow(QMainWindow):
    def __init__(self, engine: "Engine | None" = None) -> None:
        super().__init__()
        self.bench = bench = Workbench(engine, self)
        self.view = TranslateView(bench)
        self.files = FileCommands(bench, self)
        self.commands = Commands(self)
        self.find_bar = FindBar(bench, self.view)
        self.menus = Menus(self)
        self.banner = Notice(closable=True)
        self.status = StatusBar(bench)
        self._shortcuts = ArabicShortcuts(self)
        self._closed = self._may_lose_work = False
        self._lay_out()

        for source in (bench.storage, bench.translator, bench.chores, bench.library.searcher, self.files):
            source.failed.connect(self.show_error)
        bench.document.opened.connect(self._show_session)
        bench.appearance.changed.connect(self._restyle)
        bench.appearance.changed.emit()

    def start(self, file: Path | None = None) -> None:
        """Opens the file, or else the last session, in the background."""
        self.bench.warm_up()
        self.bench.storage.started.connect(self._let_in)
        self.bench.storage.start(resume=file is None)
        if file:
            self.files.open(file)

    def show_error(self, error: BaseException) -> None:
        self.banner.say(describe(error), error=True)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.files.open(Path(next(url for url in event.mimeData().urls() if url.isLocalFile()).toLocalFile()))

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._closed:
            return
        storage = self.bench.storage
        storage.save()
        storage.wait()
        QCoreApplication.sendPostedEvents(storage, QEvent.Type.MetaCall)
        if not storage.saved and self.bench.document.history.count() and not self._may_lose_work:
            event.ignore()
            question = "Your latest changes could not be saved. Cancel and export them, or quit and lose them."
            ask(self, question, "Quit", self._quit_unsaved)
            return
        self._closed = True
        self.view.save_layout()
        self.bench.preferences.setValue("geometry", self.saveGeometry())
        self.bench.close()

    def _quit_unsaved(self) -> None:
        self._may_lose_work = True
        self.close()

    def _lay_out(self) -> None:
        self.setWindowTitle("dialmt")
        self.setAcceptDrops(True)
        self.addToolBar(self.menus.toolbar)
        centre = QWidget()
        column = QVBoxLayout(centre)
        column.setContentsMargins(6, 0, 6, 0)
        column.addWidget(self.banner)
        column.addWidget(self.find_bar)
        column.addWidget(self.view, 1)
        self.setCentralWidget(centre)
        self.setStatusBar(self.status)
        if not self.restoreGeometry(self.bench.preferences.state("geometry")):
            room = self.screen().availableGeometry()
            self.resize(min(room.width(), 1440), min(room.height() - 30, 880))
        # Anything typed before the session has opened would be lost.
        for part in (self.view, self.menus.toolbar, self.menuBar()):
            part.setEnabled(False)

    def _let_in(self) -> None:
        for part in (self.view, self.menus.toolbar, self.menuBar()):
            part.setEnabled(True)
        self.view.take_keyboard()

    def _restyle(self) -> None:
        theme = self.bench.appearance.theme
        QApplication.setPalette(palette(theme))
        self.setStyleSheet(style_sheet(theme))

    def _show_session(self) -> None:
        self.setWindowTitle(f"{self.bench.document.session.name} – dialmt")
        if (file := self.bench.document.file) and file.notices:
            self.banner.say(" ".join(map(sentence, file.notices)))
