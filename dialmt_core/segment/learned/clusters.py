"""The stems that lie in a word's cluster: by word vectors (§7.4.1), and through English (§7.6.2)."""

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from ...errors import DialmtError
from ..arrays import Floats
from .features import Links, cuts

LEAST_COUNT = 3  # of a word that gets a vector
_LEAST_COSINE, _CLUSTER_SIZE = 0.35, 200
_LEAST_ENGLISH_COSINE = 0.005
_MOST_WORDS = 120_000
_WORDS_READ = 50_000_000  # by word2vec, over all epochs
_ROWS_AT_ONCE = 256


def embed(sentences: Sequence[Sequence[str]], seed: int, report: Callable[[str], None]) -> tuple[list[str], Floats]:
    """The commonest words and their vectors. One worker, because several would give another result each time."""
    try:
        from gensim.models import Word2Vec
    except ImportError as error:
        raise DialmtError("training needs gensim; run `pip install 'dialmt[train]'`") from error
    epochs = min(max(_WORDS_READ // sum(map(len, sentences)), 5), 20)

    class Reader:
        passes = 0  # the first only counts the words

        def __iter__(self) -> Iterator[Sequence[str]]:
            report(f"learning word vectors, {max(self.passes - 1, 0) / epochs:.0%}")
            self.passes += 1
            return iter(sentences)

    model = Word2Vec(
        Reader(),
        alpha=0.05,
        sample=1e-4,
        min_count=LEAST_COUNT,
        max_final_vocab=_MOST_WORDS,
        epochs=epochs,
        workers=1,
        seed=seed,
    )
    return model.wv.index_to_key, model.wv.vectors


def vector_links(words: Sequence[str], vectors: Floats, report: Callable[[str], None]) -> Links:
    # Rare words all point much the same way, until the mean is taken off.
    vectors = vectors - vectors.mean(axis=0)
    vectors /= np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-9)
    index = {word: number for number, word in enumerate(words)}
    close: Links = {}
    for word, vector in zip(words, vectors, strict=True):
        for stem in dict.fromkeys(word[start:end] for start, end in cuts(word, index)[1:]):
            if (cosine := float(vector @ vectors[index[stem]])) > _LEAST_COSINE:
                close.setdefault(word, {})[stem] = cosine
    links: Links = {}
    sources = list(close)
    for first in range(0, len(sources), _ROWS_AT_ONCE):
        report(f"clustering words, {first / len(sources):.0%}")
        block = sources[first : first + _ROWS_AT_ONCE]
        for word, row in zip(block, vectors[[index[word] for word in block]] @ vectors.T, strict=True):
            for stem, cosine in close[word].items():
                if np.count_nonzero(row > cosine) <= _CLUSTER_SIZE:
                    links.setdefault(word, {})[stem] = cosine
    return links


def english_links(association: Links) -> Links:
    """Equation 7.16, scaled as a cosine. `association` holds p(e|a) p(a|e) for each Arabic word and English word."""
    length = {word: math.hypot(*english.values()) for word, english in association.items()}
    links: Links = {}
    for word, english in association.items():
        for stem in (word[start:end] for start, end in cuts(word, association)[1:]):
            shared = sum(value * association[stem].get(each, 0) for each, value in english.items())
            if (cosine := shared / length[word] / length[stem]) > _LEAST_ENGLISH_COSINE:
                links.setdefault(word, {})[stem] = cosine
    return links
