"""Numbers in words. Arabic says "seven and thirty", and a phrase table has seen few of them."""

from collections.abc import Callable, Iterator, Sequence

from ..mt.lattice import Edge, Option
from .roles import words_with
from .words import NUMBERS

NUMBER_READ = "number read"

_LEAD = 12.0  # the language models have seen few such compounds, and would rather have "seven thirty"
_AND = ("و+", "و")


def number_options(edges: Sequence[Edge], likeliest: Callable[[str], tuple[str, float]]) -> Iterator[Option]:
    leaving = {edge.start: edge for edge in reversed(edges)}
    for first in edges:
        second = leaving.get(first.end)
        # Translators write 55 ألف as 55,000, which teaches the table to drop the word.
        if second and first.word in NUMBERS and second.word in words_with("thousand"):
            yield Option(second.start, second.end, ("thousand",), {NUMBER_READ: 1}, second.tag)
        if second and second.word in _AND and (last := leaving.get(second.end)):
            units, tens = likeliest(first.word)[0], likeliest(last.word)[0]
            if units in words_with("units") and tens in words_with("tens"):
                yield Option(first.start, last.end, (f"{tens}-{units}",), {NUMBER_READ: 1}, first.tag, lead=_LEAD)
