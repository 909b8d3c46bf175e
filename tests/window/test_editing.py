import threading

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication

from dialmt_core.store.records import SegmentState


def test_an_edited_translation_is_kept_until_it_is_reverted(user):
    editor = user.view.post_edit.editor
    user.start_with("شو بدك")
    user.press("Alt+6", "Ctrl+A")
    user.type("Mine")
    user.press("Alt+2", "End")
    user.type(" هلق")
    assert (editor.text, user.segments[0].state) == ("Mine", SegmentState.DRAFT)
    user.click(user.view.post_edit.revert)
    assert editor.text == user.bench.translation.english != "Mine"


def test_candidates_are_taken_and_confirmed_by_keyboard_and_undo_crosses_segments(user):
    second = user.bench.translation.candidates[1].english
    user.press("Alt+6", "Ctrl+2", "Ctrl+Return")
    assert (user.segments[0].translation, user.segments[0].state) == (second, SegmentState.CONFIRMED)
    assert user.view.source.editor.text == user.segments[1].source
    user.until(lambda: user.window.status.progress.text().startswith("1 of "))
    user.press("Ctrl+Down", "Ctrl+Down", "Ctrl+Up")
    assert user.view.segments.list.currentIndex().row() == 2
    user.press("Ctrl+Z", "Ctrl+Z")
    assert user.view.source.editor.text == user.segments[0].source
    assert user.segments[0].state is SegmentState.MACHINE
    table = user.view.segments.list
    user.click(table.viewport(), table.visualRect(table.model().index(2, 0)).center())
    assert user.bench.translation.source == user.view.source.editor.text == user.segments[2].source


def test_confirming_ahead_of_the_engine_takes_the_english_of_the_whole_text(user, engine):
    user.start_with("شو")
    user.type(" بدك", wait=False)
    user.press("Ctrl+Return")
    assert user.segments[0].translation == engine.translate("شو بدك").english
    user.type("هلق")
    assert [segment.source for segment in user.segments] == ["شو بدك", "هلق"]


def test_the_english_follows_a_corrected_msa(user, engine):
    user.start_with("شو بدك")
    user.press("Alt+3", "Ctrl+A", "Delete")
    user.type("أين البيت")
    assert user.view.post_edit.editor.text == engine.translate("شو بدك", corrected_msa="أين البيت").english
    user.click(user.view.msa.revert)
    assert user.view.msa.editor.text == engine.translate("شو بدك").msa


def test_pretranslation_spares_edits_and_filters_and_replacing_span_the_document(user, tmp_path):
    (path := tmp_path / "cars.txt").write_text("بيت\nسيارة\nسيارة جديدة\nكتاب\n", encoding="utf-8")
    gate = threading.Event()
    user.bench.translator.submit(gate.wait)
    user.window.files.open(path)
    user.until(user.window.status.cancel.isVisible)
    user.type("My car", wait=False)
    user.window.status.cancel.click()
    gate.set()
    user.settle()
    assert [segment.english for segment in user.segments] == ["My car", "", "", ""]
    user.press("F5")
    before = [segment.english for segment in user.segments]
    assert before[0] == "My car" and all(before)

    user.press("Ctrl+F")
    user.type("CAR")
    user.press("Return", "Tab")
    assert (user.bench.document.session.current, user.view.post_edit.editor.selected_text.lower()) == (1, "car")
    user.type("bus")
    user.push("Replace all")
    user.press("Escape")
    assert ["bus" in segment.english for segment in user.segments] == [True, True, True, False]
    user.press("Ctrl+Z")
    assert [segment.english for segment in user.segments] == before
    user.bench.filter.choose("Machine")
    user.press("Ctrl+Up")
    assert (user.view.segments.list.model().rowCount(), user.bench.document.session.current) == (3, 1)


def test_shortcuts_work_under_an_arabic_layout(user):
    def press(letter, modifiers=Qt.KeyboardModifier.ControlModifier):
        QApplication.sendEvent(QApplication.focusWidget(), QKeyEvent(QEvent.Type.KeyPress, ord(letter), modifiers))
        return user.segments[0].state

    assert [press("ع"), press("ئ"), press("٢")] == [SegmentState.NEEDS_WORK, SegmentState.MACHINE, SegmentState.DRAFT]
    press("ش")
    assert user.view.source.editor.selected_text == user.segments[0].source
    press("ب")
    assert user.window.find_bar.words.hasFocus()


def test_a_new_translation_does_not_replace_the_one_that_the_user_has_started_on(user):
    user.bench.document.suggest(1, "Earlier")
    gate = threading.Event()
    user.bench.translator.submit(gate.wait)
    user.press("Alt+6", "Ctrl+Down", "Ctrl+A", wait=False)
    gate.set()
    user.settle()
    assert user.view.post_edit.editor.selected_text == "Earlier"
    user.press("Ctrl+Down", "Ctrl+Up")
    assert user.view.post_edit.editor.text == user.bench.translation.english
