"""The memory, the glossary, learning and the checks."""

from dialmt_app.window.widgets.marked_text import Mark
from dialmt_app.window.widgets.rows import MARKUP
from dialmt_core.store import saved_phrases


def test_a_confirmed_edit_teaches_the_next_segment_and_can_be_switched_off_exported_and_undone(user, tmp_path):
    editor = user.view.post_edit.editor
    user.start_with("وين السيارة هلق")
    edited = editor.text.replace("car", "automobile")
    user.press("Alt+6")
    user.translate(edited)
    user.type("وين السيارة اليوم")
    assert "automobile" in editor.text

    user.press("Ctrl+Shift+L")
    dialog = user.dialog()
    dialog.export_file(learned := tmp_path / "learned.json")
    dialog.query.setText("automobile")
    user.settle()
    for _ in dialog.model.entries:
        user.press("Space", "Down")
    assert "automobile" not in editor.text and "automobile" in learned.read_text(encoding="utf-8")
    user.press("Escape")

    (item,) = (user.view.memory.list.item(row) for row in range(user.view.memory.list.count()))
    assert "هلق</s>" in item.data(MARKUP) and "اليوم</u>" in item.data(MARKUP)
    user.press("Ctrl+5")
    assert editor.text == edited
    user.press("Ctrl+K")
    user.type("automobile")
    assert user.view.memory.note.text() == "1 found"
    user.press("Alt+6", "Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    assert not user.bench.library.remembered("وين السيارة هلق") and not saved_phrases()


def test_an_imported_memory_fills_exact_matches_and_is_found_through_the_msa(user, tmp_path):
    (tmx := tmp_path / "old.tmx").write_text(
        '<tmx version="1.4"><header srclang="ar"/><body><tu><tuv xml:lang="ar"><seg>عايز اروح دلوقتي</seg></tuv>'
        '<tuv xml:lang="en"><seg>Let me be off</seg></tuv></tu></body></tmx>',
        encoding="utf-8",
    )
    user.start_with("عايز اروح دلوقتي")
    user.press("Ctrl+Shift+M")
    user.push("Import…")
    user.name_file(tmx)
    assert user.dialog().notice.text == "Added 1 from old.tmx."
    user.press("Escape")
    assert user.view.post_edit.editor.text == "Let me be off"
    user.start_with("بدي روح هلق")
    user.until(lambda: user.bench.advice.matches and user.bench.advice.matches[0].through_msa)


def test_a_term_is_obeyed_checked_and_offered(user):
    post_edit = user.view.post_edit
    user.start_with("عندي 3 بيوت و سيارة")
    user.press("Ctrl+G")
    assert user.dialog().source.text() == "سيارة"
    user.type("jalopy")
    user.press("Return")
    assert "jalopy" in post_edit.editor.text
    user.press("Alt+6", "Ctrl+A")
    user.type("I have 4 houses and a cart")
    assert "jalopy" in post_edit.warnings.text and "number 3" in post_edit.warnings.text
    user.press("F7")
    assert {problem.check for _, problem in user.view.checks.found} == {"number", "glossary"}
    user.click_word(post_edit.editor, "cart")
    assert "سيارة" in user.marked(user.view.source.editor, Mark.PICKED)[0]
    user.press("Alt+W", "Home", "Return")
    assert post_edit.editor.text.endswith(" jalopy") and "cart" not in post_edit.editor.text
    assert {problem.check for _, problem in user.view.checks.found} == {"number"}
    user.press("Ctrl+Shift+G")
    user.push("Delete…")
    user.dialog().accept()
    user.settle()
    assert not user.bench.library.terms and "jalopy" not in user.bench.translation.english
