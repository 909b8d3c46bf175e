"""The window: a view between the toolbar and the status bar."""

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication, QEvent, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QVBoxLayout, QWidget

from dialmt_core.store.records import SegmentState

from . import links
from .dialogs.dialog import ask
from .dialogs.rule import RuleDialog
from .files import FileCommands
from .menus import Menus
from .messages import describe
from .theme import palette, style_sheet
from .views.translate import TranslateView
from .widgets.labels import Notice, plain_label
from .workbench import Workbench

if TYPE_CHECKING:
    from dialmt_core.engine import Engine


class MainWindow(QMainWindow):
    def __init__(self, engine: "Engine | None" = None) -> None:
        super().__init__()
        self.bench = bench = Workbench(engine, self)
        self.view = TranslateView(bench)
        self.files = FileCommands(bench, self)
        self.menus = Menus(self)
        self.banner = Notice(closable=True)
        self.activity, self.progress, self.saving = plain_label(), plain_label(), plain_label()
        self._closed = self._may_lose_work = False
        self._lay_out()

        self._counting = QTimer(self, singleShot=True, interval=200)
        self._counting.timeout.connect(self._show_progress)
        for failed in (bench.storage.failed, bench.translator.failed, self.files.failed):
            failed.connect(self.show_error)
        self.files.exported.connect(lambda path: self.statusBar().showMessage(f"Exported {path}", 8000))
        bench.document.opened.connect(self._show_session)
        bench.document.edited.connect(lambda: self._counting.start())
        bench.storage.saving_changed.connect(self._show_saving)
        bench.pending_changed.connect(self._show_activity)
        bench.rule_wanted.connect(self.ask_for_rule)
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

    def ask_for_rule(self, words: str = "") -> None:
        """For `words`, or else for the picked ones."""
        translation, picked, msa = self.bench.current, self.bench.picked, ""
        if not words and translation and picked:
            words = picked.of(translation.source)
            inside = [arc for arc in links.best_path(translation) if picked.start <= arc.start < arc.end <= picked.end]
            msa = " ".join(arc.msa for arc in inside)
        RuleDialog(self.bench, self, words, msa).open()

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
        column.addWidget(self.view, 1)
        self.setCentralWidget(centre)
        self.statusBar().setSizeGripEnabled(False)
        self.statusBar().addWidget(self.activity)
        self.statusBar().addPermanentWidget(self.progress)
        self.statusBar().addPermanentWidget(self.saving)
        if not self.restoreGeometry(self.bench.preferences.state("geometry")):
            room = self.screen().availableGeometry()
            self.resize(min(room.width(), 1440), min(room.height() - 30, 880))
        # Anything typed before the session has opened would be lost.
        for part in (self.view, self.menus.toolbar, self.menuBar()):
            part.setEnabled(False)

    def _let_in(self) -> None:
        for part in (self.view, self.menus.toolbar, self.menuBar()):
            part.setEnabled(True)
        self.view.source.setFocus()
        self._show_saving()

    def _restyle(self) -> None:
        theme = self.bench.appearance.theme
        QApplication.setPalette(palette(theme))
        self.setStyleSheet(style_sheet(theme))

    def _show_session(self) -> None:
        self.setWindowTitle(f"{self.bench.document.session.name} – dialmt")
        self._show_progress()

    def _show_progress(self) -> None:
        states = Counter(each.state for each in self.bench.document.session.segments if each.source.strip())
        self.progress.setText(f"{states[SegmentState.CONFIRMED]:,} of {states.total():,} confirmed")

    def _show_saving(self) -> None:
        self.saving.setText("Saved as you type" if self.bench.storage.saved else "Not saved")

    def _show_activity(self) -> None:
        work = "Translating…" if self.bench.translator.loaded else "Loading the models…"
        self.activity.setText(work if self.bench.pending else "")
