"""The sensitivity report, as the books and Excel lay it out."""

from typing import NamedTuple

from ...judging.facts.matrices import of_reduced_costs
from ...simplex.numbers import Rational, dot
from ...simplex.position import Position
from ...simplex.problem import Bounds
from ...simplex.sensitivity import ranges
from ..typeset.marked_text import formula
from ..typeset.notation import Voice
from ..words import say


class Row(NamedTuple):
    name: str
    value: str
    price: str  # a reduced cost or a shadow price
    increase: str
    decrease: str
    range: str
    # The number that may be changed, with its field's name and label.
    now: Rational
    field: str
    label: str


class Report(NamedTuple):
    variables: list[Row]
    constraints: list[Row]
    of_costs: str  # the sign conventions
    of_prices: str


def report(voice: Voice, position: Position) -> Report:
    found, problem, point = ranges(position), position.form.problem, position.point
    variables = [
        Row(
            voice.var(x),
            voice.num(point[x]),
            voice.num(found.reduced_costs[x]),
            *_allowances(voice, c, found.costs[x]),
            c,
            f"c-{j}",
            f"Cost of {x}",
        )
        for j, (x, c) in enumerate(zip(problem.variables, problem.c, strict=True))
    ]
    constraints = [
        Row(
            row.label or str(i + 1),
            voice.num(dot(row.a, point.values())),
            voice.num(found.duals[i]),
            *_allowances(voice, row.b, found.rhs[i]),
            row.b,
            f"b-{i}",
            f"Right-hand side of {voice.constraint(i)}",
        )
        for i, row in enumerate(problem.constraints)
    ]
    of_costs = (
        f"A reduced cost is the change of {voice.z} for each unit that the variable is raised, as in Excel. "
        "LINDO gives the loss instead, so for a maximum its signs are the opposite."
    )
    if shown := say(voice, *of_reduced_costs(position, voice.cost_sign(position))):
        of_costs += f" {shown}"
    of_prices = (
        f"A shadow price is the change of {voice.z} for each unit added to the right-hand side, as in Excel. "
        "LINDO's dual price is the gain instead, so for a minimum its signs are the opposite."
    )
    return Report(variables, constraints, of_costs, of_prices)


def _allowances(voice: Voice, now: Rational, ends: Bounds) -> tuple[str, str, str]:
    low, high = ends
    increase, decrease = "∞" if high is None else voice.num(high - now), "∞" if low is None else voice.num(now - low)
    shown = "−∞" if low is None else voice.num(low), "∞" if high is None else voice.num(high)
    return increase, decrease, f"{formula(shown[0])} to {formula(shown[1])}"
