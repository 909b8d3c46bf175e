import random
from itertools import product
from types import SimpleNamespace

import pytest

from dialmt_core.lexicon.corpus import read_corpus


@pytest.fixture(scope="session")
def world():
    """An invented language in which each topic word keeps company of its own."""
    rng = random.Random(1)
    words = ["".join(letters) for letters in product("خطغ", "زعصث", "خطغزع", "صثطغ", "خزع")]
    rng.shuffle(words)

    def lines(topics, count, seed):
        rng, made = random.Random(seed), []
        for _ in range(count):
            number = rng.randrange(len(topics))
            company = rng.sample(words[8 * number : 8 * number + 8], 4)
            made.append(" ".join([*company[:2], rng.choice(topics[number].split()), *company[2:], rng.choice(words)]))
        return made

    return SimpleNamespace(words=words, lines=lines, text=lambda *args: read_corpus(lines(*args), "it", "this"))
