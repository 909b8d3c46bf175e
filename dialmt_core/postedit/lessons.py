"""Finds the phrases that a confirmed segment teaches."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
from rapidfuzz.distance import Indel

from ..english.learned import MARKERS, grammar_words
from ..english.roles import is_negated, negations, words_with
from ..english.transliteration import Transliterator
from ..english.words import STOPS, Segmenter, english_tokens, is_clitic, source_words
from ..formats.tags import TAG
from ..lm.arrays import Array
from ..store.records import Lesson
from ..text.tokens import Kind, Token, tokenize
from .alignment import align
from .corrections import Replacement, replacements
from .dictionary import Dictionary, stem
from .phrasebook import LONGEST_SOURCE, SHORT_WORD, PhraseBook

MOST_WORDS = 120  # on either side; a longer segment goes into the memory but teaches no phrases
_LONGEST_ENGLISH = 7
_ARTICLE = "ال+"
_GLOSS, _SPELLED, _LEARNED, _IN_PAIR, _FAINT = 0.25, 0.5, 0.3, 0.3, 0.05  # affinities


@dataclass(frozen=True, slots=True)
class _Piece:
    text: str
    token: Token


@dataclass(frozen=True, slots=True)
class _Phrase:
    rows: range  # of the pieces
    columns: range  # of the English words
    pair: tuple[str, str]


class Teacher:
    def __init__(
        self, dictionary: Dictionary, segmenter: Segmenter, transliterator: Transliterator, book: PhraseBook
    ) -> None:
        self._dictionary, self._segmenter, self._book = dictionary, segmenter, book
        self._spellings = lru_cache(1000)(lambda piece: [each for each, _ in transliterator.spellings(piece, 3)])

    def lesson(self, source: str, msa: str, machine: str, english: str) -> Lesson:
        """The source and its MSA are both aligned with the English, so that the lesson serves other dialects too."""
        english = TAG.sub(lambda tag: tag[0] * (tag[0] in source), english)
        words = _cased_inside(english_tokens(english))
        wordings = [tokenize(text) for text in dict.fromkeys((source, msa))]
        if not 0 < len(words) <= MOST_WORDS or any(len(tokens) > MOST_WORDS for tokens in wordings):
            return Lesson(source, english, msa)
        sides = [
            [_Piece(text, token) for token in tokens for text in source_words(token, self._segmenter)]
            for tokens in wordings
            if tokens
        ]
        swaps = replacements(english_tokens(machine), words)
        direct = [self._edited_affinity(pieces, words, swaps) for pieces in sides]
        affinities = list(direct)
        if len(sides) == 2:
            affinities[0] = _inherit(sides[0], affinities[0], sides[1], affinities[1])
        phrases, corrections = list[_Phrase](), list[_Phrase]()
        for pieces, own, affinity in zip(sides, direct, affinities, strict=True):
            rows = np.array([not is_clitic(each.text) and each.token.kind is Kind.WORD for each in pieces])
            columns = np.array([len(word) > SHORT_WORD for word in words])
            links = align(affinity, rows & (affinity.max(1) < _FAINT), columns & (affinity.max(0) < _FAINT))
            content = rows & [self._dictionary.is_content(each.token.norm) for each in pieces]
            anchored = []
            for swap in swaps:
                # What a word inherits from the MSA, its neighbours inherit too.
                known = (own[:, swap.start : swap.end].max(1) * content).max() >= _GLOSS
                anchored += [swap] if _anchor(swap, links, own if known else affinity, content, words) else []
            found = list(_phrases(pieces, words, links))
            if swaps and all(any(swap.start <= at < swap.end for swap in swaps) for at in _spoken(words)):
                found = [phrase for phrase in found if _has_whole_words(phrase, pieces)]
            if pieces is not sides[0]:
                doubtful = [swap for swap in swaps if not self._is_borne_out(swap, pieces, links, words)]
                found = [phrase for phrase in found if not any(swap.start in phrase.columns for swap in doubtful)]
            phrases += found
            corrections += [phrase for swap in anchored for phrase in _smallest(found, swap)]
        taught, corrected = (tuple(dict.fromkeys(each.pair for each in kind)) for kind in (phrases, corrections))
        return Lesson(source, english, msa, taught, corrected)

    def _is_borne_out(self, swap: Replacement, msa: Sequence[_Piece], links: Array, words: Sequence[str]) -> bool:
        """The user may have changed a word because its MSA was wrong, so the MSA must be known to mean the new one."""
        linked = [msa[row] for row in np.flatnonzero(links[:, swap.start : swap.end].any(1)).tolist()]
        return bool(linked) and self._affinity(linked, words[swap.start : swap.end]).max(0).min() > 0

    def _edited_affinity(self, pieces: Sequence[_Piece], words: Sequence[str], swaps: Sequence[Replacement]) -> Array:
        """A new word translates what the word that it replaced did."""
        affinity = self._affinity(pieces, words)
        for swap in swaps:
            if swap.old:
                # A word that merely sounds like the old one is its source only if no other is known to be.
                old = self._affinity(pieces, swap.old, by_sound=False)
                old = old if old.max() >= _GLOSS else self._affinity(pieces, swap.old)
                affinity[:, swap.start : swap.end] += old.max(1, keepdims=True)
        return affinity

    def _affinity(self, pieces: Sequence[_Piece], words: Sequence[str], by_sound: bool = True) -> Array:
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
                if by_sound and affinity[row].max() < _GLOSS and len(piece.text) > SHORT_WORD:
                    affinity[row] += [_SPELLED * self._sounds_like(piece.text, word.lower()) for word in words]
            if row:
                pair = self._dictionary.affinities((pieces[row - 1].text, piece.text))
                affinity[row - 1 : row + 1] += [_IN_PAIR * pair.get(each, 0) for each in stems]
        return affinity

    def _sounds_like(self, piece: str, word: str) -> bool:
        return any(Indel.normalized_similarity(spelling, word) >= 0.7 for spelling in self._spellings(piece))


def _anchor(swap: Replacement, links: Array, affinity: Array, content: Array, words: Sequence[str]) -> bool:
    """Ties the new words to their source words alone, without clitics or articles. False if they have none."""
    span = slice(swap.start, swap.end)
    strength = affinity[:, span].max(1) * content
    others = affinity * links * [word.lower() not in grammar_words() for word in words]
    others[:, span] = 0
    rows = links[:, span].any(1) & content
    if swap.old:
        rows &= (strength == strength.max()) | (strength > others.max(1))
        if strength.max() >= _GLOSS > strength[rows].max(initial=0):
            rows[strength.argmax()] = True
    if rows.any():
        # Their source keeps only the other words that it translates better than anything else does, and its subject.
        own = others[rows] >= np.maximum(affinity.max(0), _FAINT)
        links[rows] &= own | [word.lower() in words_with("subject") or is_negated([word.lower()]) for word in words]
        links[:, span] = rows[:, None]
    return bool(rows.any())


def _smallest(phrases: Sequence[_Phrase], swap: Replacement) -> list[_Phrase]:
    """The one that holds the new words, if any does. Words that were only added must be all of it."""
    new = range(swap.start, swap.end)
    holding = [each for each in phrases if new[0] in each.columns and new[-1] in each.columns]
    fitting = [each for each in holding if swap.old or each.columns == new]
    return sorted(fitting, key=lambda each: (len(each.rows), len(each.columns)))[:1]


def _spoken(words: Sequence[str]) -> list[int]:
    return [at for at, word in enumerate(words) if word[-1].isalpha() and word.lower() not in MARKERS]


def _has_whole_words(phrase: _Phrase, pieces: Sequence[_Piece]) -> bool:
    """Where nothing of the machine's English was kept, it may have split a word wrongly. An article is safe."""
    tokens = [pieces[row].token for row in phrase.rows]
    outside = (piece for row, piece in enumerate(pieces) if row not in phrase.rows and piece.token in tokens)
    return all(piece.text == _ARTICLE for piece in outside)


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


def _phrases(pieces: Sequence[_Piece], words: Sequence[str], links: Array) -> Iterator[_Phrase]:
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
                    yield _Phrase(range(first, last), range(0), (source[0], ""))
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
            for left, right in spans:
                if _is_sound(source, english := words[left:right], negated):
                    yield _Phrase(range(first, last), range(left, right), (" ".join(source), " ".join(english)))


def _is_sound(source: Sequence[str], english: Sequence[str], negated: bool) -> bool:
    plain = [word.lower() for word in english]
    if len(plain) > _LONGEST_ENGLISH or not all(word == "," or word.strip("'")[:1].isalpha() for word in plain):
        return False
    possibly = not words_with("possible negation").isdisjoint(source)
    return plain != [","] and (is_negated(plain) == negated or (possibly and not negated))
