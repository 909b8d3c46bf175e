"""How likely an analysis is before its word is seen, in MSA and in dialect text, and which tags follow which.

The model file holds counts under 32-bit hashes of their names, so it contains nothing of the database.
"""

import math
import zlib
from collections.abc import Mapping
from functools import cache
from pathlib import Path

import numpy as np

from ..errors import unreadable_model
from .parts import Frame, Groups, Parse, Stem

FILE = "morphology.npz"
STANDARD, DIALECT = "m", "d"
TOTAL, SHARE = "total", "share"
EDGE = "#"  # the tag before and after a sentence
_UNSEEN_LEMMA = 0.3
_UNSEEN_ENTRY = 4.0  # a lexicon lists common words, whatever the corpora happen to hold
_AFFIX_SMOOTHING = 200.0
_DIALECT_SHARE = 0.7  # of the lemma probabilities in dialect text; the rest is MSA's
_LEAST_SHARE = 0.15
_GUESS = -7.5


def digest(name: str) -> int:
    return zlib.crc32(name.encode())


def lemma_name(stem: Stem) -> str:
    # Nothing in a word alone tells a noun from the same word as an adjective, so the two share their count.
    pos = "noun" if stem.pos == "adj" else stem.pos
    return f"{stem.lemma} {pos} {stem.msa[:1]} {stem.features.get('role', '')} {stem.features.get('voice', '')}"


def affix_names(frame: Frame, pos: str, aspect: str) -> list[tuple[str, str]]:
    """The name of each side, with the features that tell like spellings apart, and what it is counted within."""
    features = frame.features
    before = [features.get("aspect", aspect)]
    before += [features.get(name, "") for name in ("subject", "tense", "prep", "voice", "emphasis")]
    after = [features.get(name, "") for name in ("pron", "iobj", "number", "case", "state")]
    within = f"{pos} {before[0]} {before[1]}"
    return [
        (f"{pos} {[part.form for part in frame.prefix.parts]} {before}", pos),
        (f"{within} {[part.form for part in frame.suffix.parts]} {after}", within),
    ]


def tags(parse: Parse) -> tuple[str, str]:
    """What the word looks like to the word before it, and to the word after it."""
    features, stem = parse.frame.features, parse.stem
    tag = stem.pos + (features.get("aspect") or stem.features.get("aspect") or stem.features.get("role", ""))
    tag += features.get("det", "")
    return "prep" if "prep" in features else tag, tag + ("+" if "pron" in features else "")


class Priors:
    def __init__(self, counts: Mapping[int, float]) -> None:
        self._counts = counts
        self._lemma = cache(self._lemma_scores)
        self._frame = cache(self._frame_scores)
        self._boost = cache(self._group_boost)
        self.affinity = cache(self._affinity)

    @classmethod
    def load(cls, models: Path) -> "Priors":
        try:
            with np.load(models / FILE) as arrays:
                return cls(dict(zip(arrays["names"].tolist(), arrays["counts"].tolist(), strict=True)))
        except Exception as error:  # numpy and zipfile raise many kinds
            raise unreadable_model(models / FILE) from error

    def scores(self, parse: Parse) -> tuple[float, float]:
        """Log probabilities in MSA text and in dialect text."""
        stem = parse.stem
        standard, dialect = self._frame(parse.frame, stem.pos, stem.features.get("aspect", ""))
        in_standard, in_dialect = (_GUESS, _GUESS) if parse.guessed else self._lemma(stem)
        cost = stem.cost + parse.cost
        return standard + in_standard - cost, dialect + in_dialect - cost + self._boost(parse.groups)

    def _group_boost(self, groups: Groups) -> float:
        """Counts are pooled over the dialects, so a form of a few groups is commoner in those than its count says."""
        share = sum(self._count(SHARE, group) for group in groups) / (self._count(DIALECT, TOTAL) + 1)
        return -math.log(min(max(share, _LEAST_SHARE), 1.0)) if groups and self._counts else 0.0

    def _count(self, *name: str) -> float:
        return self._counts.get(digest(" ".join(name)), 0.0)

    def _lemma_scores(self, stem: Stem) -> tuple[float, float]:
        name = lemma_name(stem)
        standard = (self._count(STANDARD, name) + _UNSEEN_LEMMA) / (self._count(STANDARD, TOTAL) + 1e4)
        seen = self._count(DIALECT, name) + (_UNSEEN_ENTRY if stem.listed and not stem.cost else 0.0)
        dialect = _DIALECT_SHARE * seen / (self._count(DIALECT, TOTAL) + 1e4) + (1 - _DIALECT_SHARE) * standard
        return math.log(standard), math.log(dialect)

    def _frame_scores(self, frame: Frame, pos: str, aspect: str) -> tuple[float, float]:
        sides = list(zip(affix_names(frame, pos, aspect), (frame.prefix, frame.suffix), strict=True))
        scores = []
        for variety in (STANDARD, DIALECT):
            score = 0.0
            for (name, given), affix in sides:
                cost = 1.5 * len(affix.parts) if frame.from_database else affix.cost
                count = self._count(variety, name) + _AFFIX_SMOOTHING * math.exp(-cost - 2)
                score += math.log(count / (self._count(variety, TOTAL, given) + _AFFIX_SMOOTHING))
            scores.append(score)
        return scores[0], scores[1]

    def _affinity(self, first: str, second: str) -> float:
        """How many times likelier than by chance the one tag follows the other."""
        expected = self._count("first", first) * self._count("second", second) / (self._count("pairs") + 1)
        return (self._count("pair", first, second) + 5) / (expected + 5)
