"""Whether EM probabilities choose better among an entry's options than their order does.

python tools/measure_probabilities.py CORPORA
"""

import argparse
import math
import random
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import islice
from pathlib import Path
from unittest.mock import patch

from sacrebleu.metrics import BLEU, CHRF

from dialmt_core.elissa.items import Choice
from dialmt_core.elissa.lemma_transfer import LemmaTransfer
from dialmt_core.engine import Engine
from dialmt_core.lexicon.corpus import read_corpus
from dialmt_core.lexicon.probabilities import with_shared_words
from dialmt_core.morphology.adam import Adam, load_adam
from dialmt_core.morphology.parts import Parse
from dialmt_core.text.normalize import fold
from dialmt_core.training.corpora import Corpora, Pair, read_lines, read_pairs

GROUPS = ("egy", "lev", "glf", "mgr")
_LINES, _WORDS, _SENTENCES = 30_000, 15_000, 600
_FLOOR = 0.01

# The rank that the lattice sees, from an option's place in its entry and how far its log probability is behind.
RANKS: dict[str, Callable[[int, float], float]] = {
    "The entry's order (shipped)": lambda place, behind: place,
    "No preference": lambda place, behind: 0,
    "EM probabilities": lambda place, behind: behind / 2,
    "Half of each": lambda place, behind: place / 2 + behind / 4,
}


def lemma_key(lemma: str) -> str:
    return fold(lemma).replace("&", "").split()[0]


def lemma_counts(files: Iterable[Path], adam: Adam, variety: str) -> Counter[str]:
    """Entries are lemmas, so each frequent word is counted under the lemma of its best analysis."""
    text = read_corpus((line for file in files for line in islice(read_lines(file), _LINES)), variety, "EM")
    counts = Counter[str]()
    for word, count in text.counts.most_common(_WORDS):
        for parse, _ in adam.rank(word, variety)[:1]:
            counts[lemma_key(parse.stem.lemma)] += count
    return counts


def translate(
    rows: list[Pair], tables: dict[str, dict[tuple[str, str], float]], rank: Callable[[int, float], float]
) -> list[str]:
    shipped, engine, outputs = LemmaTransfer._entry_step, Engine(), []

    def entry_step(self: LemmaTransfer, parse: Parse, option: str, place: int) -> Choice:
        shares = [max(table.get((lemma_key(parse.stem.lemma), lemma_key(one)), 0), _FLOOR) for one in parse.stem.msa]
        return shipped(self, parse, option, rank(place, math.log(max(shares) / shares[place])))

    with patch.object(LemmaTransfer, "_entry_step", entry_step):
        for row in rows:
            table = tables[row.dialect]
            outputs.append(fold(engine.to_msa(row.source, dialect=row.dialect).msa))
    return outputs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    corpora, adam = Corpora(parser.parse_args().corpora), load_adam()
    msa, tables = lemma_counts(corpora.texts("msa"), adam, "msa"), {}
    for group in GROUPS:
        entries = [entry for entry in adam.lexicon.entries if group in entry.groups]
        pairs = [(lemma_key(entry.lemma), lemma_key(option)) for entry in entries for option in entry.msa]
        weighted = with_shared_words(pairs, lemma_counts(corpora.texts(group), adam, group), msa)
        tables[group] = {(pair.dialect, pair.msa): pair.msa_given_dialect for pair in weighted}
    rows = [row for file in corpora.tables("dev") for row in read_pairs(file) if row.msa and row.dialect in GROUPS]
    rows = random.Random(1).sample(rows, min(_SENTENCES, len(rows)))
    references, first = [[fold(row.msa) for row in rows]], None
    print(f"| {len(rows)} sentences of dev/ | BLEU | chrF | Sentences changed |\n|---|---|---|---|")
    for name, rank in RANKS.items():
        outputs = translate(rows, tables, rank)
        first = first or outputs
        scores = [f"{metric.corpus_score(outputs, references).score:.2f}" for metric in (BLEU(tokenize="intl"), CHRF())]
        print(f"| {name} | {' | '.join(scores)} | {sum(map(str.__ne__, outputs, first))} |", flush=True)


if __name__ == "__main__":
    main()
