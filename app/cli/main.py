"""`dialmt`: finds the command, runs it, and turns every way of failing into one line and a status."""

import argparse
import io
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from difflib import get_close_matches
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from dialmt_core import __version__
from dialmt_core.errors import DialmtError

from ..collector import relax_collector
from .progress import say
from .workbench import open_workbench

# Each is a module whose `add_parser(subparsers)` ends in `set_defaults(run=...)`. Heavy imports belong inside `run`.
COMMANDS = (
    "translate",
    "analyze",
    "segment",
    "homogenize",
    "induce",
    "identify",
    "train",
)

FAULT, MISTAKE = 1, 2
# What a shell reports for a program that these signals end.
INTERRUPTED, BROKEN_PIPE, TERMINATED = 130, 141, 143


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise DialmtError(f"{message}; see `{self.prog} --help`")


def main(argv: Sequence[str] | None = None) -> int:
    _write_utf8()
    relax_collector()
    try:
        status = _dispatch(list(sys.argv[1:] if argv is None else argv))
        if sys.stdout:
            sys.stdout.flush()
    except DialmtError as error:
        say(str(error))
        return MISTAKE
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        _drop_unwritten_output()
        return BROKEN_PIPE
    except OSError as error:
        _drop_unwritten_output()
        say(f"{error.filename or 'input or output'}: {error.strerror or error}; check the free space and permissions")
        return MISTAKE
    except MemoryError:
        say("out of memory; close other programs, or use fewer --jobs")
        return FAULT
    except Exception as error:
        if os.environ.get("DIALMT_DEBUG"):
            raise
        say(f"internal error ({type(error).__name__}: {error}); run with DIALMT_DEBUG=1 and report what it prints")
        return FAULT
    return status or 0


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="dialmt",
        usage="dialmt [FILE]\n       dialmt COMMAND [FILE] [options]",
        description="Translates dialectal Arabic into MSA and English, and shows why. "
        "With no command it opens the workbench, on FILE if one is given.",
        epilog="`dialmt COMMAND --help` lists a command's options.",
    )
    parser.add_argument("--version", action="version", version=f"dialmt {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", prog="dialmt", required=True)
    for command in COMMANDS:
        import_module(f".{command}", __package__).add_parser(subparsers)
    return parser


def _dispatch(arguments: list[str]) -> int | None:
    if not arguments:
        return open_workbench(None)
    first = arguments[0]
    if first in COMMANDS or first.startswith("-"):
        return _run_command(arguments)
    if not os.path.exists(first):  # noqa: PTH110 (it never raises)
        close = get_close_matches(first.lower(), COMMANDS, n=1)
        remedy = f"did you mean `dialmt {close[0]}`?" if close else "check the name, or see `dialmt --help`"
        raise DialmtError(f"{first} is not a command, and no such file exists; {remedy}")
    if len(arguments) > 1:
        raise DialmtError(f"the workbench takes one file and no options; for those, use `dialmt translate {first} ...`")
    return open_workbench(Path(first))


def _run_command(arguments: list[str]) -> int | None:
    options, unknown = build_parser().parse_known_args(arguments)
    if unknown:
        raise DialmtError(f"unexpected {' '.join(unknown)}; see `dialmt {arguments[0]} --help`")
    if sys.stdout is None:
        raise DialmtError("standard output is closed; send it to a file or to a pipe")
    # As an exception, the signal lets half-written files be removed and workers be stopped.
    previous = signal.signal(signal.SIGTERM, lambda *_: sys.exit(TERMINATED))
    try:
        return options.run(options)
    finally:
        signal.signal(signal.SIGTERM, previous)


def _write_utf8() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")


def _drop_unwritten_output() -> None:
    """Python flushes once more as it exits, and would complain of the same failure."""
    try:
        if sys.stdout:
            sys.stdout.flush()
    except OSError:
        with suppress(OSError), Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), sys.stdout.fileno())
