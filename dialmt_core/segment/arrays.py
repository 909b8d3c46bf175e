"""What the trainers need to keep their tables in arrays."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Key = TypeVar("Key")
Floats = NDArray[Any]  # numpy types the result of a weighted bincount as integers
Ints = NDArray[np.integer]


class Numbering(dict[Key, int]):
    """Gives each new key the next number."""

    def __missing__(self, key: Key) -> int:
        number = self[key] = len(self)
        return number


def normalized(values: Floats, groups: Ints) -> Floats:
    """Scaled so that each group sums to 1, unless it sums to 0."""
    return values / np.maximum(np.bincount(groups, values), 1e-300)[groups]
