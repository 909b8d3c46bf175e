"""The stage that trains the system selector, on sentences that no phrase or language model was trained on."""

from pathlib import Path

from ..dialects.identification_model import IDENTIFICATION
from ..engine import Engine
from ..selector.model import SELECTOR_FILE
from .arabic_text import arabic_words, lexicon_files
from .corpora import Corpora, Pair
from .english_language import ENGLISH_LANGUAGE
from .english_systems import ENGLISH_TABLE, ENGLISH_TUNING
from .english_tuning import tuning_sets
from .stage import Job, Stage, write_lines
from .weights import weight_files

_WORDS = 24_000  # of all the sets together; decoding them is nearly all the work
_LEAST_SENTENCES = 50


def selector_pairs(corpora: Corpora, words: int = _WORDS) -> list[Pair]:
    """Each held-out set gives its share of the words, by its number of rows."""
    sets = [[pair for pair in pairs if arabic_words(pair.source)] for pairs in tuning_sets(corpora)]
    share = words / max(sum(len(pair.source.split()) for pairs in sets for pair in pairs), 1)
    return [pair for pairs in sets for pair in pairs[: round(len(pairs) * share)]]


def _inputs(job: Job) -> list[Path]:
    held_out = [*job.corpora.tables("dev"), *job.corpora.everyday_tables(), *weight_files(job.corpora)]
    earlier = (IDENTIFICATION, *ENGLISH_LANGUAGE.outputs, *ENGLISH_TABLE.outputs, *ENGLISH_TUNING.outputs)
    return [*held_out, *lexicon_files(), *(job.models / name for name in earlier)]


def _run(job: Job) -> None:
    from .selector_fitting import Example, fit_selectors

    engine, pairs, examples = Engine(models=job.models), selector_pairs(job.corpora), list[Example]()
    if len(pairs) < _LEAST_SENTENCES:
        job.report(f"skipped: dev/ has under {_LEAST_SENTENCES} rows with English")
        return
    for pair in pairs:
        job.report(f"decoding, {len(examples):,} of {len(pairs):,} sentences")
        examples.append(Example(engine.ballot(pair.source), pair.english))
    job.report("fitting")
    write_lines(job.models / SELECTOR_FILE, [fit_selectors(examples).dump()])


SELECTOR = Stage("selector", _inputs, (SELECTOR_FILE,), _run)
