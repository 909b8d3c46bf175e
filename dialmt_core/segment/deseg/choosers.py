"""Three ways to choose among the grammar's readings of a word."""

import math
from collections.abc import Mapping
from typing import Any

from ..model_file import numbers
from .grammar import Reading

DISAMBIGUATIONS = ("weighted", "fertility", "greedy")
POOLED = ""  # the variety of a text that may be in any of them
UNSEEN_SIDE = -14.0  # log probability


class FertilityChooser:
    """The paper's two: the most fertile base or the shortest, then the other, then the commonest as a word."""

    def __init__(self, statistics: Mapping[str, Any], greedy: bool) -> None:
        self._fertility, self._frequency = numbers(statistics["fertility"]), numbers(statistics["frequency"])
        self._greedy = greedy

    def rank(self, reading: Reading, variety: str) -> tuple[float, ...]:
        outside = reading.before.length + reading.after.length
        # A base that the model leaves out has no clitics but those of this word.
        fertility = self._fertility.get(reading.base, outside > 0)
        frequency = self._frequency.get(reading.base, 0)
        return (outside, fertility, frequency) if self._greedy else (fertility, outside, frequency)


class WeightedChooser:
    """Fertility as a weight, which other words lend a base, times the probability of the clitics."""

    def __init__(self, statistics: Mapping[str, Any]) -> None:
        self._bases = {kind: numbers(table) for kind, table in statistics["bases"].items()}
        self._new = numbers(statistics["new"])
        self._letters = numbers(statistics["letters"])
        self._sides = {variety: numbers(table) for variety, table in statistics["sides"].items()}
        self._pooled = self._sides[POOLED]

    def rank(self, reading: Reading, variety: str) -> tuple[float, ...]:
        before, base, after, kind = reading
        weight = self._bases.get(kind, {}).get(base)
        if weight is None:
            weight = self._new.get(kind, UNSEEN_SIDE) + self._spelling(base)
        sides = self._sides.get(variety, self._pooled)
        left, right = side_names(kind, before.name, after.name)
        return (weight + sides.get(left, UNSEEN_SIDE) + sides.get(right, UNSEEN_SIDE),)

    def _spelling(self, base: str) -> float:
        return sum(self._letters.get(pair, UNSEEN_PAIR) for pair in letter_pairs(base))


UNSEEN_PAIR = math.log(1e-4)


def side_names(kind: str, before: str, after: str) -> tuple[str, str]:
    return f"{before} <{kind}", f"{kind}> {after}"


def letter_pairs(base: str) -> list[str]:
    padded = f"^{base}$"
    return [padded[index : index + 2] for index in range(len(base) + 1)]
