import numpy as np
import pytest
from scipy.spatial.distance import cdist

from dialmt_core.errors import DialmtError
from dialmt_core.lexicon.comparable import comparable_part
from dialmt_core.lexicon.contexts import Measure, context_vectors, similarities
from dialmt_core.lexicon.induce import Settings, induce
from dialmt_core.lexicon.probabilities import count_phrases, estimate_probabilities
from dialmt_core.mt.bitext import Side

PAIRS = {"عربية": "سيارة", "شباك": "نافذة", "فلوس": "نقود", "بكرة": "غدا", "كويس": "جيد", "عيش": "خبز"}


@pytest.fixture(scope="module")
def texts(world):
    return world.text(list(PAIRS), 1200, 1), world.text(list(PAIRS.values()), 6000, 2)


@pytest.mark.parametrize(
    "settings", [Settings(), Settings(measure=Measure.CITY_BLOCK, comparable=False), Settings(rounds=1)]
)
def test_a_word_is_paired_with_the_one_that_keeps_its_company(texts, settings):
    proposals = induce(*texts, [], settings, top=1)
    assert {one.word: one.proposal for one in proposals} == PAIRS
    assert all(one.word in one.word_examples[0] and one.proposal in one.proposal_examples[0] for one in proposals)


def test_words_of_the_seed_are_not_proposed_again(texts):
    assert {one.word for one in induce(*texts, [("عيش", "خبز")], Settings())} == PAIRS.keys() - {"عيش"}


def test_too_small_a_seed_is_refused(texts):
    with pytest.raises(DialmtError, match=r"only 1 seed words.*needs 20"):
        induce(*texts, [("عيش", "خبز")], Settings(shared_words=False))


def test_the_city_block_shortcut_is_the_distance(texts):
    side = Side.encode(texts[0].sentences)
    dimensions = {word: number for number, word in enumerate(side.words[:40])}
    vectors = context_vectors(side, side.words[:10], dimensions, 40, Measure.CITY_BLOCK)
    distances = cdist(vectors.toarray(), vectors.toarray(), "cityblock")
    assert np.allclose(similarities(vectors, vectors.tocsc(), Measure.CITY_BLOCK), 1 - distances / 2, atol=1e-5)


def test_the_comparable_part_keeps_within_its_quotas():
    part = comparable_part(Side.encode([["a", "x"]] * 9 + [["y"]] * 9 + [["b", "b", "z"]] * 9), {"a": 3, "b": 5}, 1)
    assert "".join(part.words[number] for number in part.text) == "axaxaxbbzbbz"


def test_em_explains_the_counts_of_both_sides():
    # b can only be x, and uses nearly all of it, so a must be y although x is the commoner.
    pairs = [("a", "x"), ("a", "y"), ("b", "x")]
    weighted = estimate_probabilities(pairs, {"a": 1000, "b": 9000}, {"x": 9200, "y": 800})
    assert [pair.msa_given_dialect for pair in weighted] == pytest.approx([0.2, 0.8, 1], abs=0.02)


def test_phrases_are_counted_in_any_spelling():
    sentences = [["من", "اين", "من"], ["أين"]]
    assert count_phrases(sentences, ["من أين", "من", "أين", "لن"]) == {"من أين": 1, "من": 2, "أين": 2, "لن": 0}
