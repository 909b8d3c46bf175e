"""The theme in force, fonts and icons."""

from functools import cache

import fontpkg_amiri  # type: ignore[import-untyped]
from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QFont, QFontDatabase, QFontInfo, QGuiApplication, QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from dialmt_core.paths import RESOURCES

from .preferences import Preferences
from .theme import DARK, LIGHT, Theme

THEMES = {"system": "S&ystem theme", "light": "&Light theme", "dark": "&Dark theme"}
_ZOOMS = ("80", "90", "100", "115", "130", "150", "175", "200")  # per cent
_ICONS = RESOURCES / "icons"


class Appearance(QObject):
    changed = Signal()

    def __init__(self, preferences: Preferences, parent: QObject) -> None:
        super().__init__(parent)
        self._preferences = preferences
        self.choice = preferences.choice("theme", THEMES, "system")
        self._zoom = preferences.choice("zoom", _ZOOMS, "100")
        QGuiApplication.styleHints().colorSchemeChanged.connect(self.changed)

    @property
    def theme(self) -> Theme:
        if self.choice == "system":
            return DARK if QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark else LIGHT
        return DARK if self.choice == "dark" else LIGHT

    def choose(self, choice: str) -> None:
        self.choice = choice
        self._preferences.setValue("theme", choice)
        self.changed.emit()

    def zoom(self, steps: int) -> None:
        """No steps: back to the normal size."""
        index = max(0, min(_ZOOMS.index(self._zoom) + steps, len(_ZOOMS) - 1))
        self._zoom = _ZOOMS[index] if steps else "100"
        self._preferences.setValue("zoom", self._zoom)
        self.changed.emit()

    def latin(self, scale: float = 1.0, *, bold: bool = False) -> QFont:
        """`scale` is a multiple of the system's text size, so that the user's own setting holds."""
        font = QGuiApplication.font()
        # An alias such as "Sans Serif" would lose to the font that is named after it.
        font.setFamilies([QFontInfo(font).family(), _arabic_family()])
        font.setPointSizeF(max(font.pointSizeF(), 9) * scale * int(self._zoom) / 100)
        font.setBold(bold)
        return font

    def arabic(self, scale: float, *, bold: bool = False) -> QFont:
        font = self.latin(scale, bold=bold)
        font.setFamilies(font.families()[::-1])
        return font

    def icon(self, name: str) -> QIcon:
        return _icon(name, self.theme.muted, (16, 24, 32, 48))


def application_icon() -> QIcon:
    return _icon("dialmt", "", (16, 32, 64, 128, 256))


@cache
def _arabic_family() -> str:
    for style in ("Regular", "Bold"):
        QFontDatabase.addApplicationFont(str(fontpkg_amiri.ROOT / "files" / f"Amiri-{style}.ttf"))
    return fontpkg_amiri.FAMILY


def _icon(name: str, colour: str, sizes: tuple[int, ...]) -> QIcon:
    drawing = QSvgRenderer((_ICONS / f"{name}.svg").read_bytes().replace(b"currentColor", colour.encode()))
    icon = QIcon()
    for size in sizes:
        pixmap = QPixmap(size, size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            drawing.render(painter)
        icon.addPixmap(pixmap)
    return icon
