import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dialmt_core.formats.passage import Code, Side, Stretch, between_sentences, cut, rewrite, segments_of
from dialmt_core.formats.segments import SourceSegment, Target
from dialmt_core.formats.tags import place_tags, strip_tags, tag_problems
from dialmt_core.translation import Link


def segment(tagged):
    numbers = re.findall(r"<(\d)", tagged)
    return SourceSegment(re.sub("<.*?>", "", tagged), tagged, {int(number): "bold" for number in numbers})


def links(source, english, pairs):
    return [
        Link(source.index(one), source.index(one) + len(one), english.index(other), english.index(other) + len(other))
        for one, other in pairs.items()
    ]


CAR = {"بدي": "I want", "السيارة": "car", "الحمرا": "the red", "هلق": "now"}


@pytest.mark.parametrize(
    ("tagged", "expected"),
    [
        ("بدي <1>السيارة</1> الحمرا هلق", "I want the red <1>car</1> now"),
        ("بدي <1>السيارة</1> <2>الحمرا</2> هلق", "I want <2>the red</2> <1>car</1> now"),
        ("بدي <1>السيارة <2>الحمرا</2></1> هلق", "I want <1><2>the red</2> car</1> now"),
        ("بدي السيارة<1/> الحمرا هلق", "I want the red car<1/> now"),
        ("بدي <1/> السيارة الحمرا هلق", "I want <1/> the red car now"),
        ("<1/> بدي السيارة الحمرا هلق <2/>", "<1/> I want the red car now <2/>"),
    ],
)
def test_tags_follow_their_words(tagged, expected):
    source, english = segment(tagged), "I want the red car now"
    assert place_tags(source, english, links(source.source, english, CAR)) == expected


def test_a_footnote_stays_at_the_end_of_its_clause():
    source, english = segment("بدي السيارة الحمرا<1/>، هلق"), "I want the red car, now"
    assert place_tags(source, english, links(source.source, english, CAR)) == "I want the red car<1/>, now"


def test_links_survive_an_edit():
    source, machine = segment("بدي <1>السيارة</1> الحمرا هلق"), "I want the red car now"
    edited = place_tags(source, "Well, I really want the red van now", links(source.source, machine, CAR), machine)
    assert edited == "Well, I really want the red <1>van</1> now"


def test_without_links_a_tag_finds_the_same_words():
    assert place_tags(segment("<1>Word</1> بدي افتح"), "I want to open Word") == "I want to open <1>Word</1>"


def test_tags_that_the_user_placed_stay():
    assert place_tags(segment("<1>أ</1> ب ج<2/>"), "a b <1>c</1>") == "a b <1>c</1><2/>"


@pytest.mark.parametrize(
    ("text", "problems"),
    [
        ("<2/>a <1>b</1> <3>", []),
        ("a <1>b</1>", ["<2/> is missing"]),
        ("<1>a</1><2/><2/>", ["<2/> is extra"]),
        ("</1>a<1><2/>", ["</1> is out of order"]),
    ],
)
def test_problems_are_named(text, problems):
    assert tag_problems(segment("<1>أ</1> ب<2/>"), text) == problems


def test_text_that_looks_like_a_tag_stays_text():
    code = Code(Side.ALONE, None, "picture", None)
    stretch = Stretch(["اكتب <1/> ", code, " هون"])
    assert stretch.translated("type <1/> <2/> here") == ["type <1/> ", code, " here"]


def test_sentences_end_at_stops_but_not_in_abbreviations_or_numbers():
    [*found] = segments_of([cut(["1. إجا د. سامي بـ 3.5 ساعة. «وين؟» ما بعرف\tخلص"], "", between_sentences)])
    assert [each.source for each in found] == ["1. إجا د. سامي بـ 3.5 ساعة.", "«وين؟»", "ما بعرف", "خلص"]


codes = st.builds(Code, st.sampled_from(Side), st.sampled_from("ab"), st.just(""), st.none())
pieces = st.lists(codes | st.text("كتب .؟\n", max_size=6), max_size=12)
typed = st.lists(st.sampled_from(["a", "word", " ", "<1>", "</1>", "<2>", "</2>", "<1/>", "<3/>"]), max_size=8)
spans = st.lists(st.tuples(*[st.integers(0, 12)] * 4), max_size=4)


def flattened(pieces):
    return [each for piece in pieces for each in (piece if isinstance(piece, str) else [piece])]


@given(pieces)
def test_cutting_loses_nothing(pieces):
    passage = cut(pieces, "", between_sentences)
    edits = {index: Target(each.tagged) for index, each in enumerate(segments_of([passage]))}
    [written] = rewrite([passage], edits)
    assert flattened(written or passage) == flattened(pieces)


@given(pieces, typed.map("".join), spans)
def test_any_translation_gets_every_tag_once_and_keeps_its_words(pieces, text, spans):
    for each in segments_of([cut(pieces, "")]):
        size = len(strip_tags(each, text))
        placed = place_tags(each, text, [Link(a, a + b, min(c, size), min(c + d, size)) for a, b, c, d in spans])
        assert tag_problems(each, placed) == []
        assert strip_tags(each, placed).replace(" ", "") == strip_tags(each, text).replace(" ", "")
