"""The one way in which the window does slow work."""

import threading
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

T = TypeVar("T")


@dataclass(eq=False, slots=True)
class _Job:
    key: Hashable
    work: Callable[[], Any]
    done: Callable[[Any], object] | None
    failed: Callable[[Exception], object]


class Worker(QObject):
    """Runs jobs in order on one thread of its own, and reports back on the interface thread."""

    failed = Signal(Exception)  # from a job that has no handler of its own
    _ended = Signal(object, object)

    def __init__(self, name: str, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._waiting: dict[Hashable, _Job] = {}
        self._wanted: dict[Hashable, _Job] = {}  # waiting, running, or about to be reported
        self._running = False
        self._closed = False
        self._change = threading.Condition()
        self._ended.connect(self._report, Qt.ConnectionType.QueuedConnection)
        # A daemon, so that a long translation never delays quitting.
        threading.Thread(target=self._serve, name=name, daemon=True).start()

    @property
    def busy(self) -> bool:
        return bool(self._wanted)

    def submit(
        self,
        work: Callable[[], T],
        done: Callable[[T], object] | None = None,
        failed: Callable[[Exception], object] | None = None,
        *,
        key: Hashable = None,
    ) -> None:
        """Of the jobs with the same `key`, the newest wins: an older one is not started, or not reported."""
        key = object() if key is None else key
        with self._change:
            self._waiting[key] = self._wanted[key] = _Job(key, work, done, failed or self.failed.emit)
            self._change.notify_all()

    def cancel(self, key: Hashable) -> None:
        with self._change:
            self._waiting.pop(key, None)
            self._wanted.pop(key, None)

    def wait(self) -> None:
        """Blocks until every job has run. Their reports may still be on the way."""
        with self._change:
            self._change.wait_for(lambda: not self._waiting and not self._running)

    def close(self) -> None:
        """Starts and reports nothing more."""
        with self._change:
            self._closed = True
            self._waiting.clear()
            self._wanted.clear()
            self._change.notify_all()

    def _serve(self) -> None:
        while True:
            with self._change:
                self._change.wait_for(lambda: self._waiting or self._closed)
                if self._closed:
                    return
                job = self._waiting.pop(next(iter(self._waiting)))
                self._running = True
            try:
                result = job.work()
                report = job.done and partial(job.done, result)
            except Exception as error:
                report = partial(job.failed, error)
            with self._change:
                self._running = False
                if not self._closed:
                    self._ended.emit(job, report)
                self._change.notify_all()

    def _report(self, job: _Job, report: Callable[[], object] | None) -> None:
        if self._wanted.get(job.key) is job:
            del self._wanted[job.key]
            if report:
                report()
