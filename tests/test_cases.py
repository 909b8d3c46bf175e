"""Text as people type it, from the source to MSA and English."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dialmt_app.cli.main import main
from dialmt_core.text.normalize import INVISIBLE, strip_marks
from dialmt_core.text.tokens import has_arabic


def outputs(translation):
    return translation.msa, translation.english


def every_output(translation):
    return [translation.msa, *(candidate.english for candidate in translation.candidates)]


@pytest.mark.parametrize(
    ("typed", "bare"),
    [
        ("بِدِّي أَشْرَب قَهْوِة", "بدي أشرب قهوة"),
        ("الأكل طيب كتـــير", "الأكل طيب كتير"),
        ("بدي \u064e روح \u0670", "بدي روح"),
        ("ﻻ، ﺃﻧﺎ ﻣﺶ ﻋﺎﺭﻑ", "لا، أنا مش عارف"),
        ("شو قال النبي ﷺ", "شو قال النبي صلى الله عليه وسلم"),
        ("الأکل طیب کتیر", "الأكل طيب كتير"),
        ("الأكل طيب كتييييير", "الأكل طيب كتير"),
        ("\u202bبدي\u200f رو\u200dح\xa0عالبيت\u202c", "بدي روح عالبيت"),
        ("بدي اروح علي المدرسه", "بدي أروح على المدرسة"),
        ("بدي اروح الي المستشفي", "بدي أروح إلى المستشفى"),
    ],
)
def test_another_way_of_typing_gives_the_same_result(engine, typed, bare):
    found, expected = engine.translate(typed), engine.translate(bare)
    # MSA keeps the marks and direction controls of what it does not change.
    assert re.sub(f"[{INVISIBLE}]", "", strip_marks(found.msa)).split() == strip_marks(expected.msa).split()
    assert found.english.split() == expected.english.split()
    assert len(found.words) == len(expected.words)
    assert all(typed[word.start : word.end] == word.text for word in found.words)


def test_a_selection_covers_its_word_as_typed(engine):
    text = "😂 \u200fهَلَّـــق"
    assert [text[each.start : each.end] for each in engine.translate(text).selections] == ["هَلَّـــق"]


@pytest.mark.parametrize("text", ["\u064e", "\u0670", " \u0651 ـ "])
def test_a_mark_alone_is_no_word(engine, text):
    translation = engine.translate(text)
    assert (translation.words, translation.selections) == ((), ())
    assert not re.search("[A-Za-z]", translation.english)


@pytest.mark.parametrize(
    ("text", "msa"),
    [
        ("الجو چان حلو هواية", "كان"),
        ("هو گال ماكو شي", "قال"),
        ("هو ڨال برشا كلام", "قال"),
        ("هو ڭال بزاف ديال الكلام", "قال"),
        ("شفت ڤيديو حلو كتير", "فيديو"),
        ("بدي پاريس كتير", "باريس"),
    ],
)
def test_dialect_letters_are_analysed(engine, text, msa):
    result = engine.to_msa(text)
    assert not result.words[1].analyses[0].guessed
    assert msa in result.msa.split()


def test_laughter_stays_laughter(engine):
    msa, english = outputs(engine.translate("هههههه مش معقول"))
    assert msa.startswith("ههه")
    assert re.match("(?i)haha", english)


def test_words_that_differ_are_not_merged(engine):
    assert engine.to_msa("الكتاب علا الطاوله هلق").msa == "الكتاب على الطاولة الآن"
    assert re.fullmatch(r"أخي علي \S+ على الكرسي", engine.to_msa("أخي علي قاعد على الكرسي").msa)
    assert re.search(r"\bAli\b", engine.translate("علي مش هون").english)


@pytest.mark.parametrize(
    "item",
    [
        "😂",
        "👨\u200d👩\u200d👧",
        "https://example.com/A_b?c=1&d=2",
        "@Abu_Ali",
        "#يلا_بينا",
        "a.b@example.com",
    ],
)
def test_what_is_not_arabic_is_kept_whole_in_its_place(engine, item):
    for text in every_output(engine.translate(f"{item} بدي 1 {item} هلق 2 {item}")):
        assert re.findall(f"{re.escape(item)}|[12]", text) == [item, "1", item, "2", item]


def test_a_latin_word_is_kept_whole_and_moves_only_with_english_word_order(engine):
    translation = engine.translate("بدي اشتري iPhone لأخي من Amazon")
    for text in every_output(translation):
        assert re.findall("iPhone|Amazon", text) == ["iPhone", "Amazon"]


def test_digits_and_punctuation_are_written_as_in_english(engine):
    for candidate in engine.translate("دفعت ٣٥٠ ليرة، وبعدين ۳۵۰ دولار؛ ليش زاد ٣٫٥٪؟").candidates:
        assert re.findall(r"\d[\d.]*%?|[,;?]", candidate.english) == ["350", ",", "350", ";", "3.5%", "?"]
        assert not has_arabic(candidate.english)


def test_where_sentences_end(engine):
    text = "وينك؟تعال!د. سمير هون، وبدو 3.5 ليرة"
    translation = engine.translate(text)
    assert [text[start:end] for start, end in translation.sentences] == ["وينك؟", "تعال!", "د. سمير هون، وبدو 3.5 ليرة"]
    assert "د. سمير" in translation.msa
    assert re.fullmatch(r"[A-Z][^?]*\? [A-Z][^!]*! [A-Z].*3\.5.*", translation.english)


def test_nothing_is_dropped_from_a_long_post_with_no_punctuation(engine):
    numbers = [str(number) for number in range(101, 151)]
    translation = engine.translate(" ".join(f"وبعدين رحت عالسوق واشتريت {number} تفاحة" for number in numbers))
    for text in every_output(translation):
        assert re.findall(r"\d+", text) == numbers
    assert translation.english.lower().count("apple") == 50


def test_arabic_in_latin_letters_is_kept_and_named(engine):
    translation = engine.translate("shu 3am ta3mel")
    assert set(every_output(translation)) == {"shu 3am ta3mel"}
    assert "Latin letters" in " ".join(translation.notices)


@pytest.mark.parametrize("text", ["", "  ", "hello ,  world.it's 3pm on the 2nd floor", "😂", "3.5", "Привет\tмир"])
def test_text_with_no_arabic_is_given_back(engine, text):
    translation = engine.translate(text)
    assert (*outputs(translation), translation.dialect, translation.notices) == (text, text, "other", ())


@pytest.mark.parametrize("sign", ["|", "|||", "[", "]", "<", ">", "&", "\\", "<s>", "</s>", "<unk>", "&amp;"])
def test_characters_that_other_tools_reserve_are_plain_text(engine, sign):
    for text in every_output(engine.translate(f"بدي قهوة {sign} مش شاي")):
        assert text.count(sign) == 1


@pytest.mark.parametrize(
    ("encoding", "newline"),
    [("utf-8", "\r"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1256", "\r\n"), ("iso-8859-6", "\r")],
)
def test_a_file_gives_the_clean_files_result(engine, tmp_path, monkeypatch, capsys, encoding, newline):
    lines = ["بدي روح عالبيت هلق، شو رأيك؟", "", "مش عارف والله"]
    (file := tmp_path / "chat.txt").write_text("\n".join(lines), encoding, newline=newline)
    monkeypatch.setattr("dialmt_core.engine.Engine", lambda **_: engine)
    assert main(["translate", str(file)]) == 0
    assert capsys.readouterr().out.splitlines() == [engine.translate(line).english for line in lines]


PIECES = [
    *("بدي", "ما", "مش", "عم", "راحولا", "بتاعنا", "و", "ال", "ﷺ", "ﻻ", "چ", "ههه", "\u064e", "ـ", "\u200f", "/DIA"),
    *(" ", " ", " ", " ", "\n", "😂", "@a", "ok", "٣", ".", "؟", "،", '"', "(", "|", "\\", "\0"),
]


@settings(max_examples=100)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_text_is_translated_and_every_offset_fits(engine, text):
    translation = engine.translate(text)
    for part in (*translation.words, *translation.selections, *translation.arcs):
        assert 0 <= part.start < part.end <= len(text)
    for arc in translation.arcs:
        assert not arc.best or translation.msa.startswith(arc.msa, arc.msa_start)
    for candidate in translation.candidates:
        assert all(
            link.source_end <= len(text) and link.english_end <= len(candidate.english) for link in candidate.links
        )
    for output in every_output(translation):
        assert (output.count("\n"), output.count("😂")) == (text.count("\n"), text.count("😂"))
