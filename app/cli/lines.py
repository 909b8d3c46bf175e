"""What the commands that work line by line share: FILE, --encoding, -o and progress."""

import argparse
import json
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from io import BufferedIOBase
from pathlib import Path
from typing import cast

from dialmt_core.errors import DialmtError
from dialmt_core.formats.atomic import replacing
from dialmt_core.formats.plain import reading, stream_lines
from dialmt_core.paths import cache_folder

from .progress import Progress, say

STANDARD = "-"
LONGEST_LINE = 100_000

Write = Callable[[Iterable[str]], None]


@dataclass(frozen=True, slots=True)
class LineJob:
    lines: Iterator[tuple[int, str]]  # numbered from 1
    write: Write
    progress: Progress


def add_file_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", default=STANDARD, metavar="FILE", help="plain text (default: standard input)"
    )
    parser.add_argument("-o", "--output", default=STANDARD, metavar="OUT", help="write here, not to standard output")
    parser.add_argument("--encoding", metavar="NAME", help="FILE's encoding, such as cp1256 (default: detected)")


def convert_lines(options: argparse.Namespace, label: str, convert: Callable[[int, str], Iterable[str]]) -> None:
    """Writes the lines that `convert` gives for each line's number and text."""
    with line_job(options, label) as job:
        for number, line in job.lines:
            job.write(convert(number, line))
            job.progress.advance()


@contextmanager
def line_job(options: argparse.Namespace, label: str) -> Iterator[LineJob]:
    """Opens what `add_file_arguments` names. OUT is replaced only if the block finishes."""
    refuse_overwriting(options.file, options.output)
    with ExitStack() as stack:
        name = "standard input" if options.file == STANDARD else options.file
        stream = _standard_input() if options.file == STANDARD else stack.enter_context(_open(name))
        total = _check_ahead(stream, name, options.encoding)
        write = stack.enter_context(writing(options.output))
        # Lines that scroll past are progress enough.
        quiet = stream.isatty() or (options.output == STANDARD and sys.stdout.isatty())
        if sys.stderr and sys.stderr.isatty() and not cache_folder().exists():
            say("the first run builds its caches, which can take half a minute")
        progress = stack.enter_context(Progress(label, total, shown=not quiet))
        yield LineJob(_numbered(stream, name, options.encoding), write, progress)


@contextmanager
def writing(name: str) -> Iterator[Write]:
    if name == STANDARD:
        yield _print
    else:
        with replacing(Path(name)) as stream:
            yield lambda lines: stream.writelines(f"{line}\n".encode("utf-8", "replace") for line in lines)


def refuse_overwriting(used: str, output: str) -> None:
    if STANDARD in (used, output):
        return
    path = Path(os.path.realpath(output))
    if path == Path(os.path.realpath(used)) and (path.is_file() or not path.exists()):
        raise DialmtError(f"{output} is named twice and would be overwritten; choose another name for the output")


def json_line(value: object) -> str:
    text = json.dumps(value, ensure_ascii=False)
    # Some readers end a line at these too.
    return re.sub("[\x85\u2028\u2029]", lambda separator: f"\\u{ord(separator[0]):04x}", text)


def _print(lines: Iterable[str]) -> None:
    try:
        sys.stdout.writelines(f"{line}\n" for line in lines)
        # The reader may be waiting for this line before it sends the next.
        sys.stdout.flush()
    except OSError as error:
        error.filename = "standard output"
        raise


def _standard_input() -> BufferedIOBase:
    if sys.stdin is None:
        raise DialmtError("standard input is closed; name a file")
    if sys.stdin.isatty():
        say(f"type a line and press Enter; {'Ctrl+Z, Enter' if os.name == 'nt' else 'Ctrl+D'} ends")
    return cast(BufferedIOBase, sys.stdin.buffer)


def _open(name: str) -> BufferedIOBase:
    with reading(name):
        if Path(name).is_dir():
            raise DialmtError(f"{name} is a folder; choose a text file in it")
        return Path(name).open("rb")


def _check_ahead(stream: BufferedIOBase, name: str, encoding: str | None) -> int | None:
    """Counts the lines of a stream that can be read twice, so that a bad one is refused before any work is done."""
    if stream.isatty() or not stream.seekable():
        return None
    start = stream.tell()
    total = sum(1 for _ in _numbered(stream, name, encoding))
    stream.seek(start)
    return total


def _numbered(stream: BufferedIOBase, name: str, encoding: str | None) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(stream_lines(stream, name, encoding, longest=LONGEST_LINE), 1):
        if len(line) > LONGEST_LINE:
            raise DialmtError(f"{name}, line {number}: over {LONGEST_LINE:,} characters; break it into shorter lines")
        yield number, line
