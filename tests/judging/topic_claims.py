"""What each fact of the side pages claims. The revised method's are worked out afresh from A, b and c."""

import numpy as np
import sympy

from pivotlab.judging.facts import floats, forms, matrices, revised
from pivotlab.simplex.duality import dual_problem
from pivotlab.simplex.sensitivity import ranges
from tests.judging.reference import ends, is_feasible, is_optimum, least, number, rank, truth


def exact(rows):
    return sympy.Matrix([[sympy.Rational(number(v)) for v in row] for row in rows])


def columns(t, names):
    return exact(t.at.stage.equations.columns(names).tolist())


def direction(t, name):
    """B⁻¹a_j for a nonbasic variable, and −Nᵀv for a basic one."""
    table = columns(t, t.basic).solve(columns(t, t.nonbasic))
    if name in t.nonbasic:
        return dict(zip(t.basic, table[:, t.nonbasic.index(name)], strict=True))
    return dict(zip(t.nonbasic, -table[t.basic.index(name), :], strict=True))


def entry(t, name):
    """Of x_B or z_N."""
    return t.value[name] if name in t.basic else -t.sign * t.cost[name]


def comes_to_zero(t, moving, name, worked):
    top, _, bottom = worked.pieces
    return (number(top), number(bottom)) == (entry(t, name), direction(t, moving)[name])


def lists_quotients(t, f, counts, pick):
    counted = {name for name, change in direction(t, f.x).items() if counts(entry(t, name), change)}
    is_each_right = all(comes_to_zero(t, f.x, name, worked) for name, worked in f.quotients)
    is_picked = number(f.step) == pick(number(worked.result) for _, worked in f.quotients)
    return is_each_right and is_picked and set(dict(f.quotients)) == counted


def sides(t, f):
    return (f.y, f.x) if t.row_first else (f.x, f.y)


def is_not_the_step(t, f):
    first, second = sides(t, f)
    steps = {name: entry(t, name) / change for name, change in direction(t, first).items() if change}
    if t.at.lifts(first):
        return steps[second] != max(steps.values())
    return steps[second] != min(steps[x] for x, change in direction(t, first).items() if change > 0 <= entry(t, x))


def is_the_eta_matrix(t, f):
    r, E = t.basic.index(f.y), sympy.eye(len(t.basic))
    E[:, r] = -sympy.Matrix(list(direction(t, f.x).values())) / number(f.divisor)
    E[r, r] = 1 / number(f.divisor)
    after = [f.x if y == f.y else y for y in t.basic]
    return E * columns(t, t.basic).inv() == columns(t, after).inv()


def is_rank_one(t, f):
    after, rows, names = t.after(f), ("", *t.basic), ("", *t.nonbasic)
    swap = {f.x: f.y, f.y: f.x}
    u = {y: t.cell(y, f.x) + (y == f.y) for y in rows}
    v = {x: after.cell(f.x, swap.get(x, x)) - (x == f.x) for x in names}
    return all(after.cell(swap.get(y, y), swap.get(x, x)) == t.cell(y, x) + u[y] * v[x] for y in rows for x in names)


def bounds_of(t, f):
    return t.problem.bounds[t.problem.variables.index(f.x)]


def gives_the_point(t, f):
    """The definition holds at this dictionary's solution."""
    name, constant, terms = f.definition
    known = t.value | {x: number(value) for x, value in t.at.point.items()}
    return known.get(name, 0) == number(constant) + sum(number(v) * known.get(x, 0) for x, v in terms.items())


def is_substituted(t, f, signs):
    return list(f.definition.terms.values()) == signs and gives_the_point(t, f)


def relation(t, f):
    rows = t.problem.constraints
    return rows[f.rows[0]].relation if f.rows[0] < len(rows) else "<="


def is_the_slack(t, f, sign):
    row, terms = t.at.form.rows[f.rows[0]], f.definition.terms
    return [f.definition.constant, *terms.values()] == [sign * row.b, *(-sign * v for v in row.a)]


def has_the_dual_signs(t, f):
    usual, opposite = ("<=", ">=")[:: t.problem.sign]
    signs = {usual: (0, None), opposite: (None, 0), "=": (None, None)}
    return list(dual_problem(t.at.form).bounds) == [signs[row.relation] for row in t.at.form.rows]


def is_transposed(t, f):
    dual, m = dual_problem(t.at.form), len(t.problem.constraints)
    return [row.b for row in dual.constraints] == list(t.problem.c) and all(
        row.a[:m] == tuple(each.a[j] for each in t.problem.constraints) for j, row in enumerate(dual.constraints)
    )


def dual_agrees(t, f):
    status, value = truth(dual_problem(t.at.form))
    return is_optimum(t, value) if status == "optimal" else not ends(t, "optimal")


def differs(t, f):
    return abs(t.cell(*f.place)) == abs(number(f.exact)) and np.sign(f.rounded) != np.sign(float(f.exact))


def is_noise(t, f, row, column):
    """`row` and `column` say whether it stands in a basic variable's row, and in a nonbasic one's column."""
    return differs(t, f) and not f.exact and (bool(f.place.row), bool(f.place.column)) == (row, column)


def seconds(t, first):
    return t.ratios(first) if t.row_first else t.bounds(first)


def is_legal(t, f):
    first, second = sides(t, f)
    return first in t.options() and seconds(t, first)[second] == min(seconds(t, first).values())


def float_ratios(t, f):
    """For each first choice that the floats allow, the ratio of each second one."""
    top, *rows = f.seen.matrix.tolist()
    z_N = {x: -t.sign * top[j] for j, x in enumerate(t.nonbasic, 1)}
    rate = {(y, x): row[j] for y, row in zip(t.basic, rows, strict=True) for j, x in enumerate(t.nonbasic, 1)}
    x_B = {y: row[0] for y, row in zip(t.basic, rows, strict=True)}
    if t.row_first:
        return {y: {x: z_N[x] / rate[y, x] for x in z_N if rate[y, x] > 0} for y in x_B if x_B[y] < 0}
    return {x: {y: x_B[y] / -rate[y, x] for y in x_B if rate[y, x] < 0} for x in z_N if z_N[x] < 0}


TOPIC_CLAIMS = {
    forms.IsSplit: lambda t, f: bounds_of(t, f) == (None, None) and is_substituted(t, f, [1, -1]),
    forms.IsMeasuredUp: lambda t, f: bounds_of(t, f)[0] == f.bound and is_substituted(t, f, [1]),
    forms.IsMeasuredDown: lambda t, f: bounds_of(t, f)[1] == f.bound and is_substituted(t, f, [-1]),
    forms.BoundBecomesRow: lambda t, f: None not in bounds_of(t, f),
    forms.MinimumIsTurned: lambda t, f: t.problem.sense == "min",
    forms.MaximumIsTurned: lambda t, f: t.problem.sense == "max",
    forms.RowIsReversed: lambda t, f: relation(t, f) == ">=",
    forms.EquationIsSplit: lambda t, f: relation(t, f) == "=",
    forms.IsInStandardForm: lambda t, f: t.problem.sign > 0 and {r.relation for r in t.problem.constraints} <= {"<="},
    forms.GetsSlack: lambda t, f: relation(t, f) == "<=" and is_the_slack(t, f, 1),
    forms.GetsSurplus: lambda t, f: relation(t, f) == ">=" and is_the_slack(t, f, -1),
    forms.SideIsMadePositive: lambda t, f: t.at.form.rows[f.rows[0]].b < 0,
    forms.DualHasNoVariables: lambda t, f: not t.problem.constraints and all(None in b for b in t.problem.bounds),
    forms.BoundsGoFirst: lambda t, f: any(any(pair) or None not in pair for pair in t.problem.bounds),
    forms.DualIsTransposed: is_transposed,
    forms.SignsOfTheDual: has_the_dual_signs,
    forms.OptimaAgree: dual_agrees,
    matrices.PairsAreComplementary: lambda t, f: set(t.at.dictionary.dual.nonbasic) == set(t.basic),
    matrices.GivenBasisIsOptimal: lambda t, f: t.optimal and is_optimum(t, t.z),
    matrices.GivenBasisIsFeasible: lambda t, f: not t.negative and is_feasible(t.problem, t.at.point),
    matrices.GivenBasisIsInfeasible: lambda t, f: set(f.names) == t.negative != set(),
    matrices.SolutionOfTheBasis: lambda t, f: t.z == t.problem.value(t.at.point),
    matrices.RowsAreLeftOut: lambda t, f: (
        all(rank(t, i) == rank(t) for i in f.rows) and len(t.basic) + len(f.rows) == len(t.at.form.rows)
    ),
    matrices.RowsAreAsGiven: lambda t, f: list(f.names) == list(t.at.form.slacks.values()),
    matrices.CostsAreShownNegated: lambda t, f: all(
        number(cost) == t.cost.get(x, 0) for x, cost in ranges(t.at).reduced_costs.items()
    ),
    revised.IsChosen: lambda t, f: number(f.value) == entry(t, f.x) and (f.x in t.basic) == t.row_first,
    revised.MethodWouldNotChoose: lambda t, f: entry(t, f.x) >= 0 or t.at.method == "special",
    revised.ChosenByTheStart: lambda t, f: f.x in t.artificials and entry(t, f.x) >= 0,
    revised.NoStepToTest: lambda t, f: f.x in t.artificials and t.value[f.x] == 0,
    revised.StartSetsStep: lambda t, f: lists_quotients(t, f, lambda value, _: value < 0, max),
    revised.LeastStep: lambda t, f: lists_quotients(t, f, lambda value, change: change > 0 <= value, min),
    revised.SecondComesToZero: lambda t, f: comes_to_zero(t, *sides(t, f), f.calculation),
    revised.FirstComesToZero: lambda t, f: comes_to_zero(t, *sides(t, f)[::-1], f.calculation),
    revised.NotTheTestsStep: is_not_the_step,
    revised.NewValues: lambda t, f: (
        (number(f.t_value), number(f.s_value)) == (entry(t.after(f), f.x), entry(t.after(f), f.y))
    ),
    revised.ColumnIsReplaced: lambda t, f: set(t.after(f).basic) ^ set(t.basic) == {f.x, f.y},
    revised.EtaColumn: is_the_eta_matrix,
    revised.RankOne: is_rank_one,
    floats.FloatDiffers: differs,
    floats.TakenForZero: lambda t, f: (
        abs(t.cell(*f.place)) == abs(number(f.exact)) > 0 and abs(f.rounded) <= f.tolerance
    ),
    floats.FalseImprovement: lambda t, f: is_noise(t, f, False, True),
    floats.FalseNegative: lambda t, f: is_noise(t, f, True, False) and f.rounded < 0,
    floats.FalseRatio: lambda t, f: is_noise(t, f, True, False) and f.rounded < 0,
    floats.FalseBound: lambda t, f: is_noise(t, f, True, True),
    floats.RatioIsNoise: lambda t, f: entry(t, f.second) == t.rate[f.y, f.x] == 0,
    floats.FloatRatio: lambda t, f: (
        not t.rate[f.y, f.x] or np.isclose(f.ratio, float(entry(t, f.second) / direction(t, sides(t, f)[0])[f.second]))
    ),
    floats.ExactStops: lambda t, f: not t.options() or t.at.lost,
    floats.ExactFindsNothing: lambda t, f: f.x in t.options() and not seconds(t, f.x),
    floats.ExactPivots: is_legal,
    floats.FloatsStop: lambda t, f: not float_ratios(t, f),
    floats.FloatsFindNothing: lambda t, f: not float_ratios(t, f)[f.x],
    floats.FloatsPivot: lambda t, f: sides(t, f)[1] in least(float_ratios(t, f)[sides(t, f)[0]]),
}
