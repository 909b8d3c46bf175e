"""Asks for the files in which to find spelling variants or dialect–MSA pairs."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QFileDialog, QGridLayout, QLabel, QLineEdit, QPushButton, QWidget

from dialmt_core.dialects.groups import MSA
from dialmt_core.formats.plain import read_text
from dialmt_core.lexicon.proposals import Proposal

from ..workbench import Workbench
from .dialog import Button, Dialog

Report = Callable[[str], None]
Search = Callable[[Report], list[Proposal]]

_SPELLINGS = (
    "Finds the words that a text spells in more than one way. It needs 5,000 words or more. "
    "An English translation, line for line, is further evidence."
)
_PAIRS = (
    "Proposes MSA for the frequent words of a dialect text, by the company that they keep. Each text needs "
    "5,000 words or more, and they need not be translations of each other."
)


def choose_file(bench: Workbench, parent: QWidget, title: str, filters: str, chosen: Callable[[Path], object]) -> None:
    dialog = QFileDialog(parent, title, bench.preferences.text("folder"), f"{filters};;All files (*)")
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    dialog.finished.connect(dialog.deleteLater)
    dialog.fileSelected.connect(lambda name: bench.preferences.setValue("folder", str(Path(name).parent)))
    dialog.fileSelected.connect(lambda name: chosen(Path(name)))
    dialog.open()


class _SearchDialog(Dialog):
    chosen = Signal(str, object)  # a name for the result, and the Search

    def __init__(self, bench: Workbench, parent: QWidget, title: str, purpose: str) -> None:
        super().__init__(title, purpose, Button.Ok | Button.Cancel, parent)
        self.buttons.button(Button.Ok).setText("Start")
        self._bench, self._form = bench, QGridLayout()
        self.body.addLayout(self._form)

    def _add_row(self, text: str, field: QWidget) -> int:
        row, label = self._form.rowCount(), QLabel(text)
        label.setBuddy(field)
        self._form.addWidget(label, row, 0)
        self._form.addWidget(field, row, 1)
        return row

    def _add_file(self, text: str, hint: str = "", filters: str = "Text files (*.txt *.text)") -> QLineEdit:
        field, browse = QLineEdit(placeholderText=hint), QPushButton("Browse…", autoDefault=False)
        title = text.replace("&", "")
        browse.setAccessibleName(f"Browse for the {title}")
        browse.clicked.connect(lambda: choose_file(self._bench, self, title, filters, lambda p: field.setText(str(p))))
        self._form.addWidget(browse, self._add_row(text, field), 2)
        return field

    def _start(self, needed: list[QLineEdit], kind: str, search: Search) -> None:
        if empty := next((field for field in needed if not _path(field)), None):
            self.notice.say("Choose a file for each text that is not optional.", error=True)
            empty.setFocus()
        else:
            self.chosen.emit(f"{Path(needed[0].text()).stem[:60]}-{kind}", search)
            super().accept()


class SpellingsDialog(_SearchDialog):
    def __init__(self, bench: Workbench, parent: QWidget) -> None:
        super().__init__(bench, parent, "Find spellings", _SPELLINGS)
        self.text, self.english = self._add_file("&Text"), self._add_file("&English", "optional")
        self.text.setFocus()

    def accept(self) -> None:
        text, english = Path(self.text.text().strip()), _path(self.english)

        def search(report: Report) -> list[Proposal]:
            from dialmt_core.lexicon.corpus import read_corpus
            from dialmt_core.lexicon.homogenize import find_variants

            translation = read_text(english).lines if english else None
            corpus = read_corpus(read_text(text).lines, str(text), "homogenising", report, translation)
            return find_variants(corpus, report=report)

        self._start([self.text], "spellings", search)


class PairsDialog(_SearchDialog):
    def __init__(self, bench: Workbench, parent: QWidget) -> None:
        super().__init__(bench, parent, "Find MSA for words", _PAIRS)
        self.dialect, self.msa = self._add_file("&Dialect text"), self._add_file("&MSA text")
        self.group = QComboBox()
        self.group.addItem("None: only the words that the texts share", None)
        for code, name in bench.dialects.items():
            if code != MSA:
                self.group.addItem(name, code)
        self.group.setCurrentIndex(max(self.group.findData(bench.document.session.dialect), 0))
        self._add_row("&Seed lexicon", self.group)
        self.lexicon = self._add_file("&Your pairs", "optional: the columns dialect and msa", "Tables (*.tsv *.txt)")
        self.dialect.setFocus()

    def accept(self) -> None:
        files = [Path(field.text().strip()) for field in (self.dialect, self.msa)]
        group, lexicon = self.group.currentData(), _path(self.lexicon)

        def search(report: Report) -> list[Proposal]:
            from dialmt_core.lexicon.corpus import read_corpus
            from dialmt_core.lexicon.induce import Settings, induce
            from dialmt_core.lexicon.seed import lexicon_pairs, read_pairs

            pairs = (read_pairs(lexicon) if lexicon else []) + (lexicon_pairs(group) if group else [])
            dialect, msa = (read_corpus(read_text(file).lines, str(file), "induction", report) for file in files)
            return induce(dialect, msa, pairs, Settings(), report=report)

        self._start([self.dialect, self.msa], "pairs", search)


def _path(field: QLineEdit) -> Path | None:
    return Path(name) if (name := field.text().strip()) else None
