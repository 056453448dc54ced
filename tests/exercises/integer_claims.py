"""What each remark on an integer program claims, checked by plain arithmetic or by HiGHS with integer conditions."""

import math
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

import highspy
import numpy as np

from pivotlab.exercises.integer import cuts, cutting, method, nodes
from pivotlab.simplex.integer.whole import OBJECTIVE, scale
from pivotlab.views.words import integers
from tests.judging.reference import ends, is_feasible, is_optimum, number, truth

TOLERANCE = 1e-5


@lru_cache(256)
def best_point(problem, costs=None):
    """In the problem's own direction, with its integer conditions. None if there is none."""
    solver = highspy.Highs()
    solver.silent()
    solver.setOptionValue("presolve", "off")
    solver.setOptionValue("mip_rel_gap", 0)
    solver.setOptionValue("mip_heuristic_run_feasibility_jump", False)  # it takes longer than the whole search
    for j, (cost, (low, high)) in enumerate(zip(costs or problem.c, problem.bounds, strict=True)):
        solver.addCol(-problem.sign * float(cost), *limits(low, high), 0, [], [])
        if problem.variables[j] in problem.integers:
            solver.changeColIntegrality(j, highspy.HighsVarType.kInteger)
    for row in problem.constraints:
        b, far = float(row.b), highspy.kHighsInf
        sides = -far if row.relation == "<=" else b, far if row.relation == ">=" else b
        solver.addRow(*sides, len(row.a), np.arange(len(row.a)), np.array(row.a, dtype=float))
    solver.run()
    is_optimal = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return tuple(solver.getSolution().col_value) if is_optimal else None


def limits(low, high):
    """Free integer variables could keep HiGHS branching for ever, and no sample has numbers near these."""
    return -500 if low is None else float(low), 500 if high is None else float(high)


def total(a, x):
    return sum(float(p) * q for p, q in zip(a, x, strict=True))


def best_value(problem):
    return None if (x := best_point(problem)) is None else total(problem.c, x) + float(problem.constant)


def none_beats(problem, bound):
    return (best := best_value(problem)) is None or problem.sign * (best - float(bound)) < TOLERANCE


def is_solution(problem, point, value=None):
    is_whole = all(point[x].denominator == 1 for x in problem.integers)
    return is_whole and is_feasible(problem, point) and value in (None, problem.value(point))


def is_best(problem, point, value):
    return is_solution(problem, point, value) and none_beats(problem, value)


def own(form, name):
    """A variable of the dictionary in the problem's own, with the constant under "". A half stands for both."""
    problem = form.problem
    if name == OBJECTIVE:
        costs = [number(c) for c in problem.c]
        size = Fraction(math.gcd(*(c.numerator for c in costs)), math.lcm(*(c.denominator for c in costs)))
        return {x: problem.sign * c / size for x, c in zip(problem.variables, costs, strict=True)}
    for s in form.substitutions:
        if sign := dict(s.parts).get(name):
            return {s.variable: Fraction(sign), "": -sign * number(s.offset)}
    if name in problem.variables:
        return {name: Fraction(1)}
    (i,) = (i for i, slack in form.slacks.items() if slack == name)
    if i >= len(problem.constraints):
        x = form.capped[i - len(problem.constraints)]
        return {x: Fraction(-1), "": number(problem.bounds[problem.variables.index(x)][1])}
    row = problem.constraints[i]
    sign = 1 if row.relation == ">=" else -1
    return {x: sign * number(a) for x, a in zip(problem.variables, row.a, strict=True)} | {"": -sign * number(row.b)}


def at_point(terms, point):
    return sum(a * (point[x] if x else 1) for x, a in terms.items())


def combined(terms, meaning):
    found = {}
    for name, factor in terms.items():
        for x, a in (meaning(name) if name else {"": 1}).items():
            found[x] = found.get(x, 0) + number(factor) * a
    return {x: a for x, a in found.items() if a}


def in_columns(t, terms):
    """In the nonbasic variables, by the bare matrix."""
    parts = {s.variable: {"": number(s.offset), **dict(s.parts)} for s in t.at.form.substitutions}

    def row(y):
        return {"": t.value[y]} | {x: t.rate[y, x] for x in t.nonbasic} if y in t.basic else {y: 1}

    return combined(combined(terms, lambda x: parts.get(x, {x: 1})), row)


def slack(row):
    sign = -1 if row.relation == "<=" else 1
    return {x: sign * a for x, a in row.terms.items()} | {"": -sign * row.b}


def source_row(t, name):
    """The constant, and the coefficients on the left, of the multiple that is whole."""
    form = t.at.form
    row = in_columns(t, {x: scale(form, name) * a for x, a in own(form, name).items()})
    return row.pop("", 0), {x: -a for x, a in row.items()}


def is_always_whole(t, name, factor):
    """At the solutions that lie furthest along each axis."""
    n = len(t.problem.variables)
    found = [best_point(t.problem, tuple(sign * (k == j) for k in range(n))) for j in range(n) for sign in (1, -1)]
    points = [dict(zip(t.problem.variables, x, strict=True)) for x in found if x]
    values = [factor * at_point(own(t.at.form, name), point) for point in points]
    return all(abs(value - round(value)) < 1e-3 for value in values)


def is_scaled(t, f):
    return is_always_whole(t, f.x, f.scale) and any(a.denominator > 1 for a in own(t.at.form, f.x).values())


def has_value(t, f):
    return f.value == f.scale * at_point(own(t.at.form, f.x), here(t)) and is_always_whole(t, f.x, f.scale)


def here(t):
    return {x: number(value) for x, value in t.at.point.items()}


def has_a_continuous_variable(t, name):
    return any(x and a and x not in t.problem.integers for x, a in own(t.at.form, name).items())


def fractional_cut(t, name):
    b, left = source_row(t, name)
    return {x: g for x, a in left.items() if (g := a % scale(t.at.form, x))} | {"": -(b % 1)}


def mixed_cut(t, name, continuous):
    b, left = source_row(t, name)
    f = b % 1

    def coefficient(x, a):
        if x in continuous:
            return a if a > 0 else -f * a / (1 - f)
        return a % 1 if a % 1 <= f else f * (1 - a % 1) / (1 - f)

    return {x: g for x, a in left.items() if (g := coefficient(x, a))} | {"": -f}


def is_mixed_cut(t, f, continuous):
    whole = source_row(t, f.source)[1].keys() - set(continuous)
    return slack(f.cut) == mixed_cut(t, f.source, continuous) and all(is_always_whole(t, x, 1) for x in whole)


def is_in_own_variables(t, f):
    sign = -1 if f.own.relation == "<=" else 1
    terms = {x: sign * a for x, a in zip(t.problem.variables, f.own.a, strict=True)} | {"": -sign * f.own.b}
    theirs, ours = in_columns(t, terms), in_columns(t, slack(f.cut))
    worst = best_point(t.problem, tuple(-t.problem.sign * sign * a for a in f.own.a))
    size = max(map(abs, terms.values()))
    keeps_all = worst is None or sign * (total(f.own.a, worst) - float(f.own.b)) > -TOLERANCE * size
    return theirs[""] < 0 and theirs == {x: a * theirs[""] / ours[""] for x, a in ours.items()} and keeps_all


def is_not_the_cut(t, f):
    cuts = [mixed_cut(t, f.source, {x for x in t.nonbasic if scale(t.at.form, x) != 1})]
    if all(scale(t.at.form, x) for x in source_row(t, f.source)[1]):
        cuts.append(fractional_cut(t, f.source))
    yours = in_columns(t, slack(f.yours))
    wrong = [{x for x in cut | yours if cut.get(x) != yours.get(x)} for cut in cuts]
    return all(wrong) and any(f.x in each if hasattr(f, "x") else each == {""} for each in wrong)


def is_added(t, f):
    return in_columns(t, slack(f.row)) == in_columns(t, {f.x: 1}) and t.value[f.x] < 0


def solutions(f, but=None):
    """The values of the nodes whose dictionaries are optimal at a whole point."""
    solved = [node.position for i, node in enumerate(f.tree.nodes) if i != but and node.position.dictionary.optimal]
    return [at.dictionary.value for at in solved if is_solution(f.tree.problem, at.point)]


def incumbents(f):
    closed = [node for node in f.tree.nodes if node.closed]
    return [
        node.value for node in closed if node.value is not None and is_solution(f.tree.problem, node.position.point)
    ]


def bounds_the_node(t, f):
    status, value = truth(t.problem)
    return f.at is f.tree.nodes[f.node].position and (status == "infeasible" or t.sign * (value - f.bound) < TOLERANCE)


def rounds(t, f):
    costs = {x: c for x, c in zip(t.problem.variables, t.problem.c, strict=True) if c}
    steps = [value / f.step for value in (*costs.values(), f.bound - t.problem.constant)]
    is_near = 0 < t.sign * (f.tree.nodes[f.node].bound - f.bound) < f.step
    return costs.keys() <= set(t.problem.integers) and all(k.denominator == 1 for k in steps) and is_near


def is_the_rival(t, f):
    rival = f.tree.nodes[f.rival].position
    is_first = all(t.sign * (f.best - value) >= 0 for value in solutions(f, f.node))
    return f.rival != f.node and is_solution(f.tree.problem, rival.point, f.best) and is_first


def is_whole_optimum(t):
    return t.optimal and is_solution(t.problem, t.at.point) and is_optimum(t, t.z)


def is_fractional(t, f):
    return f.x in t.problem.integers and t.at.point[f.x] == f.value and f.value.denominator > 1


def has_these_cuts(t, f):
    added = f.last.form.rows[len(t.at.form.rows) :]
    return is_optimum(t, t.z) and len(added) == f.number


def gives_no_cut(t, _):
    fractional = [x for x in t.problem.integers if t.at.point[x].denominator > 1]
    return fractional and all(source_row(t, x)[1].keys() & t.at.form.twins.keys() for x in fractional)


def found_none(_, f):
    positions = [node.position for node in f.run.tree.nodes] if f.run.tree else [f.run.last]
    return not any(at.dictionary.optimal and is_solution(at.form.problem, at.point) for at in positions)


def relaxed(problem):
    return replace(problem, integers=())


INTEGER_CLAIMS = {
    integers.RelaxationIsInfeasible: lambda t, f: ends(t, "infeasible"),
    integers.RelaxationIsUnbounded: lambda t, f: ends(t, "unbounded"),
    integers.RelaxationIsWhole: lambda t, f: is_best(t.problem, t.at.point, t.at.dictionary.value),
    integers.RelaxationIsFractional: lambda t, f: is_optimum(t, t.z) and not is_solution(t.problem, t.at.point),
    integers.NoRowGivesACut: gives_no_cut,
    integers.BestSoFar: lambda t, f: is_solution(t.problem, f.point, f.value),
    integers.NoneSoFar: found_none,
    integers.BoundSoFar: lambda t, f: none_beats(t.problem, f.bound),
    integers.NoWholePoint: lambda t, f: ends(t, "optimal") and best_point(t.problem) is None,
    integers.WholeOptimum: lambda t, f: is_best(t.problem, f.point, f.value),
    integers.TreeIsClosed: lambda t, f: (
        is_optimum(t, t.z) and f.number == len(f.tree.nodes) == sum(bool(n.closed or n.children) for n in f.tree.nodes)
    ),
    integers.RelaxationHasIt: lambda t, f: is_best(relaxed(t.problem), f.point, f.value),
    integers.OptimalAfterCuts: lambda t, f: (
        has_these_cuts(t, f) and abs(truth(f.last.form.problem)[1] - best_value(t.problem)) < TOLERANCE
    ),
    integers.InfeasibleAfterCuts: lambda t, f: has_these_cuts(t, f) and truth(f.last.form.problem)[0] == "infeasible",
    method.RowIsAdded: is_added,
    method.IsFractional: is_fractional,
    method.IsFeasible: lambda t, f: is_feasible(t.problem, t.at.point),
    method.HasNoPoint: lambda t, f: ends(t, "infeasible"),
    nodes.NodeBound: bounds_the_node,
    nodes.Rounds: lambda t, f: rounds(t, f) and none_beats(t.problem, f.bound),
    nodes.IsNotRounded: lambda t, f: f.x not in t.problem.integers and t.problem.c[t.problem.variables.index(f.x)],
    nodes.RivalIsAsGood: lambda t, f: is_the_rival(t, f) and none_beats(t.problem, f.best),
    nodes.RivalLeavesRoom: lambda t, f: is_the_rival(t, f) and t.sign * (f.bound - f.best) > 0,
    nodes.NoRival: lambda t, f: not solutions(f, f.node),
    nodes.CouldBeClosed: lambda t, f: any(none_beats(t.problem, value) for value in solutions(f, f.node)),
    nodes.StillOpen: lambda t, f: not (f.tree.nodes[f.node].closed or f.tree.nodes[f.node].children),
    nodes.IsWhole: lambda t, f: is_whole_optimum(t),
    nodes.NewIncumbent: lambda t, f: is_whole_optimum(t) and all(t.sign * (t.z - number(v)) > 0 for v in incumbents(f)),
    nodes.IncumbentStays: lambda t, f: (
        t.sign * f.best == max(t.sign * value for value in incumbents(f)) and t.sign * (number(f.best) - t.z) >= 0
    ),
    nodes.IsContinuous: lambda t, f: f.x not in t.problem.integers,
    nodes.IsAlreadyWhole: lambda t, f: t.at.point[f.x] == f.value and f.value.denominator == 1,
    nodes.KeepsThePoint: lambda t, f: is_fractional(t, f) and (f.value <= f.below or f.value >= f.above),
    nodes.LosesAWholeValue: lambda t, f: any(f.below < k < f.above for k in range(-50, 50)),
    nodes.BoundIsNotWhole: lambda t, f: f.x in t.problem.integers and f.value.denominator > 1,
    nodes.SplitsCleanly: lambda t, f: (
        is_fractional(t, f) and f.below < f.value < f.above == f.below + 1 and f.below.denominator == 1
    ),
    cutting.MeetsTheConditions: lambda t, f: is_whole_optimum(t),
    cuts.SourceIsContinuous: lambda t, f: has_a_continuous_variable(t, f.x),
    cuts.ConstantIsWhole: lambda t, f: has_value(t, f) and f.value.denominator == 1,
    cuts.GivesACut: lambda t, f: has_value(t, f) and f.value.denominator > 1,
    cuts.RowHoldsAFreeVariable: lambda t, f: f.x in source_row(t, f.source)[1] and f.x in t.at.form.twins,
    cuts.SourceIsScaled: is_scaled,
    cuts.SourceReads: lambda t, f: f.row.terms and not in_columns(t, slack(f.row)),
    cuts.ObjectiveIsTheSource: lambda t, f: (
        dict(f.row.terms) == {x: c for x, c in own(t.at.form, OBJECTIVE).items() if c}
        and at_point(slack(f.row), t.at.point) == 0
        and not has_a_continuous_variable(t, OBJECTIVE)
    ),
    cuts.TermIsScaled: lambda t, f: is_scaled(t, f) and source_row(t, f.source)[1][f.x] == f.part * f.scale,
    cuts.FractionalCut: lambda t, f: slack(f.cut) == fractional_cut(t, f.source),
    cuts.MixedCutOfWholes: lambda t, f: is_mixed_cut(t, f, ()),
    cuts.MixedCut: lambda t, f: f.names and is_mixed_cut(t, f, f.names),
    cuts.InOwnVariables: is_in_own_variables,
    cuts.KeepsTheOptimum: lambda t, f: in_columns(t, slack(f.yours)).get("", 0) >= 0,
    cuts.WrongDirection: lambda t, f: in_columns(t, slack(f.yours))[""] > 0,
    cuts.NegativeNumber: lambda t, f: f.below == math.floor(number(f.number)) < 0 and f.taken != f.number - f.below,
    cuts.SignsAreTurned: lambda t, f: (
        not in_columns(t, slack(f.row))
        and all(number(f.row.terms[x] + g) % 1 == 0 for x, g in f.yours.terms.items() if x in f.row.terms)
    ),
    cuts.NotScaled: is_scaled,
    cuts.NeedsTheMixedCut: lambda t, f: f.names and all(has_a_continuous_variable(t, x) for x in f.names),
    cuts.NotThisRowsCut: is_not_the_cut,
    cuts.NotThisRowsConstant: is_not_the_cut,
    cuts.RemovesASolution: lambda t, f: (
        is_solution(t.problem, f.point)
        and at_point(combined(slack(f.yours), lambda x: own(t.at.form, x)), {x: number(v) for x, v in f.point.items()})
        < 0
    ),
}
