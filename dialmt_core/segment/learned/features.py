"""The ways to cut a word, and the features of §7.6.2 that describe each."""

import math
import re
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..model_file import numbers

Cut = tuple[int, int]  # where a stem starts and ends
Links = dict[str, dict[str, float]]  # a word, the words inside it, and how close each is

SHORTEST_STEM, LONGEST_AFFIX = 2, 5
_NOT_IN_PATTERN = re.compile("[^اوية]")


def cuts(word: str, stems: Container[str]) -> list[Cut]:
    """The whole word, then each of `stems` inside it."""
    size = len(word)
    return [(0, size)] + [
        (start, end)
        for start in range(min(LONGEST_AFFIX, size - SHORTEST_STEM) + 1)
        for end in range(max(start + SHORTEST_STEM, size - LONGEST_AFFIX), size + (start > 0))
        if word[start:end] in stems
    ]


@dataclass(frozen=True, slots=True)
class Affixes:
    """What the labels say of the prefixes, or of the suffixes."""

    stems: Mapping[str, float]  # how many stems each affix has
    taken: Mapping[str, str]  # the affixes of each stem, with spaces between
    correlations: Links

    @classmethod
    def read(cls, fields: Mapping[str, Any]) -> "Affixes":
        taken = {stem: str(affixes) for stem, affixes in fields["taken"].items()}
        return cls(numbers(fields["stems"]), taken, _links(fields["correlations"]))

    def fitness(self, affix: str, stem: str) -> int:
        """The int-log of equation 7.9. The affix itself is left out, as in training it would give the label away."""
        row = self.correlations.get(affix)
        if not row or stem not in self.taken:
            return 0
        return int(math.log(1 + sum([row.get(other, 0) for other in self.taken[stem].split() if other != affix]), 3))


@dataclass(frozen=True, slots=True)
class Features:
    levels: Mapping[str, int]  # the stems, each with the int-log of its frequency
    by_vectors: Links
    by_english: Links
    prefixes: Affixes
    suffixes: Affixes

    @classmethod
    def read(cls, fields: Mapping[str, Any]) -> "Features":
        levels = {stem: int(level) for level, stems in fields["stems"].items() for stem in stems.split()}
        affixes = Affixes.read(fields["prefixes"]), Affixes.read(fields["suffixes"])
        return cls(levels, _links(fields["by_vectors"]), _links(fields["by_english"]), *affixes)

    def has_known_affixes(self, word: str, cut: Cut) -> bool:
        prefix, suffix = word[: cut[0]], word[cut[1] :]
        return (not prefix or prefix in self.prefixes.stems) and (not suffix or suffix in self.suffixes.stems)

    def of_word(
        self, word: str, options: Sequence[Cut], wanted: Sequence[Cut], vectors: bool = True, english: bool = True
    ) -> list[list[str]]:
        """Those of each wanted option. Training hides clusters, to learn what to do for words that have none."""
        levels, size = self.levels, len(word)
        level = levels.get(word, 0)
        near, translated = vectors and self.by_vectors.get(word), english and self.by_english.get(word)
        pattern = _NOT_IN_PATTERN.sub("_", word)
        prefixes, suffixes = self.prefixes.stems, self.suffixes.stems
        rival_prefixes = " ".join(
            [p for start in sorted({cut[0] for cut in options}) if (p := word[:start]) in prefixes]
        )
        rival_suffixes = " ".join([q for end in sorted({cut[1] for cut in options}) if (q := word[end:]) in suffixes])
        described = []
        for start, end in wanted:
            p, stem, q = word[:start], word[start:end], word[end:]
            length, shape, stem_level = end - start, pattern[start:end], levels.get(stem, 0)
            sides = f"{start > 0:d}{end < size:d}"
            described.append(
                [
                    f"s {stem}",
                    f"sp {stem} {p}",
                    f"sq {stem} {q}",
                    f"lp {length} {p}",
                    f"lq {length} {q}",
                    f"ll {size} {length}",
                    f"lm {size} {size - end}",
                    f"f {sides} {stem_level}",
                    f"fd {sides} {stem_level - level}",
                    f"np {int(math.log(prefixes.get(p, 0) + 1, 3)) if p else ''}",
                    f"nq {int(math.log(suffixes.get(q, 0) + 1, 3)) if q else ''}",
                    f"rp {p}|{rival_prefixes}",
                    f"rq {q}|{rival_suffixes}",
                    f"ca {sides} {_closeness(near, stem) if near else ''}",
                    f"ce {sides} {_closeness(translated, stem) if translated else ''}",
                    f"tp {shape} {p}",
                    f"tq {shape} {q}",
                    f"ap {stem[0]} {p}",
                    f"aq {stem[-1]} {q}",
                    f"cp {self.prefixes.fitness(p, stem) if p else ''}",
                    f"cq {self.suffixes.fitness(q, stem) if q else ''}",
                ]
            )
        return described


def of_context(word: str, cut: Cut, previous: str, following: str) -> list[str]:
    """Each piece with each neighbour, and each affix with the neighbours' edges, as agreement would show."""
    p, stem, q = word[: cut[0]], word[cut[0] : cut[1]], word[cut[1] :]
    return [
        *(f"<{name} {piece} {previous}" for name, piece in (("p", p), ("s", stem), ("q", q))),
        *(f">{name} {piece} {following}" for name, piece in (("p", p), ("s", stem), ("q", q))),
        f"<pp {p} {previous[:2]}",
        f">pp {p} {following[:2]}",
        f"<qq {q} {previous[-2:]}",
        f">qq {q} {following[-2:]}",
    ]


def neighbours(words: Sequence[str], position: int) -> tuple[str, str]:
    return words[position - 1] if position else "", words[position + 1] if position + 1 < len(words) else ""


def _closeness(cluster: Mapping[str, float], stem: str) -> str:
    """How close the stem is, and its rank among the word's stems."""
    value = cluster.get(stem)
    return "none" if value is None else f"{value:.0f} {min(sum([other > value for other in cluster.values()]), 2)}"


def _links(table: Mapping[str, Any]) -> Links:
    return {key: numbers(row) for key, row in table.items()}
