"""Searches the translation memory: fuzzy matches and concordance."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from ..store.records import Change, MemoryUnit
from ..text.tokens import has_arabic, tokenize
from .gram_index import BLOCK, GramBlock, grams_of
from .matching import Difference, differences, match_key

_CANDIDATES = 200  # from the index, for the edit distance to rank
_UNINDEXED = 500  # new keys wait until there are this many
_LONGEST = 2000  # characters of a key that are compared
_INEXACT, _THROUGH_MSA = 0.99, 0.95  # the highest scores that such matches get


@dataclass(frozen=True, slots=True)
class Match:
    unit: MemoryUnit
    percent: int  # 100 only for the very same source
    through_msa: bool  # the sources differ more than their MSA does
    differences: tuple[Difference, ...]  # from unit.source to the source that was looked up


@dataclass(frozen=True, slots=True)
class Hit:
    """A unit that concordance found, and where to mark it. Neither side has a mark if only its MSA has the words."""

    unit: MemoryUnit
    source_spans: tuple[tuple[int, int], ...]
    english_spans: tuple[tuple[int, int], ...]


class Memory:
    """An index over `Store.memory.units()`. It needs no engine. Use it from one thread at a time."""

    def __init__(self, units: Iterable[MemoryUnit] = ()) -> None:
        self._units: dict[int, tuple[MemoryUnit, str, str]] = {}  # with the keys of their source and their MSA
        self._keys: list[str] = []
        self._owners: list[int] = []  # a key whose unit has gone or changed stays, and leads nowhere
        self._blocks: list[GramBlock] = []
        self._indexed = 0
        self.apply(Change(tuple(units)))

    def __len__(self) -> int:
        return len(self._units)

    def apply(self, change: Change) -> None:
        for id_ in change.removed_units:
            self._units.pop(id_, None)
        for unit in change.units:
            key = match_key(unit.source)
            msa = match_key(unit.msa) if unit.msa and unit.msa != unit.source else key
            known = self._units.get(unit.id, ())[1:]
            self._units[unit.id] = unit, key, msa
            for each in {key, msa}.difference(known):
                self._keys.append(each[:_LONGEST])
                self._owners.append(unit.id)
        if len(self._keys) - self._indexed >= _UNINDEXED:
            whole = self._indexed // BLOCK
            starts = range(whole * BLOCK, len(self._keys), BLOCK)
            self._blocks[whole:] = [GramBlock(self._keys[start : start + BLOCK]) for start in starts]
            self._indexed = len(self._keys)

    def matches(self, source: str, msa: str = "", *, limit: int = 5, least: int = 60) -> list[Match]:
        """Those of `least` percent or more, best first, and of equals the newest. `msa` is the source's."""
        source = source.strip()
        if not (key := match_key(source)[:_LONGEST]):
            return []
        standard, scored = match_key(msa)[:_LONGEST] or key, []
        for id_ in {id_ for each in {key, standard} for id_ in self._candidates(each) if id_ in self._units}:
            unit, own, own_standard = self._units[id_]
            direct = 1.0 if unit.source == source else min(_similarity(key, own, least), _INEXACT)
            pivoted = _THROUGH_MSA * _similarity(standard, own_standard, least)
            if (percent := int(100 * max(direct, pivoted) + 1e-6)) >= least:
                scored.append((percent, id_, pivoted > direct))
        return [
            Match(unit := self._units[id_][0], percent, through_msa, differences(unit.source, source))
            for percent, id_, through_msa in sorted(scored, reverse=True)[:limit]
        ]

    def concordance(self, words: str, *, limit: int = 100) -> list[Hit]:
        """Units with these words in a row, newest first: Arabic in any spelling and under clitics, or English."""
        key, arabic, hits = match_key(words), has_arabic(words), list[Hit]()
        parts = key.split()
        english = re.compile(r"(?<!\w)" + r"\W+".join(map(re.escape, parts)), re.IGNORECASE)
        longest = max(parts, key=len, default="")
        for unit, own, standard in reversed(self._units.values()) if key else ():
            in_english = not arabic and longest in unit.english.lower() and english.search(unit.english)
            if in_english or key in own or key in standard:
                spans = tuple(match.span() for match in english.finditer(unit.english))
                hits.append(Hit(unit, _spans(unit.source, key), spans))
                if len(hits) == limit:
                    break
        return hits

    def _candidates(self, key: str) -> Iterator[int]:
        recent = process.extract(key, self._keys[self._indexed :], scorer=Levenshtein.normalized_similarity, limit=50)
        yield from (self._owners[self._indexed + at] for _, _, at in recent)
        if self._blocks:
            grams = grams_of(key)
            found = [block.nearest(grams, _CANDIDATES) for block in self._blocks]
            numbers = np.concatenate([texts + BLOCK * block for block, (texts, _) in enumerate(found)])
            best = np.lexsort((-numbers, -np.concatenate([dice for _, dice in found])))[:_CANDIDATES]
            yield from (self._owners[number] for number in numbers[best].tolist())


def _similarity(key: str, other: str, least: int) -> float:
    return Levenshtein.normalized_similarity(key, other[:_LONGEST], score_cutoff=max(least - 1, 0) / 100)


def _spans(source: str, key: str) -> tuple[tuple[int, int], ...]:
    """Of the whole words that the key is found in."""
    words = [(token, word) for token in tokenize(source) for word in match_key(token.text).split()]
    owners = [token for token, word in words for _ in f"{word} "]
    found = re.finditer(re.escape(key), " ".join(word for _, word in words))
    return tuple(dict.fromkeys((owners[match.start()].start, owners[match.end() - 1].end) for match in found))
