"""Standard error: messages, and a line of progress that only a terminal gets."""

import os
import sys
import time
from contextlib import suppress
from typing import Self

_REDRAW_SECONDS = 0.1
_STEADY_SECONDS = 2


def say(message: str) -> None:
    """One line. Control characters, as from a file's name, are spelled out so that they cannot act."""
    _write(f"dialmt: {_printable(message)}\n")


class Progress:
    """`with Progress("translating", total) as progress`, then `advance` or `report`. It leaves nothing behind."""

    def __init__(self, label: str, total: int | None = None, *, unit: str = "lines", shown: bool = True) -> None:
        self._label, self._total, self._unit = label, total, unit
        self._shown = shown and sys.stderr is not None and sys.stderr.isatty()
        self._done = self._width = 0
        self._drawn_at = float("-inf")
        self._first: tuple[float, int] | None = None

    def __enter__(self) -> Self:
        self._draw(self._label)
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()

    def advance(self, count: int = 1) -> None:
        self._done += count
        now = time.monotonic()
        # The first step also loads the models, so the pace is measured from its end.
        self._first = self._first or (now, self._done)
        if now - self._drawn_at < _REDRAW_SECONDS:
            return
        self._drawn_at = now
        of_total = f" of {self._total:,}" if self._total else ""
        text = f"{self._label}: {self._done:,}{of_total} {self._unit}"
        elapsed, steps = now - self._first[0], self._done - self._first[1]
        if self._total and steps and elapsed > _STEADY_SECONDS:
            minutes, seconds = divmod(round(max(self._total - self._done, 0) * elapsed / steps), 60)
            text += f", {minutes}:{seconds:02} left"
        self._draw(text)

    def report(self, activity: str) -> None:
        """For work that is not counted."""
        self._draw(f"{self._label}: {activity}")

    def say(self, message: str) -> None:
        """A message that stays, on a terminal or not."""
        self.clear()
        say(message)

    def clear(self) -> None:
        if self._width:
            _write(f"\r{' ' * self._width}\r")
            self._width = 0

    def _draw(self, text: str) -> None:
        if self._shown:
            # A line that wraps cannot be drawn over.
            text = _printable(text)[: _columns() - 1]
            _write(f"\r{text.ljust(self._width)}")
            self._width = len(text)


def _columns() -> int:
    try:
        return os.get_terminal_size(sys.stderr.fileno()).columns or 80
    except OSError:
        return 80


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


def _write(text: str) -> None:
    if sys.stderr:
        with suppress(OSError):
            sys.stderr.write(text)
            sys.stderr.flush()
