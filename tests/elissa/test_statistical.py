import copy
import gzip

import pytest

from dialmt_core.elissa import statistical_evidence
from dialmt_core.elissa.elissa import Elissa
from dialmt_core.elissa.settings import HYBRID, METHODS, RULES, STATISTICAL, SelectionMode, SelectionSettings, UserRule
from dialmt_core.elissa.statistical_table import FILE, Entry, PhrasePairs, Translations
from dialmt_core.elissa.weights import DEFAULTS, Weights
from dialmt_core.errors import DialmtError


def seen(msa):
    return Translations((40, 5, 3), (Entry(msa, (39, 0, 2), 45, ("lev",)),))


TABLE = PhrasePairs.of(
    {"زنقوفه": seen("مظلة"), "طخ بخ": seen("فجأة"), "هلق وصلنا": seen("الآن وصلنا"), "البيت": seen("المنزل")}
)
WITH_TABLE = pytest.mark.parametrize("method", [STATISTICAL, HYBRID])


@pytest.fixture(scope="module")
def elissa(engine):
    eager = Weights(DEFAULTS | statistical_evidence.DEFAULTS | {"table": 20.0})
    return Elissa(copy.copy(engine._elissa.kit), statistics=lambda _: (TABLE, eager))


def to_msa(elissa, text, method, dialect="lev", **settings):
    return elissa.to_msa(text, dialect, (), SelectionSettings(method=method, **settings))


@pytest.mark.parametrize(
    ("method", "msa"), [(RULES, "زنقوفة، الآن"), (STATISTICAL, "مظلة، هلق"), (HYBRID, "مظلة، الآن")]
)
def test_each_method_draws_on_its_own_arcs(elissa, method, msa):
    assert to_msa(elissa, "زنقوفة، هلق", method).msa == msa


@WITH_TABLE
def test_an_arc_says_how_often_it_was_seen_and_where(elissa, method):
    ((step,),) = (selection.steps for selection in to_msa(elissa, "زنقوفة", method).selections)
    assert "41 of 48 times: 39 in dialect sentences" in step.explanation
    assert "2 in MSA machine-translated from English" in step.explanation
    assert "rules" not in step.explanation


def test_the_hybrid_lets_the_rules_explain_what_they_can_say(elissa):
    result = to_msa(elissa, "هلق وصلنا", HYBRID)
    assert result.msa == "الآن وصلنا"
    assert statistical_evidence.STEP not in {step.name for arc in result.arcs for step in arc.steps}


@WITH_TABLE
def test_the_selection_settings_hold(elissa, method):
    text = "زنقوفة طخ بخ البيت"
    assert to_msa(elissa, text, method).msa == "مظلة فجأة المنزل"
    assert to_msa(elissa, text, method, "msa").msa == text
    assert to_msa(elissa, text, method, modes=frozenset()).msa == text
    assert to_msa(elissa, text, method, frequency_cutoff=5).msa.endswith("البيت")
    listed = to_msa(elissa, text, method, modes=frozenset({SelectionMode.LIST}), words=frozenset({"زنقوفة"}))
    assert listed.msa == "مظلة طخ بخ البيت"


@WITH_TABLE
def test_a_users_rule_wins_even_inside_a_phrase(elissa, method):
    elissa.set_user_rules([UserRule("زنقوفة", "شمسية"), UserRule("طخ", "ضرب")])
    msa = to_msa(elissa, "زنقوفة طخ بخ", method).msa
    elissa.set_user_rules(())
    assert msa.startswith("شمسية ضرب")


@pytest.mark.parametrize("method", METHODS)
def test_the_shipped_models_keep_negation_and_numbers(engine, method):
    msa = engine.to_msa("مش عايز تلاتة، عايز 25", selection=SelectionSettings(method=method)).msa
    assert msa.split()[0] in ("لا", "لست", "ليس")
    assert "ثلاث" in msa
    assert msa.endswith("25")


def test_an_unknown_method_is_refused():
    with pytest.raises(DialmtError, match="rules, statistical, hybrid"):
        SelectionSettings(method="neural")


def test_a_table_reads_back_and_a_cut_one_is_named(tmp_path):
    packed = gzip.compress("".join(TABLE.lines()).encode())
    (tmp_path / FILE).write_bytes(packed)
    assert PhrasePairs.load(tmp_path)["طخ بخ"] == seen("فجأة")
    (tmp_path / FILE).write_bytes(packed[:-9])
    with pytest.raises(DialmtError, match="missing or damaged"):
        PhrasePairs.load(tmp_path)
