import io
import zipfile

import pytest
from lxml import etree

from dialmt_core.errors import DialmtError
from dialmt_core.formats.opening import is_structured, load_document, open_document
from dialmt_core.formats.segments import Target
from dialmt_core.formats.tags import strip_tags


def test_plain_text_keeps_its_line_endings_and_untranslated_lines():
    document = load_document("شو\r\n\nوين\rليش".encode(), "a.txt")
    assert [segment.source for segment in document.segments] == ["شو", "", "وين", "ليش"]
    assert document.export([Target("what\nnow"), None, None, Target("why\0")]) == "what now\r\n\nوين\rwhy".encode()


def test_a_document_is_exported_after_its_source_has_gone(tmp_path):
    (source := tmp_path / "a.txt").write_text("شو\n", "utf-8")
    opened = open_document(source)
    source.unlink()
    load_document(opened.data, opened.name, opened.options, source).save(tmp_path / "b.txt", [Target("what")])
    assert (tmp_path / "b.txt").read_text() == "what\n"


def test_the_source_is_replaced_only_when_asked(tmp_path):
    (source := tmp_path / "a.txt").write_text("شو\n", "utf-8")
    (alias := tmp_path / "b.txt").hardlink_to(source)
    document = open_document(source)
    for path in (source, alias):
        with pytest.raises(DialmtError, match="is the source"):
            document.save(path, [Target("what")])
    assert source.read_text("utf-8") == "شو\n"
    document.save(source, [Target("what")], over_source=True)
    assert source.read_text() == "what\n"


def test_targets_must_match_the_segments():
    with pytest.raises(DialmtError, match="2 segments, not 1"):
        load_document(b"a\nb", "a.txt").export([None])


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.docx", b"plain", "not a Word document"),
        ("a.xlsx", b"", "not an Excel workbook"),
        ("a.docx", b"\xd0\xcf\x11\xe0\xa1\xb1", "password"),
        ("a.srt", b"%PDF-1.4", "a PDF"),
        ("a.srt", b"no cues", "no timings"),
        ("a.vtt", b"1\n00:01.000 --> 00:02.000\nx", "WEBVTT"),
        ("a.csv", b'a,b\n1,"open\n2,x\n', "line 2: a quotation mark"),
        ("a.xlf", b"<xliff><file>", "not well-formed"),
        ("a.xlf", b"<html/>", "not XLIFF"),
        ("a.txt", "مرحبا\nكيفك".encode() + b"\xff", "line 2"),
        pytest.param("a.txt", b"\n" * 200_001, "over 200,000", id="lines"),
        pytest.param("a.csv", b"," * 2_000_001, "over 2,000,000", id="cells"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(name, data, cause):
    with pytest.raises(DialmtError, match=cause):
        load_document(data, name)


def test_a_folder_a_missing_file_and_a_huge_one_are_refused(tmp_path):
    with (tmp_path / "huge.srt").open("wb") as stream:
        stream.truncate(50_000_001)
    for name, cause in [(".", "a folder"), ("none.srt", "does not exist"), ("huge.srt", "over 50 MB")]:
        with pytest.raises(DialmtError, match=cause):
            open_document(tmp_path / name)


def test_an_archive_that_states_a_huge_size_is_not_unpacked():
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("word/document.xml", "x")
        archive.infolist()[0].file_size = 600_000_000
    with pytest.raises(DialmtError, match="unpacks to over 500 MB"):
        load_document(buffer.getvalue(), "a.docx")


def test_xml_reads_no_other_file(tmp_path):
    (other := tmp_path / "other.txt").write_text("outside")
    (declarations := tmp_path / "other.dtd").write_text('<!ENTITY x "outside">')
    body = '<xliff><file><body><trans-unit id="1"><source>in &x;</source></trans-unit></body></file></xliff>'
    with pytest.raises(DialmtError, match="entities"):
        load_document(f'<!DOCTYPE xliff [<!ENTITY x SYSTEM "{other.as_uri()}">]>{body}'.encode(), "a.xlf")
    document = load_document(f'<!DOCTYPE xliff SYSTEM "{declarations.as_uri()}">{body}'.encode(), "a.xlf")
    assert [segment.source.strip() for segment in document.segments] == ["in"]


def skeleton(data):
    """A Word file's elements other than runs and their formatting."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    root = etree.fromstring(archive.read("word/document.xml"))
    etree.strip_elements(root, "{*}rPr", "{*}pPr", "{*}t", "{*}proofErr", "{*}lastRenderedPageBreak")
    return archive.namelist(), [element.tag for element in root.iter() if not element.tag.endswith("}r")]


def test_every_sample_opens_and_exports(shared):
    paths = [path for path in (shared / "formats").iterdir() if is_structured(path.name)]
    assert len(paths) >= 17
    for path in paths:
        document = open_document(path)
        assert document.export([None] * len(document.segments)) == path.read_bytes()
        texts = [f"Z{segment.target or segment.tagged}" for segment in document.segments]
        data = document.export(list(map(Target, texts)))
        again = load_document(data, path.name).segments
        assert [strip_tags(segment, segment.target or segment.tagged) for segment in again] == [
            strip_tags(segment, text) for segment, text in zip(document.segments, texts, strict=True)
        ], path.name
        if document.kind == "docx":
            assert skeleton(data) == skeleton(document.data)
