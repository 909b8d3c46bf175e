"""How much each corpus counts. The shipped table can be extended by a weights.tsv among the user's corpora."""

import math
import random
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TypeVar

from ..paths import RESOURCES
from ..text.tables import read_table
from .corpora import EVERYDAY_CORPUS, Corpora, corpus_name
from .stage import SEED

T = TypeVar("T")

_USES = ("translation", "language model")


def weight_files(corpora: Corpora) -> list[Path]:
    return [file for file in (RESOURCES / "corpus-weights.tsv", corpora.root / "weights.tsv") if file.is_file()]


class CorpusWeights:
    """A corpus that no table names has the weight 1."""

    def __init__(self, corpora: Corpora) -> None:
        self._weights: dict[tuple[str, str], float] = {}
        self._registers: dict[str, str] = {}
        for file in weight_files(corpora):
            for row in read_table(file, ("corpus", *_USES, "register")):
                if row["register"] not in ("", "formal", "everyday"):
                    raise row.error("register", "write formal or everyday")
                self._registers[row["corpus"]] = row["register"]
                for use in _USES:
                    try:
                        weight = float(row[use] or 1)
                    except ValueError:
                        weight = math.nan
                    if not 0 <= weight <= 100:
                        raise row.error(use, "write a number from 0 to 100")
                    self._weights[row["corpus"], use] = weight

    def translation(self, file: Path) -> float:
        """What one of its sentence pairs counts for. For dev/, the share of its rows that tuning draws from."""
        return self._weight(file, "translation")

    def sample(self, file: Path, sentences: Iterable[T]) -> Iterator[T]:
        """The share of its sentences that language models learn from."""
        share, chance = self._weight(file, "language model"), random.Random(SEED)
        return (sentence for sentence in sentences if chance.random() < share)

    def is_formal(self, file: Path) -> bool:
        return self._registers.get(_key(file)) == "formal"

    def _weight(self, file: Path, use: str) -> float:
        return self._weights.get((_key(file), use), 1.0)


def _key(file: Path) -> str:
    return "everyday" if file.parent == EVERYDAY_CORPUS else f"{file.parent.name}/{corpus_name(file)}"
