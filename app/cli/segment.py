"""`dialmt segment`: splits clitics off, joins them again, or trains a segmenter."""

import argparse
from pathlib import Path

from dialmt_core.errors import DialmtError
from dialmt_core.segment.pieces import METHODS, SCHEMES

from .lines import add_file_arguments, convert_lines
from .options import Subparsers, count_up_to
from .segment_training import train_segmenter

# Where each option means something: a method, --join, or the method that --train trains.
_USES = {
    "scheme": ("adam", "deseg"),
    "dialect": ("deseg", "training deseg"),
    "model": ("deseg", "learned"),
    "models": METHODS,
    "english": ("training learned",),
    "context": ("training learned",),
    "seed": ("training deseg", "training learned"),
    "disambiguation": ("training deseg",),
    "min_base": ("training deseg",),
}


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "segment",
        help="split clitics off and mark them",
        description="Splits the clitics off each Arabic word and marks them with +. Nothing else changes, "
        "and --join gives the text back exactly.",
    )
    add_file_arguments(parser)
    parser.add_argument(
        "--method",
        choices=METHODS,
        help="adam analyses each word in context (the default); deseg needs only a clitic grammar and raw text; "
        "learned needs no grammar",
    )
    parser.add_argument("--scheme", choices=SCHEMES, help="d3 (the default) splits the article off, and atb does not")
    parser.add_argument("--dialect", metavar="GROUP", help="deseg: use this group's grammar (default: all, pooled)")
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--model", type=Path, metavar="FILE", help="a segmenter that --train wrote")
    source.add_argument("--models", type=Path, metavar="DIR", help="a folder that `dialmt train` wrote")
    action = parser.add_mutually_exclusive_group()
    action.add_argument("--join", action="store_true", help="undo the segmentation of FILE")
    action.add_argument(
        "--train", nargs="+", metavar="TEXT", help="train --method on these files, a sentence a line, and write OUT"
    )
    training = parser.add_argument_group("with --train")
    training.add_argument(
        "--english", nargs="+", metavar="TEXT", help="learned: translations of the first files, line by line"
    )
    training.add_argument("--context", action="store_true", help="learned: also look at the neighbouring words")
    training.add_argument(
        "--seed", type=count_up_to(2**31 - 1), metavar="N", help="for all that is random (default: 1)"
    )
    training.add_argument(
        "--disambiguation", choices=("weighted", "fertility", "greedy"), help="deseg: how to choose (default: weighted)"
    )
    training.add_argument(
        "--min-base", type=count_up_to(9), metavar="N", help="deseg: the fewest letters of a base (default: 2)"
    )
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    from dialmt_core.paths import MODELS
    from dialmt_core.segment.marking import join_text, segment_text

    if options.join:
        _refuse_unused(options, "--join")
        convert_lines(options, "joining", lambda _, line: [join_text(line)])
        return
    if options.train:
        if options.method not in ("deseg", "learned"):
            raise DialmtError("--train needs to know what to train; add --method deseg or --method learned")
        _refuse_unused(options, f"training {options.method}")
        train_segmenter(options)
        return
    from dialmt_core.segment.methods import load_segmenter, open_model

    if options.model:
        method, segmenter = open_model(options.model, options.dialect)
        if options.method not in (None, method):
            raise DialmtError(f"{options.model} is a {method} model; leave out --method {options.method}")
        _refuse_unused(options, method)
    else:
        _refuse_unused(options, method := options.method or "adam")
        if options.models and not options.models.is_dir():
            raise DialmtError(f"{options.models} is not a folder; name one that `dialmt train` wrote, or use --model")
        segmenter = load_segmenter(method, options.models or MODELS, options.dialect)
    convert_lines(options, "segmenting", lambda _, line: [segment_text(line, segmenter, options.scheme or "d3")])


def _refuse_unused(options: argparse.Namespace, use: str) -> None:
    for name, uses in _USES.items():
        if getattr(options, name) and use not in uses:
            raise DialmtError(f"--{name.replace('_', '-')} is for {' and '.join(uses)}, not for {use}; leave it out")
