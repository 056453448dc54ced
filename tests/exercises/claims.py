"""What each remark of an exercise claims, checked by plain arithmetic or by HiGHS."""

from dataclasses import replace
from itertools import combinations

import sympy

from pivotlab.exercises import dual, graphical, reading, sensitivity, slackness, standard_form
from pivotlab.simplex.numbers import Q
from pivotlab.simplex.problem import FREE, NONNEGATIVE
from pivotlab.views.words.remarks import Remark
from tests.exercises.integer_claims import INTEGER_CLAIMS
from tests.judging import claims
from tests.judging.reference import Table, broken, ends, highs, is_feasible, is_optimum, number, truth

SMALL = Q(1, 10**6)


def total(a, x):
    return sum(p * q for p, q in zip(a, x, strict=True))


def meets(row, values):
    left = total(row.terms.values(), values)
    return {"<=": left <= row.b, ">=": left >= row.b, "=": left == row.b}[row.relation]


def row_of(t, i):
    return t.problem.constraints[i]


def column_of(t, x):
    return [row.a[t.problem.variables.index(x)] for row in t.problem.constraints]


def cost_of(t, x):
    return t.problem.c[t.problem.variables.index(x)]


def matrix(rows):
    return sympy.Matrix([[sympy.Rational(str(value)) for value in row] for row in rows])


def rank(rows):
    return matrix(rows).rank() if rows else 0


def equations(t, f):
    """Of complementary slackness, each ending in its right-hand side."""
    rows, x = t.problem.constraints, list(f.point.values())
    slack = [[int(k == i) for k in range(len(rows) + 1)] for i, row in enumerate(rows) if total(row.a, x) != row.b]
    off = [name for name, ends in zip(f.point, t.problem.bounds, strict=True) if f.point[name] not in ends]
    return slack + [[*column_of(t, name), cost_of(t, name)] for name in off]


def are_solvable(rows):
    return rank(rows) == rank([row[:-1] for row in rows])


def is_optimal(t, f):
    return is_feasible(t.problem, f.point) and is_optimum(t, t.problem.value(f.point))


def does_not_follow(t, f):
    systems = [equations(t, f)] if are_solvable(equations(t, f)) else [[row] for row in equations(t, f)]
    return all(rank([*rows, [*f.yours.terms.values(), f.yours.b]]) > rank(rows) for rows in systems)


def comes_to(t, f):
    return (f.left, f.b) == (total(row_of(t, f.row).a, f.point.values()), row_of(t, f.row).b)


def fails(t, f):
    return f.left == total(f.equation.terms.values(), f.y.values()) and not meets(f.equation, f.y.values())


def proves(t, f):
    """Weak duality, with the bounds."""
    y, sign, x = list(f.y.values()), t.problem.sign, list(f.point.values())
    for price, row in zip(y, t.problem.constraints, strict=True):
        if price * (total(row.a, x) - row.b) or sign * price * {"<=": 1, ">=": -1, "=": 0}[row.relation] < 0:
            return False
    for name, (low, high) in zip(f.point, t.problem.bounds, strict=True):
        gain = sign * (cost_of(t, name) - total(column_of(t, name), y))
        if gain and f.point[name] != (high if gain > 0 else low):
            return False
    return is_optimal(t, f) and f.value == t.problem.value(f.point)


def basis_of(problem, t):
    """B⁻¹, the basic values and the reduced costs of this basis in a problem with the same variables, worked afresh."""
    form, rows = t.at.form, problem.constraints
    signs = {s.parts[k][0]: (j, s.parts[k][1]) for j, s in enumerate(form.substitutions) for k in range(len(s.parts))}
    columns = {x: [sign * row.a[j] for row in rows] for x, (j, sign) in signs.items()}
    columns |= {
        x: [(k == i) * (1 if rows[i].relation == "<=" else -1) for k in range(len(rows))]
        for i, x in form.slacks.items()
    }
    costs = dict.fromkeys(columns, 0) | {x: sign * problem.c[j] for x, (j, sign) in signs.items()}
    inverse = matrix([columns[x] for x in t.basic]).T.inv()
    y = matrix([[costs[x] for x in t.basic]]) * inverse
    reduced = [sympy.Rational(str(costs[x])) - (y * matrix([columns[x]]).T)[0] for x in t.nonbasic]
    return inverse, list(inverse * matrix([[row.b for row in rows]]).T), reduced, [Q(v.p, v.q) for v in y]


def prices(t):
    return basis_of(t.problem, t)[3]


def inverse_column(t, f):
    return tuple(Q(v.p, v.q) for v in basis_of(t.problem, t)[0][:, f.row])


def stays_optimal(t, problem):
    _, values, reduced, _ = basis_of(problem, t)
    return all(value >= 0 for value in values) and all(t.sign * cost <= 0 for cost in reduced)


def is_an_end(t, f, value, side):
    return stays_optimal(t, f.moved(value)) and not stays_optimal(t, f.moved(value + side * SMALL))


def changed(t, f):
    rows = list(t.problem.constraints)
    rows[f.row] = replace(rows[f.row], b=f.b)
    return replace(t.problem, constraints=tuple(rows))


def is_new_optimum(t, f, value):
    status, best = truth(changed(t, f))
    return status == "optimal" and abs(best - float(value)) < 1e-7


def by_price(t, f):
    return t.at.dictionary.value + prices(t)[f.row] * (f.b - row_of(t, f.row).b)


def corners(t):
    lines = [(*row.a, row.b) for row in t.problem.constraints]
    lines += [(Q(j == 0), Q(j == 1), Q(0)) for j, bounds in enumerate(t.problem.bounds) if bounds != FREE]
    points = [
        ((e * d - b * g) / (a * d - b * c), (a * g - e * c) / (a * d - b * c))
        for (a, b, e), (c, d, g) in combinations(lines, 2)
        if a * d != b * c
    ]
    return {point for point in points if is_feasible(t.problem, dict(enumerate(point)))}


def z_at(t, point):
    return t.problem.value(dict(enumerate(point)))


def is_tested(f):
    return f.left == total(f.row.terms.values(), f.point) != f.row.b


def cannot_reach(t, f):
    low, high = t.problem.bounds[j := t.problem.variables.index(f.x)]
    alone = [row for row in t.problem.constraints if row.a[j] and sum(map(bool, row.a)) == 1]
    gap = f.value - f.terms.get("", 0)
    is_allowed = (low is None or low <= f.value) and (high is None or f.value <= high)
    is_allowed &= all(row.holds([f.value] * len(row.a)) for row in alone)
    return is_allowed and gap and not any(gap * value > 0 for name, value in f.terms.items() if name)


def is_a_source(t, f):
    a, bounds = list(f.source.terms.values()), dict(zip(t.problem.variables, t.problem.bounds, strict=True))
    is_a_bound = sorted(a) == [0] * (len(a) - 1) + [1] and f.source.b in bounds[t.problem.variables[a.index(1)]]
    return is_a_bound or any(
        (list(row.a), row.relation, row.b) == (a, f.source.relation, f.source.b) for row in t.problem.constraints
    )


def has_a_wrong_sign(t, f):
    """Whichever way round the variable is taken, as that is told by its numbers, free stays free."""
    return f.yours.relation is not None or row_of(t, f.row).relation != "="


# These speak of the student's whole answer. test_judges.py plants each, and holds its numbers to what was planted.
OF_THE_ANSWER = {
    dual.WrongSense,
    dual.WrongCost,
    dual.WrongEntry,
    dual.WrongSide,
    dual.MissingRow,
    dual.ExtraRow,
    standard_form.WrongDirection,
    standard_form.SignOfObjective,
    standard_form.WrongCost,
    standard_form.WrongConstant,
    standard_form.FromNoRow,
    standard_form.NotNonnegative,
    standard_form.NoSlack,
}
CLAIMS = INTEGER_CLAIMS | {
    dual.WrongCount: lambda t, f: f.written != len(t.problem.constraints),
    dual.NotTransposed: lambda t, f: [*map(abs, f.yours.terms.values())] == [*map(abs, row_of(t, 0).a)],
    dual.CostsNotSwapped: lambda t, f: f.written == t.problem.c,
    dual.SidesNotSwapped: lambda t, f: f.written == tuple(row.b for row in t.problem.constraints),
    dual.WrongConstant: lambda t, f: f.written != t.problem.constant,
    dual.WrongRelation: lambda t, f: (
        f.sign.relation == {FREE: None, NONNEGATIVE: ">="}.get(t.problem.bounds[t.problem.variables.index(f.x)], "<=")
    ),
    dual.WrongSign: has_a_wrong_sign,
    dual.Transposed: lambda t, f: t.problem.constraints,
    slackness.RowComesTo: comes_to,
    slackness.BreaksRow: lambda t, f: comes_to(t, f) and f.row in broken(t.problem, f.point),
    slackness.BreaksBound: lambda t, f: not meets(f.bound, f.point.values()) and not is_feasible(t.problem, f.point),
    slackness.MeetsAll: lambda t, f: is_feasible(t.problem, f.point),
    slackness.SlackRowHasNoPrice: lambda t, f: total(row_of(t, f.row).a, f.point.values()) != row_of(t, f.row).b,
    slackness.VariableNeedsEquation: lambda t, f: (
        f.point[f.x] == f.value and f.value not in t.problem.bounds[t.problem.variables.index(f.x)]
    ),
    slackness.DoesNotFollow: does_not_follow,
    slackness.ZeroGivesNoEquation: lambda t, f: (
        does_not_follow(t, f)
        and not f.point[f.x]
        and rank([[*f.yours.terms.values(), f.yours.b], [*column_of(t, f.x), cost_of(t, f.x)]]) == 1
    ),
    slackness.TightRowMayHaveAPrice: lambda t, f: (
        does_not_follow(t, f) and total(row_of(t, f.row).a, f.point.values()) == row_of(t, f.row).b
    ),
    slackness.FailsEquation: fails,
    slackness.BreaksDual: lambda t, f: fails(t, f) and not is_optimal(t, f),
    slackness.AnotherYMay: lambda t, f: fails(t, f) and rank(equations(t, f)) < len(f.y),
    slackness.EquationsHaveASolution: lambda t, f: are_solvable(equations(t, f)),
    slackness.EquationsContradict: lambda t, f: not are_solvable(equations(t, f)) and not is_optimal(t, f),
    slackness.OnlyPrices: lambda t, f: rank(equations(t, f)) == len(f.y) and not is_optimal(t, f),
    slackness.NoPricesDoBetter: lambda t, f: (
        rank(equations(t, f)) < len(t.problem.constraints) and not is_optimal(t, f)
    ),
    slackness.PricesProveIt: proves,
    reading.NonbasicHasAValue: lambda t, f: f.x in t.nonbasic and f.written,
    reading.ValueMisread: lambda t, f: t.value[f.x] != number(f.written),
    reading.ValueFromAColumn: lambda t, f: abs(t.rate[f.x, f.column]) == abs(number(f.written)),
    reading.ValueOfZMisread: lambda t, f: t.problem.value(t.at.point) != f.written,
    reading.SignOfZ: lambda t, f: t.problem.value(t.at.point) == -f.written != 0,
    reading.NoBasicIsZero: lambda t, f: all(t.value.values()),
    reading.BasicIsZero: lambda t, f: f.names and not any(t.value[x] for x in f.names),
    reading.CostsNothing: lambda t, f: (
        f.names
        and not any(t.cost[x] for x in f.names)
        and not claims.holds(reading.endings.OnlyOptimum(t.at, t.at.dictionary.value, t.at.point))
    ),
    reading.ShowsNoEnding: lambda t, f: not t.optimal and all(map(t.raising, t.negative)),
    reading.PriceMisread: lambda t, f: prices(t)[f.row] != f.written,
    reading.SignOfPrice: lambda t, f: prices(t)[f.row] == -f.written != 0,
    reading.PriceFromAColumn: lambda t, f: f.column != f.slack and abs(t.cost[f.column]) == abs(number(f.written)),
    reading.InverseMisread: lambda t, f: inverse_column(t, f) != f.written,
    reading.SignOfInverse: lambda t, f: inverse_column(t, f) == tuple(-value for value in f.written),
    reading.InverseFromAColumn: lambda t, f: (
        f.column != f.slack
        and [abs(number(v)) for v in f.written] == [abs(t.rate.get((y, f.column), y == f.column)) for y in t.basic]
    ),
    sensitivity.AllowanceForALimit: lambda t, f: is_an_end(t, f, f.now + f.side * abs(f.written), f.side),
    sensitivity.MovedTheWrongWay: lambda t, f: is_an_end(t, f, 2 * f.now - f.written, -f.side),
    sensitivity.StillOptimalBeyond: lambda t, f: stays_optimal(t, f.moved(f.written + f.side * SMALL)),
    sensitivity.CostTurns: lambda t, f: f.x in t.improving and f.value in t.problem.c,
    sensitivity.RowTurns: lambda t, f: f.x in t.negative and f.value in [row.b for row in t.problem.constraints],
    sensitivity.PriceOutsideItsRange: lambda t, f: f.written == by_price(t, f) and not stays_optimal(t, changed(t, f)),
    sensitivity.ChangedTheWrongWay: lambda t, f: is_new_optimum(t, f, 2 * t.at.dictionary.value - f.written),
    sensitivity.NotTheOptimum: lambda t, f: not is_new_optimum(t, f, f.written),
    sensitivity.StillFeasible: lambda t, f: truth(changed(t, f))[0] != "infeasible",
    sensitivity.PriceGives: lambda t, f: stays_optimal(t, changed(t, f)) and is_new_optimum(t, f, f.calculation.result),
    sensitivity.NewOptimum: lambda t, f: not stays_optimal(t, changed(t, f)) and is_new_optimum(t, f, f.value),
    sensitivity.NoLongerFeasible: lambda t, f: truth(changed(t, f))[0] == "infeasible",
    sensitivity.WorthMiscounted: lambda t, f: total(prices(t), f.column) != f.worth,
    sensitivity.SignOfWorth: lambda t, f: total(prices(t), f.column) == -f.worth != 0,
    sensitivity.Pays: lambda t, f: total(prices(t), f.column) == f.worth and t.sign * (f.gain - f.worth) > 0,
    sensitivity.DoesNotPay: lambda t, f: total(prices(t), f.column) == f.worth and t.sign * (f.gain - f.worth) <= 0,
    graphical.OnTheWrongSide: lambda t, f: is_tested(f) and not meets(f.row, f.point),
    graphical.OnTheRightSide: lambda t, f: is_tested(f) and meets(f.row, f.point),
    graphical.CornerIsOutside: lambda t, f: is_tested(f) and not meets(f.row, f.point),
    graphical.CornerIsMissing: lambda t, f: any(meets(f.line, point) for point in corners(t) - set(f.ticked)),
    graphical.NoPointIsFeasible: lambda t, f: ends(t, "infeasible"),
    graphical.WorstCorner: lambda t, f: t.sign * f.value == min(t.sign * z_at(t, point) for point in corners(t)),
    graphical.NotTheBest: lambda t, f: f.value == z_at(t, f.point) and not is_optimum(t, f.value),
    graphical.HasABestPoint: lambda t, f: highs(t.problem, t.problem.c)[0] == "optimal",
    standard_form.CannotReach: cannot_reach,
    standard_form.NotSplit: lambda t, f: (
        cannot_reach(t, f) and t.problem.bounds[t.problem.variables.index(f.x)] == FREE
    ),
    standard_form.NotAnInequality: lambda t, f: f.yours.relation != "<=",
    standard_form.NotAnEquation: lambda t, f: f.yours.relation != "=",
    standard_form.NegativeSide: lambda t, f: f.yours.b < 0,
    standard_form.OtherSide: is_a_source,
    standard_form.RowIsLost: is_a_source,
}


def remarks(kind=Remark):
    """Every kind that has a sentence."""
    return {each for sub in kind.__subclasses__() for each in remarks(sub)} | (
        {kind} if "says" in vars(kind) else set()
    )


def holds(fact):
    if not isinstance(fact, Remark):
        return claims.holds(fact)
    return type(fact) in OF_THE_ANSWER or bool(CLAIMS[type(fact)](Table(fact.at), fact))
