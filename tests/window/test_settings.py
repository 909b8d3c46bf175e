from PySide6.QtCore import QPoint
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QTabBar

from dialmt_app.window.widgets.marked_text import Mark
from dialmt_core.elissa.settings import SelectionMode, SelectionSettings, UserRule
from dialmt_core.store import saved_user_rules


def test_a_rule_made_from_a_word_works_at_once_and_can_be_switched_off_and_deleted(start):
    user = start()
    user.start_with("وصل هلق")
    shipped = user.view.msa.editor.text
    user.press("Ctrl+R")
    assert (user.dialog().source.text(), user.dialog().msa.text()) == ("هلق", "الآن")
    user.type("فورا")
    user.press("Return")
    assert user.view.msa.editor.text == "وصل فورا"
    assert saved_user_rules() == [UserRule("هلق", "فورا")]
    user.quit()

    user = start()
    assert user.view.msa.editor.text == "وصل فورا"
    user.press("Ctrl+Shift+R", "Space")
    assert user.view.msa.editor.text == shipped
    user.press("Space")
    assert user.view.msa.editor.text == "وصل فورا"
    user.click(user.dialog().delete)
    assert (user.view.msa.editor.text, saved_user_rules()) == (shipped, [])


def test_a_rule_with_no_arabic_is_refused_in_its_dialog(user):
    user.press("Ctrl+Shift+R")
    user.click(user.dialog().add)
    user.type("hello")
    user.press("Return")
    assert "Arabic letters" in user.dialog().notice.text
    assert (user.dialog().source.text(), saved_user_rules()) == ("hello", [])


def test_selection_settings_apply_and_are_remembered(start):
    user = start()
    user.start_with("شو بدك هلق")
    user.press("Ctrl+,")
    dialog = user.dialog()
    for mode, box in dialog.modes.items():
        if box.isChecked() != (mode is SelectionMode.LIST):
            user.click(box, QPoint(8, box.height() // 2))
    user.click(dialog.words.viewport())
    user.type("هلق")
    user.click(dialog.limited, QPoint(8, dialog.limited.height() // 2))
    user.press("Return")
    assert user.marked(user.view.source.editor, Mark.SELECTED) == ["هلق"]
    user.quit()
    assert start().bench.selection == SelectionSettings(frozenset({SelectionMode.LIST}), frozenset({"هلق"}), 100)


def test_the_chosen_dialect_and_system_are_used_and_remembered(start):
    user = start()
    user.window.menus.dialect.setFocus()
    user.press("E")
    user.window.menus.system.setFocus()
    user.press("Down", "Down", "Down")
    user.quit()
    user = start()
    assert sorted(bar.count() for bar in user.view.findChildren(QTabBar) if bar.isVisible()) == [2, 2, 3]
    assert (user.bench.translation.dialect, user.bench.translation.system) == ("egy", "da+msa")
    assert user.window.menus.dialect.currentText() == user.view.source.note.text() == "Egyptian"


def test_the_layout_theme_and_text_size_are_remembered_and_the_layout_resets(start):
    user = start()
    size = user.view.source.editor.font().pointSizeF()
    user.view.scores.close()
    user.view.analyses.setFloating(True)
    user.choose("Dark theme")
    user.press("Ctrl+=")
    user.quit()
    user = start()
    assert not user.view.scores.isVisible() and user.view.analyses.isFloating()
    assert user.view.source.editor.palette().color(QPalette.ColorRole.Base).lightness() < 60
    assert user.view.source.editor.font().pointSizeF() > size
    user.choose("Light theme")
    user.choose("Reset the layout")
    assert user.view.source.editor.palette().color(QPalette.ColorRole.Base).lightness() > 200
    assert all(pane.isVisible() and not pane.isFloating() for pane in user.view.panes)
    assert sorted(bar.count() for bar in user.view.findChildren(QTabBar) if bar.isVisible()) == [2, 2, 3]
    assert user.view.segments.x() < user.view.source.x() == user.view.lattice.x() < user.view.analyses.x()


def test_damaged_preferences_count_as_unset(start, dialmt_home):
    (dialmt_home / "window.ini").write_text(
        "[General]\ntheme=7\nzoom=big\nsystem=a, b\ngeometry=x\nselection=[1]\n[layouts]\ntranslate=@ByteArray(x)\n"
    )
    user = start()
    assert user.bench.selection == SelectionSettings()
    assert user.view.post_edit.editor.text and all(pane.isVisible() for pane in user.view.panes)
