import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dialmt_core.postedit.matching import differences, match_key
from dialmt_core.postedit.memory import Memory
from dialmt_core.store.records import Change, MemoryUnit

WANT = MemoryUnit(
    "أنا بدي أروح على المدرسة بكرا", "I want to go to school tomorrow", "أريد أن أذهب إلى المدرسة غدا", id=1
)
PRICE = MemoryUnit("حقو 1000 ليرة", "It costs 1000 lira", id=2)


def filler(count):
    chance = random.Random(1)
    words = ["".join(chance.choices("ابتجحدرسعفقكلمنهوي", k=5)) for _ in range(500)]
    return [MemoryUnit(" ".join(chance.choices(words, k=6)), "filler", id=10 + at) for at in range(count)]


@pytest.fixture(params=[0, 600], ids=["scanned", "indexed"])
def memory(request):
    return Memory([WANT, PRICE, *filler(request.param)])


@pytest.mark.parametrize(
    ("source", "percent"),
    [(WANT.source, 100), ("انا بدِّي اروح علی المدرسه بكـــرااااا!", 99), ("حقو ١٠٠٠ ليرة", 99), ("حقو ١٠ ليرة", 84)],
)
def test_only_the_very_same_source_is_a_full_match(memory, source, percent):
    assert [match.percent for match in memory.matches(source)] == [percent]


def test_a_match_shows_the_words_that_differ(memory):
    source = "انا بدي اروح على الجامعة بكرا"
    (match,) = memory.matches(source)
    (change,) = match.differences
    assert WANT.source[change.old_start : change.old_end] == "المدرسة"
    assert source[change.new_start : change.new_end] == "الجامعة"


def test_another_dialect_matches_through_the_msa(memory):
    assert memory.matches("بغيت نمشي للمدرسة غدا") == []
    (match,) = memory.matches("بغيت نمشي للمدرسة غدا", WANT.msa)
    assert (match.unit, match.percent, match.through_msa) == (WANT, 95, True)


def test_changes_show_at_once(memory):
    memory.apply(Change((newer := MemoryUnit(PRICE.source, "It is 1000 lira", id=5000),), (WANT.id,)))
    assert memory.matches(WANT.source) == memory.concordance("school") == []
    assert [match.unit for match in memory.matches(PRICE.source)] == [newer, PRICE]


def test_units_in_every_block_are_found():
    units = filler(17_000)
    memory = Memory(units[:16_300])
    memory.apply(Change(tuple(units[16_300:])))
    for unit in units[::997]:
        assert memory.matches(unit.source[6:])[0].unit == unit


def test_concordance_marks_either_language(memory):
    (hit,) = memory.concordance("مدرسه بكرا")
    assert [WANT.source[start:end] for start, end in hit.source_spans] == ["المدرسة بكرا"]
    (hit,) = memory.concordance("GO  to")
    assert [WANT.english[start:end] for start, end in hit.english_spans] == ["go to"]
    assert [hit.unit for hit in memory.concordance("غدا")] == [WANT]
    assert memory.concordance(".*") == memory.concordance("chool") == []


@given(*[st.text("ابةهأ ؟1١aﷺ\u064e\ud83d", max_size=12)] * 2)
def test_any_text_can_be_kept_and_looked_up(old, new):
    memory = Memory([MemoryUnit(old.strip(), "x", id=1)])
    assert [match.percent for match in memory.matches(old)] == [100] * bool(match_key(old))
    assert len(memory.concordance(old)) == bool(match_key(old))
    for change in differences(old, new):
        assert change.old_start <= change.old_end <= len(old) and change.new_start <= change.new_end <= len(new)
