"""The phrase-based decoder: a lattice in, its best translations out."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..lm.arrays import Array, ranges
from ..lm.mixture import QUANTUM, UNKNOWN, Mixture
from . import search
from .advice import advised
from .joint import RARE, JointModel
from .lattice import Edge, Lattice, Option
from .nbest import best_paths, spelling_hashes
from .options import COPIED, Options, gather
from .shortlist import Shortlist, Weights, shortlist
from .table import Blend, PhraseTable

_KINDS = ("in order", "swapped", "ahead", "back")
ORIENTATIONS = tuple(f"{side} {kind}{by}" for by in ("", " (joint)") for side in ("entered", "left") for kind in _KINDS)
SOURCE_CONTEXT, JOINT_MODEL = "source context", "joint model"
LANGUAGE_MODEL, JUMPS = "language model", "jumps"

_USUAL_LEANING = 0.22  # the second model has the smaller vocabulary, so it finds any common word a little likelier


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
    def __init__(
        self, table: PhraseTable, language: Mixture, joint: JointModel | None = None, features: Sequence[str] = ()
    ) -> None:
        """`features` names those that edges and options may carry besides the table's own."""
        self.table, self.language, self._joint = table, language, joint or JointModel.empty()
        self._local = [*table.features, "words", "phrases", COPIED, *features]
        self.features = [*self._local, SOURCE_CONTEXT, *ORIENTATIONS, JUMPS, JOINT_MODEL, LANGUAGE_MODEL]
        self._target_ids = {word: index for index, word in enumerate(table.target_words)}
        self._model_ids = self._ids(table.target_words)

    def decode(self, lattice: Lattice, model: Model, count: int = 1, beam: Beam | None = None) -> Translations:
        """Up to `count` distinct translations. Time grows with the square of the length, so split what is long."""
        beam = beam or Beam()
        options = gather(lattice, self.table, model.blend, self._target_ids, self._local)
        known, new = len(self._model_ids), options.words >= len(self._model_ids)
        ids = self._model_ids[np.minimum(options.words, known - 1)]
        ids[new] = self._ids(options.new_words)[options.words[new] - known]
        words, symbols = np.ascontiguousarray(ids.T)
        register = self._register(options, words)
        vector = self.weights(model, register)
        local, orientation = np.split(vector[:-3], [-len(ORIENTATIONS)])
        weights = Weights(local, orientation, *vector[-3:])
        language, contexts = self._language(register, weights.language), self._joint.contexts(lattice.edges)
        joint = search.Joint(
            self._joint.history, self._joint.outputs, contexts, symbols, options.centres, weights.joint
        )
        short = shortlist(options, words, weights, language, self._joint, joint, beam.options)
        if lattice.reward or any(option.lead is not None for option in lattice.options):
            short = advised(short, lattice, options, self.table.target_words)

        choices, nodes = short.choices, lattice.end + 1
        spans = np.flatnonzero(np.diff(choices.start * nodes + choices.end, prepend=-1))
        future = _best_paths(nodes, choices.start[spans], choices.end[spans], choices.estimate[spans])
        numbers = np.zeros((nodes * beam.pops + 1, search.NEWER + 1), np.int64)
        scores = np.zeros((len(numbers), search.JOINT + 1))
        first_span = np.searchsorted(choices.start[spans], np.arange(nodes + 1))
        graph = _graph(lattice, options, beam.jump, weights.jump)
        limits = beam.pops, beam.width, float(beam.margin * max(weights.language, 0.1))
        winner = search.search(language, joint, choices, graph, future, spans, first_span, limits, numbers, scores)
        if winner == search.NONE:
            raise ValueError("no path runs through the lattice")

        paths = np.zeros((count, nodes), np.int64)
        spellings = spelling_hashes(options, short.rows) if count > 1 else (short.rows, short.rows)
        paths = paths[: best_paths(winner, numbers, scores, *spellings, paths), ::-1]
        paths = paths[:, np.argmax(paths.any(0)) :]
        features = _features(short, numbers[paths], scores[paths])
        used = np.append(short.rows, -1)[numbers[paths, search.OPTION]]
        return Translations(features @ vector, features, register, used, options, self.table)

    def _ids(self, words: Sequence[str]) -> Array:
        """Each word's id in the language model and in the joint model."""
        ids = [[self.language.ids.get(word, UNKNOWN) for word in words]]
        return np.array([*ids, [self._joint.target_ids.get(word, RARE) for word in words]], np.int64).T

    def weights(self, model: Model, register: float) -> Array:
        return np.array([model.weights.get(name, (0.0, 0.0)) for name in self.features]) @ [1 - register, register]

    def _register(self, options: Options, words: Array) -> float:
        """How likely the text is to be of the second language model's kind, by its words' commonest translations."""
        firsts = np.flatnonzero(np.diff(options.matches, prepend=-1))
        firsts = firsts[np.unique(options.start[firsts], return_index=True)[1]]
        leanings = np.clip(self.language.leanings[words[options.first_word[firsts + 1] - 1]], -2, 2) - _USUAL_LEANING
        return 1 / (1 + math.exp(-leanings.sum() / math.sqrt(len(leanings) + 1) * 2))

    def _language(self, register: float, weight: float) -> search.Language:
        share, mixture = 0.1 + 0.8 * register, self.language
        blend = np.log(1 - share + share * np.exp(np.arange(-search.BLEND_RANGE, search.BLEND_RANGE + 1) * QUANTUM))
        return search.Language(mixture.slots, mixture.contexts, mixture.buckets, mixture.begin, blend, weight)


def _best_paths(nodes: int, starts: Array, ends: Array, scores: Array | float) -> Array:
    best = np.full((nodes, nodes), search.IMPOSSIBLE)
    best[starts, ends] = scores
    np.fill_diagonal(best, 0)
    search.extend_paths(best)
    return best


def _graph(lattice: Lattice, options: Options, limit: int, jump_weight: float) -> search.Graph:
    # An edge is one word long, even where an option has the same span.
    lengths = {(extra.start, extra.end): extra.end - extra.start for extra in options.extras}
    lengths |= {(edge.start, edge.end): 1 for edge in lattice.edges}
    starts, ends = np.array(list(lengths), np.int64).reshape(-1, 2).T
    forward = _best_paths(lattice.end + 1, starts, ends, -np.array(list(lengths.values())))
    distance = np.minimum(-np.maximum(forward, forward.T), lattice.end + limit).astype(np.int64)
    walls = np.array(sorted(lattice.walls | {lattice.end}))
    wall = walls[np.searchsorted(walls[:-1], np.arange(lattice.end + 1), "right")]
    return search.Graph(distance, wall, limit, jump_weight)


def _features(short: Shortlist, numbers: Array, scores: Array) -> Array:
    """Sums over the steps of each path. The steps before a path begins are the empty hypothesis."""
    used = numbers[:, :, search.OPTION]
    real = (used != search.NONE).astype(float)
    entered, left = (
        real[..., None] * (numbers[..., side, None] == np.arange(4)) for side in (search.ENTERING, search.LEAVING)
    )
    left = np.roll(left, -1, 1) * real[..., None]
    left[:, -1] = 0
    taken = np.tile(np.concatenate([entered, left], 2), 2)
    return np.column_stack(
        [
            np.einsum("ps,psf->pf", real, short.features[used]),
            np.einsum("psf,psf->pf", taken, short.orientations[used]),
            numbers[..., search.JUMP].sum(1),
            scores[..., search.JOINT].sum(1),
            scores[..., search.LANGUAGE].sum(1),
        ]
    )
