"""Garbage collection for a process that runs the engine."""

import gc


def relax_collector() -> None:
    """The engine keeps what it works out about each word, and Python's default would look through it all too often."""
    gc.set_threshold(100_000, 20, 20)
