"""Finds every phrase pair that agrees with the word alignment (Koehn, Och and Marcu 2003), and how it is ordered."""

from dataclasses import dataclass, fields

import numpy as np

from ..lm.arrays import Array, offsets
from .bitext import Bitext, Side

MAX_SOURCE, MAX_TARGET = 7, 6
MONOTONE, SWAP, RIGHT, LEFT = range(4)

_LOOSE_WORDS = 2  # unaligned target words that a phrase may take on at its two ends together
_FAR = np.iinfo(np.int32).max


@dataclass(frozen=True, slots=True)
class Spans:
    """Occurrences of phrase pairs. The ends are exclusive."""

    source_start: Array
    source_end: Array
    target_start: Array
    target_end: Array

    def __getitem__(self, which: Array) -> "Spans":
        return Spans(*(getattr(self, field.name)[which] for field in fields(self)))

    def source_sums(self, values: Array) -> Array:
        sums = np.concatenate([np.zeros(1, values.dtype), values]).cumsum()
        return sums[self.source_end] - sums[self.source_start]

    def target_sums(self, values: Array) -> Array:
        return Spans(self.target_start, self.target_end, self.source_start, self.source_end).source_sums(values)


class Linked:
    """What each token of one side is linked to."""

    def __init__(self, side: Side, own: Array, other: Array) -> None:
        size = len(side.text)
        self.count = np.bincount(own, minlength=size)
        self.lowest, self.highest = np.full(size, _FAR, np.int32), np.full(size, -1, np.int32)
        np.minimum.at(self.lowest, own, other)
        np.maximum.at(self.highest, own, other)
        sentences, places = side.sentence_numbers(), np.arange(size, dtype=np.int32)
        self.opens, self.closes = side.starts[sentences], side.starts[sentences + 1]
        # The nearest linked token of the sentence on each side, or -1.
        before = np.maximum.accumulate(np.where(self.count > 0, places, -1))
        after = np.minimum.accumulate(np.where(self.count > 0, places, _FAR)[::-1])[::-1]
        before, after = np.append(-1, before[:-1]), np.append(after[1:], _FAR)
        self.before = np.where(before >= self.opens, before, -1).astype(np.int32)
        self.after = np.where(after < self.closes, after, -1).astype(np.int32)


def extract(source: Linked, target: Linked) -> Spans:
    size = len(source.count)
    source_links, target_links = offsets(source.count), offsets(target.count)
    start = np.arange(size, dtype=np.int32)
    low, high = np.full(size, _FAR, np.int32), np.full(size, -1, np.int32)
    found = []
    for length in range(1, MAX_SOURCE + 1):
        fits = start + length <= source.closes[start]
        start, low, high = start[fits], low[fits], high[fits]
        low, high = (
            np.minimum(low, source.lowest[start + length - 1]),
            np.maximum(high, source.highest[start + length - 1]),
        )
        tight = Spans(start, start + length, low, high + 1)[high >= 0]
        inside = source_links[tight.source_end] - source_links[tight.source_start]
        tight = tight[inside == target_links[tight.target_end] - target_links[tight.target_start]]
        first, last = tight.target_start, tight.target_end - 1
        room_before = first - np.maximum(target.before[first] + 1, target.opens[first])
        room_after = np.where(target.after[last] >= 0, target.after[last], target.closes[last]) - last - 1
        for before in range(_LOOSE_WORDS + 1):
            for after in range(_LOOSE_WORDS + 1 - before):
                loose = Spans(tight.source_start, tight.source_end, first - before, last + 1 + after)
                short = loose.target_end - loose.target_start <= MAX_TARGET
                found.append(loose[short & (room_before >= before) & (room_after >= after)])
    return Spans(*(np.concatenate([getattr(spans, field.name) for spans in found]) for field in fields(Spans)))


def orientations(spans: Spans, source: Linked, target: Linked) -> tuple[Array, Array]:
    """How each phrase lies to what is translated just before it, and how what comes next lies to it.

    Two phrases count as neighbours if the source word beside this one is translated on the same side as the other
    phrase, so that whole blocks can be in order or swapped (Cherry, Moore and Quirk 2012).
    """
    left, right = source.before[spans.source_start], source.after[spans.source_end - 1]
    previous, following = target.before[spans.target_start], target.after[spans.target_end - 1]
    left_done = (left < 0) | (source.lowest[left] < spans.target_start)
    right_done = (right >= 0) & (source.lowest[right] < spans.target_start)
    from_left = (previous < 0) | (target.lowest[previous] < spans.source_start)
    to_right = (following < 0) | (target.lowest[following] >= spans.source_end)
    entering = np.where(from_left, np.where(left_done, MONOTONE, RIGHT), np.where(right_done, SWAP, LEFT))
    leaving = np.where(to_right, np.where(right_done, RIGHT, MONOTONE), np.where(left_done, LEFT, SWAP))
    return entering, leaving


def word_costs(bitext: Bitext, links: Array) -> tuple[Array, Array]:
    """For each source and each target token, -log p(word | the words linked to it). These sum to lexical weights."""
    source, target = bitext.source, bitext.target
    return _costs(source, target, links[:, 0], links[:, 1], bitext), _costs(
        target, source, links[:, 1], links[:, 0], bitext
    )


def _costs(side: Side, given: Side, own: Array, other: Array, bitext: Bitext) -> Array:
    loose = np.flatnonzero(np.bincount(own, minlength=len(side.text)) == 0)
    tokens = np.concatenate([own, loose])
    causes = np.concatenate([given.text[other], np.full(len(loose), len(given.words))]).astype(np.int64)
    weights = bitext.weights[side.sentence_numbers()[tokens]]
    _, pairs = np.unique(causes * len(side.words) + side.text[tokens], return_inverse=True)
    # Half a count is held back, so that one sighting of a rare word is not taken for certainty.
    probabilities = np.bincount(pairs, weights)[pairs] / (np.bincount(causes, weights)[causes] + 0.5)
    return -np.log(np.bincount(tokens, probabilities) / np.bincount(tokens))
