"""What facts are held against: the bare numbers of a dictionary, and HiGHS."""

from fractions import Fraction
from functools import lru_cache

import highspy
import numpy as np
import sympy

from pivotlab.simplex.numbers import parts

BIG = 10**9  # stands for M among small numbers


def number(value):
    m, rest = parts(value)
    return Fraction(str(m)) * BIG + Fraction(str(rest))


class Table:
    """The numbers on show."""

    def __init__(self, at):
        d = at.dictionary
        self.at, self.basic, self.nonbasic, self.sign = at, d.basic, d.nonbasic, d.sign
        top, *rows = [list(map(number, row)) for row in d.matrix.tolist()]
        self.z, self.cost = top[0], dict(zip(d.nonbasic, top[1:], strict=True))
        self.value = {y: row[0] for y, row in zip(d.basic, rows, strict=True)}
        self.rate = {(y, x): row[j] for y, row in zip(d.basic, rows, strict=True) for j, x in enumerate(d.nonbasic, 1)}
        self.negative = {y for y, value in self.value.items() if value < 0}
        self.improving = {x for x, cost in self.cost.items() if self.sign * cost > 0}
        self.artificials = set(at.stage.artificials)
        self.penalty = sum(self.value.get(a, 0) for a in self.artificials)
        self.row_first, self.problem = at.row_first, at.form.problem
        self.optimal = not self.negative and not self.improving
        self.is_own = at.stage.phase == 2 and not self.penalty

    def falling(self, x):
        return {y for y in self.basic if self.rate[y, x] < 0}

    def raising(self, y):
        return {x for x in self.nonbasic if self.rate[y, x] > 0}

    def bounds(self, x):
        return {y: self.value[y] / -self.rate[y, x] for y in self.falling(x) - self.negative}

    def ratios(self, y):
        return {x: abs(self.cost[x]) / self.rate[y, x] for x in self.raising(y) - self.improving}

    def options(self):
        return self.negative if self.row_first else self.improving

    def counting(self):
        """The options, less those that Big M passes over."""
        if self.at.stage.kind != "big-m" or not self.penalty or self.row_first:
            return self.options()
        return {x for x in self.improving if self.falling(x)}

    def gain(self, first):
        steps = self.ratios(first) if self.row_first else self.bounds(first)
        size = abs(self.value[first] if self.row_first else self.cost[first])
        return size * min(steps.values()) if steps else BIG**3

    def slope(self, first):
        if self.row_first:
            return self.value[first] ** 2 / (1 + sum(self.rate[first, x] ** 2 for x in self.nonbasic))
        return self.cost[first] ** 2 / (1 + sum(self.rate[y, first] ** 2 for y in self.basic))

    def lowers_penalty(self, x):
        return sum(self.rate.get((a, x), a == x) for a in self.artificials) < 0

    def after(self, f):
        return Table(self.at.pivot(f.x, f.y))

    def cell(self, row, column):
        if not column:
            return self.value[row] if row else self.z
        return self.rate.get((row, column), 0) if row else self.cost.get(column, 0)


def least(values):
    return {name for name, value in values.items() if value == min(values.values())}


def is_best(names, measure, x):
    return measure(x) == max(map(measure, names))


def highs(problem, costs, extra=()):
    """The status, and the best value of `costs` in the problem's own direction."""
    solver = highspy.Highs()
    solver.silent()
    solver.setOptionValue("presolve", "off")
    for cost, (low, high) in zip(costs, problem.bounds, strict=True):
        if low is not None and high is not None and low > high:
            return "infeasible", None
        ends = -highspy.kHighsInf if low is None else float(low), highspy.kHighsInf if high is None else float(high)
        solver.addCol(-problem.sign * float(cost), *ends, 0, [], [])
    for a, relation, b in [*((row.a, row.relation, row.b) for row in problem.constraints), *extra]:
        ends = -highspy.kHighsInf if relation == "<=" else float(b), highspy.kHighsInf if relation == ">=" else float(b)
        solver.addRow(*ends, len(a), np.arange(len(a)), np.array(a, dtype=float))
    solver.run()
    status = solver.modelStatusToString(solver.getModelStatus()).lower()
    return status, -problem.sign * solver.getObjectiveValue()


@lru_cache(64)
def truth(problem):
    if highs(problem, [0] * len(problem.c))[0] != "optimal":
        return "infeasible", None
    status, value = highs(problem, problem.c)
    return ("optimal", value + float(problem.constant)) if status == "optimal" else ("unbounded", None)


def ends(t, outcome):
    return truth(t.problem)[0] == outcome


def is_optimum(t, value):
    return ends(t, "optimal") and abs(truth(t.problem)[1] - float(value)) < 1e-6


def broken(problem, point):
    excess = [sum(a * x for a, x in zip(row.a, point.values(), strict=True)) - row.b for row in problem.constraints]
    wrong = {"<=": lambda e: e > 0, ">=": lambda e: e < 0, "=": bool}
    return {i for i, row in enumerate(problem.constraints) if wrong[row.relation](excess[i])}


def is_feasible(problem, point):
    pairs = zip(point.values(), problem.bounds, strict=True)
    return not broken(problem, point) and all((a is None or a <= x) and (b is None or x <= b) for x, (a, b) in pairs)


def rank(t, without=None, with_b=True):
    rows = [row for i, row in enumerate(t.at.form.rows) if row.relation == "=" and i != without]
    return sympy.Matrix([[sympy.Rational(str(v)) for v in (*row.a, row.b * with_b)] for row in rows]).rank()
