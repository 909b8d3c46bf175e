"""Builds the phrase table that all four English systems share."""

import zlib
from collections.abc import Sequence

import numpy as np

from ..english.roles import negations, words_with
from ..english.weights import LOST_NEGATION, ORIGINS
from ..english.words import KEPT, NUMBERS
from ..lm.arrays import Array, Arrays
from ..mt.bitext import Bitext, Side
from ..mt.build import TableSettings, build_table
from ..mt.extract import Linked, Spans
from .english_bitext import Segmented

_PAIRS = 1_850_000
_FUNCTION_WORDS = 100  # the commonest words of each side


def english_bitext(pairs: Sequence[Segmented]) -> Bitext:
    source, target = Side.encode(pair.source for pair in pairs), Side.encode(pair.english for pair in pairs)
    origins = np.array([ORIGINS.index(pair.origin) for pair in pairs])
    return Bitext(source, target, np.array([pair.weight for pair in pairs]), origins)


def english_table(pairs: Sequence[Segmented], bitext: Bitext, links: Array) -> Arrays:
    source, target = bitext.source, bitext.target
    negating = np.array([sure for pair in pairs for sure in negations(pair.source)], np.int32)
    doubtful = source.each(lambda word: word in words_with("possible negation") or word.endswith("ش")) | (negating > 0)
    negated = target.each(lambda word: word in words_with("english negation"))

    def allowed(spans: Spans) -> Array:
        """Numbers and punctuation marks come through unchanged, and only once."""
        same = spans.source_sums(source.each(_anchor)) == spans.target_sums(target.each(_anchor))
        return same & (spans.source_sums(source.each(lambda word: word in NUMBERS)) <= 1)

    def traits(spans: Spans, sources: Linked, targets: Linked) -> dict[str, Array]:
        has_negation = spans.target_sums(negated) > 0
        return {
            "dropped content words": spans.source_sums((sources.count == 0) & (source.text >= _FUNCTION_WORDS)),
            "dropped function words": spans.source_sums((sources.count == 0) & (source.text < _FUNCTION_WORDS)),
            "added content words": spans.target_sums((targets.count == 0) & (target.text >= _FUNCTION_WORDS)),
            "added function words": spans.target_sums((targets.count == 0) & (target.text < _FUNCTION_WORDS)),
            LOST_NEGATION: (spans.source_sums(negating) > 0) & ~has_negation,
            "added negation": has_negation & (spans.source_sums(doubtful) == 0),
        }

    shares = {
        "formal": np.array([pair.formal for pair in pairs]),
        "word list": np.array([pair.listed for pair in pairs]),
    }
    return build_table(bitext, links, TableSettings(ORIGINS, _PAIRS, allowed, traits, shares))


def _anchor(word: str) -> int:
    """0 for a word that may be translated freely; otherwise a number that only the same word can match."""
    fixed = word in NUMBERS or word == KEPT or (word != "," and not any(letter.isalnum() for letter in word))
    return zlib.crc32(word.encode()) if fixed else 0
