import math
import random

import numpy as np
import pytest

from dialmt_core.errors import DialmtError
from dialmt_core.lm.arrays import map_arrays, save_arrays
from dialmt_core.lm.estimate import estimate, estimate_ngrams
from dialmt_core.lm.mixture import QUANTUM, UNKNOWN, Mixture, pack_mixture
from dialmt_core.lm.model import LanguageModel
from dialmt_core.mt import search


def text(words, seed):
    chance = random.Random(seed)
    return [chance.choices(words, range(1, len(words) + 1), k=6) for _ in range(300)]


@pytest.mark.parametrize("share", [0.0, 0.3, 1.0])
def test_the_mixture_scores_as_kenlm_does_for_its_two_models(tmp_path, share):
    texts, models = (text("abcdef", 1), text("hgfedc", 2)), []
    for number, sentences in enumerate(texts):
        (tmp_path / f"{number}.arpa").write_text("".join(estimate(sentences, order=4, max_ngrams=300)))
        models.append(LanguageModel.load(tmp_path / f"{number}.arpa"))
    save_arrays(tmp_path / "lm.npz", pack_mixture(*(estimate_ngrams(each, order=4, max_ngrams=300) for each in texts)))
    mixture = Mixture.load(tmp_path / "lm.npz")
    blend = np.log(1 - share + share * np.exp(np.arange(-search.BLEND_RANGE, search.BLEND_RANGE + 1) * QUANTUM))
    language = search.Language(mixture.slots, mixture.contexts, mixture.buckets, mixture.begin, blend, 1.0)
    for words in text("zabcdefgh", 3)[:60]:
        states, expected = [model.empty() for model in models], 0
        for word in words:
            logs, states = zip(
                *(model.step(state, word) for model, state in zip(models, states, strict=True)), strict=True
            )
            expected += math.log((1 - share) * 10 ** logs[0] + share * 10 ** logs[1])
        ids, found = np.array([mixture.ids.get(word, UNKNOWN) for word in words]), np.zeros(1)
        search.score_alone(language, np.array([0, len(ids)]), ids, found)
        assert found[0] == pytest.approx(expected, abs=0.6)


@pytest.mark.parametrize("damage", [lambda data: data[:-30], lambda _: b"", lambda _: b"version https://git-lfs"])
def test_a_damaged_model_is_named(tmp_path, damage):
    path = tmp_path / "model.npz"
    save_arrays(path, {"a": np.arange(50)})
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(DialmtError, match=r"model\.npz is damaged"):
        map_arrays(path, dict, 1)


def test_a_cache_that_was_cut_short_is_rebuilt(tmp_path, monkeypatch):
    monkeypatch.setenv("DIALMT_CACHE", str(tmp_path / "cache"))
    save_arrays(tmp_path / "model.npz", {"a": np.arange(500)})
    map_arrays(tmp_path / "model.npz", dict, 1)
    (cached,) = (tmp_path / "cache").iterdir()
    cached.write_bytes(cached.read_bytes()[:900])
    assert map_arrays(tmp_path / "model.npz", dict, 1)["a"][-1] == 499
