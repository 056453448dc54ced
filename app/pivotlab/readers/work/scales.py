"""Numbers that a student chose before the first tableau: the scale of a constraint, and a number for M."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ...budget import tick
from ...simplex.numbers import ZERO, Rational, for_m, parts
from ...simplex.position import Position
from ...simplex.problem import Problem
from ...simplex.standard import StandardForm
from ..tableaux.cells import Entry


def at_their_scale(form: StandardForm, rows: Sequence[Sequence[Rational]]) -> Problem:
    """Each of `rows` has the coefficients of the form's columns, and then its right-hand side."""
    constraints = list(form.problem.constraints)
    for i, constraint in enumerate(constraints):
        tick()
        true = (*form.rows[i].a, form.rows[i].b)
        factors = {factor for row in rows if (factor := _factor(row, true))}
        if len(factors) == 1 and (k := factors.pop()) != 1:
            constraints[i] = replace(constraint, a=tuple(k * a for a in constraint.a), b=k * constraint.b)
    return replace(form.problem, constraints=tuple(constraints))


def scale_notices(given: StandardForm, theirs: StandardForm, sheet: str) -> list[str]:
    return [
        f"Constraint {i} is taken at the scale that the first {sheet} gives it, and so is its slack."
        for i, (row, scaled) in enumerate(zip(given.rows, theirs.rows, strict=True), 1)
        if row != scaled
    ]


def _factor(row: Sequence[Rational], true: Sequence[Rational]) -> Rational | None:
    """One number alone is a multiple of any other, so it shows no scale."""
    pairs = [(shown, right) for shown, right in zip(row, true, strict=True) if shown or right]
    if len(pairs) < 2 or any(not right or parts(shown)[0] for shown, right in pairs):
        return None
    factors = {shown / right for shown, right in pairs}
    return abs(factors.pop()) if len(factors) == 1 else None


def number_for_m(objective: Mapping[str, Entry], penalised: Position) -> Rational | None:
    """The M for which this is the first objective row of Big M, in either sign, and priced out or not."""
    for costs in (penalised.stage.costs, penalised.dictionary.costs):
        for sign in (1, -1):
            pairs = [(sign * entry.value, costs.get(name, ZERO)) for name, entry in objective.items()]
            options = [(shown - parts(cost)[1]) / parts(cost)[0] for shown, cost in pairs if parts(cost)[0]]
            if options and options[0] > 1 and all(shown == for_m(cost, options[0]) for shown, cost in pairs):
                return options[0]
    return None
