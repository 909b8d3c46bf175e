"""Learns lattice weights from dialect sentences and their MSA.

Each step moves the weights from a path that the model likes and the reference does not, toward one that both like.
"""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from itertools import pairwise

from ..elissa.elissa import Elissa
from ..elissa.options import Option
from ..elissa.settings import RULES, SelectionSettings
from ..elissa.weights import FIXED, FLUENCY, Weights
from ..lm.words import lm_word
from ..morphology.priors import digest
from ..text.normalize import fold
from ..text.tokens import tokenize
from .corpora import Pair
from .stage import SEED

_WORD_GAIN, _PAIR_GAIN, _SPELLING_GAIN, _WORD_COST = 2.0, 1.5, 0.8, 1.3
_DIALECT_COST = 0.8  # of two wrong words, the MSA one is better
_NAMED_RATE, _HASHED_RATE = 0.03, 0.35
_LEAST_WEIGHT = 0.05
_LEAST_SENTENCES = 2
_RULE_GAIN = 0.5
_FIT_ROUNDS, _FIT_STEP, _MOST_FITTED = 14, 0.5, 6.0
_CERTAIN = 100.0  # a weight for the gain that no model score outweighs
_SCALE = "hashed weights"


class Example:
    """A sentence's search graph, kept so that it can be scored again without the language model."""

    def __init__(self, elissa: Elissa, pair: Pair, method: str = RULES, rule: str = "") -> None:
        """`rule` names one that the path should use."""
        exact = [lm_word(token) for token in tokenize(pair.msa)]
        folded = ["", *map(fold, exact)]
        words, pairs = set(folded), set(pairwise(folded))
        numbers: dict[Option, int] = {}
        last_words = {0: ""}
        self.transitions: list[tuple[int, int, int, float, float]] = []
        result = elissa.to_msa(pair.source, pair.dialect, (), SelectionSettings(method=method))
        for source, target, edge, fluency in result.search.transitions():
            said = [last_words[source], *map(fold, edge.words)]
            last_words.setdefault(target, said[-1])
            gain = sum(_WORD_GAIN * (word in words) - _WORD_COST for word in said[1:])
            gain += _PAIR_GAIN * sum(two in pairs for two in pairwise(said))
            gain += _SPELLING_GAIN * sum(word in exact for word in edge.words)
            gain -= _DIALECT_COST * (edge.option.features.get("kept dialect", 0.0) < -3)
            gain += _RULE_GAIN * any(key.startswith(f"{rule} ") for key in edge.option.keys) if rule else 0.0
            self.transitions.append((source, target, numbers.setdefault(edge.option, len(numbers)), fluency, gain))
        self.options = [(option.features, tuple(map(digest, option.keys))) for option in numbers]

    def best(self, scores: Sequence[float], fluency_weight: float, gain_weight: float) -> list[tuple[int, float]]:
        """The options of the best path, each with its fluency."""
        size = self.transitions[-1][1] + 1
        totals, back = [0.0, *[-math.inf] * size], [(0, 0, 0.0)] * size
        for source, target, option, fluency, gain in self.transitions:
            total = totals[source] + scores[option] + fluency_weight * fluency + gain_weight * gain
            if total > totals[target]:
                totals[target], back[target] = total, (source, option, fluency)
        path, vertex = [], size - 1
        while vertex:
            vertex, option, fluency = back[vertex]
            path.append((option, fluency))
        return path


def learn_weights(
    examples: Sequence[Example], start: Weights, rounds: int, *, named_only: bool, rate: float = _NAMED_RATE
) -> Weights:
    """With `named_only`, the hashed weights are only scaled, all by one factor."""
    current: defaultdict[str | int, float] = defaultdict(float)
    current.update([*start.named.items(), *start.hashed.items(), (_SCALE, 1.0)])
    seen = Counter(key for example in examples for key in {key for _, keys in example.options for key in keys})
    squares: defaultdict[str | int, float] = defaultdict(float)
    lag: defaultdict[str | int, float] = defaultdict(float)  # what turns the last weights into their average
    order, chance, step = [example for example in examples if example.transitions], random.Random(SEED), 0
    for _ in range(rounds):
        chance.shuffle(order)
        for example in order:
            step += 1
            for key, slope in _gradient(example, current, named_only).items():
                if abs(slope) > 1e-9 and key not in FIXED and (isinstance(key, str) or seen[key] >= _LEAST_SENTENCES):
                    squares[key] += slope * slope
                    change = (rate if isinstance(key, str) else _HASHED_RATE) * slope / math.sqrt(squares[key])
                    current[key] += change
                    lag[key] += step * change
    average = {key: weight - lag[key] / (step + 1) for key, weight in current.items()}
    hashed = {key: average[_SCALE] * weight for key, weight in average.items() if isinstance(key, int)}
    kept = {key: weight for key, weight in hashed.items() if abs(weight) >= _LEAST_WEIGHT}
    return Weights({name: average[name] for name in start.named}, kept)


def fit_rules(examples: Sequence[Example], start: Weights, keys: Collection[str]) -> Weights:
    """Moves the weights named by `keys`, within bounds, until the rules' own examples come out right."""
    current: dict[str | int, float] = dict([*start.named.items(), *start.hashed.items(), (_SCALE, 1.0)])
    moved = dict.fromkeys(map(digest, keys), 0.0)
    for _ in range(_FIT_ROUNDS):
        for example in examples:
            for key, slope in _gradient(example, current, False, (_CERTAIN, -_RULE_GAIN)).items():
                if isinstance(key, int) and key in moved and slope:
                    moved[key] = min(max(moved[key] + math.copysign(_FIT_STEP, slope), -_MOST_FITTED), _MOST_FITTED)
                    current[key] = start.hashed.get(key, 0.0) + moved[key]
    return Weights(start.named, {key: weight for key, weight in current.items() if isinstance(key, int)})


def _gradient(
    example: Example, weights: dict[str | int, float], named_only: bool, gains: tuple[float, float] = (1.0, -1.0)
) -> dict[str | int, float]:
    hashed = [sum(weights.get(key, 0.0) for key in keys) for _, keys in example.options]
    scores = [
        weights[_SCALE] * own + sum(weights[name] * value for name, value in features.items())
        for (features, _), own in zip(example.options, hashed, strict=True)
    ]
    gradient: defaultdict[str | int, float] = defaultdict(float)
    for sign, gain_weight in zip((1.0, -1.0), gains, strict=True):
        for option, fluency in example.best(scores, weights[FLUENCY], gain_weight):
            features, keys = example.options[option]
            gradient[FLUENCY] += sign * fluency
            for name, value in features.items():
                gradient[name] += sign * value
            if named_only:
                gradient[_SCALE] += sign * hashed[option]
            for key in () if named_only else keys:
                gradient[key] += sign
    return gradient
