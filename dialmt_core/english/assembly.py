"""Puts the translated pieces of a text together as a Candidate."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..mt.decoder import LANGUAGE_MODEL
from ..text.tokens import Kind, Token, has_arabic
from ..translation import Candidate, Link
from .casing import Casing
from .guesses import UNKNOWN
from .writing import Written, write_sentence

# A candidate's score is the logistic of these, per segmented word. They are the same for every system.
_QUALITY = {LANGUAGE_MODEL: 0.3, "direct": 0.5, "inverse": 0.2, UNKNOWN: -3.5}
_QUALITY_BIAS = 2.2


@dataclass(frozen=True, slots=True)
class Rendering:
    """One translation of one piece of a sentence."""

    words: Sequence[Written]
    warnings: Sequence[str]
    shares: Mapping[str, float]  # what each feature added to the log score
    quality: float
    segments: int  # the source words that the decoder read, and one for the end


def quality(features: Mapping[str, float]) -> float:
    return sum(weight * features[name] for name, weight in _QUALITY.items())


def assemble(
    text: str,
    sentences: Sequence[Sequence[Token]],
    renderings: Sequence[Sequence[Rendering]],
    system: str,
    casing: Casing,
) -> Candidate:
    """`renderings` has each sentence's pieces; a sentence with none is copied."""
    parts: list[str] = []
    links: list[Link] = []
    read = length = size = 0
    for sentence, pieces in zip(sentences, renderings, strict=True):
        gap, words = (
            _gap(text[read : sentence[0].start], " " if read else ""),
            [word for piece in pieces for word in piece.words],
        )
        length += len(gap)
        english, new_links = write_sentence(text, words, casing, length) if pieces else _copy(text, sentence, length)
        parts += gap, english
        links += new_links
        read, length, size = sentence[-1].end, length + len(english), size + len(sentence) * bool(pieces)
    parts.append(_gap(text[read:], ""))

    every = [piece for pieces in renderings for piece in pieces]
    features: dict[str, float] = defaultdict(float)
    for piece in every:
        for name, share in piece.shares.items():
            features[name] += share / size
    score = 1.0
    if every:
        mean = sum(piece.quality for piece in every) / sum(piece.segments for piece in every)
        score = (1 + math.tanh((_QUALITY_BIAS + mean) / 2)) / 2
    warnings = dict.fromkeys(warning for piece in every for warning in piece.warnings)
    return Candidate(system, "".join(parts), score, tuple(links), dict(features), tuple(warnings))


def _gap(between: str, otherwise: str) -> str:
    return "".join(letter for letter in between if letter.isspace()) or otherwise


def _copy(text: str, sentence: Sequence[Token], offset: int) -> tuple[str, list[Link]]:
    """A sentence with no Arabic word: only its digits and punctuation change."""
    parts: list[str] = []
    links: list[Link] = []
    read = sentence[0].start
    for token in sentence:
        gap, written = _gap(text[read : token.start], ""), token.norm
        if token.kind is Kind.PUNCTUATION and has_arabic(written):
            written = ""
        offset += len(gap)
        links += [Link(token.start, token.end, offset, offset + len(written))] if written else []
        parts += gap, written
        read, offset = token.end, offset + len(written)
    return "".join(parts), links
