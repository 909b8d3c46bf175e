"""Analyses the vocabulary of a raw corpus, and keeps what a disambiguation needs."""

from collections.abc import Callable, Iterable
from typing import Any

from ...errors import DialmtError
from ..corpus import Corpus
from ..pieces import spelling
from .choosers import DISAMBIGUATIONS
from .grammar import CLOSED, Grammar
from .rules import COMMON, grammar_files, load_rules
from .weights import Entry, estimate_weights

LEAST_WORDS, _LEAST_DIFFERENT = 5_000, 1_000
_VOCABULARY = 120_000  # of each variety: the commonest words


def train_deseg(
    corpus: Corpus, report: Callable[[str], None], disambiguation: str = "weighted", min_base: int = 2
) -> dict[str, Any]:
    """The fields of a model file. Each variety is analysed by its own grammar, and they share what is learned."""
    if disambiguation not in DISAMBIGUATIONS:
        raise DialmtError(f"there is no disambiguation {disambiguation!r}; choose {', '.join(DISAMBIGUATIONS)}")
    if min_base < 1:
        raise DialmtError(f"a base cannot have {min_base} letters; choose 1 or more")
    # A variety with no grammar of its own gets all the others'.
    known = grammar_files().keys() - {COMMON}
    grammars = {variety: load_rules(variety if variety in known else None) for variety in sorted(corpus.sentences)}
    corpus.require("deseg", LEAST_WORDS, _LEAST_DIFFERENT)

    def entries() -> Iterable[Entry]:
        for variety, rules in grammars.items():
            report(f"analysing the {variety} words" if variety else "analysing the words")
            grammar = Grammar(rules, min_base)
            for word, count in corpus.counts(variety).most_common(_VOCABULARY):
                if readings := [reading for reading in grammar.readings(word) if reading.kind != CLOSED]:
                    yield Entry(variety, word, count, readings)
        report("weighing the bases")

    statistics = estimate_weights(entries()) if disambiguation == "weighted" else count_fertility(entries())
    return {"grammars": grammars, "min_base": min_base, "disambiguation": disambiguation, "statistics": statistics}


def count_fertility(entries: Iterable[Entry]) -> dict[str, Any]:
    """For each base, how many different pairs of clitics adjoin it in any reading of any word."""
    adjoining: dict[str, set[tuple[str, str]]] = {}
    frequency: dict[str, int] = {}
    for entry in entries:
        frequency[spelling(entry.word)] = frequency.get(spelling(entry.word), 0) + entry.count
        for before, base, after, _ in entry.readings:
            if before.clitics or after.clitics:
                pair = (
                    before.clitics[-1].form if before.clitics else "",
                    after.clitics[0].form if after.clitics else "",
                )
                adjoining.setdefault(base, set()).add(pair)
    return {
        "fertility": {base: len(pairs) for base, pairs in adjoining.items() if len(pairs) > 1 or base in frequency},
        "frequency": {word: count for word, count in frequency.items() if word in adjoining},
    }
