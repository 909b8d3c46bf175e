"""Tilts the shortlist towards a user's own wording. Advice steers the search, but is no feature of the model."""

import math
from collections.abc import Sequence

import numpy as np

from ..lm.arrays import Array
from . import search
from .lattice import Lattice
from .options import Options
from .shortlist import Shortlist

INSISTED = math.inf  # as an option's lead: its words must translate its span, by this option or inside a longer phrase
_INSISTENCE = 30.0  # more than the language model ever holds against a word, and less than any impossibility


def advised(short: Shortlist, lattice: Lattice, options: Options, target_words: Sequence[str]) -> Shortlist:
    choices, shift = short.choices, np.zeros(len(short.rows))
    leads = [np.nan if extra.lead is None else extra.lead for extra in options.extras]
    lead = np.concatenate([np.full(len(options.entries), np.nan), leads])[short.rows]
    insisted = lead == INSISTED
    lead[insisted] = 0
    if (led := ~np.isnan(lead)).any():
        best = np.full((lattice.end + 1,) * 2, search.IMPOSSIBLE)
        np.maximum.at(best, (choices.start[~led], choices.end[~led]), choices.estimate[~led])
        np.fill_diagonal(best, 0)
        search.extend_paths(best)
        rival = best[choices.start, choices.end]
        shift = np.where(led & (rival > search.IMPOSSIBLE / 2), rival + lead - choices.estimate, 0)
    shift += _INSISTENCE * _obeyed(short.choices, options, np.flatnonzero(insisted))
    if lattice.reward:
        ids, places = np.unique(options.words, return_inverse=True)
        known = len(target_words)
        words = (target_words[id_] if id_ < known else options.new_words[id_ - known] for id_ in ids.tolist())
        totals = np.append(0, np.fromiter(map(lattice.reward, words), float)[places].cumsum())
        shift += totals[choices.last_word] - totals[choices.first_word]
    estimate = choices.estimate + shift
    order = np.lexsort((-estimate, choices.end, choices.start))
    moved = choices._replace(score=choices.score + shift, estimate=estimate)
    moved = moved._replace(**{name: rows[order] for name, rows in moved._asdict().items() if name != "words"})
    return Shortlist(short.rows[order], short.features[order], short.orientations[order], moved)


def keeps_insisted(lattice: Lattice, best: Sequence[str], other: Sequence[str]) -> bool:
    """Whether another translation has the insisted words as often as the best has."""
    insisted = {word for option in lattice.options if option.lead == INSISTED for word in option.words}
    return all(other.count(word) == best.count(word) for word in insisted)


def _obeyed(choices: search.Choices, options: Options, insisted: Array) -> Array:
    """For each choice, how many of the insisted wordings it has, over their spans."""

    def words(choice: int) -> tuple[int, ...]:
        return tuple(options.words[choices.first_word[choice] : choices.last_word[choice]].tolist())

    obeyed = set()
    for choice in insisted:
        wanted = words(choice)
        for other in np.flatnonzero((choices.start <= choices.start[choice]) & (choices.end >= choices.end[choice])):
            has = words(int(other))
            if any(has[at : at + len(wanted)] == wanted for at in range(len(has))):
                obeyed.add((other, wanted))
    return np.bincount(np.array([other for other, _ in obeyed], np.int64), minlength=len(choices.start))
