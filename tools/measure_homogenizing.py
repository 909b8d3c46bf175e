"""Prints the table of docs/homogenize.md: python tools/measure_homogenizing.py CORPORA [--part dev]"""

import argparse
from collections.abc import Callable, Sequence
from pathlib import Path

from coda_gold import PARTS, read_gold, without_gold

from dialmt_core.lexicon.corpus import read_corpus
from dialmt_core.lexicon.homogenize import find_variants
from dialmt_core.lexicon.rewrite import THRESHOLD, Rewriter
from dialmt_core.text.normalize import fold
from dialmt_core.training.corpora import read_lines

_ALEFS = str.maketrans("أإآ", "ااا")
# What counts as the same spelling.
VIEWS: dict[str, Callable[[str], str]] = {
    "every letter": str,
    "hamza on alef aside": lambda word: word.translate(_ALEFS),
    "ى and ة aside too": fold,
}


def measure(words: Sequence[tuple[str, str]], rewrite: Callable[[str], str], view: Callable[[str], str]) -> str:
    """Of the words changed, the share that became CODA; and of those that CODA changes, the share that did."""
    rows = [(view(typed), view(rewrite(typed)), view(coda)) for typed, coda in words]
    right = sum(typed != ours == coda for typed, ours, coda in rows)
    changed, wanted = (sum(row[0] != row[column] for row in rows) for column in (1, 2))
    return f"{100 * right / max(changed, 1):.1f} / {100 * right / wanted:.1f} ({changed})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--part", choices=PARTS, default="test")
    options = parser.parse_args()
    gold = read_gold(options.corpora)
    lines = list(read_lines(options.corpora / "text" / "egy-saidi.txt.gz"))
    kept = without_gold(lines, [sentence for part in gold.values() for sentence in part])
    text = read_corpus(kept, "egy-saidi", "homogenising")
    words = [word for sentence in gold[options.part] for word in sentence]
    print(f"Learned from {text.counts.total():,} words; {len(lines) - len(kept):,} lines overlapped the gold.")
    print(f"Scored on {len(words):,} words in {len(gold[options.part])} sentences.\n")
    proposals = find_variants(text)
    commonest = {fold(word): word for word, _ in reversed(text.counts.most_common())}
    systems = {"Baseline: the commonest word that folds alike": lambda word: commonest.get(fold(word), word)}
    for threshold in (0.3, 0.5, THRESHOLD, 0.9):
        name = f"Threshold {threshold}{' (default)' * (threshold == THRESHOLD)}"
        systems[name] = Rewriter(proposals, threshold).rewrite
    print(f"| Precision / recall, % (words changed) | {' | '.join(VIEWS)} |\n{'|---' * (len(VIEWS) + 1)}|")
    for name, rewrite in systems.items():
        print(f"| {name} | {' | '.join(measure(words, rewrite, view) for view in VIEWS.values())} |")


if __name__ == "__main__":
    main()
