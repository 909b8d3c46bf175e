"""Fits the user's corrections and learned phrases into a translation."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..mt.advice import INSISTED
from ..mt.decoder import Phrase
from ..mt.lattice import Option
from .roles import words_with
from .source import Place, Source
from .words import is_clitic

MARKERS = frozenset(("a", "an", "the", "to"))  # the next sentence may need another, so they are never corrected


def grammar_words() -> frozenset[str]:
    return MARKERS.union(*map(words_with, ("auxiliary", "subject", "question word", "english negation")), ["'s"])


def corrections(source: Source) -> list[Option]:
    return [option for option in source.lattice.options if option.lead == INSISTED]


def uncorrected(source: Source) -> Source:
    """Without the corrections, or the learned phrases that only repeat one or that contradict it."""
    fixes, places = corrections(source), source.places

    def yields(option: Option, fix: Option) -> bool:
        place, fixed = places[option.tag], places[fix.tag]
        return _within(fixed, place) and (_within(place, fixed) or not _starts(fix.words, option.words))

    kept = [each for each in source.lattice.options if each.lead is None or not any(yields(each, fix) for fix in fixes)]
    return replace(source, lattice=replace(source.lattice, options=kept))


def corrected(phrases: Sequence[Phrase], source: Source) -> list[Phrase] | None:
    """With each correction in place of the one word that translates its source, or None if there is no such word.

    The language model builds a better sentence around its own word than around a rare one.
    """
    result, grammar = list(phrases), grammar_words()
    for fix in corrections(source):
        place, slots = source.places[fix.tag], []
        for number, phrase in enumerate(result):
            if phrase.option and phrase.option.forced and _within(place, source.places[phrase.option.tag]):
                break  # the glossary comes first
            if phrase.option and _within(place, source.places[phrase.option.tag]) and _starts(fix.words, phrase.words):
                break
            stems = sum(
                1 << index
                for index, edge in enumerate(phrase.edges)
                if not is_clitic(edge.word) and _within(source.places[edge.tag], place)
            )
            slots += [
                (number, at) for at, word in enumerate(phrase.words) if phrase.links[at] & stems and word not in grammar
            ]
        else:
            if len(slots) != 1 or place.literal or not grammar.isdisjoint(fix.words) or _has_clitic(fix, source):
                return None
            number, at = slots[0]
            words, links = result[number].words, result[number].links
            result[number] = replace(
                result[number],
                words=(*words[:at], *fix.words, *words[at + 1 :]),
                links=(*links[:at], *[links[at]] * len(fix.words), *links[at + 1 :]),
            )
    return result


def word_by_word(phrases: Sequence[Phrase], source: Source) -> Iterator[Phrase]:
    """For linking: each word of a learned phrase goes with the shortest learned phrase inside it that has the word."""
    for phrase in phrases:
        if not phrase.option or phrase.option.lead is None or source.places[phrase.option.tag].literal:
            yield phrase
            continue
        inner = [
            option
            for option in source.lattice.options
            if option.lead is not None and phrase.start <= option.start and option.end <= phrase.end
            if not source.places[option.tag].literal
        ]
        owners = [phrase.option] * len(phrase.words)
        for option in sorted(inner, key=lambda each: each.start - each.end):
            if len(starts := _starts(option.words, phrase.words)) == 1:
                owners[starts[0] : starts[0] + len(option.words)] = [option] * len(option.words)
        for word, owner in zip(phrase.words, owners, strict=True):
            yield replace(phrase, words=(word,), links=(0,), option=owner)


def _has_clitic(fix: Option, source: Source) -> bool:
    """Its English then covers more than the stem's."""
    edges = source.lattice.edges
    first, last = ([e for e in edges if e.start == fix.start], [e for e in edges if e.end == fix.end])
    return any(all(is_clitic(edge.word) for edge in side) for side in (first, last))


def _within(inner: Place, outer: Place) -> bool:
    return outer.token.start <= inner.token.start < inner.token.end <= outer.token.end


def _starts(part: tuple[str, ...], words: tuple[str, ...]) -> list[int]:
    return [at for at in range(len(words)) if words[at : at + len(part)] == part]
