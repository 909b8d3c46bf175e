"""Tells Persian, Urdu and other languages in the Arabic script from Arabic, by their letters and commonest words."""

import math
from collections.abc import Sequence
from functools import lru_cache

from ..morphology.adam import CACHED_WORDS, Adam
from ..paths import LEXICONS
from ..text.normalize import strip_marks
from ..text.tables import read_table
from ..text.tokens import Token

SIGNS = LEXICONS / "common" / "other-languages.tsv"

# Log odds of another language.
_PRIOR = -3.5
_WORD, _LETTER = 4.0, 4.0
_SHARED_WORD = 1.3
_STRANGE, _STRANGE_ON_THEIR_KEYBOARD = 0.3, 2.2
_ANALYSED, _ANALYSED_ON_THEIR_KEYBOARD = -0.5, 0.3
_ARABIC = -2.0
_WELL_ANALYSED = -17.0  # a log probability; with enough clitics, ADAM explains nearly any short word
_AS_PERSIAN = str.maketrans("يك", "یک", "\u200c")  # older Persian text has the Arabic forms of these letters


class OtherLanguages:
    def __init__(self, adam: Adam) -> None:
        self._adam = adam
        self._signs: dict[str, set[str]] = {}
        for row in read_table(SIGNS, ("language", "kind", "forms")):
            self._signs.setdefault(row["kind"], set()).update(row["forms"].split())
        self._evidence = lru_cache(CACHED_WORDS)(self._weigh)

    def probability(self, words: Sequence[Token]) -> float:
        odds = _PRIOR + sum(self._evidence(token.text, token.norm) for token in words)
        return (1 + math.tanh(odds / 2)) / 2

    def _weigh(self, typed: str, word: str) -> float:
        # As typed, since normalising makes Urdu ہے the Arabic هي.
        signs, typed = self._signs, strip_marks(typed)
        if typed.translate(_AS_PERSIAN) in signs["word"]:
            return _WORD
        # Some Arabs type on a Persian or Urdu keyboard, so its letters alone prove nothing.
        their_keyboard = not signs["keyboard letter"].isdisjoint(typed)
        if typed in signs["shared word"]:
            return _SHARED_WORD * (1 + their_keyboard)
        if not signs["letter"].isdisjoint(typed):
            return _LETTER
        analysed = any(not one.parse.guessed and one.dialect > _WELL_ANALYSED for one in self._adam.scored(word))
        if not analysed:
            return _STRANGE_ON_THEIR_KEYBOARD if their_keyboard else _STRANGE
        if word.startswith(tuple(signs["beginning"])) or not signs["arabic letter"].isdisjoint(typed):
            return _ARABIC
        return _ANALYSED_ON_THEIR_KEYBOARD if their_keyboard else _ANALYSED
