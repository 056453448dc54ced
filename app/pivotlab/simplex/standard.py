"""A problem rewritten in nonnegative variables, and the way back to the user's own."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import count

from ..lazy import lazy
from .numbers import ONE, ZERO, Rational, dot
from .problem import Bounds, Constraint, Point, Problem, index_order, split_index, unused_stem


@dataclass(frozen=True)
class Substitution:
    """variable = offset + Σ sign·part, with every part nonnegative."""

    variable: str
    offset: Rational
    parts: tuple[tuple[str, int], ...]

    @lazy
    def trivial(self) -> bool:
        return self.parts[0][0] == self.variable


@dataclass(frozen=True, eq=False)
class StandardForm:
    """The user's constraints come first in `rows`, then one row for each variable bounded on both sides."""

    problem: Problem
    substitutions: tuple[Substitution, ...]
    columns: tuple[str, ...]
    costs: Mapping[str, Rational]
    constant: Rational
    rows: tuple[Constraint, ...]
    capped: tuple[str, ...]  # the variables of those further rows

    @lazy
    def slacks(self) -> dict[int, str]:
        """The slack or surplus variable of each inequality, by row."""
        inequalities = [i for i, row in enumerate(self.rows) if row.relation != "="]
        return dict(zip(inequalities, self.problem.slacks or self.new_names("swt", ()), strict=False))

    @lazy
    def names(self) -> tuple[str, ...]:
        """Every variable, in index order."""
        names = (*self.columns, *self.slacks.values())
        return index_order(sorted(names, key=lambda x: x[0] not in "xX")) if self.problem.slacks else names

    @lazy
    def twins(self) -> dict[str, str]:
        """Each half of a split free variable, with the other half."""
        pairs = [(s.parts[0][0], s.parts[1][0]) for s in self.substitutions if len(s.parts) == 2]
        return dict(pairs) | {minus: plus for plus, minus in pairs}

    def new_names(self, stems: str, taken: Iterable[str]) -> Iterator[str]:
        """After x1…xn the numbering goes on. Other problems get a stem that none of their names has."""
        names = [*self.problem.variables, *taken]
        split = [split_index(name) for name in names]
        if {stem for stem, _ in split} in ({"x"}, {"X"}) and all(index is not None for _, index in split):
            stem, first = split[0][0], max(index or 0 for _, index in split) + 1
        else:
            stem, first = unused_stem(stems, names), 1
        return (f"{stem}{i}" for i in count(first))

    def direction(self, values: Mapping[str, Rational]) -> Point:
        """A change of the form's variables as a change of the user's."""
        return {
            s.variable: values.get(s.variable, ZERO)
            if s.trivial
            else sum((sign * values.get(part, ZERO) for part, sign in s.parts), ZERO)
            for s in self.substitutions
        }

    def point(self, values: Mapping[str, Rational]) -> Point:
        moved = self.direction(values)
        return {s.variable: s.offset + moved[s.variable] for s in self.substitutions}


def standard_form(problem: Problem) -> StandardForm:
    taken = set(problem.variables)
    substitutions = tuple(_substitute(*each, taken) for each in zip(problem.variables, problem.bounds, strict=True))
    columns = tuple(part for s in substitutions for part, _ in s.parts)
    offsets = [s.offset for s in substitutions]
    unchanged = all(s.trivial for s in substitutions)

    def spread(a: tuple[Rational, ...]) -> tuple[Rational, ...]:
        return a if unchanged else tuple(sign * v for v, s in zip(a, substitutions, strict=True) for _, sign in s.parts)

    rows = [r if unchanged else replace(r, a=spread(r.a), b=r.b - dot(offsets, r.a)) for r in problem.constraints]
    capped = []
    for s, (low, high) in zip(substitutions, problem.bounds, strict=True):
        if low is not None and high is not None:
            rows.append(Constraint(tuple(ONE if x == s.parts[0][0] else ZERO for x in columns), "<=", high - low))
            capped.append(s.variable)
    costs = dict(zip(columns, spread(problem.c), strict=True))
    constant = problem.constant + dot(offsets, problem.c)
    return StandardForm(problem, substitutions, columns, costs, constant, tuple(rows), tuple(capped))


def _substitute(variable: str, bounds: Bounds, taken: set[str]) -> Substitution:
    def marked(mark: str) -> str:
        name = variable + mark
        while name in taken:
            name += "'"
        taken.add(name)
        return name

    low, high = bounds
    if low is not None:
        return Substitution(variable, low, ((marked("'") if low else variable, 1),))
    if high is not None:
        return Substitution(variable, high, ((marked("'"), -1),))
    return Substitution(variable, ZERO, ((marked("+"), 1), (marked("-"), -1)))
