"""Khelifi's measures of how alike two words are (§3.1), and what the analyser says of them."""

import math
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from ..lm.estimate import estimate
from ..lm.model import LanguageModel
from ..morphology.adam import Adam, normalized
from ..mt.align import align
from ..segment.learned.clusters import embed
from ..text.normalize import normalize
from ..text.tokens import Kind, tokenize
from .corpus import Report, Sentences

_CHARACTER_ORDER = 6  # the most that KenLM is built for
_LONGEST_ALIGNED = 100
_LEAST_LINKS = 2
_COMMONEST, _DIRECTIONS = 20_000, 3
_PLAUSIBLE = 0.02


def levenshtein_ratio(first: str, second: str) -> float:
    """1 less the edit distance for each letter of the longer word."""
    return Levenshtein.normalized_similarity(first, second)


class WordVectors:
    def __init__(self, sentences: Sentences, seed: int, report: Report) -> None:
        words, vectors = embed(sentences, seed, report)
        # The mean and the first principal directions hold frequency and register, in which variants differ most
        # (Mu and Viswanath 2018).
        vectors = vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-9)
        vectors -= vectors.mean(axis=0)
        directions = np.linalg.svd(vectors[:_COMMONEST], full_matrices=False)[2][:_DIRECTIONS]
        vectors -= vectors @ directions.T @ directions
        vectors /= np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-9)
        self._vectors = dict(zip(words, vectors, strict=True))

    def cosine(self, first: str, second: str) -> float | None:
        """None if either word is too rare to have a vector."""
        if first in self._vectors and second in self._vectors:
            return float(self._vectors[first] @ self._vectors[second])
        return None


class Association:
    """How likely a word is to come back as another, when it is translated into English and back."""

    def __init__(self, translated: Sequence[tuple[Sequence[str], str]], seed: int, report: Report) -> None:
        pairs = [(words, _english_words(english)) for words, english in translated]
        pairs = [pair for pair in pairs if all(0 < len(side) <= _LONGEST_ALIGNED for side in pair)]
        self._english: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._totals: Counter[str] = Counter()
        if pairs:
            sources, targets = zip(*pairs, strict=True)
            arabic, english = ([word for sentence in side for word in sentence] for side in (sources, targets))
            for source, target in align(sources, targets, seed, report).tolist():
                self._english[arabic[source]][english[target]] += 1
                self._totals[english[target]] += 1

    def score(self, word: str, other: str) -> float | None:
        """Given that it does not come back as itself. None if the words are too seldom aligned to say."""
        mine, theirs = self._english.get(word), self._english.get(other)
        if not mine or not theirs or theirs.total() < _LEAST_LINKS:
            return None
        shared = (n * theirs[each] / (self._totals[each] - n) for each, n in mine.items() if each in theirs)
        return sum(shared) / mine.total()


class CharacterModel:
    """The letter sequences of well-spelled words."""

    def __init__(self, words: Iterable[str]) -> None:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / "characters.arpa"
            lines = estimate(map(list, words), order=_CHARACTER_ORDER)
            file.write_text("".join(line.rstrip("\n") + "\n" for line in lines), "utf-8", newline="\n")
            self._model = LanguageModel.load(file)

    def perplexity(self, word: str) -> float:
        log, _ = self._model.steps(self._model.begin(), [*word, "</s>"])
        return 10 ** (-log / (len(word) + 1))


class Readings(NamedTuple):
    """What ADAM makes of a word. Guesses are left out, so an unknown word has no analyses."""

    analyses: dict[tuple[str, ...], float]  # the probability of each lemma with its features
    as_typed: dict[tuple[str, ...], float]  # of those that are spelled just so
    expected: float  # the log of how frequent the word should be, if it is one of them

    @classmethod
    def of(cls, word: str, adam: Adam) -> "Readings":
        scores = [(one.parse, one.score(None)) for one in adam.scored(word) if not one.parse.guessed]
        analyses, as_typed = defaultdict[tuple[str, ...], float](float), defaultdict[tuple[str, ...], float](float)
        for parse, probability in normalized(scores):
            key = (normalize(parse.stem.lemma), *sorted(f"{name}={value}" for name, value in parse.features.items()))
            analyses[key] += probability
            if parse.spelling == word:
                as_typed[key] += probability
        return cls(analyses, as_typed, max((score for _, score in scores), default=-math.inf))

    def overlap(self, other: "Readings") -> float:
        """From 0 for two different words or forms, to 1."""
        return sum(min(share, other.analyses.get(key, 0)) for key, share in self.analyses.items())

    def lost(self, other: "Readings") -> float:
        """How likely the word is to be rightly spelled, and to mean what the other spelling cannot."""
        return sum(share for key, share in self.as_typed.items() if key not in other.as_typed)

    def changes_person(self, other: "Readings") -> bool:
        """Whether the two, as typed, can be different persons of one verb: اكتب "write!" and أكتب "I write"."""
        mine, theirs = self._verbs(), other._verbs()
        return any(key not in other.as_typed and key[0] in theirs.values() for key in mine)

    def _verbs(self) -> dict[tuple[str, ...], str]:
        likely = (key for key, share in self.as_typed.items() if share >= _PLAUSIBLE)
        return {key: key[0] for key in likely if any(feature.startswith("aspect=") for feature in key)}


def _english_words(sentence: str) -> list[str]:
    return [token.norm.lower() for token in tokenize(sentence) if token.kind is Kind.FOREIGN]
