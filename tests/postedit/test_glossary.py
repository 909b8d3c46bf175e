import pytest

from dialmt_core.store.records import Term

TERMS = [
    Term("سيارة", "vehicle"),
    Term("البلدية", "town hall"),
    Term("رخصة", "licence"),
    Term("رخصة سواقة", "driver's permit"),
    Term("زبرقان", "Zebrican"),
    Term("عيد", "Eid"),
    Term("مكتب", "bureau"),
    Term("بيت", "dwelling", enabled=False),
]


@pytest.fixture(autouse=True)
def glossary(engine):
    engine.set_glossary(TERMS)
    yield
    engine.set_glossary([])


@pytest.mark.parametrize(
    ("text", "wording"),
    [
        ("سَيّاره", "vehicle"),
        ("وبسيارتها", "and with her vehicle"),
        ("عالبلدية", "to the town hall"),
        ("بلديتنا", "our town hall"),
        ("سيارتين", "two vehicles"),
        ("والمكاتب", "and the bureaus"),
        ("رخصة السواقة", "the driver's permit"),
        ("رخصة سواقتك", "your driver's permit"),
        ("للزبرقان", "to Zebrican"),
    ],
)
def test_a_term_is_found_under_clitics(engine, text, wording):
    (match,) = engine.source_facts(f"😅 {text}.").terms
    assert (match.start, match.end) == (2, 2 + len(text))
    assert wording in match.wordings


@pytest.mark.parametrize("text", ["بعيد", "سعيد", "المكتبة", "البيت"])
def test_a_word_that_only_looks_like_a_term_is_left_alone(engine, text):
    assert engine.source_facts(text).terms == ()


def test_every_system_obeys(engine):
    for candidate in engine.translate("سيارتي خربانة وما رحت عالبلدية").candidates:
        assert "My vehicle" in candidate.english and "town hall" in candidate.english


def test_a_term_leads_the_other_translations_of_its_word(engine):
    first, *others = engine.other_translations(engine.translate("بدي سيارة"), 5, 5)
    assert (first.english, first.origin) == ("vehicle", "glossary")
    assert "car" in [other.english for other in others]
