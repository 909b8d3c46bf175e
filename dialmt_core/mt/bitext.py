"""A parallel corpus as flat arrays of word ids."""

from array import array
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..lm.arrays import Array, offsets


@dataclass(frozen=True, slots=True)
class Side:
    words: list[str]  # commonest first
    text: Array
    starts: Array  # sentence n is text[starts[n] : starts[n + 1]]

    @classmethod
    def encode(cls, sentences: Iterable[Sequence[str]]) -> "Side":
        ids: dict[str, int] = {}
        text, lengths = array("i"), array("i")
        for sentence in sentences:
            text.extend([ids.setdefault(word, len(ids)) for word in sentence])
            lengths.append(len(sentence))
        order, words = np.argsort(-np.bincount(np.asarray(text)), kind="stable"), list(ids)
        renamed = np.argsort(order).astype(np.int32)[np.asarray(text)]
        return cls([words[index] for index in order], renamed, offsets(np.asarray(lengths)))

    def sentence_numbers(self) -> Array:
        """For each token."""
        return np.repeat(np.arange(len(self.starts) - 1, dtype=np.int32), np.diff(self.starts))

    def each(self, value: Callable[[str], float]) -> Array:
        """The value of each token's word."""
        return np.array([value(word) for word in self.words])[self.text]


@dataclass(frozen=True, slots=True)
class Bitext:
    source: Side
    target: Side
    weights: Array  # what each sentence pair counts for
    origins: Array  # which column of the phrase table's counts it adds to
