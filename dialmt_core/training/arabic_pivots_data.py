"""Dialect sentences with their MSA: real, made by the rules, and translated from their English (Salloum, 5.3)."""

import random
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..dialects.groups import MSA
from ..elissa.elissa import Elissa
from ..elissa.settings import RULES, SelectionSettings
from ..elissa.statistical_table import BY_RULES, FROM_ENGLISH, REAL
from ..english.words import english_words
from ..lm.estimate import estimate_ngrams
from ..lm.mixture import Mixture, pack_mixture
from ..lm.words import lm_word
from ..mt.align import align
from ..mt.bitext import Bitext, Side
from ..mt.build import TableSettings, build_table
from ..mt.decoder import JUMPS, LANGUAGE_MODEL, Beam, Decoder, Model
from ..mt.lattice import Lattice
from ..mt.options import COPIED
from ..mt.table import Blend, PhraseTable
from ..text.tokens import tokenize
from .corpora import Pair
from .stage import SEED, Job
from .weights import CorpusWeights

_LONGEST = 30
# Source words drawn from each corpus.
_REAL_WORDS, _SYNTHETIC_WORDS, _EVERYDAY_WORDS, _FORMAL_WORDS = 150_000, 20_000, 80_000, 8_000
_WEIGHTS = {
    LANGUAGE_MODEL: 0.5,
    "direct": 0.6,
    "inverse": 0.5,
    "lexical direct": -0.2,
    "lexical inverse": -0.2,
    "words": 1.5,
    JUMPS: -0.5,
    COPIED: -9.0,
}
_MODEL = Model(Blend({MSA: 1}), {name: (weight, weight) for name, weight in _WEIGHTS.items()})
_BEAM = Beam(pops=30, width=10, options=8, jump=3)


class Row(NamedTuple):
    group: str
    source: Sequence[str]
    msa: Sequence[str]
    origin: str


def parallel_rows(job: Job, elissa: Elissa) -> list[Row]:
    corpora, weights = job.corpora, CorpusWeights(job.corpora)
    real, lacking, standard = list[Pair](), list[Pair](), list[Pair]()
    for file in corpora.training_tables():
        pairs, share = list(dict.fromkeys(corpora.training_pairs(file))), weights.translation(file)
        dialectal = [pair for pair in pairs if pair.dialect in elissa.kit.adam.sources.groups]
        real += sample((pair for pair in dialectal if pair.msa), share, _REAL_WORDS)
        lacking += sample((pair for pair in dialectal if not pair.msa), share, _SYNTHETIC_WORDS)
        size = _FORMAL_WORDS if weights.is_formal(file) or share < 1 else _EVERYDAY_WORDS
        standard += sample((pair for pair in pairs if pair.dialect == MSA and pair.english), share, size)
    job.report("MSA by the rules")
    rules = SelectionSettings(method=RULES)
    found = [(pair, lm_words(pair.msa), REAL) for pair in real]
    found += [(pair, lm_words(elissa.to_msa(pair.source, pair.dialect, (), rules).msa), BY_RULES) for pair in lacking]
    if standard and (glossed := [pair for pair in lacking if pair.english]):
        job.report("MSA from the English")
        translate = english_to_msa(standard)
        found += [(pair, translate(pair.english), FROM_ENGLISH) for pair in glossed]
    rows = (Row(pair.dialect, lm_words(pair.source), msa, origin) for pair, msa, origin in found)
    return [row for row in rows if _usable(row.source, row.msa)]


def english_to_msa(pairs: Sequence[Pair]) -> Callable[[str], list[str]]:
    """A small phrase-based system, learned from MSA rows. An English word that it lacks is copied."""
    split = [(english_words(pair.english), lm_words(pair.source)) for pair in pairs]
    if not (usable := [pair for pair in split if _usable(*pair)]):
        return lambda _: []
    sources, targets = zip(*usable, strict=True)
    links = align([[word[:5] for word in source] for source in sources], targets, SEED)
    bitext = Bitext(Side.encode(sources), Side.encode(targets), np.ones(len(usable)), np.zeros(len(usable), np.int64))
    ngrams = estimate_ngrams(targets)
    with tempfile.TemporaryDirectory() as folder:
        table, language = Path(folder, "english-to-msa-table.npz"), Path(folder, "english-to-msa-lm.npz")
        np.savez(table, allow_pickle=False, **build_table(bitext, links, TableSettings((MSA,), 400_000)))
        np.savez(language, allow_pickle=False, **pack_mixture(ngrams, ngrams))
        decoder = Decoder(PhraseTable.load(table), Mixture.load(language))

    def translate(english: str) -> list[str]:
        words = english_words(english)
        return decoder.decode(Lattice.of(words), _MODEL, 1, _BEAM).words()[0] if 0 < len(words) <= 2 * _LONGEST else []

    return translate


def sample(pairs: Iterable[Pair], share: float, words: int) -> Iterator[Pair]:
    """That share of the pairs that are not long, but only up to so many source words."""
    short = [pair for pair in pairs if len(pair.source.split()) <= _LONGEST]
    for pair in random.Random(SEED).sample(short, round(len(short) * min(share, 1.0))):
        if (words := words - len(pair.source.split())) < 0:
            return
        yield pair


def lm_words(sentence: str) -> list[str]:
    return [word for typed in sentence.split() for word in _words(typed)]


@lru_cache(1 << 17)
def _words(typed: str) -> tuple[str, ...]:
    return tuple(map(lm_word, tokenize(typed)))


def _usable(source: Sequence[str], target: Sequence[str]) -> bool:
    shorter, longer = sorted((len(source), len(target)))
    return shorter > 0 and longer <= 2 * shorter + 3
