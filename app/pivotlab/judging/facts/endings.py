"""What a dictionary proves, the proof in the user's own terms, and why a wrong call of the ending is wrong."""

from collections.abc import Iterator

from ...simplex.certificates import Certificate, Optimum, Ray
from ...simplex.numbers import ZERO, Rational, array, dot
from ...simplex.position import Ending, Position
from ...simplex.problem import Constraint, Point, Relation
from ...simplex.rules import Rule, ratio_test
from ...simplex.solver import ending_by
from .fact import Fact, OfOne, OfPivot, OfRows, OfSome


class BasicSolution(Fact): ...


class StandInSolution(Fact): ...


def solution(at: Position) -> Fact:
    return StandInSolution(at) if at.stage.kind == "primal-first" else BasicSolution(at)


class Breaks(OfRows): ...


class OnlyAHalfIsNegative(OfSome): ...


def broken_constraints(at: Position) -> tuple[int, ...]:
    x = list(at.point.values())
    return tuple(i for i, row in enumerate(at.form.problem.constraints) if not row.holds(x))


def infeasibility_of(at: Position) -> Iterator[Fact]:
    """What a negative basic variable means for the user's own problem, where the dictionary is of that problem."""
    negative = tuple(at.dictionary.negative)
    if at.stage.artificials or at.stage.kind == "primal-first" or not negative:
        return
    if broken := broken_constraints(at):
        yield Breaks(at, broken)
    elif all(name in at.form.twins for name in negative):
        yield OnlyAHalfIsNegative(at, negative)


class NothingImproves(Fact): ...


class ArtificialsStay(OfSome): ...


class GrowsFreely(OfOne): ...


class RowIsStuck(OfOne): ...


class ShowsUnbounded(OfOne): ...


class ShowsInfeasible(OfOne): ...


class NeitherMethodApplies(Fact): ...


def reason(at: Position, ending: Ending) -> Fact:
    """What in the dictionary shows it."""
    if ending.outcome == "optimal":
        return NothingImproves(at)
    if ending.witness is None:
        return ArtificialsStay(at, at.stage.artificials)
    return (GrowsFreely if ending.outcome == "unbounded" else RowIsStuck)(at, ending.witness)


def proof_by(at: Position, first: str) -> Iterator[Fact]:
    """What this very column or row proves."""
    d = at.dictionary
    if at.status == "unbounded" and first in d.improving and d.unbounded(first):
        yield ShowsUnbounded(at, first)
    elif at.status == "infeasible" and first in d.negative and d.stuck(first):
        yield ShowsInfeasible(at, first)


class OnlyArtificialsRaise(OfOne):
    names: tuple[str, ...]


class ArtificialCannotFall(OfOne): ...


class OnlyArtificialsLowerTheSum(OfSome): ...


def foreseen(at: Position) -> Iterator[Fact]:
    """A proof of infeasibility that the method has not met: it is there once the artificial variables are held at 0."""
    d, artificials = at.dictionary, at.stage.artificials
    if at.ending or not artificials:
        return
    own = [x for x in d.nonbasic if x not in artificials]
    for y, value in d.constants.items():
        if value < 0 and all(d.entry(y, x) <= 0 for x in own):
            yield OnlyArtificialsRaise(at, y, tuple(x for x, rate in d.terms(y).items() if rate > 0))
            return
        if value > 0 and y in artificials and all(d.entry(y, x) >= 0 for x in own):
            yield ArtificialCannotFall(at, y)
            return
    if at.infeasibility > 0 and all(_rate_of_sum(at, x) >= 0 for x in own):
        yield OnlyArtificialsLowerTheSum(at, artificials)


class MayStopAtRow(OfOne): ...


class MayStopAtColumn(OfOne): ...


def shortcut(at: Position, first: str) -> Iterator[Fact]:
    """The rule goes on with `first`, past a row or column that is a proof already."""
    if at.ending and (witness := at.ending.witness) and ratio_test(at, first).tied:
        yield (MayStopAtColumn if at.status == "unbounded" else MayStopAtRow)(at, witness)


def no_pivot(at: Position, rule: Rule) -> Iterator[Fact]:
    """Why the rule has nothing to suggest."""
    if ending := ending_by(at, rule) or at.ending:
        yield reason(at, ending)
    elif at.lost:
        yield NeitherMethodApplies(at)


class OptimumAt(Fact):
    value: Rational
    point: Point


class AnotherOptimum(OptimumAt): ...


class OnlyOptimum(OptimumAt): ...


class BoundsAloneProve(Fact):
    value: Rational


class Combination(Fact):
    """The user's constraints, each times its weight, add up to `total`."""

    weights: list[Rational]
    total: Constraint


class PricesProve(Combination):
    value: Rational


class WeightsContradict(Combination): ...


class BoundsContradict(OfOne):
    low: Rational
    high: Rational


class FeasibleRay(Fact):
    point: Point
    ray: Point

    @property
    def moving(self) -> dict[str, tuple[Rational, Rational]]:
        return {name: (value, self.ray[name]) for name, value in self.point.items()}

    @property
    def objective(self) -> tuple[Rational, Rational]:
        problem = self.at.form.problem
        return problem.value(self.point), dot(problem.c, self.ray.values())


def result(at: Position, proof: Certificate) -> list[list[Fact]]:
    """The answer and its proof, in the user's own variables and constraints."""
    problem = at.form.problem
    if isinstance(proof, Optimum):
        others = (
            AnotherOptimum(at, proof.value, proof.another)
            if proof.another
            else OnlyOptimum(at, proof.value, proof.solution)
        )
        total = _total(at, proof.duals, "<=" if problem.sign > 0 else ">=")
        proved = (
            PricesProve(at, proof.duals, total, proof.value) if any(proof.duals) else BoundsAloneProve(at, proof.value)
        )
        return [[OptimumAt(at, proof.value, proof.solution), others], [proved]]
    if isinstance(proof, Ray):
        return [[FeasibleRay(at, proof.solution, proof.ray)]]
    for name, (low, high) in zip(problem.variables, problem.bounds, strict=True):
        if low is not None and high is not None and low > high:
            return [[BoundsContradict(at, name, low, high)]]
    return [[WeightsContradict(at, proof.multipliers, _total(at, proof.multipliers, "<="))]]


def _total(at: Position, weights: list[Rational], relation: Relation) -> Constraint:
    problem = at.form.problem
    used = [(weight, *row.a, row.b) for weight, row in zip(weights, problem.constraints, strict=True) if weight]
    table = array(used, len(problem.variables) + 2)
    *sums, b = (table[:, 0] @ table[:, 1:]).tolist() if used else [ZERO] * (len(problem.variables) + 1)
    return Constraint(tuple(sums), relation, b)


class NoOptimumWhileNegative(OfSome): ...


class NoRayWhileNegative(OfSome): ...


class RowCanRise(OfPivot): ...


class ArtificialsNotZero(OfSome): ...


class ArtificialsCanFall(OfSome):
    x: str


class StandInsProveNothing(Fact): ...


class PointIsFeasible(Fact): ...


class StillPhaseOne(Fact): ...


class CanStillEnter(OfOne): ...


class NoColumnImproves(Fact): ...


class RowStops(OfPivot):
    step: Rational


class EveryColumnIsBounded(Fact): ...


def counter_example(at: Position, outcome: str, first: str | None) -> Iterator[Fact]:
    """Why this dictionary does not prove the ending. The problem may still turn out to have it."""
    d, artificials = at.dictionary, at.stage.artificials
    if at.status == outcome:
        return
    if d.negative and outcome != "infeasible":
        yield (NoOptimumWhileNegative if outcome == "optimal" else NoRayWhileNegative)(at, tuple(d.negative))
        yield from infeasibility_of(at)
    elif d.negative:
        row = first if first in d.negative else next(iter(d.negative))
        yield RowCanRise(at, next(x for x, rate in d.terms(row).items() if rate > 0), row)
    elif at.infeasibility and outcome != "infeasible":
        yield ArtificialsNotZero(at, artificials)
    elif at.infeasibility:
        yield ArtificialsCanFall(at, artificials, next(x for x in d.improving if _rate_of_sum(at, x) < 0))
    elif at.stage.kind == "primal-first":
        yield StandInsProveNothing(at)
    elif outcome == "infeasible":
        yield PointIsFeasible(at)
    elif at.stage.phase == 1:
        yield StillPhaseOne(at)
    elif outcome == "optimal":
        yield CanStillEnter(at, first if first in d.improving else d.improving[0])
    elif not d.improving:
        yield NoColumnImproves(at)
    else:
        for x in [first] if first in d.improving else d.improving[:3]:
            yield RowStops(at, x, (test := ratio_test(at, x)).tied[0], test.step)
        yield EveryColumnIsBounded(at)


def _rate_of_sum(at: Position, x: str) -> Rational:
    rates = at.dictionary.rates(x)
    return sum((rates.get(a, ZERO) + (a == x) for a in at.stage.artificials), ZERO)
