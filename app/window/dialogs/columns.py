"""Asks which column of a table to translate, and where the English goes."""

from PySide6.QtWidgets import QComboBox, QFormLayout, QTreeWidgetItem, QWidget

from dialmt_core.formats.document import Document as FileDocument
from dialmt_core.formats.grid import column_index, column_letter
from dialmt_core.formats.segments import Column, ReadOptions

from ..appearance import Appearance
from .dialog import Button, Dialog


class ColumnsDialog(Dialog):
    def __init__(self, file: FileDocument, appearance: Appearance, parent: QWidget) -> None:
        purpose = f"Choose the column of {file.name} to translate."
        if len({column.sheet for column in file.columns}) > 1:
            purpose += " As it stands, every sheet with Arabic is translated; another choice takes only its own sheet."
        super().__init__("Choose the column", purpose, Button.Open | Button.Cancel, parent)
        self._columns = file.columns
        self.table = self.add_table(["Column", "Heading", "First cell"], stretched=(2,))
        self.table.setMinimumSize(640, 220)
        for column in self._columns:
            name = f"{column.sheet}!{column.letter}" if column.sheet else column.letter
            item = QTreeWidgetItem(self.table, [name, _short(column.heading), _short(column.sample)])
            item.setFont(2, appearance.latin(1.2))
        self.target = QComboBox()
        form = QFormLayout()
        form.addRow("Put the &English", self.target)
        self.body.addLayout(form)
        self.table.currentItemChanged.connect(self._offer_targets)
        self.table.itemDoubleClicked.connect(self.accept)
        guess = next((row for row, column in enumerate(self._columns) if column.is_source), 0)
        self.table.setCurrentIndex(self.table.model().index(guess, 0))
        self._guess = self._options()

    @property
    def choice(self) -> ReadOptions | None:
        """None if the user has kept what was proposed."""
        return None if (options := self._options()) == self._guess else options

    @property
    def _source(self) -> Column:
        return self._columns[self.table.currentIndex().row()]

    def _options(self) -> ReadOptions:
        return ReadOptions(None, self._source.sheet or None, self._source.letter, self.target.currentData())

    def _offer_targets(self) -> None:
        own = [column for column in self._columns if column.sheet == self._source.sheet]
        new = column_letter(max(column_index(column.letter) for column in own) + 1)
        self.target.clear()
        self.target.addItem("in place of the source", "")
        self.target.addItem(f"in a new column, {new}", new)
        for column in own:
            if column != self._source:
                self.target.addItem(f"in column {column.letter}  {_short(column.heading)}", column.letter)
                if column.is_target and not column.is_source:
                    self.target.setCurrentIndex(self.target.count() - 1)


def _short(text: str) -> str:
    return " ".join(text[:100].split())
