"""What the phrase table's counts say for or against an arc: as features, and in words."""

import math

from rapidfuzz.distance import Levenshtein

from ..text.normalize import fold
from .result import Step
from .statistical_table import BY_RULES, FROM_ENGLISH, ORIGINS, REAL, Counts, Entry

STEP = "phrase-table"
# Where tuning starts from. The first group weighs every arc whose source words the table has.
DEFAULTS = {
    f"share {REAL}": 3.0,
    f"share {BY_RULES}": 0.5,
    f"share {FROM_ENGLISH}": 0.5,
    "direct": 1.0,
    "never seen": 0.4,
    "reworded": 1.0,
    "kept direct": 0.5,
    "phrase share": 2.0,
    # These weigh only the arcs that the table alone offers.
    "table": -2.0,
    "table words": -1.0,
    "table share": 1.0,
    "table direct": 1.0,
    "table inverse": 0.5,
    "table rarity": -2.0,
    "table distance": -1.0,
    "table other group": -1.5,
    "table only synthetic": -1.0,
    "table replaces MSA": -2.0,
    "table drops words": -2.0,
}

_PRIOR = 0.3
_DATA = {
    REAL: "in dialect sentences that came with their MSA",
    BY_RULES: "in MSA that the rules made",
    FROM_ENGLISH: "in MSA machine-translated from English",
}


def support(totals: Counts, entry: Entry | None, *, kept: bool) -> dict[str, float]:
    """For a word that was seen `totals` times. `entry` has the MSA that the arc gives it, if any has."""
    counts = entry.counts if entry else (0,) * len(ORIGINS)
    shares = zip(ORIGINS, counts, totals, strict=True)
    name = "kept direct" if kept else "direct" if entry else "never seen"
    features = {f"share {origin}": count / (total + 1) for origin, count, total in shares if count}
    return features | {name: math.log((sum(counts) + _PRIOR) / (sum(totals) + _PRIOR))}


def own_features(source: str, totals: Counts, entry: Entry, group: str) -> dict[str, float]:
    count, length = sum(entry.counts), len(source.split())
    return {
        "table": 1.0,
        "table words": length,
        "table share": length * count / (sum(totals) + 1),
        "table direct": math.log(count / (sum(totals) + 1)),
        "table inverse": math.log(count / (entry.msa_count + 1)),
        "table rarity": 1 / count,
        "table distance": Levenshtein.normalized_distance(source, fold(entry.msa)),
        "table other group": group not in entry.groups,
        "table only synthetic": not entry.counts[ORIGINS.index(REAL)],
        "table drops words": max(length - len(entry.msa.split()), 0),
    }


def provenance(source: str, totals: Counts, entry: Entry) -> Step:
    kinds = ", ".join(f"{count} {_DATA[origin]}" for origin, count in zip(ORIGINS, entry.counts, strict=True) if count)
    seen = f"{sum(entry.counts)} of {sum(totals)} times" if sum(totals) > 1 else "the one time that it was seen"
    return Step(STEP, f"In the training data, {source} became {entry.msa} {seen}: {kinds}.")
