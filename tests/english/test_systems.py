"""These use the shipped models."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dialmt_core.elissa.result import Arc, Step
from dialmt_core.english.source import Supplied
from dialmt_core.english.systems import EnglishSystems
from dialmt_core.errors import DialmtError
from dialmt_core.paths import MODELS
from dialmt_core.segment.adam import AdamSegmenter
from dialmt_core.text.sentences import split_sentences
from dialmt_core.text.tokens import Kind, has_arabic, tokenize
from dialmt_core.translation import DIRECT, PIVOT, SYSTEMS

RULE = (Step("rule", ""),)


@pytest.fixture(scope="module")
def systems(run_folders):
    return EnglishSystems.load(MODELS, AdamSegmenter.load(MODELS))


@pytest.fixture(scope="module")
def translate(systems):
    return lambda text, system=DIRECT, *more: systems.translate(
        text, split_sentences(text, tokenize(text)), system, *more
    )


def pairs(text, candidate):
    return {
        (text[link.source_start : link.source_end], candidate.english[link.english_start : link.english_end])
        for link in candidate.links
    }


def arc(text, first, last, msa, probability=1.0, *, best=False, forced=False, steps=RULE):
    tokens = tokenize(text)
    return Arc(tokens[first].start, tokens[last - 1].end, first, last, msa, steps, probability, best, forced, -1)


@pytest.mark.parametrize("system", SYSTEMS)
def test_each_system_translates_with_case_and_english_punctuation(translate, system):
    candidate = translate("أين البيت؟", system)
    assert candidate.system == system
    assert candidate.english.startswith("Where")
    assert candidate.english.endswith("?")
    assert 0 < candidate.score < 1


def test_words_link_to_the_text_as_typed(translate):
    text = "😀 سافرتُ إلى نيويورك مع صديقـي."
    assert pairs(text, translate(text)) >= {("نيويورك", "New"), ("نيويورك", "York"), ("صديقـي", "friend"), ("😀", "😀")}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("دفعت ٣٥٠ دولارا و۳٫۵ يورو", ["350", "3.5"]),
        ("زاد السعر ٢٠٪ أمس", ["20%"]),
        (
            "شكرا @sami_1 على الصورة 😂😂 هنا https://x.com/a?b=1 #صباح_الخير",
            ["@sami_1", "😂😂", "https://x.com/a?b=1", "#صباح_الخير"],
        ),
        ("اشتريت iPhone 12 Pro أمس", ["iPhone 12 Pro"]),
        ("قال «نعم» (اليوم)", ['"', '" (', ")"]),
        ("كتب ||| و [ ] < > & \\ هنا", ["|||", "[", "]", "<", ">", "&", "\\"]),
        ("هههههه حلو", ["Haha"]),
        ("عمري سبعة وتلاتين سنة", ["thirty-seven"]),
        ("يتسع الخزان إلى 55 ألف برميل", ["55", "thousand"]),
    ],
)
def test_what_needs_no_translation_stays_whole_and_in_order(translate, text, expected):
    rest = translate(text).english
    for part in expected:
        assert part in rest
        rest = rest.partition(part)[2]


@pytest.mark.parametrize("text", ["", "  ", "hello,  World ", "shu 3am ta3mel", "\n\n"])
def test_text_with_no_arabic_comes_back(translate, text):
    assert translate(text).english == text


def test_line_breaks_are_kept(translate):
    lines = translate("شكرا\r\n\r\n  OK then\n٣٥\nنعم.\n").english.split("\n")
    assert lines[1:] == ["\r", "  OK then", "35", "Yes.", ""]


def test_an_unknown_name_is_transliterated_and_marked(translate):
    candidate = translate("زرت زلفوندر أمس.")
    (name,) = (candidate.english[link.english_start : link.english_end] for link in candidate.links if link.guessed)
    assert name.startswith("Z")
    assert "nd" in name


def test_an_unseen_form_of_a_known_word_is_translated(translate):
    assert "arrest" in translate("اعتقلتماها", "msa-only").english.lower()


@pytest.mark.parametrize(
    "text",
    [
        "لا يجب أن تذهب.",
        "لم أسمع الخبر بعد.",
        "مش عايز أروح الشغل",
        "لن نوافق على هذا القرار.",
        "ما كان أحد داخل الشقة.",
    ],
)
def test_a_negation_survives(translate, text):
    candidate = translate(text)
    assert any(sign in candidate.english.lower() for sign in ("not", "n't", "never"))
    assert not candidate.warnings


def test_a_negation_or_a_number_that_is_lost_is_flagged(translate):
    text = "لم أشتر 35 كتابا"
    (warning,) = translate(text, DIRECT, None, [Supplied(0, 7, "I bought")]).warnings
    assert "negated" in warning
    assert "35" in translate(text, PIVOT, [arc(text, 2, 4, "الكتب", best=True)]).warnings[0]


def test_the_pivot_weighs_its_arcs_and_obeys_a_forced_one(translate):
    text = "هذا زقزوق جميل"
    cat, dog = arc(text, 1, 2, "قط", 0.999, best=True), arc(text, 1, 2, "كلب", 0.001)
    assert ("زقزوق", "cat") in pairs(text, translate(text, PIVOT, [cat, dog]))
    text = "هذا كتاب جميل"
    forced = [arc(text, 1, 2, "حصان", best=True, forced=True), arc(text, 1, 2, "كتاب", 0, steps=())]
    assert ("كتاب", "horse") in pairs(text, translate(text, PIVOT, forced))


def test_an_arc_in_a_later_sentence_may_drop_its_words(translate):
    text = "نعم. القط شكرا"
    assert "cat" not in translate(text, PIVOT, [arc(text, 2, 3, "", best=True)]).english


@pytest.mark.parametrize("system", [DIRECT, PIVOT])
def test_a_supplied_phrase_is_written_as_given(translate, system):
    text = "ذهبت إلى وزارة الصحة اليوم"
    arcs = [arc(text, 1, 3, "نحو الوزارة", best=True)] if system == PIVOT else None
    assert ("وزارة الصحة", "the MoH") in pairs(text, translate(text, system, arcs, [Supplied(9, 20, "the MoH")]))


def test_a_long_post_loses_nothing(translate):
    english = translate(" ".join(f"ذهبت إلى السوق واشتريت {number} كتابا" for number in range(100, 150))).english
    assert all(english.count(str(number)) == 1 for number in range(100, 150))


def test_the_nbest_list_starts_with_the_translation(systems, translate):
    text = "أريد أن أذهب إلى البيت. الجو بارد."
    found = [candidate.english for candidate in systems.nbest(text, split_sentences(text, tokenize(text)), DIRECT, 5)]
    assert found[0] == translate(text).english
    assert len(set(found)) == len(found) > 2


PARTS = [
    "كتاب",
    "وال",
    "ڕۆژ",
    "ﷺ",
    "لا",
    "ء",
    "ـ",
    "ّ",
    "۞",
    "؟",
    "،",
    '"',
    "(",
    "+",
    "<x>",
    "'",
    "٣",
    "a",
    "😀",
    "\n",
    " ",
    " ",
]


@settings(max_examples=150)
@given(st.lists(st.sampled_from(PARTS), max_size=12).map("".join), st.sampled_from(SYSTEMS))
def test_any_text_leaves_no_arabic_and_links_that_fit(translate, text, system):
    candidate = translate(text, system)
    assert not any(has_arabic(token.text) for token in tokenize(candidate.english) if token.kind is not Kind.VERBATIM)
    assert candidate.english.count("\n") == text.count("\n")
    for link in candidate.links:
        assert 0 <= link.source_start < link.source_end <= len(text)
        assert 0 <= link.english_start < link.english_end <= len(candidate.english)


def test_missing_models_and_unknown_systems_are_named(tmp_path, translate):
    with pytest.raises(DialmtError, match="dialmt train"):
        EnglishSystems.load(tmp_path, None)
    with pytest.raises(DialmtError, match="msa-pivot"):
        translate("نعم", "neural")
