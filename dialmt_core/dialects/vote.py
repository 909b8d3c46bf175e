"""The vote of a word on its dialect: it counts for the groups whose forms explain it."""

import math
from functools import lru_cache

from ..lm.interpolation import InterpolatedModel
from ..morphology.adam import CACHED_WORDS, Adam

_STRONGEST = 7.0  # one word is never proof
_PLAIN_WORD = -0.06  # a long sentence with few signs of dialect is likelier to be MSA with a name in it
_LISTED_NAME = -1.0  # beside the analyses, for a word that MSA text has and the database may lack
_UNKNOWN_WORD, _UNKNOWN_LETTER = -9.0, -2.4


class Vote:
    def __init__(self, adam: Adam, model: InterpolatedModel) -> None:
        self._adam, self._model = adam, model
        self.groups = sorted(adam.sources.groups)
        self.evidence = lru_cache(CACHED_WORDS)(self._weigh)

    def _weigh(self, word: str) -> tuple[float, ...]:
        """For each group, the log of how much likelier it makes the word than MSA does."""
        scored = self._adam.scored(word)
        standard = [one for one in scored if not one.parse.groups]
        # Only dialect forms count, and not how often a lemma is used, which would tell the topic.
        plain = sum(math.exp(one.dialect) for one in standard)
        unknown = _UNKNOWN_WORD + _UNKNOWN_LETTER * min(len(word), 20)
        as_name = self._model.unigram(word) * math.log(10) + _LISTED_NAME if word in self._model else unknown
        baseline = max(plain, math.exp(as_name))
        closed = [one for one in standard if one.parse.stem.listed and one.parse.spelling == word]
        formality = min((one.dialect - one.standard for one in closed), default=0.0)
        marked = [(one.parse.groups, math.exp(one.dialect) / baseline) for one in scored if one.parse.groups]
        if not marked:
            return (_PLAIN_WORD + min(formality, 0.0),) * len(self.groups)
        ratios = (sum(ratio if group in groups else ratio / 30 for groups, ratio in marked) for group in self.groups)
        votes = [math.log1p(ratio) for ratio in ratios]
        excess = max(max(votes) - _STRONGEST, 0.0)
        return tuple(vote - excess + _PLAIN_WORD + min(formality, 0.0) for vote in votes)
