"""Keeps heavy work away from everyone else's clicks.

Work starts in the request's own thread. If it is not done within a tenth of a second it starts again in a helper
process, where it holds no lock that the server needs. So it must be a pure function of arguments that pickle.
"""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.connection import wait
from threading import BoundedSemaphore, Lock, Thread
from typing import Any, ParamSpec, TypeVar

from ..budget import budget, tick

P = ParamSpec("P")
T = TypeVar("T")

SOLVE_SECONDS = 5
_INLINE_SECONDS, _HELPER_SECONDS = 0.1, 10
_PROCESSES, _WAITING = 2, 16


class BusyError(Exception):
    """Too much heavy work is waiting."""


class _HeavyError(Exception):
    pass


class Workers:
    def __init__(self) -> None:
        self._pool: ProcessPoolExecutor | None = None
        self._lock, self._places = Lock(), BoundedSemaphore(_WAITING)

    def run(self, work: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        try:
            with budget(_INLINE_SECONDS, _HeavyError()):
                return work(*args, **kwargs)
        except _HeavyError:
            pass
        if not self._places.acquire(blocking=False):
            raise BusyError("The server is busy with other large problems.")
        try:
            result: T = self._helpers().submit(_within_budget, work, args, kwargs).result()
            return result
        except BrokenExecutor:
            self.close()
            raise BusyError("The process that was working on this has stopped.") from None
        finally:
            self._places.release()

    def _helpers(self) -> ProcessPoolExecutor:
        with self._lock:
            if self._pool is None:
                self._pool = ProcessPoolExecutor(_PROCESSES, multiprocessing.get_context("spawn"), _prepare)
            return self._pool

    def close(self) -> None:
        with self._lock:
            pool, self._pool = self._pool, None
        if pool:
            pool.shutdown(cancel_futures=True)


def _within_budget(work: Callable[..., Any], args: tuple[Any, ...], kwargs: dict[str, Any]) -> Any:
    with budget(_HELPER_SECONDS), _alarm(_HELPER_SECONDS + 1):
        return work(*args, **kwargs)


@contextmanager
def _alarm(seconds: int) -> Iterator[None]:
    """Stops work that never ticks, on the systems that have such a timer."""

    def ring(*_: object) -> None:
        tick()

    if not hasattr(signal, "setitimer"):
        yield
        return
    signal.signal(signal.SIGPROF, ring)
    signal.setitimer(signal.ITIMER_PROF, seconds, 1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


def _prepare() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(10)
    Thread(target=_leave_with_the_server, daemon=True).start()


def _leave_with_the_server() -> None:
    """A server that is killed cannot tell its helpers to stop."""
    if server := multiprocessing.parent_process():
        wait([server.sentinel])
        os._exit(0)
