"""Spreads work over processes, in order and with a fixed number of items in hand."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from typing import Any, TypeVar

from dialmt_core.errors import DialmtError

from ..collector import relax_collector

Item = TypeVar("Item")
Result = TypeVar("Result")

# Enough that one long line does not leave the other workers idle.
ITEMS_PER_JOB = 32
FORKS = sys.platform == "linux"

_work: Callable[[Any], Any]


def map_in_order(
    work: Callable[[Item], Result], items: Iterator[Item], jobs: int, preload: Callable[[], object]
) -> Generator[Result, None, None]:
    """`map(work, items)` on `jobs` processes. Where they can share memory, `preload` first fills it."""
    if FORKS:
        preload()
    others = set(multiprocessing.active_children())
    context = multiprocessing.get_context("fork" if FORKS else "spawn")
    with ProcessPoolExecutor(jobs, context, _start_worker, (work,)) as pool:
        try:
            yield from _results(pool, items, jobs * ITEMS_PER_JOB)
        except BrokenExecutor as error:
            raise DialmtError("a worker was stopped, most likely for lack of memory; use fewer --jobs") from error
        except BaseException:
            for worker in set(multiprocessing.active_children()) - others:
                worker.kill()
            raise


def _results(pool: Executor, items: Iterator[Any], most_in_hand: int) -> Iterator[Any]:
    pending: deque[Future[Any]] = deque()
    while True:
        try:
            item = next(items)
        except StopIteration:
            break
        except DialmtError:
            # As with one job, all that came before a bad line is written.
            yield from (future.result() for future in pending)
            raise
        pending.append(pool.submit(_do, item))
        while pending and (len(pending) >= most_in_hand or pending[0].done()):
            yield pending.popleft().result()
    yield from (future.result() for future in pending)


def _start_worker(work: Callable[[Any], Any]) -> None:
    relax_collector()
    global _work
    _work = work
    # Ctrl+C reaches every process of the group; the parent alone answers it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _do(item: object) -> object:
    return _work(item)
