"""The weights of the lattice's arc features.

Besides the named features, each rule alternative, entry and common word has a weight, kept under a 32-bit hash.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from ..errors import unreadable_model
from ..morphology.priors import digest

FILE = "lattice-weights.npz"
FLUENCY = "language model"
# Where tuning starts from.
DEFAULTS = {
    FLUENCY: 2.2,
    "words": 2.0,
    "unknown words": 0.0,
    "stripped words": -3.5,
    "analysis": 1.3,
    "rank": -2.0,
    "rule weight": 1.2,
    "other group": -9.0,
    "changed": -0.5,
    "respelled": 0.5,
    "kept dialect": 1.0,
    "kept misspelled": -5.0,
    "surely dialect": -6.0,
    "guessed": -1.5,
    "character map": 1.0,
    "mapped": -1.5,
}
# BLEU hardly sees grammar, or a dialect word left among other mismatches, so tuning leaves these alone.
FIXED = frozenset({FLUENCY, "rule weight", "surely dialect", "other group"})


@dataclass(slots=True)
class Weights:
    named: dict[str, float] = field(default_factory=lambda: dict(DEFAULTS))
    hashed: dict[int, float] = field(default_factory=dict)

    @classmethod
    def load(cls, models: Path, name: str = FILE) -> "Weights":
        try:
            with np.load(models / name) as arrays:
                named, hashed = (
                    dict(zip(arrays[keys].tolist(), arrays[values].tolist(), strict=True))
                    for keys, values in (("names", "named"), ("hashes", "hashed"))
                )
        except Exception as error:  # numpy and zipfile raise many kinds
            raise unreadable_model(models / name) from error
        return cls(DEFAULTS | named, hashed)

    def save(self, path: Path) -> None:
        hashes = sorted(self.hashed)
        np.savez_compressed(
            path,
            names=np.array(list(self.named)),
            named=np.array(list(self.named.values()), np.float32),
            hashes=np.array(hashes, np.uint32),
            hashed=np.array([self.hashed[key] for key in hashes], np.float16),
        )

    def score(self, features: Mapping[str, float], keys: Iterable[str]) -> float:
        named, hashed = self.named, self.hashed
        score = 0.0
        for name, value in features.items():
            score += named[name] * value
        for key in keys:
            score += hashed.get(digest(key), 0.0)
        return score
