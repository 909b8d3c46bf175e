"""Files that are built once from shipped data and kept in the user's cache."""

import hashlib
import os
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from .errors import DialmtError
from .paths import cache_folder

_UNUSED_SECONDS = 24 * 3600


def fingerprint(files: Iterable[Path], *extra: str) -> str:
    """Changes whenever one of the files does, without reading them."""
    stamps = [f"{file}:{(stat := file.stat()).st_size}:{stat.st_mtime_ns}" for file in files]
    return hashlib.sha256("\n".join([*stamps, *extra]).encode("utf-8", "backslashreplace")).hexdigest()[:16]


def cached_file(name: str, version: str, build: Callable[[Path], None]) -> Path:
    """The cache's copy of `name` at `version`. If it is missing, `build` writes it to the path that it is given."""
    folder = cache_folder()
    path = folder / f"{version}-{name}"
    draft = folder / f"{version}.{os.getpid()}.{time.monotonic_ns()}-{name}"
    try:
        if path.exists():
            with suppress(OSError):
                path.touch()
            return path
        folder.mkdir(parents=True, exist_ok=True)
        build(draft)
        draft.replace(path)
    except OSError as error:
        raise DialmtError(
            f"cannot write the cache in {folder} ({error.strerror}); set DIALMT_CACHE to a writable folder with room"
        ) from error
    finally:
        with suppress(OSError):
            draft.unlink()
    # Another installation may be using its own version, so only long-unused ones go.
    for other in folder.glob(f"*-{name}"):
        with suppress(OSError):
            if time.time() - other.stat().st_mtime > _UNUSED_SECONDS:
                other.unlink()
    return path
