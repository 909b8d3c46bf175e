"""Rewrites text to one spelling."""

from collections.abc import Iterable

from ..text.normalize import normalize
from ..text.tokens import Kind, tokenize
from .proposals import Decision, Proposal, Relation

THRESHOLD = 0.7
_TAG = "/DIA"


class Rewriter:
    """Applies the accepted spellings, and the undecided ones that score `threshold` or more."""

    def __init__(self, proposals: Iterable[Proposal], threshold: float = THRESHOLD) -> None:
        spellings = [one for one in proposals if one.kind is Relation.SPELLING]
        rejected = {(one.word, one.proposal) for one in spellings if one.decision is Decision.REJECTED}
        steps: dict[str, str] = {}
        for one in sorted(spellings, key=lambda one: (one.decision is not Decision.ACCEPTED, -one.score)):
            passes = one.decision is Decision.ACCEPTED or (one.decision is Decision.OPEN and one.score >= threshold)
            if passes and one.word not in steps and one.word not in _chain(one.proposal, steps):
                steps[one.word] = one.proposal
        # A better spelling may have a better one still.
        ends = {word: [end for end in _chain(word, steps) if (word, end) not in rejected][-1] for word in steps}
        self.spellings = {word: end for word, end in ends.items() if word != end}
        self.changed = 0  # words, in all the lines so far

    def rewrite(self, line: str) -> str:
        """All but the words that change stays as it was typed."""
        pieces, done = [], 0
        for token in tokenize(line):
            if token.kind is Kind.WORD and (spelling := self.spellings.get(token.norm)):
                typed = token.text.removesuffix(_TAG)
                if normalize(typed) == token.norm:  # and so it is no ligature of several words
                    pieces += [line[done : token.start], spelling]
                    done = token.start + len(typed)
                    self.changed += 1
        return "".join([*pieces, line[done:]])


def _chain(word: str, steps: dict[str, str]) -> list[str]:
    chain = [word]
    while chain[-1] in steps:
        chain.append(steps[chain[-1]])
    return chain
