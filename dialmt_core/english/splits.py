"""How the words of the training text were segmented.

The phrase table knows a word only in those pieces, whatever the user's lexicons or database now make of it.
"""

from collections.abc import Mapping, Sequence
from pathlib import Path

from ..lm.arrays import Arrays, map_arrays, pack_words, unpack_words
from .words import Segmenter

SPLITS = "english-splits.npz"


class TrainedSplits:
    """A segmenter that asks another only about new words."""

    def __init__(self, path: Path, segmenter: Segmenter) -> None:
        lines = unpack_words(map_arrays(path, lambda packed: {"splits": packed["splits"]}, version=1)["splits"])
        self._splits, self._segmenter = dict(line.split("\t") for line in lines), segmenter

    def tokens(self, word: str) -> tuple[str, ...]:
        return tuple(self._splits[word].split(" ")) if word in self._splits else self._segmenter.tokens(word)


def pack_splits(splits: Mapping[str, Sequence[str]]) -> Arrays:
    return {"splits": pack_words(f"{word}\t{' '.join(pieces)}" for word, pieces in sorted(splits.items()))}
