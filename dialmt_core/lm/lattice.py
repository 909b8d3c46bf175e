"""The best paths through a word lattice under a language model."""

import heapq
import math
from collections.abc import Container, Iterator, Sequence
from itertools import count
from typing import Any, Generic, Protocol, TypeVar

_BEAM = 4
_BEAM_WIDTH = 11.0
_END = "</s>"
_MAX_EXPANSIONS = 200_000


class Model(Protocol):
    def begin(self) -> Any: ...

    def step(self, state: Any, word: str) -> tuple[float, Any]: ...


class Edge(Protocol):
    @property
    def end(self) -> int: ...

    @property
    def words(self) -> Sequence[str]: ...

    @property
    def score(self) -> float: ...


E = TypeVar("E", bound=Edge)


class _Vertex(Generic[E]):
    """A node of the lattice, reached with one state of the language model."""

    __slots__ = ("best", "incoming", "score")

    def __init__(self, score: float) -> None:
        self.score = score
        self.best: tuple[_Vertex[E], E, float] | None = None
        self.incoming: list[tuple[_Vertex[E], E, float]] = []


class Search(Generic[E]):
    def __init__(
        self, edges: Sequence[Sequence[E]], model: Model, weight: float, breaks: Container[int], first: int = 0
    ) -> None:
        """`edges[n]` leave node `first + n`. A sentence ends at each node in `breaks`. Some path must be whole."""
        self._weight = weight
        self._start: _Vertex[E] = _Vertex(0.0)
        self._nodes: list[dict[Any, _Vertex[E]]] = [{model.begin(): self._start}, *({} for _ in edges)]
        step, last = model.step, first + len(edges)
        for leaving, vertices in zip(edges, self._nodes, strict=False):
            beam = sorted(vertices.items(), key=lambda item: -item[1].score)[:_BEAM]
            for origin, vertex in beam:
                if vertex.score < beam[0][1].score - _BEAM_WIDTH:
                    break
                for edge in leaving:
                    state, fluency, end = origin, 0.0, edge.end
                    for word in edge.words:
                        logarithm, state = step(state, word)
                        fluency += logarithm
                    if end in breaks:
                        fluency += step(state, _END)[0]
                        state = model.begin()
                    gain = edge.score + weight * fluency
                    reached, key = self._nodes[end - first], None if end == last else state
                    if (target := reached.get(key)) is None:
                        target = reached[key] = _Vertex(-math.inf)
                    target.incoming.append(way := (vertex, edge, gain))
                    if vertex.score + gain > target.score:
                        target.score, target.best = vertex.score + gain, way
        self._final = self._nodes[-1].get(None, self._start)
        self.score = self._final.score

    def best(self) -> list[E]:
        path, vertex = [], self._final
        while vertex.best:
            vertex, edge, _ = vertex.best
            path.append(edge)
        return path[::-1]

    def paths(self) -> Iterator[tuple[list[E], float]]:
        """Best first, with their scores."""
        order = count(0, -1)  # the newest of equals first, so that ties finish one path at a time
        queue: list[tuple[float, int, float, _Vertex[E], Any]] = [(-self.score, 0, 0.0, self._final, None)]
        for _ in range(_MAX_EXPANSIONS):
            if not queue:
                return
            _, _, behind, vertex, tail = heapq.heappop(queue)
            if vertex is self._start:
                path = []
                while tail:
                    edge, tail = tail
                    path.append(edge)
                yield path, behind
            for source, edge, gain in vertex.incoming:
                total = round(source.score + gain + behind, 6)
                heapq.heappush(queue, (-total, next(order), behind + gain, source, (edge, tail)))

    def transitions(self) -> Iterator[tuple[int, int, E, float]]:
        """The search graph in order: vertex numbers, the edge between them, and the language model's score for it."""
        numbers: dict[_Vertex[E], int] = {}
        for vertex in (vertex for node in self._nodes for vertex in node.values()):
            numbers[vertex] = len(numbers)
            for source, edge, gain in sorted(vertex.incoming, key=lambda way: way is not vertex.best):
                yield numbers[source], numbers[vertex], edge, (gain - edge.score) / self._weight

    def posteriors(self) -> dict[E, float]:
        """The probability that the path takes each edge, if scores are natural logarithms."""
        vertices = [vertex for node in self._nodes for vertex in node.values()]
        # Each vertex's sum over paths is kept as a logarithm, since a long text's would underflow.
        forward = {self._start: 0.0}
        for vertex in vertices[1:]:
            totals = [forward[source] + gain for source, _, gain in vertex.incoming]
            peak = max(totals)
            forward[vertex] = peak + math.log(sum(math.exp(total - peak) for total in totals))
        through, probabilities = {self._final: 1.0}, dict[E, float]()
        for vertex in reversed(vertices):
            for source, edge, gain in vertex.incoming:
                share = through.get(vertex, 0.0) * math.exp(forward[source] + gain - forward[vertex])
                through[source] = through.get(source, 0.0) + share
                probabilities[edge] = min(probabilities.get(edge, 0.0) + share, 1.0)
        return probabilities
