import pytest

from dialmt_core.errors import DialmtError
from dialmt_core.evaluation.metrics import paired_bootstrap, score, sentence_chrf

REFERENCES = [f"the cat number {number} sat on the mat today ." for number in range(40)]


def test_english_ignores_case_and_the_shape_of_apostrophes():
    scores = score(["I DON’T know where it is."], ["i don't know where it is."])
    assert (scores.bleu, scores.chrf) == pytest.approx((100, 100))
    assert "tok:13a" in scores.signature


def test_msa_is_folded_and_its_punctuation_split():
    assert score(["ذهبَ إلى المدرسة، ثم عاد"], ["ذهب الي المدرسه ، ثم عاد"], "msa").bleu == pytest.approx(100)


def test_bleu_is_the_textbook_figure():
    assert score(["a b c d e"], ["a b c d x"]).bleu == pytest.approx(100 * (4 / 5 * 3 / 4 * 2 / 3 * 1 / 2) ** 0.25)


def test_sentence_chrf_ranks_outputs():
    close, far = sentence_chrf(["the cats sat", "a dog ran"], ["the cat sat"] * 2)
    assert close > 50 > far


@pytest.mark.parametrize("metric", ["bleu", "chrf"])
def test_a_gain_on_every_row_is_significant_and_a_gain_on_one_is_not(metric):
    worse = [line.replace("mat", "rug") for line in REFERENCES]
    clear = paired_bootstrap(REFERENCES, worse, REFERENCES, metric=metric, samples=200)
    assert clear.gain == pytest.approx(100 - getattr(score(worse, REFERENCES), metric))
    assert clear.p_value < 0.01 < clear.low
    assert paired_bootstrap([REFERENCES[0], *worse[1:]], worse, REFERENCES, metric=metric, samples=200).p_value > 0.05


def test_equal_systems_do_not_differ():
    assert paired_bootstrap(REFERENCES, REFERENCES, REFERENCES, samples=20).p_value == 1


@pytest.mark.parametrize(("outputs", "references"), [(["a"], ["a", "b"]), ([], [])])
def test_missing_lines_are_refused(outputs, references):
    with pytest.raises(DialmtError, match="give"):
        score(outputs, references)
