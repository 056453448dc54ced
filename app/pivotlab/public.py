"""The functions that `import pivotlab` offers. Each gives the same data as the route or command of its name."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypedDict, Unpack

from . import operations
from .readers.problems import Source

Problem = str | bytes | Path | Mapping[str, Any]
MOST_PIVOTS = 100_000


class Options(TypedDict, total=False):
    rule: str
    ties: str
    start: str
    basis: Sequence[str]
    form: str
    number: int
    unsigned: str


def _given(problem: Problem, options: Options) -> tuple[Source, operations.Options]:
    if unknown := options.keys() - Options.__annotations__.keys():
        raise TypeError(f"unknown option {unknown.pop()!r}; the options are {', '.join(Options.__annotations__)}")
    return problem.read_bytes() if isinstance(problem, Path) else problem, operations.Options(**options)


def solve(problem: Problem, **options: Unpack[Options]) -> dict[str, Any]:
    """Follow the rule to the end, and prove the result.

    >>> solve("max 3x + 2y; x + y <= 4; x <= 3")["value"]
    '11'
    """
    source, chosen = _given(problem, options)
    reading = chosen.read(source)
    return operations.solve(reading, chosen.begin(reading), chosen.followed, MOST_PIVOTS)


def check(
    problem: Problem, pivots: str | Sequence[Any], *, claim: str | None = None, **options: Unpack[Options]
) -> dict[str, Any]:
    """Judge a sequence of pivots.

    >>> check("max 3x + 2y; x + y <= 4; x <= 3", "x/s1")["steps"][0]["verdict"]["negative"]
    {'s2': '-1'}
    """
    return operations.Checking(*_given(problem, options)).json(pivots, claim)
