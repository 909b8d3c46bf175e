"""Plain text in any encoding. Only CR, LF and CRLF end a line."""

import codecs
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from io import BufferedIOBase
from itertools import chain
from pathlib import Path

from ..errors import DialmtError
from .atomic import replacing
from .charsets import AmbiguousEncodingError, detect_encoding, resolve_encoding
from .signatures import refuse_other_formats

__all__ = ["AmbiguousEncodingError", "TextFile", "read_text", "reading", "stream_lines", "write_text"]

MAX_FILE_BYTES = 50_000_000
_CHUNK_BYTES = 65536

_NEWLINE = re.compile("\r\n?|\n")
_ASCII_LINES = re.compile(rb"[\t\r\n -~]*[\r\n]")
# A lone surrogate, which no sound text holds, stands for bytes that do not decode until their line is known.
_DAMAGE = re.compile("[\ud800-\udfff]")
_MARK_DAMAGE = "dialmt-mark-damage"
codecs.register_error(_MARK_DAMAGE, lambda error: ("\udfff", error.end))


@dataclass(frozen=True, slots=True)
class TextFile:
    lines: tuple[str, ...]  # without their endings
    encoding: str
    newline: str  # the file's commonest line ending


def read_text(path: Path, encoding: str | None = None) -> TextFile:
    """A file of at most MAX_FILE_BYTES. Its encoding is detected unless it is given."""
    name = str(path)
    with reading(name):
        if path.is_dir():
            raise DialmtError(f"{name} is a folder; choose a text file in it")
        if path.exists() and not path.is_file():
            raise DialmtError(f"{name} is a device or a pipe; choose a text file")
        with path.open("rb") as stream:
            data = stream.read(_CHUNK_BYTES)
            refuse_other_formats(data, name)
            if path.stat().st_size > MAX_FILE_BYTES:
                raise DialmtError(
                    f"{name} is over {MAX_FILE_BYTES // 10**6} MB; split it, or pipe it into `dialmt translate`"
                )
            data += stream.read()
    encoding = resolve_encoding(encoding, data) if encoding else detect_encoding(data, name)
    text = data.decode(encoding, _MARK_DAMAGE).lstrip("\ufeff")
    if damage := _DAMAGE.search(text):
        raise _damaged(name, len(_NEWLINE.findall(text, 0, damage.start())) + 1, encoding)
    lines = _NEWLINE.split(text)
    pairs = text.count("\r\n")
    endings = {"\n": text.count("\n") - pairs, "\r\n": pairs, "\r": text.count("\r") - pairs}
    return TextFile(tuple(lines if lines[-1] else lines[:-1]), encoding, max(endings, key=endings.__getitem__))


def stream_lines(stream: BufferedIOBase, name: str, encoding: str | None = None, *, longest: int) -> Iterator[str]:
    """Each line as soon as it has arrived. A line of over `longest` characters is the last, and may be cut short."""
    number, rest, after_cr = 0, "", False
    with reading(name):
        for text, codec in _decode(iter(partial(stream.read1, _CHUNK_BYTES), b""), name, encoding):
            if not text:
                continue
            *lines, rest = _NEWLINE.split(rest + (text.removeprefix("\n") if after_cr else text))
            after_cr = text.endswith("\r")
            if len(rest) > longest + 1 or _DAMAGE.search(rest):
                lines.append(rest)
            for line in lines:
                number += 1
                if _DAMAGE.search(line):
                    raise _damaged(name, number, codec)
                yield (line := line.lstrip("\ufeff") if number == 1 else line)
                if len(line) > longest:
                    return
    if rest := rest if number else rest.lstrip("\ufeff"):
        yield rest


def write_text(path: Path, lines: Iterable[str], newline: str = "\n") -> None:
    """Writes UTF-8. A file that is replaced keeps its permissions, and stays as it was if anything fails."""
    with replacing(path) as stream:
        for line in lines:
            stream.write((line + newline).encode("utf-8", "replace"))


@contextmanager
def reading(name: str) -> Iterator[None]:
    """Turns the system's errors into ones that name the remedy."""
    try:
        yield
    except FileNotFoundError as error:
        raise DialmtError(f"{name} does not exist; check the name and the folder") from error
    except OSError as error:
        raise DialmtError(f"cannot read {name} ({error.strerror}); check the path and its permissions") from error


def _decode(chunks: Iterator[bytes], name: str, encoding: str | None) -> Iterator[tuple[str, str]]:
    """Pieces of text, each with its encoding. It holds back no whole line unless the encoding is still in doubt."""
    head, started, codec = b"", False, None
    while codec is None:
        head += (chunk := next(chunks, b""))
        if not started and not _is_unfinished(head, chunk):
            refuse_other_formats(head, name)
            started = True
        # ASCII says nothing of the encoding of what follows, unless it is half of a wider character.
        if not encoding and not re.search(rb"[\0\6]", head) and (plain := _ASCII_LINES.match(head)):
            yield plain[0].decode("ascii"), "ascii"
            head = head[plain.end() :]
        if _is_unfinished(head, chunk):
            continue
        try:
            codec = resolve_encoding(encoding, head) if encoding else detect_encoding(head, name, complete=not chunk)
        except AmbiguousEncodingError:
            if not chunk or len(head) >= _CHUNK_BYTES:
                raise
    decoder = codecs.getincrementaldecoder(codec)(_MARK_DAMAGE)
    for chunk in chain([head], chunks):
        yield decoder.decode(chunk), codec
    yield decoder.decode(b"", True), codec


def _is_unfinished(head: bytes, last_chunk: bytes) -> bool:
    return bool(last_chunk) and len(head) < _CHUNK_BYTES and not re.search(rb"[\r\n]", head)


def _damaged(name: str, line: int, encoding: str) -> DialmtError:
    shown = encoding.removesuffix("-sig").upper()
    return DialmtError(
        f"{name}, line {line}: bytes that are not valid {shown}; retype that line, or name the right --encoding"
    )
