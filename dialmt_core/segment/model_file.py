"""A trained segmenter on disk: gzipped JSON, which can hold no code."""

import gzip
import json
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..errors import DialmtError

_FORMAT, _VERSION = "dialmt-segmenter", 1
_MOST_BYTES = 200_000_000
_REMEDY = "name a file that `dialmt segment --train` wrote"


def pack_model(method: str, fields: Mapping[str, Any]) -> bytes:
    """The same model always gives the same bytes."""
    document = {"format": _FORMAT, "version": _VERSION, "method": method, **fields}
    text = json.dumps(document, ensure_ascii=False, allow_nan=False, sort_keys=True, separators=(",", ":"))
    return gzip.compress(text.encode(), mtime=0)


def read_model(path: Path) -> dict[str, Any]:
    try:
        with gzip.open(path) as stream:
            data = stream.read(_MOST_BYTES + 1)
        if len(data) > _MOST_BYTES:
            raise DialmtError(f"{path} unpacks to over {_MOST_BYTES // 10**6} MB; {_REMEDY}")
        document = json.loads(data)
    except (gzip.BadGzipFile, ValueError, RecursionError):
        document = None
    except (EOFError, zlib.error) as error:
        raise damaged(path) from error
    except OSError as error:
        raise DialmtError(f"cannot read the model {path} ({error.strerror}); {_REMEDY}") from error
    if not isinstance(document, dict) or document.get("format") != _FORMAT:
        raise DialmtError(f"{path} is not a segmenter; {_REMEDY}")
    if document.get("version") != _VERSION:
        raise DialmtError(f"{path} comes from another version of dialmt; update dialmt, or train the model again")
    return document


def damaged(path: Path) -> DialmtError:
    return DialmtError(f"{path} is damaged; copy it again, or train the model again")


def numbers(table: Mapping[str, Any]) -> dict[str, float]:
    """A table from a model file, checked now so that no bad value fails in the middle of a text."""
    return {key: float(value) for key, value in table.items()}
