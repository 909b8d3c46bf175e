"""One text's way into MSA. Whatever a caller does not ask for is never worked out."""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property

from ..dialects.identifier import Identification
from ..lm.lattice import Search
from ..text.tokens import Kind, Token
from .options import Edge
from .plf import write_plf
from .result import Arc, Selection, Step, Word
from .settings import Reading

_LEAST_SHOWN = 0.002  # the probability of an arc that is worth drawing
_LEAST_SELECTED = 0.15  # and of a change that is worth pointing out though it lost
_SHOWN_A_SPAN = 5
_MAX_OPTIONS = 6

Edges = Sequence[Sequence[Edge]]


class MsaResult:
    def __init__(
        self,
        source: str,
        identified: Identification,
        sentences: Sequence[Sequence[Token]],
        edges: Edges,
        search: Callable[[Edges], Search[Edge]],
        forced: Sequence[Reading],
        analyse: Callable[[Mapping[Token, Sequence[Step]]], tuple[Word, ...]],
        notices: tuple[str, ...],
    ) -> None:
        self.source, self.sentences, self.notices = source, sentences, notices
        self.dialect, self.dialect_probabilities = identified.dialect, identified.probabilities
        self._tokens = [token for sentence in sentences for token in sentence]
        self._edges, self._run, self._analyse = edges, search, analyse
        self._forced = self._find_forced(forced)
        self.search = search(self._allowed() if self._forced else edges)
        self._path = self.search.best()
        self.msa, self._msa_starts = self._render(self._path)

    @cached_property
    def words(self) -> tuple[Word, ...]:
        spans = ((self._tokens[edge.start : edge.end], edge.option.steps) for edge in self._path)
        return self._analyse({token: steps for tokens, steps in spans for token in tokens})

    def _find_forced(self, readings: Sequence[Reading]) -> list[Edge]:
        """Where two overlap, the later one holds."""
        forced: list[Edge] = []
        starts = {token.start: at for at, token in reversed(list(enumerate(self._tokens)))} if readings else {}
        for reading in readings:
            for edge in self._edges[starts[reading.start]] if reading.start in starts else ():
                if (self._tokens[edge.end - 1].end, edge.option.msa) == (reading.end, reading.msa):
                    forced = [other for other in forced if not _overlap(other, edge)] + [edge]
                    break
        return forced

    def _allowed(self) -> Edges:
        return [
            [edge for edge in leaving if all(edge is one or not _overlap(edge, one) for one in self._forced)]
            for leaving in self._edges
        ]

    def _render(self, path: Sequence[Edge]) -> tuple[str, dict[Edge, int]]:
        """The text between tokens stays as typed."""
        parts, starts, length, at, previous = list[str](), {}, 0, 0, None
        for edge in path:
            token, msa = self._tokens[edge.start], edge.option.msa
            gap = self.source[at : token.start] if at <= token.start else " "
            if previous and not previous.option.msa and not gap.strip(" "):
                gap = "" if not length or parts[-1].endswith((" ", "\n")) else gap
                if token.kind is Kind.PUNCTUATION and parts[-1].endswith(" "):
                    parts[-1], length = parts[-1][:-1], length - 1
            elif not gap and previous and previous.option.steps and token.kind is not Kind.PUNCTUATION:
                gap = " " if len(previous.option.msa) > 1 else ""
            starts[edge] = length + len(gap)
            parts.append(gap + msa if gap or msa or not parts else parts.pop())
            length += len(gap + msa)
            at, previous = self._tokens[edge.end - 1].end, edge
        text = "".join(parts)
        return (text.rstrip(" ") if previous and not previous.option.msa else text) + self.source[at:], starts

    @cached_property
    def _shown(self) -> dict[Edge, float]:
        """The edges worth showing, with their probabilities. Forcing one hides none of its rivals."""
        probabilities = self.search.posteriors()
        free = self._run(self._edges).posteriors() if self._forced else probabilities
        shown = {}
        for leaving in self._edges:
            changes = sorted((edge for edge in leaving if edge.option.steps), key=lambda edge: -free.get(edge, 0.0))
            likely = [edge for edge in changes[:_SHOWN_A_SPAN] if free.get(edge, 0.0) >= _LEAST_SHOWN]
            # The runner-up of a word that surely changes is what a user will want to click.
            if changes and free.get(changes[0], 0.0) > 0.5:
                likely += [edge for edge in changes[:3] if not edge.option.is_respelling]
            for edge in leaving:
                if not edge.option.steps or edge in likely or edge in self._msa_starts:
                    shown[edge] = probabilities.get(edge, 0.0)
        return shown

    @cached_property
    def arcs(self) -> tuple[Arc, ...]:
        return tuple(
            Arc(
                self._tokens[edge.start].start,
                self._tokens[edge.end - 1].end,
                edge.start,
                edge.end,
                edge.option.msa,
                edge.option.steps,
                probability,
                edge in self._msa_starts,
                edge in self._forced,
                min(self._msa_starts.get(edge, -1), len(self.msa)),
            )
            for edge, probability in sorted(self._shown.items(), key=lambda item: (item[0].start, -item[1]))
        )

    @cached_property
    def selections(self) -> tuple[Selection, ...]:
        spans: defaultdict[tuple[int, int], list[Edge]] = defaultdict(list)
        for edge in sorted(self._shown, key=lambda edge: -self._shown[edge]):
            spans[edge.start, edge.end].append(edge)
        selections: list[Selection] = []
        for edge in self._path:
            rivals = [other for other in spans[edge.start, edge.end] if other is not edge and other.option.steps]
            close = (other for other in rivals if self._shown[other] > _LEAST_SELECTED or edge in self._forced)
            start, end = self._tokens[edge.start].start, self._tokens[edge.end - 1].end
            reason = edge.reason or next((other.reason for other in close), "")
            if reason and not (selections and selections[-1].end > start):
                options = tuple(dict.fromkeys(one.option.msa for one in (edge, *rivals)))[:_MAX_OPTIONS]
                selections.append(Selection(start, end, reason, options, edge.option.steps))
        return tuple(selections)

    def nbest(self, count: int) -> list[tuple[str, float]]:
        """Distinct sentences, best first, with log10 scores."""
        found: dict[str, float] = {}
        for tried, (path, score) in enumerate(self.search.paths()):
            if len(found) >= count or tried > 50 * count:
                break
            found.setdefault(self._render(path)[0], score / math.log(10))
        return list(found.items())

    def mappings(self) -> list[tuple[str, str, float]]:
        """Source words, an MSA option for them, and its probability."""
        return [(self.source[arc.start : arc.end], arc.msa, arc.probability) for arc in self.arcs if arc.steps]

    def plf(self) -> str:
        """The lattice in the Python Lattice Format that Moses reads."""
        return write_plf(self.arcs)


def _overlap(first: Edge, second: Edge) -> bool:
    return first.start < second.end and second.start < first.end
