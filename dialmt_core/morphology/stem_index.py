"""Stems by their letters, packed as text so that loading costs little and only those looked up are unpacked."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from ..text.normalize import lookup_key
from .parts import Features, Groups, Stem, read_features, write_features


def pack_stems(stems: Iterable[Stem]) -> dict[str, str]:
    lines: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for stem in stems:
        features, groups = write_features(stem.features.items()), " ".join(sorted(stem.groups))
        cells = (stem.form, stem.category, stem.lemma, stem.pos, features, stem.gloss, groups, f"{stem.cost:g}")
        lines[lookup_key(stem.form)]["\t".join([*cells, stem.vowelled])] = None
    return {key: "\n".join(entries) for key, entries in lines.items()}


class StemIndex:
    def __init__(self, packed: dict[str, str]) -> None:
        self.packed = packed
        self._unpacked: dict[str, tuple[Stem, ...]] = {}

    def __getitem__(self, key: str) -> tuple[Stem, ...]:
        if key not in self.packed:
            return ()
        if key not in self._unpacked:
            self._unpacked[key] = tuple(map(_unpack, self.packed[key].split("\n")))
        return self._unpacked[key]


def _unpack(line: str) -> Stem:
    form, category, lemma, pos, features, gloss, groups, cost, vowelled = line.split("\t")
    return Stem(
        form, category, lemma, pos, _features(features), gloss, _groups(groups), float(cost), (), False, vowelled
    )


@cache
def _features(text: str) -> Features:
    return read_features(text)


@cache
def _groups(text: str) -> Groups:
    return frozenset(text.split())
