"""The engine, kept on a thread of its own."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from dialmt_core.elissa.settings import Reading, SelectionSettings, UserRule
from dialmt_core.translation import Translation

from .background import Worker

if TYPE_CHECKING:
    from dialmt_core.engine import Engine

_REMEMBERED = 50  # translations, so that going back to a segment or undoing is instant


@dataclass(frozen=True, slots=True)
class Request:
    """Everything that a translation depends on."""

    source: str
    forced: tuple[Reading, ...]
    dialect: str | None
    system: str
    selection: SelectionSettings
    rules: tuple[UserRule, ...]


class Translator(Worker):
    def __init__(self, engine: "Engine | None" = None, parent: QObject | None = None) -> None:
        super().__init__("engine", parent)
        self.loaded = False  # whether the first translation, which loads the models, is over
        self._engine = engine
        self._rules: tuple[UserRule, ...] | None = None
        self._remembered = lru_cache(_REMEMBERED)(self._translate)

    def translate(
        self,
        request: Request,
        done: Callable[[Translation], object],
        failed: Callable[[Exception], object],
        *,
        key: Hashable,
    ) -> None:
        self.submit(lambda: self._remembered(request), done, failed, key=key)

    def _translate(self, request: Request) -> Translation:
        if self._engine is None:
            # Imported here, on the engine's thread, so that the window does not wait for it.
            from dialmt_core.engine import Engine

            self._engine = Engine()
        if request.rules != self._rules:
            self._engine.set_user_rules(request.rules)
            self._rules = request.rules
        translation = self._engine.translate(
            request.source,
            dialect=request.dialect,
            system=request.system,
            forced=request.forced,
            selection=request.selection,
        )
        self.loaded = self.loaded or bool(translation.words)
        return translation
