import pytest

from dialmt_core.english.casing import Casing, learn_casing
from dialmt_core.english.inflection import GERUND, PARTICIPLE, PAST, PLURAL, PRESENT, inflect
from dialmt_core.english.roles import is_question, negations
from dialmt_core.english.words import english_words
from dialmt_core.lm.arrays import unpack_words


def test_english_words():
    words = english_words("Dr. Li’s well-known U.S. firm didn't pay $3.50 in 2019…")
    assert " ".join(words) == "dr. li 's well-known u.s. firm didn't pay $ <num> in <year> ..."


@pytest.mark.parametrize(
    ("lemma", "form", "word"),
    [
        ("city", PLURAL, "cities"),
        ("child", PLURAL, "children"),
        ("wash", PRESENT, "washes"),
        ("play", PAST, "played"),
        ("stop", PAST, "stopped"),
        ("open", PAST, "opened"),
        ("write", PARTICIPLE, "written"),
        ("buy", PARTICIPLE, "bought"),
        ("make", GERUND, "making"),
        ("die", GERUND, "dying"),
        ("see", GERUND, "seeing"),
    ],
)
def test_inflection(lemma, form, word):
    assert inflect(lemma, form) == word


def test_casing_goes_by_the_neighbours_and_not_by_sentence_openings():
    lines = [
        "New cars reach New York",
        "New ones go to New York",
        "A new street in Cairo",
        "On Baker Street",
        "At Baker Street",
    ]
    casing = Casing(unpack_words(learn_casing(line.split() for line in lines)["forms"]))
    expected = "a new street from Cairo to New York"
    assert " ".join(casing.restore(expected.lower().split())) == expected


def test_an_idiom_with_a_negative_word_is_no_negation():
    assert negations(["لا", "يزال", "لا", "يعمل"]) == [False, False, True, False]
    assert negations(["بعد", "ما", "كان", "ما", "كان"]) == [False, False, False, True, False]


@pytest.mark.parametrize(("words", "asks"), [("where are you", True), ("can you come", True), ("when i came", False)])
def test_questions(words, asks):
    assert is_question(words.split()) == asks
