"""Aligns one sentence with its translation: an HMM in each direction (Vogel et al. 1996), made to agree."""

import numpy as np

from ..lm.arrays import Array

_UNLINKED = 0.15  # the chance that a word translates nothing
_CHANCE = 0.002  # the affinity of two words that nothing is known about
_NULL_AFFINITY = 0.006
_LEAST_AGREEMENT = 0.35


def align(affinity: Array, strange_rows: Array, strange_columns: Array) -> Array:
    """Which row is linked to which column. A strange word is one that seldom goes untranslated."""
    affinity = affinity + _CHANCE * (1 + 8 * np.outer(strange_rows, strange_columns))
    forward, backward = _posteriors(affinity), _posteriors(affinity.T).T
    agreed = np.sqrt(forward * backward) > _LEAST_AGREEMENT
    return agreed | ((forward + backward) / 2 > 0.42)


def _posteriors(affinity: Array) -> Array:
    """For each column, the chance of each row. An unlinked word keeps the place of the word before it."""
    rows, columns = affinity.shape
    jumps = np.arange(rows) - np.arange(-1, rows)[:, None]
    moves = 0.02 / rows + 0.55 ** np.abs(jumps - 1) * np.where(jumps > 0, 1, 0.7)
    moves *= (1 - _UNLINKED) / moves.sum(1, keepdims=True)
    stay = _UNLINKED * _NULL_AFFINITY
    # Place 0 lies before the first row.
    before, linked = np.zeros((columns + 1, rows + 1)), np.zeros((columns, rows))
    before[0, 0] = 1
    for column in range(columns):
        linked[column] = before[column] @ moves * affinity[:, column]
        reached = before[column] * stay + np.append(0, linked[column])
        linked[column] /= reached.sum()
        before[column + 1] = reached / reached.sum()
    after = moves[:, -1] + 0.01
    for column in reversed(range(columns)):
        linked[column] *= after[1:] / (before[column + 1] @ after)
        after = after * stay + moves @ (affinity[:, column] * after[1:])
        after /= after.sum()
    return linked.T
