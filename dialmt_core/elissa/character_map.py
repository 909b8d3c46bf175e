"""Sajjad's character-level transformation: MSA spellings for unknown words, from mappings learned on word pairs."""

import math
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from ..text.tables import read_table

FILE = "character-map.tsv"
_COLUMNS = ("dialect", "msa", "probability")
_LONGEST = 5
_LEAST_PAIRS = 4
_LEAST_PROBABILITY = 0.01
_PROPOSALS = 3


class CharacterMap:
    """A mapping rewrites a few letters; ^ and $ stand for the ends of the word."""

    def __init__(self, mappings: Iterable[tuple[str, str, float]]) -> None:
        self._mappings: defaultdict[str, list[tuple[str, float]]] = defaultdict(list)
        for dialect, msa, probability in mappings:
            self._mappings[dialect].append((msa, probability))

    @classmethod
    def load(cls, models: Path) -> "CharacterMap":
        mappings = []
        for row in read_table(models / FILE, _COLUMNS):
            try:
                mappings.append((row["dialect"], row["msa"], min(max(float(row["probability"]), 1e-9), 1.0)))
            except ValueError:
                raise row.error("probability", "write a number from 0 to 1") from None
        return cls(mappings)

    @classmethod
    def learn(cls, pairs: Iterable[tuple[str, str]]) -> "CharacterMap":
        """From distinct (dialect, MSA) words. Words that stay the same count against every mapping."""
        changes: Counter[tuple[str, str]] = Counter()
        seen: Counter[str] = Counter()
        for dialect, msa in pairs:
            source, target = f"^{dialect}$", f"^{msa}$"
            seen.update({source[start:end] for start, end in _spans(source)})
            found = set()
            for edit in Levenshtein.opcodes(source, target):
                for left, right in ((0, 0), (1, 0), (0, 1), (1, 1)) if edit.tag != "equal" else ():
                    before = source[max(edit.src_start - left, 0) : edit.src_start]
                    after = source[edit.src_end : edit.src_end + right]
                    letters = before + source[edit.src_start : edit.src_end] + after
                    if letters.strip("^$") and len(letters) <= _LONGEST:
                        found.add((letters, before + target[edit.dest_start : edit.dest_end] + after))
            changes.update(found)
        scored = ((dialect, msa, count / (seen[dialect] + 2), count) for (dialect, msa), count in changes.items())
        return cls(sorted(row[:3] for row in scored if row[3] >= _LEAST_PAIRS and row[2] >= _LEAST_PROBABILITY))

    def lines(self) -> Iterator[str]:
        yield "\t".join(_COLUMNS) + "\n"
        for dialect, mappings in self._mappings.items():
            yield from (f"{dialect}\t{msa}\t{probability:.3f}\n" for msa, probability in mappings)

    def propose(self, word: str, vocabulary: Container[str]) -> list[tuple[str, float]]:
        """Words of the vocabulary that are one or two mappings away, with their log probabilities."""
        once = self._rewrite(f"^{word}$", 1.0)
        found = dict(once)
        for spelling in sorted(once, key=lambda spelling: -once[spelling])[:_PROPOSALS]:
            found = self._rewrite(spelling, once[spelling]) | found
        known = [(s[1:-1], math.log(p)) for s, p in found.items() if s[1:-1] != word and s[1:-1] in vocabulary]
        return sorted(known, key=lambda pair: -pair[1])[:_PROPOSALS]

    def _rewrite(self, word: str, probability: float) -> dict[str, float]:
        found: dict[str, float] = {}
        for start, end in _spans(word):
            for msa, chance in self._mappings.get(word[start:end], ()):
                spelling = word[:start] + msa + word[end:]
                found[spelling] = max(found.get(spelling, 0.0), probability * chance)
        return found


def _spans(word: str) -> Iterator[tuple[int, int]]:
    return (
        (start, end) for start in range(len(word)) for end in range(start + 1, min(start + _LONGEST, len(word)) + 1)
    )
