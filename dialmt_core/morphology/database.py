"""The MSA morphology: prefixes, stems, suffixes, and the three tables that say which go together."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import astuple
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from ..text.normalize import fold, lookup_key
from .parts import NO_GROUPS, Affix, Frame, Part, Stem
from .stem_index import StemIndex, pack_stems

_NONE: set[str] = set()
_fold = lru_cache(50_000)(fold)


class Tables(NamedTuple):
    prefixes: list[Affix]
    stems: list[Stem]
    suffixes: list[Affix]
    prefix_stem: list[tuple[str, str]]
    stem_suffix: list[tuple[str, str]]
    prefix_suffix: list[tuple[str, str]]


def write_index(tables: Tables, path: Path) -> None:
    keys: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for stem in tables.stems:
        keys[fold(stem.lemma)][lookup_key(stem.form)] = None
    index = {
        **tables._asdict(),
        "prefixes": [astuple(affix)[:4] for affix in tables.prefixes],
        "suffixes": [astuple(affix)[:4] for affix in tables.suffixes],
        "stems": pack_stems(tables.stems),
        "lemmas": {lemma: "\t".join(stem_keys) for lemma, stem_keys in keys.items()},
    }
    path.write_text(json.dumps(index, ensure_ascii=False), "utf-8")


class Database:
    def __init__(self, index: Path) -> None:
        """From the file that `write_index` wrote."""
        data = json.loads(index.read_bytes())
        self.prefixes = _by_key(data["prefixes"])
        self.suffixes = _by_key(data["suffixes"])
        self.stems = StemIndex(data["stems"])
        self._lemmas: dict[str, str] = data["lemmas"]
        self._prefix_stem = set(map(tuple, data["prefix_stem"]))
        self._stem_suffix = set(map(tuple, data["stem_suffix"]))
        self._prefix_suffix = set(map(tuple, data["prefix_suffix"]))
        self._before = _grouped((stem, prefix) for prefix, stem in self._prefix_stem)
        self._after = _grouped(self._stem_suffix)
        self._prefix_categories = _grouped((k, a.category) for k, alike in self.prefixes.items() for a in alike)
        self._suffix_categories = _grouped((k, a.category) for k, alike in self.suffixes.items() for a in alike)

    def lemmas(self) -> Iterable[str]:
        """Folded."""
        return self._lemmas

    def stems_of(self, lemma: str) -> list[Stem]:
        """Of every lemma that is the same when folded, in the database's order."""
        folded = fold(lemma)
        keys = self._lemmas[folded].split("\t") if folded in self._lemmas else []
        return [stem for key in keys for stem in self.stems[key] if _fold(stem.lemma) == folded]

    def takes(self, category: str, suffix: Affix) -> bool:
        return (category, suffix.category) in self._stem_suffix

    def takes_ending(self, category: str, ending: str) -> bool:
        """Whether the stems take this inflection with no pronoun after it."""
        suffixes = self.suffixes.get(lookup_key(ending), ())
        return any(self.takes(category, suffix) and "pron" not in suffix.features for suffix in suffixes)

    def fits(self, prefix: Affix, category: str, suffix: Affix) -> bool:
        return (
            (prefix.category, category) in self._prefix_stem
            and (category, suffix.category) in self._stem_suffix
            and (prefix.category, suffix.category) in self._prefix_suffix
        )

    def follows(self, prefix_key: str, category: str) -> bool:
        """Whether the stems can have some prefix that is spelled so."""
        return not self._prefix_categories.get(prefix_key, _NONE).isdisjoint(self._before.get(category, ()))

    def precedes(self, category: str, suffix_key: str) -> bool:
        return not self._suffix_categories.get(suffix_key, _NONE).isdisjoint(self._after.get(category, ()))

    def frames(self, prefix_key: str, category: str, suffix_key: str) -> Iterator[Frame]:
        suffixes = [suffix for suffix in self.suffixes.get(suffix_key, ()) if self.takes(category, suffix)]
        for prefix in self.prefixes.get(prefix_key, ()) if suffixes else ():
            for suffix in suffixes if (prefix.category, category) in self._prefix_stem else ():
                if (prefix.category, suffix.category) in self._prefix_suffix:
                    yield Frame(prefix, suffix, {**suffix.features, **prefix.features}, NO_GROUPS, 0.0, True)


def _grouped(pairs: Iterable[tuple[str, str]]) -> dict[str, set[str]]:
    groups: dict[str, set[str]] = {}
    for key, member in pairs:
        groups.setdefault(key, set()).add(member)
    return groups


def _by_key(rows: list[Any]) -> dict[str, list[Affix]]:
    affixes: dict[str, list[Affix]] = {}
    for form, category, parts, features in rows:
        affix = Affix(form, category, tuple(Part(*part) for part in parts), features)
        affixes.setdefault(lookup_key(form), []).append(affix)
    return affixes
