"""The stage that learns transliteration from a list of names."""

import unicodedata
from pathlib import Path

import numpy as np

from ..english.transliteration import CLOSE, LETTER_MODEL, LETTER_TABLE, NAMES, OPEN, letters
from ..lm.estimate import estimate_ngrams
from ..lm.mixture import pack_mixture
from ..mt.align import align
from ..mt.bitext import Bitext, Side
from ..mt.build import TableSettings, build_table
from ..paths import LEXICONS
from ..text.normalize import normalize
from ..text.tables import read_table
from .corpora import corpus_name, read_pairs
from .stage import SEED, Job, Stage, write_arrays

_ALPHABET = LEXICONS / "english" / "letters.tsv"


def _name_lists(job: Job) -> list[Path]:
    return [file for file in job.corpora.tables("wordlists") if corpus_name(file) == NAMES]


def _run(job: Job) -> None:
    names = [(pair.source, pair.english) for file in _name_lists(job) for pair in read_pairs(file)]
    spelled = [(letters(normalize(name)), _plain(english)) for name, english in names]
    pairs = [
        (source, [OPEN, *english, CLOSE]) for source, english in spelled if english.isalpha() and " " not in source
    ]
    sources, targets = [source for source, _ in pairs], [target for _, target in pairs]
    links = align(sources, targets, SEED, job.report) if pairs else np.zeros((0, 2), np.int32)
    # Every letter has a spelling, even with no names to learn from.
    alphabet = [
        (OPEN, OPEN),
        (CLOSE, CLOSE),
        *((row["letter"], row["latin"]) for row in read_table(_ALPHABET, ("letter", "latin"))),
    ]
    first, place, added = sum(map(len, sources)), sum(map(len, targets)), []
    for index, (letter, latin) in enumerate(alphabet):
        sources.append([letter])
        targets.append(list(latin))
        added += [(first + index, place + offset) for offset in range(len(latin))]
        place += len(latin)
    bitext = Bitext(Side.encode(sources), Side.encode(targets), np.ones(len(sources)), np.zeros(len(sources), np.int64))
    write_arrays(
        job.models / LETTER_TABLE, build_table(bitext, np.vstack([links, added]), TableSettings((NAMES,), 50_000))
    )
    model = estimate_ngrams(targets, order=5, max_ngrams=80_000)
    write_arrays(job.models / LETTER_MODEL, pack_mixture(model, model))


def _plain(name: str) -> str:
    return unicodedata.normalize("NFKD", name.lower()).encode("ascii", "ignore").decode()


ENGLISH_LETTERS = Stage(
    "transliteration", lambda job: [*_name_lists(job), _ALPHABET], (LETTER_TABLE, LETTER_MODEL), _run
)
