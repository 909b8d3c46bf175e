"""Running text as normalised words, and examples from it."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain, repeat

from ..errors import DialmtError
from ..segment.corpus import Corpus
from .proposals import Proposal

Report = Callable[[str], None]
Sentences = Sequence[Sequence[str]]

LEAST_WORDS, LEAST_DIFFERENT = 5_000, 500
_EXAMPLES, _AROUND, _LEAST_AROUND = 3, 5, 3
_LINES_BETWEEN_REPORTS = 5_000


@dataclass(frozen=True, slots=True)
class Text:
    sentences: Sentences
    counts: Counter[str]
    translated: Sequence[tuple[Sequence[str], str]] = ()  # the sentences that have English, with it


def silent(_activity: str) -> None:
    """For callers that want no progress."""


def read_corpus(
    lines: Iterable[str], name: str, method: str, report: Report = silent, english: Sequence[str] | None = None
) -> Text:
    """Refuses a text that is empty, too small or not Arabic. `english` translates `lines`, line for line."""
    corpus, number = Corpus(), 0
    try:
        for number, (line, translation) in enumerate(zip(lines, chain(english or (), repeat("")), strict=False), 1):
            if number % _LINES_BETWEEN_REPORTS == 1:
                report(f"reading {name}, line {number:,}")
            corpus.add("", line, translation.strip())
        corpus.require(method, LEAST_WORDS, LEAST_DIFFERENT)
    except DialmtError as error:
        raise DialmtError(str(error).replace("the training text", name)) from error
    if english is not None and len(english) != number:
        raise DialmtError(
            f"{name} has {number:,} lines and its English has {len(english):,}; "
            "give one English line for each, empty where there is none"
        )
    return Text(corpus.sentences[""], corpus.counts(), corpus.translated)


def with_examples(proposals: Sequence[Proposal], words_from: Text, proposals_from: Text) -> list[Proposal]:
    left = _examples(words_from.sentences, {one.word for one in proposals})
    right = _examples(proposals_from.sentences, {one.proposal for one in proposals})
    return [replace(one, word_examples=left[one.word], proposal_examples=right[one.proposal]) for one in proposals]


def _examples(sentences: Sentences, words: Collection[str]) -> dict[str, tuple[str, ...]]:
    found: dict[str, dict[str, None]] = {word: {} for word in words}
    wanted = set(words)
    # A sentence of a word or two shows little, so it is the last resort.
    for long in (True, False):
        for sentence in sentences:
            if (len(sentence) > _LEAST_AROUND) != long or wanted.isdisjoint(sentence):
                continue
            for word in wanted.intersection(sentence):
                place = sentence.index(word)
                found[word][" ".join(sentence[max(place - _AROUND, 0) : place + _AROUND + 1])] = None
                if len(found[word]) == _EXAMPLES:
                    wanted.remove(word)
    return {word: tuple(examples) for word, examples in found.items()}
