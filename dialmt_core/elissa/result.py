"""What ELISSA found and did. Offsets count code points in the text as typed."""

from dataclasses import dataclass

from ..morphology.analysis import Analysis
from .settings import Reading


@dataclass(frozen=True, slots=True)
class Word:
    """An Arabic word of the source."""

    start: int
    end: int
    text: str
    analyses: tuple[Analysis, ...]  # likeliest first


@dataclass(frozen=True, slots=True)
class Step:
    """A rule or an entry that fired."""

    name: str
    explanation: str


@dataclass(frozen=True, slots=True)
class Arc:
    """One way to say source[start:end] in MSA. It runs from one token boundary (node) to a later one."""

    start: int
    end: int
    from_node: int
    to_node: int
    msa: str  # empty if the words are dropped
    steps: tuple[Step, ...]  # none if the words are kept as they are
    probability: float  # that the path takes this arc
    best: bool  # on the best path
    forced: bool
    msa_start: int  # for an arc on the best path, where it stands in the MSA text; otherwise -1

    @property
    def reading(self) -> Reading:
        return Reading(self.start, self.end, self.msa)


@dataclass(frozen=True, slots=True)
class Selection:
    """Words chosen for translation into MSA. Selections do not overlap."""

    start: int
    end: int
    reason: str
    options: tuple[str, ...]  # the best path's first
    steps: tuple[Step, ...]  # behind the first option
