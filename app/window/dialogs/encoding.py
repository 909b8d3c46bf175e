"""Asks which reading of a file's bytes is the right one."""

from collections.abc import Mapping

from PySide6.QtWidgets import QTreeWidgetItem, QWidget

from ..appearance import Appearance
from .dialog import Button, Dialog

_NAMES = {
    "cp1256": "Arabic (Windows-1256)",
    "iso-8859-6": "Arabic (ISO-8859-6)",
    "cp720": "Arabic (DOS 720)",
    "cp1252": "Western (Windows-1252)",
}


class EncodingDialog(Dialog):
    def __init__(self, name: str, previews: Mapping[str, str], appearance: Appearance, parent: QWidget) -> None:
        purpose = f"{name} does not say how it is encoded. Choose the line that reads correctly."
        super().__init__("Choose the encoding", purpose, Button.Open | Button.Cancel, parent)
        self._encodings = list(previews)
        self.table = self.add_table(["Encoding", "Text"], stretched=(1,))
        for encoding, preview in previews.items():
            item = QTreeWidgetItem(self.table, [_NAMES.get(encoding, encoding), preview])
            item.setFont(1, appearance.arabic(1.6))
        self.table.setCurrentIndex(self.table.model().index(0, 0))
        self.table.itemDoubleClicked.connect(self.accept)

    @property
    def encoding(self) -> str:
        return self._encodings[self.table.currentIndex().row()]
