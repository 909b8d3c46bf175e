"""The pieces that words are built from, whether they come from the MSA database or from the lexicons.

None is changed once made. Those made by the thousand are not frozen, which would slow that severalfold.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from .analysis import Role

Features = Mapping[str, str]  # a value may list alternatives: "3ms|3mp"
Groups = frozenset[str]  # the dialect groups that have a form; empty if MSA has it

NO_GROUPS: Groups = frozenset()
MIXED_GROUPS_COST = 3.0  # of a stem from one group with the affixes of another
NOMINALS = frozenset({"noun", "adj", "num"})


@dataclass(frozen=True, slots=True)
class Part:
    """An affix or a clitic."""

    form: str
    role: Role
    gloss: str
    token: str  # one spelling for all its variants
    dialectal: bool = False


@dataclass(slots=True, eq=False)
class Affix:
    """All that stands on one side of a stem."""

    form: str
    category: str
    parts: tuple[Part, ...]
    features: Features
    groups: Groups = NO_GROUPS
    cost: float = 0.0


@dataclass(slots=True, eq=False)
class Stem:
    form: str
    category: str  # a category of the database, or a host of templates.tsv
    lemma: str  # vowelled
    pos: str
    features: Features
    gloss: str
    groups: Groups = NO_GROUPS
    cost: float = 0.0
    msa: tuple[str, ...] = ()  # the MSA lemmas of a dialect lemma, best first
    listed: bool = False  # it comes from a lexicon
    vowelled: str = ""


@dataclass(slots=True, eq=False)
class Frame:
    """A prefix and a suffix that fit together around stems of one category."""

    prefix: Affix
    suffix: Affix
    features: Features
    groups: Groups
    cost: float
    from_database: bool


class Parse(NamedTuple):
    frame: Frame
    stem: Stem
    groups: Groups
    cost: float  # of mixing groups and of sound changes
    guessed: bool = False

    @property
    def features(self) -> dict[str, str]:
        return {**self.stem.features, **self.frame.features}

    @property
    def spelling(self) -> str:
        return self.frame.prefix.form + self.stem.form + self.frame.suffix.form


def shared_groups(first: Groups, second: Groups) -> tuple[Groups, float]:
    """The groups that have both forms, and the cost of there being none."""
    if not first or not second:
        return first or second, 0.0
    return (both, 0.0) if (both := first & second) else (first | second, MIXED_GROUPS_COST)


def unify(first: Features, second: Features) -> dict[str, str] | None:
    """Both sets of features together, or None if they disagree."""
    merged = dict(first)
    for name, value in second.items():
        if merged.setdefault(name, value) != value:
            allowed = merged[name].split("|")
            if not (common := [choice for choice in value.split("|") if choice in allowed]):
                return None
            merged[name] = "|".join(common)
    return merged


def read_features(text: str) -> dict[str, str]:
    """From "name:value name:value". Raises ValueError for anything else."""
    return dict(pair.split(":", 1) for pair in text.split())


def write_features(features: Iterable[tuple[str, str]]) -> str:
    return " ".join(f"{name}:{value}" for name, value in features)
