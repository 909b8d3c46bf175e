"""The Arabic that the morphology and ELISSA learn from."""

from functools import cache
from pathlib import Path

from ..dialects.groups import group_names
from ..morphology.lexicon import FILES
from ..paths import lexicon_folders
from ..text.tokens import Kind, tokenize

_READ = (
    *FILES,
    "affixes.tsv",
    "templates.tsv",
    "paradigms.tsv",
    "spelling.tsv",
    "tags.tsv",
    "stems.tsv",
    "verbal-nouns.tsv",
    "joins.tsv",
    "lemmas.tsv",
)


def lexicon_files() -> list[Path]:
    files = (file for folder in lexicon_folders() for file in sorted(folder.glob("*/*")))
    folders = ("common", *group_names())
    return [file for file in files if file.parent.name in folders and (file.name in _READ or file.suffix == ".rules")]


def arabic_words(sentence: str) -> list[str]:
    return [word for typed in sentence.split() for word in _words(typed)]


@cache
def _words(typed: str) -> tuple[str, ...]:
    return tuple(token.norm for token in tokenize(typed) if token.kind is Kind.WORD)
