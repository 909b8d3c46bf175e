"""Splits a word as the best of the grammar's readings does."""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import Any

from ...errors import DialmtError
from ...text.normalize import fold
from ..pieces import CACHED_WORDS, Pieces, check_scheme, marked, spelling
from .choosers import POOLED, FertilityChooser, WeightedChooser
from .grammar import BARE, CLOSED, Clitic, Grammar, Reading
from .rules import merge_rules


class DesegSegmenter:
    """With no dialect, it pools the grammars that it was trained with."""

    def __init__(self, model: Mapping[str, Any], dialect: str | None = None) -> None:
        grammars = model["grammars"]
        if dialect and dialect not in grammars:
            choice = f"choose one of {', '.join(known)}, or " if (known := list(filter(None, grammars))) else ""
            raise DialmtError(f"this model was trained on no {dialect!r} text; {choice}name no dialect")
        self._variety = dialect or POOLED
        rules = grammars[dialect] if dialect else merge_rules(grammars.values())
        self._grammar = Grammar(rules, int(model["min_base"]))
        self._chooser = (
            WeightedChooser(model["statistics"])
            if model["disambiguation"] == "weighted"
            else FertilityChooser(model["statistics"], greedy=model["disambiguation"] == "greedy")
        )
        self._best = lru_cache(CACHED_WORDS)(self._choose)

    def split(self, words: Sequence[str], scheme: str = "d3") -> list[Pieces]:
        check_scheme(scheme)
        return [self._split(word, scheme) for word in words]

    def tokens(self, word: str, scheme: str = "d3") -> Pieces:
        check_scheme(scheme)
        reading = self._best(word)
        before, kept = _detached(reading.before.clitics, scheme)
        base = "".join(clitic.form for clitic in kept) + reading.base
        pieces = marked([clitic.form for clitic in before], base, [clitic.form for clitic in reading.after.clitics])
        return tuple(map(fold, pieces))

    def _split(self, word: str, scheme: str) -> Pieces:
        reading = self._best(word)
        before = [clitic.written for clitic in _detached(reading.before.clitics, scheme)[0]]
        base = word[sum(map(len, before)) : len(word) - reading.after.length]
        return marked(before, base, [clitic.written for clitic in reading.after.clitics])

    def _choose(self, word: str) -> Reading:
        whole = Reading(BARE, spelling(word), BARE, CLOSED)
        return max(self._grammar.readings(word), key=lambda one: self._chooser.rank(one, self._variety), default=whole)


@cache
def _detached(proclitics: tuple[Clitic, ...], scheme: str) -> tuple[Sequence[Clitic], Sequence[Clitic]]:
    """Those that the scheme splits off, and those that stay on the base."""
    count = len(proclitics)
    while scheme == "atb" and count and not proclitics[count - 1].in_atb:
        count -= 1
    return proclitics[:count], proclitics[count:]
