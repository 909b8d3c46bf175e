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
    user.until(lambda: user.window.progress.text().startswith("1 of "))
    user.press("Ctrl+Down", "Ctrl+Down", "Ctrl+Up")
    assert user.view.segments.list.currentIndex().row() == 2
    user.press("Ctrl+Z", "Ctrl+Z")
    assert user.view.source.editor.text == user.segments[0].source
    assert user.segments[0].state is SegmentState.MACHINE


def test_confirming_ahead_of_the_engine_takes_the_english_of_the_whole_text(user, engine):
    user.start_with("شو")
    user.type(" بدك", wait=False)
    user.press("Ctrl+Return")
    assert user.segments[0].translation == engine.translate("شو بدك").english
    user.type("هلق")
    assert [segment.source for segment in user.segments] == ["شو بدك", "هلق"]


def test_a_click_in_the_document_opens_that_segment(user):
    table = user.view.segments.list
    user.click(table.viewport(), table.visualRect(table.model().index(2, 0)).center())
    assert user.bench.translation.source == user.view.source.editor.text == user.segments[2].source
