"""The value that one call of the engine returns. Offsets count code points."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .elissa.result import Arc, Selection, Word

AUTO = "auto"
DIRECT = "da+msa"
PIVOT = "msa-pivot"
SYSTEMS = ("da-only", "msa-only", DIRECT, PIVOT)


@dataclass(frozen=True, slots=True)
class Link:
    """source[source_start:source_end] became english[english_start:english_end]."""

    source_start: int
    source_end: int
    english_start: int
    english_end: int
    guessed: bool = False  # the system had never seen the word


@dataclass(frozen=True, slots=True)
class Candidate:
    """One system's English."""

    system: str
    english: str
    score: float  # from 0 to 1, comparable between systems; where the selector chose, the system's probability
    links: tuple[Link, ...]
    features: Mapping[str, float]  # what each part of the model added to its log score, per source word
    warnings: tuple[str, ...] = ()  # a negation, number or name that may not have survived


@dataclass(frozen=True, slots=True)
class Translation:
    source: str
    dialect: str  # a group, "msa", or "other" for text that is not Arabic
    msa: str
    english: str
    system: str  # the candidate that `english` comes from
    confidence: float  # the chrF, from 0 to 1, that `english` is expected to get
    sentences: tuple[tuple[int, int], ...]  # their offsets in `source`
    words: tuple[Word, ...]
    selections: tuple[Selection, ...]
    arcs: tuple[Arc, ...]  # the MSA lattice, by first node; node n lies before the text's nth token
    candidates: tuple[Candidate, ...]  # the chosen one first
    notices: tuple[str, ...]  # things the user should know, such as "this is Arabic in Latin letters"
    dialect_probabilities: Mapping[str, float] = field(default_factory=dict)  # likeliest first
    # These two are empty unless the selector chose.
    system_probabilities: Mapping[str, float] = field(default_factory=dict)  # that each system is the best
    reasons: Mapping[str, float] = field(default_factory=dict)  # each feature's log odds for the choice, greatest first
