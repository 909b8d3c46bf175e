"""The part of a large corpus that is most like a small one (Rambow et al., §3.4.4)."""

from collections.abc import Mapping

import numpy as np
from scipy import sparse

from ..lm.arrays import offsets, ranges
from ..mt.bitext import Side

_BLOCK = 2_000


def comparable_part(large: Side, quotas: Mapping[str, int], seed: int) -> Side:
    """Greedily, each sentence that has a word of `quotas` and takes none of them over its quota.

    They are tried in a random order, so that the first file does not fill every quota.
    """
    numbers = {word: number for number, word in enumerate(quotas)}
    guides, lengths = large.each(lambda word: numbers.get(word, -1)), np.diff(large.starts)
    places = large.sentence_numbers()[guides >= 0], guides[guides >= 0]
    uses = sparse.csr_array((np.ones(len(places[0]), np.int32), places), shape=(len(lengths), len(quotas)))
    left, kept = np.array(list(quotas.values())), np.zeros(len(lengths), bool)
    order = np.random.default_rng(seed).permutation(len(lengths))
    for start in range(0, len(order), _BLOCK):
        block = uses[order[start : start + _BLOCK]].toarray()
        for row in np.flatnonzero(block.any(axis=1) & (block <= left).all(axis=1)):
            if (block[row] <= left).all():
                left -= block[row]
                kept[order[start + row]] = True
    return Side(large.words, large.text[ranges(large.starts[:-1][kept], lengths[kept])], offsets(lengths[kept]))
