"""Fitting log-linear classifiers."""

from collections.abc import Callable

import numpy as np

from ..lm.arrays import Array


def softmax(scores: Array) -> Array:
    weights = np.exp(scores - scores.max(axis=-1, keepdims=True))
    probabilities: Array = weights / weights.sum(axis=-1, keepdims=True)
    return probabilities


def minimize(loss: Callable[[Array], tuple[float, Array]], shape: tuple[int, ...], steps: int = 100) -> Array:
    """L-BFGS from zero. `loss` gives its value and its gradient."""
    from scipy.optimize import minimize as search

    def flat(weights: Array) -> tuple[float, Array]:
        value, gradient = loss(weights.reshape(shape))
        return value, gradient.ravel()

    found = search(flat, np.zeros(shape).ravel(), jac=True, method="L-BFGS-B", options={"maxiter": steps, "maxcor": 6})
    return np.asarray(found.x).reshape(shape)
