"""Tests a word against many pattern elements at once, with a bit for each element."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache

from .rules import Element, Test

_CACHED = 200_000


class Matcher:
    def __init__(self, elements: Sequence[Element]) -> None:
        self._all = (1 << len(elements)) - 1
        self._tests: defaultdict[str, defaultdict[Test, int]] = defaultdict(lambda: defaultdict(int))
        for number, element in enumerate(elements):
            for test in element.tests:
                self._tests[test.feature][test] |= 1 << number
        self._allowed = lru_cache(_CACHED)(self._allowed_by)
        self._allowed_without = lru_cache(_CACHED)(self._allowed_by_absent)

    def matching(self, features: Mapping[str, str]) -> int:
        """Bit n is set if element n matches."""
        bits, allowed = self._allowed_without(tuple(features)), self._allowed
        for pair in features.items():
            if pair[0] in self._tests:
                bits &= allowed(pair)
        return bits

    def _allowed_by(self, pair: tuple[str, str]) -> int:
        bits = self._all
        for test, elements in self._tests[pair[0]].items():
            if (test.pattern.fullmatch(pair[1]) is None) is not test.negated:
                bits &= ~elements
        return bits

    def _allowed_by_absent(self, present: tuple[str, ...]) -> int:
        bits = self._all
        for feature in self._tests.keys() - present:
            bits &= self._allowed((feature, ""))
        return bits
