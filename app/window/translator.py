"""The worker that asks the engine."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache, partial
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QObject

from dialmt_core.store.records import LearnedPhrase, Term
from dialmt_core.translation import Translation

from . import questions
from .background import Worker
from .engine_process import EngineProcess
from .questions import Question, Request

if TYPE_CHECKING:
    from dialmt_core.engine import Engine

T = TypeVar("T")

_REMEMBERED = 50  # translations, so that going back to a segment or undoing is instant


class Translator(Worker):
    def __init__(self, engine: "Engine | None" = None, parent: QObject | None = None) -> None:
        """A given engine is used on the worker's thread; otherwise one runs in a process of its own."""
        super().__init__("engine", parent)
        self.loaded = False  # whether the first translation, which loads the models, is over
        self.knowledge = 0  # how often it has been taught
        self._engine = engine
        # These belong to the worker's thread. A process that starts again is taught them again.
        self._terms: Sequence[Term] = ()
        self.phrases: dict[tuple[str, str], LearnedPhrase] = {}
        self._process = EngineProcess(lambda: partial(questions.teach, self._terms, list(self.phrases.values())))
        self._answer = lru_cache(_REMEMBERED)(lambda request: self.ask_now(partial(questions.translate, request)))

    def translate(
        self,
        request: Request,
        done: Callable[[Translation], object],
        failed: Callable[[Exception], object],
        *,
        key: Hashable,
    ) -> None:
        def work() -> Translation:
            translation: Translation = self._answer(request)
            self.loaded = True
            return translation

        self.submit(work, done, failed, key=key)

    def ask(
        self,
        question: Question[T],
        done: Callable[[T], object],
        failed: Callable[[Exception], object] | None = None,
        *,
        key: Hashable = None,
    ) -> None:
        """`question` must pickle: make it with `partial` from a function in questions.py."""
        self.submit(partial(self.ask_now, question), done, failed, key=key)

    def ask_now(self, question: Question[T]) -> T:
        """Only for a job of this worker."""
        return question(self._engine) if self._engine else self._process.ask(question)

    def teach(self, terms: Sequence[Term] | None = None, phrases: Iterable[LearnedPhrase] = ()) -> None:
        """Replaces the glossary, if one is given, and changes these phrases, for every later job."""
        changed = list(phrases)

        def work() -> None:
            self._terms = self._terms if terms is None else terms
            self.phrases.update(((phrase.source, phrase.english), phrase) for phrase in changed)
            self.ask_now(partial(questions.teach, terms, changed))

        self.knowledge += 1
        self.submit(work)

    def close(self) -> None:
        super().close()
        self._process.close()
