import math
import random

import pytest

from dialmt_core.elissa.settings import UserRule
from dialmt_core.engine import Engine
from dialmt_core.errors import DialmtError
from dialmt_core.selector.ballot import Ballot
from dialmt_core.selector.model import SELECTOR_FILE, SELECTORS, UNTRAINED, SelectorModel
from dialmt_core.selector.source_features import IS_DIALECT, IS_MSA
from dialmt_core.training.selector_fitting import Example, fit_selectors
from dialmt_core.translation import DIRECT, PIVOT, SYSTEMS, Candidate

TEXT = "ما بدي روح عالسوق هلق لأنو الدنيا شوب كتير"


@pytest.fixture(scope="module")
def ballot(engine):
    real = engine.ballot(TEXT)

    def ballot(*lists, dialect=True, negated=False):
        """`lists` are those of da-only, msa-only, da+msa and msa-pivot."""
        found = {
            system: [one if isinstance(one, Candidate) else Candidate(system, one, 0.5, (), {}) for one in texts]
            for system, texts in zip(SYSTEMS, lists, strict=True)
        }
        return Ballot({**real.basic, IS_DIALECT: dialect, IS_MSA: 1.0 - dialect}, real.extended, found, negated)

    return ballot


def test_a_second_choice_wins_where_the_other_systems_support_it(ballot):
    lists = (
        ["we went to town"],
        ["he went to the market"],
        ["we want a souk", "we went to the market"],
        ["we go to the market"],
    )
    verdict = UNTRAINED.consensus(ballot(*lists))
    assert (verdict.chosen.system, verdict.chosen.english) == (DIRECT, "we went to the market")
    assert max(verdict.probabilities, key=verdict.probabilities.get) == DIRECT
    runner_up = sorted(verdict.probabilities.values())[-2]
    assert sum(verdict.reasons.values()) == pytest.approx(math.log(verdict.probabilities[DIRECT] / runner_up))


def test_a_negation_outweighs_the_majority(ballot):
    lists = *[["I want to go"]] * 3, ["I don't want to go"]
    assert UNTRAINED.consensus(ballot(*lists)).chosen.english == "I want to go"
    verdict = UNTRAINED.consensus(ballot(*lists, negated=True))
    assert verdict.chosen.system == PIVOT
    assert max(verdict.reasons, key=verdict.reasons.get) == "keeps the negation"


def test_a_second_choice_that_loses_a_name_is_not_taken(ballot):
    nameless = Candidate(DIRECT, "we went to the market", 0.5, (), {}, ("The name علي may be missing.",))
    lists = ["we went to town"], ["he went to the market"], ["we want Ali", nameless], ["we go to the market"]
    assert UNTRAINED.consensus(ballot(*lists)).chosen.english != nameless.english


def test_every_selector_learns_which_system_suits_which_variety(ballot, tmp_path):
    chance, examples = random.Random(1), []

    def sentence():
        return " ".join(f"w{chance.randrange(500)}" for _ in range(8))

    for number in range(60):
        dialect, right = bool(number % 2), sentence()
        lists = [[right if system == ("da-only" if dialect else "msa-only") else sentence()] for system in SYSTEMS]
        examples.append(Example(ballot(*lists, dialect=dialect), right))
    (tmp_path / SELECTOR_FILE).write_text(fit_selectors(examples[:50]).dump())
    model = SelectorModel.load(tmp_path)
    for example in examples[50:]:
        assert {model.selector(name)(example.ballot).chosen.english for name in SELECTORS} == {example.reference}
        assert model.confidence(example.ballot, model.consensus(example.ballot).chosen, compared=True) > 0.9


def test_a_damaged_model_is_named(tmp_path):
    (tmp_path / SELECTOR_FILE).write_text("{}")
    with pytest.raises(DialmtError, match="is damaged"):
        SelectorModel.load(tmp_path)


def test_auto_gives_probabilities_and_reasons(engine):
    translation = engine.translate(TEXT)
    scores = [candidate.score for candidate in translation.candidates]
    assert scores == list(translation.system_probabilities.values()) == sorted(scores, reverse=True)
    assert (len(scores), sum(scores)) == (4, pytest.approx(1))
    assert translation.reasons
    alone = engine.translate(TEXT, systems=())
    assert (alone.candidates, alone.confidence) == (translation.candidates[:1], translation.confidence)


@pytest.mark.parametrize("system", ["auto", DIRECT])
def test_nonsense_gets_less_confidence_than_plain_talk(engine, system):
    plain, nonsense = (engine.translate(text, system=system) for text in ("أنا أحب القهوة.", "خنفشار ضغظثق بعبوص قحطز"))
    assert 1 > plain.confidence > nonsense.confidence + 0.2 > 0.2


def test_auto_follows_the_users_corrections(engine):
    rival = next(arc for arc in engine.translate(TEXT).arcs if arc.steps and not arc.best)
    assert engine.translate(TEXT, forced=[rival.reading]).system == PIVOT
    engine.set_user_rules([UserRule("عالسوق", "إلى المطار")])
    try:
        assert "airport" in engine.translate(TEXT).english.lower()
    finally:
        engine.set_user_rules(())


def test_an_unknown_selector_is_refused():
    with pytest.raises(DialmtError, match="binary"):
        Engine(selector="best")
