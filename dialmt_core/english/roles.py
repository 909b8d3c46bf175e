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
    """Which of the segmented words surely negate. لا يزال does not, and nor does بعد ما كان."""
    sure, idioms, padded = words_with("negation"), words_with("no negation"), ["", *source, ""]
    asks = padded[-2] == "?"  # then an opening ما may be "what"
    return [
        (word in sure or (f"{word} {after}" in sure and bool(before or not asks)))
        and idioms.isdisjoint((f"{before} {word}", f"{word} {after}"))
        for before, word, after in zip(padded, source, padded[2:], strict=False)
    ]


def is_negated(english: Sequence[str]) -> bool:
    return not words_with("english negation").isdisjoint(english)


def is_question(english: Sequence[str]) -> bool:
    """Whether the words open as a question does: "where did", "are you"."""
    if len(english) < 2:
        return False
    if english[0] in words_with("question word"):
        return english[1] in words_with("auxiliary")
    return english[0] in words_with("auxiliary") and english[1] in words_with("subject")
