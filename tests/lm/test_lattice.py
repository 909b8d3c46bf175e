import math
from itertools import pairwise, product
from typing import NamedTuple

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dialmt_core.lm.lattice import Search


class Edge(NamedTuple):
    end: int
    words: tuple
    score: float


class Alternating:
    """Dislikes a word twice in a row."""

    def begin(self):
        return ""

    def step(self, state, word):
        return (-1.0 if word == state else -0.1), word


def total(path):
    words = ["", *(word for edge in path for word in edge.words)]
    return sum(edge.score for edge in path) + sum(Alternating().step(*two)[0] for two in pairwise(words))


@given(st.lists(st.tuples(*[st.floats(-1, 0)] * 3), min_size=1, max_size=4))
def test_the_search_agrees_with_trying_every_path(scores):
    choices = (("a",), ("b", "a"), ())
    edges = [[Edge(end, *pair) for pair in zip(choices, three, strict=True)] for end, three in enumerate(scores, 1)]
    search, paths = Search(edges, Alternating(), 1.0, ()), list(product(*edges))
    ranked = sorted(map(total, paths), reverse=True)
    assert total(search.best()) == pytest.approx(ranked[0])
    assert [score for _, score in search.paths()] == pytest.approx(ranked, abs=1e-5)
    through = sum(math.exp(total(path)) for path in paths if path[0] == edges[0][0])
    assert search.posteriors()[edges[0][0]] == pytest.approx(through / sum(map(math.exp, ranked)))
