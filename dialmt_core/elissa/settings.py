"""What a user can set about the way from dialect to MSA."""

from dataclasses import dataclass
from enum import StrEnum

from ..errors import DialmtError

RULES, STATISTICAL, HYBRID = METHODS = ("rules", "statistical", "hybrid")


class SelectionMode(StrEnum):
    """The selection methods of Salloum's section 4.4."""

    TAG = "tag"
    LIST = "list"
    UNKNOWN = "unknown"
    DIALECT_ONLY = "dialect-only"
    DIALECT_OR_MSA = "dialect-or-msa"
    DICTIONARY = "dictionary"
    PHRASES = "phrases"
    SPELLING = "spelling"
    ALL = "all"

    @property
    def description(self) -> str:
        return _DESCRIPTIONS[self]


_DESCRIPTIONS = {
    SelectionMode.TAG: "words with /DIA typed after them",
    SelectionMode.LIST: "words on your list",
    SelectionMode.UNKNOWN: "words that the MSA language model has never seen",
    SelectionMode.DIALECT_ONLY: "words that have only dialect analyses",
    SelectionMode.DIALECT_OR_MSA: "words that have both dialect and MSA analyses, in a dialect sentence",
    SelectionMode.DICTIONARY: "words and idioms that are in the dialect lexicon, in a dialect sentence",
    SelectionMode.PHRASES: "dialect constructions of several words",
    SelectionMode.SPELLING: "MSA words that are not spelled the standard way, in a dialect sentence",
    SelectionMode.ALL: "every word",
}


@dataclass(frozen=True, slots=True)
class SelectionSettings:
    modes: frozenset[SelectionMode] = frozenset(SelectionMode) - {SelectionMode.ALL}
    words: frozenset[str] = frozenset()  # the user's list
    frequency_cutoff: float | None = None  # a word more frequent than this in MSA, per million words, is left alone
    method: str = RULES  # what offers the MSA: the rules, the phrase table, or both

    def __post_init__(self) -> None:
        if self.method not in METHODS:
            raise DialmtError(f"there is no MSA method {self.method}; use {', '.join(METHODS)}")


@dataclass(frozen=True, slots=True)
class UserRule:
    """The user's own MSA for a dialect word or phrase. It outranks every shipped rule."""

    source: str
    msa: str


@dataclass(frozen=True, slots=True)
class Reading:
    """An arc that the path through the lattice must take, named by its offsets and its MSA."""

    start: int
    end: int
    msa: str
