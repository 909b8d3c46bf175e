"""The commands that open and export files."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QFileDialog, QProgressDialog, QWidget

from dialmt_core.formats.plain import AmbiguousEncodingError

from .dialogs.encoding import EncodingDialog
from .export import Export
from .workbench import Workbench

_FILTERS = "Text files (*.txt *.text);;All files (*)"


class FileCommands(QObject):
    failed = Signal(Exception)
    exported = Signal(Path)

    def __init__(self, bench: Workbench, window: QWidget) -> None:
        super().__init__(window)
        self._bench, self._window = bench, window

    def ask_to_open(self) -> None:
        dialog = self._file_dialog("Open a text file")
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        dialog.fileSelected.connect(lambda name: self.open(Path(name)))
        dialog.open()

    def open(self, path: Path, encoding: str | None = None) -> None:
        self._bench.preferences.setValue("folder", str(path.absolute().parent))
        self._bench.storage.open_file(path, encoding, partial(self._not_opened, path))

    def ask_to_export(self, *, to_msa: bool = False) -> None:
        session = self._bench.document.session
        dialog = self._file_dialog("Export the MSA" if to_msa else "Export the English")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("txt")
        if session.file:
            dialog.setDirectory(str(session.file.path.parent))
        dialog.selectFile(f"{Path(session.name).stem}.{'msa' if to_msa else 'en'}.txt")
        dialog.fileSelected.connect(lambda name: self._export(Path(name), to_msa))
        dialog.open()

    def _file_dialog(self, title: str) -> QFileDialog:
        dialog = QFileDialog(self._window, title, self._bench.preferences.text("folder"), _FILTERS)
        dialog.finished.connect(dialog.deleteLater)
        return dialog

    def _not_opened(self, path: Path, error: Exception) -> None:
        if isinstance(error, AmbiguousEncodingError):
            dialog = EncodingDialog(path.name, error.candidates, self._bench.appearance, self._window)
            dialog.accepted.connect(lambda: self.open(path, dialog.encoding))
            dialog.open()
        else:
            self.failed.emit(error)

    def _export(self, path: Path, to_msa: bool) -> None:
        export = Export(self._bench, path, to_msa=to_msa)
        count = len(self._bench.document.session.segments)
        progress = QProgressDialog("Translating the segments…", "Cancel", 0, count, self._window, minimumDuration=400)
        progress.setWindowTitle("Export")
        progress.setWindowModality(Qt.WindowModality.WindowModal)
        # A modal progress dialog runs the event loop inside setValue, which must not happen inside the export.
        export.advanced.connect(progress.setValue, Qt.ConnectionType.QueuedConnection)
        progress.canceled.connect(export.cancel)
        for signal in (export.finished, export.failed, progress.canceled):
            signal.connect(progress.deleteLater)
        export.finished.connect(lambda: self.exported.emit(path))
        export.failed.connect(self.failed)
        export.start()
