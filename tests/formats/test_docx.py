import re

import pytest

from dialmt_core.formats.opening import load_document
from dialmt_core.formats.segments import Target

MAIN = "word/document.xml"


def run(text, look=""):
    return f'<w:r><w:rPr>{look}<w:rtl/></w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(*content, look="<w:bidi/>"):
    return f"<w:p><w:pPr>{look}</w:pPr>{''.join(content)}</w:p>"


def field(instruction, result=None):
    begin, separate, end = (f'<w:r><w:fldChar w:fldCharType="{step}"/></w:r>' for step in ("begin", "separate", "end"))
    return f"{begin}<w:r><w:instrText>{instruction}</w:instrText></w:r>{separate + result if result else ''}{end}"


def tagged(document):
    return [segment.tagged for segment in document.segments]


def test_runs_that_look_the_same_need_no_tags(word):
    document = word(paragraph(run("مر"), '<w:proofErr w:type="spellStart"/>', run("حبا", '<w:lang w:bidi="ar-SY"/>')))
    assert tagged(document) == ["مرحبا"]


def test_a_space_joins_the_formatting_on_both_sides_of_it(word):
    bold, italic = run("مي", "<w:bCs/>"), run("مي", "<w:iCs/>")
    document = word(paragraph(run("بدي اشرب "), bold, run(" "), bold, run(" "), italic))
    assert tagged(document) == ["بدي اشرب <1>مي مي</1> <2>مي</2>"]


def test_bold_arabic_becomes_bold_english(word, part):
    document = word(paragraph(run("بدي السيارة "), run("الحمرا", '<w:bCs/><w:szCs w:val="32"/>'), run(". يلا.")))
    assert tagged(document) == ["بدي السيارة <1>الحمرا</1>.", "يلا."]
    assert document.segments[0].tags == {1: "bold, size"}
    xml = part(document.export([Target("I want the <1>red</1> car."), None]), MAIN)
    look = '<w:b/><w:bCs/><w:sz w:val="32"/><w:szCs w:val="32"/><w:rtl w:val="0"/>'
    assert f'<w:rPr>{look}</w:rPr><w:t xml:space="preserve">red<' in xml
    assert '<w:rtl/></w:rPr><w:t xml:space="preserve">يلا<' in xml


@pytest.mark.parametrize(
    ("inline", "tag"),
    [
        (f'<w:hyperlink r:id="rId9">{run("هون", "<w:u/>")}</w:hyperlink>', "<1>{}</1>"),
        (field("HYPERLINK x", run("هون")), "<1>{}</1>"),
        (f'<w:bookmarkStart w:id="1" w:name="a"/>{run("هون")}<w:bookmarkEnd w:id="1"/>', "<1>{}</1>"),
        (f'<w:ins w:id="2">{run("هون")}</w:ins>', "<1>{}</1>"),
        (f"<w:sdt><w:sdtPr><w:text/></w:sdtPr><w:sdtContent>{run('هون')}</w:sdtContent></w:sdt>", "<1>{}</1>"),
        (run("هون") + '<w:r><w:footnoteReference w:id="2"/></w:r>', "{}<1/>"),
        (run("هون") + field("XE x"), "{}<1/>"),
        (run("هون") + '<w:del w:id="3"><w:r><w:delText>قديم</w:delText></w:r></w:del>', "{}<1/>"),
    ],
)
def test_what_stands_in_a_sentence_is_kept_even_if_the_translation_omits_it(word, part, inline, tag):
    document = word(paragraph(run("اكبس "), inline, run(" هلق")))
    assert tagged(document) == [f"اكبس {tag.format('هون')} هلق"]
    data = document.export([Target("press here now")])
    assert tagged(load_document(data, "a.docx")) == [f"press {tag.format('here')} now"]
    structure = re.compile(r"<w:(?!r>|rPr|rtl|t |bidi).*?>[^<]*")
    assert structure.findall(part(data, MAIN)) == structure.findall(part(document.data, MAIN))


def test_tables_headers_and_notes_are_translated_and_turned_left_to_right(word, part):
    cells = "".join(f"<w:tc>{paragraph(run(text))}</w:tc>" for text in ("خلية", "12"))
    table = f"<w:tbl><w:tblPr><w:bidiVisual/></w:tblPr><w:tr>{cells}</w:tr></w:tbl>"
    document = word(
        f"{table}<w:sectPr><w:bidi/></w:sectPr>",
        header=paragraph(run("راس"), look='<w:keepNext/><w:jc w:val="right"/>'),
        footnotes=paragraph("<w:r><w:footnoteRef/></w:r>", run(" حاشية")),
        numbering='<w:numFmt w:val="arabicAbjad"/>',
    )
    data = document.export([Target("cell"), Target("head"), Target("note")])
    assert tagged(load_document(data, "a.docx")) == ["cell", "head", "note"]
    assert not re.search("<w:(bidi|bidiVisual|rtl)/>", part(data, MAIN))
    assert '<w:keepNext/><w:bidi w:val="0"/><w:jc w:val="left"/>' in part(data, "word/header.xml")
    assert "<w:footnoteRef/>" in part(data, "word/footnotes.xml")
    assert "lowerLetter" in part(data, "word/numbering.xml")
    assert part(data, "word/media/picture.png").endswith("PNG")


def test_msa_and_untranslated_paragraphs_stay_right_to_left(word, part):
    document = word(paragraph(run("شو")) + paragraph(run("وين")))
    assert part(document.export([Target("what"), None]), MAIN).count("<w:bidi/>") == 1
    msa = part(document.export([Target("ماذا"), Target("أين")], "ar"), MAIN)
    assert (msa.count("<w:bidi/>"), msa.count("<w:rtl/>")) == (2, 2)


def test_a_text_box_is_translated_once_and_written_twice(word, part):
    box = f"<w:txbxContent>{paragraph(run('صندوق'))}</w:txbxContent>"
    both = f"<mc:AlternateContent><mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></mc:AlternateContent>"
    document = word(paragraph(run("قبل"), f"<w:r>{both}</w:r>") + paragraph(run("بعد")))
    assert tagged(document) == ["قبل", "صندوق", "بعد"]
    xml = part(document.export([Target("before"), Target("box"), Target("after")]), MAIN)
    assert re.findall('preserve">(.*?)<', xml) == ["before", "box", "box", "after"]


def test_breaks_tabs_and_control_characters(word, part):
    document = word(paragraph(run("شو"), "<w:r><w:tab/></w:r>", run("وين"), '<w:r><w:br w:type="page"/></w:r>'))
    data = document.export([Target("a\0 <b> &\x1b\ud800"), Target("c\vd")])
    assert tagged(load_document(data, "a.docx")) == ["a <b> &", "c", "d"]
    assert re.findall("<w:(?:tab|br).*?>", part(data, MAIN)) == ["<w:tab/>", "<w:br/>", '<w:br w:type="page"/>']
