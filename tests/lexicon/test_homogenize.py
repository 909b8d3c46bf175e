from collections import Counter
from dataclasses import replace

import pytest

from dialmt_core.lexicon.candidates import unlisted_candidates
from dialmt_core.lexicon.corpus import silent
from dialmt_core.lexicon.edits import Edits
from dialmt_core.lexicon.homogenize import choose, gather_evidence
from dialmt_core.lexicon.measures import Association, CharacterModel
from dialmt_core.lexicon.rewrite import Rewriter
from dialmt_core.paths import LEXICONS

# The words of a topic stand in the very same contexts, so only the filter can keep them apart.
TOPICS = ["اللي اللى", "دلوقتي دلوقتى", "يقدر يجدر", "على علي", "يكتب تكتب", "انت انتي", "بكتب بيكتب", "قمر", "جمر"]
EDITS = Edits([LEXICONS])


@pytest.fixture(scope="module")
def evidence(world):
    return gather_evidence(world.text([*TOPICS, *world.words[-20:]], 2500, 1), EDITS, None, 1, silent)


def test_variants_merge_and_nothing_else_does(evidence):
    merged = Rewriter(choose(evidence, EDITS)).spellings
    assert merged == {"اللى": "اللي", "دلوقتى": "دلوقتي", "يجدر": "يقدر"}


def test_distinct_words_are_not_even_proposed(evidence):
    sure = [replace(one, lost=0, overlap=1, changes_person=False) for one in evidence]
    assert max(one.score() for one in sure if {*one.pair[:2]} == {"على", "علي"}) > 0.3
    assert not [one for one in choose(sure, EDITS) if {one.word, one.proposal} == {"على", "علي"}]


def test_each_measure_moves_the_score(evidence):
    one = replace(next(one for one in evidence if one.pair[:2] == ("يجدر", "يقدر")), cosine=0.4)
    for worse in ({"ratio": 0.5}, {"cosine": 0.0}, {"association": 0.0}, {"perplexities": (5, 50)}):
        assert replace(one, **worse).score() < one.score() < replace(one, association=0.9).score()
    assert replace(one, cosine=1, changes_person=True).score() <= 0.5


def test_a_rare_edit_is_a_candidate_and_a_common_one_is_not(world):
    stems = world.words[:30]
    counts = Counter({"عندما": 50, "عنما": 3, **dict.fromkeys(stems, 9), **{f"ش{stem}": 5 for stem in stems}})
    alike = {("عنما", "عندما"), *((f"ش{stem}", stem) for stem in stems)}
    found = unlisted_candidates(counts, EDITS, lambda *pair: float(pair in alike))
    assert [pair[:2] for pair in found] == [("عنما", "عندما")]


def test_words_with_the_same_english_are_associated():
    things = {"بيت": "house", "بيط": "house", "باب": "door"}
    kinds = {"كبير": "big", "صغير": "small", "جديد": "new"}
    pairs = [([thing, kind], f"{things[thing]} {kinds[kind]}") for thing in things for kind in kinds] * 10
    association = Association(pairs, 1, silent)
    assert association.score("بيط", "بيت") > 0.8
    assert association.score("بيط", "باب") == 0
    assert association.score("بيط", "شباك") is None


def test_odd_letters_are_perplexing():
    model = CharacterModel(["عندما", "عندنا", "عندها", "بعدما", "عند"])
    assert model.perplexity("عندما") < model.perplexity("عدنما")
