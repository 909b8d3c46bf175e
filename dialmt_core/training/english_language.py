"""The stage that learns English itself: a formal and an everyday language model, and true casing."""

from pathlib import Path

from ..english.casing import learn_casing
from ..english.systems import CASING, LANGUAGE
from ..english.words import english_tokens, english_words
from ..lm.estimate import estimate_ngrams
from ..lm.mixture import pack_mixture
from ..text.tokens import has_arabic
from .corpora import read_lines
from .stage import Job, Stage, write_arrays
from .weights import CorpusWeights, weight_files

_ORDER = 4
_FORMAL_NGRAMS, _EVERYDAY_NGRAMS = 3_300_000, 2_200_000


def _inputs(job: Job) -> list[Path]:
    return [*job.corpora.texts("english"), *job.corpora.training_tables(), *weight_files(job.corpora)]


def _run(job: Job) -> None:
    weights = CorpusWeights(job.corpora)
    formal: dict[str, None] = {}
    everyday: dict[str, None] = {}
    translated: dict[str, None] = {}
    for file in job.corpora.texts("english"):
        (formal if weights.is_formal(file) else everyday).update(dict.fromkeys(weights.sample(file, read_lines(file))))
    for file in job.corpora.training_tables():
        sentences = dict.fromkeys(pair.english for pair in job.corpora.training_pairs(file) if pair.english)
        (formal if weights.is_formal(file) else everyday).update(dict.fromkeys(weights.sample(file, sentences)))
        translated |= sentences
    models = []
    for name, text, size in (
        ("formal", formal or everyday, _FORMAL_NGRAMS),
        ("everyday", everyday or formal, _EVERYDAY_NGRAMS),
    ):
        job.report(f"{name} English")
        words = (english_words(sentence) for sentence in text if not has_arabic(sentence))
        models.append(estimate_ngrams(words, order=_ORDER, max_ngrams=size))
    job.report("packing")
    write_arrays(job.models / LANGUAGE, pack_mixture(*models))
    job.report("casing")
    write_arrays(job.models / CASING, learn_casing(map(english_tokens, formal | everyday | translated)))


ENGLISH_LANGUAGE = Stage("english-lm", _inputs, (LANGUAGE, CASING), _run)
