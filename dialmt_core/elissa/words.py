"""The Arabic words of a text, each with its analyses ranked in its sentence."""

import math
from collections.abc import Mapping, Sequence

from ..morphology.adam import Adam, Ranked, normalized
from ..morphology.describe import describe
from ..text.tokens import Kind, Token
from .lemma_transfer import entry_name
from .result import Step, Word

_ON_THE_PATH = 6.0  # the log of how much likelier an analysis is once the lattice has chosen its reading


def analyse(
    adam: Adam, sentences: Sequence[Sequence[Token]], groups: Sequence[str], path: Mapping[Token, Sequence[Step]]
) -> tuple[Word, ...]:
    """`path` holds the steps that the best path took at each token, if there is a path."""
    words = []
    for sentence, group in zip(sentences, groups, strict=True):
        tokens = [token for token in sentence if token.kind is Kind.WORD]
        for token, ranked in zip(tokens, adam.rank_in_context([token.norm for token in tokens], group), strict=True):
            reranked = _given(ranked, path[token]) if token in path else ranked
            words.append(Word(token.start, token.end, token.text, describe(token.norm, reranked)))
    return tuple(words)


def _given(ranked: Ranked, steps: Sequence[Step]) -> Ranked:
    names = {step.name for step in steps}
    fits = [bool(parse.stem.msa) and entry_name(parse.stem) in names for parse, _ in ranked]
    if not any(fits):
        fits = [not parse.guessed and not (parse.stem.msa if steps else parse.groups) for parse, _ in ranked]
    scores = (
        math.log(probability + 1e-300) + _ON_THE_PATH * fit for (_, probability), fit in zip(ranked, fits, strict=True)
    )
    return normalized([(parse, score) for (parse, _), score in zip(ranked, scores, strict=True)])
