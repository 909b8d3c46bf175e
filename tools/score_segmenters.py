"""Makes the tables of docs/segmentation.md: python tools/score_segmenters.py CORPORA_DIR WORK_DIR [TABLE ...]

WORK_DIR keeps what is slow to make. Delete a file or folder in it to have that made again.
"""

import argparse
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import cached_property, partial
from itertools import islice
from multiprocessing import get_context
from pathlib import Path

from baseline_segmenters import Morfessor, Unsegmented, train_morfessor
from segmenter_english import scored_pairs, translations, translations_in_context, unknown_rate, write_sample
from treebank_words import is_right, read_sentences

from dialmt_core.dialects.groups import group_names
from dialmt_core.evaluation.metrics import paired_bootstrap, score
from dialmt_core.paths import MODELS
from dialmt_core.segment.corpus import Corpus
from dialmt_core.segment.deseg.segmenter import DesegSegmenter
from dialmt_core.segment.deseg.train import train_deseg
from dialmt_core.segment.learned.train import train_learned
from dialmt_core.segment.marking import segment_text
from dialmt_core.segment.methods import load_segmenter, model_name, open_model
from dialmt_core.segment.model_file import pack_model, read_model
from dialmt_core.segment.pieces import METHODS, Segmenter
from dialmt_core.text.tokens import Kind, tokenize
from dialmt_core.training.corpora import Corpora, read_lines, read_pairs
from dialmt_core.training.segmenters import Trainer, segmenter_corpus
from dialmt_core.training.stage import SEED

Rows = Iterator[Sequence[str]]

TREEBANKS = {"ud-south-levantine": "lev", "ud-pud": "msa"}
_TRAINING_WORDS = 2_000_000
_LINES_A_FILE = 3_000


class Study:
    def __init__(self, corpora: Corpora, work: Path) -> None:
        self._corpora, self._work = corpora, work
        self._gold = {name: list(read_sentences(corpora.root / "gold" / f"{name}.conllu.gz")) for name in TREEBANKS}

    def accuracy(self) -> Rows:
        yield "Segmenter", *(f"{name}{half}" for name in TREEBANKS for half in ("", ", unread half"))
        for name, segmenter in self._compared():
            yield name, *(self._accuracy(segmenter, bank, half) for bank in TREEBANKS for half in (False, True))

    def english(self) -> Rows:
        yield "Segmenter", "Unknown words", "BLEU", "chrF", "BLEU over none", "BLEU over Morfessor"
        earlier: dict[str, list[str]] = {}
        for name, segmenter in self._compared():
            outputs = self._english(name, partial(translations, self._sample, segmenter.tokens))
            gains = [self._gain(outputs, earlier[base]) if base in earlier else "" for base in ("none", "Morfessor")]
            earlier[name] = outputs
            yield name, f"{unknown_rate(self._sample, segmenter):.1%}", *self._scores(outputs), *gains

    def deseg(self) -> Rows:
        yield "Disambiguation", "Shortest base", *(f"{b}, {g}" for b in TREEBANKS for g in ("pooled", TREEBANKS[b]))
        models = [read_model(MODELS / model_name("deseg"))]
        for least in (2, 3):
            train = partial(train_deseg, disambiguation="fertility", min_base=least)
            fertility = read_model(self._model(f"fertility-{least}", "deseg", train))
            models += fertility, {**fertility, "disambiguation": "greedy"}
        for model in models:
            cells = [
                self._accuracy(DesegSegmenter(model, grammar), bank)
                for bank, dialect in TREEBANKS.items()
                for grammar in (None, dialect)
            ]
            yield model["disambiguation"], str(model["min_base"]), *cells

    def context(self) -> Rows:
        yield "learned", *TREEBANKS, "BLEU", "chrF", "BLEU gain"
        plain = load_segmenter("learned")
        base = self._english("learned", partial(translations, self._sample, plain.tokens))
        yield "without context", *(self._accuracy(plain, bank) for bank in TREEBANKS), *self._scores(base), ""
        wide = open_model(self._model("context", "learned", partial(train_learned, seed=SEED, context=True)))[1]
        outputs = self._english("context", partial(translations_in_context, self._sample, wide))
        accuracies = [self._accuracy(wide, bank) for bank in TREEBANKS]
        yield "with context", *accuracies, *self._scores(outputs), self._gain(outputs, base)

    def speed(self) -> Rows:
        """Each text starts with no word remembered."""
        short = list(dict.fromkeys(pair.source for file in self._corpora.tables("dev") for pair in read_pairs(file)))
        files = [file for variety in group_names() for file in self._corpora.texts(variety)]
        long = [line for file in files for line in islice(read_lines(file), _LINES_A_FILE)]
        sizes = [sum(t.kind is Kind.WORD for line in lines for t in tokenize(line)) for lines in (short, long)]
        yield "Segmenter", f"dev/, {sizes[0]:,} words", f"text/, {sizes[1]:,} words"
        for method in METHODS:
            rates = [size / _seconds(method, lines) for size, lines in zip(sizes, (short, long), strict=True)]
            yield method, *(f"{round(rate, -3):,.0f}" for rate in rates)

    def training(self) -> Rows:
        """The command itself, on two million words that nearly all have English. It needs a Unix."""
        yield "Segmenter", "CPU time", "Peak memory"
        arabic, english = self._work / "arabic.txt", self._work / "english.txt"
        pairs = [pair for file in self._corpora.tables("train") for pair in read_pairs(file)]
        pairs.sort(key=lambda pair: not pair.english)
        size = 0
        pairs = [pair for pair in pairs if (size := size + len(pair.source.split())) <= _TRAINING_WORDS]
        arabic.write_text("".join(f"{pair.source}\n" for pair in pairs), "utf-8")
        english.write_text("".join(f"{pair.english}\n" for pair in pairs), "utf-8")

        for method, more in (("deseg", []), ("learned", ["--english", english])):
            options = ["--method", method, "--train", arabic, *more, "-o", self._work / "timed.json.gz"]
            _, status, usage = os.wait4(
                subprocess.Popen([sys.executable, "-m", "dialmt_app", "segment", *options]).pid, 0
            )
            if status:
                sys.exit(f"training {method} failed")
            minutes, seconds = divmod(round(usage.ru_utime + usage.ru_stime), 60)
            yield method, f"{minutes}:{seconds:02}", f"{usage.ru_maxrss / 2**20:.1f} GB"

    @cached_property
    def _corpus(self) -> Corpus:
        return segmenter_corpus(self._corpora)

    @cached_property
    def _sample(self) -> Path:
        return self._made("sample", lambda folder: write_sample(self._corpora, folder))

    def _compared(self) -> Iterator[tuple[str, Segmenter]]:
        yield "none", Unsegmented()
        yield "Morfessor", Morfessor(self._made("morfessor.txt", lambda file: train_morfessor(self._corpus, file)))
        yield from ((method, load_segmenter(method)) for method in reversed(METHODS))

    def _accuracy(self, segmenter: Segmenter, bank: str, unread: bool = False) -> str:
        """With the share of the unsplit words' errors that it removes."""
        words = wrong = split = 0
        for sentence in self._gold[bank][1::2] if unread else self._gold[bank]:
            for gold, pieces in zip(sentence, segmenter.split([word.text for word in sentence], "atb"), strict=True):
                words, wrong, split = words + 1, wrong + (not is_right(pieces, gold)), split + (len(gold.pieces) > 1)
        return f"{1 - wrong / words:.1%} ({1 - wrong / split:.0%})"

    def _english(self, name: str, translate: Callable[[Path], Iterable[str]]) -> list[str]:
        def write(file: Path) -> None:
            file.write_text("\n".join(translate(self._work / f"english-{name}")), "utf-8")

        return self._made(f"english-{name}.txt", write).read_text("utf-8").split("\n")

    def _scores(self, outputs: Sequence[str]) -> tuple[str, str]:
        scores = score(outputs, [pair.english for pair in scored_pairs(self._sample)])
        return f"{scores.bleu:.1f}", f"{scores.chrf:.1f}"

    def _gain(self, outputs: Sequence[str], baseline: Sequence[str]) -> str:
        found = paired_bootstrap(outputs, baseline, [pair.english for pair in scored_pairs(self._sample)])
        return f"{found.gain:+.1f} ({found.low:+.1f} to {found.high:+.1f})"

    def _model(self, name: str, method: str, train: Trainer) -> Path:
        return self._made(
            f"{name}.json.gz", lambda file: file.write_bytes(pack_model(method, train(self._corpus, lambda _: None)))
        )

    def _made(self, name: str, make: Callable[[Path], object]) -> Path:
        if not (path := self._work / name).exists():
            make(draft := self._work / f"draft-{name}")
            draft.replace(path)
        return path


def _seconds(method: str, lines: Sequence[str]) -> float:
    with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
        return fresh.submit(_time_segmenting, method, lines).result()


def _time_segmenting(method: str, lines: Sequence[str]) -> float:
    segmenter = load_segmenter(method)
    start = time.process_time()
    for line in lines:
        segment_text(line, segmenter)
    return time.process_time() - start


def main() -> None:
    tables = ("accuracy", "english", "deseg", "context", "speed", "training")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"{', '.join(tables)} (default: all)")
    options = parser.parse_args()
    if unknown := set(options.tables) - set(tables):
        parser.error(f"there is no table {min(unknown)}")
    options.work.mkdir(parents=True, exist_ok=True)
    study = Study(Corpora(options.corpora), options.work)
    for table in options.tables or tables:
        for number, row in enumerate(getattr(study, table)()):
            print(f"| {' | '.join(row)} |" + ("" if number else f"\n{'|---' * len(row)}|"), flush=True)
        print()


if __name__ == "__main__":
    main()
