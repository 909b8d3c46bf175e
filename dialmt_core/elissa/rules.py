"""Transfer rules, as the rule language describes them. See docs/rules.md."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from .result import Step

Update = tuple[tuple[str, str], ...]  # features and their new values; "" removes one, and $1 is a capture


class Slot(Enum):
    WORD = auto()  # taken into the rule's span
    HEAD = auto()  # the word that `inside` changes
    CONTEXT = auto()  # looked at and left alone
    ABSENT = auto()  # a neighbour that must not be there
    START = auto()  # of a clause
    END = auto()
    GAP = auto()  # a few words, translated on their own


@dataclass(frozen=True, slots=True)
class Test:
    feature: str
    pattern: re.Pattern[str]
    negated: bool


@dataclass(frozen=True, slots=True, eq=False)
class Element:
    slot: Slot
    tests: tuple[Test, ...] = ()

    def captures(self, features: Mapping[str, str]) -> tuple[str, ...]:
        """Of a word that matches. A feature that is not there has the empty value."""
        captures: tuple[str, ...] = ()
        for test in self.tests:
            if test.pattern.groups and (found := test.pattern.fullmatch(features.get(test.feature, ""))):
                captures += found.groups("")
        return captures


@dataclass(frozen=True, slots=True)
class NewWord:
    lemma: str = ""
    pos: str = ""  # empty for a word that stands as written
    element: int = 0  # or a copy of this element of the pattern, counted from 1


@dataclass(frozen=True, slots=True)
class Action:
    """An insert and the update that follows it. Either may be missing; each holds alternatives."""

    inserts: tuple[tuple[NewWord, ...], ...] = ()
    updates: tuple[Update, ...] = ()


@dataclass(frozen=True, slots=True)
class Example:
    dialect: str
    source: str
    msa: str


@dataclass(frozen=True, eq=False)
class Rule:
    name: str
    explanation: str
    examples: tuple[Example, ...]
    patterns: tuple[tuple[Element, ...], ...]
    before: tuple[Action, ...]
    inside: tuple[Action, ...]
    after: tuple[Action, ...]
    groups: frozenset[str]  # empty for all
    weight: float
    optional: bool  # a word rule that also leaves the word as it was

    @cached_property
    def step(self) -> Step:
        return Step(self.name, self.explanation)

    @property
    def is_phrase_rule(self) -> bool:
        return any(len(pattern) > 1 for pattern in self.patterns)
