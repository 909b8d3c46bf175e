"""The glossary, the translation memory and the learned phrases."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from dialmt_core.formats.glossary import GLOSSARY_SUFFIXES
from dialmt_core.postedit import exchange
from dialmt_core.store.records import Change, Term

from ..workbench import Workbench
from .entries import EntriesDialog, Entry
from .rules import RulesDialog
from .term import TermDialog

if TYPE_CHECKING:
    from dialmt_core.store.store import Store


class GlossaryDialog(EntriesDialog):
    about, file_name, suffixes = "Note", "glossary", GLOSSARY_SUFFIXES

    def __init__(self, bench: Workbench, parent: QWidget) -> None:
        purpose = (
            "Every system must use these terms, and the checks warn where you do not. Untick one to switch it off."
        )
        super().__init__("Glossary", purpose, bench, parent)
        self.add = self.add_button("&Add…", lambda: self._edit(Term("", "")))
        self.add_button("&Edit…", self._edit_selected)
        self.table.doubleClicked.connect(self._edit_selected)

    def entries(self, store: "Store") -> list[Entry]:
        return [Entry(term.id, term.source, term.english, term.note, term.enabled) for term in store.glossary.terms()]

    def enable(self, store: "Store", ids: list[int], enabled: bool) -> None:
        store.glossary.enable(ids, enabled)

    def remove(self, store: "Store", ids: list[int]) -> None:
        store.glossary.delete(ids)

    def read(self, store: "Store", path: Path, encoding: str | None) -> exchange.Imported:
        return exchange.import_glossary(store, path, encoding)

    def write(self, store: "Store", path: Path) -> int:
        return exchange.export_glossary(store, path)

    def _edit_selected(self) -> None:
        for entry in self.selected[:1]:
            self._edit(Term(entry.source, entry.english, entry.about, bool(entry.enabled), entry.id))

    def _edit(self, term: Term) -> None:
        dialog = TermDialog(self.bench, self, term)
        dialog.accepted.connect(self.load)
        dialog.open()


class MemoryDialog(EntriesDialog):
    about, file_name, suffixes = "From", "memory", (".tmx",)

    def __init__(self, bench: Workbench, parent: QWidget) -> None:
        purpose = (
            "The segments that you have confirmed or imported. Deleting one takes back the phrases that it taught."
        )
        super().__init__("Translation memory", purpose, bench, parent)

    def entries(self, store: "Store") -> list[Entry]:
        return [Entry(unit.id, unit.source, unit.english, unit.origin) for unit in store.memory.units()]

    def remove(self, store: "Store", ids: list[int]) -> Change:
        return store.memory.delete(ids)

    def read(self, store: "Store", path: Path, encoding: str | None) -> exchange.Imported:
        return exchange.import_tmx(store, path)

    def write(self, store: "Store", path: Path) -> int:
        return exchange.export_tmx(store, path)


class LearnedDialog(EntriesDialog):
    about, file_name, suffixes = "Taught by", "learned", (".json",)

    def __init__(self, bench: Workbench, parent: QWidget) -> None:
        purpose = (
            "The phrases that your confirmed segments have taught. One that you untick stays off, even if it is taught "
            "again. An export holds your rules too."
        )
        super().__init__("What dialmt has learned", purpose, bench, parent)
        self.add_button("Your &rules…", lambda: RulesDialog(bench, self).open())

    def entries(self, store: "Store") -> list[Entry]:
        return [
            Entry(each.id, each.source, each.english or "(left out)", about, each.enabled)
            for each in store.phrases.all()
            for about in [f"{each.count:,} segment{'s' * (each.count != 1)}{', as a correction' * each.corrected}"]
        ]

    def enable(self, store: "Store", ids: list[int], enabled: bool) -> Change:
        return Change(phrases=tuple(store.phrases.enable(ids, enabled)))

    def remove(self, store: "Store", ids: list[int]) -> Change:
        return Change(phrases=tuple(store.phrases.delete(ids)))

    def read(self, store: "Store", path: Path, encoding: str | None) -> exchange.Imported:
        return exchange.import_learned(store, path)

    def write(self, store: "Store", path: Path) -> int:
        return exchange.export_learned(store, path)
