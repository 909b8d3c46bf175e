"""Memories and glossaries."""

from datetime import UTC, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dialmt_core.errors import DialmtError
from dialmt_core.formats.glossary import GLOSSARY_SUFFIXES, Term, read_glossary, write_glossary
from dialmt_core.formats.tmx import MemoryUnit, read_tmx, write_tmx

TMX = """<?xml version="1.0" encoding="{}"?><!DOCTYPE tmx SYSTEM "tmx14.dtd"><tmx version="1.4"><body>
<tu><tuv xml:lang="EN-us"><seg>I want <bpt i="1">&lt;b></bpt>water<ept i="1">&lt;/b></ept>&#x1F;</seg></tuv>
<tuv lang="apc"><seg>بدي <hi>مي</hi></seg></tuv></tu>
<tu><tuv xml:lang="en"><seg>alone</seg></tuv></tu></body></tmx>"""


@pytest.mark.parametrize(
    ("declared", "encoding"), [("UTF-8", "utf-8-sig"), ("UTF-8", "utf-16"), ("UTF-16", "utf-8"), ("windows-1256",) * 2]
)
def test_a_memory_is_read_from_arabic_whichever_way_it_was_made(tmp_path, declared, encoding):
    (path := tmp_path / "a.tmx").write_text(TMX.format(declared), encoding)
    memory = read_tmx(path)
    assert (memory.units, memory.languages, memory.skipped) == ([MemoryUnit("بدي مي", "I want water")], ("ar", "en"), 1)


def test_a_memory_in_other_languages_says_so(tmp_path):
    (path := tmp_path / "a.tmx").write_text(TMX.format("UTF-8").replace("apc", "fr"), "utf-8")
    assert read_tmx(path).languages == ("fr", "en")
    with pytest.raises(DialmtError, match="holds en, fr"):
        read_tmx(path, ("ar", "en"))


@pytest.mark.parametrize(
    ("text", "cause"),
    [("", "not well-formed"), ("<html/>", "not TMX"), ('<!DOCTYPE tmx [<!ENTITY a "b">]><tmx>&a;</tmx>', "entities")],
)
def test_a_bad_memory_is_refused(tmp_path, text, cause):
    (path := tmp_path / "a.tmx").write_text(text)
    with pytest.raises(DialmtError, match=cause):
        read_tmx(path)


def test_a_memory_comes_back_without_its_control_characters(tmp_path):
    rest = ("a\nb", datetime(2024, 1, 2, 3, 4, 5, tzinfo=UTC), (('x-"dialect"', "lev"),))
    write_tmx(path := tmp_path / "a.tmx", [MemoryUnit("شو <&>", "wh\0at]]>\uffff", *rest)])
    assert read_tmx(path).units == [MemoryUnit("شو <&>", "what]]>", *rest)]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.tsv", "مي\twater\tnoun\n\n\tlost\n"),
        ("a.txt", "# Glossary in tab-separated format\nwater\tمي\tnoun\nlost\n"),
        ("a.csv", "My terms;;;\nid;Comment;English;Arabic\n1;noun;water;مي\n2;;lost;\n"),
        ("a.csv", "TARGETLANG,NOTE,SOURCESTRING,TARGETSTRING\nar,noun,water,مي\nar,,lost,\n"),
        ("a.csv", "1,مي,water,noun\n2,,lost,\n"),
    ],
)
def test_a_glossary_is_read_however_its_columns_lie(tmp_path, name, text):
    (path := tmp_path / name).write_text(text, "utf-8")
    glossary = read_glossary(path)
    assert (glossary.terms, glossary.skipped) == ([Term("مي", "water", "noun")], 1)


def test_a_first_term_that_could_be_a_heading_is_a_term(tmp_path):
    (path := tmp_path / "a.tsv").write_text("الوقت\ttime\nمي\twater\n", "utf-8")
    assert read_glossary(path).terms == [Term("الوقت", "time"), Term("مي", "water")]


def test_tbx_gives_the_preferred_term(tmp_path):
    term = '<termSec><term>{}</term><termNote type="administrativeStatus">{}Term-admn-sts</termNote></termSec>'
    english = term.format("auto", "deprecated") + term.format("motor", "admitted") + term.format("car", "preferred")
    arabic = term.format("سيارة", "admitted") + term.format("عربية", "admitted")
    sides = f'<langSec xml:lang="en">{english}</langSec><langSec xml:lang="ar-EG">{arabic}</langSec>'
    text = (
        f'<tbx xmlns="urn:iso:std:iso:30042:ed-2"><text><body><conceptEntry>{sides}</conceptEntry></body></text></tbx>'
    )
    (path := tmp_path / "a.tbx").write_text(text, "utf-8")
    assert read_glossary(path).terms == [Term("سيارة", "car"), Term("عربية", "car")]


words = st.text("a=-'\",;<&#", max_size=5)
terms = st.builds(Term, words.map("{}ب".format), words.filter(bool), words)


@given(st.sampled_from(GLOSSARY_SUFFIXES), st.lists(terms, max_size=3))
def test_a_glossary_comes_back(tmp_path_factory, suffix, terms):
    write_glossary(path := tmp_path_factory.getbasetemp() / f"terms{suffix}", terms)
    assert read_glossary(path).terms == terms


def test_every_sample_is_read(shared):
    memories = {path.name: read_tmx(path) for path in (shared / "formats").glob("*.tmx")}
    assert all(memory.units and not memory.skipped for memory in memories.values())
    assert len(memories["tico19-en-ar.tmx"].units) == 140
    counts = {path.suffix: len(read_glossary(path).terms) for path in (shared / "formats").glob("*glossary*")}
    assert counts == {".csv": 337, ".tbx": 1, ".tsv": 3}
