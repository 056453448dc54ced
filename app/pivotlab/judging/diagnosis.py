"""Which entries of a written dictionary are wrong, and why."""

from dataclasses import dataclass
from typing import Literal

from ..errors import InputError
from ..readers.work.rounding import rounds_to
from ..readers.work.written import Written
from ..simplex.dictionary import Dictionary
from ..simplex.numbers import ZERO, Rational, for_m, parts, with_m

Cause = Literal["carried", "sign", "not-divided", "not-updated", "other"]
Source = tuple[Dictionary, str, str]  # the dictionary before the pivot, entering, leaving


@dataclass(frozen=True)
class Slip:
    """The objective's row and the constants' column are both named ""."""

    row: str
    column: str
    cause: Cause
    written: Rational
    right: Rational

    @property
    def rounded(self) -> bool:
        return self.cause == "other" and rounds_to(self.right, self.written)


def cell(d: Dictionary, row: str, column: str) -> Rational:
    """An entry by its names. A basic variable stands in no row's right-hand side, so it has 0 there."""
    if column and column not in d.nonbasic:
        return ZERO
    entry: Rational = d.matrix[d.row(row) if row else 0, d.column(column) if column else 0]
    return entry


def slips(right: Dictionary, written: Written, source: Source | None = None) -> tuple[Slip, ...]:
    """Compare a whole written dictionary, pivot row first. A term left out counts as 0."""
    rows = sorted([*right.basic, ""], key=lambda row: not source or row != source[1])
    if missing := [row or "the objective" for row in rows if row not in written]:
        raise InputError(f"The written dictionary has no row for {', '.join(missing)}.")
    if extra := [row for row in written if row not in rows]:
        raise InputError(f"The written dictionary has a row for {extra[0]}, which is not basic at that point.")
    filled = {row: dict.fromkeys(("", *right.nonbasic), ZERO) | written[row] for row in rows}
    return slips_among(right, filled, source)


def slips_among(right: Dictionary, written: Written, source: Source | None) -> tuple[Slip, ...]:
    """Compare only the entries that are filled in."""
    return tuple(
        Slip(row, column, _cause(row, column, value, correct, right, written, source), value, correct)
        for row, terms in written.items()
        for column, value in terms.items()
        if value != (correct := cell(right, row, column))
    )


def _cause(
    row: str,
    column: str,
    value: Rational,
    correct: Rational,
    right: Dictionary,
    written: Written,
    source: Source | None,
) -> Cause:
    if row and row == column:
        return "other"
    if source is None:
        return "sign" if value == -correct else "other"
    old, entering, leaving = source
    own = written.get(entering, {}).get(column)
    if row != entering and own is not None and not parts(own)[0] and own != cell(right, entering, column):
        kept = ZERO if column == entering else cell(old, row, column)
        if value == kept + cell(old, row, entering) * own:
            return "carried"
    if value == -correct:
        return "sign"
    if row == entering and correct and abs(value) == abs(correct * old.entry(leaving, entering)):
        return "not-divided"
    # The leaving variable takes the entering one's place, so the old entry there is either's.
    old_row, old_columns = leaving if row == entering else row, (column, entering) if column == leaving else (column,)
    return "not-updated" if any(value == cell(old, old_row, each) for each in old_columns) else "other"


def as_dictionary(shape: Dictionary, written: Written, m: Rational | None = None) -> Dictionary | None:
    """The student's numbers in place of the right ones; None if they put M outside the objective."""
    matrix = shape.matrix.copy()
    for i, row in enumerate(("", *shape.basic)):
        matrix[i] = [written[row].get(column, ZERO) for column in ("", *shape.nonbasic)]
    if m:
        matrix[0] = [_with_its_m(value, right, m) for value, right in zip(matrix[0], shape.matrix[0], strict=True)]
    return None if any(parts(value)[0] for value in matrix[1:].flat) else shape.holding(matrix)


def _with_its_m(value: Rational, right: Rational, m: Rational) -> Rational:
    """Where a number stands for M, a wrong entry gets M back, or later ones would mix the number with the letter."""
    if value == right:
        return value
    multiple, number = parts(right)[0], for_m(value, m)
    nearest = min((multiple, ZERO, -multiple), key=lambda each: abs(number - each * m))
    return with_m(nearest, number - nearest * m)
