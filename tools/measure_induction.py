"""Prints the table of docs/induce.md: python tools/measure_induction.py CORPORA [--part dev]"""

import argparse
import zlib
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path

from dialmt_core.lexicon.contexts import Measure
from dialmt_core.lexicon.corpus import read_corpus
from dialmt_core.lexicon.folded import Folded
from dialmt_core.lexicon.induce import Settings, rank_translations
from dialmt_core.lexicon.seed import Pairs, lexicon_pairs
from dialmt_core.text.normalize import fold
from dialmt_core.training.corpora import Corpora, read_lines

PARTS = ("dev", "test", "seed")
TEXTS = {"egy": "egy-saidi", "lev": "lev", "glf": "glf", "mgr": "mgr"}
PAPER = Settings(measure=Measure.CITY_BLOCK, comparable=False, shared_words=False, spelling=False, frequency=False)
SYSTEMS = {
    "Default": Settings(),
    "The paper's method, on the comparable part": replace(PAPER, comparable=True),
    "The paper's method, on all the MSA": PAPER,
    "`--all-msa`": Settings(comparable=False),
    "`--rounds 1`": Settings(rounds=1),
}


def load(corpora: Corpora, variety: str) -> Folded:
    lines = chain.from_iterable(map(read_lines, corpora.texts(variety)))
    return Folded.of(read_corpus(lines, variety, "induction"))


def hold_out(pairs: Pairs, dialect: Folded, msa: Folded, part: str) -> tuple[Pairs, dict[str, set[str]]]:
    """The seed, and the right answers for the held-out words that are frequent enough on both sides.

    Words are dealt into parts by their first option, so that no other spelling of a held-out word stays in the seed.
    """
    options: dict[str, list[str]] = {}
    for word, option in pairs:
        options.setdefault(fold(word), []).append(fold(option))
    held = {word for word, (first, *_) in options.items() if PARTS[zlib.crc32(first.encode()) % len(PARTS)] == part}
    ours, theirs = dialect.counts, msa.counts
    least = Settings().min_count
    answers = {
        word: {option for option in options[word] if theirs[option] >= least}
        for word in sorted(held)
        if ours[word] >= least and word not in options[word]
    }
    return [pair for pair in pairs if fold(pair[0]) not in held], {
        word: right for word, right in answers.items() if right
    }


def hits(dialect: Folded, msa: Folded, seed: Pairs, answers: dict[str, set[str]], settings: Settings) -> list[int]:
    ranked = rank_translations(dialect, msa, seed, settings, answers)
    return [
        sum(any(one.msa in right for one in ranked.get(word, [])[:top]) for word, right in answers.items())
        for top in (1, 10)
    ]


def row(cells: Sequence[str]) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--part", choices=PARTS[:2], default="test")
    options = parser.parse_args()
    corpora = Corpora(options.corpora)
    msa, tasks = load(corpora, "msa"), []
    for group, variety in TEXTS.items():
        dialect = load(corpora, variety)
        tasks.append((dialect, msa, *hold_out(lexicon_pairs(group), dialect, msa, options.part)))
    sizes = [len(task[3]) for task in tasks]
    sizes.append(sum(sizes))
    row(["Top 1 / top 10, %", *(f"{name} ({size} words)" for name, size in zip([*TEXTS, "all"], sizes, strict=True))])
    print("|---" * (len(sizes) + 1) + "|")
    for name, settings in SYSTEMS.items():
        found = [hits(*task, settings) for task in tasks]
        found.append([sum(column) for column in zip(*found, strict=True)])
        row(
            [name, *(f"{100 * a / size:.1f} / {100 * b / size:.1f}" for (a, b), size in zip(found, sizes, strict=True))]
        )


if __name__ == "__main__":
    main()
