"""Translations that need no phrase table: the analyser's glosses, inflected, and transliterations."""

import re
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Protocol, runtime_checkable

from ..mt.lattice import Features
from ..text.tokens import has_arabic
from .inflection import GERUND, PARTICIPLE, PAST, PLURAL, PRESENT, inflect
from .transliteration import Transliterator
from .words import Segmenter, english_words, is_clitic

GLOSS, GLOSS_RANK, LOOSE_FORM = "dictionary gloss", "gloss's rank", "gloss in another form"
SPELLED, SPELLING, KNOWN_SPELLING = "transliteration", "transliteration's score", "transliteration is a word"
SPELLED_WORD = "transliteration of a dictionary word"
DICTIONARY_FEATURES = (GLOSS, GLOSS_RANK, LOOSE_FORM, SPELLED, SPELLING, KNOWN_SPELLING, SPELLED_WORD)

_SENSES = 4
_SPELLINGS_TRIED, _SPELLINGS_KEPT = 30, 3
_REMEMBERED = 20_000
_SUBJECTS = {"1": ("i", "we"), "2": ("you", "you"), "3": ("he", "they")}


@runtime_checkable
class Analyzer(Protocol):
    """What a segmenter that has a dictionary can add."""

    def alternatives(self, word: str) -> Iterable[tuple[str, ...]]: ...

    def gloss(self, word: str) -> tuple[str, str, Mapping[str, str]] | None: ...


@dataclass(frozen=True, slots=True)
class Guess:
    """English for pieces[first:last] of a segmented word."""

    first: int
    last: int
    words: tuple[str, ...]
    features: Features
    name: bool = False

    def having(self, feature: str) -> "Guess":
        return replace(self, features={**self.features, feature: 1})


class Dictionary:
    def __init__(
        self, segmenter: Segmenter, analyzer: object, transliterator: Transliterator, vocabulary: Container[str]
    ) -> None:
        self._segmenter, self._transliterator, self._vocabulary = segmenter, transliterator, vocabulary
        self._analyzer = analyzer if isinstance(analyzer, Analyzer) else None
        self.glosses = lru_cache(_REMEMBERED)(self._glosses)
        self.transliterations = lru_cache(_REMEMBERED)(self._transliterations)

    def alternatives(self, word: str) -> Iterable[tuple[str, ...]]:
        return self._analyzer.alternatives(word) if self._analyzer else ()

    def _glosses(self, word: str) -> Sequence[Guess]:
        if not self._analyzer or not (found := self._analyzer.gloss(word)):
            return ()
        gloss, pos, features = found
        pieces = self._segmenter.tokens(word)
        stem = max(range(len(pieces)), key=lambda index: (not is_clitic(pieces[index]), len(pieces[index]), index))
        senses = [sense.strip() for sense in re.split("[;/,]", re.sub(r"\(.*?\)|\[.*?\]", "", gloss).replace("_", " "))]
        guesses: dict[tuple[str, ...], Guess] = {}
        for rank, sense in enumerate([sense for sense in senses if sense and not has_arabic(sense)][:_SENSES]):
            for words, loose in _forms(english_words(sense), pos, features):
                scores = {GLOSS: 1, GLOSS_RANK: rank, LOOSE_FORM: loose}
                guesses.setdefault(words, Guess(stem, stem + 1, words, scores, sense[0].isupper() and len(words) == 1))
        return list(guesses.values())

    def _transliterations(self, word: str, first: int, last: int) -> Sequence[Guess]:
        pieces, guesses = self._segmenter.tokens(word), []
        letters = word if last - first == len(pieces) else "".join(pieces[first:last]).replace("+", "")
        spellings = self._transliterator.spellings(letters, _SPELLINGS_TRIED)
        known = [pair for pair in spellings if pair[0] in self._vocabulary][:_SPELLINGS_KEPT]
        for spelling, score in dict([*known, spellings[0]]).items():
            listed = spelling in self._vocabulary
            scores = {SPELLED: 1, SPELLING: score, KNOWN_SPELLING: listed, SPELLED_WORD: bool(self.glosses(word))}
            guesses.append(Guess(first, last, (spelling,), scores, name=not listed))
        return guesses


def _forms(words: Sequence[str], pos: str, features: Mapping[str, str]) -> Iterator[tuple[tuple[str, ...], bool]]:
    """The sense inflected for the features, and whether the form only might fit them."""
    if not words:
        return
    if pos == "verb":
        yield from _verb_forms(words[0], tuple(words[1:]), features)
    elif pos == "noun" and features.get("number") in ("plural", "dual") and not words[-1].endswith("s"):
        plural = (*words[:-1], inflect(words[-1], PLURAL))
        yield (("two", *plural) if features["number"] == "dual" else plural), False
        yield plural, True
        yield tuple(words), True
    else:
        yield tuple(words), False


def _verb_forms(
    verb: str, rest: tuple[str, ...], features: Mapping[str, str]
) -> Iterator[tuple[tuple[str, ...], bool]]:
    person, several = features.get("person", "3"), features.get("number", "singular") != "singular"
    subject, past = _SUBJECTS[person][several], features.get("aspect") == "perfect"
    finite = inflect(verb, PAST) if past else inflect(verb, PRESENT) if subject == "he" else verb
    if subject == "he" and features.get("gender") == "feminine":
        subject = "she"
    if features.get("voice") == "passive":
        yield ("was" if past else "is", inflect(verb, PARTICIPLE), *rest), False
    yield (subject, finite, *rest), person == "3"
    yield (finite, *rest), person != "3"
    yield (inflect(verb, PARTICIPLE) if past else verb, *rest), past
    if not past:
        yield (inflect(verb, GERUND), *rest), True
