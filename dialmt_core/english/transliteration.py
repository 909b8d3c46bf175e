"""Spells an Arabic word in Latin letters, by translating it letter by letter."""

import unicodedata
from pathlib import Path

from ..lm.mixture import Mixture
from ..mt.decoder import LANGUAGE_MODEL, Beam, Decoder, Model
from ..mt.lattice import Lattice
from ..mt.table import Blend, PhraseTable
from ..text.normalize import lookup_key

LETTER_TABLE, LETTER_MODEL = "english-letter-table.npz", "english-letters.npz"
NAMES = "names"
OPEN, CLOSE = "^", "$"

_WEIGHTS = {LANGUAGE_MODEL: 1.0, "direct": 1.0, "inverse": 0.5, "lexical inverse": -0.3, "words": 1.3, "copied": -9.0}
_MODEL = Model(Blend({NAMES: 1}), {name: (weight, weight) for name, weight in _WEIGHTS.items()})
_BEAM = Beam(pops=40, width=15, options=12, jump=0)
_LONGEST = 30  # letters at a time


class Transliterator:
    def __init__(self, models: Path) -> None:
        self._decoder = Decoder(PhraseTable.load(models / LETTER_TABLE), Mixture.load(models / LETTER_MODEL))

    def spellings(self, word: str, count: int) -> list[tuple[str, float]]:
        """At least one, in lower case, each with how far its score is behind the first's."""
        if len(word) > _LONGEST:
            parts = (self.spellings(word[start : start + _LONGEST], 1) for start in range(0, len(word), _LONGEST))
            return [("".join(part[0][0] for part in parts), 0.0)]
        found = self._decoder.decode(Lattice.of(letters(word)), _MODEL, count, _BEAM)
        spelled = ["".join(map(_latin, written)) for written in found.words()]
        behind = (found.scores - found.scores[0]).tolist()
        return [pair for pair in zip(spelled, behind, strict=True) if pair[0]] or [("".join(map(_latin, word)), 0.0)]


def letters(word: str) -> list[str]:
    return [OPEN, *lookup_key(word), CLOSE]


def _latin(letter: str) -> str:
    """A letter that no name had is known by its own name: ڕ is ARABIC LETTER REH WITH SMALL V BELOW."""
    if letter.isascii():
        return "" if letter in (OPEN, CLOSE) else letter
    return unicodedata.name(letter, "x").partition(" WITH ")[0].split()[-1][0].lower()
