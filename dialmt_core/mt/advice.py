"""Tilts the shortlist towards a user's own wording. Advice steers the search, but is no feature of the model."""

from collections.abc import Sequence

import numpy as np

from . import search
from .lattice import Lattice
from .options import Options
from .shortlist import Shortlist


def advised(short: Shortlist, lattice: Lattice, options: Options, target_words: Sequence[str]) -> Shortlist:
    choices, shift = short.choices, np.zeros(len(short.rows))
    leads = [np.nan if extra.lead is None else extra.lead for extra in options.extras]
    lead = np.concatenate([np.full(len(options.entries), np.nan), leads])[short.rows]
    if (led := ~np.isnan(lead)).any():
        best = np.full((lattice.end + 1,) * 2, search.IMPOSSIBLE)
        np.maximum.at(best, (choices.start[~led], choices.end[~led]), choices.estimate[~led])
        np.fill_diagonal(best, 0)
        search.extend_paths(best)
        rival = best[choices.start, choices.end]
        shift = np.where(led & (rival > search.IMPOSSIBLE / 2), rival + lead - choices.estimate, 0)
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
