"""A text with hamza, ى and ة folded, as induction counts it."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from ..mt.bitext import Side
from ..segment.arrays import Numbering
from ..text.normalize import fold
from .corpus import Text


@dataclass(frozen=True, slots=True)
class Folded:
    side: Side
    counts: Counter[str]
    spellings: dict[str, str]  # the commonest of each folded word

    @classmethod
    def of(cls, text: Text) -> "Folded":
        typed, keys = Side.encode(text.sentences), Numbering[str]()
        numbers = np.array([keys[fold(word)] for word in typed.words], np.int32)[typed.text]
        counts = Counter(dict(zip(keys, np.bincount(numbers).tolist(), strict=True)))
        spellings = {fold(word): word for word in reversed(typed.words)}
        return cls(Side(list(keys), numbers, typed.starts), counts, spellings)
