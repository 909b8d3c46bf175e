import threading

import pytest
from PySide6.QtWidgets import QProgressDialog, QPushButton

LINES = ["شو بدك؟", "", "بدي روح عالسوق"]


@pytest.fixture
def chat(tmp_path):
    path = tmp_path / "chat.txt"
    path.write_bytes("\r\n".join(LINES).encode("cp1256"))
    return path


def test_a_file_is_opened_edited_and_exported_line_for_line(user, chat, engine):
    user.press("Ctrl+O")
    user.name_file(chat)
    assert [segment.source for segment in user.segments] == LINES
    user.press("Alt+6", "Ctrl+A")
    user.type("What")
    user.press("Return")
    user.type("now?")
    user.press("Ctrl+Return")
    assert user.view.source.editor.text == LINES[2]
    user.press("Ctrl+E")
    user.name_file(out := chat.with_name("out.txt"))
    assert out.read_bytes().decode("utf-8-sig") == f"What now?\r\n\r\n{engine.translate(LINES[2]).english}"
    user.press("Ctrl+Shift+E")
    user.name_file(out)
    assert out.read_text(encoding="utf-8-sig").splitlines() == [engine.translate(line).msa for line in LINES]


def test_an_export_never_replaces_the_source_and_can_be_cancelled(start, chat):
    user, original = start(chat), chat.read_bytes()
    user.press("Ctrl+E")
    user.name_file(chat)
    assert "is the source file" in user.window.banner.text
    user.press("Ctrl+Shift+E")
    gate = threading.Event()
    user.bench.translator.submit(gate.wait)
    user.dialog().accept()
    user.until(lambda: isinstance(user.dialog(), QProgressDialog))
    user.dialog().findChild(QPushButton).click()
    gate.set()
    user.settle()
    assert (list(chat.parent.iterdir()), chat.read_bytes()) == ([chat], original)


def test_opening_a_file_again_resumes_its_session_unless_it_has_changed(start, chat):
    user = start(chat)
    user.press("Ctrl+Return")
    user.start_with("شو")
    user.quit()
    user = start(chat)
    assert user.segments[0].translation
    user.quit()
    chat.write_text("\n".join(reversed(LINES)), encoding="utf-8")
    assert not any(segment.translation for segment in start(chat).segments)


def test_an_ambiguous_encoding_is_asked_for(start, tmp_path):
    (path := tmp_path / "short.txt").write_bytes("لا".encode("iso-8859-6"))
    user = start(path)
    table = user.dialog().table
    previews = [table.topLevelItem(row).text(1) for row in range(table.topLevelItemCount())]
    assert len(previews) > 1
    user.press(*["Down"] * previews.index("لا"), "Return")
    assert user.view.source.editor.text == "لا"


def test_a_bad_file_gets_one_message_and_the_session_stays(user, tmp_path):
    for name, content, cause in [
        ("a.txt", b"%PDF-1.7\n", "PDF"),
        ("b.txt", b" \n", "empty"),
        ("c.txt", None, "does not exist"),
        ("d.docx", b"PK\x03\x04cut short", "d.docx"),
    ]:
        if content:
            (tmp_path / name).write_bytes(content)
        user.window.files.open(tmp_path / name)
        user.settle()
        assert user.window.banner.isVisible() and cause in user.window.banner.text
        assert user.bench.document.session.name == "Sample"
