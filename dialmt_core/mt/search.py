"""Beam search over a lattice, with cube pruning (Huang and Chiang 2007; Dyer, Muresan and Resnik 2008).

A hypothesis has translated everything before its `gap`, and the nodes after it that `mask` has a bit for.
"""

import heapq
from typing import Any, NamedTuple

import numpy as np

from ..lm.arrays import Array
from ..lm.mixture import CONTEXT_HASH, END, QUANTUM, WORD_HASH
from .compiled import compiled
from .extract import LEFT, MONOTONE, RIGHT, SWAP
from .joint import NOTHING, OPENING

# A hypothesis's whole numbers. It shares the first four with those that it recombines with.
GAP, MASK, STATE, LAST, OPTION, BACK, RIVAL, JUMP, ENTERING, LEAVING, OLDER, NEWER = range(12)
# Its scores.
SCORE, FUTURE, LANGUAGE, JOINT = range(4)
NONE = -1
IMPOSSIBLE = -1e30
BLEND_RANGE = 512  # the greatest difference of the two language models' costs that is told apart

_WINDOW = 62  # the nodes that a mask can hold


class Language(NamedTuple):
    slots: Array
    contexts: Array
    buckets: int
    begin: int
    blend: Array  # what interpolation adds to the first model's log probability, by the difference of the costs
    weight: float


class Joint(NamedTuple):
    """The parts of a JointModel's hidden layer, and for each word of the options, its symbol and its context."""

    history: Array
    outputs: Array
    contexts: Array
    symbols: Array
    centres: Array
    weight: float


class Choices(NamedTuple):
    """The translation options, sorted by span and then best first."""

    start: Array
    end: Array
    first_word: Array
    last_word: Array
    words: Array
    score: Array  # of all that does not depend on the place in the translation
    estimate: Array  # the same, with the language model out of context
    orientation: Array


class Graph(NamedTuple):
    distance: Array  # between two nodes, in words
    wall: Array  # the first one after each node
    limit: int  # on a jump
    jump_weight: float


@compiled
def _score_word(language: Language, state: int, word: int) -> tuple[float, Any]:
    slots, costs = language.slots, 0
    slot = (state * CONTEXT_HASH + word * WORD_HASH) % language.buckets
    while slots[slot, 0] != state or slots[slot, 1] != word:
        slot += 1
        if slots[slot - 1, 0] < 0:  # no such n-gram, so back off
            costs, state = costs + language.contexts[state, 1], language.contexts[state, 0]
            slot = (state * CONTEXT_HASH + word * WORD_HASH) % language.buckets
    first, second = divmod(costs + slots[slot, 3], 1 << 16)
    difference = min(max(first - second, -BLEND_RANGE), BLEND_RANGE)
    return language.blend[difference + BLEND_RANGE] - first * QUANTUM, np.int64(slots[slot, 2])


@compiled
def score_alone(language: Language, first_word: Array, words: Array, scores: Array) -> None:
    """Fills `scores` with the log probability of each run of words, with nothing before it."""
    for run in range(len(scores)):
        state = 0
        for place in range(first_word[run], first_word[run + 1]):
            score, state = _score_word(language, state, words[place])
            scores[run] += score


@compiled
def _joint_score(joint: Joint, older: int, newer: int, place: int) -> float:
    symbol, centre, total = joint.symbols[place], joint.centres[place], np.float32(0)
    for unit in range(joint.outputs.shape[1]):
        hidden = joint.contexts[centre, unit] + joint.history[older, 0, unit] + joint.history[newer, 1, unit]
        total += max(hidden, np.float32(0)) * joint.outputs[symbol, unit]
    return min(float(total), 0.0)


@compiled
def score_blind(joint: Joint, first_word: Array, last_word: Array, scores: Array) -> None:
    """Fills `scores` with the joint model's log probability of each run of words, given the source alone."""
    for run in range(len(scores)):
        for place in range(first_word[run], last_word[run]):
            scores[run] += _joint_score(joint, NOTHING, NOTHING, place)


@compiled
def extend_paths(best: Array) -> None:
    """Turns the score of the best step between each two nodes into that of the best path."""
    size = len(best)
    for start in range(size - 2, -1, -1):
        for middle in range(size - 1, start, -1):
            step = best[start, middle]
            if step > IMPOSSIBLE:
                for end in range(middle + 1, size):
                    best[start, end] = max(best[start, end], step + best[middle, end])


@compiled
def _covered(gap: int, mask: int, node: int) -> bool:
    return node < gap or (node - gap < _WINDOW and mask >> (node - gap) & 1 == 1)


@compiled
def _placement(gap: int, mask: int, last_start: int, last_end: int, start: int, end: int) -> tuple[int, int]:
    """How the new phrase is entered and how the last one is left; see extract.orientations."""
    if start >= last_end:
        return MONOTONE if _covered(gap, mask, start - 1) else RIGHT, RIGHT if _covered(
            gap, mask, last_end
        ) else MONOTONE
    return SWAP if _covered(gap, mask, end) else LEFT, LEFT if _covered(gap, mask, last_start - 1) else SWAP


@compiled
def _alike(numbers: Array, one: int, other: int) -> bool:
    column = GAP
    while column <= LAST and numbers[one, column] == numbers[other, column]:
        column += 1
    return column > LAST


@compiled
def search(
    language: Language,
    joint: Joint,
    choices: Choices,
    graph: Graph,
    future: Array,
    spans: Array,
    first_span: Array,
    beam: tuple[int, int, float],
    numbers: Array,
    scores: Array,
) -> int:
    """Fills `numbers` and `scores` with hypotheses, and returns the best complete one.

    `spans` holds the first option of each span, and `first_span` the first span from each node. `beam` is how many
    hypotheses to make for each stack, how many of them to extend, and how far behind the best they may be.
    """
    size, (pops, width, margin) = len(future) - 1, beam
    distance, orientation = graph.distance, choices.orientation
    # Each is (-priority, hypothesis, option, future score, the priority without the option's estimate).
    waiting = [[(0.0, 0, 0, 0.0, 0.0)][:0] for _ in range(size + 1)]
    leaders = np.full(size + 1, IMPOSSIBLE)
    seen = np.empty(4 * pops, np.int64)
    numbers[0, STATE], numbers[0, OPTION], scores[0, FUTURE] = language.begin, NONE, future[0, size]
    numbers[0, OLDER] = numbers[0, NEWER] = OPENING
    made, stack = 1, [(0.0, 0, 0, 0.0, 0.0)]
    for done in range(size + 1):
        queue = waiting[done]
        heapq.heapify(queue)
        for slot in range(len(seen)):
            seen[slot] = NONE
        for _ in range(pops):
            if not queue:
                break
            _, back, option, rest, base = heapq.heappop(queue)
            start, end, last = choices.start[option], choices.end[option], numbers[back, OPTION]
            if option + 1 < len(choices.end) and choices.end[option + 1] == end and choices.start[option + 1] == start:
                heapq.heappush(queue, (-base - choices.estimate[option + 1], back, option + 1, rest, base))
            gap, mask, last_end = numbers[back, GAP], numbers[back, MASK], numbers[back, LAST]
            entering, leaving = _placement(gap, mask, choices.start[last], last_end, start, end)
            jump = distance[last_end, start]
            score = (
                scores[back, SCORE] + choices.score[option] + graph.jump_weight * jump + orientation[option, entering]
            )
            if last != NONE:
                score += orientation[last, 4 + leaving]
            if start == gap:
                gap, mask = end, mask >> min(end - gap, _WINDOW)
                while mask & 1:
                    gap, mask = gap + 1, mask >> 1
            else:
                mask |= ((1 << (end - start)) - 1) << (start - gap)
            state, older, newer = numbers[back, STATE], numbers[back, OLDER], numbers[back, NEWER]
            fluency = fit = 0.0
            for place in range(choices.first_word[option], choices.last_word[option]):
                step, state = _score_word(language, state, choices.words[place])
                fluency, fit = fluency + step, fit + _joint_score(joint, older, newer, place)
                older, newer = newer, joint.symbols[place]
            if done == size:
                fluency += _score_word(language, state, END)[0]
                state = end = 0
            new, made = made, made + 1
            cells = gap, mask, state, end, option, back, NONE, jump, entering, leaving, older, newer
            for column, value in enumerate(cells):
                numbers[new, column] = value
            scores[new, SCORE] = score + language.weight * fluency + joint.weight * fit
            scores[new, FUTURE], scores[new, LANGUAGE], scores[new, JOINT] = rest, fluency, fit
            slot = (state * 31 + end * 7 + gap + mask % 1009) % len(seen)
            while seen[slot] != NONE and not _alike(numbers, seen[slot], new):
                slot = (slot + 1) % len(seen)
            old = seen[slot]
            if old == NONE or scores[new, SCORE] > scores[old, SCORE]:
                seen[slot], numbers[new, RIVAL] = new, old
            else:
                numbers[new, RIVAL], numbers[old, RIVAL] = numbers[old, RIVAL], new
        for kept in seen:
            if kept != NONE:
                # A hypothesis that has left a gap must still pay for the jump back to it.
                owed = distance[numbers[kept, GAP], numbers[kept, LAST]] if numbers[kept, MASK] else 0
                promise = scores[kept, SCORE] + scores[kept, FUTURE] + graph.jump_weight * owed
                heapq.heappush(stack, (-promise, int(kept), 0, 0.0, 0.0))
        if done == size:
            break
        floor = stack[0][0] + margin if stack else 0.0
        for _ in range(min(width, len(stack))):
            behind, back, _, _, _ = heapq.heappop(stack)
            if behind > floor:
                break
            gap, mask, last_end, last = (
                numbers[back, GAP],
                numbers[back, MASK],
                numbers[back, LAST],
                numbers[back, OPTION],
            )
            left = right = gap  # the ends of the untranslated stretch that `start` is in
            for start in range(gap, min(gap + _WINDOW, graph.wall[gap])):
                if _covered(gap, mask, start):
                    left = start + 1
                    continue
                if start > gap and (max(distance[gap, start], distance[last_end, start]) > graph.limit):
                    continue
                if right <= start:
                    right = start + 1 if mask >> (start - gap) else size
                    while right < size and not _covered(gap, mask, right):
                        right += 1
                for span in range(first_span[start], first_span[start + 1]):
                    option = spans[span]
                    end = choices.end[option]
                    if end > right or (start > gap and end > min(gap + _WINDOW, graph.wall[gap])):
                        break
                    rest = scores[back, FUTURE] - future[left, right] + future[left, start] + future[end, right]
                    owed = distance[gap, end] if start > gap else 0
                    if rest < IMPOSSIBLE / 2 or owed > graph.limit:
                        continue
                    entering, leaving = _placement(gap, mask, choices.start[last], last_end, start, end)
                    base = scores[back, SCORE] + rest + graph.jump_weight * (distance[last_end, start] + owed)
                    base += orientation[option, entering] + (orientation[last, 4 + leaving] if last != NONE else 0.0)
                    priority, later = base + choices.estimate[option], done + end - start
                    if priority > leaders[later] - margin:
                        leaders[later] = max(leaders[later], priority)
                        waiting[later].append((-priority, back, option, rest, base))
        stack.clear()
    return stack[0][1] if stack else NONE
