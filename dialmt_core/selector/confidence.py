"""A translation's confidence: the chrF, from 0 to 1, that it is expected to get against a human translation."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from ..translation import Candidate
from .ballot import Ballot
from .consensus import similarities
from .source_features import IS_MSA, LENGTH

_OF_THE_SOURCE = (
    LENGTH,
    IS_MSA,
    "perplexity as MSA",
    "length of the words",
    "share of Arabic words",
    "share of unanalysed words",
    "share of selected words",
)


def confidence_features(ballot: Ballot, candidate: Candidate, *, compared: bool) -> dict[str, float]:
    """If it is `compared`, what the other systems wrote counts too."""
    source, size = {**ballot.basic, **ballot.extended}, math.expm1(ballot.basic[LENGTH])
    score = min(max(candidate.score, 0.01), 0.99)
    features = {
        "constant": 1.0,
        "fluency and faithfulness": math.log(score / (1 - score)),
        "guessed words": sum(link.guessed for link in candidate.links) / size,
        "warnings": float(bool(candidate.warnings)),
        **{name: source[name] for name in _OF_THE_SOURCE},
    }
    if compared:
        overlaps = similarities([candidate.english, *(found[0].english for found in ballot.lists.values())])[0, 1:]
        features["agreement"] = float(overlaps.mean())
    return features


@dataclass(frozen=True, slots=True)
class Confidence:
    compared: Mapping[str, float]  # the weights of the features, for the selector's choice
    alone: Mapping[str, float]  # and for a system that the user named

    def __call__(self, ballot: Ballot, candidate: Candidate, *, compared: bool) -> float:
        weights = self.compared if compared else self.alone
        features = confidence_features(ballot, candidate, compared=compared)
        odds = sum(weights.get(name, 0.0) * value for name, value in features.items())
        return (1 + math.tanh(odds / 2)) / 2
