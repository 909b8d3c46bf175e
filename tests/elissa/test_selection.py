import pytest

from dialmt_core.elissa.selection import REASONS
from dialmt_core.elissa.settings import SelectionMode, SelectionSettings


def only(*modes, **more):
    return SelectionSettings(frozenset(modes), **more)


@pytest.mark.parametrize(
    ("mode", "source", "msa"),
    [
        (SelectionMode.DIALECT_ONLY, "بيكتبوا", "يكتبون"),
        (SelectionMode.UNKNOWN, "ماسمعناش", "لم نسمع"),
        (SelectionMode.DIALECT_OR_MSA, "فلوس", "مال"),
        (SelectionMode.DICTIONARY, "دلوقتي", "الآن"),
        (SelectionMode.PHRASES, "القلم بتاعنا", "قلمنا"),
        (SelectionMode.SPELLING, "المدرسه", "المدرسة"),
        (SelectionMode.ALL, "دلوقتي", "الآن"),
    ],
)
def test_each_mode_selects_on_its_own_and_says_so(engine, mode, source, msa):
    (selection,) = engine.to_msa(source, dialect="egy", selection=only(mode)).selections
    assert selection.reason == REASONS[mode]
    assert msa in selection.options
    assert engine.to_msa(source, dialect="egy", selection=only()).msa == source


def test_a_tag_selects_a_word_even_in_msa_and_is_not_output(engine):
    result = engine.to_msa("وصلت العربية/DIA إلى البيت", dialect="msa")
    assert result.msa == "وصلت السيارة إلى البيت"
    assert [selection.reason for selection in result.selections] == [REASONS[SelectionMode.TAG]]


def test_a_list_selects_its_words_alone(engine):
    settings = only(SelectionMode.LIST, words=frozenset({"دِلْوَقْتِي"}))
    assert engine.to_msa("بيكتبوا دلوقتي", selection=settings).msa == "بيكتبوا الآن"


def test_a_frequent_word_is_spared(engine):
    assert engine.to_msa("الى دلوقتي", dialect="egy", selection=SelectionSettings(frequency_cutoff=5)).msa == "الى الآن"
    assert engine.to_msa("الى دلوقتي", dialect="egy").msa == "إلى الآن"


@pytest.mark.parametrize(
    "text",
    ["تدرس الطالبة اللغة العربية في الجامعة.", "قَالَ الوَزِيرُ إنَّ الاتِّفاقَ سيُوقَّعُ غدًا", "ولد بيتر في برلين عام 1950"],
)
def test_msa_is_left_as_typed(engine, text):
    result = engine.to_msa(text)
    assert (result.dialect, result.msa, result.selections) == ("msa", text, ())
