"""Negations and other words with a role, from lexicons/english/roles.tsv."""

from collections.abc import Sequence
from functools import cache

from ..paths import LEXICONS
from ..text.tables import read_table

WORD_ROLES = LEXICONS / "english" / "roles.tsv"


@cache
def words_with(role: str) -> frozenset[str]:
    return frozenset(row["word"] for row in read_table(WORD_ROLES, ("word", "role")) if row["role"] == role)


def negations(source: Sequence[str]) -> list[bool]:
    """Which of the segmented words surely negate. لا يزال does not."""
    sure, idioms = words_with("negation"), words_with("no negation")
    pairs = (" ".join(source[index : index + 2]) for index in range(len(source)))
    return [(word in sure or pair in sure) and pair not in idioms for word, pair in zip(source, pairs, strict=True)]


def is_negated(english: Sequence[str]) -> bool:
    return not words_with("english negation").isdisjoint(english)


def is_question(english: Sequence[str]) -> bool:
    """Whether the words open as a question does: "where did", "are you"."""
    if len(english) < 2:
        return False
    if english[0] in words_with("question word"):
        return english[1] in words_with("auxiliary")
    return english[0] in words_with("auxiliary") and english[1] in words_with("subject")
