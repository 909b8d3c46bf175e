"""Derives all the stems of a verb from its citation forms, by paradigms.tsv."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from .parts import Groups
from .sources import Sources, cost_cell, pattern_cell

SHADDA = "\u0651"
_VOWELS = re.compile("[\u064b-\u0650\u0652\u0670\u0640]")
_ALEFS = str.maketrans("أإٱ", "ااا")
_CACHED = 8000
_KINDS = ("perfect", "imperfect", "regular", "participle")


class VerbStem(NamedTuple):
    form: str
    host: str
    groups: Groups
    cost: float


def skeleton(vowelled: str) -> str:
    """Without vowels, but with the shadda that tells verbs apart."""
    return _VOWELS.sub("", vowelled).translate(_ALEFS)


class Paradigms:
    def __init__(self, sources: Sources, hosts: frozenset[str]) -> None:
        self._rows: dict[str, list[tuple[re.Pattern[str], str, list[str], Groups, float]]] = {k: [] for k in _KINDS}
        for row in sources.rows("paradigms.tsv", ("from", "pattern", "stem", "hosts", "groups", "cost")):
            if row["from"] not in _KINDS:
                raise row.error("from", f"write one of {', '.join(_KINDS)}")
            if unknown := set(row["hosts"].split()) - hosts:
                raise row.error("hosts", f"templates.tsv has no host {min(unknown)}")
            pattern = pattern_cell(row, "pattern", row["stem"])
            template = re.sub(r"\\(\d)", r"{\1}", row["stem"].replace("{", "{{").replace("}", "}}"))
            self._rows[row["from"]].append(
                (pattern, template, row["hosts"].split(), sources.read_groups(row), cost_cell(row))
            )

        # The groups share many verbs.
        self._derived = lru_cache(_CACHED)(lambda kind, form: list(self._apply(kind, skeleton(form))))

    def stems(self, perfects: Sequence[str], imperfects: Sequence[str], listed: bool) -> list[VerbStem]:
        """`imperfects` are the forms for "he", with their prefix. `listed` is for the verbs of the lexicons."""
        bare = [imperfect[1:] for imperfect in imperfects]
        cheapest: dict[tuple[str, str], VerbStem] = {}
        for kind, forms in zip(_KINDS, (perfects, bare, bare if listed else (), perfects[:1]), strict=True):
            for form in forms:
                for stem in self._derived(kind, form):
                    if stem[:2] not in cheapest or stem.cost < cheapest[stem[:2]].cost:
                        cheapest[stem[:2]] = stem
        return list(cheapest.values())

    def _apply(self, kind: str, form: str) -> Iterator[VerbStem]:
        for pattern, template, hosts, groups, cost in self._rows[kind]:
            if match := pattern.fullmatch(form):
                stem = template.format(form, *match.groups("")).replace(SHADDA, "")
                for host in hosts:
                    yield VerbStem(stem, host, groups, cost)
