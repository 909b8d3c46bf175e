"""Sets which words ELISSA turns into MSA."""

from PySide6.QtWidgets import QCheckBox, QComboBox, QDoubleSpinBox, QHBoxLayout, QWidget

from dialmt_core.elissa.settings import HYBRID, RULES, STATISTICAL, SelectionMode, SelectionSettings

from ..widgets.labels import plain_label
from ..widgets.marked_text import MarkedText
from ..workbench import Workbench
from .dialog import Button, Dialog

_USUAL_CUTOFF = 100.0
_METHODS = {
    RULES: "Rules: the lexicons and transfer rules",
    STATISTICAL: "Statistical: phrases learned from translations",
    HYBRID: "Hybrid: the rules and the learned phrases",
}


class SelectionDialog(Dialog):
    def __init__(self, bench: Workbench, parent: QWidget) -> None:
        super().__init__("Selection", "Select these for translation into MSA:", Button.Ok | Button.Cancel, parent)
        self._bench = bench
        self.modes = {mode: QCheckBox(mode.description[0].upper() + mode.description[1:]) for mode in SelectionMode}
        self.body.setSpacing(6)
        for box in self.modes.values():
            self.body.addWidget(box)
        self.words = MarkedText("Your list", bench.appearance, arabic=True, scale=1.6, editable=True)
        self.words.setFixedHeight(90)
        self.modes[SelectionMode.LIST].toggled.connect(self.words.setEnabled)
        self.body.addSpacing(8)
        self.body.addWidget(plain_label("Your list, with spaces or line breaks between its words:"))
        self.body.addWidget(self.words)

        self.limited = QCheckBox("Leave a word alone if MSA uses it more than")
        self.cutoff = QDoubleSpinBox(decimals=1, maximum=1_000_000, suffix=" times per million words")
        self.cutoff.setAccessibleName("Frequency cut-off")
        self.limited.toggled.connect(self.cutoff.setEnabled)
        row = QHBoxLayout()
        row.addWidget(self.limited)
        row.addWidget(self.cutoff, 1)
        self.body.addSpacing(8)
        self.body.addLayout(row)
        self.method = QComboBox()
        self.method.setAccessibleName("MSA method")
        for method, description in _METHODS.items():
            self.method.addItem(description, method)
        self.body.addSpacing(8)
        self.body.addWidget(plain_label("Translate them by this method:"))
        self.body.addWidget(self.method)
        self.defaults = self.add_button("Restore &defaults", self._restore)
        self._show(bench.selection)

    def accept(self) -> None:
        modes = frozenset(mode for mode, box in self.modes.items() if box.isChecked())
        words = frozenset(self.words.text.replace(",", " ").replace("،", " ").split())
        cutoff = self.cutoff.value() if self.limited.isChecked() else None
        self._bench.set_selection(SelectionSettings(modes, words, cutoff, self.method.currentData()))
        super().accept()

    def _restore(self) -> None:
        """The list is the user's own work, and stays."""
        self._show(SelectionSettings(words=frozenset(self.words.text.split())))

    def _show(self, settings: SelectionSettings) -> None:
        for mode, box in self.modes.items():
            box.setChecked(mode in settings.modes)
        self.words.set_text(" ".join(sorted(settings.words)))
        self.words.setEnabled(SelectionMode.LIST in settings.modes)
        self.method.setCurrentIndex(self.method.findData(settings.method))
        self.limited.setChecked(settings.frequency_cutoff is not None)
        self.cutoff.setEnabled(settings.frequency_cutoff is not None)
        self.cutoff.setValue(_USUAL_CUTOFF if settings.frequency_cutoff is None else settings.frequency_cutoff)
