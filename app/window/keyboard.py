"""Makes the shortcuts work under an Arabic keyboard layout, where Qt finds no Latin one to fall back on."""

from PySide6.QtCore import QEvent, QKeyCombination, QObject, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QWidget
from shiboken6 import isValid

# What the keys of the standard Arabic layout give, alone and with Shift.
_KEYS = {
    "ضصثقفغعهخحشسيبلاتنمئءؤرﻻىةو": "QWERTYUIOPASDFGHJKLZXCVBNM,",
    "\u064e\u064b\u064f\u064cﻹإ÷×؛\u0650\u064dﻷأـ،\u0652ﻵآ": "QWERTYIOPASGHJKXBN",
    "٠١٢٣٤٥٦٧٨٩": "0123456789",
}
_LATIN = {ord(key): ord(latin) for keys, row in _KEYS.items() for key, latin in zip(keys, row, strict=True)}
_SHIFTED = {ord(key): ord(latin) for key, latin in zip("~/}{", "ZLCV", strict=True)}
_Modifier = Qt.KeyboardModifier


class ArabicShortcuts(QObject):
    """Watches the widget that has the keyboard; a filter on the whole application would slow every event."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._watch)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        held = event.modifiers() & ~_Modifier.KeypadModifier
        # Ctrl with Alt is how Windows reports AltGr, which types.
        if held & ~_Modifier.ShiftModifier not in (_Modifier.ControlModifier, _Modifier.AltModifier):
            return False
        shifted = held == _Modifier.ControlModifier | _Modifier.ShiftModifier
        if not (key := _LATIN.get(event.key()) or (shifted and _SHIFTED.get(event.key()))):
            return False
        wanted = QKeySequence(QKeyCombination(held, Qt.Key(key)))
        for action in self._window.findChildren(QAction) if not QApplication.activeModalWidget() else ():
            if wanted in action.shortcuts():
                action.trigger()
                return True
        QApplication.sendEvent(watched, QKeyEvent(QEvent.Type.KeyPress, key, held))  # copy, paste, select all
        return True

    def _watch(self, old: QWidget | None, new: QWidget | None) -> None:
        if old and isValid(old):
            old.removeEventFilter(self)
        if new:
            new.installEventFilter(self)
