"""The engine in a process of its own. Imports no Qt.

KenLM holds the interpreter's lock while it loads a model, so on a thread it would freeze the window. A process also
loads while the window is still starting, and can die without taking the user's typing along.
"""

import multiprocessing
import signal
import threading
import traceback
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import TYPE_CHECKING

from dialmt_core.elissa.settings import Reading, SelectionSettings, UserRule
from dialmt_core.errors import DialmtError
from dialmt_core.translation import Translation

from ..collector import relax_collector

if TYPE_CHECKING:
    from dialmt_core.engine import Engine


@dataclass(frozen=True, slots=True)
class Request:
    """Everything that a translation depends on."""

    source: str
    forced: tuple[Reading, ...]
    dialect: str | None
    system: str
    selection: SelectionSettings
    rules: tuple[UserRule, ...]


def answer(engine: "Engine", request: Request) -> Translation:
    engine.set_user_rules(request.rules)
    return engine.translate(
        request.source,
        dialect=request.dialect,
        system=request.system,
        forced=request.forced,
        selection=request.selection,
    )


class EngineProcess:
    """One thread calls `answer`, and any may call `close`. The process starts when it is needed."""

    def __init__(self) -> None:
        self._process: BaseProcess | None = None
        self._pipe: Connection
        self._closed = False
        self._lock = threading.Lock()

    def answer(self, request: Request) -> Translation:
        with self._lock:
            if not self._closed and not (self._process and self._process.is_alive()):
                self._start()
        try:
            self._pipe.send(request)
            reply = self._pipe.recv()
        except (EOFError, OSError) as error:
            raise DialmtError("the engine stopped, perhaps for lack of memory; edit the text to try again") from error
        if isinstance(reply, Exception):
            raise reply
        return reply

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
            request = pipe.recv()
            reply: Translation | Exception
            try:
                from dialmt_core.engine import Engine

                engine = engine or Engine()
                reply = answer(engine, request)
            except DialmtError as error:
                reply = DialmtError(str(error))
            except Exception as error:
                # Not every exception can be pickled, and no traceback can.
                reply = RuntimeError(repr(error))
                reply.add_note(traceback.format_exc())
            pipe.send(reply)
