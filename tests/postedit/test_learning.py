import json
from contextlib import closing
from dataclasses import replace

import pytest

from dialmt_app.cli.main import main
from dialmt_core.errors import DialmtError
from dialmt_core.postedit import exchange
from dialmt_core.postedit.corrections import replacements
from dialmt_core.store import Store
from dialmt_core.store.records import Lesson, Term
from dialmt_core.translation import SYSTEMS

LATER = "وين السيارة؟"


@pytest.fixture
def store(engine):
    with closing(Store.open()) as store:
        yield store
        engine.update_phrases(replace(phrase, count=0) for phrase in store.phrases.all())


def confirm(engine, store, source, english):
    change = store.memory.confirm(engine.lesson(source, english))
    engine.update_phrases(change.phrases)
    return change


def test_one_correction_reaches_the_next_sentence_and_can_be_taken_back(engine, store):
    before = engine.translate(LATER).english
    change = confirm(engine, store, "اشتريت السيارة مبارح", "I bought the automobile yesterday")
    assert "automobile" in engine.translate(LATER).english
    ids = [phrase.id for phrase in change.phrases]
    engine.update_phrases(store.phrases.enable(ids, False))
    assert engine.translate(LATER).english == before
    engine.update_phrases(store.phrases.enable(ids, True))
    assert "automobile" in engine.translate(LATER).english
    engine.update_phrases(store.memory.delete([change.units[0].id]).phrases)
    assert (engine.translate(LATER).english, store.phrases.all()) == (before, [])


def test_a_correction_outweighs_habit_until_it_is_corrected_back(engine, store):
    for day in ("مبارح", "اليوم", "هلق"):
        confirm(engine, store, source := f"اشتريت السيارة {day}", engine.translate(source).english)
    for old, new in [("car", "automobile"), ("automobile", "car")]:
        source = f"شفت السيارة {len(old)} مرات"
        confirm(engine, store, source, engine.translate(source).english.replace(old, new))
        assert new in engine.translate(LATER).english


@pytest.mark.parametrize(
    ("source", "old", "new", "later"),
    [
        ("بدي اشتري سيارة اليوم", "car", "automobile", "بدي اشتري سيارة بكرة"),
        ("بدي اشتري سيارة جديدة", "car", "vehicle", "عندي سيارة قديمة"),
        ("بدي اشتري سيارة اليوم", "car", "van", "سيارتي خربانة"),
        ("البيت كبير كتير", "house", "mansion", "البيت بعيد عن المدرسة"),
        ("البيت كبير كتير", "big", "huge", "هذا الكتاب كبير"),
        ("وين المطعم؟", "restaurant", "diner", "المطعم مسكر اليوم"),
        ("هاد الزلمة منيح", "man", "fellow", "وين الزلمة؟"),
        ("عايز اشتري موبايل", "buy", "purchase", "لازم اشتري خبز"),
        ("ما عندي فلوس", "money", "cash", "بدي فلوس هلق"),
        ("صاحبي ساكن هون", "friend", "best buddy", "شفت صاحبي مبارح"),
    ],
)
def test_a_corrected_word_holds_in_every_system(engine, store, source, old, new, later):
    machine = engine.translate(source).english
    assert old in machine and new not in engine.translate(later).english
    change = confirm(engine, store, source, machine.replace(old, new))
    assert {phrase.english for phrase in change.phrases if phrase.corrected} == {new}
    chosen = engine.translate(later)
    others = [one.english for one in chosen.candidates[1:]] + [
        engine.translate(later, system=chosen.system, systems=()).english
    ]
    assert len(others) == len(SYSTEMS)
    for english in (chosen.english, *others):
        assert english.lower().count(new) == 1 and old not in english


def test_a_correction_leaves_the_rest_of_the_sentence_alone(engine, store):
    before = engine.translate("الاكل جاهز").english
    confirm(engine, store, "الاكل كان طيب", "The grub was okay")
    assert engine.translate("الاكل جاهز").english == before.replace("food", "grub") != before


@pytest.mark.parametrize("edited", ["I bought a car", "I buy cars", "we buy the car", "a car I buy"])
def test_grammar_and_order_are_no_correction(edited):
    assert replacements(["I", "buy", "a", "car"], edited.split()) == []


def test_a_term_outranks_a_correction(engine, store):
    confirm(engine, store, "اشتريت السيارة مبارح", "I bought the automobile yesterday")
    engine.set_glossary([Term("سيارة", "vehicle")])
    english = engine.translate(LATER).english
    engine.set_glossary([])
    assert "vehicle" in english and "automobile" not in english


def test_a_wrong_msa_is_not_taught_the_correction(engine):
    lesson = engine.lesson("وااااااه", "Whoaaa!", msa="ونعم")
    assert [english for _, english in lesson.phrases] == ["whoaaa"]
    assert lesson.phrases[0][0].replace("+ ", "") == "واه"


def test_the_words_of_a_learned_phrase_are_linked_one_by_one(engine, store):
    confirm(engine, store, source := "بدي اشتري سيارة جديدة", engine.translate(source).english)
    translation = engine.translate(source)
    links = [link for link in translation.candidates[0].links if link.english_start == translation.english.find("car")]
    assert [source[link.source_start : link.source_end] for link in links] == ["سيارة"]


def test_an_unknown_word_is_learned_with_its_capital(engine, store):
    confirm(engine, store, "بدي روح على الشنكلوب بكرا", "I want to go to the <1>Riverside</1> tomorrow")
    assert "Riverside" in engine.translate("وين الشنكلوب؟").english


def test_no_phrase_holds_a_number_or_loses_a_negation(engine):
    phrases = engine.lesson("مش رايح الساعة 5", "I am staying at 5 o'clock").phrases
    assert phrases and not any("5" in english or "مش" in source for source, english in phrases)


@pytest.mark.parametrize(
    ("source", "english"), [("", "x"), ("شو", ""), ("😅", "?"), ("\u064e", "a"), ("شو " * 200, "a")]
)
def test_a_segment_with_nothing_to_align_teaches_nothing(engine, source, english):
    assert engine.lesson(source, english, msa=source).phrases == ()


def test_the_english_follows_a_corrected_msa(engine):
    source, msa = "بدي روح عالبيت", "لا أريد أن أذهب إلى المدرسة"
    translation = engine.translate(source, corrected_msa=msa)
    assert (translation.msa, " ".join(arc.msa for arc in translation.arcs)) == (msa, msa)
    link = next(
        link for link in translation.candidates[0].links if link.english_start == translation.english.find("sch")
    )
    assert source[link.source_start : link.source_end] == "عالبيت"


def test_the_command_line_uses_what_was_saved(engine, store, tmp_path):
    store.glossary.save(Term("بيت", "dwelling"))
    confirm(engine, store, "اشتريت السيارة مبارح", "I bought the automobile yesterday")
    (text := tmp_path / "in.txt").write_text(f"{LATER} بالبيت", "utf-8")
    assert main(["translate", str(text), "-o", str(out := tmp_path / "out.txt")]) == 0
    assert "automobile" in out.read_text() and "dwelling" in out.read_text()


def test_everything_survives_export_and_import(store, tmp_path):
    store.save_rule("زلمة", "رجل")
    store.glossary.save(Term("بلدية", "town hall", "not council"))
    change = store.memory.confirm(Lesson("شو <بدك>", "What & why", "ماذا تريد", (("شو", "what"), ("بدك", ""))), "chat")
    store.phrases.enable([change.phrases[0].id], False)
    ways = [
        (exchange.export_tmx, exchange.import_tmx, "a.tmx", 1),
        (exchange.export_glossary, exchange.import_glossary, "a.tbx", 1),
        (exchange.export_learned, exchange.import_learned, "a.json", 3),
    ]
    with closing(Store.in_memory()) as other:
        for export, import_, name, count in ways:
            assert export(store, tmp_path / name) == import_(other, tmp_path / name).added == count
            assert import_(other, tmp_path / name).skipped == count
        assert (other.rules(), other.phrases.all()) == (store.rules(), store.phrases.all())
        assert (other.memory.units(), other.glossary.terms()) == (store.memory.units(), store.glossary.terms())


@pytest.mark.parametrize(
    ("spoiled", "problem"),
    [
        ({"version": 2}, "newer"),
        ({"version": "1"}, "no number"),
        ({"format": 1}, "exported"),
        ({"phrases": [{"source": "شو"}]}, "phrase 1: it needs a text as its english"),
    ],
)
def test_a_bad_file_imports_nothing(store, tmp_path, spoiled, problem):
    good = {"format": "dialmt-learned", "version": 1, "rules": [{"source": "شو", "msa": "ما", "enabled": True}]}
    (path := tmp_path / "a.json").write_text(json.dumps(good | spoiled), "utf-16")
    with pytest.raises(DialmtError, match=problem):
        exchange.import_learned(store, path)
    assert store.rules() == []
