"""Writes a lattice in the Python Lattice Format: for each node, its arcs as (word, probability, nodes ahead)."""

from collections import defaultdict
from collections.abc import Sequence

from .result import Arc

_EMPTY = "*EPS*"
_LEAST = 1e-6  # Moses takes logarithms


def write_plf(arcs: Sequence[Arc]) -> str:
    """An arc of several words gets nodes of its own. The probabilities that leave a node add up to one."""
    forced = [arc for arc in arcs if arc.forced]
    leaving: defaultdict[int, list[Arc]] = defaultdict(list)
    for arc in arcs:
        if arc.forced or not any(arc.from_node < one.to_node and one.from_node < arc.to_node for one in forced):
            leaving[arc.from_node].append(arc)
    # A node is (token boundary, arc, word), so that sorting puts every arc's end after its start.
    nodes: defaultdict[tuple[int, int, int], list[tuple[str, float, tuple[int, int, int]]]] = defaultdict(list)
    for node, choices in leaving.items():
        total = sum(max(arc.probability, _LEAST) for arc in choices)
        for number, arc in enumerate(choices, 1):
            words = arc.msa.split() or [_EMPTY]
            path = [(node, 0, 0), *((node, number, at) for at in range(1, len(words))), (arc.to_node, 0, 0)]
            for at, word in enumerate(words):
                nodes[path[at]].append((word, 1.0 if at else max(arc.probability, _LEAST) / total, path[at + 1]))
    index = {node: number for number, node in enumerate(sorted(nodes))}
    written = (
        "".join(
            f"({_quote(word)},{share:.6f},{index.get(end, len(index)) - number})," for word, share, end in nodes[node]
        )
        for node, number in index.items()
    )
    return "(" + "".join(f"({node})," for node in written) + ")"


def _quote(word: str) -> str:
    return "'" + word.replace("\\", "\\\\").replace("'", "\\'") + "'"
