"""What a training stage is, and what it is given."""

import gzip
import io
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from ..lm.arrays import Arrays, save_arrays
from .corpora import Corpora

SEED = 1


@dataclass(frozen=True, slots=True)
class Job:
    corpora: Corpora
    models: Path
    report: Callable[[str], None]  # says what the stage is doing now


@dataclass(frozen=True, slots=True)
class Stage:
    name: str
    inputs: Callable[[Job], Sequence[Path]]  # the files whose contents decide the outputs; missing ones are allowed
    outputs: tuple[str, ...]  # file names in the models folder
    run: Callable[[Job], None]  # writes each output through `replacing` or `write_lines`
    version: int = 1  # raise it when the same inputs would give other outputs


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A draft to write, which takes the place of `path` only if the block finishes."""
    draft = path.with_name(f".{os.getpid()}-{path.name}")
    try:
        yield draft
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def write_lines(path: Path, lines: Iterable[str]) -> None:
    """Writes UTF-8, gzipped if the name says so. The same lines always give the same bytes."""
    with replacing(path) as draft, draft.open("wb") as file:
        packed = gzip.GzipFile("", "wb", 6, file, mtime=0) if path.suffix == ".gz" else file
        with io.TextIOWrapper(packed, encoding="utf-8", newline="\n") as text:
            text.writelines(lines)


def write_arrays(path: Path, arrays: Arrays) -> None:
    with replacing(path) as draft:
        save_arrays(draft, arrays)
