"""The two selectors of Salloum, §6.4, which read only the source."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from .ballot import Ballot, Verdict
from .source_features import IS_DIALECT, IS_MSA


@dataclass(frozen=True, slots=True)
class Binary:
    """One system for MSA and one for dialect."""

    for_msa: str
    for_dialect: str

    def __call__(self, ballot: Ballot) -> Verdict:
        dialect = bool(ballot.basic[IS_DIALECT])
        system, other = (self.for_dialect, self.for_msa) if dialect else (self.for_msa, self.for_dialect)
        sure = min(max(1 - ballot.basic[IS_MSA] if dialect else ballot.basic[IS_MSA], 0.5), 0.999)
        probabilities = dict.fromkeys(ballot.lists, 0.0)
        probabilities[system] += sure
        probabilities[other] += 1 - sure
        reason = IS_DIALECT if dialect else "identified as MSA"
        return Verdict(ballot.lists[system][0], probabilities, {reason: math.log(sure / (1 - sure))})


@dataclass(frozen=True, slots=True)
class NaiveBayes:
    """Each feature is normally distributed for each system, as Weka has it."""

    priors: Mapping[str, float]
    normals: Mapping[str, Mapping[str, tuple[float, float]]]  # by system and feature, the mean and the deviation

    def __call__(self, ballot: Ballot) -> Verdict:
        values = {**ballot.basic, **ballot.extended}
        parts = {
            system: {
                "is often the best": math.log(prior),
                **{name: _log_density(values[name], *normal) for name, normal in self.normals[system].items()},
            }
            for system, prior in self.priors.items()
        }
        scores = {system: sum(terms.values()) for system, terms in parts.items()}
        best, *others = sorted(scores, key=lambda system: -scores[system])
        odds = {system: math.exp(scores.get(system, -math.inf) - scores[best]) for system in ballot.lists}
        reasons = {name: term - parts[others[0]][name] for name, term in parts[best].items()} if others else {}
        return Verdict(ballot.lists[best][0], {name: odd / sum(odds.values()) for name, odd in odds.items()}, reasons)


def _log_density(value: float, mean: float, deviation: float) -> float:
    return -math.log(deviation) - ((value - mean) / deviation) ** 2 / 2
