"""Labels each aligned word with the rule whose pieces best explain its English (§7.5)."""

from array import array
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints, Numbering, normalized
from .features import Links
from .rules import Rule

Pair = tuple[Sequence[str], Sequence[str]]  # Arabic words and English words

_ROUNDS = 10
_LEAST_CENTRE = 0.01  # t × z of the English word that translates the stem
_SCORE_WEIGHT = 2
_OCCURRENCES = 30  # of each word
_LONGEST_ENGLISH = 8
_STEM, _SLOTS = 1, 4  # prefix, stem, suffix, NULL


class Occurrence(NamedTuple):
    sentence: Sequence[str]
    position: int
    english: Sequence[str]  # the aligned words and their neighbours

    @property
    def word(self) -> str:
        return self.sentence[self.position]


@dataclass(frozen=True, slots=True)
class Alignments:
    occurrences: list[Occurrence]
    counts: Counter[str]  # of the Arabic words
    forward: Links  # p1(e|a)
    association: Links  # p1(e|a) p2(a|e)


def read_alignments(pairs: Sequence[Pair], links: Ints) -> Alignments:
    """`links` has rows of (Arabic token, English token), each counted from the start of the corpus."""
    arabic = Counter(word for source, _ in pairs for word in source)
    english = Counter(word for _, target in pairs for word in target)
    targets: dict[int, list[int]] = {}
    for source_token, target_token in links.tolist():
        targets.setdefault(source_token, []).append(target_token)
    linked = set(links[:, 1].tolist())
    together: dict[str, Counter[str]] = {}
    occurrences, seen = [], Counter[str]()
    source_start = target_start = 0
    for source, target in pairs:
        for position, word in enumerate(source):
            if places := [token - target_start for token in targets.get(source_start + position, ())]:
                together.setdefault(word, Counter()).update(target[place] for place in places)
                around = {place + step for place in places for step in (-1, 0, 1)}
                around |= {place - 2 for place in places if place - 1 + target_start not in linked}
                if seen[word] < _OCCURRENCES and len(around) <= _LONGEST_ENGLISH:
                    seen[word] += 1
                    words = [target[place] for place in sorted(around) if 0 <= place < len(target)]
                    occurrences.append(Occurrence(source, position, words))
        source_start += len(source)
        target_start += len(target)
    forward = {a: {e: n / arabic[a] for e, n in row.items()} for a, row in together.items()}
    association = {a: {e: n * n / arabic[a] / english[e] for e, n in row.items()} for a, row in together.items()}
    return Alignments(occurrences, arabic, forward, association)


class _Grid:
    """A row for each English word of each trial, which is one rule for one occurrence; a column for each slot."""

    def __init__(self, alignments: Alignments, scores: Mapping[Rule, float]) -> None:
        rules_of: dict[str, list[Rule]] = {}
        for rule in scores:
            rules_of.setdefault(rule.word, []).append(rule)
        segments: Numbering[tuple[int, str]] = Numbering()
        english: Numbering[str] = Numbering()
        self.rules: list[Rule] = []
        occurrence, weight, slots, lengths, words, start = [], [], [], [], array("q"), array("d")
        for number, each in enumerate(alignments.occurrences):
            forward, association = alignments.forward[each.word], alignments.association[each.word]
            confidence = sum(association.get(word, 0) for word in each.english)
            for rule in rules_of.get(each.word, ()):
                self.rules.append(rule)
                occurrence.append(number)
                weight.append(confidence * scores[rule])
                slots.append([segments[pair] for pair in enumerate((*rule, ""))])
                lengths.append(len(each.english))
                words.extend([english[word] for word in each.english])
                as_word = alignments.forward.get(rule.stem, {})
                for word in each.english:
                    share = forward.get(word, 0) * scores[rule]
                    start.extend((share, share + as_word.get(word, 0), share, share))
        self.occurrence = np.array(occurrence, int)
        self.trial = np.repeat(np.arange(len(lengths)), lengths)
        self.firsts = np.cumsum(lengths, dtype=int) - np.array(lengths, int)
        self.weight = np.array(weight)[self.trial]
        self.english = np.array(words)
        keys = np.array(slots, int).reshape(-1, _SLOTS)[self.trial] * len(english) + self.english[:, None]
        pairs, cells = np.unique(keys.ravel(), return_inverse=True)
        self.cell, self.segment = cells.reshape(keys.shape), pairs // max(len(english), 1)
        self.start = np.array(start)


def choose_rules(
    alignments: Alignments, scores: Mapping[Rule, float], report: Callable[[str], None]
) -> Iterator[tuple[Occurrence, Rule]]:
    """Algorithm 2, then equation 7.13. An occurrence gets no label if no rule's stem translates any of its English."""
    grid = _Grid(alignments, scores)
    if not grid.rules:
        return
    translation = normalized(np.bincount(grid.cell.ravel(), grid.start + 1e-3), grid.segment)  # t
    direction = np.full((3 * (grid.english.max() + 1), _SLOTS), 1 / _SLOTS)  # z, by English word and direction
    for done in range(_ROUNDS):
        report(f"choosing among the rules, {done / _ROUNDS:.0%}")
        joint, row, trusted = _expect(grid, translation, direction)
        counts = joint * (grid.weight * trusted[grid.trial] / joint.sum(axis=1))[:, None]
        translation = normalized(np.bincount(grid.cell.ravel(), counts.ravel()), grid.segment) + 1e-7
        direction = np.stack([np.bincount(row, column, len(direction)) for column in counts.T], axis=1) + 0.01
        direction /= direction.sum(axis=1, keepdims=True)
    joint, _, trusted = _expect(grid, translation, direction)
    fit = np.bincount(grid.trial, np.log(joint.max(axis=1)))
    # The rule's score counts too: alone, t prefers a rare stem, whose few translations each get much of its mass.
    fit += _SCORE_WEIGHT * np.log([scores[rule] + 1e-12 for rule in grid.rules])
    best: dict[int, int] = {}
    for trial in np.argsort(-fit, kind="stable").tolist():
        if trusted[trial]:
            best.setdefault(int(grid.occurrence[trial]), trial)
    for number, trial in sorted(best.items()):
        yield alignments.occurrences[number], grid.rules[trial]


def _expect(grid: _Grid, translation: Floats, direction: Floats) -> tuple[Floats, Ints, Floats]:
    """t × z in each cell, each row's place in z, and whether each trial has a centre that is good enough."""
    chances = translation[grid.cell]
    as_centre = chances[:, _STEM] * direction[3 * grid.english + 1, _STEM]
    highest = np.maximum.reduceat(as_centre, grid.firsts)
    rows = np.arange(len(as_centre))
    centre = np.minimum.reduceat(np.where(as_centre == highest[grid.trial], rows, len(rows)), grid.firsts)
    row = 3 * grid.english + 1 + np.sign(rows - centre[grid.trial])
    return chances * direction[row], row, (highest > _LEAST_CENTRE).astype(float)
