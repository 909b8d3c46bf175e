"""Models as named arrays: shipped compressed, then laid out once in the cache and memory-mapped."""

import mmap
import zipfile
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..cache import cached_file, fingerprint
from ..errors import DialmtError

Array = NDArray[Any]
Arrays = Mapping[str, Array]

_ALIGNMENT = 64


def save_arrays(path: Path, arrays: Arrays) -> None:
    """Writes a .npz file. The same arrays always give the same bytes."""
    with zipfile.ZipFile(path, "w") as archive:
        for name, array in arrays.items():
            member = zipfile.ZipInfo(f"{name}.npy")
            member.compress_type = zipfile.ZIP_BZIP2
            with archive.open(member, "w", force_zip64=True) as file:
                np.save(file, array, allow_pickle=False)


def map_arrays(path: Path, expand: Callable[[Arrays], Arrays], version: int) -> Arrays:
    """What `expand` makes of a .npz file, read-only. Raise `version` when `expand` changes."""
    if not path.is_file():
        raise DialmtError(f"the model {path} is missing; reinstall dialmt or run `dialmt train`")

    def build(draft: Path) -> None:
        try:
            with path.open("rb") as file, np.load(file) as packed:
                arrays = expand(dict(packed))
        except (zipfile.BadZipFile, OSError, EOFError, ValueError, KeyError) as error:
            raise DialmtError(f"the model {path} is damaged; reinstall dialmt or run `dialmt train`") from error
        _lay_out(draft, arrays)

    laid_out = cached_file(f"{path.stem}.arrays", fingerprint([path], str(version)), build)
    try:
        return _map(laid_out)
    except (ValueError, EOFError):  # cut short, as by a power failure
        laid_out.unlink()
        return _map(cached_file(f"{path.stem}.arrays", fingerprint([path], str(version)), build))


def _lay_out(path: Path, arrays: Arrays) -> None:
    with path.open("wb") as file:
        np.save(file, np.array(list(arrays)))
        for array in arrays.values():
            file.write(bytes(-file.tell() % _ALIGNMENT))
            np.save(file, np.ascontiguousarray(array))


def _map(path: Path) -> Arrays:
    arrays = {}
    with path.open("rb") as file:
        memory = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        for name in np.load(file).tolist():
            file.seek(-file.tell() % _ALIGNMENT, 1)
            np.lib.format.read_magic(file)
            shape, _, dtype = np.lib.format.read_array_header_1_0(file)
            arrays[name] = np.frombuffer(memory, dtype, int(np.prod(shape)), file.tell()).reshape(shape)
            file.seek(arrays[name].nbytes, 1)
    return arrays


def pack_words(words: Iterable[str]) -> Array:
    return np.frombuffer("".join(f"{word}\n" for word in words).encode(), np.uint8)


def unpack_words(packed: Array) -> list[str]:
    return packed.tobytes().decode().split("\n")[:-1]


def narrow(values: Array) -> Array:
    """Counts or indexes in the smallest type that holds them."""
    return values.astype(np.min_scalar_type(int(values.max(initial=0))))


def offsets(lengths: Array) -> Array:
    """Where each of a row of runs starts, and where the last one ends."""
    return np.concatenate([[0], np.cumsum(lengths, dtype=np.int64)])


def ranges(starts: Array, lengths: Array) -> Array:
    """The indexes of all the runs, one run after another."""
    ends = np.cumsum(lengths, dtype=np.int64)
    return np.arange(ends[-1] if len(ends) else 0) + np.repeat(starts - ends + lengths, lengths)


def pack_children(parents: Array, labels: Array, parent_count: int) -> tuple[Array, Array]:
    """A sorted level of a trie as each parent's number of children, and the steps between their labels."""
    steps = np.where(np.diff(parents, prepend=-1) > 0, labels, np.diff(labels, prepend=0))
    return narrow(np.bincount(parents, minlength=parent_count)), narrow(steps)


def unpack_children(counts: Array, steps: Array) -> tuple[Array, Array]:
    """The parents and labels that `pack_children` was given."""
    parents = np.repeat(np.arange(len(counts), dtype=np.int32), counts.astype(np.int64))
    sums = offsets(steps)
    return parents, (sums[1:] - sums[offsets(counts)[parents]]).astype(np.int32)
