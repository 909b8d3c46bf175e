"""What a selector is given for one text, and what it gives back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..translation import Candidate


@dataclass(frozen=True, slots=True)
class Ballot:
    basic: Mapping[str, float]
    extended: Mapping[str, float]
    lists: Mapping[str, Sequence[Candidate]]  # each system's translations, best first
    negated: bool  # the source is


@dataclass(frozen=True, slots=True)
class Verdict:
    chosen: Candidate
    probabilities: Mapping[str, float]  # for each system, that it is the best; none is above the chosen one's
    reasons: Mapping[str, float]  # what each feature adds to the log odds of the chosen against the runner-up
