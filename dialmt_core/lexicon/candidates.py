"""The pairs of words that may be two spellings of one word."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import permutations
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from .corpus import Report
from .edits import Edit, Edits
from .measures import levenshtein_ratio

_LONGEST_WORD = 25
_SHORTEST_WORD = 2
_LEAST_RATIO, _LEAST_COSINE = 0.8, 0.4
_LEAST_VECTOR_COUNT = 3
_COMMON_SHARE, _COMMON_COUNT = 0.002, 3
_UNLISTED_COST = 3.0


class Candidate(NamedTuple):
    word: str
    standard: str
    edits: tuple[Edit, ...]


def listed_candidates(counts: Counter[str], edits: Edits, report: Report) -> Iterator[Candidate]:
    """Pairs that differ only by the spelling edits of the table."""
    words = [word for word in counts if _SHORTEST_WORD <= len(word) <= _LONGEST_WORD]
    known, starts = set(words), {word[:end] for word in words for end in range(len(word) + 1)}
    for number, word in enumerate(words):
        if not number % 2000:
            report(f"pairing words, {number / len(words):.0%}")
        for standard, made_by in edits.respellings(word, known, starts).items():
            if not edits.inflection(word, standard):
                yield Candidate(word, standard, made_by)


def unlisted_candidates(
    counts: Counter[str], edits: Edits, cosine: Callable[[str, str], float | None]
) -> Iterator[Candidate]:
    """Words that are alike in form and use, and whose edit is rare: common edits are inflections (Khelifi, ch. 5)."""
    pairs = {
        (word, standard): _operation(word, standard)
        for word, standard in _one_edit_apart(counts)
        if levenshtein_ratio(word, standard) >= _LEAST_RATIO and (cosine(word, standard) or 0) >= _LEAST_COSINE
    }
    uses = Counter(pairs.values())
    for (word, standard), operation in pairs.items():
        rare = uses[operation] <= max(_COMMON_SHARE * len(pairs), _COMMON_COUNT)
        if rare and counts[standard] > counts[word] and not edits.inflection(word, standard):
            yield Candidate(word, standard, (operation,))


def _one_edit_apart(counts: Counter[str]) -> list[tuple[str, str]]:
    # Two such words are the same once each has lost at most one letter.
    sharing = defaultdict(list)
    for word, count in counts.items():
        if count >= _LEAST_VECTOR_COUNT and len(word) <= _LONGEST_WORD:
            for shorter in dict.fromkeys(word[:place] + word[place + 1 :] for place in range(len(word) + 1)):
                sharing[shorter].append(word)
    pairs = dict.fromkeys(pair for key, words in sharing.items() if len(key) > 3 for pair in permutations(words, 2))
    return [pair for pair in pairs if Levenshtein.distance(*pair) == 1]


def _operation(word: str, standard: str) -> Edit:
    edit = next(code for code in Levenshtein.opcodes(word, standard) if code.tag != "equal")
    typed, meant = word[edit.src_start : edit.src_end], standard[edit.dest_start : edit.dest_end]
    where = "at the start" if not edit.src_start else "at the end" if edit.src_end == len(word) else "inside"
    what = f"{typed} typed for {meant}" if typed and meant else f"extra {typed}" if typed else f"missing {meant}"
    return Edit(f"{what} {where}", typed, meant, _UNLISTED_COST, listed=False)
