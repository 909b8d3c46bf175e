"""Scores the options as far as can be done before the search, and keeps the best few of each span."""

from dataclasses import dataclass

import numpy as np

from ..lm.arrays import Array
from . import search
from .joint import NOTHING, JointModel
from .options import Options


@dataclass(frozen=True, slots=True)
class Weights:
    local: Array  # of the options' own features, and last of the joint model without target context
    orientation: Array  # the phrase table's eight, then the joint model's
    jump: float
    joint: float
    language: float


@dataclass(frozen=True, slots=True)
class Shortlist:
    rows: Array  # of the Options
    features: Array
    orientations: Array
    choices: search.Choices


def shortlist(
    options: Options,
    words: Array,
    weights: Weights,
    language: search.Language,
    model: JointModel,
    joint: search.Joint,
    limit: int,
) -> Shortlist:
    """`words` are the options' words as the language model numbers them."""
    alone = np.zeros(len(options.start))
    search.score_alone(language, options.first_word, words, alone)
    score = options.features @ weights.local[:-1]
    estimate, spans = score + weights.language * alone, options.start << 32 | options.end
    # Until the joint model has spoken, each word is taken to cost what a word usually does.
    rough = estimate - 2.5 * (weights.local[-1] + weights.joint) * np.diff(options.first_word)
    rows = np.flatnonzero(options.usable)
    rows = rows[np.lexsort((-rough[rows], spans[rows]))]
    rows = rows[np.arange(len(rows)) - np.searchsorted(spans[rows], spans[rows]) < limit]

    blind = np.zeros(len(rows))
    search.score_blind(joint, options.first_word[rows], options.first_word[rows + 1], blind)
    estimate = estimate[rows] + (weights.local[-1] + weights.joint) * blind
    order = np.lexsort((-estimate, spans[rows]))
    rows, blind, estimate = rows[order], blind[order], estimate[order]

    first, last, symbols = options.first_word[rows], options.first_word[rows + 1], np.append(joint.symbols, NOTHING)
    orientations = [options.orientations[rows]]
    for side, place in enumerate((first, last - 1)):
        contexts, ends = joint.contexts[options.outer_edges[rows, side]], symbols[np.where(last > first, place, -1)]
        orientations.append(model.orientations(contexts, options.sizes[rows], ends, side))
    both = np.hstack(orientations)
    weighted = (both * weights.orientation).reshape(-1, 2, 8).sum(1)
    score = score[rows] + weights.local[-1] * blind
    choices = search.Choices(options.start[rows], options.end[rows], first, last, words, score, estimate, weighted)
    return Shortlist(rows, np.column_stack([options.features[rows], blind]), both, choices)
