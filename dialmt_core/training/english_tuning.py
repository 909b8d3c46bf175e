"""Tunes each English system on dev/ and on the held-out part of the everyday corpus."""

import random
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from ..dialects.groups import MSA
from ..elissa.result import Arc
from ..english import dictionary, guesses, source
from ..english.systems import EnglishSystems
from ..english.weights import FROM_DIALECT, FROM_MSA, FROM_PIVOT, LOST_NEGATION
from ..english.words import english_words
from ..mt.decoder import JUMPS, LANGUAGE_MODEL, ORIENTATIONS, Model
from ..mt.table import Blend
from ..mt.tuning import Example, tune
from ..text.sentences import split_sentences
from ..text.tokens import tokenize
from ..translation import DIRECT, PIVOT
from .corpora import Corpora, Pair, read_everyday, read_pairs
from .stage import SEED
from .weights import CorpusWeights

Pivoting = Callable[[Pair], Sequence[Arc]]

_ROWS = 1000  # of one set
_FIRST_ROUNDS, _LATER_ROUNDS = 5, 3
_BLENDS = {
    DIRECT: Blend({FROM_MSA: 1, FROM_DIALECT: 1}),
    "da-only": Blend({FROM_DIALECT: 1}),
    "msa-only": Blend({FROM_MSA: 1}),
    PIVOT: Blend({FROM_MSA: 1, FROM_DIALECT: 0.5, FROM_PIVOT: 0.5}),
}
_START = {
    LANGUAGE_MODEL: 1.0,
    "direct": 0.6,
    "inverse": 0.5,
    "lexical direct": -0.3,
    "lexical inverse": -0.3,
    "words": 2.6,
    JUMPS: -0.3,
    **dict.fromkeys(ORIENTATIONS, 0.5),
    "dropped content words": -1.5,
    "added content words": -1.0,
    LOST_NEGATION: -4.0,
    "added negation": -3.0,
    source.POSTERIOR: 0.5,
    source.SUPPLIED: 1.0,
    guesses.OTHER_FORM: -2.0,
    guesses.FORM_RANK: -0.5,
    guesses.NEIGHBOUR: -3.5,
    dictionary.GLOSS: -5.0,
    dictionary.GLOSS_RANK: -0.5,
    dictionary.LOOSE_FORM: -1.5,
    dictionary.SPELLED: -6.0,
    dictionary.SPELLING: 0.5,
    dictionary.SPELLED_WORD: -5.0,
}


def untuned_models() -> dict[str, Model]:
    return {
        system: Model(blend, {name: (weight, weight) for name, weight in _START.items()})
        for system, blend in _BLENDS.items()
    }


def tuning_sets(corpora: Corpora, rows: int = _ROWS) -> list[list[Pair]]:
    weights, sets = CorpusWeights(corpora), []
    for file in corpora.tables("dev"):
        pairs = [pair for pair in read_pairs(file) if pair.english]
        sets.append(random.Random(SEED).sample(pairs, min(int(len(pairs) * min(weights.translation(file), 1)), rows)))
    held_out = [pair for file in corpora.everyday_tables() for pair in read_everyday(file, held_out=True)]
    sets.append(random.Random(SEED).sample(held_out, min(len(held_out), rows)))
    return [pairs for pairs in sets if pairs]


def tune_systems(
    systems: EnglishSystems, sets: Sequence[Sequence[Pair]], pivoting: Pivoting | None, report: Callable[[str], None]
) -> Mapping[str, Model]:
    """The first system is tuned longest, and the others start from its weights."""
    tuned: dict[str, Model] = {}
    for system, model in systems.models.items():
        first = next(iter(tuned.values()), None)
        examples = [
            example
            for group, pairs in enumerate(sets)
            for pair in pairs
            if system != "da-only" or pair.dialect != MSA
            if (example := _example(systems, system, pair, group, pivoting if system == PIVOT else None))
        ]
        start, rounds = (replace(model, weights=first.weights), _LATER_ROUNDS) if first else (model, _FIRST_ROUNDS)
        tuned[system] = tune(
            systems.decoder, start, examples, rounds, lambda news, name=system: report(f"{name}, {news}")
        )  # type: ignore[misc]
    return tuned


def _example(systems: EnglishSystems, system: str, pair: Pair, group: int, pivoting: Pivoting | None) -> Example | None:
    """None for a row that is decoded in several pieces, since the reference does not say where to cut."""
    sentences = split_sentences(pair.source, tokenize(pair.source))
    if len(sentences) != 1:
        return None
    (pieces,) = systems.sources(pair.source, sentences, system, pivoting(pair) if pivoting else None)
    return Example(pieces[0][1].lattice, english_words(pair.english), group) if len(pieces) == 1 else None
