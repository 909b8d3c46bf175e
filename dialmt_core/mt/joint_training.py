"""Trains the joint model: words by noise-contrastive estimation (Gutmann and Hyvärinen 2010), order by softmax."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..lm.arrays import Array, Arrays, pack_words
from .bitext import Bitext
from .compiled import compiled
from .extract import MAX_SOURCE, Linked, extract, orientations
from .joint import (
    BOUNDARY,
    FIRST_WORD,
    LENGTHS,
    NOTHING,
    OPENING,
    PARTS,
    RARE,
    REACH,
    TRIGRAM_ROWS,
    pack_rows,
    source_rows,
)

_WIDTH, _HIDDEN = 48, 192
_SOURCE_WORDS, _TARGET_WORDS = 24_000, 18_000
_EPOCHS, _BATCH, _NOISE = 4, 512, 192
_ORDER_BATCH = 192
_BLIND = 0.2  # the share of the words that are predicted without the words before them
_DROPOUT = 0.1
_ROW_RATE, _OUTPUT_RATE, _DENSE_RATE = 0.12, 0.05, 0.003
_RARE_WORDS = 300  # that share the probability of RARE in a given place


def train_joint(bitext: Bitext, links: Array, seed: int, report: Callable[[str], None]) -> Arrays:
    chance, examples = np.random.default_rng(seed), _Examples(bitext, links)
    network = _Network(examples, chance)
    for epoch in range(_EPOCHS):
        words, orders = examples.sample(chance)
        losses, batches = [], range(0, len(words), _BATCH)
        for number, first in enumerate(batches):
            done = (epoch + number / len(batches)) / _EPOCHS
            if number % 100 == 0:
                report(f"joint model, {done:.0%}")
            ordered = orders[chance.integers(len(orders), size=_ORDER_BATCH)]
            losses.append(
                network.learn(
                    *examples.words(words[first : first + _BATCH], chance),
                    *examples.orders(ordered),
                    min(1, 2 - 2 * done),
                )
            )
        word_loss, order_loss = np.mean(losses[-500:], 0) if losses else (0, 0)
        report(f"joint model, pass {epoch + 1} of {_EPOCHS}, losses {word_loss:.3f} and {order_loss:.3f}")
    return network.pack(bitext)


class _Examples:
    """An input is a row of symbols: two target words, then the source window. Source symbols follow the targets'."""

    def __init__(self, bitext: Bitext, links: Array) -> None:
        source, target = bitext.source, bitext.target
        self.source_words = min(_SOURCE_WORDS, int((np.bincount(source.text) > 2).sum()))
        self.target_symbols = FIRST_WORD + min(_TARGET_WORDS, int((np.bincount(target.text) > 2).sum()))
        self.parts = np.full((self.target_symbols + len(source.words) + 1, PARTS), -1, np.int32)
        self.parts[: self.target_symbols, 0] = np.arange(self.target_symbols)
        for index, word in enumerate([*source.words, BOUNDARY]):
            rows = source_rows(word, index if index < self.source_words else None)
            self.parts[self.target_symbols + index, : len(rows)] = np.add(rows, self.target_symbols)
        self._source_text = source.text + self.target_symbols
        self.text = np.where(target.text + FIRST_WORD < self.target_symbols, target.text + FIRST_WORD, RARE)
        self._source, self._target = Linked(source, links[:, 0], links[:, 1]), Linked(target, links[:, 1], links[:, 0])
        # An unlinked word belongs with the next linked one, or else the last.
        near = np.where(self._target.after >= 0, self._target.after, self._target.before)
        near = np.where(self._target.count > 0, np.arange(len(near)), near)
        self._centres = np.where(near >= 0, self._target.highest[near], -1)
        self.weights = bitext.weights[target.sentence_numbers()] * (self._centres >= 0)
        self._spans = extract(self._source, self._target)
        self._orientations = np.stack(orientations(self._spans, self._source, self._target)).astype(np.int8)

    def sample(self, chance: np.random.Generator) -> tuple[Array, Array]:
        """Target tokens, each as often as its weight says, and phrases, the short ones most."""
        times = (self.weights + chance.random(len(self.weights))).astype(np.int64)
        lengths = self._spans.source_end - self._spans.source_start
        drawn = chance.random(len(lengths)) * lengths < self.weights[self._spans.target_start]
        return chance.permutation(np.repeat(np.arange(len(times)), times)), np.flatnonzero(
            drawn
        ) if drawn.any() else np.arange(len(drawn))

    def words(self, tokens: Array, chance: np.random.Generator) -> tuple[Array, Array]:
        earlier = tokens[:, None] - [2, 1]
        history = np.where(earlier >= self._target.opens[tokens, None], self.text[earlier], OPENING)
        history[chance.random(len(tokens)) < _BLIND] = NOTHING
        return np.hstack([history, self._windows(self._centres[tokens])]), self.text[tokens]

    def orders(self, which: Array) -> tuple[Array, Array]:
        spans, side = self._spans[which], np.arange(len(which)) % 2
        asked = LENGTHS + side * MAX_SOURCE + spans.source_end - spans.source_start - 1
        word = self.text[np.where(side, spans.target_end - 1, spans.target_start)]
        windows = self._windows(np.where(side, spans.source_end - 1, spans.source_start))
        return np.column_stack([asked, word, windows]), 4 * side + self._orientations[side, which]

    def _windows(self, centres: Array) -> Array:
        places = centres[:, None] + np.arange(-REACH, REACH + 1)
        inside = (places >= self._source.opens[centres, None]) & (places < self._source.closes[centres, None])
        return np.where(inside, self._source_text[places * inside], len(self.parts) - 1)


class _Network:
    def __init__(self, examples: _Examples, chance: np.random.Generator) -> None:
        def normal(scale: float, *shape: int) -> Array:
            return chance.standard_normal(shape, np.float32) * np.float32(scale)

        self._examples, self._chance, inputs = examples, chance, (2 * REACH + 3) * _WIDTH
        self._rows = normal(0.05, examples.target_symbols + TRIGRAM_ROWS + examples.source_words, _WIDTH)
        counts = np.bincount(examples.text, examples.weights, examples.target_symbols) + 0.01
        self._noise = np.cumsum(counts**0.8) / (counts**0.8).sum()
        self._expected = np.log(_NOISE * counts**0.8 / (counts**0.8).sum()).astype(np.float32)
        self._outputs = normal(0.01, examples.target_symbols, _HIDDEN)
        self._outputs[:, -1] = np.log(counts / counts.sum())
        self._dense = [
            normal(inputs**-0.5, inputs, _HIDDEN),
            np.full(_HIDDEN, 0.1, np.float32),
            normal(0.01, _HIDDEN, 8),
        ]
        self._dense[0][:, -1], self._dense[1][-1] = 0, 1
        self._energies = [np.zeros_like(array) for array in self._dense]
        self._row_energy, self._output_energy = (
            np.full(len(self._rows), 1e-3, np.float32),
            np.full(len(counts), 1e-2, np.float32),
        )
        self._masks = (chance.random((4 * _BATCH, _HIDDEN)) > _DROPOUT).astype(np.float32) / np.float32(1 - _DROPOUT)
        self._masks[:, -1], self._steps = 1, 0

    def learn(
        self, word_inputs: Array, words: Array, order_inputs: Array, orders: Array, pace: float
    ) -> tuple[float, float]:
        """One step. Returns the loss on the true words, and on the orientations."""
        symbols, size, (weights, bias, order_weights) = np.vstack([word_inputs, order_inputs]), len(words), self._dense
        inputs = np.zeros((len(symbols), len(weights)), np.float32)
        _gather(self._rows, self._examples.parts, symbols.ravel(), inputs.reshape(-1, _WIDTH))
        hidden = inputs @ weights + bias
        gate = self._masks[self._chance.integers(2 * _BATCH) :][: len(hidden)] * (hidden > 0)
        hidden *= gate

        noise = np.minimum(np.searchsorted(self._noise, self._chance.random(_NOISE)), len(self._noise) - 1)
        true_rows, noise_rows = self._outputs[words], self._outputs[noise]
        missed = _sigmoid(self._expected[words] - np.einsum("bh,bh->b", hidden[:size], true_rows))[:, None]
        fooled = _sigmoid(hidden[:size] @ noise_rows.T - self._expected[noise])
        scores = hidden[size:] @ order_weights - 50 * (np.arange(8) // 4 != orders[:, None] // 4).astype(np.float32)
        wrong = np.exp(scores - np.logaddexp.reduce(scores, 1, keepdims=True))
        order_loss = -np.log(wrong[np.arange(len(orders)), orders] + 1e-9).mean()
        wrong[np.arange(len(orders)), orders] -= 1

        back = np.vstack([fooled @ noise_rows - missed * true_rows, wrong @ order_weights.T]) * gate
        back[:, -1] = 0
        # A common word is both true and noise many times a batch; the pulls must cancel before they are followed.
        touched, which = np.unique(np.concatenate([words, noise]), return_inverse=True)
        pulls = np.zeros((len(touched), _HIDDEN), np.float32)
        _add_rows(pulls, which, np.vstack([-missed * hidden[:size], fooled.T @ hidden[:size]]))
        _scatter(self._outputs, self._examples.parts, touched, pulls, self._output_energy, _OUTPUT_RATE * pace)
        slopes = (back @ weights.T).reshape(-1, _WIDTH)
        _scatter(self._rows, self._examples.parts, symbols.ravel(), slopes, self._row_energy, _ROW_RATE * pace)
        self._steps += 1
        for array, slope, energy in zip(
            self._dense, (inputs.T @ back, back.sum(0), hidden[size:].T @ wrong), self._energies, strict=True
        ):
            energy += (slope * slope - energy) * max(0.01, 1 / self._steps)
            array -= _DENSE_RATE * pace * slope / (np.sqrt(energy) + 1e-4)
        return -np.log(1 - missed + 1e-7).mean() - np.log(1 - fooled[:32] + 1e-7).sum(1).mean(), order_loss

    def pack(self, bitext: Bitext) -> Arrays:
        symbols, bias = self._examples.target_symbols, self._outputs[:, -1].copy()
        bias[RARE] -= np.log(_RARE_WORDS)
        return {
            "source_words": pack_words(bitext.source.words[: self._examples.source_words]),
            "target_words": pack_words(bitext.target.words[: symbols - FIRST_WORD]),
            **pack_rows("rows", self._rows[symbols:]),
            **pack_rows("targets", self._rows[:symbols]),
            **pack_rows("outputs", self._outputs[:, :-1]),
            "output_bias": bias.astype(np.float16),
            "weights": self._dense[0].astype(np.float16),
            "bias": self._dense[1],
            "orders": self._dense[2],
        }


def _sigmoid(values: Array) -> Any:
    return 0.5 + 0.5 * np.tanh(0.5 * values)


@compiled
def _gather(rows: Array, parts: Array, symbols: Array, sums: Array) -> None:
    for place, symbol in enumerate(symbols):
        count = _count(parts, symbol)
        for part in range(count):
            row, scale = parts[symbol, part], np.float32(1 / np.sqrt(count))
            for column in range(rows.shape[1]):
                sums[place, column] += scale * rows[row, column]


@compiled
def _scatter(rows: Array, parts: Array, symbols: Array, slopes: Array, energy: Array, rate: float) -> None:
    """AdaGrad, with one step size for each row."""
    for place, symbol in enumerate(symbols):
        count, square = _count(parts, symbol), np.float32(0)
        for column in range(rows.shape[1]):
            square += slopes[place, column] * slopes[place, column]
        for part in range(count):
            row = parts[symbol, part]
            energy[row] += square / rows.shape[1]
            step = np.float32(rate / np.sqrt(energy[row] * count))
            for column in range(rows.shape[1]):
                rows[row, column] -= step * slopes[place, column]


@compiled
def _add_rows(sums: Array, which: Array, rows: Array) -> None:
    for place, row in enumerate(which):
        for column in range(sums.shape[1]):
            sums[row, column] += rows[place, column]


@compiled
def _count(parts: Array, symbol: int) -> int:
    count = 0
    while count < parts.shape[1] and parts[symbol, count] >= 0:
        count += 1
    return count
