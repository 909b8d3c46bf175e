"""`dialmt train`: corpora in, models out."""

import argparse
import time
from pathlib import Path

from dialmt_core.paths import MODELS

from .options import Subparsers
from .progress import Progress


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "train",
        help="train the models on a folder of corpora",
        description="Trains the models stage by stage, with a fixed seed, and skips the stages that are up to date. "
        "It prints a line for each stage. If it is stopped, the next run goes on from the stage that was at work.",
    )
    parser.add_argument(
        "corpora", type=Path, metavar="CORPORA_DIR", help="holds train/, and perhaps wordlists/, text/ and dev/"
    )
    parser.add_argument(
        "--models", type=Path, default=MODELS, metavar="DIR", help="where to write (default: over the shipped models)"
    )
    parser.add_argument("--stage", action="append", default=[], metavar="NAME", help="only this stage; may be repeated")
    parser.add_argument("--force", action="store_true", help="also run the stages that are up to date")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    from dialmt_core.training.corpora import Corpora
    from dialmt_core.training.pipeline import train

    with Progress("training") as progress:

        def report(stage: str, activity: str) -> None:
            progress.report(f"{stage}: {activity}")

        started = time.monotonic()
        for stage, ran in train(
            Corpora(options.corpora), options.models, report, only=options.stage, force=options.force
        ):
            minutes, seconds = divmod(round(time.monotonic() - started), 60)
            progress.clear()
            print(f"{stage}: trained in {minutes}:{seconds:02}" if ran else f"{stage}: up to date", flush=True)
            started = time.monotonic()
