"""Words as lemma and features, on their way from dialect to MSA."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from .result import Step
from .rules import Update

# Changing one of these means that the word must be inflected anew.
_INFLECTION = frozenset({"lemma", "pos", "aspect", "mood", "voice", "subject", "gender", "number", "agr"})
PROCLITICS = ("conj", "prep")


class Choice(NamedTuple):
    """A step, with what the lattice needs in order to weigh it."""

    step: Step
    key: str  # names its learned weight
    rank: int = 0  # among the step's alternatives
    weight: float = 0.0
    groups: frozenset[str] = frozenset()


class Item:
    """Never changed, so that all that is worked out from one can be kept on it."""

    __slots__ = ("_updated", "features", "finished", "matches")

    def __init__(self, features: Mapping[str, str]) -> None:
        self.features = features
        self.matches: int | None = None  # the bits of the phrase rules' elements that it fits
        self.finished: dict[int, Any] = {}  # its MSA, by the first word rule still to apply
        self._updated: dict[Update, Item] = {}

    def updated(self, update: Update) -> "Item":
        if not update:
            return self
        if update not in self._updated:
            features = dict(self.features)
            for name, value in update:
                if name == "subject" and value.startswith("1"):
                    value = "1" + value[-1].replace("d", "p")  # the first person has no gender and no dual
                elif name == "subject" and value[:1].isalpha():
                    value = "3" + value  # a noun's agreement
                if name in _INFLECTION and features.get(name, "") != value:
                    features.pop("form", None)
                if name == "lemma":
                    features.pop("citation", None)
                features[name] = value
            self._updated[update] = Item({name: value for name, value in features.items() if value})
        return self._updated[update]


class Gap(NamedTuple):
    """Tokens that a rule moves as they are, to be translated on their own."""

    start: int
    end: int


class Phrase(NamedTuple):
    """Words round the one that rules see."""

    before: tuple[Item | Gap, ...]
    head: Item | None
    after: tuple[Item | Gap, ...]

    @property
    def parts(self) -> tuple[Item | Gap, ...]:
        return (*self.before, self.head, *self.after) if self.head else self.before + self.after

    def with_first(self, update: Update) -> "Phrase":
        """With the update made to the first word."""
        if self.before and isinstance(first := self.before[0], Item):
            return self._replace(before=(first.updated(update), *self.before[1:]))
        if not self.before and self.head:
            return self._replace(head=self.head.updated(update))
        if not self.before and self.after and isinstance(first := self.after[0], Item):
            return self._replace(after=(first.updated(update), *self.after[1:]))
        return self


class Hypothesis(NamedTuple):
    """One reading of the tokens from `start` to `end`."""

    start: int
    end: int
    phrase: Phrase
    likelihood: float  # the log probability of the analyses behind it
    choices: tuple[Choice, ...]
    by_phrase_rule: bool = False
