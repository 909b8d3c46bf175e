"""The commands that open and export files."""

import json
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QProgressDialog, QWidget

from dialmt_core.formats.bilingual import BILINGUAL_SUFFIXES
from dialmt_core.formats.opening import SUFFIXES
from dialmt_core.formats.plain import AmbiguousEncodingError
from dialmt_core.formats.segments import ReadOptions
from dialmt_core.store.records import SegmentState

from .dialogs.choosers import choose_to_read, choose_to_write
from .dialogs.columns import ColumnsDialog
from .dialogs.encoding import EncodingDialog
from .export import Content, Export
from .sessions import Opened
from .workbench import Workbench

_RECENT = 10
_TITLES = {Content.ENGLISH: "the English", Content.MSA: "the MSA", Content.BILINGUAL: "a bilingual table"}


class FileCommands(QObject):
    failed = Signal(Exception)

    def __init__(self, bench: Workbench, window: QWidget) -> None:
        super().__init__(window)
        self._bench, self._window = bench, window

    @property
    def recent(self) -> list[Path]:
        try:
            return [Path(name) for name in json.loads(self._bench.preferences.text("recent"))]
        except (TypeError, ValueError):
            return []

    def ask_to_open(self) -> None:
        choose_to_read(self._bench.preferences, self._window, "Open a file", SUFFIXES, self.open)

    def open(self, path: Path, options: ReadOptions | None = None, *, columns_chosen: bool = False) -> None:
        self._bench.preferences.setValue("folder", str(path.absolute().parent))
        self._bench.said.emit(f"Opening {path.name}…")
        read = self._take if columns_chosen else self._offer_columns
        self._bench.storage.read_file(path, options, read, partial(self._not_opened, path))

    def ask_for_columns(self) -> None:
        """Other columns of the open table make another session."""
        self._offer_columns((self._bench.document.session, self._bench.document.file), always=True)

    def ask_to_export(self, content: Content = Content.ENGLISH) -> None:
        session = self._bench.document.session
        name = session.file.path if session.file else Path(self._bench.preferences.text("folder"), session.name)
        suffixes = list(dict.fromkeys([name.suffix or ".txt", ".txt"]))
        suffixes = list(BILINGUAL_SUFFIXES) if content is Content.BILINGUAL else suffixes
        proposed = name.with_name(f"{name.stem.removesuffix('.ar')}.{content.value}{suffixes[0]}")
        title = f"Export {_TITLES[content]}"
        choose_to_write(self._window, title, proposed, suffixes, partial(self.export, content=content))

    def export(self, path: Path, content: Content = Content.ENGLISH) -> None:
        export = Export(self._bench, path, content)
        count = len(self._bench.document.session.segments)
        progress = QProgressDialog("Translating the segments…", "Cancel", 0, count, self._window, minimumDuration=400)
        progress.setWindowTitle("Export")
        progress.setWindowModality(Qt.WindowModality.WindowModal)
        # A modal progress dialog runs the event loop inside setValue, which must not happen inside the export.
        export.advanced.connect(progress.setValue, Qt.ConnectionType.QueuedConnection)
        progress.canceled.connect(export.cancel)
        for signal in (export.finished, export.failed, progress.canceled):
            signal.connect(progress.deleteLater)
        states = self._bench.document.progress.segments
        left = 0 if content is Content.MSA else states.total() - states[SegmentState.CONFIRMED]
        news = f"Exported {path}" + (f", with {left:,} of {states.total():,} segments unconfirmed" if left else "")
        export.finished.connect(lambda: self._bench.said.emit(news))
        export.failed.connect(self.failed)
        export.start()

    def _offer_columns(self, opened: Opened, *, always: bool = False) -> None:
        session, file = opened
        if not (file and session.file and len(file.columns) > (not always) and (always or session.id is None)):
            self._take(opened)
            return
        path, dialog = session.file.path, ColumnsDialog(file, self._bench.appearance, self._window)

        def chosen() -> None:
            if choice := dialog.choice:
                self.open(path, replace(choice, encoding=file.options.encoding), columns_chosen=True)
            elif not always:
                self._take(opened)

        self._bench.said.emit("")
        dialog.accepted.connect(chosen)
        dialog.open()

    def _take(self, opened: Opened) -> None:
        self._bench.said.emit("")
        if file := opened[0].file:
            recent = list(dict.fromkeys([file.path, *self.recent]))[:_RECENT]
            self._bench.preferences.setValue("recent", json.dumps(list(map(str, recent))))
        self._bench.storage.take(opened)

    def _not_opened(self, path: Path, error: Exception) -> None:
        self._bench.said.emit("")
        if isinstance(error, AmbiguousEncodingError):
            dialog = EncodingDialog(path.name, error.candidates, self._bench.appearance, self._window)
            dialog.accepted.connect(lambda: self.open(path, ReadOptions(dialog.encoding)))
            dialog.open()
        else:
            self.failed.emit(error)
