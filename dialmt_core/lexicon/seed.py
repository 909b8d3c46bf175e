"""The dialect–MSA pairs that induction starts from."""

from pathlib import Path

from ..errors import DialmtError
from ..morphology.adam import load_adam
from ..text.normalize import normalize
from .files import arabic_cell, read_rows

Pairs = list[tuple[str, str]]  # normalised words or phrases; a word's likelier MSA comes first


def read_pairs(file: Path) -> Pairs:
    pairs = [(arabic_cell(row, "dialect"), arabic_cell(row, "msa")) for row in read_rows(file, ("dialect", "msa"))]
    if not pairs:
        raise DialmtError(f"{file} has no pairs; write a dialect word, a tab and its MSA on each line under the header")
    return list(dict.fromkeys(pairs))


def lexicon_pairs(group: str) -> Pairs:
    """Each spelling of each entry of a group's lexicon, with each of its options."""
    adam = load_adam()
    if (code := group.lower()) not in adam.sources.groups:
        raise DialmtError(f"no dialect group is called {group!r}; choose from {', '.join(sorted(adam.sources.groups))}")
    pairs = (
        (spelling, " ".join(map(normalize, option.split())))
        for entry in adam.lexicon.entries
        if code in entry.groups
        for spelling in entry.spellings
        for option in entry.msa
    )
    return list(dict.fromkeys(pair for pair in pairs if all(word.isalpha() for word in " ".join(pair).split())))
