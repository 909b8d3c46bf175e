"""Finds the words that a light edit put in place of the machine's. A rewrite says less about any one word."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from rapidfuzz.distance import Levenshtein

from ..english.inflection import PARTICIPLE, PAST, PLURAL, inflect
from ..english.learned import MARKERS, grammar_words
from .dictionary import stem
from .phrasebook import SHORT_WORD

_LIGHT_EDIT, _FEW_WORDS = 0.4, 2  # the share of the words that it may change, or their number


@dataclass(frozen=True, slots=True)
class Replacement:
    start: int  # among the user's words
    end: int
    old: tuple[str, ...]  # none, if the user only added words


def replacements(machine: Sequence[str], edited: Sequence[str]) -> list[Replacement]:
    """Both are English tokens. A word that was only moved or inflected replaces nothing."""
    old, new = (
        {at: word.lower() for at, word in enumerate(words) if word[-1].isalpha() and word.lower() not in MARKERS}
        for words in (machine, edited)
    )
    old_words, places = [*old.values()], [*new]
    before, after = [*map(stem, old_words)], [*map(stem, new.values())]
    if Levenshtein.distance(before, after) > max(_LIGHT_EDIT * len(after), _FEW_WORDS):
        return []
    grammar, found = grammar_words(), []
    for taken, put in _changes(before, after):
        gone = tuple(old_words[at] for at in taken if before[at] not in after and old_words[at] not in grammar)
        # Most short words are grammar, unless they take the place of a word that is not.
        least = SHORT_WORD + all(len(word) < SHORT_WORD for word in gone)
        fresh = [places[at] for at in put if after[at] not in before]
        fresh = [at for at in fresh if not any(_are_forms(new[at], word) for word in gone)]
        if fresh := [at for at in fresh if len(new[at]) >= least and new[at] not in grammar]:
            if len(fresh) == len(gone):
                found += [Replacement(at, at + 1, (word,)) for at, word in zip(fresh, gone, strict=True)]
            else:
                found.append(Replacement(fresh[0], fresh[-1] + 1, gone))
    return found


def _are_forms(one: str, other: str) -> bool:
    """Irregular ones too, which have different stems."""
    return any(inflect(one, form) == other or inflect(other, form) == one for form in (PLURAL, PAST, PARTICIPLE))


def _changes(before: Sequence[str], after: Sequence[str]) -> Iterator[tuple[range, range]]:
    for same, run in groupby(Levenshtein.opcodes(before, after), lambda change: change.tag == "equal"):
        if not same:
            changes = list(run)
            yield range(changes[0].src_start, changes[-1].src_end), range(changes[0].dest_start, changes[-1].dest_end)
