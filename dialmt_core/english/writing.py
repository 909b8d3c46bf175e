"""Writes the decoder's words as English text, and links each to the source."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ..mt.decoder import Phrase
from ..text.tokens import Kind, Token
from ..translation import Link
from .casing import Casing
from .roles import is_question
from .source import Place, Source
from .words import NUMBERS

_CLOSING = frozenset((",", ".", "?", "!", ";", ":", ")", "]", "}", "%", "‰", "'s"))
_OPENING = frozenset("([{$£€")
_QUOTES = frozenset("\"'")


@dataclass(frozen=True, slots=True)
class Written:
    """A word of the output."""

    word: str  # as the models know it
    places: Sequence[Place]  # what it translates
    literal: Place | None = None  # the token that it copies


def written_words(phrases: Sequence[Phrase], source: Source) -> list[Written]:
    words = [word for phrase in phrases for word in _phrase_words(phrase, source.places)]
    if source.added_stop and words[-1].literal and is_question([word.word for word in words]):
        words[-1] = Written("?", ())
    return words


def _phrase_words(phrase: Phrase, places: Sequence[Place]) -> Iterator[Written]:
    if phrase.option:
        place = places[phrase.option.tag]
        if place.literal:
            yield Written(phrase.words[0] if len(phrase.words) == 1 else place.literal.lower(), [place], place)
        else:
            yield from (Written(word, [place]) for word in phrase.words)
        return
    sources = [places[edge.tag] for edge in phrase.edges]
    unclaimed = [(edge.word, place) for edge, place in zip(phrase.edges, sources, strict=True) if place.literal]
    for word, bits in zip(phrase.words, phrase.links, strict=True):
        if copied := next((pair for pair in unclaimed if pair[0] == word), None):
            unclaimed.remove(copied)
            yield Written(word, [copied[1]], copied[1])
        else:
            yield Written(
                word, [place for index, place in enumerate(sources) if bits >> index & 1 and not place.literal]
            )


def write_sentence(text: str, words: Sequence[Written], casing: Casing, offset: int) -> tuple[str, list[Link]]:
    """`offset` is where the sentence will stand in the whole translation."""
    words = _tidy(words)
    parts: list[str] = []
    links: list[Link] = []
    position, capital, open_quotes, after_glue = offset, True, set[str](), True
    for index, (word, cased) in enumerate(zip(words, casing.restore([word.word for word in words]), strict=True)):
        if word.literal:
            cased = word.literal.literal
            if capital and not word.literal.token.text and cased.split()[0].islower():  # a supplied phrase
                cased = cased[:1].upper() + cased[1:]
        elif capital or any(place.name for place in word.places):
            cased = cased[:1].upper() + cased[1:]
        before_glue, next_glue = _glue(text, words, index, open_quotes)
        if not (after_glue or before_glue):
            parts.append(" ")
            position += 1
        spans = {
            (place.token.start, place.token.end): place.guessed
            for place in word.places
            if place.token.end > place.token.start
        }
        links += [Link(*span, position, position + len(cased), guessed) for span, guessed in sorted(spans.items())]
        parts.append(cased)
        position, after_glue = position + len(cased), next_glue
        verbatim = word.literal is not None and word.literal.token.kind is Kind.VERBATIM
        capital = capital and (verbatim or not any(letter.isalnum() for letter in cased))
    return "".join(parts), links


def _tidy(words: Sequence[Written]) -> list[Written]:
    """Without commas of the model's own beside other punctuation, and with "a" or "an" as the next word needs."""
    tidy: list[Written] = []
    for index, word in enumerate(words):
        following = words[index + 1].word if index + 1 < len(words) else "."
        loose = not tidy or tidy[-1].word in _CLOSING | _OPENING
        if not word.literal and (
            (word.word == "," and (loose or following in _CLOSING)) or (word.word == "'s" and loose)
        ):
            continue
        if word.word in ("a", "an") and not word.literal and following[:1].isalpha() and following[0] not in "hu":
            vowel = following[0] in "aeio" and not following.startswith(("eu", "one", "once"))
            word = replace(word, word="an" if vowel else "a")
        tidy.append(word)
    return tidy


def _glue(text: str, words: Sequence[Written], index: int, open_quotes: set[str]) -> tuple[bool, bool]:
    """Whether the word goes without a space before it, and after it."""
    word, place = words[index].word, words[index].literal
    if word in _CLOSING or (word.startswith("..") and not word.strip(".")):
        return True, False
    if word in _OPENING:
        return False, word in "([{" or (index + 1 < len(words) and words[index + 1].word in NUMBERS)
    if not place:
        return False, False
    before, after = _touches(text, place.token)
    if word in _QUOTES:
        opens = after if before != after and not open_quotes else word not in open_quotes
        (open_quotes.add if opens else open_quotes.discard)(word)
        return not opens, opens
    if place.token.kind is Kind.PUNCTUATION:
        return before, after
    previous = words[index - 1].literal if index else None
    emoji = previous is not None and previous.token.kind is place.token.kind is Kind.VERBATIM
    return emoji and before, False


def _touches(text: str, token: Token) -> tuple[bool, bool]:
    return bool(text[max(token.start - 1, 0) : token.start].strip()), bool(text[token.end : token.end + 1].strip())
