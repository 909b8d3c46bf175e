"""The version, the licences, and what the marks mean."""

from PySide6.QtWidgets import QFormLayout, QWidget

from dialmt_core import __version__
from dialmt_core.paths import data_folder

from ..widgets.labels import plain_label
from .dialog import Button, Dialog


class AboutDialog(Dialog):
    def __init__(self, parent: QWidget) -> None:
        purpose = f"dialmt {__version__} translates dialectal Arabic into MSA and English, offline, and shows why."
        super().__init__("About dialmt", purpose, Button.Close, parent)
        facts = {
            "Underlined": "dialect words that were selected, and the MSA that they became",
            "Boxed": "the words that you picked, in every pane",
            "Dotted": "a guess",
            "Your data": str(data_folder()),
            "Licences": "code MIT, models CC BY-SA 4.0, Buckwalter's tables GPL 2, the Amiri font OFL 1.1, Qt LGPL 3",
        }
        form = QFormLayout()
        for name, fact in facts.items():
            form.addRow(plain_label(name, "muted"), plain_label(fact, wrap=True))
        self.body.addLayout(form)
