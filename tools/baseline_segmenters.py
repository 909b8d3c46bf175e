"""What the segmenters are compared with: whole words, and Morfessor Baseline (pip install morfessor)."""

import random
from collections import Counter
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from dialmt_core.segment.corpus import Corpus
from dialmt_core.segment.pieces import Pieces, marked, spelling
from dialmt_core.text.normalize import fold

_MORFESSOR_WORDS = 100_000


class Unsegmented:
    def split(self, words: Sequence[str], scheme: str = "d3") -> list[Pieces]:
        return [(word,) for word in words]

    def tokens(self, word: str, scheme: str = "d3") -> Pieces:
        return (fold(word),)


class Morfessor:
    """The longest morph of a word is marked as its base."""

    def __init__(self, file: Path) -> None:
        import morfessor

        self._model = morfessor.BaselineModel()
        self._model.load_segmentations(morfessor.MorfessorIO("utf-8").read_segmentation_file(str(file)))
        self._pieces = cache(self._segment)

    def split(self, words: Sequence[str], scheme: str = "d3") -> list[Pieces]:
        return [self._pieces(word) for word in words]

    def tokens(self, word: str, scheme: str = "d3") -> Pieces:
        return tuple(map(fold, self._pieces(word)))

    def _segment(self, word: str) -> Pieces:
        morphs = self._model.viterbi_segment(spelling(word))[0]
        base = morphs.index(max(morphs, key=len))
        return marked(morphs[:base], morphs[base], morphs[base + 1 :])


def train_morfessor(corpus: Corpus, file: Path) -> None:
    """With its defaults, which count each word once."""
    import morfessor

    morfessor.utils.show_progress_bar = False
    random.seed(1)
    counts: Counter[str] = Counter()
    for word, count in corpus.counts().items():
        counts[spelling(word)] += count
    model = morfessor.BaselineModel()
    model.load_data([(1, word) for word, _ in counts.most_common(_MORFESSOR_WORDS)])
    model.train_batch()
    morfessor.MorfessorIO("utf-8").write_segmentation_file(str(file), model.get_segmentations())
