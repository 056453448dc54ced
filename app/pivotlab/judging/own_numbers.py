"""A pivot between a student's own sheets: which it is, and what their numbers, such as rounded ones, come to."""

from collections.abc import Callable, Iterable, Iterator

from ..readers.work.written import Written
from ..simplex.numbers import ONE, ZERO, Rational, parts

Pivot = tuple[str, str]


def pivot_between(old: Iterable[str], new: Iterable[str]) -> Pivot | None:
    """The one that leads from a basis to another, if one does. Either may also name the objective's row."""
    before, after = {"", *old}, {"", *new}
    entering, leaving = after - before, before - after
    return (entering.pop(), leaving.pop()) if len(entering) == len(leaving) == 1 else None


def pivoted(before: Written, pivot: Pivot, row: str, column: str, theirs: Callable[[], Rational]) -> Iterator[Rational]:
    """With the pivot row divided exactly, and with `theirs`, the entry that they have in it for this column."""
    entering, leaving = pivot
    old, pivot_row = before.get(leaving if row == entering else row, {}), before.get(leaving, {})
    has_m = any(parts(value)[0] for value in pivot_row.values())
    if not pivot_row.get(entering) or entering not in old or column == entering or has_m:
        return
    divided = ((ONE if column == leaving else ZERO) - pivot_row.get(column, ZERO)) / pivot_row[entering]
    if row == entering:
        yield divided
        return
    for value in (divided, theirs()):
        yield from [] if parts(value)[0] else [old.get(column, ZERO) + old[entering] * value]
