"""Scores each English system, each selector and the oracle, and prints the tables of docs/selector.md.

python tools/measure_selection.py ../shared/corpora --split test --sample 500 --jobs 2

Each row is decoded once. p is from the paired bootstrap, against the best single system over all the rows.
"""

import argparse
import random
import sys
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path

import numpy as np
from sacrebleu.metrics.bleu import BLEU
from score import survival

from dialmt_core.engine import Engine
from dialmt_core.errors import DialmtError
from dialmt_core.evaluation.metrics import paired_bootstrap, score, sentence_chrf
from dialmt_core.paths import MODELS
from dialmt_core.segment.adam import AdamSegmenter
from dialmt_core.selector.by_source import NaiveBayes
from dialmt_core.selector.model import SelectorModel
from dialmt_core.training.arabic_text import arabic_words
from dialmt_core.training.corpora import Corpora, Pair, corpus_name, read_pairs
from dialmt_core.translation import SYSTEMS

AUTO = "consensus (`auto`)"
SENTENCE_BLEU = BLEU(lowercase=True, smooth_method="add-k", effective_order=True)


@dataclass(frozen=True)
class Row:
    pair: Pair
    outputs: Mapping[str, str]
    confidence: float
    system: str  # that `auto` chose


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--split", default="dev", help="the folder to score (default: dev, which trains the selectors)")
    parser.add_argument("--set", nargs="+", dest="sets", metavar="NAME", help="default: all that have English")
    parser.add_argument("--sample", type=int, metavar="N", help="N rows of each set, the same ones each time")
    parser.add_argument("--jobs", type=int, default=1, metavar="N", help="decode in N processes")
    parser.add_argument("--models", type=Path, default=MODELS)
    return parser.parse_args()


def read_sets(options: argparse.Namespace) -> dict[str, list[Pair]]:
    sets = {}
    for file in Corpora(options.corpora).tables(options.split):
        pairs = [pair for pair in read_pairs(file) if pair.english and arabic_words(pair.source)]
        if pairs and corpus_name(file) in (options.sets or [corpus_name(file)]):
            sets[corpus_name(file)] = random.Random(1).sample(pairs, min(options.sample or len(pairs), len(pairs)))
    if not sets or set(options.sets or ()) - sets.keys():
        raise DialmtError(f"{options.corpora / options.split} has no such set with English; name one that is there")
    return sets


@cache
def load(models: Path) -> tuple[Engine, SelectorModel]:
    return Engine(models=models), SelectorModel.load(models)


def restricted(bayes: NaiveBayes, features: Mapping[str, float]) -> NaiveBayes:
    """The features are independent, so this is the classifier that would be trained on these alone."""
    kept = {system: {name: one[name] for name in one if name in features} for system, one in bayes.normals.items()}
    return replace(bayes, normals=kept)


def translate(models: Path, pair: Pair) -> Row:
    engine, model = load(models)
    ballot = engine.ballot(pair.source)
    singles = {system: ballot.lists[system][0].english for system in SYSTEMS}
    selectors = {
        "binary": model.binary,
        "Naive Bayes, basic": restricted(model.naive_bayes, ballot.basic),
        "Naive Bayes, extended": restricted(model.naive_bayes, ballot.extended),
        "Naive Bayes, both": model.naive_bayes,
    }
    chosen = model.consensus(ballot).chosen
    outputs = {
        **singles,
        **{name: select(ballot).chosen.english for name, select in selectors.items()},
        AUTO: chosen.english,
        "oracle": max(singles.values(), key=lambda one: SENTENCE_BLEU.sentence_score(one, [pair.english]).score),
    }
    return Row(pair, outputs, model.confidence(ballot, chosen, compared=True), chosen.system)


def column(rows: Sequence[Row], name: str) -> tuple[list[str], list[str]]:
    return [row.outputs[name] for row in rows], [row.pair.english for row in rows]


def score_table(sets: Mapping[str, Sequence[Row]], segmenter: AdamSegmenter) -> Iterator[Sequence[str]]:
    rows = [row for own in sets.values() for row in own]
    overall = {name: score(*column(rows, name)) for name in rows[0].outputs}
    best = max(SYSTEMS, key=lambda system: overall[system].bleu)
    header = ["BLEU", *sets, "all", "gain", "p", "chrF", "negations kept"]
    yield from (header, ["---"] * len(header), ["rows", *(str(len(own)) for own in (*sets.values(), rows)), *[""] * 4])
    for name, scores in overall.items():
        outputs, references = column(rows, name)
        test = paired_bootstrap(outputs, column(rows, best)[0], references) if name != best else None
        yield [
            name,
            *(f"{score(*column(own, name)).bleu:.1f}" for own in sets.values()),
            f"{scores.bleu:.2f}",
            *((f"{test.gain:+.2f}", f"{test.p_value:.3f}") if test else ("", "")),
            f"{scores.chrf:.1f}",
            survival(segmenter, [row.pair for row in rows], outputs)[0],
        ]


def confidence_table(sets: Mapping[str, Sequence[Row]]) -> Iterator[Sequence[str]]:
    yield from (["mean chrF (confidence)", "lowest quarter", "second", "third", "highest", "gap"], ["---"] * 6)
    for name, rows in {**sets, "all": [row for own in sets.values() for row in own]}.items():
        if len(rows) >= 4:
            chrf, sure = np.array(sentence_chrf(*column(rows, AUTO))), np.array([100 * row.confidence for row in rows])
            quarters = np.array_split(sure.argsort(), 4)
            cells = (f"{chrf[quarter].mean():.1f} ({sure[quarter].mean():.0f})" for quarter in quarters)
            yield [name, *cells, f"{chrf[quarters[-1]].mean() - chrf[quarters[0]].mean():.1f}"]


def main(options: argparse.Namespace) -> None:
    pairs = read_sets(options)
    with ProcessPoolExecutor(max(options.jobs, 1)) as workers:
        work = partial(translate, options.models)
        sets = {name: list(workers.map(work, own, chunksize=10)) for name, own in pairs.items()}
    for table in (score_table(sets, AdamSegmenter.load(options.models)), confidence_table(sets)):
        print(*(f"| {' | '.join(cells)} |" for cells in table), "", sep="\n", flush=True)
    chosen = [row.system for rows in sets.values() for row in rows]
    print("`auto` chose", ", ".join(f"{system} for {chosen.count(system) / len(chosen):.0%}" for system in SYSTEMS))


if __name__ == "__main__":
    try:
        main(parse_arguments())
    except DialmtError as error:
        sys.exit(f"measure_selection.py: {error}")
