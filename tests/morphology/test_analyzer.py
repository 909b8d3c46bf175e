import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dialmt_core.morphology.describe import describe
from dialmt_core.text.normalize import normalize, strip_marks


def analyses(adam, word, group=None):
    return describe(word, adam.rank(word, group))


@pytest.mark.parametrize(
    ("word", "morphemes", "lemma", "features"),
    [
        ("وماحيكتبلو", "و ما ح ي كتب لو", "كتب", {"neg": "yes", "tense": "future", "iobj": "3ms"}),
        ("منكتب", "م ن كتب", "كتب", {"tense": "present", "number": "plural"}),
        ("دتكتب", "د ت كتب", "كتب", {"tense": "progressive"}),
        ("عميكتب", "عم ي كتب", "كتب", {"tense": "progressive"}),
        ("هنكتب", "ه ن كتب", "كتب", {"tense": "future"}),
        ("رحيكتب", "رح ي كتب", "كتب", {"tense": "future"}),
        ("تيكتب", "ت ي كتب", "كتب", {"prep": "ل"}),
        ("كنكتبو", "ك ن كتب و", "كتب", {"person": "1", "number": "plural"}),
        ("غانكتب", "غا ن كتب", "كتب", {"tense": "future", "number": "singular"}),
        ("كتبوو", "كتب و و", "كتب", {"number": "plural", "pron": "3ms"}),
        ("ماكتبتش", "ما كتب ت ش", "كتب", {"neg": "yes", "aspect": "perfect"}),
        ("هالكتاب", "هال كتاب", "كتاب", {"dem": "yes"}),
        ("عالكتاب", "ع ال كتاب", "كتاب", {"prep": "على", "det": "yes"}),
        ("ياولد", "يا ولد", "ولد", {"prep": "يا"}),
        ("كتابچ", "كتاب چ", "كتاب", {"pron": "2fs"}),
        ("كتابش", "كتاب ش", "كتاب", {"pron": "2fs"}),
        ("كتابهة", "كتاب هة", "كتاب", {"pron": "3fs"}),
        ("شافوكي", "شاف و كي", "شاف", {"pron": "2fs"}),
        ("شفنا", "شف نا", "شاف", {"aspect": "perfect", "number": "plural"}),
        ("حطيت", "حطي ت", "حط", {"person": "1"}),
        ("بيحكوا", "ب ي حك وا", "حكى", {"person": "3", "number": "plural"}),
        ("اتعلمت", "اتعلم ت", "تعلم", {"aspect": "perfect"}),
        ("بالمدرسه", "ب ال مدرس ه", "مدرسة", {"gender": "feminine"}),
        ("تقافة", "تقاف ة", "ثقافة", {}),
        ("الضروف", "ال ضروف", "ظرف", {}),
        ("التزاكر", "ال تزاكر", "تذكرة", {"number": "plural"}),
    ],
)
def test_a_word_has_its_analysis(adam, word, morphemes, lemma, features):
    found = [
        analysis.features
        for analysis in analyses(adam, word)
        if " ".join(morpheme.form for morpheme in analysis.morphemes) == morphemes
        and strip_marks(analysis.lemma) == lemma
        and not analysis.guessed
    ]
    assert any(features.items() <= one.items() for one in found)


def test_an_unknown_stem_is_marked_as_a_guess(adam):
    best = analyses(adam, "والبلوتونيكس")[0]
    assert best.guessed
    assert [morpheme.form for morpheme in best.morphemes] == ["و", "ال", "بلوتونيكس"]


def test_the_group_decides_what_a_prefix_means(adam):
    assert analyses(adam, "بنسافر", "egy")[0].features["tense"] == "present"
    assert analyses(adam, "بنسافر", "glf")[0].features["tense"] == "future"


def test_words_that_differ_in_their_last_letter_stay_apart(adam):
    assert analyses(adam, "على", "msa")[0].pos == "prep"

    def as_name(word):
        return sum(analysis.probability for analysis in analyses(adam, word, "msa") if analysis.pos == "name")

    assert as_name("علي") > 10 * as_name("على")


def test_neighbours_reorder_the_analyses(adam):
    def as_verb(*words):
        return sum(weight for parse, weight in adam.rank_in_context(words, "msa")[1] if parse.stem.pos == "verb")

    assert as_verb("الذي", "كتب") > 2 * as_verb("في", "كتب")


@settings(max_examples=150)
@given(st.text("ابتدحرسشعفكلمنهويةىأگچ", min_size=1, max_size=40))
def test_the_morphemes_of_every_analysis_spell_the_word(adam, letters):
    word = normalize(letters)
    found = analyses(adam, word)
    assert {"".join(morpheme.form for morpheme in analysis.morphemes) for analysis in found} == {word}
    assert sum(analysis.probability for analysis in found) == pytest.approx(1)
