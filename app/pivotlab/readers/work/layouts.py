"""The layouts that a student's tableau could have, and its rows and objectives in each."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

from ...simplex.numbers import Rational
from ..tableaux.cells import Entry
from ..tableaux.headings import Role
from ..tableaux.shapes import Column, Line, Tableau

Entries = dict[str, Entry]  # by variable; the right-hand side is under ""
OBJECTIVES: tuple[Role, ...] = ("objective", "gains", "losses")


class Row(NamedTuple):
    label: str  # the variable that it is labelled with, if any
    entries: Entries


class Objective(NamedTuple):
    is_one_row: bool  # and no row Cj − Zj, nor one whose value stands in the row Zj
    entries: Entries
    scale: Rational | None  # its entry in a column for the objective itself


@dataclass(frozen=True)
class Layout:
    objective_first: bool  # where no row is labelled as the objective
    entry_sign: int = 1  # −1 where a condensed tableau holds a dictionary's own coefficients
    # These are for a tableau whose header does not say.
    constant_first: bool = False
    z_column: int | None = None  # its place among the others


class Laid(NamedTuple):
    """A tableau in one layout, still under the student's names."""

    columns: list[str]
    rows: list[Row]
    objectives: list[Objective]


def layouts(tableau: Tableau) -> Iterator[Layout]:
    ends = (False,) if tableau.having(*OBJECTIVES, "sums") else (False, True)
    if tableau.columns:
        sides = (False,) if tableau.has_titled_constants else (False, True)
        yield from (Layout(first, sign, side) for sign, side, first in product((1, -1), sides, ends))
    else:
        yield from (Layout(a, 1, b, z) for z, b, a in product((None, -1, 0), (False, True), ends))


def laid_out(tableau: Tableau, layout: Layout, m: int, known: list[str]) -> Laid | None:
    """`known` names the columns of a tableau with no header."""
    lines = [line for line in tableau.lines if line.role != "costs"]
    columns = tableau.columns
    if columns and layout.constant_first and not tableau.has_titled_constants:
        whole = (replace(line, entries=[*line.entries, *filter(None, [line.constant])]) for line in lines)
        lines = [_with_constant(line, len(columns), True) for line in whole]
    if not columns:
        width = max(len(line.entries) for line in lines) - 1
        count = width - (layout.z_column is not None)
        columns = [Column("variable", name) for name in (known or [f"#{j + 1}" for j in range(count)])[:count]]
        if layout.z_column is not None:
            columns.insert(layout.z_column % width, Column("objective", "z"))
        if len(columns) != width or any(len(line.entries) < width + (line.role == "constraint") for line in lines):
            return None
        lines = [_with_constant(line, width, layout.constant_first) for line in lines]
    constraints = [line for line in lines if line.role == "constraint"]
    extra = len(constraints) - m if len(constraints) == len(lines) or len(constraints) == m + 1 else 0
    unlabelled = _objectives_among(constraints, columns, extra, layout.objective_first)
    rows = [line for line in constraints if not any(line is other for other in unlabelled)]
    if extra not in (0, 1, 2) or any(line.constant is None for line in rows):
        return None

    def entries(line: Line, sign: int) -> Entries:
        pairs = zip(columns, line.entries, strict=True)
        found = {c.name: e if sign > 0 else e._replace(value=-e.value) for c, e in pairs if c.kind == "variable"}
        return found | ({"": line.constant} if line.constant else {})

    sums = next((line.constant for line in lines if line.role == "sums"), None)
    objectives = [
        Objective(
            line.role in ("objective", "constraint") and not sums,
            entries(line, 1) | ({"": sums} if sums else {}),
            _scale(line, columns),
        )
        for line in (*unlabelled, *(line for line in lines if line.role in OBJECTIVES))
    ]
    names = [column.name for column in columns if column.kind == "variable"]
    return Laid(names, [Row(line.label, entries(line, layout.entry_sign)) for line in rows], objectives)


def _with_constant(line: Line, width: int, is_first: bool) -> Line:
    if len(line.entries) == width:
        return line
    entries, constant = (line.entries[1:], line.entries[0]) if is_first else (line.entries[:-1], line.entries[-1])
    return Line(line.role, line.label, entries, constant, line.span)


def _objectives_among(lines: list[Line], columns: list[Column], count: int, are_first: bool) -> list[Line]:
    if count <= 0:
        return []
    marked = [line for line in lines if _scale(line, columns)]
    return marked if len(marked) == count else lines[:count] if are_first else lines[-count:]


def _scale(line: Line, columns: list[Column]) -> Rational | None:
    own = [e.value for column, e in zip(columns, line.entries, strict=True) if column.kind == "objective" and e.value]
    return own[0] if own else None
