"""Writing that leaves either the whole new file or the old one."""

import errno
import os
import re
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from ..errors import DialmtError

_REMEDIES = {
    errno.ENOENT: "make its folder first",
    errno.ENOSPC: "free some space",
    errno.EISDIR: "name a file, not a folder",
}


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A stream whose bytes become `path` once the block ends without an error."""
    try:
        if (descriptor := _descriptor(path)) is not None:
            # It may lead to a file that the shell has opened, such as a log, which must keep what it holds.
            with os.fdopen(os.dup(descriptor), "wb") as stream:
                yield stream
        elif path.exists() and not path.is_file():
            # A device or a pipe must not be replaced.
            with path.open("wb") as stream:
                yield stream
        else:
            with _draft_of(Path(os.path.realpath(path))) as stream:
                yield stream
    except BrokenPipeError:
        raise
    except OSError as error:
        remedy = _REMEDIES.get(error.errno or 0, "choose another place, or check its permissions")
        raise DialmtError(f"cannot write {path} ({error.strerror}); {remedy}") from error


def _descriptor(path: Path) -> int | None:
    if number := re.fullmatch(r"/(?:dev|proc/self)/fd/([0-9]{1,9})", str(path)):
        return int(number[1])
    return {"/dev/stdout": 1, "/dev/stderr": 2}.get(str(path))


@contextmanager
def _draft_of(target: Path) -> Iterator[BinaryIO]:
    exists = target.exists()
    if exists and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "it is read-only")
    draft = target.with_name(f".dialmt-{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as stream:
            if exists:
                # Some file systems, such as a memory stick's, have no permissions to set.
                with suppress(OSError):
                    shutil.copymode(target, draft)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()
