from contextlib import closing
from dataclasses import replace

import pytest

from dialmt_core.errors import DialmtError
from dialmt_core.store import Store
from dialmt_core.store.records import Lesson, MemoryUnit, Term


@pytest.fixture
def store():
    with closing(Store.in_memory()) as store:
        yield store


def test_terms_are_added_changed_switched_off_and_deleted(store):
    assert store.glossary.add([Term("بلدية", "council"), Term(" بلدية ", "council"), Term("shu", "what")]) == 1
    store.glossary.save(replace(store.glossary.terms()[0], english="town hall"))
    store.glossary.enable([1], False)
    assert store.glossary.terms() == [Term("بلدية", "town hall", enabled=False, id=1)]
    with pytest.raises(DialmtError, match="English"):
        store.glossary.save(Term("بيت", " "))
    store.glossary.delete(range(2000))
    assert store.glossary.terms() == []


def test_imported_units_wait_for_their_msa(store):
    (unit,) = store.memory.add([MemoryUnit("شو", "what"), MemoryUnit("ليش", "")]).units
    assert store.memory.without_msa() == [unit]
    assert store.memory.set_msa({unit.id: "ماذا"}).units == (replace(unit, msa="ماذا"),)
    assert store.memory.without_msa() == []


def test_a_correction_survives_confirming_its_segment_again(store):
    pairs = (("سياره", "automobile"),)
    store.memory.confirm(Lesson("سيارة", "automobile", "", pairs, pairs))
    last = store.memory.confirm(Lesson("سيارة", "Automobile.", "", pairs)).phrases[-1]
    assert (last.count, last.corrected) == (1, True)
    assert [phrase.count for phrase in store.phrases.delete([last.id])] == [0]
    assert store.phrases.all() == []
