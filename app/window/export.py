"""Writes a session as text, a line for each segment, translating what the user has not."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal

from dialmt_core.errors import DialmtError
from dialmt_core.formats.plain import write_text
from dialmt_core.store.records import SegmentState
from dialmt_core.translation import Translation

from .workbench import Workbench


class Export(QObject):
    """Asks for one segment at a time, so that it can be cancelled and the panes stay live."""

    advanced = Signal(int)  # segments done
    finished = Signal()
    failed = Signal(Exception)

    def __init__(self, bench: Workbench, path: Path, *, to_msa: bool) -> None:
        super().__init__(bench)
        self._bench, self._path, self._to_msa = bench, path, to_msa
        self._file = bench.document.session.file
        self._segments = list(bench.document.session.segments)
        self._lines: list[str] = []

    def start(self) -> None:
        if self._file and _is_same_file(self._path, self._file.path):
            self.failed.emit(DialmtError(f"{self._path} is the source file; export under another name"))
        else:
            self._advance()

    def cancel(self) -> None:
        self._bench.translator.cancel(self)

    def _advance(self) -> None:
        while len(self._lines) < len(self._segments):
            segment = self._segments[len(self._lines)]
            if segment.state is not SegmentState.MACHINE and not self._to_msa:
                self._lines.append(segment.translation)
            elif not segment.source.strip():
                self._lines.append(segment.source)
            else:
                self.advanced.emit(len(self._lines))
                self._bench.translator.translate(self._bench.request_for(segment), self._add, self._stop, key=self)
                return
        self._bench.storage.submit(self._write, lambda _: self.finished.emit(), self.failed.emit)

    def _add(self, translation: Translation) -> None:
        self._lines.append(translation.msa if self._to_msa else translation.english)
        self._advance()

    def _stop(self, error: Exception) -> None:
        if isinstance(error, DialmtError):
            error = DialmtError(f"nothing was exported, because of segment {len(self._lines) + 1}: {error}")
        self.failed.emit(error)

    def _write(self) -> None:
        if self._file:
            write_text(self._path, (line.replace("\n", " ") for line in self._lines), self._file.newline)
        else:
            write_text(self._path, self._lines)


def _is_same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return False
