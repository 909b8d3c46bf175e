"""Numbers in words. Arabic says "seven and thirty", and a phrase table has seen few of them."""

from collections.abc import Callable, Iterator, Sequence

from ..mt.lattice import Edge, Option
from .roles import words_with

NUMBER_READ = "number read"

_AND = ("و+", "و")


def number_options(edges: Sequence[Edge], likeliest: Callable[[str], tuple[str, float]]) -> Iterator[Option]:
    leaving = {edge.start: edge for edge in reversed(edges)}
    for first in edges:
        joiner = leaving.get(first.end)
        if joiner and joiner.word in _AND and (last := leaving.get(joiner.end)):
            units, tens = likeliest(first.word)[0], likeliest(last.word)[0]
            if units in words_with("units") and tens in words_with("tens"):
                yield Option(first.start, last.end, (f"{tens}-{units}",), {NUMBER_READ: 1}, first.tag)
