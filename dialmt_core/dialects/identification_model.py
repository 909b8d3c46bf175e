"""The linear model behind identification: what it sees of a word, and its weights."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..lm.arrays import Array, Arrays, map_arrays, pack_words, unpack_words
from ..text.normalize import fold
from .groups import MSA

IDENTIFICATION = "identification.npz"
LENGTH_POWER = 0.5  # a sentence's words repeat each other, so their sum is divided by the root of their number

_LONGEST_AFFIX = 4


def spelling_features(word: str) -> list[str]:
    """The whole word, its first and last letters, where the clitics are, and its letters singly and in threes."""
    # Folded, since some corpora were: hamza and ة would tell the corpus.
    bare = fold(word)
    affixes = range(1, min(len(bare), _LONGEST_AFFIX + 1))
    return [
        f"<{bare}>",
        *(f"<{bare[:size]}" for size in affixes),
        *(f"{bare[-size:]}>" for size in affixes),
        *dict.fromkeys(bare),
        *(bare[at : at + 3] for at in range(len(bare) - 2)),
    ]


def vote_features(votes: Sequence[float]) -> list[float]:
    """How far each group is behind the best, then the best vote in ranges that each get their own weight."""
    best = max(votes, default=0.0)
    ranges = min(best, 0.0), min(max(best, 0.0), 1.0), min(max(best - 1, 0.0), 2.0), max(best - 3, 0.0)
    return [*(vote - best for vote in votes), *ranges]


@dataclass(frozen=True, slots=True)
class IdentificationModel:
    groups: Sequence[str]  # the columns of the weights are these, then MSA
    rows: dict[str, int]  # of each spelling feature
    spelling: Array
    votes: Array
    bias: Array

    @property
    def varieties(self) -> list[str]:
        return [*self.groups, MSA]

    @classmethod
    def load(cls, models: Path) -> "IdentificationModel":
        if not (models / IDENTIFICATION).is_file():
            return UNTRAINED
        arrays = map_arrays(models / IDENTIFICATION, dict, 1)
        rows = {feature: row for row, feature in enumerate(unpack_words(arrays["features"]))}
        spelling = arrays["spelling"].astype(np.float32)
        return cls(unpack_words(arrays["groups"]), rows, spelling, arrays["votes"], arrays["bias"])

    def arrays(self) -> Arrays:
        return {
            "groups": pack_words(self.groups),
            "features": pack_words(self.rows),
            "spelling": self.spelling.astype(np.float16),
            "votes": self.votes.astype(np.float32),
            "bias": self.bias.astype(np.float32),
        }

    def word_scores(self, word: str, votes: Sequence[float]) -> Array:
        """`votes` are the word's, for `groups`."""
        rows = [row for feature in spelling_features(word) if (row := self.rows.get(feature)) is not None]
        scores: Array = self.spelling[rows].sum(axis=0) + vote_features(votes) @ self.votes
        return scores


# It knows no group, which leaves them all to the vote.
UNTRAINED = IdentificationModel([], {}, np.zeros((0, 1)), np.zeros((len(vote_features([])), 1)), np.zeros(1))
