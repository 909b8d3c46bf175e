"""Interpolated modified Kneser-Ney (Chen and Goodman 1998), pruned to a size and written as ARPA."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_SPECIAL = ("<unk>", "<s>", "</s>")
_UNKNOWN, _BEGIN, _END = range(3)
_FALLBACK_DISCOUNTS = (0.0, 0.5, 1.0, 1.5)


@dataclass(slots=True)
class _Order:
    """The distinct n-grams of one length. `prefix` and `suffix` index the order below."""

    prefix: Array
    suffix: Array
    word: Array
    count: Array
    kept: Array


@dataclass(frozen=True, slots=True)
class Level:
    """A model's n-grams of one length. `prefix` indexes the level below, and `word` the model's words."""

    prefix: Array
    word: Array
    log: Array  # log10, as is the back-off weight
    backoff: Array


@dataclass(frozen=True, slots=True)
class Ngrams:
    words: list[str]
    levels: list[Level]


def estimate(
    sentences: Iterable[Sequence[str]], *, order: int = 3, max_ngrams: int | None = None, min_count: int = 1
) -> Iterator[str]:
    """The lines of an ARPA file of what `estimate_ngrams` gives."""
    return _arpa(estimate_ngrams(sentences, order=order, max_ngrams=max_ngrams, min_count=min_count))


def estimate_ngrams(
    sentences: Iterable[Sequence[str]], *, order: int = 3, max_ngrams: int | None = None, min_count: int = 1
) -> Ngrams:
    """Words must hold no white space.

    Words seen under `min_count` times are left out. Every other word stays, and the longer n-grams that matter most
    fill what is left of `max_ngrams`.
    """
    if order < 2:
        raise ValueError("KenLM reads only models of order 2 and above")
    words, text = _encode(sentences)
    orders = _count(text, len(words), order)
    counts = _adjusted_counts(orders)
    discounts = [_discounts(count) for count in counts]
    gains = _gains(orders, *_interpolate(orders, counts, discounts), discounts)
    _prune(orders, gains, max_ngrams, min_count)
    probabilities, _ = _interpolate(orders, _adjusted_counts(orders), discounts)
    return Ngrams(words, list(_levels(orders, probabilities)))


def _encode(sentences: Iterable[Sequence[str]]) -> tuple[list[str], Array]:
    ids = {word: index for index, word in enumerate(_SPECIAL)}
    text = array("i")
    for sentence in sentences:
        text.append(_BEGIN)
        text.extend([ids.setdefault(word, len(ids)) for word in sentence if word not in _SPECIAL])
        text.append(_END)
    if not text:
        text.extend((_BEGIN, _END))
    # Sorted n-grams compress better.
    words = [*_SPECIAL, *sorted(list(ids)[len(_SPECIAL) :])]
    return words, np.argsort([ids[word] for word in words]).astype(np.int32)[np.asarray(text)]


def _count(text: Array, size: int, order: int) -> list[_Order]:
    root = np.zeros(size, np.int32)
    orders = [_Order(root, root, np.arange(size), np.bincount(text, minlength=size), np.ones(size, bool))]
    ending_at = text  # the n-gram that ends at each place, or -1 if it would cross the start of the sentence
    for _ in range(1, order):
        places = np.flatnonzero((ending_at[:-1] >= 0) & (text[1:] != _BEGIN)) + 1
        keys = ending_at[places - 1].astype(np.int64) * size + text[places]
        keys, which, count = np.unique(keys, return_inverse=True, return_counts=True)
        suffix = np.zeros(len(keys), np.int32)
        suffix[which] = ending_at[places]
        prefix, word = (part.astype(np.int32) for part in np.divmod(keys, size))
        orders.append(_Order(prefix, suffix, word, count, np.ones(len(keys), bool)))
        ending_at = np.full(len(text), -1, np.int32)
        ending_at[places] = which
    return orders


def _adjusted_counts(orders: Sequence[_Order]) -> list[Array]:
    """Continuation counts. A pruned n-gram hands its whole count down (Siivola, Hirsimäki and Virpioja 2007)."""
    counts = [orders[-1].count]
    for lower, higher in zip(orders[-2::-1], orders[:0:-1], strict=True):
        handed = np.bincount(higher.suffix, np.where(higher.kept, 1, counts[0]), len(lower.word)).astype(np.int64)
        counts.insert(0, np.where(handed > 0, handed, lower.count))
    counts[0] = counts[0] * orders[0].kept
    counts[0][_BEGIN] = 0
    return counts


def _discounts(counts: Array) -> Array:
    """What is taken from a count of 0, 1, 2, and 3 or more."""
    n = np.bincount(np.minimum(counts, 5), minlength=5)
    if n[1:5].all():
        y = n[1] / (n[1] + 2 * n[2])
        discounts = [k - (k + 1) * y * n[k + 1] / n[k] for k in (1, 2, 3)]
        if min(discounts) > 0:
            return np.array([0.0, *discounts])
    return np.array(_FALLBACK_DISCOUNTS)


def _interpolate(
    orders: Sequence[_Order], counts: Sequence[Array], discounts: Sequence[Array]
) -> tuple[list[Array], list[Array]]:
    """Each n-gram's probability, and the part of it that comes from the orders below."""
    below = np.array([1 / (orders[0].kept.sum() - 1)])  # uniform over all but <s>
    probabilities, inherited = [], []
    for ngrams, count, discount in zip(orders, counts, discounts, strict=True):
        own = (count - discount[np.minimum(count, 3)]) * ngrams.kept
        total = np.bincount(ngrams.prefix, count)[ngrams.prefix]
        left = total - np.bincount(ngrams.prefix, own)[ngrams.prefix]
        inherited.append(left / total * below[ngrams.suffix])
        below = own / total + inherited[-1]
        probabilities.append(below)
    return probabilities, inherited


def _gains(
    orders: Sequence[_Order], probabilities: Sequence[Array], inherited: Sequence[Array], discounts: Sequence[Array]
) -> list[Array]:
    """The log likelihood that each n-gram adds to unseen text (weighted difference, Seymore and Rosenfeld 1996)."""
    return [
        (ngrams.count - discount[np.minimum(ngrams.count, 3)]) * np.log(probability / lower)
        for ngrams, probability, lower, discount in zip(orders, probabilities, inherited, discounts, strict=True)
    ]


def _prune(orders: Sequence[_Order], gains: Sequence[Array], max_ngrams: int | None, min_count: int) -> None:
    orders[0].kept = (orders[0].count >= min_count) | (orders[0].word < len(_SPECIAL))
    for n in range(1, len(orders)):
        orders[n].kept = orders[n - 1].kept[orders[n].prefix] & orders[n - 1].kept[orders[n].suffix]
    if max_ngrams is None or sum(ngrams.kept.sum() for ngrams in orders) <= max_ngrams:
        return
    # An n-gram that stays needs its prefix and its suffix.
    for n in range(len(orders) - 1, 1, -1):
        for part in (orders[n].prefix, orders[n].suffix):
            np.maximum.at(gains[n - 1], part, gains[n] * orders[n].kept)
    ranked = np.sort(np.concatenate([gain[ngrams.kept] for ngrams, gain in zip(orders[1:], gains[1:], strict=True)]))
    room = max(max_ngrams - int(orders[0].kept.sum()), 0)
    for ngrams, gain in zip(orders[1:], gains[1:], strict=True):
        ngrams.kept &= gain > (ranked[-room - 1] if len(ranked) else 0)


def _backoffs(higher: _Order, probability: Array, below: Array) -> Array:
    prefix, size = higher.prefix[higher.kept], len(below)
    left = 1 - np.bincount(prefix, probability[higher.kept], size)
    return np.log10(left / (1 - np.bincount(prefix, below[higher.suffix[higher.kept]], size)))


def _levels(orders: Sequence[_Order], probabilities: Sequence[Array]) -> Iterator[Level]:
    place = np.zeros(1, np.int64)  # of each n-gram of the order below, among those kept
    for n, ngrams in enumerate(orders):
        logs, backoffs = np.log10(probabilities[n]), np.zeros(len(ngrams.word))
        if n == 0:
            logs[_BEGIN] = -99
        if n + 1 < len(orders):
            backoffs = _backoffs(orders[n + 1], probabilities[n + 1], probabilities[n])
        kept = ngrams.kept
        yield Level(place[ngrams.prefix[kept]], ngrams.word[kept], logs[kept], backoffs[kept])
        place = np.cumsum(kept) - 1


def _arpa(model: Ngrams) -> Iterator[str]:
    yield "\\data\\\n"
    yield from (f"ngram {n}={len(level.word)}\n" for n, level in enumerate(model.levels, 1))
    contexts = [""]
    for n, level in enumerate(model.levels, 1):
        yield f"\n\\{n}-grams:\n"
        columns = (level.prefix, level.word, level.log, level.backoff.round(2))
        texts = []
        for prefix, word, log, backoff in zip(*(column.tolist() for column in columns), strict=True):
            text = contexts[prefix] + model.words[word]
            texts.append(text + " ")
            yield f"{log:.2f}\t{text}\t{backoff}\n" if backoff else f"{log:.2f}\t{text}\n"
        contexts = texts
    yield "\n\\end\\\n"
