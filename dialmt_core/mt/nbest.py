"""The best distinct translations of a finished search, found by swapping in the losers of recombinations."""

import heapq

import numpy as np

from ..lm.arrays import Array
from .compiled import compiled
from .options import Options
from .search import BACK, NONE, OPTION, RIVAL, SCORE

_TRIES = 12  # derivations looked at for each distinct translation wanted
_HASH = 1_000_003


def spelling_hashes(options: Options, rows: Array) -> tuple[Array, Array]:
    """A polynomial hash of each option's words, and what it multiplies the hash of the words before them by."""
    first, lengths = options.first_word[rows], np.diff(options.first_word)[rows]
    hashes = np.zeros(len(rows), np.int64)
    for place in range(lengths.max(initial=0)):
        longer = lengths > place
        hashes[longer] = hashes[longer] * _HASH + options.words[first[longer] + place] + 1
    return hashes, _HASH**lengths


@compiled
def best_paths(winner: int, numbers: Array, scores: Array, spelling: Array, length: Array, paths: Array) -> int:
    """Fills each row of `paths` with hypotheses, last first, and returns how many rows."""
    wanted, longest = paths.shape
    tried = np.zeros((wanted * _TRIES, longest), np.int64)
    # Each is (what it loses against the best, the path that it departs from, at which step, to which hypothesis).
    queue = [(0.0, 0, 0, winner)]
    spellings, found = [0][:0], 0
    for row in range(len(tried)):
        if not queue:
            break
        loss, parent, turn, hypothesis = heapq.heappop(queue)
        for step in range(turn):
            tried[row, step] = tried[parent, step]
        step = turn
        while hypothesis > 0:
            tried[row, step] = hypothesis
            rival = numbers[hypothesis, RIVAL] if wanted > 1 and (step > turn or row == 0) else NONE
            while rival != NONE:
                heapq.heappush(queue, (loss + scores[hypothesis, SCORE] - scores[rival, SCORE], row, step, rival))
                rival = numbers[rival, RIVAL]
            hypothesis, step = numbers[hypothesis, BACK], step + 1
        spelled = 0
        for earlier in range(step - 1, -1, -1):
            used = numbers[tried[row, earlier], OPTION]
            spelled = spelled * length[used] + spelling[used]
        if spelled not in spellings:
            spellings.append(spelled)
            for earlier in range(step):
                paths[found, earlier] = tried[row, earlier]
            found += 1
            if found == wanted:
                break
    return found
