"""The selector that reads the outputs: a minimum-risk choice among the systems' n-best lists, with learned weights."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..english.roles import is_negated
from ..english.words import english_words
from ..lm.arrays import Array
from ..translation import Candidate
from .ballot import Ballot, Verdict
from .source_features import IS_MSA, LENGTH

_ORDER = 4
_SHARPNESS = 0.2  # turns a decoder's scores into probabilities
_WORD = re.compile(r"\w+|\S")


@dataclass(frozen=True, slots=True)
class Pool:
    """The distinct translations of a text. Each is credited to the system that ranks it highest."""

    candidates: Sequence[Candidate]
    firsts: Mapping[str, int]  # where each system's own choice is
    features: Mapping[str, Array]
    on_dialect: Mapping[str, Array]  # features that count only as far as the text is dialect

    @property
    def columns(self) -> dict[str, Array]:
        return {**self.features, **{f"{name}, on dialect": values for name, values in self.on_dialect.items()}}


def pool(ballot: Ballot) -> Pool:
    size = math.expm1(ballot.basic[LENGTH])
    # No gain in agreement is worth a lost name or number.
    lists = {
        system: [one for one in found if set(one.warnings) <= set(found[0].warnings)]
        for system, found in ballot.lists.items()
    }
    behind = {system: _behind(found, size) for system, found in lists.items()}
    listed = [(behind[system][rank], one) for system, found in lists.items() for rank, one in enumerate(found)]
    distinct: dict[str, tuple[float, Candidate]] = {}
    for loss, candidate in sorted(listed, key=lambda item: (item[0], -item[1].score)):
        distinct.setdefault(candidate.english, (loss, candidate))
    losses, candidates = zip(*distinct.values(), strict=True)
    places = {english: place for place, english in enumerate(distinct)}
    firsts = {system: places[found[0].english] for system, found in lists.items()}
    overlap = similarities(list(distinct))
    agreement = {}
    for system, found in lists.items():
        chances = np.exp(-_SHARPNESS * behind[system])
        agreement[f"agrees with {system}"] = (
            overlap[:, [places[one.english] for one in found]] @ chances / chances.sum()
        )
    features = {
        **agreement,
        "its system's own preference": -np.array(losses) / size,
        "fluency and faithfulness": np.array([one.score for one in candidates]),
        "length": np.array([len(_WORD.findall(one.english)) for one in candidates]) / size,
    }
    dialect = 1 - ballot.basic[IS_MSA]
    return Pool(candidates, firsts, features, {name: dialect * values for name, values in agreement.items()})


def similarities(texts: Sequence[str]) -> Array:
    """For each two texts, the share of their word n-grams that both have."""
    columns: dict[tuple[str, ...], int] = {}
    rows = []
    for text in texts:
        words = _WORD.findall(text.lower())
        ngrams = (ngram for n in range(1, _ORDER + 1) for ngram in zip(*(words[at:] for at in range(n)), strict=False))
        rows.append([columns.setdefault(ngram, len(columns)) for ngram in ngrams])
    has = np.zeros((len(texts), len(columns)), np.float32)
    for row, found in zip(has, rows, strict=True):
        row[found] = 1
    sizes = has.sum(axis=1)
    return np.asarray(2 * (has @ has.T) / np.maximum(sizes[:, None] + sizes, 1), float)


def _behind(found: Sequence[Candidate], size: float) -> Array:
    """How far each one's log score is below the first's."""
    scores = np.array([sum(candidate.features.values()) for candidate in found])
    return np.asarray(np.maximum(scores[0] - scores, 0) * size)


@dataclass(frozen=True, slots=True)
class Consensus:
    weights: Mapping[str, float]  # of the pool's columns; they give log odds

    def __call__(self, ballot: Ballot) -> Verdict:
        found = pool(ballot)
        parts = {name: self.weights.get(name, 0.0) * values for name, values in found.features.items()}
        for name, values in found.on_dialect.items():
            parts[name] = parts[name] + self.weights.get(f"{name}, on dialect", 0.0) * values
        scores = np.sum(list(parts.values()), axis=0)
        # BLEU hardly minds a lost "not", but a reader does.
        lost = np.array([ballot.negated and not is_negated(english_words(one.english)) for one in found.candidates])
        if lost.any() and not lost.all():
            parts["keeps the negation"] = lost * -max(scores[lost].max() - scores[~lost].max() + 1, 1.0)
            scores = scores + parts["keeps the negation"]
        best = int(scores.argmax())
        chosen = found.candidates[best]
        shown = {**found.firsts, chosen.system: best}
        odds = {system: math.exp(scores[place] - scores[best]) for system, place in shown.items()}
        rival = max((place for place in found.firsts.values() if place != best), key=scores.__getitem__, default=best)
        reasons = {name: float(values[best] - values[rival]) for name, values in parts.items()}
        return Verdict(chosen, {system: odd / sum(odds.values()) for system, odd in odds.items()}, reasons)
