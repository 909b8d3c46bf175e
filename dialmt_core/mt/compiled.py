"""Compiles the decoder's inner loops, once for each installation."""

from collections.abc import Callable
from typing import ParamSpec, TypeVar, cast

import numba

P = ParamSpec("P")
R = TypeVar("R")


def compiled(function: Callable[P, R]) -> Callable[P, R]:
    """It may call compiled functions of its own file only: numba does not notice when another file changes."""
    try:
        return cast(Callable[P, R], numba.njit(function, cache=True, nogil=True, fastmath=True))
    except RuntimeError:  # there is nowhere to keep the machine code
        return cast(Callable[P, R], numba.njit(function, nogil=True, fastmath=True))
