"""What an entry comes to when a pivot is worked from a student's own numbers, such as rounded ones."""

from collections.abc import Callable, Iterator

from ..readers.work.written import Written
from ..simplex.numbers import ONE, ZERO, Rational, parts

Pivot = tuple[str, str]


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
