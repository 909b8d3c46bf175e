import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dialmt_core.errors import DialmtError
from dialmt_core.formats.bilingual import BilingualRow, write_bilingual
from dialmt_core.formats.opening import load_document, open_document
from dialmt_core.formats.segments import ReadOptions, State, Target

CHAT = 'id,speaker,text\n1,سامي,"شو, عم تعمل"\n2,رنا,ولا شي اليوم\n'
SOURCES = ["شو, عم تعمل", "ولا شي اليوم"]


def table(text, name="a.csv", **options):
    return load_document(text.encode(), name, ReadOptions(**options))


def sources(document):
    return [segment.source for segment in document.segments]


@pytest.mark.parametrize(
    "text",
    [
        CHAT,
        CHAT.replace("id,speaker,text\n", ""),
        CHAT.replace("id,speaker,text", "الرقم,المتحدث,النص"),
        CHAT.replace("id,speaker,text", "عدد,مين,شو قال"),
        CHAT.replace("اليوم", "اليوم\0"),
        CHAT.replace("id,speaker,text", "Nr,Who,What was said"),
        f"سجل المحادثة,,\n,,\n\n{CHAT},,\n",
        f"Chat log\n{CHAT}".replace("\n", "\r\n"),
        "id;speaker;text\n1;سامي;شو, عم تعمل\n2;رنا;ولا شي اليوم",
        "sep=|\nid|text\n1|شو, عم تعمل\n2|ولا شي اليوم",
        'text\n"شو, عم تعمل"\nولا شي اليوم\n',
    ],
)
def test_the_column_is_guessed(text):
    assert sources(table(text)) == SOURCES


@pytest.mark.parametrize("column", ["speaker", "SPEAKER", "B", "2"])
def test_the_column_can_be_picked(column):
    document = table(CHAT, column=column)
    assert sources(document) == ["سامي", "رنا"]
    assert [each.heading for each in document.columns if each.is_source] == ["speaker"]


@pytest.mark.parametrize("column", ["body", "F"])
def test_a_wrong_column_gets_the_list(column):
    with pytest.raises(DialmtError, match="id, speaker, text"):
        table(CHAT, column=column)


def test_other_cells_keep_their_bytes():
    data = table('"id" , text\r\n"007",شو\n=1+1,"وين"').export([Target('say "a, b"'), None])
    assert data.decode() == '"id" , text\r\n"007","say ""a, b"""\n=1+1,"وين"'


def test_a_column_of_translations_is_read_and_filled():
    document = table("Arabic\tEnglish\tNotes\nشو\twhat\tinformal\nوين\n", "a.tsv")
    assert [(s.target, s.state, s.note) for s in document.segments] == [
        ("what", State.DRAFT, "informal"),
        ("", State.NEW, ""),
    ]
    assert document.export([None, Target("where")]).decode().endswith("شو\twhat\tinformal\nوين\twhere\n")


def test_a_new_column_is_added_to_every_row():
    data = table("id,text\n1,شو\n2,وين\n", target_column="C").export([Target("what"), None])
    assert data.decode() == "id,text,\n1,شو,what\n2,وين,\n"


def test_a_stray_quotation_mark_in_tsv_is_text():
    assert sources(table('1\t"قال لي\n2\tخلص"\n', "a.tsv")) == ['"قال لي', 'خلص"']


@pytest.mark.parametrize(("text", "cell"), [("=A1", "'=A1"), ("- hi", "'- hi"), ("@sam", "'@sam"), ("-5", "-5")])
def test_csv_never_gets_a_formula(text, cell):
    assert table("1,شو").export([Target(text)]).decode() == f"1,{cell}"


@given(st.sampled_from(",\t"), st.text('a ",;\t\n'))
def test_another_reader_gets_the_translation_back(delimiter, text):
    document = table(f"1{delimiter}شو\n2{delimiter}وين\n", "a.csv" if delimiter == "," else "a.tsv")
    rows = csv.reader(io.StringIO(document.export([Target(text), None]).decode()), delimiter=delimiter)
    assert list(rows) == [["1", text], ["2", "وين"]]


FORMULA = '<c t="str"><f>B4</f><v>شو</v></c>'
RICH = "<r><t>بدي </t></r><r><rPr><b/></rPr><t>مي</t></r>"
ROWS = [["سجل"], [], ["id", "text"], ["<c ><v>1</v></c>", "شو"], [None, FORMULA], ["x", RICH], ["y", "شو"]]


def test_a_workbook_is_translated_cell_by_cell(workbook, part):
    document = load_document(workbook(Chat=ROWS, About=[["Made in 2020"]]), "a.xlsx")
    found = [(segment.place, segment.tagged) for segment in document.segments]
    assert found == [("Chat!B4", "شو"), ("Chat!B6", "بدي <1>مي</1>"), ("Chat!B7", "شو")]
    data = document.export([Target("=SUM(A1) _x0041_\x07"), Target("<1>Water</1> please"), None])
    sheet = part(data, "xl/Chat.xml")
    assert '<c r="B4" s="1" t="inlineStr"><is><t xml:space="preserve">=SUM(A1) _x005F_x0041_<' in sheet
    assert (sheet.count("<f>"), "rightToLeft" in sheet) == (1, False)
    assert part(data, "xl/About.xml") == part(document.data, "xl/About.xml")
    again = load_document(data, "a.xlsx", ReadOptions(sheet="chat", column="B"))
    assert [segment.tagged for segment in again.segments] == ["=SUM(A1) _x0041_", "<1>Water</1> please", "شو"]


def test_each_sheet_has_its_own_columns(workbook):
    data = workbook(One=[["English", "Arabic"], [None, "شو"]], Two=[["وين"]])
    data = load_document(data, "a.xlsx").export([Target("what"), Target("وين؟")])
    found = [(segment.source, segment.target) for segment in load_document(data, "a.xlsx").segments]
    assert found == [("شو", "what"), ("وين؟", "")]
    assert sources(load_document(data, "a.xlsx", ReadOptions(column="Arabic"))) == ["شو"]
    with pytest.raises(DialmtError, match="One, Two"):
        load_document(data, "a.xlsx", ReadOptions(sheet="Three"))


@pytest.mark.parametrize(("beside", "length", "cause"), [(FORMULA, 1, "formula"), (None, 32_768, "32,767")])
def test_what_would_damage_a_workbook_is_refused(workbook, beside, length, cause):
    document = load_document(workbook(One=[["وين رايح", beside]]), "a.xlsx", ReadOptions(target_column="B"))
    with pytest.raises(DialmtError, match=cause):
        document.export([Target("a" * length)])


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx", ".docx"])
def test_a_bilingual_table_can_be_opened_again(tmp_path, suffix):
    rows = [BilingualRow("شو <هاد>", translation="=what & \x01why", note="check"), BilingualRow("وين")]
    write_bilingual(path := tmp_path / f"a{suffix}", rows)
    document = open_document(path)
    if suffix == ".docx":
        assert sources(document) == ["No.", "Source", "Translation", "Note", "شو <هاد>", "=what & why", "check", "وين"]
    else:
        found = [(segment.source, segment.target, segment.note) for segment in document.segments]
        assert found == [("شو <هاد>", "=what & why", "check"), ("وين", "", "")]
