"""A dictionary in matrix form, and a pivot as the revised method sees it."""

from dataclasses import dataclass

import numpy as np

from .dictionary import Dictionary
from .numbers import ONE, ZERO, Array, Rational, dot, zeros
from .position import Position


@dataclass(frozen=True, eq=False)
class MatrixForm:
    """Rows are the standard form's rows `rows`, with the signs that the user gave them."""

    rows: tuple[int, ...]
    B: Array
    N: Array
    b: list[Rational]
    inverse: Array
    c_B: list[Rational]
    y: list[Rational]


def matrix_form(position: Position) -> MatrixForm:
    d, equations = position.dictionary, position.stage.equations
    equations = equations.negated([i for i, sign in enumerate(equations.signs) if sign < 0])
    B, inverse = equations.columns(d.basic), equations.inverse(d.basic)
    c_B = [position.stage.costs.get(name, ZERO) for name in d.basic]
    # Not `equations.b`: the primal-first start works on right-hand sides of its own.
    b = [dot(row, d.constants.values()) for row in B.tolist()]
    y = [dot(c_B, column) for column in inverse.T.tolist()]
    return MatrixForm(equations.origin, B, equations.columns(d.nonbasic), b, inverse, c_B, y)


def solutions(d: Dictionary) -> tuple[dict[str, Rational], dict[str, Rational]]:
    """x_B, and the dual slacks z_N. At an optimum neither has a negative entry."""
    return dict(d.constants), {name: -d.sign * cost for name, cost in d.costs.items()}


def change(d: Dictionary, name: str) -> dict[str, Rational]:
    """Δz_N for a leaving variable, Δx_B for an entering one."""
    return d.terms(name) if name in d.constants else {x: -rate for x, rate in d.rates(name).items()}


def eta(d: Dictionary, entering: str, leaving: str) -> Array:
    """The matrix E for which the next B⁻¹ is E·B⁻¹."""
    element, r = -d.entry(leaving, entering), d.row(leaving) - 1
    E = zeros(len(d.basic), len(d.basic))
    np.fill_diagonal(E, ONE)
    E[:, r] = [rate / element for rate in d.rates(entering).values()]
    E[r, r] = ONE / element
    return E


def rank_one(d: Dictionary, entering: str, leaving: str) -> tuple[Array, Array]:
    """u and v for which the next matrix is this one plus uvᵀ, with the leaving variable in the entering column."""
    r, k = d.row(leaving), d.column(entering)
    u, row = d.matrix[:, k].copy(), d.matrix[r].copy()
    u[r] += ONE
    row[k] -= ONE
    return u, row / np.array(-d.matrix[r, k], dtype=object)
