"""Gathers every way to translate each stretch of a lattice."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..lm.arrays import Array, offsets
from .extract import MAX_SOURCE
from .lattice import Edge, Lattice, Option
from .table import ROOT, Blend, PhraseTable

COPIED = "copied"  # the feature of a word that nothing translates

_USUAL_ORIENTATIONS = np.log([0.7, 0.12, 0.1, 0.08] * 2)
_MOST_MATCHES = 200  # from one node, however tangled the lattice


@dataclass(frozen=True, slots=True)
class Options:
    """A row an option: first those of the phrase table, then the `extras`."""

    start: Array
    end: Array
    features: Array
    orientations: Array
    first_word: Array
    words: Array  # indexes into the table's target words followed by `new_words`
    new_words: list[str]
    centres: Array  # for each word, the index of the edge that it belongs with
    outer_edges: Array  # the first and the last
    sizes: Array  # in source words
    usable: Array
    entries: Array
    matches: Array  # for each entry, its index in `paths`
    paths: list[tuple[Edge, ...]]
    extras: list[Option]


def gather(
    lattice: Lattice, table: PhraseTable, blend: Blend, target_ids: dict[str, int], names: Sequence[str]
) -> Options:
    """The columns of the features are `names`: the table's own, then "words" and "phrases", then any others."""
    paths, nodes = _match(lattice, table)
    matches, entries, scores = table.entries(np.array(nodes, np.int64), blend)
    spans = np.array([(path[0].start, path[-1].end) for path in paths], np.int64).reshape(-1, 2)
    translated = {id(paths[match][0]) for match in np.unique(matches).tolist() if len(paths[match]) == 1}
    extras = [*lattice.options, *_fallbacks(lattice, translated)]
    start, end = np.vstack([spans[matches], *([extra.start, extra.end] for extra in extras)]).T

    columns = {name: column for column, name in enumerate(names)}
    given = np.zeros((len(paths) + len(extras), len(names)))
    groups: list[Sequence[Edge | Option]] = [*paths, *([extra] for extra in extras)]
    for row, parts in enumerate(groups):
        for part in parts:
            for name, value in part.features.items():
                given[row, columns[name]] += value
    owners = np.concatenate([matches, np.arange(len(paths), len(given))])
    features = given[owners]
    features[: len(entries), : scores.shape[1]] += scores

    new_ids: dict[str, int] = {}
    added = [
        target_ids[word] if word in target_ids else new_ids.setdefault(word, len(target_ids) + len(new_ids))
        for extra in extras
        for word in extra.words
    ]
    lengths, words, centres = table.targets(entries)
    edges = _edge_indexes(lattice, paths, extras)
    sizes = (edges >= 0).sum(1)[owners]
    lengths = np.concatenate([lengths, np.array([len(extra.words) for extra in extras], np.int32)])
    words = np.concatenate([words, np.array(added, np.int64)])
    centres = edges[np.repeat(owners, lengths), np.pad(centres, (0, len(added)))]
    outer_edges = np.column_stack([edges[owners, 0], edges[owners, sizes - 1]])
    features[:, columns["words"]], features[:, columns["phrases"]] = lengths, 1
    orientations = np.vstack([table.orientations(entries), np.tile(_USUAL_ORIENTATIONS, (len(extras), 1))])

    usable, forced = np.ones(len(start), bool), np.zeros(len(start), bool)
    forced[len(entries) :] = [extra.forced for extra in extras]
    for row, extra in enumerate(extras, len(entries)):
        if extra.forced and usable[row]:  # of two that overlap, the first is obeyed; those of one span compete
            rivals = forced & (start == extra.start) & (end == extra.end)
            usable &= (end <= extra.start) | (start >= extra.end) | rivals
    return Options(
        start,
        end,
        features,
        orientations,
        offsets(lengths),
        words,
        list(new_ids),
        centres,
        outer_edges,
        sizes,
        usable,
        entries,
        matches,
        paths,
        extras,
    )


def _match(lattice: Lattice, table: PhraseTable) -> tuple[list[tuple[Edge, ...]], list[int]]:
    """The paths that spell a source phrase or the start of one, and their nodes in the table."""
    leaving: list[list[tuple[Edge, int]]] = [[] for _ in range(lattice.end + 1)]
    for edge in lattice.edges:
        leaving[edge.start].append((edge, table.source_ids.get(edge.word, -1)))
    paths, nodes = [], []
    for start in range(lattice.end):
        reached: list[tuple[int, int, tuple[Edge, ...]]] = [(start, ROOT, ())]
        for place, node, path in reached:
            if len(reached) > _MOST_MATCHES:
                break
            for edge, word in leaving[place]:
                if not edge.word:
                    if path:
                        reached.append((edge.end, node, (*path, edge)))
                elif (child := table.step(node, word)) != ROOT:
                    paths.append((*path, edge))
                    nodes.append(child)
                    reached.append((edge.end, child, paths[-1]))
    return paths, nodes


def _edge_indexes(lattice: Lattice, paths: Sequence[Sequence[Edge]], extras: Sequence[Option]) -> Array:
    """A row of source words for each path, filled up with -1. An extra option has the first edge from its start."""
    indexes = {id(edge): index for index, edge in enumerate(lattice.edges)}
    leaving = {edge.start: indexes[id(edge)] for edge in reversed(lattice.edges)}
    rows = [[indexes[id(edge)] for edge in path if edge.word] for path in paths]
    rows += [[leaving.get(extra.start, len(lattice.edges))] for extra in extras]
    return np.array([row + [-1] * (MAX_SOURCE - len(row)) for row in rows], np.int64).reshape(-1, MAX_SOURCE)


def _fallbacks(lattice: Lattice, translated: set[int]) -> list[Option]:
    """So that every path has a translation."""
    offered = {(option.start, option.end) for option in lattice.options}
    return [
        Option(edge.start, edge.end, (edge.word,), {**edge.features, COPIED: 1}, edge.tag)
        if edge.word
        else Option(edge.start, edge.end, (), edge.features, edge.tag)
        for edge in lattice.edges
        if not edge.word or (id(edge) not in translated and (edge.start, edge.end) not in offered)
    ]
