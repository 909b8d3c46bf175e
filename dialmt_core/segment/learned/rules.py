"""Segmentation rules from clusters: extraction, expansion, and scores by EM (§7.4.2, §7.4.3)."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints, Numbering, normalized
from .features import Links, cuts

_ROUNDS = 50
_HUB_WORDS = 3  # that lead to a fully reduced word
_HUB_FREQUENCY = 3000 / 2.4e9  # the thesis's threshold, as a share of its corpus


class Rule(NamedTuple):
    prefix: str
    stem: str
    suffix: str

    @property
    def word(self) -> str:
        return "".join(self)


def expand(links: Links) -> Links:
    """The confidence of equation 7.2, for each word and every word that it has a path to."""
    confidence: Links = {}
    for word in sorted(links, key=len):
        reached = confidence[word] = dict(links[word])
        for step, closeness in links[word].items():
            for stem, further in confidence.get(step, {}).items():
                reached[stem] = reached.get(stem, 0) + closeness * further
    return confidence


def extract_rules(links: Links, counts: Mapping[str, int]) -> dict[Rule, float]:
    """Each rule with its word-to-stem score (equations 7.3 to 7.5)."""
    confidence = expand(links)
    projected: dict[str, float] = {word: math.log(count + 1) for word, count in counts.items()}
    incoming: dict[str, list[float]] = {}
    for word, stems in confidence.items():
        for stem, value in stems.items():
            projected[stem] += value * math.log(counts[word] + 1)
            incoming.setdefault(stem, []).append(value)
    rules = {
        rule: stems[rule.stem] * projected[rule.stem] / projected[word]
        for word, stems in confidence.items()
        for rule in rules_to(word, stems)
    }
    least = _HUB_FREQUENCY * sum(counts.values())
    for stem, values in incoming.items():
        if stem not in confidence and len(values) >= _HUB_WORDS and counts[stem] >= least:
            rules[Rule("", stem, "")] = sum(values)
    return rules


def rules_to(word: str, stems: Mapping[str, float]) -> Iterator[Rule]:
    return (Rule(word[:start], word[start:end], word[end:]) for start, end in cuts(word, stems)[1:])


class AffixTable:
    """The joint probabilities of affixes and stems, v or u, for the pairs that some rule has."""

    def __init__(self, pairs: Sequence[tuple[str, str]]) -> None:
        affixes, stems, cells = Numbering[str](), Numbering[str](), Numbering[tuple[str, str]]()
        self.of_rule = np.array([cells[pair] for pair in pairs])
        affix = np.array([affixes[affix] for affix, _ in cells])
        self._first, self._second = _pairs_within(np.array([stems[stem] for _, stem in cells]))
        self._couple = np.unique(affix[self._first] * len(affixes) + affix[self._second], return_inverse=True)[1]
        self.joint: Floats = np.zeros(len(cells))

    def fit(self, weights: Floats) -> None:
        self.joint = np.bincount(self.of_rule, weights) / weights.sum()

    def fitness(self) -> Floats:
        """Equation 7.9 for each rule: how well its affix correlates with the affixes that its stem takes."""
        correlations = np.bincount(self._couple, self.joint[self._first] * self.joint[self._second])
        return np.bincount(self._first, correlations[self._couple])[self.of_rule]


def score_rules(rules: Mapping[Rule, float], rounds: int = _ROUNDS) -> dict[Rule, float]:
    """Algorithm 1. The scores of a word's rules sum to 1."""
    if not rules:
        return {}
    words: Numbering[str] = Numbering()
    word = np.array([words[rule.word] for rule in rules])
    to_stem = np.array(list(rules.values()))
    prefixes = AffixTable([(rule.prefix, rule.stem) for rule in rules])
    suffixes = AffixTable([(rule.suffix, rule.stem) for rule in rules])
    weights = to_stem
    for _ in range(rounds):
        prefixes.fit(weights)
        suffixes.fit(weights)
        # Each word has one count to share out; otherwise all the mass runs to the stem with the most affixes.
        weights = normalized(to_stem * prefixes.fitness() * suffixes.fitness(), word)
    prefixes.fit(weights)
    suffixes.fit(weights)
    scores = to_stem * prefixes.joint[prefixes.of_rule] * suffixes.joint[suffixes.of_rule]
    return dict(zip(rules, normalized(scores, word).tolist(), strict=True))


def _pairs_within(groups: Ints) -> tuple[Ints, Ints]:
    """Every ordered pair of rows that are in one group."""
    order = np.argsort(groups, kind="stable")
    sizes = np.bincount(groups)
    repeats = sizes[groups]
    first = np.repeat(np.arange(len(groups)), repeats)
    within = np.arange(len(first)) - np.repeat(np.cumsum(repeats) - repeats, repeats)
    return first, order[(np.cumsum(sizes) - sizes)[groups[first]] + within]
