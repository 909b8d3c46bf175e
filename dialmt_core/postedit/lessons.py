"""Finds the phrases that a confirmed segment teaches."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise, takewhile

import numpy as np
from rapidfuzz.distance import Indel, Levenshtein

from ..english.roles import is_negated, negations, words_with
from ..english.transliteration import Transliterator
from ..english.words import STOPS, english_tokens, is_clitic, source_words
from ..formats.tags import TAG
from ..lm.arrays import Array
from ..segment.adam import AdamSegmenter
from ..store.records import Lesson
from ..text.tokens import Kind, Token, tokenize
from .alignment import align
from .dictionary import Dictionary, stem
from .phrasebook import LONGEST_SOURCE, SHORT_WORD, PhraseBook

MOST_WORDS = 120  # on either side; a longer segment goes into the memory but teaches no phrases
_LONGEST_ENGLISH = 7
_LIGHT_EDIT, _FEW_WORDS = 0.4, 2  # the share of the words that it may change, or their number
_GLOSS, _SPELLED, _LEARNED, _IN_PAIR = 0.25, 0.5, 0.3, 0.3  # affinities


@dataclass(frozen=True, slots=True)
class _Piece:
    text: str
    token: Token


class Teacher:
    def __init__(
        self, dictionary: Dictionary, segmenter: AdamSegmenter, transliterator: Transliterator, book: PhraseBook
    ) -> None:
        self._dictionary, self._segmenter, self._book = dictionary, segmenter, book
        self._spellings = lru_cache(1000)(lambda piece: [each for each, _ in transliterator.spellings(piece, 3)])

    def lesson(self, source: str, msa: str, machine: str, english: str) -> Lesson:
        """The source and its MSA are both aligned with the English, so that the lesson serves other dialects too."""
        english = TAG.sub(lambda tag: tag[0] * (tag[0] in source), english)
        words = _cased_inside(english_tokens(english))
        wordings = [tokenize(text) for text in dict.fromkeys((source, msa))]
        phrases: list[tuple[str, str]] = []
        if 0 < len(words) <= MOST_WORDS and all(len(tokens) <= MOST_WORDS for tokens in wordings):
            sides = [
                [_Piece(text, token) for token in tokens for text in source_words(token, self._segmenter)]
                for tokens in wordings
                if tokens
            ]
            affinities = [self._affinity(pieces, words) for pieces in sides]
            if len(sides) == 2:
                affinities[0] = _inherit(sides[0], affinities[0], sides[1], affinities[1])
            for pieces, affinity in zip(sides, affinities, strict=True):
                rows = np.array([not is_clitic(each.text) and each.token.kind is Kind.WORD for each in pieces])
                columns = np.array([len(word) > SHORT_WORD for word in words])
                links = align(affinity, rows & (affinity.max(1) < 0.05), columns & (affinity.max(0) < 0.05))
                phrases += _phrases(pieces, words, links)
        taught, swapped = tuple(dict.fromkeys(phrases)), _replacements(machine, english)
        return Lesson(source, english, msa, taught, tuple(pair for pair in taught if pair[1].lower() in swapped))

    def _affinity(self, pieces: Sequence[_Piece], words: Sequence[str]) -> Array:
        stems = [stem(word.lower()) for word in words]
        affinity = np.zeros((len(pieces), len(words)))
        for row, piece in enumerate(pieces):
            if piece.token.kind is not Kind.WORD:
                affinity[row] = [word.lower() == piece.token.norm.lower() for word in words]
                continue
            known = self._dictionary.affinities((piece.text,))
            affinity[row] += [known.get(each, 0) for each in stems]
            learned = self._book.shares(piece.text)
            affinity[row] += [_LEARNED * learned.get(each, 0) for each in stems]
            if not is_clitic(piece.text):
                glosses = self._dictionary.gloss_stems(piece.token.norm)
                affinity[row] += [_GLOSS * (each in glosses) for each in stems]
                if affinity[row].max() < _GLOSS and len(piece.text) > SHORT_WORD:
                    affinity[row] += [_SPELLED * self._sounds_like(piece.text, word.lower()) for word in words]
            if row:
                pair = self._dictionary.affinities((pieces[row - 1].text, piece.text))
                affinity[row - 1 : row + 1] += [_IN_PAIR * pair.get(each, 0) for each in stems]
        return affinity

    def _sounds_like(self, piece: str, word: str) -> bool:
        return any(Indel.normalized_similarity(spelling, word) >= 0.7 for spelling in self._spellings(piece))


def _replacements(machine: str, english: str) -> set[str]:
    """The wordings that a light edit put in place of the machine's. A rewrite says less about any one word."""
    old, new = ([word.lower() for word in english_tokens(text) if word[-1].isalpha()] for text in (machine, english))
    stems, found = [*map(stem, old)], set()
    changes = [change for change in Levenshtein.opcodes(stems, [*map(stem, new)]) if change.tag != "equal"]
    if Levenshtein.distance(stems, [*map(stem, new)]) <= max(_LIGHT_EDIT * len(new), _FEW_WORDS):
        changed = {at for change in changes for at in range(change.dest_start, change.dest_end)}
        for start in changed:
            for end in takewhile(changed.__contains__, range(start, start + _LONGEST_ENGLISH)):
                edges = (new[start], new[end])
                if all(len(word) > SHORT_WORD and word not in _grammar() and stem(word) not in stems for word in edges):
                    found.add(" ".join(new[start : end + 1]))
    return found


def _grammar() -> frozenset[str]:
    return frozenset().union(*map(words_with, ("auxiliary", "subject", "question word", "english negation")))


def _inherit(pieces: Sequence[_Piece], own: Array, msa: Sequence[_Piece], theirs: Array) -> Array:
    """A dialect word may mean what the MSA words in its place mean."""
    own = own.copy()
    for change in Indel.opcodes([each.text for each in pieces], [each.text for each in msa]):
        if change.tag == "delete":
            near = theirs[max(change.dest_start - 3, 0) : change.dest_end + 3]
            new = [
                row
                for row, each in enumerate(msa[max(change.dest_start - 3, 0) : change.dest_end + 3])
                if all(each.text != other.text for other in pieces)
            ]
            for row in range(change.src_start, change.src_end) if new else ():
                own[row] += (0.1 if is_clitic(pieces[row].text) else 0.5) * near[new].max(0)
    return own


def _cased_inside(words: list[str]) -> list[str]:
    """As they would be written inside a sentence, as far as can be told."""
    inner = {word for before, word in pairwise(words) if before not in STOPS}
    return [word if word in inner or (not word[1:].islower() and len(word) > 1) else word.lower() for word in words]


def _phrases(pieces: Sequence[_Piece], words: Sequence[str], links: Array) -> Iterator[tuple[str, str]]:
    """Those that no link leaves (Och and Ney 2004). Numbers and copied tokens are never part of one."""
    linked_rows, linked_columns = links.sum(1), links.sum(0)
    negating = negations([piece.text for piece in pieces])
    for first in range(len(pieces)):
        for last in range(first + 1, min(first + LONGEST_SOURCE, len(pieces)) + 1):
            if pieces[last - 1].token.kind is not Kind.WORD:
                break
            source = [piece.text for piece in pieces[first:last]]
            if all(map(is_clitic, source)):
                continue
            negated = any(negating[first:last])
            if not len(columns := np.flatnonzero(links[first:last].any(0))):
                if last - first == 1 and not negated:
                    yield source[0], ""
                continue
            start, end = int(columns[0]), int(columns[-1]) + 1
            if links[:first, start:end].any() or links[last:, start:end].any():
                continue
            # A word that was left out must not vanish from later sentences for having stood beside a phrase.
            if any(not linked_rows[row] and not is_clitic(pieces[row].text) for row in (first, last - 1)):
                continue
            spans = [(start, end)]
            if start and not linked_columns[start - 1] and len(words[start - 1]) <= SHORT_WORD:
                spans.append((start - 1, end))
            if end < len(words) and not linked_columns[end] and len(words[end]) <= SHORT_WORD:
                spans.append((start, end + 1))
            for english in (words[left:right] for left, right in spans):
                if _is_sound(source, english, negated):
                    yield " ".join(source), " ".join(english)


def _is_sound(source: Sequence[str], english: Sequence[str], negated: bool) -> bool:
    plain = [word.lower() for word in english]
    if len(plain) > _LONGEST_ENGLISH or not all(word == "," or word.strip("'")[:1].isalpha() for word in plain):
        return False
    possibly = not words_with("possible negation").isdisjoint(source)
    return plain != [","] and (is_negated(plain) == negated or (possibly and not negated))
