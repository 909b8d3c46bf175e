"""A table of what the store holds, to search, switch off, delete, import and export."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt, Signal
from PySide6.QtWidgets import QHeaderView, QLineEdit, QTableView, QWidget

from dialmt_core.formats.plain import AmbiguousEncodingError
from dialmt_core.postedit.matching import match_key
from dialmt_core.store.records import Change

from ..appearance import Appearance
from ..widgets.labels import plain_label
from ..widgets.markup import right_to_left
from ..widgets.rows import Index
from ..workbench import Workbench
from .choosers import choose_to_read, choose_to_write
from .dialog import Button, Dialog, ask
from .encoding import EncodingDialog

if TYPE_CHECKING:
    from dialmt_core.postedit.exchange import Imported
    from dialmt_core.store.store import Store

_ROOT = QModelIndex()
_Role = Qt.ItemDataRole
_PREVIEW = 200  # characters


@dataclass(frozen=True, slots=True)
class Entry:
    id: int
    source: str
    english: str
    about: str
    enabled: bool | None = None  # None if it cannot be switched off


class EntriesDialog(Dialog):
    """A subclass says how its entries are read and changed. Those methods run on the store's thread."""

    about: ClassVar[str]  # the heading of the last column
    file_name: ClassVar[str]
    suffixes: ClassVar[tuple[str, ...]]

    def __init__(self, title: str, purpose: str, bench: Workbench, parent: QWidget) -> None:
        super().__init__(title, purpose, Button.Close, parent)
        self.bench = bench
        self.query = QLineEdit(placeholderText="Search", clearButtonEnabled=True)
        self.query.setAccessibleName("Search")
        self.model = _Entries(self.about, bench.appearance, self)
        self.table = QTableView(showGrid=False, wordWrap=False)
        self.table.setAlternatingRowColors(True)
        self.table.setAccessibleName(title)
        self.table.setModel(self.model)
        self.table.setTabKeyNavigation(False)
        self.table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.table.setMinimumSize(760, 340)
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(round(self.fontMetrics().height() * 1.9))
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.horizontalHeader().setHighlightSections(False)
        self.count = plain_label(style="muted")
        for widget in (self.query, self.table, self.count):
            self.body.addWidget(widget)
        self.delete = self.add_button("&Delete…", self._ask_to_delete)
        self.add_button("&Import…", self._ask_to_import)
        self.add_button("E&xport…", self._ask_to_export)
        self._all: list[Entry] = []
        self.query.textChanged.connect(self._narrow)
        self.model.switched.connect(lambda id_, on: self._change(lambda store: self.enable(store, [id_], on)))
        self.table.setFocus()
        self.load()

    def entries(self, store: "Store") -> list[Entry]:
        raise NotImplementedError

    def enable(self, store: "Store", ids: list[int], enabled: bool) -> Change | None:
        raise NotImplementedError

    def remove(self, store: "Store", ids: list[int]) -> Change | None:
        raise NotImplementedError

    def read(self, store: "Store", path: Path, encoding: str | None) -> "Imported":
        raise NotImplementedError

    def write(self, store: "Store", path: Path) -> int:
        raise NotImplementedError

    @property
    def selected(self) -> list[Entry]:
        selection = self.table.selectionModel().selection()
        ranges = map(selection.at, range(selection.count()))
        return [entry for each in ranges for entry in self.model.entries[each.top() : each.bottom() + 1]]

    def load(self) -> None:
        self.bench.storage.run(self.entries, self.while_open(self._take), self.while_open(self.show_error))

    def import_file(self, path: Path, encoding: str | None = None) -> None:
        def done(imported: "Imported") -> None:
            self.bench.library.change(lambda _: imported.change, self.while_open(self.load))
            self.bench.storage.change_rules(lambda _: None, lambda: None, self.bench.storage.failed.emit)
            skipped = f" Passed over as already there or incomplete: {imported.skipped:,}." * bool(imported.skipped)
            self.while_open(self.notice.say)(f"Added {imported.added:,} from {path.name}.{skipped}")

        self.notice.say(f"Reading {path.name}…")
        refused = self.while_open(partial(self._not_imported, path))
        self.bench.storage.run(lambda store: self.read(store, path, encoding), done, refused)

    def export_file(self, path: Path) -> None:
        done = self.while_open(lambda count: self.notice.say(f"Exported {count:,} to {path}."))
        self.bench.storage.run(lambda store: self.write(store, path), done, self.while_open(self.show_error))

    def _take(self, entries: list[Entry]) -> None:
        self._all = entries[::-1]
        self._narrow()

    def _narrow(self) -> None:
        entries, words = self._all, match_key(self.query.text())

        def found() -> list[Entry]:
            if words.isascii():
                return [each for each in entries if words in f"{each.english} {each.about}".lower()]
            return [each for each in entries if words in match_key(each.source.replace("+ ", "").replace(" +", ""))]

        self.bench.chores.submit(found, self.while_open(self._show), key=self.file_name)

    def _show(self, entries: list[Entry]) -> None:
        row = self.table.currentIndex().row()
        self.model.show(entries)
        self.table.setCurrentIndex(self.model.index(max(0, min(row, len(entries) - 1)), 0))
        self.delete.setEnabled(bool(entries))
        self.count.setText(f"{len(entries):,} of {len(self._all):,}, the newest first")

    def _change(self, work: Callable[["Store"], Change | None]) -> None:
        self.bench.library.change(work, self.while_open(self.load), self.while_open(self.show_error))

    def _ask_to_delete(self) -> None:
        if ids := [entry.id for entry in self.selected]:
            question = f"Delete {'this entry' if len(ids) == 1 else f'{len(ids):,} entries'}? This cannot be undone."
            ask(self, question, "Delete", lambda: self._change(lambda store: self.remove(store, ids)))

    def _ask_to_import(self) -> None:
        choose_to_read(self.bench.preferences, self, "Import", self.suffixes, self.import_file)

    def _ask_to_export(self) -> None:
        proposed = Path(self.bench.preferences.text("folder"), self.file_name + self.suffixes[0])
        choose_to_write(self, "Export", proposed, self.suffixes, self.export_file)

    def _not_imported(self, path: Path, error: Exception) -> None:
        if isinstance(error, AmbiguousEncodingError):
            dialog = EncodingDialog(path.name, error.candidates, self.bench.appearance, self)
            dialog.accepted.connect(lambda: self.import_file(path, dialog.encoding))
            dialog.open()
            self.notice.say("")
        else:
            self.show_error(error)


class _Entries(QAbstractTableModel):
    switched = Signal(int, bool)

    def __init__(self, about: str, appearance: Appearance, parent: QWidget) -> None:
        super().__init__(parent)
        self.entries: Sequence[Entry] = ()
        self._headings, self._arabic = ("Arabic", "English", about), appearance.arabic(1.4)

    def show(self, entries: Sequence[Entry]) -> None:
        self.beginResetModel()
        self.entries = entries
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.entries)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self._headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        return (
            self._headings[section] if role == _Role.DisplayRole and orientation == Qt.Orientation.Horizontal else None
        )

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsUserCheckable

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        entry, column = self.entries[index.row()], index.column()
        if role == _Role.DisplayRole:
            text = " ".join((entry.source, entry.english, entry.about)[column][:_PREVIEW].split())
            return text if column else right_to_left(text)
        if role == _Role.CheckStateRole and not column and entry.enabled is not None:
            return Qt.CheckState.Checked if entry.enabled else Qt.CheckState.Unchecked
        if role == _Role.TextAlignmentRole and not column:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return self._arabic if role == _Role.FontRole and not column else None

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        entry = self.entries[index.row()]
        self.switched.emit(entry.id, not entry.enabled)
        return True
