"""Context vectors: how strongly each word goes with each word of the seed lexicon (Rapp 1999)."""

from collections.abc import Mapping, Sequence
from enum import StrEnum

import numpy as np
from scipy import sparse
from scipy.special import xlogy

from ..lm.arrays import Array
from ..mt.bitext import Side

WINDOW = 4  # words on either side
_SMOOTHING = 0.75


class Measure(StrEnum):
    COSINE = "cosine"  # of positive mutual information, with the two next-door words also counted apart
    CITY_BLOCK = "city-block"  # of log-likelihood ratios, as in the paper


def context_vectors(
    text: Side, words: Sequence[str], dimensions: Mapping[str, int], size: int, measure: Measure
) -> sparse.csr_array:
    """A row for each of `words`. `dimensions` numbers the seed words, from 0 to under `size`."""
    numbers = {word: number for number, word in enumerate(words)}
    rows = text.each(lambda word: numbers.get(word, len(words)))  # one more row gathers all other words
    columns, sentences = text.each(lambda word: dimensions.get(word, -1)), text.sentence_numbers()

    def count(offset: int) -> sparse.csr_array:
        here, there = (slice(None, -abs(offset)), slice(abs(offset), None))[:: np.sign(offset)]
        kept = (sentences[here] == sentences[there]) & (columns[there] >= 0)
        places = rows[here][kept], columns[there][kept]
        return sparse.csr_array((np.ones(kept.sum(), np.float32), places), shape=(len(words) + 1, size))

    before, after = count(-1), count(1)
    near = sum((count(sign * step) for step in range(2, WINDOW + 1) for sign in (-1, 1)), before + after)
    if measure is Measure.CITY_BLOCK:
        return _unit(_log_likelihood(near)[:-1], 1)
    return _unit(sparse.hstack([_information(part)[:-1] for part in (near, before, after)], format="csr"), 2)


def similarities(first: sparse.csr_array, second: sparse.csc_array, measure: Measure) -> Array:
    """From 0 to 1, for each row of `first` with each row of `second`."""
    if measure is Measure.COSINE:
        return (first @ second.T).toarray()
    # Between vectors that sum to 1, the city-block distance is 2 less twice what they share.
    shared = np.zeros((first.shape[0], second.shape[0]), np.float32)
    for row, (start, end) in enumerate(zip(first.indptr, first.indptr[1:], strict=False)):
        part = second[:, first.indices[start:end]]
        least = np.minimum(part.data, np.repeat(first.data[start:end], np.diff(part.indptr)))
        shared[row] = np.bincount(part.indices, least, second.shape[0])
    return shared


def _margins(counts: sparse.csr_array) -> tuple[Array, Array]:
    """The totals of the row and of the column of each count."""
    return np.repeat(counts.sum(axis=1, dtype=float), np.diff(counts.indptr)), counts.sum(axis=0, dtype=float)


def _information(counts: sparse.csr_array) -> sparse.csr_array:
    rows, columns = _margins(counts)
    # Smoothing keeps rare seed words from dominating (Levy, Goldberg and Dagan 2015).
    columns **= _SMOOTHING
    values = np.log(counts.data * columns.sum() / (rows * columns[counts.indices]))
    return _with_values(counts, values)


def _log_likelihood(counts: sparse.csr_array) -> sparse.csr_array:
    rows, columns = _margins(counts)
    both, total, columns = counts.data.astype(float), columns.sum(), columns[counts.indices]
    cells = (both, rows - both, columns - both, total - rows - columns + both, total)
    margins = (rows, columns, total - rows, total - columns)
    values = sum(xlogy(cell, cell) for cell in cells) - sum(xlogy(margin, margin) for margin in margins)
    return _with_values(counts, np.where(both * total > rows * columns, values, 0))


def _with_values(counts: sparse.csr_array, values: Array) -> sparse.csr_array:
    matrix = counts.copy()
    matrix.data = np.maximum(values, 0).astype(np.float32)
    matrix.eliminate_zeros()
    return matrix


def _unit(matrix: sparse.csr_array, power: int) -> sparse.csr_array:
    lengths = matrix.power(power).sum(axis=1) ** (1 / power)
    matrix.data /= np.repeat(lengths, np.diff(matrix.indptr))
    return matrix
