"""The phrase-based decoder: a lattice in, its best translations out."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..lm.arrays import Array, ranges
from ..lm.mixture import QUANTUM, UNKNOWN, Mixture
from . import search
from .lattice import Edge, Lattice, Option
from .nbest import best_paths
from .options import COPIED, Options, gather
from .table import Blend, PhraseTable

ORIENTATIONS = tuple(
    f"{side} {kind}" for side in ("entered", "left") for kind in ("in order", "swapped", "ahead", "back")
)
LANGUAGE_MODEL, JUMPS = "language model", "jumps"

_SPELLING_HASH = 1_000_003


@dataclass(frozen=True, slots=True)
class Model:
    """What makes one system of a phrase table and a language model."""

    blend: Blend
    weights: Mapping[str, tuple[float, float]]  # for text like the first language model's, and like the second's


@dataclass(frozen=True, slots=True)
class Beam:
    pops: int = 150  # hypotheses made for each stack
    width: int = 30  # of which this many are extended
    margin: float = 7.0  # unless they are this far behind the best, in units of the language model's weight
    options: int = 16  # for each span
    jump: int = 6


@dataclass(frozen=True, slots=True)
class Phrase:
    start: int
    end: int
    words: tuple[str, ...]
    edges: tuple[Edge, ...]  # its source words, if it is from the phrase table
    links: tuple[int, ...]  # for each word, a bit for each of the edges that it translates
    option: Option | None  # if it is not from the phrase table


@dataclass(frozen=True, slots=True)
class Translations:
    """The n-best list, best first."""

    scores: Array
    features: Array  # a row a translation, a column for each of Decoder.features
    register: float
    _paths: Array
    _options: Options
    _table: PhraseTable

    def __len__(self) -> int:
        return len(self.scores)

    def phrases(self, rank: int = 0) -> list[Phrase]:
        options, phrases = self._options, []
        for row in self._paths[rank][self._paths[rank] >= 0].tolist():
            if row < len(options.entries):
                path = options.paths[options.matches[row]]
                words, links = self._table.target(options.entries[row])
                edges = tuple(edge for edge in path if edge.word)
                phrases.append(Phrase(path[0].start, path[-1].end, words, edges, links, None))
            else:
                extra = options.extras[row - len(options.entries)]
                phrases.append(Phrase(extra.start, extra.end, extra.words, (), (0,) * len(extra.words), extra))
        return phrases

    def words(self) -> list[list[str]]:
        """Of every translation."""
        options, used, known = self._options, self._paths >= 0, self._table.target_words
        lengths = np.diff(options.first_word)[self._paths] * used
        ids = options.words[ranges(options.first_word[self._paths[used]], lengths[used])].tolist()
        words = [known[word] if word < len(known) else options.new_words[word - len(known)] for word in ids]
        ends = lengths.sum(1).cumsum().tolist()
        return [words[start:end] for start, end in zip([0, *ends], ends, strict=False)]


class Decoder:
    def __init__(self, table: PhraseTable, language: Mixture, features: Sequence[str] = ()) -> None:
        """`features` names those that edges and options may carry besides the table's own."""
        self.table, self.language = table, language
        self._local = [*table.features, "words", "phrases", COPIED, *features]
        self.features = [*self._local, *ORIENTATIONS, JUMPS, LANGUAGE_MODEL]
        self._target_ids = {word: index for index, word in enumerate(table.target_words)}
        self._language_ids = np.array([language.ids.get(word, UNKNOWN) for word in table.target_words], np.int32)

    def decode(self, lattice: Lattice, model: Model, count: int = 1, beam: Beam | None = None) -> Translations:
        """Up to `count` distinct translations. Time grows with the square of the length, so split what is long."""
        beam = beam or Beam()
        options = gather(lattice, self.table, model.blend, self._target_ids, self._local)
        new_ids = np.array([self.language.ids.get(word, UNKNOWN) for word in options.new_words], np.int32)
        known = options.words < len(self._language_ids)
        words = np.empty(len(known), np.int32)
        words[known], words[~known] = (
            self._language_ids[options.words[known]],
            new_ids[options.words[~known] - len(self._language_ids)],
        )
        register = self._register(options, words)
        weights = self.weights(model, register)
        language = self._language(register, weights[-1])
        rows, choices = _choose(options, words, weights, language, beam.options)

        nodes = lattice.end + 1
        spans = np.flatnonzero(np.diff(choices.start * nodes + choices.end, prepend=-1))
        future = _best_paths(nodes, choices.start[spans], choices.end[spans], choices.estimate[spans])
        numbers, scores = np.zeros((nodes * beam.pops + 1, 10), np.int64), np.zeros((nodes * beam.pops + 1, 3))
        first_span = np.searchsorted(choices.start[spans], np.arange(nodes + 1))
        graph = _graph(lattice, options, beam.jump, weights[-2])
        limits = beam.pops, beam.width, float(beam.margin * max(weights[-1], 0.1))
        winner = search.search(language, choices, graph, future, spans, first_span, limits, numbers, scores)
        if winner == search.NONE:
            raise ValueError("no path runs through the lattice")

        paths = np.zeros((count, nodes), np.int64)
        spellings = _spellings(options, rows) if count > 1 else (rows, rows)
        paths = paths[: best_paths(winner, numbers, scores, *spellings, numbers[:, search.OPTION], paths), ::-1]
        paths = paths[:, np.argmax(paths.any(0)) :]
        used = np.append(rows, -1)[numbers[paths, search.OPTION]]
        features = _features(options, used, numbers[paths], scores[paths, search.LANGUAGE])
        return Translations(features @ weights, features, register, used, options, self.table)

    def weights(self, model: Model, register: float) -> Array:
        return np.array([model.weights.get(name, (0.0, 0.0)) for name in self.features]) @ [1 - register, register]

    def _register(self, options: Options, words: Array) -> float:
        """How likely the text is to be of the second language model's kind, by its words' commonest translations."""
        firsts = np.flatnonzero(np.diff(options.matches, prepend=-1))
        firsts = firsts[np.unique(options.start[firsts], return_index=True)[1]]
        leanings = np.clip(self.language.leanings[words[options.first_word[firsts + 1] - 1]], -2, 2)
        return 1 / (1 + math.exp(-leanings.sum() / math.sqrt(len(leanings) + 1) * 2))

    def _language(self, register: float, weight: float) -> search.Language:
        share, mixture = 0.1 + 0.8 * register, self.language
        blend = np.log(1 - share + share * np.exp(np.arange(-search.BLEND_RANGE, search.BLEND_RANGE + 1) * QUANTUM))
        return search.Language(mixture.slots, mixture.contexts, mixture.buckets, mixture.begin, blend, weight)


def _choose(
    options: Options, words: Array, weights: Array, language: search.Language, limit: int
) -> tuple[Array, search.Choices]:
    """The best few options of each span: their rows, and what the search needs of them."""
    score, alone = options.features @ weights[: options.features.shape[1]], np.zeros(len(options.start))
    search.score_alone(language, options.first_word, words, alone)
    estimate = score + language.weight * alone
    rows = np.flatnonzero(options.usable)
    rows = rows[np.lexsort((-estimate[rows], options.end[rows], options.start[rows]))]
    spans = options.start[rows] << 32 | options.end[rows]
    rows = rows[np.arange(len(rows)) - np.searchsorted(spans, spans) < limit]
    orientation = options.orientations[rows] * weights[-2 - len(ORIENTATIONS) : -2]
    places = options.start[rows], options.end[rows], options.first_word[rows], options.first_word[rows + 1]
    return rows, search.Choices(*places, words, score[rows], estimate[rows], orientation)


def _best_paths(nodes: int, starts: Array, ends: Array, scores: Array | float) -> Array:
    best = np.full((nodes, nodes), search.IMPOSSIBLE)
    best[starts, ends] = scores
    np.fill_diagonal(best, 0)
    search.extend_paths(best)
    return best


def _graph(lattice: Lattice, options: Options, limit: int, jump_weight: float) -> search.Graph:
    steps = np.array([(step.start, step.end) for step in (*lattice.edges, *options.extras)], np.int64).reshape(-1, 2)
    lengths = np.concatenate([np.ones(len(lattice.edges)), np.diff(steps[len(lattice.edges) :])[:, 0]])
    forward = _best_paths(lattice.end + 1, *steps[::-1].T, -lengths[::-1])
    distance = np.minimum(-np.maximum(forward, forward.T), lattice.end + limit).astype(np.int64)
    walls = np.array(sorted(lattice.walls | {lattice.end}))
    wall = walls[np.searchsorted(walls[:-1], np.arange(lattice.end + 1), "right")]
    return search.Graph(distance, wall, limit, jump_weight)


def _spellings(options: Options, rows: Array) -> tuple[Array, Array]:
    first, lengths = options.first_word[rows], np.diff(options.first_word)[rows]
    hashes = np.zeros(len(rows), np.int64)
    for place in range(lengths.max(initial=0)):
        longer = lengths > place
        hashes[longer] = hashes[longer] * _SPELLING_HASH + options.words[first[longer] + place] + 1
    return hashes, _SPELLING_HASH**lengths


def _features(options: Options, used: Array, numbers: Array, language: Array) -> Array:
    """Sums over the steps of each path. `used` is -1 in the steps before a path begins."""
    real, kinds = used >= 0, np.arange(4)
    orientations = np.vstack([options.orientations, np.zeros(8)])[used]
    entered = orientations[:, :, :4] * (numbers[:, :, search.ENTERING, None] == kinds)
    left = orientations[:, :-1, 4:] * (numbers[:, 1:, search.LEAVING, None] == kinds)
    local = np.einsum("ps,psf->pf", real.astype(float), options.features[used])
    return np.column_stack([local, entered.sum(1), left.sum(1), numbers[:, :, search.JUMP].sum(1), language.sum(1)])
