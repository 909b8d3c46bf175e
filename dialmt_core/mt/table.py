"""A memory-mapped phrase table. It holds counts by origin, so one table scores for any blend of the corpora."""

import math
from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..lm.arrays import Array, Arrays, map_arrays, offsets, ranges, unpack_children, unpack_words

COUNT_LEVELS = np.append(0, 1.15 ** np.arange(-30, 225))  # the counts that a byte can stand for
TRAIT_UNIT = 0.25
ORIENTATION_UNIT = 1 / 32
ROOT = 0

_DISCOUNT = 0.7  # of a pair's first sighting
_LEXICAL_PRIOR = 0.5  # the counts that the lexical weight stands in for (Foster, Kuhn and Johnson 2006)
_ORIENTATION_PRIOR = 2.0


@dataclass(frozen=True, slots=True)
class Blend:
    """What each origin's counts are multiplied by. An origin that is not named is left out."""

    origins: Mapping[str, float]
    preferred: str | None = None  # a source phrase that this origin has takes only the translations seen there


class PhraseTable:
    """A trie of source phrases. Each node has a run of entries, one for each translation."""

    def __init__(self, arrays: Arrays) -> None:
        self._arrays = arrays
        self._children, self._labels = arrays["first_child"].data, arrays["labels"].data
        self.source_ids = {word: index for index, word in enumerate(unpack_words(arrays["source_words"]))}
        self.target_words = unpack_words(arrays["target_words"])
        self.origins = unpack_words(arrays["origins"])
        shares = [f"{origin} share" for origin in self.origins]
        traits = unpack_words(arrays["trait_names"])
        self.features = ["direct", "inverse", "rarity", "seen once", *shares, *traits]

    @classmethod
    def load(cls, path: Path) -> "PhraseTable":
        return cls(map_arrays(path, _expand, version=2))

    def step(self, node: int, word: int) -> int:
        """The node of the phrase with one more word, or ROOT if no phrase starts so."""
        end = self._children[node + 1]
        child = bisect_left(self._labels, word, self._children[node], end)
        return child if child < end and self._labels[child] == word else ROOT

    def count(self, word: str, blend: Blend) -> float:
        """How often the word was seen with a translation of its own."""
        node = self.step(ROOT, self.source_ids.get(word, -1))
        first, last = self._arrays["first_entry"][node : node + 2]
        return float(COUNT_LEVELS[self._arrays["counts"][first:last]].sum(0) @ self._scales(blend))

    def commonest(self, word: str) -> tuple[str, float]:
        """The last word of its commonest translation in all the corpora, and the log of that translation's share."""
        node = self.step(ROOT, self.source_ids.get(word, -1))
        first, last = self._arrays["first_entry"][node : node + 2]
        if first == last:
            return "", -math.inf
        share = COUNT_LEVELS[self._arrays["counts"][first]].sum() / (
            COUNT_LEVELS[self._arrays["source_counts"][node]].sum() + 1
        )
        return self.target(first)[0][-1], math.log(share)

    def entries(self, nodes: Array, blend: Blend) -> tuple[Array, Array, Array]:
        """The nodes' entries that the blend has: which of the nodes each belongs to, its index, and its features."""
        arrays, scales = self._arrays, self._scales(blend)
        firsts = arrays["first_entry"][nodes]
        sizes = arrays["first_entry"][nodes + 1] - firsts
        entries, owners = ranges(firsts, sizes), np.repeat(np.arange(len(nodes)), sizes)
        counts = COUNT_LEVELS[arrays["counts"][entries]] * scales
        wanted = counts.any(1)
        if blend.preferred:
            there = counts[:, self.origins.index(blend.preferred)] > 0
            wanted &= there | (np.bincount(owners, there, len(nodes)) == 0)[owners]
        entries, owners, counts = entries[wanted], owners[wanted], counts[wanted]
        count, sightings = counts.sum(1), arrays["sightings"][entries]
        traits = arrays["traits"][entries] * TRAIT_UNIT
        totals = np.column_stack(
            [
                (COUNT_LEVELS[arrays["source_counts"][nodes]] @ scales)[owners],
                COUNT_LEVELS[arrays["target_counts"][entries]] @ scales,
            ]
        )
        smoothed = (count * (1 - _DISCOUNT / sightings))[:, None] + _LEXICAL_PRIOR * np.exp(-traits[:, :2])
        probabilities = np.log(smoothed / (totals + _LEXICAL_PRIOR))
        features = [probabilities, 1 / (1 + count), sightings == 1, counts / count[:, None], traits]
        return owners, entries, np.column_stack(features)

    def targets(self, entries: Array) -> tuple[Array, Array, Array]:
        """The length of each entry's translation; then each word's id, and the source word that it belongs with."""
        firsts = self._arrays["first_word"][entries]
        lengths = self._arrays["first_word"][entries + 1] - firsts
        places = ranges(firsts, lengths)
        return lengths, self._arrays["targets"][places], self._arrays["centres"][places]

    def target(self, entry: int) -> tuple[tuple[str, ...], tuple[int, ...]]:
        """An entry's words and, for each, a bit for every source word that it is linked to."""
        place = slice(*self._arrays["first_word"][entry : entry + 2])
        words = tuple(self.target_words[word] for word in self._arrays["targets"][place].tolist())
        return words, tuple(self._arrays["links"][place].tolist())

    def orientations(self, entries: Array) -> Array:
        """Log probabilities: four for how a phrase is entered, four for how it is left."""
        return self._arrays["orientations"][entries] * -ORIENTATION_UNIT

    def _scales(self, blend: Blend) -> Array:
        return np.array([blend.origins.get(origin, 0.0) for origin in self.origins])


def _expand(packed: Arrays) -> Arrays:
    parents, labels = (np.append(0, part) for part in unpack_children(packed["children"], packed["steps"]))
    sizes, first_word = packed["sizes"].astype(np.int64), offsets(packed["lengths"])
    source_counts = np.zeros((len(sizes), packed["counts"].shape[1]), np.uint8)
    source_counts[sizes > 0] = packed["source_counts"]
    openers = np.arange(len(parents))
    while (deeper := parents[openers] != ROOT).any():
        openers[deeper] = parents[openers[deeper]]
    ends = np.repeat(labels[openers], sizes), np.repeat(labels, sizes)
    entering = _smooth(packed["orientations"][0], *ends, packed["targets"][first_word[:-1]])
    leaving = _smooth(packed["orientations"][1], *ends, packed["targets"][first_word[1:] - 1])
    return {
        **{name: array for name, array in packed.items() if name not in ("children", "steps", "sizes", "lengths")},
        "first_child": (offsets(packed["children"]) + 1).astype(np.int32),
        "labels": labels.astype(np.int32),
        "first_entry": offsets(sizes).astype(np.int32),
        "first_word": first_word.astype(np.int32),
        "source_counts": source_counts,
        "traits": packed["traits"].T,
        "centres": _centres(packed["links"], first_word),
        "orientations": np.hstack([entering, leaving]),
    }


def _centres(links: Array, first_word: Array) -> Array:
    """The last source word that a word is linked to. An unlinked word goes with the next linked one, or the last."""
    linked = np.flatnonzero(links)
    after = np.searchsorted(linked, np.arange(len(links)))
    after -= np.append(linked, len(links))[after] >= np.repeat(first_word[1:], np.diff(first_word))
    return (np.frexp(links[linked[after]])[1] - 1).astype(np.uint8)


def _smooth(tallies: Array, *edge_words: Array) -> Array:
    """Most pairs are seen once, so each leans on the other pairs that have the same words at their edges."""
    counts = np.stack([tallies >> shift & 15 for shift in range(0, 16, 4)]).astype(np.float32)
    shares = counts / counts.sum(0)
    overall = ((shares.sum(1) + 1) / (len(tallies) + 4))[:, None]
    prior = np.repeat(overall, len(tallies), 1)
    for words in edge_words:
        seen = np.stack([np.bincount(words, share) for share in shares]) + 8 * overall
        prior *= ((seen / seen.sum(0) / overall) ** 0.7).astype(np.float32)[:, words]
    counts += _ORIENTATION_PRIOR * prior / prior.sum(0)
    return np.minimum(np.round(-np.log(counts / counts.sum(0)) / ORIENTATION_UNIT), 255).astype(np.uint8).T
