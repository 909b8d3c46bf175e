"""`dialmt induce`: dialect–MSA pairs, or a lexicon's probabilities, from two texts that are not translations."""

import argparse
from pathlib import Path

from dialmt_core.errors import DialmtError
from dialmt_core.formats.plain import read_text

from .lines import STANDARD, refuse_overwriting, writing
from .options import Subparsers, count_up_to
from .progress import Progress


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "induce",
        help="propose MSA for dialect words, from two unaligned texts",
        description="Proposes MSA for the frequent words of a dialect text, by the company that they keep. The two "
        "texts need not be translations of each other. The output is a proposals file, to review in the workbench.",
    )
    parser.add_argument("dialect_file", metavar="DIALECT", help="plain text in the dialect, 5,000 words or more")
    parser.add_argument("msa_file", metavar="MSA", help="plain text in MSA, 5,000 words or more")
    parser.add_argument("-o", "--output", default=STANDARD, metavar="OUT", help="write here, not to standard output")
    parser.add_argument("--encoding", metavar="NAME", help="the two texts' encoding (default: detected)")
    parser.add_argument("--probabilities", action="store_true", help="write the seed lexicon's probabilities instead")
    seed = parser.add_argument_group("the seed lexicon, beside the words that the two texts share")
    seed.add_argument("--dialect", metavar="GROUP", help="the entries of egy, lev, glf, irq, mgr or a group of yours")
    seed.add_argument("--lexicon", metavar="TSV", help="your own pairs, under the header dialect, msa")
    method = parser.add_argument_group("the method")
    method.add_argument("--top", type=count_up_to(10), default=3, metavar="N", help="proposals a word (default: 3)")
    method.add_argument(
        "--min-count", type=count_up_to(10**6), default=15, metavar="N", help="skip rarer words (default: 15)"
    )
    method.add_argument("--all-msa", action="store_true", help="use all the MSA, not only the part like DIALECT")
    method.add_argument(
        "--rounds", type=count_up_to(20), default=0, metavar="N", help="first add the surest pairs to the seed, N times"
    )
    method.add_argument(
        "--measure",
        choices=("cosine", "city-block"),
        default="cosine",
        help="how contexts are compared (default: cosine)",
    )
    method.add_argument("--seed", type=count_up_to(2**31 - 1), default=1, metavar="N", help="random seed (default: 1)")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    from dialmt_core.lexicon.contexts import Measure
    from dialmt_core.lexicon.corpus import read_corpus
    from dialmt_core.lexicon.induce import Settings, induce
    from dialmt_core.lexicon.probabilities import probability_lines, weigh_pairs
    from dialmt_core.lexicon.proposals import proposal_lines
    from dialmt_core.lexicon.seed import lexicon_pairs, read_pairs

    names = (options.dialect_file, options.msa_file)
    for used in filter(None, (*names, options.lexicon)):
        refuse_overwriting(used, options.output)
    with writing(options.output) as write, Progress("inducing") as progress:
        pairs = read_pairs(Path(options.lexicon)) if options.lexicon else []
        pairs += lexicon_pairs(options.dialect) if options.dialect else []
        if options.probabilities and not pairs:
            raise DialmtError("--probabilities needs pairs to weigh; name them with --lexicon or --dialect")
        files = [read_text(Path(name), options.encoding).lines for name in names]
        dialect, msa = (read_corpus(*each, "induction", progress.report) for each in zip(files, names, strict=True))
        if options.probabilities:
            progress.report("estimating probabilities")
            lines = probability_lines(weigh_pairs(pairs, dialect, msa))
        else:
            settings = Settings(
                min_count=options.min_count,
                measure=Measure(options.measure),
                comparable=not options.all_msa,
                rounds=options.rounds,
                seed=options.seed,
            )
            lines = proposal_lines(induce(dialect, msa, pairs, settings, options.top, progress.report))
        progress.clear()
        write(lines)
