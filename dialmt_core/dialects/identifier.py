"""Gives a text's probability of being each dialect group, MSA or another language."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..lm.arrays import Array
from ..morphology.adam import CACHED_WORDS
from ..text.tokens import Kind, Token
from .groups import MSA, OTHER
from .identification_model import LENGTH_POWER, IdentificationModel
from .other_languages import OtherLanguages
from .vote import Vote

NOT_ARABIC = "This looks like Persian, Urdu or another language, not Arabic. If it is Arabic, name its dialect."

# A group that the model was not trained on wins with this vote, if it also leads the trained groups by this margin.
_LEAST_VOTE, _MARGIN, _VOTE_SCALE = 1.6, 0.6, 4.0
_LEAST_IN_CONTEXT = 0.01  # a sentence leans to the variety of its text, but no further than these odds
_REGISTER_CONTEXT = 0.5  # writers switch between MSA and dialect more readily than between groups
# ELISSA does little harm to MSA, so it is given a sentence unless MSA is this many times likelier than dialect.
_DOUBT = 2.0
_SHORT = 16  # words; a shorter sentence shows fewer signs of dialect, and gets more of the doubt


@dataclass(frozen=True, slots=True)
class Identification:
    dialect: str  # a group, "msa" or "other"
    probabilities: Mapping[str, float]  # of every variety, likeliest first
    sentence_dialects: tuple[str, ...]  # the group or "msa" that each sentence is analysed as
    notices: tuple[str, ...] = ()


class Identifier:
    def __init__(self, model: IdentificationModel, vote: Vote, other_languages: OtherLanguages) -> None:
        self._model, self._vote, self._other_languages = model, vote, other_languages
        self._kept = [column for column, name in enumerate(model.varieties) if name in (*vote.groups, MSA)]
        self._trained = [at for at, group in enumerate(vote.groups) if group in model.groups]
        self._untrained = [at for at, group in enumerate(vote.groups) if group not in model.groups]
        self._varieties = [*(model.varieties[at] for at in self._kept), *(vote.groups[at] for at in self._untrained)]
        self._evidence = lru_cache(CACHED_WORDS)(self._weigh)

    def identify(self, sentences: Sequence[Sequence[Token]], given: str | None = None) -> Identification:
        """A `given` dialect is taken as certain, unless the text has no Arabic word."""
        words = [[token for token in sentence if token.kind is Kind.WORD] for sentence in sentences]
        every_word = [token for tokens in words for token in tokens]
        if given or not every_word:
            dialect = given if given and every_word else OTHER
            certain = {dialect: 1.0, **{name: 0.0 for name in (*self._varieties, OTHER) if name != dialect}}
            return Identification(dialect, certain, (MSA if dialect == OTHER else dialect,) * len(sentences))
        whole = self._probabilities(every_word)
        dialect = _decide(whole)
        if sum(map(bool, words)) == 1:
            each = [_decide(whole, _doubt(every_word))] * len(words)
        else:
            context = self._context(whole)
            each = [
                _decide(self._probabilities(tokens, context), _doubt(tokens)) if tokens else dialect for tokens in words
            ]
        ranked = dict(sorted(whole.items(), key=lambda item: -item[1]))
        notices = (NOT_ARABIC,) if OTHER in (dialect, *each) else ()
        return Identification(dialect, ranked, tuple(MSA if name == OTHER else name for name in each), notices)

    def _context(self, whole: Mapping[str, float]) -> list[float]:
        """What the text as a whole adds to each variety's score in its sentences."""

        def lean(odds: float) -> float:
            return math.log(max(odds, _LEAST_IN_CONTEXT))

        best = max((whole[name] for name in self._varieties if name != MSA), default=0.0) or 1.0
        standard, dialect = (_REGISTER_CONTEXT * lean(chance) for chance in (whole[MSA], 1 - whole[MSA]))
        return [standard if name == MSA else dialect + lean(whole[name] / best) for name in self._varieties]

    def _weigh(self, word: str) -> Array:
        """The model's score for each of its varieties, then the vote for each group."""
        votes = self._vote.evidence(word)
        named = dict(zip(self._vote.groups, votes, strict=True))
        scores = self._model.word_scores(word, [named.get(group, 0.0) for group in self._model.groups])
        return np.concatenate([scores[self._kept], votes])

    def _probabilities(self, words: Sequence[Token], context: Sequence[float] = ()) -> dict[str, float]:
        totals = np.sum([self._evidence(token.norm) for token in words], axis=0)
        own, votes = totals[: len(self._kept)], totals[len(self._kept) :]
        scores: list[float] = (own / len(words) ** LENGTH_POWER + self._model.bias[self._kept]).tolist()
        if self._untrained:
            best, needed = max(scores), max([_LEAST_VOTE, *(votes[self._trained] + _MARGIN)])
            scores += [best + _VOTE_SCALE * float(votes[at] - needed) for at in self._untrained]
        if context:
            scores = [score + lean for score, lean in zip(scores, context, strict=True)]
        best = max(scores)
        weights, other = [math.exp(score - best) for score in scores], self._other_languages.probability(words)
        scale = (1 - other) / sum(weights)
        return {**{name: weight * scale for name, weight in zip(self._varieties, weights, strict=True)}, OTHER: other}


def _doubt(words: Sequence[Token]) -> float:
    return _DOUBT * max(_SHORT / len(words), 1.0)


def _decide(probabilities: Mapping[str, float], odds: float = 1.0) -> str:
    """Words that all the groups share split their probability, so MSA must beat the groups together."""
    groups = {name: chance for name, chance in probabilities.items() if name not in (MSA, OTHER)}
    if probabilities[OTHER] > 0.5:
        return OTHER
    return MSA if probabilities[MSA] >= odds * sum(groups.values()) else max(groups, key=groups.__getitem__)
