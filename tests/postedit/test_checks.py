import pytest

from dialmt_core.formats.opening import load_document
from dialmt_core.postedit.checks import Check, check_segment, check_session
from dialmt_core.postedit.facts import SourceFacts
from dialmt_core.store.records import Segment, SegmentState, Term


def draft(source, english):
    return Segment(source, english, SegmentState.DRAFT)


@pytest.fixture
def facts(engine):
    engine.set_glossary([Term("بلدية", "town hall")])
    yield engine.source_facts
    engine.set_glossary([])


@pytest.mark.parametrize(
    ("source", "english", "checks"),
    [
        ("حقو ٣٥٠ ليرة", "It costs 350 lira", []),
        ("حقو ۳۵۰ ليرة", "It costs 530 lira", [Check.NUMBER] * 2),
        ("دفعت ٢٥٠٠ و٣٫٥", "I paid 2,500 and 3.50", []),
        ("دفعت ٣٫٥", "I paid 35", [Check.NUMBER] * 2),
        ("دفعت 225 و 5000", "I paid two hundred and twenty-five, then 5 thousand", []),
        ("عندي تلات ولاد", "I have 3 kids", []),
        ("مش رايح", "I am going", [Check.NEGATION]),
        ("معرفش", "I know", [Check.NEGATION]),
        ("مش رايح", "I’m not going", []),
        ("رحت عالبيت", "I didn't go home", [Check.NEGATION]),
        ("رحت عالبيت", "I went to البيت", [Check.ARABIC]),
        ("شوف #لبنان", "See #لبنان", []),
        ("رحت عالبلدية", "I went to the council", [Check.TERM]),
        ("رحت عالبلدية", "I went to both Town Halls", []),
        ("رحت", " ", [Check.EMPTY]),
        ("", "", []),
    ],
)
def test_checks_of_one_segment(facts, source, english, checks):
    assert [problem.check for problem in check_segment(draft(source, english), facts(source))] == checks


def test_a_problem_points_at_its_words():
    missing, added = check_segment(draft("😅 ٣٥٠", "Just 530"), SourceFacts())
    assert (missing.source_span, added.english_span) == ((2, 5), (5, 8))


def test_checks_of_a_whole_file():
    sources = ["روح <i>هلق</i> عالبيت", "يلا", "يلّا", "طيب", "يلا؟"]
    cues = (f"{at}\n00:00:0{at},000 --> 00:00:0{at},500\n{text}\n\n" for at, text in enumerate(sources, 1))
    document = load_document("".join(cues).encode(), "film.srt")
    english = ["Go home <1>now", "Come on", "Hurry", "Fine " * 20, "Shall we go, or shall we stay here a while longer?"]
    segments = [draft(unit.source, text) for unit, text in zip(document.segments, english, strict=True)]
    found = [(at, problem.check) for at, problem in check_session(segments, lambda _: SourceFacts(), document)]
    assert found == [(0, Check.TAG), (1, Check.INCONSISTENT), (2, Check.INCONSISTENT), (3, Check.LINE_LENGTH)]
