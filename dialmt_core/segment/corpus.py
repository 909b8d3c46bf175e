"""The text that a segmenter learns from."""

import sys
from collections import Counter
from dataclasses import dataclass, field

from ..errors import DialmtError
from ..text.tokens import Kind, tokenize

MOST_WORDS = 20_000_000


class TooLittleTextError(DialmtError):
    """The text cannot teach this method anything."""


@dataclass(slots=True)
class Corpus:
    sentences: dict[str, list[list[str]]] = field(default_factory=dict)  # by variety: normalised Arabic words
    translated: list[tuple[list[str], str]] = field(default_factory=list)  # those that have English, with it
    size: int = 0  # Arabic words
    _other_words: int = 0
    _known: dict[str, list[str]] = field(default_factory=dict)  # no token crosses white space, and most recur

    def add(self, variety: str, sentence: str, english: str = "") -> None:
        words = []
        for typed in sentence.split():
            found = self._known.get(typed)
            if found is None:
                found = self._known[typed] = [sys.intern(t.norm) for t in tokenize(typed) if t.kind is Kind.WORD]
            words += found
            self._other_words += not found
        if not words:
            return
        self.size += len(words)
        if self.size > MOST_WORDS:
            raise DialmtError(f"the text has over {MOST_WORDS:,} Arabic words; train on a part of it")
        self.sentences.setdefault(variety, []).append(words)
        if english:
            self.translated.append((words, english))

    def counts(self, variety: str | None = None) -> Counter[str]:
        """How often each word occurs in one variety, or in all."""
        parts = self.sentences.values() if variety is None else [self.sentences[variety]]
        return Counter(word for part in parts for sentence in part for word in sentence)

    def require(self, method: str, words: int, different: int) -> None:
        """Refuses a text that `method` could learn nothing from."""
        need = f"{method} needs at least {words:,} words of running text in Arabic letters"
        if not self.size and not self._other_words:
            raise TooLittleTextError(f"the training text is empty; {need}")
        if self.size < words and self.size * 4 < self._other_words:
            raise TooLittleTextError(f"the training text is not Arabic; {need}")
        if self.size < words:
            raise TooLittleTextError(f"the training text is too small, with {self.size:,} Arabic words; {need}")
        if (found := len(self.counts())) < different:
            raise TooLittleTextError(
                f"the training text repeats only {found:,} different words; "
                f"{method} needs at least {different:,}, so add other text"
            )
