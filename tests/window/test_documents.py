"""Files of each kind, from opening to export."""

import re
from zipfile import ZipFile

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

from dialmt_core.formats.opening import open_document
from dialmt_core.formats.segments import State

SCHEMAS, MAIN = "http://schemas.openxmlformats.org", "word/document.xml"
SUBTITLES = (
    "1\n00:00:01,000 --> 00:00:02,000\n<i>شو بدك؟</i>\n\n"
    "2\n00:00:03,000 --> 00:00:04,000\nبدي روح عالسوق\n\n"
    "3\n00:00:05,000 --> 00:00:06,000\nشو بدّك؟\n"
)


def test_a_subtitle_file_goes_from_opening_to_export_by_keyboard_alone(user, tmp_path):
    (source := tmp_path / "film.srt").write_text(SUBTITLES, encoding="utf-8")
    user.press("Ctrl+O")
    user.name_file(source)
    user.translate("What are you after?")
    second = user.bench.translation.candidates[1].english
    user.press("Ctrl+2", "Ctrl+Return", "Ctrl+Return")
    assert user.window.status.currentMessage().startswith("All confirmed")
    source.unlink()
    user.press("Ctrl+E", "Return")
    expected = SUBTITLES.replace("شو بدك؟", "What are you after?").replace("شو بدّك؟", "What are you after?")
    assert (tmp_path / "film.en.srt").read_text(encoding="utf-8") == expected.replace("بدي روح عالسوق", second)


def test_a_word_file_goes_from_opening_to_export_by_keyboard_alone(user, tmp_path):
    run = '<r>{}<t xml:space="preserve">{}</t></r>'.format
    buying = run("", "بدي اشتري ") + run("<rPr><b/><bCs/></rPr>", "سيارة")
    body = f"<p>{buying}{run('', ' كبيرة')}</p><p>{buying}{run('', ' جديدة')}</p>"
    body += f"<tbl><tr><tc><p>{run('', 'شو بدك؟')}</p></tc></tr></tbl>"
    body = re.sub("(</?)", r"\1w:", body)
    with ZipFile(source := tmp_path / "letter.docx", "w") as word:
        word.writestr(
            "_rels/.rels",
            f'<Relationships xmlns="{SCHEMAS}/package/2006/relationships"><Relationship Id="r" Target="{MAIN}" '
            f'Type="{SCHEMAS}/officeDocument/2006/relationships/officeDocument"/></Relationships>',
        )
        space = f'xmlns:w="{SCHEMAS}/wordprocessingml/2006/main"'
        word.writestr(MAIN, f"<w:document {space}><w:body>{body}</w:body></w:document>")
    user.press("Ctrl+O")
    user.name_file(source)
    assert "<1>car</1>" in user.view.post_edit.editor.text
    user.translate("I would like to buy a big car")  # the tag is put back
    user.press("Ctrl+Down")
    user.translate("Yes?")
    user.press("Ctrl+E", "Return")
    first, second, cell = open_document(tmp_path / "letter.en.docx").segments
    assert (first.tagged, first.tags, cell.source) == ("I would like to buy a big <1>car</1>", {1: "bold"}, "Yes?")
    assert "<1>car</1>" in second.tagged
    user.press("Ctrl+Up", "Ctrl+Up", "Ctrl+J", "Ctrl+E")
    user.name_file(merged := tmp_path / "merged.docx")
    assert [unit.tags for unit in open_document(merged).segments] == [{1: "bold"}, {1: "bold"}, {}]


def test_a_dropped_table_asks_for_its_column_and_is_resumed_from_the_recent_files(user, tmp_path):
    (source := tmp_path / "chat.csv").write_text("name,message\nسامي,بدي روح عالسوق\nليلى,شو بدك؟\n", encoding="utf-8")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(source)])
    action, button, keys = Qt.DropAction.CopyAction, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    user.window.dropEvent(QDropEvent(QPointF(), action, data, button, keys))
    user.settle()
    assert user.dialog().table.currentItem().text(1) == "message"
    user.press("Up", "Tab", "Down", "Return")
    user.translate("=Sami")
    user.press("Ctrl+N")
    user.window.menus.recent.aboutToShow.emit()
    user.window.menus.recent.actions()[0].trigger()
    user.settle()
    user.translate("Layla")
    user.press("Ctrl+E", "Return")
    rows = (tmp_path / "chat.en.csv").read_text(encoding="utf-8").splitlines()
    assert rows[1:] == ["سامي,بدي روح عالسوق,'=Sami", "ليلى,شو بدك؟,Layla"]


def test_splits_merges_and_notes_survive_a_restart_and_the_file_keeps_its_lines(start, tmp_path):
    (source := tmp_path / "talk.txt").write_text("شو بدك هلق\nبدي روح\nعالسوق\n", encoding="utf-8")
    user = start(source)
    user.click_word(user.view.source.editor, "هلق")
    user.press("Alt+6", "Ctrl+Shift+J")
    user.translate("What")
    user.translate("now?")
    user.press("Ctrl+J", "Ctrl+Z")
    assert [segment.source for segment in user.segments] == ["شو بدك", "هلق", "بدي روح", "عالسوق"]
    user.press("Ctrl+J", "Alt+N")
    user.type("Ask")
    user.press("Alt+6")
    user.translate("To market")
    user.quit()
    user = start()
    user.press("Ctrl+E", "Return", "Ctrl+B")
    assert (tmp_path / "talk.en.txt").read_text(encoding="utf-8") == "What now?\nTo market\n\n"
    user.name_file(table := tmp_path / "table.tsv")
    row = table.read_text(encoding="utf-8").splitlines()[-1].split("\t")
    assert (row[1], row[3:]) == ("بدي روح عالسوق", ["To market", "confirmed", "Ask"])


def test_states_reach_an_xliff_file_and_another_format_is_refused(start, tmp_path):
    units = "".join(f'<trans-unit id="{at}"><source>{text}</source></trans-unit>' for at, text in enumerate("أبت"))
    (source := tmp_path / "job.xlf").write_text(
        '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2"><file original="a" datatype="plaintext" '
        f'source-language="ar" target-language="en"><body>{units}</body></file></xliff>',
        encoding="utf-8",
    )
    user = start(source)
    user.press("Ctrl+Return", "Ctrl+U", "Ctrl+E", "Return", "Ctrl+E")
    states = [unit.state for unit in open_document(tmp_path / "job.en.xlf").segments]
    assert states == [State.CONFIRMED, State.NEEDS_WORK, State.MACHINE]
    user.name_file(tmp_path / "job.docx")
    assert "end the name in .xlf or .txt" in user.window.banner.text
    user.press("Ctrl+E")
    user.name_file(tmp_path / "out.xlf")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("os.fsync", full_disk)
        before = (tmp_path / "out.xlf").read_bytes()
        user.press("Ctrl+Return")
        user.window.files.export(tmp_path / "out.xlf")
        user.settle()
    assert "space" in user.window.banner.text.lower() and (tmp_path / "out.xlf").read_bytes() == before


def full_disk(_):
    raise OSError(28, "No space left on device")
