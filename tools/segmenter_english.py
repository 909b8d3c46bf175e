"""Compares segmenters by the English that the same training gives with each."""

import random
import re
import shutil
from collections.abc import Callable, Iterable, Sequence
from dataclasses import astuple, replace
from pathlib import Path

from dialmt_core.paths import MODELS
from dialmt_core.segment.marking import segment_text
from dialmt_core.segment.pieces import Segmenter
from dialmt_core.text.normalize import fold
from dialmt_core.text.sentences import split_sentences
from dialmt_core.text.tokens import Kind, tokenize
from dialmt_core.training.corpora import COLUMNS, Corpora, Pair, corpus_name, read_pairs
from dialmt_core.training.english_systems import train_with_segmenter
from dialmt_core.training.english_tuning import tuning_sets
from dialmt_core.training.stage import SEED, write_lines
from dialmt_core.translation import DIRECT

SHARE, TUNING_ROWS, SCORED_ROWS = 0.1, 40, 500  # of the training pairs; of each dev/ set
# Letters that Arabic does not use. They stand for cuts, so that a word keeps the cuts that its context gave it.
_AFTER_PROCLITIC, _BEFORE_ENCLITIC = "\u0750", "\u0751"


class WordByWord:
    """Only `tokens`: ADAM's dictionary would otherwise translate unknown words for one row alone."""

    def __init__(self, tokens: Callable[[str], Sequence[str]]) -> None:
        self._tokens = tokens

    def tokens(self, word: str) -> tuple[str, ...]:
        return tuple(self._tokens(word))


def write_sample(corpora: Corpora, folder: Path) -> None:
    """train/ and wordlists/ cut down, dev/ as the rows to tune on, and test/ as other rows of dev/, to score."""
    chance = random.Random(SEED)
    # With its own copy of the models of English, every row has the same ones whenever it is made.
    (folder / "models").mkdir(parents=True, exist_ok=True)
    for file in MODELS.glob("english-*"):
        shutil.copy(file, folder / "models")
    for file in [*corpora.training_tables(), *corpora.tables("wordlists")]:
        pairs = [pair for pair in corpora.training_pairs(file) if chance.random() < SHARE and pair.english]
        _write_table(folder / ("wordlists" if file.parent.name == "wordlists" else "train"), file, pairs)
    tuning = {pair for pairs in tuning_sets(corpora, TUNING_ROWS) for pair in pairs}
    # flores200 has each sentence in several varieties.
    tuned_english = {pair.english for pair in tuning}
    for file in corpora.tables("dev"):
        pairs = [pair for pair in read_pairs(file) if pair.english]
        _write_table(folder / "dev", file, [pair for pair in pairs if pair in tuning])
        others = [pair for pair in pairs if pair.english not in tuned_english]
        _write_table(folder / "test", file, chance.sample(others, min(len(others), SCORED_ROWS)))


def scored_pairs(sample: Path) -> list[Pair]:
    return [pair for file in _corpora(sample).tables("test") for pair in read_pairs(file)]


def unknown_rate(sample: Path, segmenter: Segmenter) -> float:
    """The share of the scored words with a piece that the training sample lacks."""
    corpora = _corpora(sample)
    tables = [*corpora.tables("train"), *corpora.tables("wordlists")]
    seen = {word for file in tables for pair in read_pairs(file) for word in _words(pair.source)}
    known = {piece for word in seen for piece in segmenter.tokens(word)}
    words = [word for pair in scored_pairs(sample) for word in _words(pair.source)]
    return sum(not known.issuperset(segmenter.tokens(word)) for word in words) / len(words)


def translations(sample: Path, tokens: Callable[[str], Sequence[str]], folder: Path) -> list[str]:
    systems = train_with_segmenter(_corpora(sample), WordByWord(tokens), folder, models=sample / "models")
    return [
        systems.translate(pair.source, split_sentences(pair.source, tokenize(pair.source)), DIRECT).english
        for pair in scored_pairs(sample)
    ]


def translations_in_context(sample: Path, segmenter: Segmenter, folder: Path) -> list[str]:
    def cut(pair: Pair) -> Pair:
        text = re.sub(r"(?<=\w)\+ (?=\w)", _AFTER_PROCLITIC, segment_text(pair.source, segmenter))
        return replace(pair, source=re.sub(r"(?<=\S) \+(?=\w)", _BEFORE_ENCLITIC, text))

    def tokens(word: str) -> list[str]:
        return fold(word).replace(_AFTER_PROCLITIC, "+ ").replace(_BEFORE_ENCLITIC, " +").split()

    shutil.copytree(sample / "models", folder / "sample" / "models", dirs_exist_ok=True)
    for file in sorted(sample.glob("*/*.tsv")):
        _write_table(folder / "sample" / file.parent.name, file, map(cut, read_pairs(file)))
    return translations(folder / "sample", tokens, folder)


def _corpora(sample: Path) -> Corpora:
    return Corpora(sample, everyday=None)


def _words(text: str) -> list[str]:
    return [token.norm for token in tokenize(text) if token.kind is Kind.WORD]


def _write_table(folder: Path, like: Path, pairs: Iterable[Pair]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    rows = [COLUMNS, *map(astuple, pairs)]
    write_lines(folder / f"{corpus_name(like)}.tsv", ("\t".join(row) + "\n" for row in rows))
