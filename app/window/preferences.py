"""What the window remembers, in window.ini in the data folder. A value that makes no sense counts as unset."""

import json
from collections.abc import Collection

from PySide6.QtCore import QByteArray, QSettings

from dialmt_core.elissa.settings import SelectionMode, SelectionSettings
from dialmt_core.errors import DialmtError
from dialmt_core.paths import data_folder


class Preferences(QSettings):
    def __init__(self) -> None:
        super().__init__(str(data_folder() / "window.ini"), QSettings.Format.IniFormat)

    def text(self, key: str) -> str:
        value = self.value(key)
        return value if isinstance(value, str) else ""

    def choice(self, key: str, choices: Collection[str], default: str) -> str:
        return value if (value := self.text(key)) in choices else default

    def state(self, key: str) -> QByteArray:
        value = self.value(key)
        return value if isinstance(value, QByteArray) else QByteArray()

    def selection(self) -> SelectionSettings:
        try:
            saved = json.loads(self.text("selection"))
            modes, words = frozenset(map(SelectionMode, saved["modes"])), frozenset(map(str, saved["words"]))
            cutoff = None if saved["cutoff"] is None else float(saved["cutoff"])
            return SelectionSettings(modes, words, cutoff, saved.get("method", SelectionSettings().method))
        except (KeyError, TypeError, ValueError, DialmtError):
            return SelectionSettings()

    def set_selection(self, settings: SelectionSettings) -> None:
        if settings == SelectionSettings():
            self.remove("selection")  # so that a later release's default applies
        else:
            saved = {"modes": sorted(settings.modes), "words": sorted(settings.words), "method": settings.method}
            self.setValue("selection", json.dumps({**saved, "cutoff": settings.frequency_cutoff}, ensure_ascii=False))
