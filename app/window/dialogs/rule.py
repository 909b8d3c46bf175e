"""Makes or changes one of the user's rules."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QLineEdit, QWidget

from ..workbench import Workbench
from .dialog import Button, Dialog

_PURPOSE = (
    "Give the MSA for a dialect word or phrase. Your rule takes effect at once, in every session, "
    "and outranks the shipped ones. Leave the MSA empty to drop the word."
)


class RuleDialog(Dialog):
    def __init__(self, bench: Workbench, parent: QWidget, source: str, msa: str, rule_id: int | None = None) -> None:
        super().__init__("This word means…", _PURPOSE, Button.Save | Button.Cancel, parent)
        self._bench, self._rule_id = bench, rule_id
        self.source, self.msa = QLineEdit(source), QLineEdit(msa)
        form = QGridLayout()
        for row, (label, field) in enumerate(((QLabel("&Dialect"), self.source), (QLabel("&MSA"), self.msa))):
            field.setFont(bench.appearance.arabic(1.9))
            field.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignAbsolute)
            label.setBuddy(field)
            form.addWidget(label, row, 0)
            form.addWidget(field, row, 1)
        self.body.addLayout(form)
        (self.msa if source else self.source).setFocus()
        self.msa.selectAll()

    def accept(self) -> None:
        source, msa = self.source.text(), self.msa.text()
        self.setEnabled(False)
        self._bench.storage.change_rules(
            lambda store: store.save_rule(source, msa, rule_id=self._rule_id),
            self.while_open(super().accept),
            self.while_open(self._refuse),
        )

    def _refuse(self, error: Exception) -> None:
        self.setEnabled(True)
        self.source.setFocus()
        self.show_error(error)
