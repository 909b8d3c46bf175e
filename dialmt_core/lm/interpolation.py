"""Two language models as one, mixed linearly."""

import math
from functools import lru_cache

from .model import LanguageModel, State

_UNKNOWN = -7.5  # the log10 probability of a word that neither model has
_CACHED = 100_000


class InterpolatedModel:
    def __init__(self, first: LanguageModel, second: LanguageModel, share: float) -> None:
        """`share` is the weight of the first."""
        self._first, self._second, self._share = first, second, share
        self._shares = lru_cache(_CACHED)(self._find_shares)

    def begin(self) -> tuple[State, State]:
        return self._first.begin(), self._second.begin()

    def empty(self) -> tuple[State, State]:
        return self._first.empty(), self._second.empty()

    def step(self, state: tuple[State, State], word: str) -> tuple[float, tuple[State, State]]:
        first_share, second_share = self._shares(word)
        first, first_state = self._first.step(state[0], word)
        second, second_state = self._second.step(state[1], word)
        probability = first_share * 10**first + second_share * 10**second
        return math.log10(probability) if probability else _UNKNOWN, (first_state, second_state)

    def unigram(self, word: str) -> float:
        return self.step(self.empty(), word)[0]

    def __contains__(self, word: object) -> bool:
        return any(self._shares(word))

    def _find_shares(self, word: str) -> tuple[float, float]:
        # A model's score for an unknown word stands for all such words together, so it would be far too high.
        return self._share * (word in self._first), (1 - self._share) * (word in self._second)
