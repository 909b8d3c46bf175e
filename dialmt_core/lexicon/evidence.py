"""What speaks for and against rewriting one word as another, and the score that it comes to."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ..text.normalize import fold
from .candidates import Candidate
from .edits import cost

_DOUBTFUL = 0.5  # keeps a pair under the default threshold, for a person to decide


@dataclass(frozen=True, slots=True)
class Evidence:
    """For writing `pair.standard` in place of `pair.word`. Twos are the word's, then the standard's."""

    pair: Candidate
    counts: tuple[int, int]
    ratio: float
    cosine: float | None  # None is no evidence either way
    habit: float  # the mean cosine of the frequent pairs with these edits: high if these writers make them
    association: float | None
    perplexities: tuple[float, float]
    reverse_cost: float | None  # of the edits that lead back, if any do
    overlap: float  # of ADAM's analyses
    lost: float
    changes_person: bool
    as_typed: tuple[float, float]
    surprises: tuple[float, float]  # the log of how much more frequent each is than its analyses explain

    def score(self) -> float:
        """That the two are one word, and that the second is its better spelling."""
        score = _logistic(self._same_word()) * _logistic(self._better_spelling())
        doubtful = self.changes_person or not all(edit.listed for edit in self.pair.edits)
        return score * _DOUBTFUL if doubtful else score

    def shown(self) -> Iterator[tuple[str, str]]:
        yield "edits", ", ".join(dict.fromkeys(edit.name for edit in self.pair.edits))
        measures = {"levenshtein": self.ratio, "vectors": self.cosine, "english": self.association}
        yield from ((name, f"{value:.2f}") for name, value in measures.items() if value is not None)
        yield "perplexity", "{:.1f} to {:.1f}".format(*self.perplexities)
        yield "analyses", f"{self.overlap:.2f}"
        if self.changes_person:
            yield "caution", "these can be two persons of one verb"

    def _same_word(self) -> float:
        # The vectors of rare words say little, so theirs lean on those of other pairs with the same edits.
        trust = 0 if self.cosine is None else min(self.counts) / (min(self.counts) + 10)
        cosine = trust * (self.cosine or 0) + (1 - trust) * self.habit
        odds = 1.2 - cost(self.pair.edits) + 3 * (self.ratio - 0.75) + 10 * (cosine - 0.32) + 2 * self.overlap
        if self.association is not None:
            odds += 3 * math.sqrt(self.association) - min(self.counts[0], 5) / 5
        if fold(self.pair.word) == fold(self.pair.standard):
            # ADAM reads these letters as each other, and so can tell which is meant.
            return odds + 1 - 7 * self.lost
        # Many a variant is also a rare word (جال, "wandered"), but is then far more frequent than that word.
        return odds + 0.7 - self.lost * (3 - 0.7 * _clipped(self.surprises[0], 0, 5))

    def _better_spelling(self) -> float:
        odds = 3 * (self.as_typed[1] - self.as_typed[0]) + 0.6 * math.log(self.counts[1] / self.counts[0])
        odds += 1.5 * math.log(self.perplexities[0] / self.perplexities[1])
        if self.reverse_cost is None:
            return odds + 3
        return odds + self.reverse_cost - cost(self.pair.edits)


def _clipped(value: float, least: float, most: float) -> float:
    return max(least, min(value, most))


def _logistic(odds: float) -> float:
    return (1 + math.tanh(odds / 2)) / 2
