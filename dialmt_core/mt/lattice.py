"""What the decoder is given."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

Features = Mapping[str, float]


@dataclass(frozen=True, slots=True)
class Edge:
    """A source word between two nodes. An edge with no word is passed over."""

    start: int
    end: int
    word: str
    features: Features = field(default_factory=dict)
    tag: int = 0  # the caller's own


@dataclass(frozen=True, slots=True)
class Option:
    """A translation of all that lies between two nodes, from outside the phrase table."""

    start: int
    end: int
    words: tuple[str, ...]
    features: Features = field(default_factory=dict)
    tag: int = 0
    forced: bool = False  # nothing else may translate any part of it; its nodes must be on every path
    lead: float | None = None  # if given, it scores this much above the best that the other options make of its span


@dataclass(frozen=True, slots=True)
class Lattice:
    """Every edge runs to a higher node, and a path runs from node 0 to `end`."""

    end: int
    edges: Sequence[Edge]
    options: Sequence[Option] = ()
    walls: frozenset[int] = frozenset()  # nodes on every path, which no word may be moved across
    reward: Callable[[str], float] | None = None  # added to the score for each target word

    @classmethod
    def of(cls, words: Sequence[str], options: Sequence[Option] = ()) -> "Lattice":
        """A plain sentence: node n lies before its nth word."""
        return cls(len(words), [Edge(index, index + 1, word) for index, word in enumerate(words)], options)
