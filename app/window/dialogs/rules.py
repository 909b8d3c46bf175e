"""Lists the user's rules, to add, change, switch off and delete them."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QTreeWidgetItem, QWidget

from dialmt_core.store.records import StoredRule

from ..widgets.markup import right_to_left
from ..workbench import Workbench
from .dialog import Button, Dialog
from .rule import RuleDialog

if TYPE_CHECKING:
    from dialmt_core.store.store import Store

_PURPOSE = "Your rules outrank the shipped ones, here and in dialmt translate. Untick a rule to switch it off."


class RulesDialog(Dialog):
    def __init__(self, bench: Workbench, parent: QWidget) -> None:
        super().__init__("Your rules", _PURPOSE, Button.Close, parent)
        self._bench = bench
        self._rules: list[StoredRule] = []
        self.table = self.add_table(["On", "MSA", "Dialect"], stretched=(1, 2))
        self.table.setMinimumHeight(260)
        self.add = self.add_button("&Add…", lambda: RuleDialog(bench, self, "", "").open())
        self.edit = self.add_button("&Edit…", self._edit)
        self.delete = self.add_button("&Delete", self._delete)
        self.table.itemDoubleClicked.connect(self._edit)
        self.table.itemChanged.connect(self._switch)
        bench.storage.rules_changed.connect(self._fill)
        self._fill()

    def _fill(self) -> None:
        row = self.table.currentIndex().row()
        self._rules = self._bench.storage.rules[::-1]
        with QSignalBlocker(self.table):
            self.table.clear()
            for rule in self._rules:
                texts = ["", right_to_left(rule.msa) if rule.msa else "(dropped)", right_to_left(rule.source)]
                item = QTreeWidgetItem(self.table, texts)
                item.setCheckState(0, Qt.CheckState.Checked if rule.enabled else Qt.CheckState.Unchecked)
                for column in (1, 2):
                    item.setFont(column, self._bench.appearance.arabic(1.5))
                    for cell in (item, self.table.headerItem()):
                        cell.setTextAlignment(column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.table.setCurrentIndex(self.table.model().index(max(0, min(row, len(self._rules) - 1)), 0))
        for button in (self.edit, self.delete):
            button.setEnabled(bool(self._rules))

    def _edit(self) -> None:
        rule = self._rules[self.table.currentIndex().row()]
        RuleDialog(self._bench, self, rule.source, rule.msa, rule.id).open()

    def _delete(self) -> None:
        rule = self._rules[self.table.currentIndex().row()]
        self._change(lambda store: store.delete_rule(rule.id))

    def _switch(self, item: QTreeWidgetItem) -> None:
        rule = self._rules[self.table.indexOfTopLevelItem(item)]
        enabled = item.checkState(0) == Qt.CheckState.Checked
        self._change(lambda store: store.save_rule(rule.source, rule.msa, enabled=enabled, rule_id=rule.id))

    def _change(self, change: Callable[["Store"], None]) -> None:
        self._bench.storage.change_rules(
            change, self.while_open(lambda: self.notice.say("")), self.while_open(self._refuse)
        )

    def _refuse(self, error: Exception) -> None:
        self._fill()
        self.show_error(error)
