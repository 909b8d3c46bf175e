"""The engine in a process of its own. Imports no Qt.

KenLM holds the interpreter's lock while it loads a model, so on a thread it would freeze the window. A process also
loads while the window is still starting, and can die without taking the user's typing along.
"""

import multiprocessing
import signal
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import TypeVar, cast

from dialmt_core.errors import DialmtError

from ..collector import relax_collector
from .questions import Question

T = TypeVar("T")


class EngineProcess:
    """One thread calls `ask`, and any may call `close`. The process starts when it is needed."""

    def __init__(self, briefing: Callable[[], Question[None]]) -> None:
        """`briefing` gives the first question for each new process."""
        self._briefing = briefing
        self._process: BaseProcess | None = None
        self._pipe: Connection
        self._closed = False
        self._lock = threading.Lock()

    def ask(self, question: Question[T]) -> T:
        with self._lock:
            if new := not self._closed and not (self._process and self._process.is_alive()):
                self._start()
        if new:
            self._exchange(self._briefing())
        return self._exchange(question)

    def _exchange(self, question: Question[T]) -> T:
        try:
            self._pipe.send(question)
            reply = self._pipe.recv()
        except (EOFError, OSError) as error:
            raise DialmtError("the engine stopped, perhaps for lack of memory; edit the text to try again") from error
        if isinstance(reply, Exception):
            raise reply
        return cast("T", reply)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            if self._process:
                self._process.terminate()
                self._process.join()

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")  # a fork would copy Qt's state and threads
        self._pipe, far_end = context.Pipe()
        with far_end:
            process = context.Process(target=_serve, args=(far_end,), name="dialmt engine", daemon=True)
            process.start()
        self._process = process


def _serve(pipe: Connection) -> None:
    relax_collector()
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    engine = None
    with suppress(EOFError, OSError):  # the window has gone
        while True:
            question = pipe.recv()
            reply: object
            try:
                from dialmt_core.engine import Engine

                engine = engine or Engine()
                reply = question(engine)
            except DialmtError as error:
                reply = DialmtError(str(error))
            except Exception as error:
                # Not every exception can be pickled, and no traceback can.
                reply = RuntimeError(repr(error))
                reply.add_note(traceback.format_exc())
            pipe.send(reply)
