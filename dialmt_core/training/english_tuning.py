"""Tunes each English system on dev/ and on the held-out part of the everyday corpus."""

import random
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from ..dialects.groups import MSA
from ..elissa.result import Arc
from ..english import dictionary, guesses, numbers, source
from ..english.systems import EnglishSystems
from ..english.weights import FROM_DIALECT, FROM_MSA, FROM_PIVOT, LOST_NEGATION
from ..english.words import english_words
from ..mt.decoder import JOINT_MODEL, JUMPS, LANGUAGE_MODEL, ORIENTATIONS, Model
from ..mt.options import COPIED
from ..mt.table import Blend
from ..mt.tuning import Example, tune
from ..text.sentences import split_sentences
from ..text.tokens import tokenize
from ..translation import DIRECT, PIVOT
from .corpora import Corpora, Pair, read_everyday, read_pairs
from .stage import SEED
from .weights import CorpusWeights

Pivoting = Callable[[Pair], Sequence[Arc]]

_ROWS = 700  # of one set
_FIRST_ROUNDS, _LATER_ROUNDS = 4, 3
_BLENDS = {
    DIRECT: Blend({FROM_MSA: 1, FROM_DIALECT: 1}),
    "da-only": Blend({FROM_DIALECT: 1}),
    "msa-only": Blend({FROM_MSA: 1}),
    PIVOT: Blend({FROM_MSA: 1, FROM_DIALECT: 0.5, FROM_PIVOT: 0.5}),
}
# BLEU hardly notices a lost negation, word or number, so these weights are not tuned.
_HELD = {
    LOST_NEGATION: -5.0,
    "added negation": -5.0,
    "dropped content words": -1.5,
    numbers.NUMBER_READ: 10.0,
    source.SUPPLIED: 1.0,
    COPIED: -50.0,
}
_START = {
    LANGUAGE_MODEL: 1.0,
    JOINT_MODEL: 0.45,
    "direct": 0.85,
    "inverse": 0.45,
    "rarity": -1.5,
    "dialect share": 1.0,
    "word list": 2.8,
    "lexical inverse": -0.55,
    "added content words": -0.5,
    "words": 1.3,
    "phrases": 0.3,
    JUMPS: -0.05,
    **{name: 1.3 if "in order" in name else 0.9 if "joint" in name else 0.2 for name in ORIENTATIONS},
    source.POSTERIOR: 1.0,
    guesses.OTHER_FORM: -6.5,
    guesses.FORM_RANK: -1.5,
    guesses.NEIGHBOUR: -4.5,
    dictionary.GLOSS: -6.5,
    dictionary.GLOSS_RANK: -2.0,
    dictionary.LOOSE_FORM: -1.5,
    dictionary.SPELLED: -5.0,
    dictionary.SPELLING: 0.7,
    dictionary.KNOWN_SPELLING: 2.0,
    dictionary.SPELLED_WORD: -6.0,
    **_HELD,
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
        tuned[system] = tune(systems.decoder, start, examples, rounds, partial(_tell, report, system), _HELD)
    return tuned


def _tell(report: Callable[[str], None], system: str, news: str) -> None:
    report(f"{system}, {news}")


def _example(systems: EnglishSystems, system: str, pair: Pair, group: int, pivoting: Pivoting | None) -> Example | None:
    """None for a row that is decoded in several pieces, since the reference does not say where to cut."""
    sentences = split_sentences(pair.source, tokenize(pair.source))
    if len(sentences) != 1:
        return None
    (pieces,) = systems.sources(pair.source, sentences, system, pivoting(pair) if pivoting else None)
    return Example(pieces[0][1].lattice, english_words(pair.english), group) if len(pieces) == 1 else None
