"""Warns where a negation, a number or a name may not have reached the English."""

from collections.abc import Callable, Iterator, Sequence

from ..mt.decoder import Phrase
from ..text.tokens import Kind, Token
from .casing import Casing
from .roles import is_negated, negations, words_with
from .source import Source
from .words import NUMBERS
from .writing import Written

_SURE = -0.7  # the log probability from which a word's likeliest translation says what it is


def lost_negation(source: Source, english: Sequence[str]) -> bool:
    implied = not words_with("implied negation").isdisjoint(english)
    return any(negations(source.words)) and not is_negated(english) and not implied


def warnings(
    tokens: Sequence[Token],
    source: Source,
    phrases: Sequence[Phrase],
    written: Sequence[Written],
    likeliest: Callable[[str], tuple[str, float]],
    casing: Casing,
) -> Iterator[str]:
    english = [word.word for word in written]
    if lost_negation(source, english):
        yield "The source is negated, but the English is not."
    covered = [word.literal.token for word in written if word.literal]
    for token in tokens:
        if token.kind is Kind.NUMBER and not any(other.start <= token.start < other.end for other in covered):
            yield f"The number {token.norm} may be missing."
    for phrase in phrases:
        for edge in phrase.edges:
            (word, chance), place = likeliest(edge.word), source.places[edge.tag]
            if chance < _SURE or word in english or place.literal:
                continue
            if word != "one" and _has_number([word]) and not _has_number(phrase.words):
                yield f"The number {place.token.text} may be missing."
            elif casing.is_name(word) and not any(map(casing.is_name, phrase.words)):
                yield f"The name {place.token.text} may be missing."


def _has_number(words: Sequence[str]) -> bool:
    parts = {part for word in words for part in word.split("-")}
    return any(parts & numbers for numbers in (NUMBERS, *map(words_with, ("units", "tens", "number"))))
