"""Estimates the weighted disambiguation by EM.

Plain fertility counts every reading that the grammar allows, so short bases always look fertile. Here a word lends a
base only its share of belief in that reading. A word's own share is left out when its readings are compared: otherwise
every word would be its own best evidence, and stay whole.
"""

from array import array
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats, Ints, Numbering, normalized
from ..corpus import TooLittleTextError
from .choosers import POOLED, UNSEEN_SIDE, letter_pairs, side_names
from .grammar import Reading

_ROUNDS = 12
_DAMPING = 0.7  # a word counts for its frequency to this power, so that no common word decides alone
_NEW_SHARE = 0.1  # of a class's weight, for bases that no other word has
_LEAST_WEIGHT = 1.5
_MOST_BASES = 120_000


class Entry(NamedTuple):
    variety: str
    word: str
    count: int  # type: ignore[assignment]
    readings: Sequence[Reading]


class _Table:
    """A row for each reading of each entry, as arrays of ids."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.bases: Numbering[tuple[str, str]] = Numbering()
        self.sides: Numbering[tuple[str, str, str, bool]] = Numbering()
        words: Numbering[str] = Numbering()
        rows, counts = array("q"), []
        for number, (variety, word, count, readings) in enumerate(entries):
            counts.append(count)
            for before, base, after, kind in readings:
                left, right = self.sides[variety, kind, before.name, True], self.sides[variety, kind, after.name, False]
                rows.extend((number, words[word], self.bases[kind, base], left, right))
        if not rows:
            raise TooLittleTextError("the clitic grammar analyses no word of the training text; check both")
        self.entry, word_ids, self.base, self.left, self.right = np.array(rows).reshape(-1, 5).T.copy()
        self.weight = (np.array(counts, float) ** _DAMPING)[self.entry]
        self.own = np.unique(word_ids * len(self.bases) + self.base, return_inverse=True)[1]


def estimate_weights(entries: Iterable[Entry]) -> dict[str, Any]:
    table = _Table(entries)
    kinds: Numbering[str] = Numbering()
    kind_of_base = np.array([kinds[kind] for kind, _ in table.bases])
    slot_of_side = _ids((variety, kind, is_before) for variety, kind, _, is_before in table.sides)
    letters = _LetterModel([base for _, base in table.bases])
    belief = normalized(np.ones(len(table.entry)), table.entry)
    for _ in range(_ROUNDS):
        lent = belief * table.weight
        weights = np.bincount(table.base, lent)
        new = _NEW_SHARE * np.bincount(kind_of_base, np.minimum(weights, 1))
        prior = new[kind_of_base] * letters.fit(np.minimum(weights, 1))
        # Clitics are counted once a word, as a common word's habits say little of the others.
        sides = np.bincount(np.concatenate([table.left, table.right]), np.tile(belief, 2)) + 0.01
        chances = normalized(sides, slot_of_side)
        others = np.maximum(weights[table.base] - np.bincount(table.own, lent)[table.own], 0)
        belief = normalized((others + prior[table.base]) * chances[table.left] * chances[table.right], table.entry)

    weights = np.bincount(table.base, belief * table.weight)
    bases: dict[str, dict[str, float]] = {kind: {} for kind in kinds}
    names = list(table.bases)
    for index in np.argsort(-weights, kind="stable")[:_MOST_BASES]:
        if weights[index] >= _LEAST_WEIGHT:
            kind, base = names[index]
            bases[kind][base] = round(2 * float(np.log(weights[index] + prior[index]))) / 2
    return {
        "bases": bases,
        "new": _logs(kinds, new),
        "letters": _logs(letters.pairs, letters.chances),
        "sides": _side_tables(list(table.sides), sides),
    }


class _LetterModel:
    """Letter bigrams: how much a string looks like a base."""

    def __init__(self, bases: Sequence[str]) -> None:
        self.pairs: Numbering[str] = Numbering()
        self._pair = np.array([self.pairs[pair] for base in bases for pair in letter_pairs(base)])
        self._base = np.repeat(np.arange(len(bases)), [len(base) + 1 for base in bases])
        self._first = _ids(pair[0] for pair in self.pairs)
        self.chances = np.ones(len(self.pairs))

    def fit(self, weights: Floats) -> Floats:
        """The probability of each base's spelling, once the model is fitted to these weights."""
        self.chances = normalized(np.bincount(self._pair, weights[self._base]) + 0.1, self._first)
        return np.exp(np.bincount(self._base, np.log(self.chances)[self._pair]))


def _side_tables(sides: Sequence[tuple[str, str, str, bool]], counts: Floats) -> dict[str, dict[str, float]]:
    tables = {}
    for variety in {POOLED, *(side[0] for side in sides)}:
        merged: dict[tuple[str, str, bool], float] = {}
        for (owner, kind, name, is_before), count in zip(sides, counts, strict=True):
            if variety in (POOLED, owner):
                merged[kind, name, is_before] = merged.get((kind, name, is_before), 0) + count
        chances = normalized(np.array(list(merged.values())), _ids((kind, is_before) for kind, _, is_before in merged))
        logs = _logs([side_names(kind, name, name)[not is_before] for kind, name, is_before in merged], chances)
        tables[variety] = {name: log for name, log in logs.items() if log > UNSEEN_SIDE}
    return tables


def _ids(keys: Iterable[Hashable]) -> Ints:
    numbering: Numbering[Hashable] = Numbering()
    return np.array([numbering[key] for key in keys])


def _logs(names: Iterable[str], values: Floats) -> dict[str, float]:
    return dict(zip(names, np.log(values + 1e-300).round(2).tolist(), strict=True))
