"""Second tries for a negation or a number that did not reach the English, and warnings where one still may not."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from ..mt.decoder import Phrase
from ..mt.lattice import Lattice, Option
from ..text.tokens import Kind, Token
from .casing import Casing
from .dictionary import GLOSS
from .roles import is_negated, negations, words_with
from .source import Source
from .words import NUMBERS
from .writing import Written

_NUMBER_LEAD = 5.0
_SURE = -0.7  # the log probability from which a word's likeliest translation says what it is


def lost_negation(source: Source, english: Sequence[str]) -> bool:
    implied = not words_with("implied negation").isdisjoint(english)
    return any(negations(source.words)) and not is_negated(english) and not implied


def urging_negation(lattice: Lattice, urge: float) -> Lattice:
    """The lattice with a reward for each English negation, and a plain "not" for each word that may negate."""
    negative, given = words_with("english negation"), lattice.reward
    particles = words_with("negation") | words_with("possible negation")
    nots = [
        Option(edge.start, edge.end, ("not",), {GLOSS: 1}, edge.tag) for edge in lattice.edges if edge.word in particles
    ]

    def reward(word: str) -> float:
        return urge * (word in negative) + (given(word) if given else 0)

    return replace(lattice, options=[*lattice.options, *nots], reward=reward)


def lost_numbers(phrases: Sequence[Phrase], likeliest: Callable[[str], tuple[str, float]]) -> list[Option]:
    """For each number in words that its phrase dropped, an option that the decoder will prefer."""
    return [
        Option(edge.start, edge.end, (word,), tag=edge.tag, lead=_NUMBER_LEAD)
        for phrase in phrases
        for edge in phrase.edges
        for word, chance in [likeliest(edge.word)]
        if chance >= _SURE and word != "one" and _has_number([word]) and not _has_number(set(phrase.words) - NUMBERS)
        if edge.word not in NUMBERS and word not in NUMBERS
    ]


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
    for option in lost_numbers(phrases, likeliest):
        if option.words[0] not in english:
            yield f"The number {source.places[option.tag].token.text} may be missing."
    for phrase in phrases:
        for edge in phrase.edges:
            (word, chance), place = likeliest(edge.word), source.places[edge.tag]
            if chance < _SURE or word in english or place.literal:
                continue
            if casing.is_name(word) and not any(map(casing.is_name, phrase.words)):
                yield f"The name {place.token.text} may be missing."


def _has_number(words: Iterable[str]) -> bool:
    parts = {part for word in words for part in word.split("-")}
    return any(parts & numbers for numbers in (NUMBERS, *map(words_with, ("units", "tens", "number"))))
