"""The training stages in order, and running those that are out of date."""

import hashlib
import json
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial
from pathlib import Path

from ..errors import DialmtError
from .arabic_lattice import LATTICE
from .arabic_pivots import PIVOTS
from .arabic_priors import MORPHOLOGY
from .corpora import Corpora
from .english_language import ENGLISH_LANGUAGE
from .english_letters import ENGLISH_LETTERS
from .english_systems import ENGLISH_TABLE, ENGLISH_TUNING
from .identification import IDENTIFYING
from .msa_models import MSA_MODELS
from .segmenters import SEGMENTERS
from .selector import SELECTOR
from .stage import Job, Stage, write_lines

# A stage may read what those above it wrote.
STAGES = (
    MSA_MODELS,
    MORPHOLOGY,
    LATTICE,
    PIVOTS,
    IDENTIFYING,
    *SEGMENTERS,
    ENGLISH_LANGUAGE,
    ENGLISH_LETTERS,
    ENGLISH_TABLE,
    ENGLISH_TUNING,
    SELECTOR,
)

_RECORD = "stages.json"


def train(
    corpora: Corpora,
    models: Path,
    report: Callable[[str, str], None] = lambda _stage, _activity: None,
    *,
    only: Collection[str] = (),
    force: bool = False,
    stages: Sequence[Stage] = STAGES,
) -> Iterator[tuple[str, bool]]:
    """Yields each stage's name as it ends, and whether it had to run. Stopping loses only the stage at work."""
    names = [stage.name for stage in stages]
    if unknown := set(only) - set(names):
        raise DialmtError(f"there is no stage {min(unknown)}; choose from {', '.join(names)}")
    _check(corpora)
    try:
        models.mkdir(parents=True, exist_ok=True)
        write_lines(models / _RECORD, _record_lines(_read_record(models)))
    except OSError as error:
        raise DialmtError(f"cannot write to {models} ({error.strerror}); name another folder with --models") from error
    for stage in stages:
        if only and stage.name not in only:
            continue
        job = Job(corpora, models, partial(report, stage.name))
        job.report("checking")
        inputs, outputs = _digest(stage.inputs(job), stage.version), [models / name for name in stage.outputs]
        stale = force or _read_record(models).get(stage.name) != [inputs, _digest(outputs)]
        if stale:
            stage.run(job)
            write_lines(
                models / _RECORD, _record_lines({**_read_record(models), stage.name: [inputs, _digest(outputs)]})
            )
        yield stage.name, stale


def _check(corpora: Corpora) -> None:
    """A mistake in a table is better found now than after an hour."""
    if not corpora.tables("train"):
        raise DialmtError(f"{corpora.root} has no train/*.tsv; name the folder that holds train/, text/ and dev/")
    for file in (*corpora.training_tables(), *corpora.tables("wordlists"), *corpora.tables("dev")):
        for _ in corpora.training_pairs(file):
            pass


def _digest(files: Sequence[Path], version: int = 0) -> str:
    """Of names and contents, so that it is the same on every machine."""
    digest = hashlib.sha256(str(version).encode())
    for file in files:
        digest.update(file.name.encode("utf-8", "backslashreplace"))
        if file.is_file():
            with file.open("rb") as contents:
                digest.update(hashlib.file_digest(contents, "sha256").digest())
    return digest.hexdigest()[:16]


def _read_record(models: Path) -> dict[str, list[str]]:
    try:
        return dict(json.loads((models / _RECORD).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _record_lines(record: dict[str, list[str]]) -> list[str]:
    return [json.dumps(record, indent=2), "\n"]
