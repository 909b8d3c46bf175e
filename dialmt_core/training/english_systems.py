"""The stages that train the English systems, and the same training for any segmenter."""

import shutil
from collections.abc import Callable
from pathlib import Path

from ..dialects.groups import MSA, group_names
from ..engine import Engine
from ..english.splits import SPLITS, pack_splits
from ..english.systems import CASING, JOINT, LANGUAGE, TABLE, EnglishSystems
from ..english.transliteration import LETTER_MODEL, LETTER_TABLE
from ..english.weights import WEIGHTS, dump_models
from ..english.words import Segmenter
from ..errors import DialmtError
from ..morphology import priors
from ..mt.joint_training import train_joint
from ..paths import LEXICONS, MODELS
from ..segment.adam import AdamSegmenter
from ..translation import DIRECT
from .corpora import Corpora, Pair
from .english_bitext import KeepingWhole, Synthesizer, align_pairs, common_splits, segmented_pairs
from .english_table import english_bitext, english_table
from .english_tuning import tune_systems, tuning_sets, untuned_models
from .msa_models import MSA_MODELS
from .stage import SEED, Job, Stage, write_arrays, write_lines
from .weights import weight_files

_SHARED = (LANGUAGE, CASING, LETTER_TABLE, LETTER_MODEL)  # these do not depend on the segmenter


def train_with_segmenter(
    corpora: Corpora,
    segmenter: Segmenter,
    folder: Path,
    *,
    share: float = 1.0,
    tuning_rows: int = 150,
    models: Path = MODELS,
    report: Callable[[str], None] = lambda _: None,
) -> EnglishSystems:
    """Trains da+msa alone into `folder`, for comparing segmenters.

    It learns from `share` of the pairs and is tuned on `tuning_rows` of each set, the same ones for every segmenter.
    The models of English itself come from `models`.
    """
    folder.mkdir(parents=True, exist_ok=True)
    for name in _SHARED:
        shutil.copy2(models / name, folder / name)
    _write_table(Job(corpora, folder, report), segmenter, None, share)
    start = EnglishSystems(folder, segmenter, {DIRECT: untuned_models()[DIRECT]})
    write_lines(folder / WEIGHTS, [dump_models(tune_systems(start, tuning_sets(corpora, tuning_rows), None, report))])
    return EnglishSystems.load(folder, segmenter)


def _write_table(job: Job, segmenter: Segmenter, synthesize: Synthesizer | None, share: float = 1.0) -> None:
    pairs = []
    for pair in segmented_pairs(job.corpora, segmenter, synthesize, share):
        pairs.append(pair)
        if len(pairs) % 1000 == 1:
            job.report(f"segmenting, {len(pairs) - 1:,} pairs")
    if not pairs:
        raise DialmtError(f"no row in {job.corpora.root / 'train'} has both a source and English; add a table that has")
    links = align_pairs(pairs, job.report)
    job.report("extracting phrases")
    bitext = english_bitext(pairs)
    table, joint = english_table(pairs, bitext, links), train_joint(bitext, links, SEED, job.report)
    write_arrays(job.models / SPLITS, pack_splits(common_splits(job.corpora, segmenter)))
    write_arrays(job.models / TABLE, table)
    write_arrays(job.models / JOINT, joint)


def _group_of() -> Callable[[Pair], str | None]:
    groups = group_names().keys() - {MSA}
    return lambda pair: pair.dialect if pair.dialect in groups else None


def _run_table(job: Job) -> None:
    engine, group = Engine(models=job.models), _group_of()
    segmenter = KeepingWhole(AdamSegmenter.load(job.models))
    _write_table(job, segmenter, lambda pair: engine.to_msa(pair.source, dialect=group(pair)).msa)


def _run_tuning(job: Job) -> None:
    engine = Engine(models=job.models)
    systems = EnglishSystems(job.models, AdamSegmenter.load(job.models), untuned_models())
    models = tune_systems(systems, tuning_sets(job.corpora), lambda pair: engine.to_msa(pair.source).arcs, job.report)
    write_lines(job.models / WEIGHTS, [dump_models(models)])


def _common_inputs(job: Job) -> list[Path]:
    lexicons = sorted(file for file in LEXICONS.rglob("*") if file.is_file())
    arabic = [job.models / name for name in (priors.FILE, *MSA_MODELS.outputs)]
    return [*lexicons, *arabic, *weight_files(job.corpora), *job.corpora.everyday_tables()]


def _table_inputs(job: Job) -> list[Path]:
    return [*_common_inputs(job), *job.corpora.tables("train"), *job.corpora.tables("wordlists")]


def _tuning_inputs(job: Job) -> list[Path]:
    return [
        *_common_inputs(job),
        *job.corpora.tables("dev"),
        *(job.models / name for name in (SPLITS, TABLE, JOINT, *_SHARED)),
    ]


ENGLISH_TABLE = Stage("phrases", _table_inputs, (SPLITS, TABLE, JOINT), _run_table)
ENGLISH_TUNING = Stage("tuning", _tuning_inputs, (WEIGHTS,), _run_tuning)
