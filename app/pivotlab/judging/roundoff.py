"""The same pivots in float64. This is the one place where a float chooses anything."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..errors import InputError
from ..simplex.dictionary import Dictionary
from ..simplex.position import Position
from ..simplex.rules import BLAND, Rule, merit, next_pivot, pick_first, pick_second, ratio_test
from ..simplex.starts import settle
from .diagnosis import cell

MOST_SHOWN = 30


@dataclass(frozen=True)
class Fault:
    """An entry whose float is on the other side of a sign test. The objective and the constants are named ""."""

    kind: Literal["cost", "constant", "ratio", "entry"]  # a ratio is a constant that the ratio test divides
    row: str
    column: str


@dataclass(frozen=True, eq=False)
class Comparison:
    exact: Position
    floats: Dictionary
    seen: Dictionary  # the floats, with 0 for all within the tolerance
    made: tuple[str, str] | None  # the pivot that both make next
    faults: list[Fault]
    # The first and second choice of each, in the order of the method; None where it finds none.
    exact_choice: tuple[str | None, str | None]
    float_choice: tuple[str | None, str | None]
    restarted: bool  # the floats are fresh copies of the exact numbers


def compare_floats(
    position: Position, made: Sequence[tuple[str, str]], rule: Rule, tolerance: float
) -> Iterator[Comparison]:
    """Along the pivots that were made, and then on by the rule."""
    if position.stage.kind == "big-m":
        raise InputError("M is a symbol here, and has no float. Begin again with two phases to see round-off.")
    floats = None
    for number in range(MOST_SHOWN + 1):
        followed = BLAND if position.cycle else rule
        pivot = made[number] if number < len(made) else next_pivot(position, followed)
        restarted, floats = floats is None, floats or _rounded(position.dictionary)
        seen = floats.holding(np.where(abs(floats.matrix) <= tolerance, 0.0, floats.matrix))
        first = None if position.lost else pick_first(position, followed)
        choice = first, first and pick_second(position, first, followed)
        with np.errstate(all="ignore"):
            theirs = _float_choice(position, seen, followed, choice)
        yield Comparison(position, floats, seen, pivot, list(_faults(position, seen, first)), choice, theirs, restarted)
        if pivot is None:
            return
        step = settle(position.pivot(*pivot))
        with np.errstate(all="ignore"):
            floats = (
                floats.pivot(*pivot, divide_last=True) if floats.entry(*pivot[::-1]) and not step.handovers else None
            )
        if floats and not np.isfinite(floats.matrix).all():
            raise InputError("The numbers of this problem outgrow float64.")
        position = step.position


def _rounded(d: Dictionary) -> Dictionary:
    try:
        return d.holding(d.matrix.astype(np.float64))
    except OverflowError:
        raise InputError("The numbers of this problem outgrow float64.") from None


def _faults(position: Position, seen: Dictionary, first: str | None) -> Iterator[Fault]:
    d = position.dictionary
    yield from (Fault("cost", "", x) for x in d.nonbasic if (x in d.improving) != (x in seen.improving))
    bounds = ratio_test(position, first).bounds if first and position.method == "primal" else {}
    for x in d.basic:
        if (x in d.negative) != (x in seen.negative):
            yield Fault("constant" if bounds.get(x) is None else "ratio", x, "")
    if first is not None:
        side = 1 if position.row_first else -1
        for other in d.nonbasic if position.row_first else d.basic:
            column, row = position.pair(first, other)
            if (side * cell(d, row, column) > 0) != (side * cell(seen, row, column) > 0):
                yield Fault("entry", row, column)


def _float_choice(
    position: Position, seen: Dictionary, rule: Rule, exact: tuple[str | None, str | None]
) -> tuple[str | None, str | None]:
    """What a plain float program picks: it divides by every entry of the right sign, and takes the least ratio."""
    if position.method not in ("primal", "dual") or position.lost:
        return exact
    d = seen.dual if position.row_first else seen
    by_row = rule.ties == "top-row"
    options = d.improving if position.row_first and by_row else sorted(d.improving, key=d.order.__getitem__)
    first = max(options, key=lambda name: merit(d, name, rule.name), default=None)
    if first is None:
        return None, None
    ratios = {name: d.constants[name] / -rate for name, rate in d.rates(first).items() if rate < 0}
    tied = [name for name, ratio in ratios.items() if ratio == min(ratios.values())]
    if first == exact[0] and set(tied) == set(ratio_test(position, first).tied):
        return exact
    return first, min(tied, key=tied.index if by_row else d.order.__getitem__, default=None)
