"""The Arabic that the morphology and ELISSA learn from."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

from ..dialects.groups import MSA, group_names
from ..paths import RESOURCES, lexicon_folders
from ..text.tables import read_table
from ..text.tokens import Kind, tokenize
from .corpora import Corpora, Pair, read_pairs

_EVERYDAY_COLUMNS = ("english", "msa", "egy", "lev", "glf", "irq", "mgr")


def everyday_files() -> list[Path]:
    return sorted((RESOURCES / "corpus").glob("*.tsv"))


def lexicon_files() -> list[Path]:
    files = (file for folder in lexicon_folders() for file in sorted(folder.glob("*/*")))
    return [file for file in files if file.parent.name in ("common", *group_names())]


def parallel_sets(corpora: Corpora) -> Iterator[tuple[Path, list[Pair]]]:
    for file in corpora.tables("train"):
        yield file, list(read_pairs(file))
    for file in everyday_files():
        rows = list(read_table(file, _EVERYDAY_COLUMNS))
        varieties = _EVERYDAY_COLUMNS[1:]
        yield file, [Pair(v, row[v], "" if v == MSA else row[MSA], row["english"]) for row in rows for v in varieties]


def arabic_words(sentence: str) -> list[str]:
    return [word for typed in sentence.split() for word in _words(typed)]


@cache
def _words(typed: str) -> tuple[str, ...]:
    return tuple(token.norm for token in tokenize(typed) if token.kind is Kind.WORD)
