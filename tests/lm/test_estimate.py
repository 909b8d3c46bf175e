import gzip
import lzma
import math
import random

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from dialmt_core.errors import DialmtError
from dialmt_core.lm.estimate import estimate
from dialmt_core.lm.model import LanguageModel


@pytest.fixture(autouse=True)
def _cache(tmp_path, monkeypatch):
    monkeypatch.setenv("DIALMT_CACHE", str(tmp_path / "cache"))


def trained(folder, sentences, **options):
    path = folder / "model.arpa"
    path.write_text("".join(estimate(sentences, **options)), encoding="utf-8")
    return LanguageModel.load(path)


def chain(count):
    """Sentences in which each word is usually followed by the next."""
    chance = random.Random(count)
    for _ in range(count):
        numbers = [chance.randrange(60)]
        for _ in range(6):
            numbers.append((numbers[-1] + 1) % 60 if chance.random() < 0.7 else chance.randrange(60))
        yield [f"w{number}" for number in numbers]


@settings(derandomize=True, max_examples=60, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    sentences=st.lists(st.lists(st.sampled_from(["a", "b", "c", "كتب", "|||"]), max_size=6), max_size=25),
    order=st.integers(2, 4),
    max_ngrams=st.none() | st.integers(1, 40),
    min_count=st.integers(1, 3),
)
def test_kenlm_reads_a_distribution_in_every_context(tmp_path, sentences, order, max_ngrams, min_count):
    model = trained(tmp_path, sentences, order=order, max_ngrams=max_ngrams, min_count=min_count)
    words = ["</s>", "never-seen", *(word for word in ("a", "b", "c", "كتب", "|||") if word in model)]
    for sentence in [*sentences[:4], ["c", "never-seen", "a"]]:
        for length in range(len(sentence) + 1):
            _, state = model.steps(model.begin(), sentence[:length])
            assert sum(10 ** model.step(state, word)[0] for word in words) == pytest.approx(1, abs=0.03)


def test_probabilities_are_those_worked_by_hand(tmp_path):
    model = trained(tmp_path, [["a", "b"], ["a", "b"], ["b"]], order=2)
    # Continuation counts: a 1, b 2, </s> 1. Discounts of 0.5 and 1 leave half the mass to four words.
    unigram = (2 - 1) / 4 + 0.5 / 4
    assert model.unigram("b") == pytest.approx(math.log10(unigram), abs=0.006)
    _, after_a = model.step(model.empty(), "a")
    assert model.step(after_a, "b")[0] == pytest.approx(math.log10((2 - 1) / 2 + 0.5 * unigram), abs=0.006)


def test_pruning_keeps_to_the_size_and_keeps_what_matters(tmp_path):
    lines = list(estimate(chain(2000), max_ngrams=300))
    assert 250 <= sum("\t" in line for line in lines) <= 300
    model = trained(tmp_path, chain(2000), max_ngrams=300)
    assert 10 ** model.step(model.steps(model.empty(), ["w6", "w7"])[1], "w8")[0] == pytest.approx(0.7, abs=0.12)


def test_rare_words_are_unknown_and_unlikely(tmp_path):
    model = trained(tmp_path, [["a", "a", "rare"]], min_count=2)
    assert "a" in model
    assert "rare" not in model
    assert model.unigram("rare") < model.unigram("a")


def test_states_that_remember_the_same_words_are_one_key(tmp_path):
    model = trained(tmp_path, chain(200), order=2)
    states = {model.steps(model.begin(), words)[1] for words in (["w1", "w2"], ["w9", "w2"], ["w3"])}
    assert len(states) == 2


@pytest.mark.parametrize(("suffix", "pack"), [("gz", gzip.compress), ("xz", lzma.compress)])
def test_packed_models_load_silently(tmp_path, capfd, suffix, pack):
    path = tmp_path / f"model.arpa.{suffix}"
    path.write_bytes(pack("".join(estimate([["a", "b"]])).encode()))
    assert "b" in LanguageModel.load(path)
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("name", ["bad.arpa", "bad.arpa.gz", "bad.arpa.xz"])
def test_missing_and_damaged_models_name_the_remedy(tmp_path, name):
    with pytest.raises(DialmtError, match="missing"):
        LanguageModel.load(tmp_path / name)
    (tmp_path / name).write_bytes(b"not a model\n")
    with pytest.raises(DialmtError, match="damaged"):
        LanguageModel.load(tmp_path / name)
