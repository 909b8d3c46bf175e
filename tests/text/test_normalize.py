import pytest
from hypothesis import given
from hypothesis import strategies as st

from dialmt_core.text.normalize import fold, lookup_key, normalize, strip_marks, westernize

LETTERS = "ابتثجحخدذرزسشصضطظعغفقكلمنهويءأإآؤئىةچگڤپ"


@pytest.mark.parametrize(
    ("typed", "normal"),
    [
        ("بِدِّي", "بدي"),
        ("كتـــير", "كتير"),
        ("هٰذا", "هذا"),
        ("ﻻ", "لا"),
        ("ﻣﺶ", "مش"),
        ("اﻹسلام", "الإسلام"),
        ("ﺑ\ufe7aدي", "بدي"),
        ("ﷺ", "صلى الله عليه وسلم"),
        ("ﷲ", "الله"),
        ("واﷲ", "والله"),
        ("ا\u0654كل", "أكل"),
        ("کتیر", "كتير"),
        ("ھون", "هون"),
        ("كت\u200dي\u200fر", "كتير"),
        ("كتييييير", "كتير"),
        ("كتيـيـيـر", "كتير"),
        ("والللله", "والله"),
        ("طويلللل", "طويل"),
        ("حتتتى", "حتى"),
    ],
)
def test_ways_of_typing_a_word_give_one_spelling(typed, normal):
    assert normalize(typed) == normal


@pytest.mark.parametrize("word", ["چان", "گال", "ڤيديو", "پيتزا", "ڨال", "ڭال", "ممكن", "الله", "تتتبع", "وستتتابع"])
def test_dialect_letters_and_real_repeats_stay(word):
    assert normalize(word) == word


def test_normalising_merges_no_words_that_differ():
    words = ["على", "علا", "علي", "كتابة", "كتابه", "أن", "إن", "ان"]
    assert [normalize(word) for word in words] == words


@pytest.mark.parametrize(("typed", "proper"), [("مدرسه", "مدرسة"), ("علي", "على"), ("اكل", "أكل"), ("جان", "چان")])
def test_a_word_is_found_under_either_spelling(typed, proper):
    assert lookup_key(typed) == lookup_key(proper)


def test_folding_keeps_dialect_letters_and_stripping_keeps_hamza():
    assert fold("أَگـلة") == "اگله"
    assert strip_marks("أَگـلة") == "أگلة"


def test_digits_and_punctuation_as_english_writes_them():
    assert westernize("٣٥٠ ۳۵۰ ٣٫٥ ١٬٠٠٠ ٪ ؟ ، ؛") == "350 350 3.5 1,000 % ? , ;"


@given(st.lists(st.tuples(st.sampled_from(LETTERS), st.text("\u064e\u0650\u0651\u0652\u0640\u200d\u200f", max_size=3))))
def test_marks_and_invisible_characters_never_change_a_word(letters):
    bare = "".join(letter for letter, _ in letters)
    assert normalize("".join(letter + marks for letter, marks in letters)) == normalize(bare)


@given(st.text(LETTERS + "تتتللکیﻻ\u064eـ"))
def test_a_normal_word_stays_as_it_is(word):
    assert normalize(normalize(word)) == normalize(word)
