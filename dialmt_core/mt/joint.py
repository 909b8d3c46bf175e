"""A small neural model that sees the source words around a phrase (Devlin et al. 2014).

It gives the probability of each target word after the two before it, and of each way to enter and leave a phrase.
Its one hidden layer is a sum of parts that are worked out before the search, and its word scores need no normalising.
"""

import zlib
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np

from ..lm.arrays import Array, Arrays, map_arrays, unpack_words
from .extract import MAX_SOURCE
from .lattice import Edge

REACH = 3  # source words on each side
PARTS = 8  # the most rows that add up to a source word
TRIGRAM_ROWS = 12_000
BOUNDARY = "<edge>"

# What may stand for a target word. The phrase lengths tell the model that it is asked about order.
RARE, NOTHING, OPENING, LENGTHS = range(4)
FIRST_WORD = LENGTHS + 2 * MAX_SOURCE


def source_rows(word: str, own_row: int | None) -> list[int]:
    """Its own row and its letter trigrams' rows, so that a rare word is read like the words that it resembles."""
    marked = f"<{word}>"
    trigrams = [marked[start : start + 3] for start in range(len(word))] if own_row is None or len(word) > 3 else []
    if len(trigrams) >= PARTS:
        trigrams = trigrams[: PARTS - 3] + trigrams[-2:]
    rows = [zlib.crc32(trigram.encode("utf-8", "replace")) % TRIGRAM_ROWS for trigram in trigrams]
    return rows if own_row is None else [TRIGRAM_ROWS + own_row, *rows]


class JointModel:
    def __init__(self, arrays: Arrays) -> None:
        self._arrays = arrays
        self._source_ids = {word: index for index, word in enumerate(unpack_words(arrays["source_words"]))}
        self.target_ids = {word: index for index, word in enumerate(unpack_words(arrays["target_words"]), FIRST_WORD)}
        self.history, self.outputs = arrays["history"], arrays["outputs"]
        self._embed = lru_cache(30_000)(self._embedding)

    @classmethod
    def load(cls, path: Path) -> "JointModel":
        return cls(map_arrays(path, _expand, version=1))

    @classmethod
    def empty(cls) -> "JointModel":
        """A model with no opinion."""
        shapes = {"history": (FIRST_WORD, 2, 0), "outputs": (FIRST_WORD, 0), "rows": (TRIGRAM_ROWS, 0)}
        shapes |= {"window": (0, 0), "bias": (0,), "orders": (0, 8), "source_words": (0,), "target_words": (0,)}
        return cls({name: np.frombuffer(b"", np.float32).reshape(shape) for name, shape in shapes.items()})

    def contexts(self, edges: Sequence[Edge]) -> Array:
        """What the source adds to the hidden layer at each edge. Its neighbours are those on the first-listed path."""
        outside = len(edges)
        leaving = {edge.start: index for index, edge in reversed(list(enumerate(edges)))}
        entering = {edge.end: index for index, edge in reversed(list(enumerate(edges)))}
        node = 0
        while node in leaving:
            entering[edges[leaving[node]].end], node = leaving[node], edges[leaving[node]].end
        before = np.array([*(entering.get(edge.start, outside) for edge in edges), outside])
        after = np.array([*(leaving.get(edge.end, outside) for edge in edges), outside])
        window = [np.arange(outside + 1)]
        for _ in range(REACH):
            window = [before[window[0]], *window, after[window[-1]]]
        words = np.array([*(self._embed(edge.word) for edge in edges), self._embed(BOUNDARY)])
        return np.hstack([words[column] for column in window]) @ self._arrays["window"] + self._arrays["bias"]

    def orientations(self, contexts: Array, lengths: Array, words: Array, side: int) -> Array:
        """Log probabilities for entering phrases (side 0) or leaving them (1), given the words at that end."""
        asked = LENGTHS + side * MAX_SOURCE + np.minimum(lengths, MAX_SOURCE) - 1
        hidden = np.maximum(contexts + self.history[asked, 0] + self.history[words, 1], 0)
        scores = hidden @ self._arrays["orders"][:, 4 * side : 4 * side + 4]
        return scores - np.logaddexp.reduce(scores, 1, keepdims=True)

    def _embedding(self, word: str) -> Array:
        rows = source_rows(word, self._source_ids.get(word))
        return self._arrays["rows"][rows].sum(0) / np.float32(max(len(rows), 1) ** 0.5)


def pack_rows(name: str, rows: Array) -> Arrays:
    """Each row as small whole numbers and a scale."""
    scales = (np.maximum(np.abs(rows).max(1, keepdims=True), 1e-3) / 31).astype(np.float16)
    return {name: np.round(rows / scales).astype(np.int8), f"{name}_scales": scales}


def _expand(packed: Arrays) -> Arrays:
    rows, targets, outputs = (
        packed[name] * packed[f"{name}_scales"].astype(np.float32) for name in ("rows", "targets", "outputs")
    )
    weights, width = packed["weights"].astype(np.float32), rows.shape[1]
    return {
        **{name: packed[name] for name in ("source_words", "target_words", "bias", "orders")},
        "rows": rows,
        "window": weights[2 * width :],
        "history": np.stack([targets @ weights[:width], targets @ weights[width : 2 * width]], 1),
        # The last hidden unit is always 1, so the last column is each word's bias.
        "outputs": np.column_stack([outputs, packed["output_bias"]]).astype(np.float32),
    }
