"""A lexicon's probabilities from two unaligned corpora, by EM (Rambow et al., §3.6)."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..segment.arrays import Numbering, normalized
from ..text.normalize import fold
from .corpus import Sentences, Text

COLUMNS = ("dialect", "msa", "msa_given_dialect", "dialect_given_msa")
_MOST_ROUNDS, _SETTLED = 500, 1e-6
_UNSEEN = 0.5  # added to every count


class WeightedPair(NamedTuple):
    dialect: str
    msa: str
    msa_given_dialect: float
    dialect_given_msa: float


def weigh_pairs(pairs: Sequence[tuple[str, str]], dialect: Text, msa: Text) -> list[WeightedPair]:
    """By how often their words and phrases occur in the two texts."""
    words, options = ({pair[side] for pair in pairs} for side in (0, 1))
    ours = count_phrases(dialect.sentences, words | options)
    return with_shared_words(pairs, ours, count_phrases(msa.sentences, options))


def with_shared_words(
    pairs: Sequence[tuple[str, str]], dialect_counts: Mapping[str, float], msa_counts: Mapping[str, float]
) -> list[WeightedPair]:
    """An MSA word that the dialect also uses translates itself, or its pairs would have to explain all its count."""
    words = {word for word, _ in pairs}
    shared = [(option, option) for _, option in pairs if option not in words and dialect_counts.get(option)]
    weighted = estimate_probabilities([*pairs, *shared], dialect_counts, msa_counts)
    return [pair for pair in weighted if pair.dialect in words]


def estimate_probabilities(
    pairs: Sequence[tuple[str, str]], dialect_counts: Mapping[str, float], msa_counts: Mapping[str, float]
) -> list[WeightedPair]:
    """Each corpus is completed with the translations that the other direction expects, until the two agree."""
    pairs = list(dict.fromkeys(pairs))
    if not pairs:
        return []
    sides, counts = [], []
    for words, known in zip(zip(*pairs, strict=True), (dialect_counts, msa_counts), strict=True):
        numbers = Numbering[str]()
        sides.append(np.array([numbers[word] for word in words]))
        counts.append(np.array([known.get(word, 0) + _UNSEEN for word in words]))
    joint, before = np.ones(len(pairs)), -np.inf
    for _ in range(_MOST_ROUNDS):
        expected = sum(count * normalized(joint, side) for side, count in zip(sides, counts, strict=True))
        joint = np.maximum(expected / np.sum(expected), 1e-300)
        likelihood = float(joint @ np.log(joint))
        if abs(likelihood - before) < _SETTLED:
            break
        before = likelihood
    forward, backward = (normalized(joint, side).tolist() for side in sides)
    return [WeightedPair(*pair, *values) for pair, *values in zip(pairs, forward, backward, strict=True)]


def count_phrases(sentences: Sentences, phrases: Collection[str]) -> dict[str, int]:
    """How often each word or phrase occurs, however its hamza, ى and ة are typed."""
    keys = {phrase: tuple(fold(phrase).split()) for phrase in phrases}
    lengths: dict[str, set[int]] = {}
    for key in keys.values():
        lengths.setdefault(key[0], set()).add(len(key))
    wanted, counts = set(keys.values()), Counter[tuple[str, ...]]()
    for sentence in sentences:
        words = fold(" ".join(sentence)).split()
        for start, word in enumerate(words):
            for length in lengths.get(word, ()):
                if len(run := tuple(words[start : start + length])) == length and run in wanted:
                    counts[run] += 1
    return {phrase: counts[key] for phrase, key in keys.items()}


def probability_lines(pairs: Sequence[WeightedPair]) -> Iterator[str]:
    yield "\t".join(COLUMNS)
    for pair in sorted(pairs, key=lambda pair: (pair.dialect, -pair.msa_given_dialect, pair.msa)):
        yield f"{pair.dialect}\t{pair.msa}\t{pair.msa_given_dialect:.6f}\t{pair.dialect_given_msa:.6f}"
