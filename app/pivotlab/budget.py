"""A limit on processor time. Each pivot calls `tick`, so any work made of pivots can be stopped."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .errors import LimitError

_deadline: ContextVar[tuple[float, Exception] | None] = ContextVar("deadline", default=None)


@contextmanager
def budget(seconds: float, overrun: Exception | None = None) -> Iterator[None]:
    """Make `tick` raise once this thread has worked for `seconds`. An earlier deadline stays in force."""
    message = f"This reached the server's time limit of {seconds:g} seconds. The pivotlab command has no such limit."
    deadline, outer = (time.thread_time() + seconds, overrun or LimitError(message)), _deadline.get()
    token = _deadline.set(outer if outer and outer[0] < deadline[0] else deadline)
    try:
        yield
    finally:
        _deadline.reset(token)


def tick(ahead: float = 0) -> None:
    """Raise if the deadline has passed, or will have in `ahead` seconds."""
    deadline = _deadline.get()
    if deadline and time.thread_time() + ahead > deadline[0]:
        raise deadline[1]


def expect_to_read(size: int) -> None:
    """A regular expression cannot be stopped half way, so long input counts as long work before it starts."""
    tick(min(0.5, size / 50_000))
