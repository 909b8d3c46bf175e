"""Orders the MSA words that may translate a dialect word."""

from collections import Counter
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cdist

from ..lm.arrays import Array

CANDIDATES = 10
BLOCK = 400  # dialect words compared at once
_NEIGHBOURS = 10
_HUB_WEIGHT, _SPELLING_WEIGHT, _FREQUENCY_WEIGHT = 0.5, 4.0, 0.0
_SHARPNESS = 1.5


class Candidate(NamedTuple):
    msa: str
    share: float  # of the belief among all the word's candidates
    context: float
    spelling: float


class Ranker:
    def __init__(self, options: Counter[str], sample: Array | None, spelling: bool) -> None:
        """`sample` has the similarities of some frequent dialect words. Without it, only similarity counts."""
        self._options, self._spelling = list(options), spelling
        self._hubs = self._prior = np.zeros(len(options))
        if sample is not None:
            self._prior = _FREQUENCY_WEIGHT * np.log(list(options.values()))
        if sample is not None and len(sample) > 2 * _NEIGHBOURS:
            # Some MSA words are near every word, and are marked down for it (CSLS; Conneau et al. 2018).
            self._hubs = _HUB_WEIGHT * np.partition(sample, -_NEIGHBOURS, axis=0)[-_NEIGHBOURS:].mean(axis=0)

    def best(self, word: str, contexts: Array) -> list[Candidate]:
        scores = contexts - self._hubs
        scores = (scores - scores.mean()) / max(scores.std(), 1e-9) + self._prior
        spellings = cdist([word], self._options, scorer=Levenshtein.normalized_similarity)[0]
        if self._spelling:
            scores += _SPELLING_WEIGHT * spellings**2
        scores[spellings == 1] = -np.inf
        shares = np.exp(_SHARPNESS * (scores - scores.max()))
        shares /= shares.sum()
        best = sorted(np.argpartition(-scores, CANDIDATES)[:CANDIDATES], key=lambda n: (-scores[n], n))
        return [Candidate(self._options[n], float(shares[n]), float(contexts[n]), float(spellings[n])) for n in best]
