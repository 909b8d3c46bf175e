"""The words of gold/saidi-coda with their standard spellings, and the training text without its sentences."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from dialmt_core.text.normalize import fold
from dialmt_core.text.tokens import Kind, tokenize
from dialmt_core.training.corpora import read_lines

PARTS = ("dev", "test")  # even and odd line numbers
_RUN = 5

Sentence = list[tuple[str, str]]  # each word as typed, and in CODA


def read_gold(corpora: Path) -> dict[str, list[Sentence]]:
    rows = [line.split("\t") for line in read_lines(corpora / "gold" / "saidi-coda-words.tsv.gz")]
    parts: dict[str, list[Sentence]] = {part: [] for part in PARTS}
    for number, group in groupby((row for row in rows if len(row) == 4 and row[0].isdecimal()), lambda row: row[0]):
        parts[PARTS[int(number) % 2]].append(_words([(row[1], row[3]) for row in group]))
    return parts


def without_gold(lines: Sequence[str], gold: Sequence[Sentence]) -> list[str]:
    """Drops each line that is a gold sentence, or shares five words in a row with one."""
    taken = {run for sentence in gold for run in _runs(" ".join(typed for typed, _ in sentence))}
    return [line for line in lines if taken.isdisjoint(_runs(line))]


def _runs(line: str) -> Iterator[tuple[str, ...]]:
    words = fold(" ".join(word for typed in line.split() for word in _arabic(typed))).split()
    return (tuple(words[start : start + _RUN]) for start in range(max(len(words) - _RUN, 0) + 1))


@cache
def _arabic(text: str) -> list[str]:
    return [token.norm for token in tokenize(text) if token.kind is Kind.WORD]


def _words(rows: Sentence) -> Sentence:
    """CODA also splits and joins words. Spaces are not scored, so each NULL row joins the neighbour that it fits."""
    words = [["".join(_arabic(cell)) for cell in row] for row in rows]
    while (gap := next((n for n, row in enumerate(words) if not all(row)), None)) is not None:
        piece = words.pop(gap)
        joined = {
            n: [a + b if n < gap else b + a for a, b in zip(words[n], piece, strict=True)]
            for n in (gap - 1, gap)
            if 0 <= n < len(words)
        }
        if joined and any(piece):
            best = min(joined, key=lambda n: Levenshtein.distance(*joined[n]) - Levenshtein.distance(*words[n]))
            words[best] = joined[best]
    return [(typed, coda) for typed, coda in words]
