"""Finds, among many texts, those that share the most runs of four letters with another."""

from collections.abc import Sequence

import numpy as np

from ..lm.arrays import Array, ranges

_TEXT_BITS, _GRAM_BITS = 14, 18
BLOCK = 1 << _TEXT_BITS
_GRAM = 4
_BUDGET = 40_000  # postings read in a block; the commonest grams, which say least, are left out
_MIX = np.uint32(0x9E3779B1)


class GramBlock:
    """Up to BLOCK texts. A posting is a gram's hash and a text's number in 32 bits, so one sort makes the index."""

    def __init__(self, texts: Sequence[str]) -> None:
        grams, owners = _grams(texts)
        postings = np.sort(grams << _TEXT_BITS | owners)
        self._postings = postings[np.append(True, postings[1:] != postings[:-1])[: len(postings)]]
        self._sizes = np.bincount(self._postings & BLOCK - 1, minlength=len(texts))

    def nearest(self, grams: Array, count: int) -> tuple[Array, Array]:
        """The numbers of up to `count` texts, and a Dice coefficient for each."""
        firsts = np.searchsorted(self._postings, grams << _TEXT_BITS)
        lengths = np.searchsorted(self._postings, grams << _TEXT_BITS | BLOCK - 1, "right") - firsts
        order = np.argsort(lengths)
        read = order[lengths[order].cumsum() <= _BUDGET]
        texts = self._postings[ranges(firsts[read], lengths[read])] & BLOCK - 1
        shared = np.bincount(texts, minlength=len(self._sizes)) * (len(grams) / max(len(read), 1))
        dice = 2 * shared / (self._sizes + len(grams) + 1)
        best = np.flatnonzero(dice > 0.1)
        best = best[np.argpartition(-dice[best], count)[:count]] if len(best) > count else best
        return best, dice[best]


def grams_of(text: str) -> Array:
    return np.unique(_grams([text])[0])


def _grams(texts: Sequence[str]) -> tuple[Array, Array]:
    """Each gram's hash, and the number of its text. The padding gives even one letter a gram."""
    letters = np.frombuffer("".join(f"  {text} " for text in texts).encode("utf-32-le", "replace"), np.uint32)
    owners = np.repeat(np.arange(len(texts), dtype=np.uint32), [len(text) + 3 for text in texts])
    size = max(len(letters) - _GRAM + 1, 0)
    hashes = np.zeros(size, np.uint32)
    for step in range(_GRAM):
        hashes = (hashes + letters[step : size + step]) * _MIX
    inside = owners[:size] == owners[_GRAM - 1 :]
    return (hashes >> 32 - _GRAM_BITS)[inside], owners[:size][inside]
