"""The dialect-to-MSA phrase table: how often each pair was seen, and in which kind of data."""

import gzip
import zlib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from ..errors import unreadable_model

FILE = "msa-phrases.tsv.gz"
MAX_SOURCE = 3
REAL, BY_RULES, FROM_ENGLISH = ORIGINS = ("real", "by rules", "from English")

Counts = tuple[int, ...]  # one for each of ORIGINS


class Entry(NamedTuple):
    msa: str
    counts: Counts
    msa_count: int  # of the MSA phrase, with any source
    groups: tuple[str, ...]  # those in whose sentences it was seen


class Translations(NamedTuple):
    counts: Counts  # of the source phrase, whatever became of it
    entries: tuple[Entry, ...]


class PhrasePairs:
    """A line for each source phrase, which is parsed only when it is looked up."""

    def __init__(self, lines: dict[str, str]) -> None:
        self._lines = lines

    @classmethod
    def of(cls, phrases: Mapping[str, Translations]) -> "PhrasePairs":
        """A source phrase is its words' look-up keys, joined by spaces."""
        return cls({source: _write(phrases[source]) for source in sorted(phrases)})

    @classmethod
    def load(cls, models: Path) -> "PhrasePairs":
        try:
            lines = gzip.decompress((models / FILE).read_bytes()).decode().splitlines()
            return cls(dict(line.split("\t", 1) for line in lines))
        except (OSError, EOFError, ValueError, zlib.error) as error:
            raise unreadable_model(models / FILE) from error

    def lines(self) -> Iterator[str]:
        return (f"{source}\t{rest}\n" for source, rest in self._lines.items())

    def __contains__(self, source: str) -> bool:
        return source in self._lines

    def __getitem__(self, source: str) -> Translations:
        counts, *cells = self._lines[source].split("\t")
        entries = (
            Entry(msa, _counts(seen), int(total), tuple(groups.split()))
            for msa, seen, total, groups in (cell.split("|") for cell in cells)
        )
        return Translations(_counts(counts), tuple(entries))


def _counts(text: str) -> Counts:
    return tuple(map(int, text.split()))


def _write(found: Translations) -> str:
    cells = (
        f"{entry.msa}|{' '.join(map(str, entry.counts))}|{entry.msa_count}|{' '.join(entry.groups)}"
        for entry in found.entries
    )
    return "\t".join([" ".join(map(str, found.counts)), *cells])
