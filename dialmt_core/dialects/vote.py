"""Tells the dialect of a sentence by the vote of its words: each counts for the groups whose forms explain it."""

import math
from collections.abc import Sequence
from functools import lru_cache

from ..lm.interpolation import InterpolatedModel
from ..morphology.adam import CACHED_WORDS, Adam
from ..text.tokens import Kind, Token
from .groups import MSA, OTHER

_THRESHOLD = 1.6
_STRONGEST = 7.0  # one word is never proof
_PLAIN_WORD = -0.06  # a long sentence with few signs of dialect is likelier to be MSA with a name in it
_LISTED_NAME = -1.0  # beside the analyses, for a word that MSA text has and the database may lack
_UNKNOWN_WORD, _UNKNOWN_LETTER = -9.0, -2.4
_NEIGHBOURS = 0.35  # how much the rest of the text counts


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

    def totals(self, sentence: Sequence[Token]) -> list[float]:
        votes = [self.evidence(token.norm) for token in sentence if token.kind is Kind.WORD]
        return [math.fsum(column) for column in zip(*votes, strict=True)] or [0.0] * len(self.groups)

    def decide(self, sentences: Sequence[Sequence[Token]], given: str | None) -> tuple[str, list[str]]:
        """The dialect of the text and that of each sentence, unless it is `given`."""
        if not any(token.kind is Kind.WORD for sentence in sentences for token in sentence):
            return OTHER, [MSA] * len(sentences)
        if given or not self.groups:
            return given or MSA, [given or MSA] * len(sentences)
        totals = [self.totals(sentence) for sentence in sentences]
        overall = [math.fsum(max(vote, 0.0) for vote in column) for column in zip(*totals, strict=True)]
        groups = []
        for own in totals:
            others = [whole - max(vote, 0.0) for whole, vote in zip(overall, own, strict=True)]
            scale = _NEIGHBOURS * min(_STRONGEST / (max(others) + 1e-9), 1.0)
            score, group = max(zip((v + scale * o for v, o in zip(own, others, strict=True)), self.groups, strict=True))
            groups.append(group if score > _THRESHOLD else MSA)
        found = [(score, group) for score, group in zip(overall, self.groups, strict=True) if group in groups]
        return max(found)[1] if found else MSA, groups
