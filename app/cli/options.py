"""Options that several commands take, and the checks on their values."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias

Subparsers: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def add_dialect_argument(parser: argparse._ActionsContainer) -> None:
    parser.add_argument(
        "--dialect",
        type=_dialect,
        metavar="GROUP",
        help="egy, lev, glf, irq, mgr, msa or a group of your own (default: auto, which identifies it)",
    )


def add_data_arguments(parser: argparse.ArgumentParser) -> argparse._ArgumentGroup:
    group = parser.add_argument_group("your own data")
    group.add_argument("--models", type=_folder, metavar="DIR", help="a folder that `dialmt train` wrote")
    group.add_argument(
        "--database", type=_file, metavar="FILE", help="an ALMOR database to use in place of the Buckwalter tables"
    )
    return group


def count_up_to(most: int) -> Callable[[str], int]:
    def count(text: str) -> int:
        if not (text.isdecimal() and len(text) < 20 and 1 <= int(text) <= most):
            raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 1 to {most:,}")
        return int(text)

    return count


def _dialect(text: str) -> str | None:
    from dialmt_core.dialects.groups import group_names

    if text.lower() == "auto":
        return None
    groups = group_names()
    for code, name in groups.items():
        if text.lower() in (code.lower(), name.lower()):
            return code
    raise argparse.ArgumentTypeError(f"unknown group {text!r} (choose from {', '.join(groups)})")


def _folder(text: str) -> Path:
    if not Path(text).is_dir():
        raise argparse.ArgumentTypeError(f"{text} is not a folder")
    return Path(text)


def _file(text: str) -> Path:
    if not Path(text).is_file():
        raise argparse.ArgumentTypeError(f"{text} is not a file")
    return Path(text)
