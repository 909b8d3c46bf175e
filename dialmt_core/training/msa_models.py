"""The stage that estimates the two MSA language models."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from ..dialects.groups import MSA
from ..lm.estimate import estimate
from ..lm.words import lm_word
from ..text.tokens import tokenize
from .corpora import corpus_name, read_lines
from .stage import Job, Stage, write_lines
from .weights import CorpusWeights, weight_files

_FORMAL, _EVERYDAY = "msa-formal.arpa.gz", "msa-everyday.arpa.gz"
_FORMAL_CORPUS = "msa-wikipedia"


def _inputs(job: Job) -> list[Path]:
    return [*job.corpora.texts(MSA), *job.corpora.training_tables(), *weight_files(job.corpora)]


def _run(job: Job) -> None:
    weights = CorpusWeights(job.corpora)
    formal: list[str] = []
    everyday: list[str] = []
    for file in job.corpora.texts(MSA):
        (formal if corpus_name(file) == _FORMAL_CORPUS else everyday).extend(weights.sample(file, read_lines(file)))
    for file in job.corpora.training_tables():
        sentences = (pair.source if pair.dialect == MSA else pair.msa for pair in job.corpora.training_pairs(file))
        everyday.extend(weights.sample(file, dict.fromkeys(filter(None, sentences))))
    job.report("formal MSA")
    lines = estimate(_words(formal or everyday), max_ngrams=1_000_000, min_count=2 if formal else 1)
    write_lines(job.models / _FORMAL, lines)
    job.report("everyday MSA")
    write_lines(job.models / _EVERYDAY, estimate(_words(everyday or formal), max_ngrams=500_000))


def _words(sentences: Iterable[str]) -> Iterator[list[str]]:
    known: dict[str, list[str]] = {}  # no token crosses white space, and most words have been seen before
    for sentence in dict.fromkeys(sentences):
        words = []
        for typed in sentence.split():
            if typed not in known:
                known[typed] = [lm_word(token) for token in tokenize(typed)]
            words += known[typed]
        yield words


MSA_MODELS = Stage("msa-lm", _inputs, (_FORMAL, _EVERYDAY), _run)
