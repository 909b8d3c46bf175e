"""From a path to bytes and from bytes to text, and back."""

import codecs
import re
from dataclasses import dataclass
from pathlib import Path

from ..errors import DialmtError
from .charsets import detect_encoding, resolve_encoding
from .plain import MAX_FILE_BYTES, reading
from .signatures import refuse_other_formats

NEWLINE = re.compile("\r\n?|\n")
_BREAK = re.compile("\r\n?|[\v\f]")
_UNPRINTABLE = re.compile("[\0-\x08\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True, slots=True)
class Decoded:
    text: str  # without a byte-order mark
    encoding: str

    @property
    def newline(self) -> str:
        first = NEWLINE.search(self.text)
        return first[0] if first else "\n"

    def encode(self, text: str) -> bytes:
        """Unicode stays as it was. A code page becomes UTF-8, marked so that Excel and players know it."""
        return text.encode(self.encoding if codecs.lookup(self.encoding).name.startswith("utf") else "utf-8-sig")

    def line_at(self, offset: int) -> int:
        return len(NEWLINE.findall(self.text, 0, offset)) + 1


def read_bytes(path: Path, limit: int = MAX_FILE_BYTES) -> bytes:
    with reading(str(path)):
        if path.exists() and not path.is_file():
            raise DialmtError(f"{path} is {'a folder' if path.is_dir() else 'a device or a pipe'}; choose a file")
        if path.stat().st_size > limit:
            raise DialmtError(f"{path} is over {limit // 10**6} MB; split it")
        return path.read_bytes()


def decode(data: bytes, name: str, encoding: str | None = None) -> Decoded:
    refuse_other_formats(data, name)
    encoding = resolve_encoding(encoding, data) if encoding else detect_encoding(data, name)
    try:
        return Decoded(data.decode(encoding).lstrip("\ufeff"), encoding)
    except UnicodeDecodeError as error:
        line = len(NEWLINE.findall(data[: error.start].decode(encoding, "replace"))) + 1
        shown = encoding.removesuffix("-sig").upper()
        raise DialmtError(f"{name}, line {line} is not valid {shown}; retype it, or name the right encoding") from error


def printable(text: str) -> str:
    """Without the characters that XML forbids, and with every line break as LF."""
    return _UNPRINTABLE.sub("", _BREAK.sub("\n", text))
