"""Other translations of the words that the user picks."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from ..english.words import is_clitic
from ..segment.adam import AdamSegmenter
from ..text.tokens import Kind, tokenize
from ..translation import Translation
from .dictionary import Dictionary
from .glossary import TermMatch
from .phrasebook import PhraseBook

Origin = Literal["glossary", "learned", "model", "dictionary"]

_FROM_MODEL = 8
_LEAST_SHARE = 0.02  # of the likeliest translation's probability
_BARE = 0.3  # the weight of a word without its clitics


@dataclass(frozen=True, slots=True)
class OtherTranslation:
    english: str
    origin: Origin


def other_translations(
    translation: Translation,
    span: tuple[int, int],
    terms: Sequence[TermMatch],
    book: PhraseBook,
    dictionary: Dictionary,
    segmenter: AdamSegmenter,
) -> list[OtherTranslation]:
    """The user's own come first. The words are looked up as typed, and as each MSA reading of them."""
    start, end = span[0], max(span[1], span[0] + 1)
    tokens = [token for token in tokenize(translation.source) if token.start < end and start < token.end]
    if not (words := [token.norm for token in tokens if token.kind is Kind.WORD]):
        return []
    start, end = tokens[0].start, tokens[-1].end
    readings: dict[tuple[str, ...], float] = defaultdict(float)
    for typed, weight in [(words, 0.3), *_msa_readings(translation, start, end)]:
        pieces = tuple(piece for word in typed for piece in segmenter.tokens(word))
        readings[pieces] += weight
        readings[tuple(piece for piece in pieces if not is_clitic(piece))] += weight * _BARE
    chances: dict[str, float] = {}
    for pieces, weight in readings.items():
        for english, direct, inverse in dictionary.translations(pieces) if pieces else ():
            if all(word.strip("'")[:1].isalpha() for word in english):
                text = " ".join(english).replace(" 's", "'s")
                text = re.sub(r"\bi\b", "I", text)
                chances[text] = chances.get(text, 0) + weight * direct * inverse**0.3
    ranked = sorted(chances, key=lambda text: -chances[text])[:_FROM_MODEL]
    offers: dict[Origin, list[str]] = {
        "glossary": [
            each.english for match in terms if match.start < end and start < match.end for each in match.terms
        ],
        "learned": [english for pieces in readings for english, _ in book.translations(" ".join(pieces))],
        "model": [text for text in ranked if chances[text] >= _LEAST_SHARE * chances[ranked[0]]],
        "dictionary": dictionary.glosses(words[0]) if len(words) == 1 else [],
    }
    unique: dict[str, OtherTranslation] = {}
    for origin, texts in offers.items():
        for text in filter(None, texts):
            unique.setdefault(text.lower(), OtherTranslation(text, origin))
    return list(unique.values())


def _msa_readings(translation: Translation, start: int, end: int) -> Iterator[tuple[list[str], float]]:
    for arc in translation.arcs:
        if arc.steps and (arc.start, arc.end) == (start, end):
            yield [token.norm for token in tokenize(arc.msa)], arc.probability
