import sqlite3
from contextlib import closing

from dialmt_core.store.file import default_path


def stored_sources():
    with closing(sqlite3.connect(default_path())) as connection:
        return [source for (source,) in connection.execute("SELECT source FROM segments")]


def test_typing_is_saved_unasked_and_the_session_reopens_as_it_was(start):
    user = start()
    user.start_with("بدي روح هلق 😅")
    user.until(lambda: "بدي روح هلق 😅" in stored_sources())
    user.press("Alt+4", "Home", "Down", "Space", "Ctrl+Return")
    user.type("شو", wait=False)
    user.quit()
    again = start()
    assert again.segments[:-1] == user.segments[:-1] and again.segments[0].readings
    assert again.view.source.editor.text == "شو"


def test_sessions_are_listed_reopened_and_deleted(user):
    sample = user.segments[0].source
    user.start_with("شو")
    user.press("Ctrl+N", "Ctrl+Shift+O")
    assert user.dialog().table.topLevelItemCount() == 2  # the empty session is not kept
    user.click(user.dialog().delete)
    user.press("Return")
    assert "شو" in stored_sources()
    user.click(user.dialog().delete)
    user.dialog().accept()
    user.settle()
    assert "شو" not in stored_sources()
    user.press("Return")
    assert user.view.source.editor.text == sample


def test_a_second_window_leaves_the_first_one_its_session(start):
    first = start()
    first.start_with("شو")
    first.until(lambda: "شو" in stored_sources())
    first.settle()
    second = start()
    assert "another dialmt window" in second.window.banner.text
    second.type("هلق")
    second.quit()
    assert {"شو", "هلق"} <= set(stored_sources())


def test_a_save_that_fails_is_reported_and_made_up_for(user):
    user.until(stored_sources)
    with closing(sqlite3.connect(default_path())) as other:
        other.execute("BEGIN IMMEDIATE")
        user.press("Ctrl+A")
        user.type("شو")
        user.until(lambda: user.window.status.saving.text() == "Not saved")
    assert "Another program" in user.window.banner.text
    user.quit()
    assert stored_sources()[0] == "شو"


def test_a_damaged_store_is_left_alone_and_quitting_warns(start):
    default_path().write_bytes(junk := b"not a database" * 100)
    user = start()
    assert "damaged" in user.window.banner.text and user.view.post_edit.editor.text
    user.type("شو ")
    user.press("Ctrl+Q")
    assert user.window.isVisible()
    user.dialog().accept()
    assert not user.window.isVisible()
    assert default_path().read_bytes() == junk
