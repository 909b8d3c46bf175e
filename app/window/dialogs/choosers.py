"""Asks for a file to read or to write."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from ..preferences import Preferences

Chosen = Callable[[Path], object]


def choose_to_read(
    preferences: Preferences, parent: QWidget, title: str, suffixes: Sequence[str], chosen: Chosen
) -> None:
    filters = f"Supported files ({' '.join(f'*{suffix}' for suffix in suffixes)});;All files (*)"
    dialog = QFileDialog(parent, title, preferences.text("folder"), filters)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    _open(dialog, chosen)


def choose_to_write(parent: QWidget, title: str, proposed: Path, suffixes: Sequence[str], chosen: Chosen) -> None:
    filters = {f"{suffix[1:].upper()} (*{suffix})": suffix[1:] for suffix in suffixes}
    dialog = QFileDialog(parent, title, str(proposed.parent), ";;".join(filters))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(proposed.suffix[1:])
    dialog.filterSelected.connect(lambda name: dialog.setDefaultSuffix(filters.get(name, "")))
    dialog.selectFile(proposed.name)
    _open(dialog, chosen)


def _open(dialog: QFileDialog, chosen: Chosen) -> None:
    dialog.fileSelected.connect(lambda name: chosen(Path(name)))
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()
