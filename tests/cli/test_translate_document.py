import json
from pathlib import Path

import pytest

from dialmt_core.formats.opening import open_document
from dialmt_core.formats.segments import State
from dialmt_core.text.tokens import has_arabic

pytestmark = pytest.mark.usefixtures("loaded_engine")

TIMING = "00:00:01,000 --> 00:00:02,000"
SOURCE = "بدي روح على البيت بكرا"
SRT = f"1\n{TIMING}\nبدي روح على <b>البيت</b> بكرا\n"


def write(name, text):
    Path(name).write_text(text, "utf-8")
    return name


def test_a_tag_follows_its_word_into_english_and_msa(dialmt):
    number, timing, english = dialmt("translate", write("a.srt", SRT)).lines
    assert (number, timing, has_arabic(english)) == ("1", TIMING, False)
    assert english.partition("</b>")[0].endswith(("home", "house"))
    assert dialmt("translate", "a.srt", "--to", "msa", "-o", "b.srt").lines == []
    assert "<b>البيت</b> غد" in Path("b.srt").read_text("utf-8")


def test_existing_translations_are_kept(dialmt):
    units = "<trans-unit><source>شو</source><target>Eh?</target></trans-unit>"
    units += f"<trans-unit><source>{SOURCE}</source></trans-unit>"
    outcome = dialmt("translate", write("a.xlf", f"<xliff><file><body>{units}</body></file></xliff>"), "-o", "b.xliff")
    assert "1 of 2 segments" in outcome.err
    kept, new = open_document(Path("b.xliff")).segments
    assert (kept.target, new.state, [new.target]) == ("Eh?", State.MACHINE, dialmt("translate", stdin=SOURCE).lines)


def test_a_table_goes_through_a_workbook_and_a_word_file(dialmt):
    [english] = dialmt("translate", write("a.txt", SOURCE)).lines
    for suffix in ("xlsx", "docx"):
        assert dialmt("translate", "a.txt", "--bilingual", "-o", f"table.{suffix}").lines == []
    assert [segment.target for segment in open_document(Path("table.xlsx")).segments] == [english]
    assert dialmt("translate", "table.xlsx", "--target-column", "B", "-o", "b.xlsx").lines == []
    assert [segment.source for segment in open_document(Path("b.xlsx")).segments] != [SOURCE]
    for suffix in ("docx", "txt"):
        assert dialmt("translate", "table.docx", "-o", f"b.{suffix}").lines == []
    assert Path("b.txt").read_text("utf-8").splitlines().count(english) >= 2
    assert not any(has_arabic(segment.source) for segment in open_document(Path("b.docx")).segments)


def test_msa_does_not_go_into_the_english_column(dialmt):
    _, row = dialmt("translate", write("a.csv", f"Arabic,English\n{SOURCE},mine\n"), "--to", "msa").lines
    assert row.startswith("أريد")
    assert row.endswith(",mine")


def test_json_has_an_object_a_segment(dialmt):
    assert [json.loads(line)["source"] for line in dialmt("translate", write("a.srt", SRT), "--json").lines] == [SOURCE]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("a.srt -o a.srt", "overwritten"),
        ("a.srt -o b.vtt", "end its name in .srt"),
        ("a.srt -o none/b.srt", "make its folder"),
        ("a.srt --nbest 2", "plain text"),
        ("a.srt --column B", "has columns"),
        ("a.srt --bilingual -o b.pdf", ".xlsx"),
        ("a.docx", "-o OUT.docx"),
        ("a.txt -o b.docx", "--bilingual"),
    ],
)
def test_a_mistake_writes_nothing(dialmt, arguments, cause):
    write("a.srt", SRT)
    assert cause in dialmt("translate", *arguments.split()).refusal
    assert [path.read_text("utf-8") for path in Path().iterdir()] == [SRT]
