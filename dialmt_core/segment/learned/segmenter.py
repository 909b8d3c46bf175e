"""Splits a word where the perceptron scores highest."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import repeat
from typing import Any

from ...text.normalize import fold
from ..model_file import numbers
from ..pieces import CACHED_WORDS, LONGEST_WORD, Pieces, marked, spelling
from .features import Cut, Features, cuts, neighbours, of_context

_PART_MARGIN = 1.5  # how many times more stems both parts of a compound affix have than the compound


class LearnedSegmenter:
    """It follows no scheme: its cuts are those that its training text showed."""

    def __init__(self, model: Mapping[str, Any]) -> None:
        self.uses_context = bool(model["context"])
        self._features = Features.read(model["statistics"])
        self._weights = numbers(model["weights"])
        self._scored = lru_cache(CACHED_WORDS)(self._score)
        self._alone = lru_cache(CACHED_WORDS)(self._split_alone)

    def split(self, words: Sequence[str], scheme: str = "d3") -> list[Pieces]:
        if not self.uses_context:
            return [self._alone(word) for word in words]
        keys = [spelling(word) for word in words]
        return [self._pieces(word, self._in_context(keys[at], *neighbours(keys, at))) for at, word in enumerate(words)]

    def tokens(self, word: str, scheme: str = "d3") -> Pieces:
        return tuple(map(fold, self._alone(word)))

    def _score(self, key: str) -> dict[Cut, float]:
        options = cuts(key, self._features.levels if len(key) <= LONGEST_WORD else ())
        # An affix that no label has almost never wins, and scoring those would take most of the time.
        wanted = [cut for cut in options if self._features.has_known_affixes(key, cut)]
        if len(wanted) == 1:
            return {wanted[0]: 0}
        return dict(zip(wanted, map(self._sum, self._features.of_word(key, options, wanted)), strict=True))

    def _sum(self, names: Sequence[str]) -> float:
        return sum(map(self._weights.get, names, repeat(0.0)))

    def _best(self, key: str) -> Cut:
        scores = self._scored(key)
        return max(scores, key=scores.__getitem__)

    def _in_context(self, key: str, previous: str, following: str) -> Cut:
        scores = self._scored(key)
        return max(scores, key=lambda cut: scores[cut] + self._sum(of_context(key, cut, previous, following)))

    def _split_alone(self, word: str) -> Pieces:
        return self._pieces(word, self._best(spelling(word)))

    def _pieces(self, word: str, cut: Cut) -> Pieces:
        """The stem is cut again as it would be alone, where that gives a known affix, to keep stems consistent."""
        key, (start, end) = spelling(word), cut
        prefixes, suffixes = self._features.prefixes.stems, self._features.suffixes.stems
        if end - start < len(word):
            first, last = (start + at for at in self._best(key[start:end]))
            start = first if key[:first] in prefixes else start
            end = last if key[last:] in suffixes else end
        return marked(_parts(word[:start], prefixes), word[start:end], _parts(word[end:], suffixes))


def _parts(affix: str, stems: Mapping[str, float]) -> list[str]:
    """An affix that is two far commoner ones in a row, as those two."""
    key = spelling(affix)
    for at in range(1, len(key)):
        if min(stems.get(key[:at], 0), stems.get(key[at:], 0)) > _PART_MARGIN * stems.get(key, 0):
            return [affix[:at], *_parts(affix[at:], stems)]
    return [affix] if affix else []
