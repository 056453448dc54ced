"""What each kind of fact claims, checked without the engine's own tests of it.

A claim about a dictionary is held against its bare matrix, and one about the problem against HiGHS.
"""

from fractions import Fraction

import numpy as np
import sympy

from pivotlab.judging.facts import choices, endings, entries, matrices, pivots, stages, withheld
from tests.judging.reference import (
    BIG,
    Table,
    broken,
    ends,
    highs,
    is_best,
    is_feasible,
    is_optimum,
    least,
    number,
    rank,
)
from tests.judging.topic_claims import TOPIC_CLAIMS


def is_the_only_optimum(t, f):
    level = [(t.problem.c, "=", f.value - t.problem.constant)]
    for j, value in enumerate(f.point.values()):
        for sign in (1, -1):
            status, found = highs(t.problem, [sign * (k == j) for k in range(len(f.point))], level)
            if status != "optimal" or abs(sign * found - float(value)) > 1e-6:
                return False
    return True


def largest(problem, a):
    """Of a·x within the variables' own bounds; None if there is no limit."""
    corners = [(v, high if v > 0 else low) for v, (low, high) in zip(a, problem.bounds, strict=True) if v]
    return None if any(end is None for _, end in corners) else sum(v * end for v, end in corners)


def adds_up(f):
    rows, side = f.at.form.problem.constraints, 1 if f.total.relation == "<=" else -1
    pairs = list(zip(f.weights, rows, strict=True))
    allowed = all(side * w * {"<=": 1, ">=": -1, "=": 0}[row.relation] >= 0 for w, row in pairs)
    sums = [sum(w * (*row.a, row.b)[j] for w, row in pairs) for j in range(len(f.total.a) + 1)]
    return allowed and sums == [*f.total.a, f.total.b]


def bounds_give(t, value, a, b):
    problem = t.problem
    rest = largest(problem, [problem.sign * (c - v) for c, v in zip(problem.c, a, strict=True)])
    return rest is not None and problem.constant + b + problem.sign * rest == value


def is_a_ray(t, f):
    points = [{x: value + far * f.ray[x] for x, value in f.point.items()} for far in (0, BIG)]
    gain = t.problem.sign * (t.problem.value(points[1]) - t.problem.value(points[0]))
    return all(is_feasible(t.problem, point) for point in points) and gain == BIG * abs(f.objective[1]) > 0


def prices(t):
    """y with yB = c_B, for the rows as the user gave them."""
    equations = t.at.stage.equations
    B = sympy.Matrix([[sympy.Rational(str(v)) for v in row] for row in equations.columns(t.basic).tolist()])
    costs = sympy.Matrix([sympy.Rational(number(t.at.stage.costs.get(y, 0))) for y in t.basic])
    return {row: sign * y for row, sign, y in zip(equations.origin, equations.signs, B.T.solve(costs), strict=True)}


def pairs_match_prices(t, turned):
    """Each slack's complement is its row's price, or the negative if it is said to be turned."""
    slacks = {i: x for i, x in t.at.form.slacks.items() if x in t.nonbasic and t.at.stage.kind != "dual-first"}
    y = prices(t) if slacks else {}
    return all(-t.sign * t.cost[x] == (-1 if x in turned else 1) * y[i] for i, x in slacks.items())


def dual_is(t, costs_sign):
    dual = np.vectorize(number, otypes=[object])(t.at.dictionary.dual.matrix)
    turned = [x for i, x in t.at.form.slacks.items() if t.at.form.rows[i].relation != ("<=" if t.sign > 0 else ">=")]
    return (
        list(dual[:, 0]) == [costs_sign * v for v in (t.z, *t.cost.values())]
        and all(dual[j, i] == -t.rate[y, x] for i, y in enumerate(t.basic, 1) for j, x in enumerate(t.nonbasic, 1))
        and pairs_match_prices(t, turned)
    )


def is_tie(t, f):
    return f.x in f.names and len(f.names) > 1


def is_earliest(t, x, names):
    return x == min(names, key=t.at.stage.equations.names.index)


def lifted(t):
    return {y: value for y, value in t.value.items() if value < 0}


def lingering(t):
    return {a for a in t.artificials & set(t.basic) if any(t.rate[a, x] for x in set(t.nonbasic) - t.artificials)}


def is_at_zero(t):
    return not t.negative and not t.penalty and t.at.stage.phase == 1


def step_is(t, f):
    return t.after(f).value[f.x] == number(f.step)


def shows_entry(t, f):
    return abs(t.cell(*f.place)) == abs(number(f.right)) and f.right != f.written


def stood_there(t, f):
    """In a tableau a basic variable has a 1 in its own row."""
    old = 1 if f.stood.row == f.stood.column != "" else Table(f.before).cell(*f.stood)
    return shows_entry(t, f) and abs(old) == abs(number(f.written))


def is_worked(t, f):
    return abs(t.after(f).cell(*f.place)) == abs(number(f.calculation.result))


def bound_of(t, f):
    return t.ratios(f.y).get(f.x) if t.row_first else t.bounds(f.x).get(f.y)


def has_ray(t):
    return any(not t.falling(x) for x in t.improving)


def is_own_solution(t):
    """The dictionary's value is its stage's objective at its point."""
    stage = t.at.stage
    return t.z == number(stage.constant) + sum(number(stage.costs.get(y, 0)) * value for y, value in t.value.items())


def has_unit_columns(t):
    return all(sum(map(bool, column)) == 1 for column in t.at.stage.equations.columns(t.basic).T.tolist())


def slacks_are_feasible(t):
    """An equation's slack is a variable that stands in it alone, with the coefficient 1 or −1."""
    rows = t.at.form.rows

    def signs(row):
        alone = [v for j, v in enumerate(row.a) if abs(v) == 1 and sum(bool(other.a[j]) for other in rows) == 1]
        return {"<=": [1], ">=": [-1], "=": alone}[row.relation]

    return all(any(sign * row.b >= 0 for sign in signs(row)) for row in rows)


def is_turned(t, i):
    return t.at.form.rows[i].b < 0


def needs_artificial(t, i):
    return t.at.form.rows[i].relation in ("=", "<=" if is_turned(t, i) else ">=")


CLAIMS = (
    TOPIC_CLAIMS
    | {
        choices.AuxiliaryEnters: lambda t, f: f.x in t.artificials and all(t.rate[y, f.x] == 1 for y in t.basic),
        choices.ArtificialMustLeave: lambda t, f: f.x in lingering(t) and is_at_zero(t),
        choices.OnlyNegative: lambda t, f: t.negative == {f.x},
        choices.OnlyImproving: lambda t, f: t.improving == {f.x},
        choices.SeveralNegative: lambda t, f: t.negative == set(f.names),
        choices.SeveralImproving: lambda t, f: t.improving == set(f.names),
        choices.RaysWait: lambda t, f: t.penalty > 0 and not any(map(t.falling, f.names)),
        choices.OnlyPenaltiesCount: lambda t, f: t.at.cycle and t.penalty > 0,
        choices.TakesLargest: lambda t, f: is_best(t.counting(), lambda x: t.sign * t.cost[x], f.x),
        choices.TakesMostNegative: lambda t, f: f.x in least(lifted(t)),
        choices.TakesEarliest: lambda t, f: (
            f.rule.name == "bland" and (t.at.cycle or is_earliest(t, f.x, t.counting()))
        ),
        choices.TakesFurthest: lambda t, f: is_best(t.counting(), t.gain, f.x) and t.gain(f.x) < BIG**3,
        choices.TakesEndless: lambda t, f: t.gain(f.x) == BIG**3,
        choices.TakesSteepest: lambda t, f: is_best(t.counting(), t.slope, f.x),
        choices.Enters: lambda t, f: f.x in t.nonbasic,
        choices.Leaves: lambda t, f: f.x in t.basic,
        choices.TieIsFree: is_tie,
        choices.TieToEarliest: lambda t, f: is_tie(t, f) and is_earliest(t, f.x, f.names),
        choices.TieToTopRow: lambda t, f: is_tie(t, f) and f.x == min(f.names, key=t.basic.index),
        choices.TieToAuxiliary: lambda t, f: is_tie(t, f) and {f.x} == t.artificials,
        choices.TieByPerturbation: is_tie,
        choices.AuxiliaryComesFirst: lambda t, f: t.negative and all(t.rate[y, f.names[0]] == 1 for y in t.basic),
        choices.ClearingComesFirst: lambda t, f: set(f.names) == lingering(t) and is_at_zero(t),
        choices.NotNegative: lambda t, f: t.value[f.x] >= 0 and t.negative,
        choices.Worsens: lambda t, f: t.sign * t.cost[f.x] < 0,
        choices.ChangesNothing: lambda t, f: t.cost[f.x] == 0,
        choices.Improves: lambda t, f: f.x in t.improving,
        choices.NotTheRulesFirst: lambda t, f: len(t.improving) > 1 or f.x not in t.counting(),
        choices.Tightest: lambda t, f: (
            set(f.names) == least(t.bounds(f.x)) and t.bounds(f.x)[f.names[0]] == number(f.step)
        ),
        choices.SmallestRatio: lambda t, f: (
            set(f.names) == least(r := t.ratios(f.x)) and r[f.names[0]] == number(f.step)
        ),
        choices.MustReach: lambda t, f: set(f.names) == least(lifted(t)) and t.value[f.names[0]] == -number(f.step),
        choices.ZeroStep: lambda t, f: min(t.bounds(f.x).values()) == 0,
        choices.AnyRealMayEnter: lambda t, f: f.y in lingering(t) and not t.value[f.y] and f.x not in t.artificials,
        choices.NothingFalls: lambda t, f: not t.falling(f.x),
        choices.RayProvesNothing: lambda t, f: t.penalty > 0 and not t.falling(f.x),
        choices.OnlyNegativeRowsFall: lambda t, f: set() < t.falling(f.x) <= t.negative,
        choices.NothingRaises: lambda t, f: not t.raising(f.x),
        choices.OnlyImprovingRaise: lambda t, f: set() < t.raising(f.x) <= t.improving,
        choices.NoTestForThisRow: lambda t, f: is_at_zero(t) and f.x not in lingering(t),
        choices.RowBounds: lambda t, f: t.bounds(f.x)[f.y] == number(f.limit),
        choices.ColumnHasRatio: lambda t, f: t.ratios(f.y)[f.x] == number(f.limit),
        choices.RowNeeds: lambda t, f: t.value[f.y] + t.rate[f.y, f.x] * number(f.limit) == 0 < f.limit,
        choices.RowNeedsNothing: lambda t, f: t.value[f.y] >= 0 and t.rate[f.y, f.x] >= 0,
        choices.RowStays: lambda t, f: t.rate[f.y, f.x] == 0,
        choices.RowGrows: lambda t, f: t.rate[f.y, f.x] > 0,
        choices.RowIsNegative: lambda t, f: f.y in t.negative,
        choices.ColumnIsAbsent: lambda t, f: t.rate[f.y, f.x] == 0,
        choices.ColumnLowers: lambda t, f: t.rate[f.y, f.x] < 0,
        choices.ColumnImproves: lambda t, f: f.x in t.improving,
        choices.ColumnMayEnter: lambda t, f: f.y in lingering(t) and t.rate[f.y, f.x] and f.x not in t.artificials,
        choices.ColumnIsArtificial: lambda t, f: f.x in t.artificials,
        pivots.NoSinglePivot: lambda t, f: len(f.names) > 1 and set(f.names) <= set(t.nonbasic),
        pivots.NoSuchVariable: lambda t, f: f.typed not in f.names and set(f.names) == {*t.basic, *t.nonbasic},
        pivots.WrongWayRound: lambda t, f: f.x in t.basic and f.y in t.nonbasic,
        pivots.AlreadyBasic: lambda t, f: f.x in t.basic,
        pivots.NotBasic: lambda t, f: f.x in t.nonbasic,
        pivots.OwnChoice: lambda t, f: t.rate[f.y, f.x] != 0,
        pivots.ZeroElement: lambda t, f: t.rate[f.y, f.x] == 0,
        pivots.RightPivotWrongEntries: lambda t, f: t.basic and t.nonbasic,
        pivots.RightBasisWrongEntries: lambda t, f: is_own_solution(t),
        pivots.Cleared: lambda t, f: f.y in t.artificials and t.value[f.y] == t.after(f).value[f.x] == 0,
        pivots.Lifted: lambda t, f: f.y in least(lifted(t)) and step_is(t, f) and not t.after(f).negative,
        pivots.Grew: lambda t, f: step_is(t, f) and f.step > 0 and f.y in least(t.bounds(f.x)),
        pivots.GrewAtNoCost: lambda t, f: step_is(t, f) and f.step > 0 and t.cost[f.x] == 0,
        pivots.StayedPut: lambda t, f: t.value[f.y] == 0 and t.after(f).at.point == t.at.point,
        pivots.DualPivot: lambda t, f: (
            f.x in least(r := t.ratios(f.y)) and r[f.x] == number(f.ratio) and t.value[f.y] < 0
        ),
        pivots.DualDegenerate: lambda t, f: t.cost[f.x] == 0,
        pivots.OptimalToo: lambda t, f: t.optimal and t.is_own and is_optimum(t, t.z),
        pivots.LeftAtZero: lambda t, f: all(t.value[y] == 0 for y in f.names) and f.y in t.nonbasic,
        pivots.ObjectiveStays: lambda t, f: t.z == number(f.old) == number(f.new),
        pivots.ObjectiveRose: lambda t, f: t.z == number(f.old) < number(f.new),
        pivots.ObjectiveFell: lambda t, f: t.z == number(f.old) > number(f.new),
        pivots.CouldLeave: lambda t, f: set(f.names) == t.negative != set(),
        pivots.CouldEnter: lambda t, f: set(f.names) == t.improving != set(),
        pivots.NoneCouldImprove: lambda t, f: not t.improving,
        pivots.WasOptimal: lambda t, f: t.optimal and is_optimum(t, t.z),
        pivots.WasShownInfeasible: lambda t, f: ends(t, "infeasible"),
        pivots.FeasibleByLuck: lambda t, f: not t.negative,
        pivots.WentBelowZero: lambda t, f: step_is(t, f) and f.step < 0,
        pivots.ClearsNothing: lambda t, f: {f.x, f.y} <= t.artificials,
        pivots.AsksNothing: lambda t, f: t.value[f.y] >= 0 and step_is(t, f),
        pivots.PushesDown: lambda t, f: t.rate[f.y, f.x] < 0 and t.value[f.y] < 0 and step_is(t, f),
        pivots.HasNoDualRatio: lambda t, f: f.x in t.improving,
        pivots.WasNegative: lambda t, f: f.y in t.negative,
        pivots.GrowsFromZero: lambda t, f: t.rate[f.y, f.x] > 0 == t.value[f.y],
        pivots.GrowsWith: lambda t, f: t.rate[f.y, f.x] > 0 and step_is(t, f),
        pivots.MostNegativeShouldLeave: lambda t, f: set(f.names) == least(lifted(t)),
        pivots.RealShouldEnter: lambda t, f: all(t.rate[f.x, x] and x not in t.artificials for x in f.names),
        pivots.SmallestShouldEnter: lambda t, f: set(f.names) == least(t.ratios(f.x)),
        pivots.TightestShouldLeave: lambda t, f: set(f.names) == least(t.bounds(f.x)),
        pivots.RoseTooLittle: lambda t, f: (
            (t.after(f).value[f.x], -t.value[f.other], t.after(f).value[f.other]) == (f.chosen, f.least, f.result)
            and f.chosen < f.least
        ),
        pivots.RatioTooLarge: lambda t, f: (
            number(f.chosen) == t.ratios(f.y)[f.x] > t.ratios(f.y)[f.other] == number(f.least)
            and f.other in t.after(f).improving
            and t.after(f).cost[f.other] == number(f.result)
        ),
        pivots.PassedZero: lambda t, f: (
            f.chosen == t.bounds(f.x)[f.y] > t.bounds(f.x)[f.other] == f.least
            and t.after(f).value[f.other] == f.result < 0
        ),
        pivots.LegalButOffRule: lambda t, f: (
            (f.rule.name != "any" and t.after(f).negative <= t.negative) or t.row_first
        ),
        pivots.StillInfeasible: lambda t, f: set(f.names) == t.negative != set(),
        pivots.NowNegative: lambda t, f: set(f.names) == t.negative != set(),
        pivots.OnlyLooksOptimal: lambda t, f: set(f.names) == t.negative != set() and not t.improving,
        pivots.InTheDual: lambda t, f: f.y in t.at.dictionary.dual.nonbasic and f.x in t.at.dictionary.dual.basic,
        pivots.NegativeAsCosts: lambda t, f: all(t.at.dictionary.dual.costs[y] > 0 for y in f.names),
        endings.BasicSolution: lambda t, f: t.at.stage.kind != "primal-first" and is_own_solution(t),
        endings.StandInSolution: lambda t, f: t.at.stage.kind == "primal-first" and is_own_solution(t),
        endings.Breaks: lambda t, f: set(f.rows) == broken(t.problem, t.at.point) != set(),
        endings.OnlyAHalfIsNegative: lambda t, f: set(f.names) == t.negative and is_feasible(t.problem, t.at.point),
        endings.NothingImproves: lambda t, f: t.optimal and is_optimum(t, t.z) and is_feasible(t.problem, t.at.point),
        endings.ArtificialsStay: lambda t, f: t.penalty > 0 and not any(map(t.lowers_penalty, t.nonbasic)),
        endings.GrowsFreely: lambda t, f: f.x in t.improving and not t.falling(f.x) and ends(t, "unbounded"),
        endings.RowIsStuck: lambda t, f: f.x in t.negative and not t.raising(f.x) and ends(t, "infeasible"),
        endings.ShowsUnbounded: lambda t, f: f.x in t.improving and not t.falling(f.x) and ends(t, "unbounded"),
        endings.ShowsInfeasible: lambda t, f: f.x in t.negative and not t.raising(f.x) and ends(t, "infeasible"),
        endings.OnlyArtificialsRaise: lambda t, f: (
            f.x in t.negative and set() < t.raising(f.x) == set(f.names) <= t.artificials and ends(t, "infeasible")
        ),
        endings.ArtificialCannotFall: lambda t, f: (
            f.x in t.artificials
            and t.value[f.x] > 0
            and all(x in t.artificials for x in t.nonbasic if f.x in t.falling(x))
            and ends(t, "infeasible")
        ),
        endings.OnlyArtificialsLowerTheSum: lambda t, f: (
            t.penalty > 0 and set(filter(t.lowers_penalty, t.nonbasic)) <= t.artificials and ends(t, "infeasible")
        ),
        endings.MayStopAtRow: lambda t, f: f.x in t.negative and not t.raising(f.x) and ends(t, "infeasible"),
        endings.MayStopAtColumn: lambda t, f: f.x in t.improving and not t.falling(f.x) and ends(t, "unbounded"),
        endings.NeitherMethodApplies: lambda t, f: t.negative and t.improving,
        endings.OptimumAt: lambda t, f: (
            is_optimum(t, f.value) and is_feasible(t.problem, f.point) and t.sign == t.problem.sign
        ),
        endings.AnotherOptimum: lambda t, f: (
            is_feasible(t.problem, f.point) and t.problem.value(f.point) == f.value and f.point != t.at.point
        ),
        endings.OnlyOptimum: is_the_only_optimum,
        endings.BoundsAloneProve: lambda t, f: bounds_give(t, f.value, [0] * len(t.problem.c), 0),
        endings.PricesProve: lambda t, f: adds_up(f) and bounds_give(t, f.value, f.total.a, f.total.b),
        endings.WeightsContradict: lambda t, f: adds_up(f) and -largest(t.problem, [-v for v in f.total.a]) > f.total.b,
        endings.BoundsContradict: lambda t, f: (
            t.problem.bounds[t.problem.variables.index(f.x)] == (f.low, f.high) and f.low > f.high
        ),
        endings.FeasibleRay: is_a_ray,
        endings.NoOptimumWhileNegative: lambda t, f: set(f.names) == t.negative != set(),
        endings.NoRayWhileNegative: lambda t, f: set(f.names) == t.negative != set(),
        endings.RowCanRise: lambda t, f: f.y in t.negative and f.x in t.raising(f.y),
        endings.ArtificialsNotZero: lambda t, f: t.penalty > 0,
        endings.ArtificialsCanFall: lambda t, f: t.penalty > 0 and t.lowers_penalty(f.x) and f.x in t.improving,
        endings.StandInsProveNothing: lambda t, f: t.at.stage.kind == "primal-first",
        endings.PointIsFeasible: lambda t, f: is_feasible(t.problem, t.at.point),
        endings.StillPhaseOne: lambda t, f: t.at.stage.costs != t.at.form.costs,
        endings.CanStillEnter: lambda t, f: f.x in t.improving,
        endings.NoColumnImproves: lambda t, f: not t.improving,
        endings.RowStops: lambda t, f: f.y in least(t.bounds(f.x)) and t.bounds(f.x)[f.y] == f.step,
        endings.EveryColumnIsBounded: lambda t, f: not has_ray(t),
        stages.UnitColumns: lambda t, f: has_unit_columns(t) and f.names == t.basic,
        stages.SolvedByElimination: lambda t, f: any(row.relation == "=" for row in t.at.form.rows),
        stages.Redundant: lambda t, f: rank(t, f.rows[0]) == rank(t),
        stages.Contradictory: lambda t, f: rank(t, f.rows[0], False) == rank(t, None, False) and ends(t, "infeasible"),
        stages.NoBasicSolution: lambda t, f: rank(t, f.rows[0], False) == rank(t, None, False) < rank(t),
        stages.StartsFeasible: lambda t, f: not t.negative and is_feasible(t.problem, t.at.point),
        stages.NeedsNoPhaseOne: lambda t, f: not t.negative and is_feasible(t.problem, t.at.point),
        stages.StartsInfeasible: lambda t, f: set(f.names) == t.negative != set(),
        stages.DualMethodApplies: lambda t, f: not t.improving,
        stages.DualMethodWouldDo: lambda t, f: not t.improving,
        stages.NeedsPhaseOne: lambda t, f: set(f.names) == t.improving != set() and t.negative,
        stages.NoFeasibleSlackBasis: lambda t, f: not slacks_are_feasible(t),
        stages.SlackBasisSetAside: lambda t, f: slacks_are_feasible(t),
        stages.RowsTurned: lambda t, f: set(f.rows) == {i for i in range(len(t.at.form.rows)) if is_turned(t, i)},
        stages.RowsGetArtificials: lambda t, f: (
            len(f.names) == sum(needs_artificial(t, i) for i in range(len(t.basic)))
        ),
        stages.ArtificialsCostM: lambda t, f: all(number(t.at.stage.costs[a]) == -t.sign * BIG for a in f.names),
        stages.PhaseOneMinimizes: lambda t, f: t.sign < 0 and t.z == t.penalty,
        stages.AuxiliaryAdded: lambda t, f: (
            t.sign > 0 and t.cost[f.x] == -1 and all(t.rate[y, f.x] == 1 for y in t.basic)
        ),
        stages.NegativesReplaced: lambda t, f: all(t.value[a] > 0 for a in f.names) and not t.negative,
        stages.EasyObjective: lambda t, f: set(t.cost.values()) <= {f.number} and not t.improving,
        stages.EasyConstants: lambda t, f: not t.negative and 1 in t.value.values(),
        stages.ArtificialsLinger: lambda t, f: set(f.names) == lingering(t) and t.z == 0 and not ends(t, "infeasible"),
        stages.FoundAFeasiblePoint: lambda t, f: is_feasible(t.problem, t.at.point),
        stages.ArtificialsGo: lambda t, f: is_at_zero(t) and not lingering(t),
        stages.ObjectiveIsBack: lambda t, f: t.z == t.problem.value(t.at.point) and t.sign == t.problem.sign,
        stages.ReachedDualFeasibility: lambda t, f: not t.improving,
        stages.ReachedARay: lambda t, f: has_ray(t),
        stages.ConstantsAreBack: lambda t, f: (
            all(t.problem.constraints[i].relation != "=" for i in broken(t.problem, t.at.point))
            or ends(t, "infeasible")
        ),
        stages.BackAndFeasible: lambda t, f: not t.negative and is_feasible(t.problem, t.at.point),
        stages.BackForTheDualMethod: lambda t, f: set(f.names) == t.negative and not t.improving,
        stages.UnboundedIfFeasible: lambda t, f: set(f.names) == t.negative and not ends(t, "optimal"),
        stages.PricedOut: lambda t, f: set(f.names) == {y for y in t.basic if t.at.stage.costs.get(y)} != set(),
        stages.ObjectiveIsTurned: lambda t, f: is_own_solution(t),
        stages.ObjectiveIsNotTurned: lambda t, f: is_own_solution(t),
        stages.ValueHasAConstant: lambda t, f: (
            t.z - sum(number(t.at.stage.costs.get(y, 0)) * value for y, value in t.value.items()) == f.constant != 0
        ),
        stages.IsTheRelaxation: lambda t, f: f.names and f.names == t.problem.integers,
        stages.BlandTookOver: lambda t, f: t.at.cycle,
        entries.PricedEntry: lambda t, f: abs(t.cell(*f.place)) == abs(number(f.calculation.result)),
        matrices.DataAreStandIns: lambda t, f: t.at.stage.kind == "primal-first",
        matrices.CostsAreOfPhaseOne: lambda t, f: t.at.stage.costs != t.at.form.costs,
        withheld.NotProved: lambda t, f: not (t.optimal and t.is_own and f.outcome == "optimal"),
        withheld.StartNeedsAnother: lambda t, f: (
            t.at.stage.phase == 1 and f.x not in (lingering(t) if t.row_first else t.artificials)
        ),
        withheld.RulePicksAnother: lambda t, f: f.rule.name != "any",
        withheld.SetsNoLimit: lambda t, f: t.at.method in ("special", "clearing") or bound_of(t, f) is None,
        withheld.MakesOneNegative: lambda t, f: t.after(f).negative,
        withheld.LosesDualFeasibility: lambda t, f: t.after(f).improving,
        stages.Cycled: lambda t, f: f.number >= 6,  # no shorter cycle of legal pivots exists
        entries.EntryDiffers: shows_entry,
        entries.EntryIsRounded: lambda t, f: shows_entry(t, f) and abs(f.right - f.written) < Fraction(1, 10),
        entries.WrongSign: lambda t, f: shows_entry(t, f) and f.right == -f.written,
        entries.NotDivided: lambda t, f: shows_entry(t, f) and abs(f.written) == abs(f.right * f.divisor),
        entries.OldEntry: lambda t, f: stood_there(t, f) and f.stood.column == f.place.column,
        entries.EntryOfTheEnteringColumn: lambda t, f: stood_there(t, f) and f.x in t.basic,
        entries.Carried: shows_entry,
        entries.MoreAreWrong: lambda t, f: f.number > 0,
        entries.MoreAreCarried: lambda t, f: f.number > 0,
        entries.DividedEntry: is_worked,
        entries.AddedTo: lambda t, f: is_worked(t, f) and f.calculation.pieces[1:3] == ("+", f.multiple),
        entries.TakenFrom: lambda t, f: is_worked(t, f) and f.calculation.pieces[1:3] == ("−", f.multiple),
        entries.WrongLift: lambda t, f: f.typed != (-t.value[f.y] if f.y in t.negative else None),
        entries.ThereIsNoBound: lambda t, f: bound_of(t, f) is None and f.typed is not None,
        entries.ThereIsABound: lambda t, f: bound_of(t, f) is not None and f.typed is None,
        entries.BoundIsNegative: lambda t, f: f.typed < 0 <= bound_of(t, f),
        entries.BoundIsUpsideDown: lambda t, f: number(f.typed) * bound_of(t, f) == 1 != f.typed,
        entries.BoundIsMiscalculated: lambda t, f: number(f.typed) != bound_of(t, f),
        matrices.ValuesAreNegative: lambda t, f: set(f.names) == t.negative != set(),
        matrices.DualSlacksAreNegative: lambda t, f: set(f.names) == t.improving != set(),
        matrices.BasisIsOptimal: lambda t, f: t.optimal and is_optimum(t, t.z),
        matrices.BasisEndsPhaseOne: lambda t, f: t.optimal and not t.is_own,
        matrices.BasisIsOptimalWithPenalties: lambda t, f: t.optimal and t.penalty > 0 and ends(t, "infeasible"),
        matrices.NegativeTranspose: lambda t, f: dual_is(t, -1),
        matrices.TransposeOfAMinimum: lambda t, f: t.sign < 0 and dual_is(t, 1),
        matrices.Complements: lambda t, f: t.at.dictionary.dual.basic == t.nonbasic,
        matrices.PricesAreTurned: lambda t, f: pairs_match_prices(t, f.names),
        matrices.FreeDualsAreEliminated: lambda t, f: len(t.at.form.slacks) < len(t.at.form.rows) and not t.artificials,
        matrices.DualOfTheStart: lambda t, f: t.artificials or t.at.stage.phase == 1,
        matrices.RangesOfThisBasis: lambda t, f: t.optimal and not t.artificials,
        matrices.RangesOfAnotherBasis: lambda t, f: t.artificials & set(t.basic) and not t.artificials & set(f.names),
        matrices.HalvesMayChange: lambda t, f: (None, None) in t.problem.bounds,
        matrices.DegenerateOptimum: lambda t, f: f.names and all(t.value[y] == 0 for y in f.names),
        matrices.PricesOfDependentRows: lambda t, f: rank(t) < sum(row.relation == "=" for row in t.at.form.rows),
    }
)


def holds(fact):
    return bool(CLAIMS[type(fact)](Table(fact.at), fact))
