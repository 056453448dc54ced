"""What holds of a basis as matrices see it: its tests of optimality, its dual, and its ranges."""

from collections.abc import Iterator

from ...simplex.basis import Basis
from ...simplex.certificates import without_artificials
from ...simplex.duality import turned_rows
from ...simplex.position import Position
from .fact import Fact, OfRows, OfSome
from .stages import Contradictory


class ValuesAreNegative(OfSome): ...


class DualSlacksAreNegative(OfSome): ...


class BasisIsOptimal(Fact): ...


class BasisEndsPhaseOne(Fact): ...


class BasisIsOptimalWithPenalties(Fact): ...


class DataAreStandIns(Fact): ...


class CostsAreOfPhaseOne(Fact): ...


def data(at: Position) -> Iterator[Fact]:
    """Which of b and c are not the user's own."""
    if at.stage.kind == "primal-first":
        yield DataAreStandIns(at)
    elif at.stage.phase == 1 and at.stage.costs != at.form.costs:
        yield CostsAreOfPhaseOne(at)


def optimality(at: Position) -> Iterator[Fact]:
    d = at.dictionary
    if d.negative:
        yield ValuesAreNegative(at, tuple(d.negative))
    if d.improving:
        yield DualSlacksAreNegative(at, d.improving)
    if at.status == "optimal":
        yield BasisIsOptimal(at)
    elif d.optimal:
        yield BasisEndsPhaseOne(at) if at.stage.phase == 1 else BasisIsOptimalWithPenalties(at)


class GivenBasisIsOptimal(Fact): ...


class GivenBasisIsFeasible(Fact): ...


class GivenBasisIsInfeasible(OfSome): ...


class SolutionOfTheBasis(Fact): ...


class RowsAreLeftOut(OfRows): ...


def standing(at: Position, first: Basis) -> list[list[Fact]]:
    """Of any basis of the user's own problem. `first` tells what became of the rows that depend on others."""
    found: Fact = (GivenBasisIsOptimal if at.status == "optimal" else GivenBasisIsFeasible)(at)
    if negative := tuple(at.dictionary.negative):
        found = GivenBasisIsInfeasible(at, negative)
    rows: list[Fact] = [RowsAreLeftOut(at, first.dropped)] if first.dropped else []
    return [[found, SolutionOfTheBasis(at)], [*rows, *(Contradictory(at, (row,)) for row in first.contradictory)]]


class NegativeTranspose(Fact): ...


class TransposeOfAMinimum(Fact): ...


class Complements(Fact): ...


class PairsAreComplementary(Fact): ...


class PricesAreTurned(OfSome):
    """The complements of these slacks are the negatives of their rows' prices."""


class FreeDualsAreEliminated(Fact): ...


class DualOfTheStart(Fact): ...


def dual_pairs(at: Position) -> Iterator[Fact]:
    yield NegativeTranspose(at) if at.dictionary.sign > 0 else TransposeOfAMinimum(at)
    yield Complements(at)
    if turned := tuple(at.form.slacks[i] for i in turned_rows(at)):
        yield PricesAreTurned(at, turned)
    if at.stage.phase == 1 or at.stage.artificials:
        yield DualOfTheStart(at)
    elif any(row.relation == "=" for row in at.form.rows):
        yield FreeDualsAreEliminated(at)


class RangesOfThisBasis(Fact): ...


class RangesOfAnotherBasis(OfSome): ...


class HalvesMayChange(Fact): ...


class DegenerateOptimum(OfSome): ...


class PricesOfDependentRows(Fact): ...


class RowsAreAsGiven(OfSome): ...


def of_ranges(shown: Position) -> Iterator[Fact]:
    """`shown` is optimal, but may hold artificial variables."""
    at = without_artificials(shown)
    d = at.dictionary
    yield RangesOfThisBasis(at) if set(d.basic) == set(shown.dictionary.basic) else RangesOfAnotherBasis(shown, d.basic)
    if at.form.twins:
        yield HalvesMayChange(at)
    if zeros := tuple(name for name, value in d.constants.items() if not value):
        yield DegenerateOptimum(at, zeros)
    if len(d.basic) < len(at.form.rows):
        yield PricesOfDependentRows(at)
    if at.form.problem.slacks:
        yield RowsAreAsGiven(at, at.form.problem.slacks)


class CostsAreShownNegated(Fact): ...


def of_reduced_costs(shown: Position, cost_sign: int) -> Iterator[Fact]:
    """A variable that is turned round, or held by an upper bound, has its reduced cost in another column or sign."""
    is_as_stated = all(s.trivial for s in shown.form.substitutions) and not shown.form.capped
    if cost_sign < 0 and is_as_stated and not set(shown.stage.artificials) & set(shown.dictionary.basic):
        yield CostsAreShownNegated(shown)
