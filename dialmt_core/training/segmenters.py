"""The stages that train the deseg and learned segmenters."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from ..dialects.groups import group_names
from ..segment.corpus import Corpus, TooLittleTextError
from ..segment.deseg.rules import grammar_files
from ..segment.deseg.train import train_deseg
from ..segment.learned.train import train_learned
from ..segment.methods import model_name
from ..segment.model_file import pack_model
from .corpora import Corpora, read_lines, read_pairs
from .stage import SEED, Job, Stage, replacing
from .weights import CorpusWeights, weight_files

_WORDS_A_FILE = 3_000_000

Trainer = Callable[[Corpus, Callable[[str], None]], Mapping[str, Any]]


def segmenter_corpus(corpora: Corpora) -> Corpus:
    """The Arabic of text/ and train/, with the share of each file that the language models take."""
    corpus, weights, varieties = Corpus(), CorpusWeights(corpora), group_names()
    for variety in varieties:
        for file in corpora.texts(variety):
            enough = corpus.size + _WORDS_A_FILE
            for line in weights.sample(file, read_lines(file)):
                corpus.add(variety, line)
                if corpus.size >= enough:
                    break
    for file in corpora.tables("train"):
        for pair in weights.sample(file, read_pairs(file)):
            if pair.dialect in varieties:
                corpus.add(pair.dialect, pair.source, pair.english)
    return corpus


def _inputs(job: Job) -> list[Path]:
    texts = [file for variety in group_names() for file in job.corpora.texts(variety)]
    return [*texts, *job.corpora.tables("train"), *weight_files(job.corpora)]


def _deseg_inputs(job: Job) -> list[Path]:
    return [*_inputs(job), *(file for files in grammar_files().values() for file in files)]


def _run(method: str, train: Trainer, job: Job) -> None:
    job.report("reading the text")
    try:
        model = train(segmenter_corpus(job.corpora), job.report)
    except TooLittleTextError as error:
        # Translation needs neither segmenter, so a small corpus must not stop the other stages.
        job.report(f"skipped: {error}")
        return
    with replacing(job.models / model_name(method)) as draft:
        draft.write_bytes(pack_model(method, model))


DESEG = Stage("deseg", _deseg_inputs, (model_name("deseg"),), partial(_run, "deseg", train_deseg))
LEARNED = Stage(
    "learned", _inputs, (model_name("learned"),), partial(_run, "learned", partial(train_learned, seed=SEED))
)
SEGMENTERS = (DESEG, LEARNED)
