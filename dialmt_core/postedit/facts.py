"""What the checks need to know of a source, and only the engine can find."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..english.roles import negations, words_with
from ..english.words import source_words
from ..segment.adam import AdamSegmenter
from ..text.tokens import tokenize
from .glossary import TermMatch


@dataclass(frozen=True, slots=True)
class SourceFacts:
    """They hold until the source or the glossary changes."""

    terms: tuple[TermMatch, ...] = ()
    negations: tuple[tuple[int, int], ...] = ()  # the spans of words that surely negate
    may_negate: bool = True


def source_facts(text: str, terms: Iterable[TermMatch], segmenter: AdamSegmenter) -> SourceFacts:
    pieces = [(piece, token) for token in tokenize(text) for piece in source_words(token, segmenter)]
    words = [piece for piece, _ in pieces]
    spans = [(token.start, token.end) for (_, token), sure in zip(pieces, negations(words), strict=True) if sure]
    possible = not (words_with("possible negation") | words_with("negation")).isdisjoint(words)
    return SourceFacts(tuple(terms), tuple(dict.fromkeys(spans)), possible or bool(spans))
