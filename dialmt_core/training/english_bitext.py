"""The Arabic-English sentence pairs, segmented and word-aligned."""

import random
import re
import zlib
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..dialects.groups import MSA
from ..english.roles import words_with
from ..english.weights import FROM_DIALECT, FROM_MSA, FROM_PIVOT
from ..english.words import STOPS, Segmenter, english_words, is_clitic, source_words
from ..lm.arrays import Array, offsets
from ..mt.align import align
from ..text.normalize import fold
from ..text.tokens import Kind, has_arabic, tokenize
from .corpora import Corpora, Pair
from .stage import SEED
from .weights import CorpusWeights

Synthesizer = Callable[[Pair], str]  # a dialect pair's MSA, or "" to leave the pair out

_LONGEST = 120
_LONGEST_ENTRY = 4
_SAMPLED = 5
_STEM = 5  # the letters of an English word that the aligner sees


@dataclass(frozen=True, slots=True)
class Segmented:
    source: Sequence[str]
    english: Sequence[str]
    origin: str
    weight: float
    formal: bool
    listed: bool  # it comes from a word list


class KeepingWhole:
    """A segmenter that leaves alone the common words which only seem to have clitics, such as بدون."""

    def __init__(self, segmenter: Segmenter) -> None:
        self._segmenter = segmenter

    def tokens(self, word: str) -> tuple[str, ...]:
        return (fold(word),) if word in words_with("whole word") else self._segmenter.tokens(word)


def segmented_pairs(
    corpora: Corpora, segmenter: Segmenter, synthesize: Synthesizer | None = None, share: float = 1.0
) -> Iterator[Segmented]:
    """`share` of the pairs, the same ones whatever the segmenter."""
    weights, chance, lists = CorpusWeights(corpora), random.Random(SEED), corpora.tables("wordlists")
    known: dict[str, list[str]] = {}

    def segment(text: str) -> list[str]:
        for typed in text.split():
            if typed not in known:
                known[typed] = [word for token in tokenize(typed) for word in source_words(token, segmenter)]
        return [word for typed in text.split() for word in known[typed]]

    for file in [*corpora.training_tables(), *lists]:
        weight, listed = weights.translation(file), file in lists
        for pair in dict.fromkeys(corpora.training_pairs(file)) if weight else ():
            if chance.random() >= share or has_arabic(pair.english):
                continue
            english = _entry(pair.english) if listed else english_words(pair.english)
            origin = FROM_MSA if pair.dialect == MSA else FROM_DIALECT
            found = Segmented(segment(pair.source), english, origin, weight, weights.is_formal(file), listed)
            if not _usable(found):
                continue
            yield _with_stops(found)
            if synthesize and origin == FROM_DIALECT and _worth_synthesizing(pair, found):
                synthetic = replace(found, source=segment(synthesize(pair)), origin=FROM_PIVOT)
                if _usable(synthetic):
                    yield _with_stops(synthetic)


def common_splits(corpora: Corpora, segmenter: Segmenter) -> dict[str, tuple[str, ...]]:
    """The pieces of each word that the sentences have more than once."""
    files = corpora.training_tables()
    typed = Counter(
        word for file in files for pair in corpora.training_pairs(file) if pair.english for word in pair.source.split()
    )
    counts: Counter[str] = Counter()
    for text, count in typed.items():
        for token in tokenize(text):
            if token.kind is Kind.WORD:
                counts[token.norm] += count
    return {word: segmenter.tokens(word) for word, count in counts.items() if count > 1}


def align_pairs(pairs: Sequence[Segmented], report: Callable[[str], None]) -> Array:
    """An entry of a word list with one stem needs no aligner: all its English comes from the stem."""
    stems = [[word[:_STEM] for word in pair.english] for pair in pairs]
    links = align([pair.source for pair in pairs], stems, SEED, report)
    source_starts = offsets(np.array([len(pair.source) for pair in pairs]))
    target_starts = offsets(np.array([len(pair.english) for pair in pairs]))
    entries, added = np.zeros(len(pairs), bool), []
    for number, pair in enumerate(pairs):
        if pair.listed and len(places := [index for index, word in enumerate(pair.source) if not is_clitic(word)]) == 1:
            entries[number] = True
            added += [
                (source_starts[number] + places[0], target) for target in range(*target_starts[number : number + 2])
            ]
    kept = ~entries[np.searchsorted(source_starts, links[:, 0], "right") - 1]
    return np.vstack([links[kept], np.array(added, np.int32).reshape(-1, 2)])


def _worth_synthesizing(pair: Pair, found: Segmented) -> bool:
    """ELISSA is slow, so it gets the talk that has no MSA, and a sample of the talk that has."""
    sampled = not pair.msa or zlib.crc32(pair.source.encode()) % _SAMPLED == 0
    return sampled and found.weight >= 1 and not (found.listed or found.formal)


def _entry(gloss: str) -> list[str]:
    """A word list's translation; nothing if it is an explanation."""
    words = [word for word in re.sub(r"\(.*?\)", "", gloss).split() if word not in words_with("filler")]
    return english_words(" ".join(words)) if len(words) <= _LONGEST_ENTRY and "/" not in gloss else []


def _usable(pair: Segmented) -> bool:
    shorter, longer = sorted((len(pair.source), len(pair.english)))
    return shorter > 0 and longer <= min(_LONGEST, 3 * shorter + 4)


def _with_stops(pair: Segmented) -> Segmented:
    """Dialect is often typed with no full stop, and the English one would be aligned to the last word."""
    source, english = pair.source[-1], pair.english[-1]
    if english in STOPS and source[-1].isalpha():
        return replace(pair, source=[*pair.source, english])
    return replace(pair, english=[*pair.english, source]) if source in STOPS and english[-1].isalpha() else pair
