"""Counts phrase pairs by origin, prunes them to a size, and packs them as the arrays that PhraseTable reads."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

from ..lm.arrays import Array, Arrays, narrow, pack_children, pack_words, ranges
from .bitext import Bitext
from .extract import MAX_SOURCE, MAX_TARGET, Linked, Spans, extract, orientations, word_costs
from .table import COUNT_LEVELS, TRAIT_UNIT

_TRANSLATIONS = 16  # kept for a source phrase, for each origin
_MOST_SIGHTINGS = 7
_HASH = np.uint64(0x9E3779B97F4A7C15)

Traits = Callable[[Spans, Linked, Linked], Mapping[str, Array]]


@dataclass(frozen=True, slots=True)
class TableSettings:
    origins: tuple[str, ...]
    max_pairs: int
    allowed: Callable[[Spans], Array] | None = None  # which occurrences may be counted
    traits: Traits | None = None  # further features of one occurrence of each pair, from 0 to 63
    shares: Mapping[str, Array] = field(default_factory=dict)  # features of sentences, from 0 to 1; pairs get the mean


def build_table(bitext: Bitext, links: Array, settings: TableSettings) -> Arrays:
    source, target = Linked(bitext.source, links[:, 0], links[:, 1]), Linked(bitext.target, links[:, 1], links[:, 0])
    spans = extract(source, target)
    if settings.allowed:
        spans = spans[settings.allowed(spans)]
    sentences = bitext.source.sentence_numbers()[spans.source_start]
    weights, origins, width = bitext.weights[sentences], bitext.origins[sentences], len(settings.origins)

    def by_origin(groups: Array) -> Array:
        size = groups.max(initial=-1) + 1
        return np.bincount(groups * width + origins, weights, size * width).reshape(-1, width).astype(np.float32)

    parents, labels, nodes = _source_trie(bitext.source.text, spans)
    _, phrases = np.unique(_hashes(bitext.target.text, spans), return_inverse=True)
    _, pairs = np.unique(nodes * (len(phrases) + 1) + phrases, return_inverse=True)
    source_costs, target_costs = word_costs(bitext, links)
    direct, inverse = spans.target_sums(target_costs), spans.source_sums(source_costs)
    counts, sightings = by_origin(pairs), np.bincount(pairs)
    typical = _cheapest(pairs, direct + inverse)

    rarity = spans[typical].source_sums(
        -np.log(np.bincount(bitext.source.text) / len(source.count))[bitext.source.text]
    )
    worth = np.log(counts.sum(1) * (1 - 0.8 / sightings)) - 0.12 * rarity - 0.04 * (direct + inverse)[typical]
    worth[(spans.source_end - spans.source_start)[typical] == 1] += 3
    kept = _prune(nodes[typical], counts, (direct + inverse)[typical], worth, settings.max_pairs)
    chosen = typical[kept]

    traits = {"lexical direct": direct[chosen], "lexical inverse": inverse[chosen]}
    traits |= settings.traits(spans[chosen], source, target) if settings.traits else {}
    for name, values in settings.shares.items():
        traits[name] = np.bincount(pairs, weights * values[sentences])[kept] / counts[kept].sum(1)
    packed = _pack_trie(bitext, parents, labels, nodes[chosen], by_origin(nodes))
    packed |= _pack_targets(bitext, spans[chosen], links, target)
    return packed | {
        "origins": pack_words(settings.origins),
        "counts": _levels(counts[kept]),
        "target_counts": _levels(by_origin(phrases)[phrases[chosen]], step=3),
        "sightings": np.minimum(sightings[kept], _MOST_SIGHTINGS).astype(np.uint8),
        "trait_names": pack_words(traits),
        "traits": np.clip(np.round(np.stack(list(traits.values())) / TRAIT_UNIT), 0, 255).astype(np.uint8),
        "orientations": np.stack([_tally(pairs, kept, kinds) for kinds in orientations(spans, source, target)]),
    }


def _source_trie(text: Array, spans: Spans) -> tuple[Array, Array, Array]:
    """Each node's parent and word, and each span's node. Node 0 is the root, and nodes are sorted by parent."""
    size, lengths = int(text.max()) + 1, spans.source_end - spans.source_start
    longest = np.zeros(len(text), np.int32)
    np.maximum.at(longest, spans.source_start, lengths)
    keys, reached, nodes = [np.zeros(1, np.int64)], np.zeros(len(text), np.int64), np.zeros(len(lengths), np.int64)
    for length in range(1, MAX_SOURCE + 1):
        starts = np.flatnonzero(longest >= length)
        level, which = np.unique(reached[starts] * size + text[starts + length - 1], return_inverse=True)
        reached[starts] = which + sum(map(len, keys))
        keys.append(level)
        nodes[lengths == length] = reached[spans.source_start[lengths == length]]
    return *np.divmod(np.concatenate(keys), size), nodes


def _hashes(text: Array, spans: Spans) -> Array:
    hashes, padded = np.zeros(len(spans.target_start), np.uint64), np.pad(text + 1, (0, MAX_TARGET)).astype(np.uint64)
    for offset in range(MAX_TARGET):
        places = spans.target_start + offset
        hashes = np.where(places < spans.target_end, hashes * _HASH + padded[places], hashes)
    return hashes


def _cheapest(groups: Array, costs: Array) -> Array:
    """The member of each group that costs least."""
    least = np.full(groups.max(initial=-1) + 1, np.inf)
    np.minimum.at(least, groups, costs)
    winners, cheapest = np.flatnonzero(costs == least[groups]), np.zeros(len(least), np.int64)
    cheapest[groups[winners]] = winners
    return cheapest


def _prune(nodes: Array, counts: Array, costs: Array, worth: Array, max_pairs: int) -> Array:
    """The pairs to keep: by source phrase, and each one's commonest translation first."""
    leading = np.zeros(len(nodes), bool)
    for column in counts.T:
        seen = np.flatnonzero(column)
        seen = seen[np.lexsort((0.1 * costs[seen] - np.log(column[seen]), nodes[seen]))]
        leading[seen[np.arange(len(seen)) - np.searchsorted(nodes[seen], nodes[seen]) < _TRANSLATIONS]] = True
    kept = np.flatnonzero(leading)
    kept = kept[np.argsort(-worth[kept], kind="stable")[:max_pairs]]
    return kept[np.lexsort((costs[kept], -counts[kept].sum(1), nodes[kept]))]


def _pack_trie(bitext: Bitext, parents: Array, labels: Array, nodes: Array, totals: Array) -> dict[str, Array]:
    sizes = np.bincount(nodes, minlength=len(parents))
    needed = sizes > 0
    needed[0] = True
    for _ in range(MAX_SOURCE):
        needed[parents[needed]] = True
    kept = np.flatnonzero(needed)[1:]
    words, renamed = np.unique(labels[kept], return_inverse=True)
    children, steps = pack_children((np.cumsum(needed) - 1)[parents[kept]], renamed, len(kept) + 1)
    return {
        "source_words": pack_words(bitext.source.words[word] for word in words),
        "children": children,
        "steps": steps,
        "sizes": narrow(sizes[needed]),
        "source_counts": _levels(totals[np.flatnonzero(sizes)]),
    }


def _pack_targets(bitext: Bitext, spans: Spans, links: Array, target: Linked) -> dict[str, Array]:
    lengths = spans.target_end - spans.target_start
    tokens = ranges(spans.target_start, lengths)
    words, renamed = np.unique(bitext.target.text[tokens], return_inverse=True)
    bits = np.zeros(len(target.count), np.int64)
    np.bitwise_or.at(bits, links[:, 1], 1 << np.minimum(links[:, 0] - target.lowest[links[:, 1]], MAX_SOURCE))
    shifts = np.clip(target.lowest[tokens] - np.repeat(spans.source_start, lengths), 0, MAX_SOURCE)
    return {
        "target_words": pack_words(bitext.target.words[word] for word in words),
        "lengths": narrow(lengths),
        "targets": narrow(renamed),
        "links": (bits[tokens] << shifts).astype(np.uint8),
    }


def _levels(counts: Array, step: int = 1) -> Array:
    """The nearest of COUNT_LEVELS, or of every `step`th of them."""
    ratio = np.log(COUNT_LEVELS[2] / COUNT_LEVELS[1])
    levels = np.round(np.log(np.maximum(counts, COUNT_LEVELS[1]) / COUNT_LEVELS[1]) / ratio / step) * step + 1
    return np.where(counts > 0, np.minimum(levels, 255), 0).astype(np.uint8)


def _tally(pairs: Array, kept: Array, kinds: Array) -> Array:
    """How often each pair has each of the four orientations, scaled into four bits each."""
    counts = np.bincount(pairs * 4 + kinds, minlength=(pairs.max(initial=-1) + 1) * 4).reshape(-1, 4)[kept]
    scaled = np.round(counts * np.minimum(1, 15 / counts.max(1, keepdims=True))).astype(np.uint16)
    return (scaled << np.arange(0, 16, 4)).sum(1).astype(np.uint16)
