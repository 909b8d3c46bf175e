"""What the phrase table and the analyser's glosses say that some words mean."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ..english.words import english_words
from ..mt.table import ROOT, Blend, PhraseTable
from ..segment.adam import AdamSegmenter

_ENDING = re.compile(r"(?<=...)(?:i?e[sd]|ing|ly|(?<!s)s|[ey])$")
_DOUBLED = re.compile(r"(?<=..)(.)\1$")
_GRAMMAR = ("prep", "conj", "part", "pron", "neg")
_REMEMBERED = 20_000


@lru_cache(_REMEMBERED)
def stem(word: str) -> str:
    """Crude, but the same for the regular forms of an English word."""
    return _DOUBLED.sub(r"\1", _ENDING.sub("", word))


class Dictionary:
    def __init__(self, table: PhraseTable, segmenter: AdamSegmenter) -> None:
        self._table, self._segmenter = table, segmenter
        self._blend = Blend(dict.fromkeys(table.origins, 1.0))
        self.affinities = lru_cache(_REMEMBERED)(self._affinities)

    def count(self, piece: str) -> float:
        return self._table.count(piece, self._blend)

    def translations(self, pieces: Sequence[str]) -> list[tuple[tuple[str, ...], float, float]]:
        """Each with its probability given the pieces, and theirs given it."""
        node = ROOT
        for piece in pieces:
            if (node := self._table.step(node, self._table.source_ids.get(piece, -1))) == ROOT:
                return []
        _, entries, features = self._table.entries(np.array([node]), self._blend)
        direct, inverse = np.exp(features[:, :2]).T.tolist()
        return list(zip((self._table.target(entry)[0] for entry in entries), direct, inverse, strict=True))

    def glosses(self, word: str) -> list[str]:
        found = self._segmenter.gloss(word)
        senses = re.split("[;/,]", re.sub(r"\(.*?\)|\[.*?\]", "", found[0]).replace("_", " ")) if found else ()
        return [sense.strip() for sense in senses if sense.strip()]

    def is_content(self, word: str) -> bool:
        """Not a particle, a preposition or the like, whose English depends on the sentence."""
        found = self._segmenter.gloss(word)
        return not found or not found[1].startswith(_GRAMMAR)

    def _affinities(self, pieces: tuple[str, ...]) -> dict[str, float]:
        """From 0 to 1, for the stem of each English word that they may become."""
        found: dict[str, float] = defaultdict(float)
        for words, direct, inverse in self.translations(pieces):
            for word in words:
                found[stem(word)] += direct**0.7 * inverse**0.3 / len(words) ** 1.5
        return dict(found)

    def gloss_stems(self, word: str) -> set[str]:
        senses = [english_words(sense) for sense in self.glosses(word)]
        return {stem(each) for words in senses for each in words if len(words) == 1 or len(each) > 3}
