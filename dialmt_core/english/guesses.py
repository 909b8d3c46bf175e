"""What to try for a word that a system has seldom or never seen."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from ..mt.lattice import Features
from ..mt.table import Blend, PhraseTable
from ..paths import LEXICONS
from ..text.normalize import fold
from ..text.tables import read_table
from .dictionary import DICTIONARY_FEATURES, Dictionary, Guess
from .words import Segmenter, is_clitic

UNKNOWN, OTHER_FORM, FORM_RANK, NEIGHBOUR = "unknown word", "other form", "other form's rank", "spelling neighbour"
GUESS_FEATURES = (UNKNOWN, OTHER_FORM, FORM_RANK, NEIGHBOUR, *DICTIONARY_FEATURES)

_RARE = 4.0  # a word with a lower count is also looked up in the dictionary
_FORMS, _NEIGHBOURS = 3, 2
_NEIGHBOUR_LENGTHS = range(4, 15)
_REMEMBERED = 20_000


@dataclass(frozen=True, slots=True)
class Guesses:
    unknown: bool
    paths: Sequence[tuple[tuple[str, ...], Features]]  # other words for the phrase table to translate
    options: Sequence[Guess]


class Guesser:
    """The guesses compete in the decoder, where tuned weights and the language model choose between them."""

    def __init__(self, table: PhraseTable, blend: Blend, segmenter: Segmenter, dictionary: Dictionary) -> None:
        self._table, self._blend, self._segmenter, self._dictionary = table, blend, segmenter, dictionary
        self.count = lru_cache(_REMEMBERED)(self._count)
        self.guess = lru_cache(_REMEMBERED)(self._guess)
        self.likeliest = lru_cache(_REMEMBERED)(table.commonest)

    def knows(self, word: str) -> bool:
        return all(map(self.count, self._segmenter.tokens(word)))

    def _count(self, piece: str) -> float:
        return self._table.count(piece, self._blend)

    def _guess(self, word: str) -> Guesses | None:
        pieces = self._segmenter.tokens(word)
        stems = [index for index, piece in enumerate(pieces) if not is_clitic(piece)]
        count = min((self.count(pieces[index]) for index in stems), default=_RARE)
        if count >= _RARE:
            return None
        options = list(self._dictionary.glosses(word))
        paths = self._other_forms(word, pieces)[: _FORMS if count < 1 else 1]
        if count:
            return Guesses(False, paths, options)
        if not options:
            paths += self._neighbours(word, {form for form, _ in paths})
        # A name may only seem to have clitics, so it is also spelled with them.
        unknown = [index for index in stems if not self.count(pieces[index])]
        spans = [*((index, index + 1) for index in unknown), (unknown[0], len(pieces)), (0, len(pieces))]
        for first, last in dict.fromkeys(spans):
            options += self._dictionary.transliterations(word, first, last)
        return Guesses(
            True,
            [(form, {**features, UNKNOWN: 1}) for form, features in paths],
            [each.having(UNKNOWN) for each in options],
        )

    def _other_forms(self, word: str, pieces: tuple[str, ...]) -> list[tuple[tuple[str, ...], Features]]:
        forms = (form for form in self._dictionary.alternatives(word) if form != pieces and all(map(self.count, form)))
        return [(form, {OTHER_FORM: 1, FORM_RANK: rank}) for rank, form in zip(range(_FORMS), forms, strict=False)]

    def _neighbours(self, word: str, taken: set[tuple[str, ...]]) -> list[tuple[tuple[str, ...], Features]]:
        pieces = self._segmenter.tokens(word)
        found = {}
        for index, piece in enumerate(pieces):
            if not self.count(piece) and len(piece) in _NEIGHBOUR_LENGTHS:
                for other in _respellings(piece):
                    if other in self._table.source_ids:
                        found[(*pieces[:index], other, *pieces[index + 1 :])] = self.count(other)
        forms = sorted(
            (form for form in found if form not in taken and all(map(self.count, form))), key=lambda form: -found[form]
        )
        return [(form, {NEIGHBOUR: 1, FORM_RANK: rank}) for rank, form in enumerate(forms[:_NEIGHBOURS])]


def _respellings(word: str) -> Iterator[str]:
    word = fold(word)
    for typed, meant in _spelling_changes():
        for match in typed.finditer(word):
            yield word[: match.start()] + (match.expand(meant) if "\\" in meant else meant) + word[match.end() :]


@cache
def _spelling_changes() -> list[tuple[re.Pattern[str], str]]:
    changes = []
    for row in read_table(LEXICONS / "english" / "spellings.tsv", ("typed", "meant")):
        try:
            changes.append((re.compile(row["typed"]), row["meant"]))
        except re.error as error:
            raise row.error("typed", f"this is not a regular expression ({error})") from error
    return changes
