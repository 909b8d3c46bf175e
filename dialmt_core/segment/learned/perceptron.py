"""The averaged perceptron (Collins, 2002), choosing one option of each example."""

import random
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from ..arrays import Numbering

Example = tuple[Sequence[Sequence[str]], int]  # the features of each option, equally many, and the right option

_EPOCHS = 14


def train_perceptron(examples: Iterable[Example], seed: int, report: Callable[[str], None]) -> dict[str, float]:
    names: Numbering[str] = Numbering()
    rows = [
        (np.array([[names[name] for name in option] for option in options], np.int32), right)
        for options, right in examples
    ]
    weights, lateness = np.zeros(len(names)), np.zeros(len(names))
    chance, step = random.Random(seed), 0
    for epoch in range(_EPOCHS):
        report(f"training the perceptron, {epoch / _EPOCHS:.0%}")
        chance.shuffle(rows)
        for features, right in rows:
            step += 1
            chosen = weights[features].sum(axis=1).argmax()
            if chosen != right:
                for option, change in ((features[right], 1), (features[chosen], -1)):
                    weights[option] += change
                    lateness[option] += change * step
    averaged = weights - lateness / max(step, 1)
    return {name: weight for name, weight in zip(names, averaged.tolist(), strict=True) if weight}
