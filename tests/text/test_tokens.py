import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dialmt_core.text.tokens import Kind, has_arabic, tokenize

PIECES = [
    *("بدي", "كتـير", "ﻣﺶ", "ﷺ", "چ", "ههه", "\u064e", "\u0670", "\u200f", "\u200d", "\xa0", " ", " ", "\n"),
    *("😂", "🏽", "🇱", "http://a.b/", "@", "#", "a", "3", "٣", ".", "؟", "(", ")", "/DIA", "|", "\\"),
]
typed_text = st.lists(st.sampled_from(PIECES) | st.characters(), max_size=25).map("".join)


def norms(text):
    return [token.norm for token in tokenize(text)]


def test_offsets_fit_the_text_as_typed():
    text = "😂 \u200fبِدِّي كتـــير"
    assert [(token.start, token.end, token.norm) for token in tokenize(text)] == [
        (0, 1, "😂"),
        (3, 9, "بدي"),
        (10, 17, "كتير"),
    ]


@pytest.mark.parametrize("text", ["", " \t", "\u064e", "\u0670", " \u0651 \u064b ", "ـــ", "\u200f\u200d", "\ufe76"])
def test_a_mark_alone_is_no_word(text):
    assert tokenize(text) == []


@pytest.mark.parametrize(
    "text", ["بدي\xa0روح", "\u202bبدي\u202c \u200fروح\u200e", "ب\u200dدي رو\u200cح", "\ufeffبدي\u202fروح"]
)
def test_invisible_characters_are_ignored(text):
    assert norms(text) == ["بدي", "روح"]


def test_the_words_of_a_ligature_share_its_place_and_join_no_neighbour():
    tokens = tokenize("محمدﷺقال")
    assert [token.norm for token in tokens] == ["محمد", "صلى", "الله", "عليه", "وسلم", "قال"]
    assert {(token.start, token.end) for token in tokens[1:-1]} == {(4, 5)}


@pytest.mark.parametrize("word", ["چان", "گال", "ڤيديو", "پيتزا", "ڨال", "ڭال", "هاي", "هيه"])
def test_arabic_words(word):
    assert [(token.kind, token.norm) for token in tokenize(word)] == [(Kind.WORD, word)]


@pytest.mark.parametrize("laugh", ["ههه", "هههههه", "هاهاها", "خخخخ", "هـهـهـه", "ﻫﻬﻬﻪ", "ھھھھ", "هههههة"])
def test_laughter_stays_laughter(laugh):
    assert [token.kind for token in tokenize(laugh)] == [Kind.LAUGHTER]


@pytest.mark.parametrize(
    "item",
    [
        *("😂", "👍🏽", "👨\u200d👩\u200d👧", "🇱🇧", "1\ufe0f\u20e3", "❤\ufe0f", ":)", "@abu_ali", "@علي", "#يلا_بينا"),
        *("https://example.com/a?b=1&c=2#d", "www.example.com/مصر", "https://example.com/A_(b)", "a.b+c@example.co.uk"),
    ],
)
@pytest.mark.parametrize("after", ["", "،", ".", "؟"])
def test_things_that_are_kept_whole(item, after):
    token = tokenize(f"شوف {item}{after} هلق")[1]
    assert (token.kind, token.text, token.norm) == (Kind.VERBATIM, item, item)


@pytest.mark.parametrize("word", ["iPhone", "don't", "e-mail", "café", "cafe\u0301", "3am", "ta3mel", "AT&T", "привет"])
def test_a_word_in_another_script_is_kept_whole(word):
    assert [(token.kind, token.norm) for token in tokenize(f"ال{word}")] == [(Kind.WORD, "ال"), (Kind.FOREIGN, word)]


def test_numbers_and_punctuation():
    assert norms("٣٥٠ ۳۵۰ ٣٫٥٪ ب12:30، ١٥٠ليرة؛ 3.5.") == [
        *("350", "350", "3.5", "%", "ب", "12:30", ",", "150", "ليرة", ";", "3.5", "."),
    ]


def test_characters_that_other_tools_reserve_are_plain_punctuation():
    tokens = tokenize("| ||| [ ] < > & \\")
    assert "".join(token.norm for token in tokens) == "||||[]<>&\\"
    assert {token.kind for token in tokens} == {Kind.PUNCTUATION}


def test_the_dialect_tag_belongs_to_its_word():
    assert [(token.norm, token.tagged, token.end) for token in tokenize("راح/DIA راح")] == [
        ("راح", True, 7),
        ("راح", False, 11),
    ]


@pytest.mark.parametrize(("text", "expected"), [("ok ﻣﺶ", True), ("٣", True), ("shu 3am ta3mel?", False), ("", False)])
def test_has_arabic(text, expected):
    assert has_arabic(text) is expected


@settings(max_examples=300)
@given(typed_text)
def test_tokens_are_in_order_and_spell_the_text(text):
    previous = (0, 0)
    for token in tokenize(text):
        assert token.text == text[token.start : token.end]
        assert token.norm.split() == [token.norm]
        assert token.start >= previous[1] or (token.start, token.end) == previous
        previous = (token.start, token.end)


@settings(max_examples=300)
@given(typed_text)
def test_nothing_visible_is_left_out(text):
    covered = {index for token in tokenize(text) for index in range(token.start, token.end)}
    left_out = unicodedata.normalize("NFKC", "".join(text[i] for i in range(len(text)) if i not in covered))
    assert {unicodedata.category(letter) for letter in left_out} <= {"Zs", "Zl", "Zp", "Cc", "Cf", "Mn", "Lm"}
