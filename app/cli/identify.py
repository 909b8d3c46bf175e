"""`dialmt identify`: the dialect group of each line."""

import argparse
from collections.abc import Iterator
from typing import TYPE_CHECKING

from .lines import add_file_arguments, convert_lines, json_line
from .options import Subparsers, add_data_arguments

if TYPE_CHECKING:
    from dialmt_core.dialects.identifier import Identification


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "identify",
        help="give the dialect group of each line",
        description="Gives a dialect group, msa or other for each line of FILE, then the probability of each variety, "
        "likeliest first, separated by tabs. A line in another language, such as Persian, or with no Arabic word, "
        "is other.",
    )
    add_file_arguments(parser)
    parser.add_argument("--json", action="store_true", help="one JSON object a line")
    add_data_arguments(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    from dialmt_core.engine import Engine

    engine = Engine(models=options.models, database=options.database)
    render = _object if options.json else _columns
    convert_lines(options, "identifying", lambda _number, line: render(line, engine.identify(line)))


def _columns(_line: str, found: "Identification") -> Iterator[str]:
    yield "\t".join((found.dialect, *(f"{name}={chance:.3f}" for name, chance in found.probabilities.items())))


def _object(line: str, found: "Identification") -> Iterator[str]:
    probabilities = {name: round(chance, 4) for name, chance in found.probabilities.items()}
    yield json_line({"source": line, "dialect": found.dialect, "probabilities": probabilities})
