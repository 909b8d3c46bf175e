"""`dialmt homogenize`: finds spelling variants, and rewrites a corpus to one spelling."""

import argparse
from contextlib import ExitStack, suppress
from itertools import combinations
from pathlib import Path

from dialmt_core.errors import DialmtError
from dialmt_core.formats.plain import read_text
from dialmt_core.lexicon.proposals import Proposal, Relation, proposal_lines, read_proposals
from dialmt_core.lexicon.rewrite import THRESHOLD, Rewriter

from .lines import STANDARD, add_file_arguments, line_job, refuse_overwriting, writing
from .options import Subparsers, count_up_to
from .progress import Progress

_MOST_CHARACTERS = 50_000_000


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "homogenize",
        help="rewrite a corpus to one spelling",
        description="Finds the words that FILE spells in more than one way, and writes FILE with one spelling for "
        "each. It learns from FILE itself, which needs 5,000 Arabic words or more.",
    )
    add_file_arguments(parser)
    parser.add_argument(
        "--threshold",
        type=_threshold,
        default=THRESHOLD,
        metavar="SCORE",
        help=f"the least score at which an undecided pair merges; 1 merges accepted pairs only (default: {THRESHOLD})",
    )
    parser.add_argument("--apply", metavar="TSV", help="use the pairs of this proposals file, and learn nothing")
    learning = parser.add_argument_group("learning")
    learning.add_argument("--proposals", metavar="TSV", help="also write the pairs, with their evidence, for review")
    learning.add_argument("--english", metavar="FILE", help="FILE in English, line for line, as further evidence")
    learning.add_argument("--reference", metavar="FILE", help="text in the spelling that you want (default: dialmt's)")
    learning.add_argument("--seed", type=count_up_to(2**31 - 1), default=1, metavar="N", help="(default: 1)")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    _check_files(options)
    with line_job(options, "homogenising") as job, ExitStack() as stack:
        lines = (line for _, line in job.lines)
        if options.apply:
            rewriter = Rewriter(_reviewed(Path(options.apply)), options.threshold)
        else:
            # Opened first, so that a wrong path is refused before the long part.
            write = stack.enter_context(writing(options.proposals)) if options.proposals else None
            held, size = [], 0
            for line in lines:
                held.append(line)
                if (size := size + len(line) + 1) > _MOST_CHARACTERS:
                    raise DialmtError(
                        f"the text has over {_MOST_CHARACTERS:,} characters; learn from a part of it with "
                        "--proposals, then rewrite the whole with --apply"
                    )
            job.progress.clear()
            proposals = _learn(held, options)
            if write:
                write(proposal_lines(proposals))
            stack.close()
            rewriter, lines = Rewriter(proposals, options.threshold), (line for line in held)
        for line in lines:
            job.write([rewriter.rewrite(line)])
            job.progress.advance()


def _learn(lines: list[str], options: argparse.Namespace) -> list[Proposal]:
    from dialmt_core.lexicon.corpus import read_corpus
    from dialmt_core.lexicon.homogenize import find_variants

    with Progress("homogenising") as progress:
        english = read_text(Path(options.english)).lines if options.english else None
        name = "standard input" if options.file == STANDARD else options.file
        text, reference = read_corpus(lines, name, "homogenising", progress.report, english), None
        if options.reference:
            reference = read_corpus(read_text(Path(options.reference)).lines, options.reference, "a reference")
        return find_variants(text, reference=reference, seed=options.seed, report=progress.report)


def _reviewed(file: Path) -> list[Proposal]:
    proposals = read_proposals(file)
    if proposals and all(one.kind is not Relation.SPELLING for one in proposals):
        raise DialmtError(f"{file} holds translations, not spellings; name a file that --proposals wrote")
    return proposals


def _check_files(options: argparse.Namespace) -> None:
    if options.apply and (options.proposals or options.english or options.reference):
        raise DialmtError("--apply learns nothing; leave it out, or leave out --proposals, --english and --reference")
    if options.proposals == options.output == STANDARD:
        raise DialmtError("the text and the proposals would both go to standard output; name a file for one of them")
    outputs = [name for name in (options.output, options.proposals) if name]
    inputs = [name for name in (options.file, options.apply, options.english, options.reference) if name]
    for pair in [*combinations(outputs, 2), *((used, output) for used in inputs for output in outputs)]:
        refuse_overwriting(*pair)


def _threshold(text: str) -> float:
    with suppress(ValueError):
        if 0 <= (value := float(text)) <= 1:
            return value
    raise argparse.ArgumentTypeError(f"{text!r} is not a number from 0 to 1")
