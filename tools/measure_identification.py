"""Measures dialect identification on sources that it was not trained on, and prints the tables of its document.

python tools/measure_identification.py ../shared/corpora --split test
python tools/measure_identification.py ../shared/corpora --leave-out everyday
"""

import argparse
import random
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean

from dialmt_core.dialects.groups import MSA, OTHER
from dialmt_core.dialects.identification_model import UNTRAINED, IdentificationModel
from dialmt_core.dialects.identifier import Identification, Identifier
from dialmt_core.dialects.other_languages import OtherLanguages
from dialmt_core.dialects.vote import Vote
from dialmt_core.elissa.elissa import load_msa_model
from dialmt_core.errors import DialmtError
from dialmt_core.evaluation.metrics import sentence_chrf
from dialmt_core.morphology.adam import load_adam
from dialmt_core.paths import MODELS
from dialmt_core.text.sentences import split_sentences
from dialmt_core.text.tokens import tokenize
from dialmt_core.training.arabic_text import arabic_words
from dialmt_core.training.corpora import Corpora, corpus_name, read_pairs
from dialmt_core.training.identification import fit_identification, remembered_votes
from dialmt_core.training.identification_data import held_out_sentences, training_sentences

COPY_OF_MSA = 80  # a dialect row with this chrF against the MSA row for the same English is MSA
LEAST_ROWS = 100  # of a source and variety, once those are dropped

Sets = dict[tuple[str, str], list[str]]  # the texts of each source and variety


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--split", default="dev", help="the sets of this folder that train/ has no part of")
    parser.add_argument("--leave-out", metavar="NAME", help="train again without this corpus, and measure on it")
    parser.add_argument("--sample", type=int, default=1000, metavar="N", help="rows of each source and variety")
    parser.add_argument("--vote-only", action="store_true", help="measure the vote, with no trained model")
    parser.add_argument("--models", type=Path, default=MODELS)
    return parser.parse_args()


def unseen_sets(corpora: Corpora, split: str) -> Sets:
    trained, sets = {corpus_name(file) for file in corpora.tables("train")}, defaultdict(list)
    for file in corpora.tables(split):
        pairs = [] if corpus_name(file) in trained else list(read_pairs(file))
        standard = {pair.english: pair.source for pair in pairs if pair.dialect == MSA}
        for pair in pairs:
            msa = standard.get(pair.english) if pair.dialect != MSA else None
            if arabic_words(pair.source) and not (msa and sentence_chrf([pair.source], [msa], "msa")[0] >= COPY_OF_MSA):
                sets[corpus_name(file), pair.dialect].append(pair.source)
    return {key: texts for key, texts in sets.items() if len(texts) >= LEAST_ROWS}


def left_out(corpora: Corpora, name: str, vote: Vote) -> tuple[IdentificationModel, Sets]:
    varieties, sets = [*vote.groups, MSA], defaultdict(list)
    sentences = training_sentences(corpora, varieties)
    for sentence in sentences:
        if sentence.corpus == name:
            sets[name, sentence.variety].append(" ".join(sentence.words))
    if not sets:
        raise DialmtError(f"there is no corpus {name}; use {', '.join(sorted({one.corpus for one in sentences}))}")
    kept = [sentence for sentence in sentences if sentence.corpus != name]
    return fit_identification(kept, held_out_sentences(corpora, varieties), remembered_votes(vote)), sets


def report(found: dict[tuple[str, str], list[Identification]]) -> Iterator[str]:
    yield "| source | variety | rows | dialect or MSA | variety | commonest mistake |\n|---|---|---|---|---|---|"
    binary, exact = defaultdict(list), defaultdict(list)
    for (source, variety), results in sorted(found.items()):
        counts = Counter(result.dialect for result in results)
        right = counts[MSA] if variety == MSA else len(results) - counts[MSA] - counts[OTHER]
        binary[variety].append(right / len(results))
        exact[variety].append(counts.pop(variety, 0) / len(results))
        mistake = "".join(f"{name} {count / len(results):.0%}" for name, count in counts.most_common(1))
        shares = f"{binary[variety][-1]:.1%} | {exact[variety][-1]:.1%}"
        yield f"| {source} | {variety} | {len(results)} | {shares} | {mistake} |"
    dialects = [mean(shares) for variety, shares in binary.items() if variety != MSA]
    sides = [mean(side) for side in (dialects, binary.get(MSA)) if side]
    yield f"\nDialect against MSA, the two weighing the same: {mean(sides):.1%}"
    yield f"{len(exact)} classes, all weighing the same: {mean(map(mean, exact.values())):.1%}"
    rows = [(one, variety) for (_, variety), results in found.items() for one in results]
    yield f"Taken for another language: {sum(one.dialect == OTHER for one, _ in rows)} of {len(rows)}"
    yield "\n| probability | rows | mean | right |\n|---|---|---|---|"
    for low, high in ((0, 0.5), (0.5, 0.7), (0.7, 0.9), (0.9, 1)):
        band = [
            (p, one.dialect == variety) for one, variety in rows if low < (p := one.probabilities[one.dialect]) <= high
        ]
        if band:
            stated, right = map(mean, zip(*band, strict=True))
            yield f"| {low} to {high} | {len(band)} | {stated:.0%} | {right:.0%} |"


def main(options: argparse.Namespace) -> None:
    corpora, adam = Corpora(options.corpora), load_adam(options.models)
    vote = Vote(adam, load_msa_model(options.models))
    if options.leave_out:
        model, sets = left_out(corpora, options.leave_out, vote)
    else:
        model, sets = IdentificationModel.load(options.models), unseen_sets(corpora, options.split)
    if not sets:
        raise DialmtError(f"{options.corpora / options.split} has no set that train/ lacks; use --leave-out")
    identifier = Identifier(UNTRAINED if options.vote_only else model, vote, OtherLanguages(adam))

    def identify(texts: Sequence[str]) -> list[Identification]:
        return [identifier.identify(split_sentences(text, tokenize(text))) for text in texts]

    sets = {key: random.Random(1).sample(texts, min(len(texts), options.sample)) for key, texts in sets.items()}
    print(*report({key: identify(texts) for key, texts in sets.items()}), sep="\n")
    again = next(iter(sets.values()))
    identify(again)
    start = time.process_time()
    identify(again)
    print(f"\nWords a second, once cached: {len(' '.join(again).split()) / (time.process_time() - start):,.0f}")


if __name__ == "__main__":
    try:
        main(parse_arguments())
    except DialmtError as error:
        sys.exit(f"measure_identification.py: {error}")
