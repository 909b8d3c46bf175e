"""The worker that asks the engine."""

from collections.abc import Callable, Hashable
from functools import lru_cache, partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from dialmt_core.translation import Translation

from .background import Worker
from .engine_process import EngineProcess, Request, answer

if TYPE_CHECKING:
    from dialmt_core.engine import Engine

_REMEMBERED = 50  # translations, so that going back to a segment or undoing is instant


class Translator(Worker):
    def __init__(self, engine: "Engine | None" = None, parent: QObject | None = None) -> None:
        """A given engine is used on the worker's thread; otherwise one runs in a process of its own."""
        super().__init__("engine", parent)
        self.loaded = False  # whether the first translation, which loads the models, is over
        self._process = EngineProcess()
        self._answer = lru_cache(_REMEMBERED)(partial(answer, engine) if engine else self._process.answer)

    def translate(
        self,
        request: Request,
        done: Callable[[Translation], object],
        failed: Callable[[Exception], object],
        *,
        key: Hashable,
    ) -> None:
        def work() -> Translation:
            translation = self._answer(request)
            self.loaded = True
            return translation

        self.submit(work, done, failed, key=key)

    def close(self) -> None:
        super().close()
        self._process.close()
