"""Orders the MSA words that may translate a dialect word."""

from collections import Counter
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cdist

from ..lm.arrays import Array

CANDIDATES = 10
_SPELLING_WEIGHT, _FREQUENCY_WEIGHT = 8.0, 0.6  # in standard deviations of the contexts' similarity
_SHARPNESS = 1.0


class Candidate(NamedTuple):
    msa: str
    share: float  # of the belief among all the word's candidates
    context: float
    spelling: float


class Ranker:
    def __init__(self, options: Counter[str], *, frequency: bool, spelling: bool) -> None:
        """`frequency` and `spelling` say what counts besides the contexts."""
        self._options, self._spelling = list(options), spelling
        # Among thousands of rare words, some match any context by chance.
        self._prior = frequency * _FREQUENCY_WEIGHT * np.log(list(options.values()))

    def best(self, word: str, contexts: Array) -> list[Candidate]:
        scores = (contexts - contexts.mean()) / max(contexts.std(), 1e-9) + self._prior
        spellings = cdist([word], self._options, scorer=Levenshtein.normalized_similarity)[0]
        if self._spelling:
            scores += _SPELLING_WEIGHT * spellings**2
        scores[spellings == 1] = -np.inf
        shares = np.exp(_SHARPNESS * (scores - scores.max()))
        shares /= shares.sum()
        best = sorted(np.argpartition(-scores, CANDIDATES)[:CANDIDATES], key=lambda n: (-scores[n], n))
        return [Candidate(self._options[n], float(shares[n]), float(contexts[n]), float(spellings[n])) for n in best]
