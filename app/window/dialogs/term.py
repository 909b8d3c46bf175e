"""Makes or changes a term of the glossary."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from dialmt_core.store.records import Term

from ..workbench import Workbench
from .dialog import Button, Dialog

_PURPOSE = "Every system must use a term. Give it without clitics: it is found under them, and in the plural."


class TermDialog(Dialog):
    def __init__(self, bench: Workbench, parent: QWidget, term: Term) -> None:
        super().__init__("Term", _PURPOSE, Button.Save | Button.Cancel, parent)
        self._bench, self._term = bench, term
        self.source, self.english, self.note = QLineEdit(term.source), QLineEdit(term.english), QLineEdit(term.note)
        self.source.setFont(bench.appearance.arabic(1.9))
        self.source.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignAbsolute)
        self.english.setFont(bench.appearance.latin(1.2))
        form = QFormLayout()
        for label, field in (("&Arabic", self.source), ("&English", self.english), ("&Note", self.note)):
            form.addRow(label, field)
        self.body.addLayout(form)
        (self.english if term.source else self.source).setFocus()
        self.english.selectAll()

    def accept(self) -> None:
        term = replace(self._term, source=self.source.text(), english=self.english.text(), note=self.note.text())
        self.setEnabled(False)
        self._bench.library.change(
            lambda store: store.glossary.save(term), self.while_open(super().accept), self.while_open(self._refuse)
        )

    def _refuse(self, error: Exception) -> None:
        self.setEnabled(True)
        self.source.setFocus()
        self.show_error(error)
