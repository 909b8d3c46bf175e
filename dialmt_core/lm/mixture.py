"""Two n-gram models in one hash table, which compiled code can query and interpolate with any weight."""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from .arrays import Array, Arrays, map_arrays, offsets, pack_children, pack_words, unpack_children, unpack_words
from .estimate import Ngrams

QUANTUM = 0.125  # costs are whole multiples of this many nats
CONTEXT_HASH, WORD_HASH = 0x2545F491, 0x1E3779B1
UNKNOWN, BEGIN, END = range(3)

_SPECIAL = ("<unk>", "<s>", "</s>")
_ABSENT = 255
_SLOTS_PER_NGRAM = 1.5


@dataclass(frozen=True, slots=True)
class Mixture:
    """A state is a row of `contexts`; state 0 has no context. Two costs share a cell, the first in its high half."""

    ids: dict[str, int]
    slots: Array  # open addressing, never wrapping: state (-1 if empty), word, next state, costs
    contexts: Array  # the state without its first word, back-off costs
    leanings: Array  # for each word, the log of how much likelier the second model finds it
    buckets: int
    begin: int  # the state at the start of a sentence

    @classmethod
    def load(cls, path: Path) -> "Mixture":
        arrays = map_arrays(path, _expand, version=1)
        ids = {word: index for index, word in enumerate(unpack_words(arrays["words"]))}
        return cls(ids, arrays["slots"], arrays["contexts"], arrays["leanings"], *arrays["facts"].tolist())


def pack_mixture(first: Ngrams, second: Ngrams) -> Arrays:
    """The union of two models of one order, as a trie.

    An n-gram's suffix is always there too, so its last word is stored as the suffix's rank among its siblings.
    """
    models = (first, second)
    best: dict[str, float] = {}
    for model in models:
        for word, log in zip(model.levels[0].word.tolist(), model.levels[0].log.tolist(), strict=True):
            best[model.words[word]] = max(log, best.get(model.words[word], -math.inf))
    words = [*_SPECIAL, *sorted(best.keys() - _SPECIAL, key=lambda word: (-round(best[word], 1), word))]
    ids = {word: index for index, word in enumerate(words)}
    renamed = [np.array([ids.get(word, UNKNOWN) for word in model.words]) for model in models]
    packed = {"words": pack_words(words)}
    places = [np.zeros(1, np.int64)] * 2
    below = suffixes = np.zeros(1, np.int64)
    for n, levels in enumerate(zip(first.levels, second.levels, strict=True)):
        own = [places[k][level.prefix] * len(words) + renamed[k][level.word] for k, level in enumerate(levels)]
        keys, which = np.unique(np.concatenate(own), return_inverse=True)
        places = np.split(which, [len(own[0])])
        parents, labels = np.divmod(keys, len(words))
        if n:
            siblings = suffixes[parents] * len(words)
            suffixes = np.searchsorted(below, siblings + labels)
            labels = suffixes - np.searchsorted(below, siblings)
        else:
            suffixes = np.zeros(len(keys), np.int64)
        packed[f"children{n}"], packed[f"steps{n}"] = pack_children(parents, labels, len(below))
        costs, backoffs = np.full((len(keys), 2), _ABSENT, np.uint8), np.zeros((len(keys), 2), np.uint8)
        for k, level in enumerate(levels):
            costs[places[k], k], backoffs[places[k], k] = _quantize(level.log), _quantize(level.backoff)
        packed[f"costs{n}"], packed[f"backoffs{n}"], below = costs, backoffs, keys
    return packed


def _quantize(log10: Array) -> Array:
    return np.clip(np.round(-log10 * math.log(10) / QUANTUM), 0, _ABSENT - 1)


def _expand(packed: Arrays) -> Arrays:
    order = sum(name.startswith("costs") for name in packed)
    rows, contexts = [], [np.zeros((1, 2), np.int32)]
    states = suffixes = words = np.zeros(1, np.int32)
    costs = backoffs = np.zeros((1, 2), np.int32)
    for n in range(order):
        parents, labels = unpack_children(packed[f"children{n}"], packed[f"steps{n}"])
        own = packed[f"costs{n}"].astype(np.int32)
        if n:
            suffixes = offsets(packed[f"children{n - 1}"])[suffixes[parents]] + labels
            words, inherited = words[suffixes], backoffs[parents] + costs[suffixes]
        else:
            suffixes, words, inherited = np.zeros_like(labels), labels, own[UNKNOWN]
        costs, backoffs = np.where(own == _ABSENT, inherited, own), packed[f"backoffs{n}"].astype(np.int32)
        # An n-gram that nothing extends leaves the state of its suffix, so more hypotheses recombine.
        extended = packed[f"children{n + 1}"] > 0 if n + 1 < order else np.zeros(len(words), bool)
        before, shorter = states[parents], states[suffixes]
        states = np.where(extended, sum(map(len, contexts)) + np.cumsum(extended) - 1, shorter).astype(np.int32)
        contexts.append(np.column_stack([shorter, _pair(backoffs)])[extended])
        rows.append(np.column_stack([before, words, states, _pair(costs)]))
    begin, ngrams = rows[0][BEGIN, 2], np.concatenate(rows)
    leanings = ((rows[0][:, 3] >> 16) - (rows[0][:, 3] & 0xFFFF)) * QUANTUM
    del rows
    buckets = int(len(ngrams) * _SLOTS_PER_NGRAM)
    return {
        "words": packed["words"],
        "slots": _hash(ngrams, buckets),
        "contexts": np.vstack(contexts),
        "leanings": leanings,
        "facts": np.array([buckets, begin]),
    }


def _pair(costs: Array) -> Array:
    return costs[:, 0] << 16 | costs[:, 1]


def _hash(ngrams: Array, buckets: int) -> Array:
    homes: Array = (ngrams[:, 0] * np.int64(CONTEXT_HASH) + ngrams[:, 1] * np.int64(WORD_HASH)) % buckets
    order, rank = np.argsort(homes), np.arange(len(ngrams), dtype=np.int32)
    places = np.maximum.accumulate(homes[order] - rank) + rank  # where linear probing would put them
    slots = np.full((max(buckets, places[-1] + 1) + 1, 4), -1, np.int32)
    homes[order] = places
    slots[homes] = ngrams
    return slots
