"""`dialmt translate`: its options, and the way from FILE to OUT."""

import argparse
import math
from collections.abc import Iterator
from contextlib import ExitStack, closing
from pathlib import Path

from dialmt_core.elissa.settings import METHODS, SelectionMode, SelectionSettings
from dialmt_core.errors import DialmtError
from dialmt_core.formats.plain import read_text
from dialmt_core.translation import AUTO, SYSTEMS

from .line_translator import LineOutput, LineTranslator
from .lines import STANDARD, add_file_arguments, line_job, refuse_overwriting, writing
from .options import Subparsers, add_data_arguments, add_dialect_argument, count_up_to
from .translate_document import add_document_arguments, is_document_job, translate_document

_MOST_JOBS = 61  # all that Windows can wait for
_MOST_PATHS = 1000
_MOST_NOTICES = 20


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "translate",
        help="translate into English or MSA",
        description="Translates dialectal Arabic into English or MSA, one line for each line of FILE.",
    )
    add_file_arguments(parser)
    parser.add_argument("--to", choices=("en", "msa"), type=str.lower, help="the language to write (default: en)")
    parser.add_argument(
        "--system",
        choices=(AUTO, *SYSTEMS),
        default=AUTO,
        metavar="NAME",
        help=f"the system that gives the English: {AUTO} (default), {', '.join(SYSTEMS)}",
    )
    add_dialect_argument(parser)
    parser.add_argument("--json", action="store_true", help="one JSON object a line, with the result of every stage")
    parser.add_argument("--jobs", type=count_up_to(_MOST_JOBS), default=1, metavar="N", help="use N processes")

    add_document_arguments(parser)

    lattice = parser.add_argument_group("the MSA lattice")
    lattice.add_argument(
        "--msa-method",
        choices=METHODS,
        default=SelectionSettings().method,
        metavar="NAME",
        help=f"what offers its arcs: {', '.join(METHODS)} (default: %(default)s)",
    )
    lattice.add_argument("--nbest", type=count_up_to(_MOST_PATHS), metavar="N", help="write its N best paths")
    lattice.add_argument("--lattice", action="store_true", help="write all of it, in Moses's PLF")
    lattice.add_argument("--map", metavar="FILE", help="also write each selection's options to FILE")

    selection = parser.add_argument_group("which words are selected for translation into MSA")
    selection.add_argument(
        "--select", type=_modes, metavar="MODES", help=f"any of {', '.join(SelectionMode)}, joined by commas"
    )
    selection.add_argument("--word-list", type=Path, metavar="FILE", help="select these words, one a line")
    selection.add_argument(
        "--frequency-cutoff",
        type=_frequency,
        metavar="N",
        help="leave alone a word that MSA uses more than N times in a million words",
    )

    data = add_data_arguments(parser)
    data.add_argument(
        "--no-user-rules", action="store_true", help="ignore your saved rules, glossary and learned phrases"
    )
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    _refuse_conflicts(options)
    translator = _translator(options)
    if is_document_job(options):
        translate_document(options, translator)
        return
    noticed: set[str] = set()
    with ExitStack() as stack:
        job = stack.enter_context(line_job(options, "translating"))
        write_map = stack.enter_context(writing(options.map)) if options.map else None
        outputs: Iterator[LineOutput] = map(translator, job.lines)
        if options.jobs > 1:
            from .jobs import map_in_order

            outputs = stack.enter_context(closing(map_in_order(translator, job.lines, options.jobs, translator.load)))
        for output in outputs:
            job.write(output.lines)
            if write_map:
                write_map(output.map_rows)
            for notice in output.notices:
                if notice not in noticed and len(noticed) < _MOST_NOTICES:
                    noticed.add(notice)
                    job.progress.say(f"line {output.number}: {notice}")
            job.progress.advance()


def _refuse_conflicts(options: argparse.Namespace) -> None:
    if options.map == STANDARD == options.output:
        raise DialmtError("--map and the translation cannot both go to standard output; give one of them a file")
    for used in (options.file, options.word_list, options.database):
        for output in (options.output, options.map):
            if used and output:
                refuse_overwriting(str(used), output)
    if options.map:
        refuse_overwriting(options.output, options.map)
    if options.select == {SelectionMode.LIST} and not options.word_list:
        raise DialmtError("--select list has no words to select; add --word-list FILE")
    if options.json:
        return
    if options.nbest and options.lattice:
        raise DialmtError("--nbest and --lattice cannot share plain output; choose one, or add --json")
    if (options.nbest or options.lattice) and options.to == "en":
        raise DialmtError("--nbest and --lattice give MSA; leave out --to en, or add --json")


def _translator(options: argparse.Namespace) -> LineTranslator:
    from dialmt_core.store import saved_phrases, saved_terms, saved_user_rules

    modes = options.select or SelectionSettings().modes
    words: frozenset[str] = frozenset()
    if options.word_list:
        modes |= {SelectionMode.LIST}
        words = frozenset(word for line in read_text(options.word_list).lines for word in line.split())
    return LineTranslator(
        english=options.to != "msa" and not options.nbest and not options.lattice,
        system=options.system,
        dialect=options.dialect,
        selection=SelectionSettings(modes, words, options.frequency_cutoff, options.msa_method),
        json=options.json,
        nbest=options.nbest or 0,
        lattice=options.lattice,
        mapped=bool(options.map),
        user_rules=() if options.no_user_rules else tuple(saved_user_rules()),
        terms=() if options.no_user_rules else tuple(saved_terms()),
        phrases=() if options.no_user_rules else tuple(saved_phrases()),
        models=options.models,
        database=options.database,
    )


def _modes(text: str) -> frozenset[SelectionMode]:
    names = [name.strip().lower() for name in text.split(",")]
    for name in names:
        if name not in set(SelectionMode):
            raise argparse.ArgumentTypeError(f"unknown mode {name!r} (choose from {', '.join(SelectionMode)})")
    return frozenset(map(SelectionMode, names))


def _frequency(text: str) -> float:
    try:
        frequency = float(text)
    except ValueError:
        frequency = math.nan
    if not 0 <= frequency <= 1_000_000:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number from 0 to 1000000")
    return frequency
