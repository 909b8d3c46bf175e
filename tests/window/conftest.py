import shutil
from dataclasses import replace

import pytest
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QFileDialog

from dialmt_app.window.application import create_application
from dialmt_app.window.main_window import MainWindow
from dialmt_app.window.spans import Span
from dialmt_core.store import Store
from dialmt_core.store.file import default_path

PATIENCE = 30_000  # ms


class User:
    """Works one real window with keys and clicks."""

    def __init__(self, qtbot, engine, file):
        self.qtbot = qtbot
        self.window = MainWindow(engine)
        self.bench, self.view = self.window.bench, self.window.view
        self.window.resize(1366, 740)
        self.window.show()
        self.window.start(file)
        self.settle()

    @property
    def segments(self):
        return self.bench.document.session.segments

    def until(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE)

    def settle(self):
        self.until(lambda: not self.bench.busy)
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        # With no window manager, nothing else hands the keyboard back when a dialog closes.
        front = QApplication.activeModalWidget() or self.window
        front.activateWindow()
        self.until(front.isActiveWindow)

    def press(self, *keys, wait=True):
        for key in keys:
            QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(key))
            if wait:
                self.settle()

    def type(self, text, wait=True):
        # QTest types ASCII only.
        for letter in text:
            event = QKeyEvent(QEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, letter)
            QApplication.sendEvent(QApplication.focusWidget(), event)
        if wait:
            self.settle()

    def start_with(self, text):
        self.press("Ctrl+N")
        self.type(text)

    def translate(self, english):
        self.press("Ctrl+A", wait=False)
        self.type(english, wait=False)
        self.press("Ctrl+Return")

    def click(self, widget, point=None):
        point = QPointF(point or widget.rect().center()).toPoint()
        assert widget.isVisible() and widget.rect().contains(point)
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=point)
        self.settle()

    def push(self, text):
        buttons = (QApplication.activeModalWidget() or self.window).findChildren(QAbstractButton)
        self.click(next(button for button in buttons if button.text().replace("&", "") == text))

    def click_word(self, editor, word):
        start = editor.text.index(word)
        self.click(editor.viewport(), next(editor.boxes(Span(start, start + len(word)))).center())

    def click_arc(self, placed):
        lattice = self.view.lattice.view
        lattice.verticalScrollBar().setValue(int(placed.box.bottom()) - lattice.viewport().height())
        self.click(lattice.viewport(), lattice.box_of(placed).center())

    def choose(self, menu_text):
        actions = [action for menu in self.window.menuBar().actions() for action in menu.menu().actions()]
        next(action for action in actions if action.text().replace("&", "") == menu_text).trigger()
        self.settle()

    def dialog(self):
        self.until(QApplication.activeModalWidget)
        return QApplication.activeModalWidget()

    def name_file(self, path):
        dialog = self.dialog()
        assert isinstance(dialog, QFileDialog)
        dialog.setOption(QFileDialog.Option.DontConfirmOverwrite)
        self.press("Ctrl+A", wait=False)
        self.type(str(path), wait=False)
        if popup := QApplication.activePopupWidget():  # of completions
            QTest.keyClick(popup, Qt.Key.Key_Escape)
        self.press("Return")

    def marked(self, editor, mark):
        return [span.of(editor.text) for span in editor.marks.get(mark, ())]

    def quit(self):
        self.window.close()
        assert not self.window.isVisible()

    def leave(self):
        for dialog in self.window.findChildren(QDialog):
            dialog.close()
        self.bench.document.history.clear()  # so that it asks nothing
        self.window.close()
        self.bench.translator.wait()
        self.window.deleteLater()


@pytest.fixture(scope="session")
def empty_store(tmp_path_factory):
    Store.open(path := tmp_path_factory.mktemp("empty") / "store.sqlite").close()
    return path


@pytest.fixture
def start(qtbot, engine, empty_store):
    shutil.copy(empty_store, default_path())  # quicker than migrating a new one
    engine.translate("شو")  # builds the caches, however long that takes
    create_application()
    users = []

    def start(file=None, engine=engine):
        users.append(User(qtbot, engine, file))
        return users[-1]

    yield start
    for user in users:
        user.leave()
        engine.update_phrases(replace(phrase, count=0) for phrase in user.bench.translator.phrases.values())
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    engine.set_user_rules(())
    engine.set_glossary(())


@pytest.fixture
def user(start):
    return start()
