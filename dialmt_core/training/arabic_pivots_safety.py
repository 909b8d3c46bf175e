"""Keeps out of the phrase table every pair that could drop or add a negation or a number."""

import re
from functools import cache
from typing import NamedTuple

from ..english.roles import negations, words_with
from ..morphology.adam import Adam
from ..paths import LEXICONS
from ..segment.adam import AdamSegmenter
from ..text.normalize import fold
from ..text.tables import read_table

NUMBER_WORDS = LEXICONS / "english" / "number-words.tsv"

_LEAST_PROBABILITY = 0.1
_ASKS, _DUAL = "what", "two"


class _Word(NamedTuple):
    pieces: tuple[str, ...]
    negated: bool  # by its likeliest analysis
    doubtful: bool  # it may negate
    numbers: tuple[str, ...]
    asks: bool  # it can mean "what"


class Safety:
    def __init__(self, adam: Adam) -> None:
        self._adam, self._segmenter = adam, AdamSegmenter(adam)
        rows = read_table(NUMBER_WORDS, ("value", "words"))
        self._numerals = {word: row["words"].split()[0] for row in rows for word in row["words"].split()}
        self._word = cache(self._describe)

    def __call__(self, source: str, msa: str) -> bool:
        before, after = ([self._word(word) for word in phrase.split()] for phrase in (source, msa))
        numbers = [[number for word in side for number in word.numbers] for side in (before, after)]
        if numbers[0] != numbers[1]:
            return False
        (sure, unsure), (msa_sure, msa_unsure) = _negations(before), _negations(after)
        # MSA's "what" is spelled like a negation.
        if any(word.asks for word in before):
            msa_unsure = [word for word in msa_unsure if not word.asks]
        # A word that may or may not negate must stay as it is.
        return sure == msa_sure and [word.pieces for word in unsure] == [word.pieces for word in msa_unsure]

    def _describe(self, word: str) -> _Word:
        ranked, pieces = self._adam.rank(word, None), self._segmenter.tokens(word)
        likely = [parse for rank, (parse, share) in enumerate(ranked) if not rank or share >= _LEAST_PROBABILITY]
        negating = [parse.stem.pos == "neg" or "neg" in parse.features for parse in likely]
        glosses = [re.findall("[a-z]+", parse.stem.gloss.lower()) for parse in likely]
        numbers = [self._numerals[gloss] for one in glosses for gloss in one if gloss in self._numerals]
        if not numbers and likely[0].stem.pos == "num":
            numbers = glosses[0][:1]  # as "half" or "thousands"
        numbers += [_DUAL] * (likely[0].features.get("number") == "d")
        possible = not words_with("possible negation").isdisjoint((fold(word), *pieces))
        return _Word(
            pieces,
            all(negating) and not possible,
            any(negating) or possible,
            tuple(sorted(set(numbers))),
            any(_ASKS in one for one in glosses),
        )


def _negations(words: list[_Word]) -> tuple[int, list[_Word]]:
    """How many of the words surely negate, and those that only may."""
    marks, sure, unsure = iter(negations([piece for word in words for piece in word.pieces])), 0, []
    for word in words:
        if sum(next(marks) for _ in word.pieces) or word.negated:
            sure += 1
        elif word.doubtful:
            unsure.append(word)
    return sure, unsure
