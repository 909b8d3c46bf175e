import pytest
from hypothesis import given
from hypothesis import strategies as st

from dialmt_core.elissa.matcher import Matcher
from dialmt_core.elissa.rule_parser import parse_rules
from dialmt_core.elissa.rules import NewWord, Slot
from dialmt_core.text.tables import LexiconError

RULE = """# a comment
rule indirect {
  explain It is a word of its own.
  example lev: كتبلو -> كتب له
  match <!pos:neg> *[pos:verb iobj:(.+)] $
  inside ( update ( iobj:0 ) )
  after ( insert ( ل/prep | إلى/prep | EPSILON ) update ( pron:$1 ) )
}
"""


def parse(text):
    return parse_rules(text, "own.rules", {"lev", "egy"})


def test_a_rule_is_read_whole():
    (rule,) = parse(RULE)
    assert (rule.name, rule.explanation, rule.examples[0].msa) == ("indirect", "It is a word of its own.", "كتب له")
    assert [element.slot for element in rule.patterns[0]] == [Slot.ABSENT, Slot.HEAD, Slot.END]
    assert rule.patterns[0][1].captures({"pos": "verb", "iobj": "3ms"}) == ("3ms",)
    matcher = Matcher(rule.patterns[0][1:2])
    assert [matcher.matching({"pos": "verb", **more}) for more in ({"iobj": "3ms"}, {})] == [1, 0]
    assert rule.inside[0].updates == ((("iobj", ""),),)
    assert rule.after[0].inserts == ((NewWord("ل", "prep"),), (NewWord("إلى", "prep"),), ())


@pytest.mark.parametrize(
    ("right", "wrong", "place", "problem"),
    [
        ("rule indirect", "rul indirect", (2, 1), "starts with"),
        ("example lev", "example xyz", (4, 11), "no group is called xyz"),
        ("(.+)", "(.+", (5, 36), "regular expression"),
        ("pron:$1", "pron:$2", (7, 64), "names no capture"),
        ("ل/prep |", "@1 |", (7, 20), "not a"),
        ("*[pos:verb iobj:(.+)]", "<pos:verb>", (5, 9), "main one"),
        ("  explain It is a word of its own.\n", "", (2, 6), "needs its explain"),
        ("inside (", "within (", (6, 3), "does not belong"),
        ("\n}\n", "\n", (8, 1), "expected"),
    ],
)
def test_a_mistake_is_reported_with_its_place(right, wrong, place, problem):
    with pytest.raises(LexiconError, match=problem) as caught:
        parse(RULE.replace(right, wrong))
    assert str(caught.value).startswith("own.rules:{}:{}: ".format(*place))


@given(st.integers(0, len(RULE)), st.integers(0, 6), st.text("[]<>()|$@*!{}:/#^.\n 0a", max_size=3))
def test_a_damaged_rule_is_read_or_refused_inside_the_file(at, removed, added):
    text = RULE[:at] + added + RULE[at + removed :]
    try:
        assert len(parse(text)) <= 1
    except LexiconError as error:
        assert 1 <= error.column <= len(text.split("\n")[error.line - 1]) + 1
