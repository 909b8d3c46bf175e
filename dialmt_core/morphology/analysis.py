"""What ADAM says about a word."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

Role = Literal["proclitic", "prefix", "stem", "suffix", "enclitic"]


@dataclass(frozen=True, slots=True)
class Morpheme:
    form: str  # unvowelled; the forms of an analysis join to spell its word
    role: Role
    gloss: str
    dialectal: bool = False


@dataclass(frozen=True, slots=True)
class Analysis:
    lemma: str  # vowelled
    pos: str
    features: Mapping[str, str]
    gloss: str
    morphemes: tuple[Morpheme, ...]
    dialects: frozenset[str]  # the groups that say it this way; empty for an MSA analysis
    guessed: bool  # the stem is in no dictionary
    probability: float  # among the analyses of this word, in its context
