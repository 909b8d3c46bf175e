"""The ways to say some tokens in MSA, scored before the language model sees them."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from ..morphology.generator import Generator
from ..text.normalize import fold
from .items import Choice
from .result import Step
from .weights import Weights

USER_BONUS = 150.0  # more than any shipped reading can gain
_SPELLING = Step("spelling", "MSA writes its hamzas, and keeps ة apart from ه and ى from ي.")
_SURELY_MSA, _SURELY_DIALECT = -1.0, -6.0
_CACHED = 50_000
_MAX_OPTIONS = 10  # over one span
_BEAM_WIDTH = 14.0


@dataclass(frozen=True, slots=True, eq=False)
class Option:
    msa: str
    words: tuple[str, ...]  # as the language model knows them
    steps: tuple[Step, ...]  # none if the tokens are kept
    features: dict[str, float]
    keys: tuple[str, ...]
    score: float
    bonus: float = 0.0  # the part of the score that comes from the user, and is never tuned

    @property
    def is_respelling(self) -> bool:
        return self.steps == (_SPELLING,)


class Edge:
    """An option in its place in the lattice."""

    __slots__ = ("end", "option", "reason", "score", "start", "words")

    def __init__(self, start: int, end: int, option: Option, reason: str = "", bonus: float = 0.0) -> None:
        self.start, self.end, self.option, self.reason = start, end, option, reason
        self.words, self.score = option.words, option.score + bonus


class Scorer:
    def __init__(self, weights: Weights, vocabulary: Container[str], generator: Generator) -> None:
        self.weights, self._vocabulary, self._generator = weights, vocabulary, generator
        self._known = lru_cache(_CACHED)(self._find_known)

    def _find_known(self, word: str) -> str | None:
        """The word that stands for this one in the language model, which has few of any word's forms with clitics."""
        if word in self._vocabulary:
            return word
        return next((base for base in self._generator.without_clitics(word) if base in self._vocabulary), None)

    def kept(self, msa: str, word: str, standard: float = 0.0, misspelled: float = 0.0) -> Option:
        """`standard` is the log probability that the word is MSA; `misspelled`, the chance that it is mistyped."""
        known = self._known(word) if standard > _SURELY_MSA or word in self._vocabulary else None
        features = {"words": 1.0, "kept dialect": standard, "kept misspelled": misspelled}
        if known != word:
            features["stripped words" if known else "unknown words"] = 1.0
        keys = (f"keep {fold(word)}",)
        features["surely dialect"] = standard < _SURELY_DIALECT
        return Option(msa, (known or word,), (), features, keys, self.weights.score(features, keys))

    def changed(
        self,
        source: str,
        words: Sequence[str],
        choices: Sequence[Choice],
        group: str | None,
        features: dict[str, float],
        lm_words: Sequence[str] | None = None,
    ) -> Option:
        """`source` is folded."""
        msa, known = " ".join(words), []
        for word in words if lm_words is None else lm_words:
            known.append((found := self._known(word)) or word)
            if found != word:
                name = "stripped words" if found else "unknown words"
                features[name] = features.get(name, 0.0) + 1
        features["words"] = len(known)
        bonus, keys, folded = 0.0, list[str](), fold(msa)
        for choice in choices:
            if not choice.key:
                bonus += choice.weight
                continue
            keys += (choice.key, f"{choice.key} {group}")
            features["rank"] = features.get("rank", 0.0) + choice.rank
            if choice.groups and group not in choice.groups:
                features["other group"] = 1.0
            else:
                features["rule weight"] = features.get("rule weight", 0.0) + choice.weight
        if folded == source and not bonus:
            keys.append(f"keep {source}")
            steps: tuple[Step, ...] = (_SPELLING,)
            features["respelled"] = 1.0
        else:
            keys.append(f"{source} {folded}")
            steps = tuple(dict.fromkeys(choice.step for choice in choices)) or (_SPELLING,)
            features["changed"] = 1.0
        return Option(
            msa, tuple(known), steps, features, tuple(keys), self.weights.score(features, keys) + bonus, bonus
        )


def best_options(options: Iterable[Option]) -> list[Option]:
    """The best of each spelling, best first, without the hopeless ones."""
    distinct: dict[str, Option] = {}
    for option in sorted(options, key=lambda option: -option.score):
        distinct.setdefault(option.msa, option)
    shipped = [option for option in distinct.values() if not option.bonus][:_MAX_OPTIONS]
    users = [option for option in distinct.values() if option.bonus][:_MAX_OPTIONS]
    return users + [option for option in shipped if option.score > shipped[0].score - _BEAM_WIDTH]
