import pytest

from dialmt_core.elissa.statistical_table import BY_RULES, FROM_ENGLISH, REAL, Entry
from dialmt_core.training.arabic_pivots_data import Row, english_to_msa
from dialmt_core.training.arabic_pivots_safety import Safety
from dialmt_core.training.arabic_pivots_table import phrase_pairs, sightings
from dialmt_core.training.corpora import Pair

PEOPLE = {"الولد": "The boy", "الرجل": "The man", "الطبيب": "The doctor"}
DEEDS = {"نام": "slept", "ضحك": "laughed", "وصل": "arrived", "سافر": "travelled"}


def test_pairs_are_counted_by_origin_and_unsafe_ones_are_left_out():
    origins = dict(zip(PEOPLE, (REAL, BY_RULES, FROM_ENGLISH), strict=True))
    rows = [
        Row("lev", [who, did, "هلق", "<num>"], [who, did, "الآن", "<num>"], origins[who])
        for who in PEOPLE
        for did in DEEDS
    ]
    seen = sightings(rows)
    table = phrase_pairs(rows, seen, lambda *_: True)
    assert table["هلق"] == ((4, 4, 4), (Entry("الآن", (4, 4, 4), 12, ("lev",)),))
    assert "نام هلق" in table
    assert "الولد نام هلق" not in table  # seen once
    assert "هلق <num>" not in table
    assert phrase_pairs(rows, seen, lambda *_: True, [REAL])["هلق"].counts == (4, 0, 0)
    assert "هلق" not in phrase_pairs(rows, seen, lambda *_: False)


def test_english_is_put_into_msa_that_was_never_seen_whole():
    pairs = [Pair("msa", f"{who} {did}.", "", f"{PEOPLE[who]} {DEEDS[did]}.") for who in PEOPLE for did in DEEDS]
    assert english_to_msa(pairs[1:])("The boy slept.") == ["الولد", "نام", "."]


@pytest.fixture(scope="module")
def is_safe(engine):
    return Safety(engine._adam)


@pytest.mark.parametrize(
    ("source", "msa", "safe"),
    [
        ("مش عارف", "لا أعرف", True),
        ("ماكتبناش", "لم نكتب", True),
        ("شو", "ما", True),
        ("تلاته", "ثلاثة", True),
        ("مش عارف", "أعرف", False),
        ("ماكتبناش", "نكتب", False),
        ("ما بعرف", "أعرف", False),
        ("بعرف", "لا أعرف", False),
        ("ما", "لم", False),
        ("بدون", "مع", False),
        ("تلاته", "أربعة", False),
        ("تلات ايام", "أيام", False),
        ("يومين", "يوم", False),
        ("كتاب", "كتاب واحد", False),
        ("التالت", "الثاني", False),
    ],
)
def test_a_pair_may_not_drop_or_add_a_negation_or_a_number(is_safe, source, msa, safe):
    assert is_safe(source, msa) == safe
