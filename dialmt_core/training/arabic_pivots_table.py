"""Aligns dialect with MSA, and counts and prunes their phrase pairs."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence

import numpy as np
from rapidfuzz.distance import Levenshtein

from ..elissa.statistical_table import MAX_SOURCE, ORIGINS, REAL, Entry, PhrasePairs, Translations
from ..lm.arrays import Array
from ..mt.align import align
from ..mt.bitext import Side
from ..mt.extract import Linked, extract
from ..text.normalize import fold, lookup_key
from ..text.tokens import has_arabic
from .arabic_pivots_data import Row
from .stage import SEED

_MAX_TARGET = 3
_FUNCTION_WORDS = 100  # the commonest of each side; a phrase may hold no other word that is not aligned
_TRANSLATIONS = 5
_LEAST_SHARE = 0.04
_LEAST_SIMILARITY = 0.4
_MOST_SOURCES = 80_000

Sighting = tuple[str, str, Row]  # a source phrase's look-up keys, its MSA, and where


def sightings(rows: Sequence[Row]) -> list[Sighting]:
    """Every phrase pair of Arabic words that agrees with the alignment."""
    if not rows:
        return []
    keys = [[lookup_key(word) for word in row.source] for row in rows]
    source, target = Side.encode(keys), Side.encode(row.msa for row in rows)
    links = _align(keys, [[lookup_key(word) for word in row.msa] for row in rows])
    linked = Linked(source, links[:, 0], links[:, 1]), Linked(target, links[:, 1], links[:, 0])
    spans = extract(*linked)
    barred = [
        (~side.each(has_arabic) | ((own.count == 0) & (side.text >= _FUNCTION_WORDS))).astype(np.int64)
        for side, own in zip((source, target), linked, strict=True)
    ]
    spans = spans[
        (spans.source_end - spans.source_start <= MAX_SOURCE)
        & (spans.target_end - spans.target_start <= _MAX_TARGET)
        & (linked[1].count[spans.target_start] > 0)
        & (linked[1].count[spans.target_end - 1] > 0)
        & (spans.source_sums(barred[0]) + spans.target_sums(barred[1]) == 0)
    ]
    sources, targets = [key for row in keys for key in row], [word for row in rows for word in row.msa]
    numbers = source.sentence_numbers()[spans.source_start]
    places = np.column_stack([spans.source_start, spans.source_end, spans.target_start, spans.target_end, numbers])
    return [(" ".join(sources[a:b]), " ".join(targets[c:d]), rows[number]) for a, b, c, d, number in places.tolist()]


def _align(sources: list[list[str]], targets: list[list[str]]) -> Array:
    """Each word of both sides is also shown as its own translation, which anchors the words around it."""
    shared = {word for words in sources for word in words} & {word for words in targets for word in words}
    anchors = [[word] for word in sorted(shared)]
    links = align(sources + anchors, targets + anchors, SEED)
    return links[links[:, 0] < sum(map(len, sources))]


def phrase_pairs(
    rows: Sequence[Row],
    seen: Sequence[Sighting],
    is_safe: Callable[[str, str], bool],
    origins: Collection[str] = ORIGINS,
) -> PhrasePairs:
    """`is_safe` is asked about a source phrase and its MSA. Data of other origins is left out."""
    seen = [sighting for sighting in seen if sighting[2].origin in origins]
    source_counts, msa_counts = Counter(source for source, _, _ in seen), Counter(msa for _, msa, _ in seen)
    found: defaultdict[str, defaultdict[str, list[tuple[str, Row]]]] = defaultdict(lambda: defaultdict(list))
    for source, msa, row in seen:
        if source_counts[source] > 1 or " " not in source:
            found[source][fold(msa)].append((msa, row))
    totals = Counter(
        (source, row.origin) for row in rows if row.origin in origins for source in _phrases(row) if source in found
    )
    phrases = {}
    for source, translations in found.items():
        counts = tuple(totals[source, origin] for origin in ORIGINS)
        entries = []
        for folded, places in sorted(translations.items(), key=lambda item: -len(item[1]))[:_TRANSLATIONS]:
            if len(places) >= _LEAST_SHARE * sum(counts) and _attested(source, folded, [row for _, row in places]):
                entry = _entry(places, msa_counts)
                if folded == source or is_safe(source, entry.msa):
                    entries.append(entry)
        if entries:
            phrases[source] = Translations(counts, tuple(entries))
    commonest = sorted(phrases, key=lambda source: -sum(phrases[source].counts))[:_MOST_SOURCES]
    return PhrasePairs.of({source: phrases[source] for source in commonest})


def _attested(source: str, folded: str, rows: Sequence[Row]) -> bool:
    """One sighting may be a slip of the aligner. It will do only for a word whose real MSA is spelled much like it."""
    if len(rows) > 1:
        return True
    alike = _LEAST_SIMILARITY <= Levenshtein.normalized_similarity(source, folded) < 1
    return alike and " " not in source and rows[0].origin == REAL


def _entry(places: Sequence[tuple[str, Row]], msa_counts: Counter[str]) -> Entry:
    """In its commonest spelling."""
    spellings, origins = Counter(msa for msa, _ in places), Counter(row.origin for _, row in places)
    groups = tuple(sorted({row.group for _, row in places}))
    counts = tuple(origins[origin] for origin in ORIGINS)
    return Entry(spellings.most_common(1)[0][0], counts, sum(msa_counts[msa] for msa in spellings), groups)


def _phrases(row: Row) -> Iterator[str]:
    keys = lookup_key(" ".join(row.source)).split()
    return (" ".join(keys[at : at + n]) for n in range(1, MAX_SOURCE + 1) for at in range(len(keys) - n + 1))
