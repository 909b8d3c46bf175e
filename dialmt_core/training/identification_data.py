"""The sentences that identification learns from, each with its variety and its corpus."""

import random
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from ..dialects.groups import MSA
from .arabic_text import arabic_words
from .corpora import Corpora, Pair, corpus_name, read_lines, read_pairs
from .stage import SEED
from .weights import CorpusWeights

EVERYDAY = "everyday"
_FORMAL, _INFORMAL = "formal", "informal"

_LONGEST = 20  # words; the start of a long sentence is enough
_MOST = 3000  # sentences of one variety from one table
_MOST_TEXT = 8000  # and from all its files in text/
_MOST_STANDARD = {_FORMAL: 300, _INFORMAL: 1500}  # from a table that has only MSA, since there are many such tables
_MOST_HELD_OUT = 150


@dataclass(frozen=True, slots=True)
class Labelled:
    corpus: str
    genre: str  # sentences of one genre have much the same topics
    variety: str
    words: list[str]
    gathered: bool  # labelled by where it was found or by a crowd, so it may well be MSA, or not be


def training_sentences(corpora: Corpora, varieties: Collection[str]) -> list[Labelled]:
    """A table gives the MSA of its dialect sentences too, so that its topic speaks for neither."""
    weights = CorpusWeights(corpora)
    everyday = [pair for file in corpora.everyday_tables() for pair in corpora.training_pairs(file)]
    found = list(_sample(EVERYDAY, EVERYDAY, ((pair.dialect, pair.source) for pair in everyday), _MOST))

    def register(file: Path) -> str:
        return _FORMAL if weights.is_formal(file) else _INFORMAL

    for file in corpora.tables("train"):
        name, texts = corpus_name(file), list(both_sides(read_pairs(file)))
        present = {variety for variety, _ in texts}
        most = int((_MOST if present != {MSA} else _MOST_STANDARD[register(file)]) * min(weights.translation(file), 1))
        found += _sample(name, name if MSA in present and len(present) > 1 else register(file), texts, most)
    for variety in varieties:
        for file in (files := corpora.texts(variety)):
            lines, most = ((variety, line) for line in read_lines(file)), _MOST_TEXT // len(files)
            found += _sample(corpus_name(file), register(file), lines, most, gathered=variety != MSA)
    for file in label_tables(corpora):
        found += _sample(corpus_name(file), register(file), read_labels(file), _MOST, gathered=True)
    return [sentence for sentence in found if sentence.variety in varieties]


def held_out_sentences(corpora: Corpora, varieties: Collection[str]) -> list[Labelled]:
    """From the sets that train/ has no part of, if there are any: on the others the model is surer than it will be."""
    files, found = list(filter(CorpusWeights(corpora).translation, corpora.tables("dev"))), list[Labelled]()
    trained = set(map(corpus_name, corpora.tables("train")))
    for file in [file for file in files if corpus_name(file) not in trained] or files:
        found += _sample(corpus_name(file), "", both_sides(read_pairs(file)), _MOST_HELD_OUT, gathered=True)
    return [sentence for sentence in found if sentence.variety in varieties]


def label_tables(corpora: Corpora) -> list[Path]:
    """The tables of gold/ that have the columns dialect and text."""
    return [file for file in corpora.tables("gold") if next(read_lines(file), "").split() == ["dialect", "text"]]


def read_labels(file: Path) -> list[tuple[str, str]]:
    return [(variety, text) for variety, _, text in (line.partition("\t") for line in read_lines(file))][1:]


def both_sides(pairs: Iterable[Pair]) -> Iterator[tuple[str, str]]:
    """Each text with its variety. A source that is the same as its MSA is MSA."""
    for pair in pairs:
        if pair.source != pair.msa:
            yield pair.dialect, pair.source
        if pair.msa:
            yield MSA, pair.msa


def _sample(
    corpus: str, genre: str, texts: Iterable[tuple[str, str]], most: int, *, gathered: bool = False
) -> Iterator[Labelled]:
    by_variety = defaultdict(list)
    for variety, text in dict.fromkeys(texts):
        by_variety[variety].append(text)
    for variety, lines in by_variety.items():
        for line in random.Random(SEED).sample(lines, min(len(lines), most)):
            if words := arabic_words(line)[:_LONGEST]:
                yield Labelled(corpus, genre, variety, words, gathered)
