"""How a run starts, what each hand-over between stages does, and cycling."""

from collections.abc import Iterator
from dataclasses import replace

from ...simplex.basis import unit_columns
from ...simplex.equations import equality_form
from ...simplex.numbers import Rational
from ...simplex.position import Position
from ...simplex.rules import BLAND, Rule
from ...simplex.starts import Handover, Start
from .fact import Fact, OfOne, OfRows, OfSome


class UnitColumns(OfSome): ...


class SolvedByElimination(Fact): ...


class Redundant(OfRows): ...


class Contradictory(OfRows): ...


class NoBasicSolution(OfRows): ...


class StartsFeasible(Fact): ...


class NeedsNoPhaseOne(Fact): ...


class StartsInfeasible(OfSome): ...


class DualMethodApplies(Fact): ...


class DualMethodWouldDo(Fact): ...


class NeedsPhaseOne(OfSome): ...


def opening(start: Start) -> Iterator[Fact]:
    """Which case the first dictionary is in, and what that calls for."""
    at, basis, d = start.reached, start.basis, start.reached.dictionary
    if basis is None:
        yield from _with_artificials(at)
        return
    if basis.how in ("unit", "elimination"):
        yield UnitColumns(at, d.basic) if basis.how == "unit" else SolvedByElimination(at)
    yield from (Redundant(at, (row,)) for row in basis.dropped)
    yield from (Contradictory(at, (row,)) for row in basis.contradictory)
    if d.feasible:
        yield StartsFeasible(at) if start.asked == "auto" else NeedsNoPhaseOne(at)
        return
    yield StartsInfeasible(at, tuple(d.negative))
    if d.dual_feasible:
        yield DualMethodWouldDo(at) if start.handovers else DualMethodApplies(at)
    else:
        yield NeedsPhaseOne(at, d.improving)


class NoFeasibleSlackBasis(Fact): ...


class SlackBasisSetAside(Fact): ...


class RowsTurned(OfRows): ...


class RowsGetArtificials(OfSome): ...


class ArtificialsCostM(OfSome): ...


class PhaseOneMinimizes(OfSome): ...


def _with_artificials(at: Position) -> Iterator[Fact]:
    equations = at.stage.equations
    plain = equality_form(at.form)
    units = replace(plain, own=unit_columns(at.form, plain))
    yield SlackBasisSetAside(at) if None not in units.own and units.solved().feasible else NoFeasibleSlackBasis(at)
    if turned := tuple(row for row, sign in zip(equations.origin, equations.signs, strict=True) if sign < 0):
        yield RowsTurned(at, turned)
    yield from (RowsGetArtificials(at, at.stage.artificials), _aim(at))


def _aim(at: Position) -> Fact:
    return (ArtificialsCostM if at.stage.kind == "big-m" else PhaseOneMinimizes)(at, at.stage.artificials)


class AuxiliaryAdded(OfOne): ...


class NegativesReplaced(OfSome): ...


class EasyObjective(Fact):
    @property
    def number(self) -> int:
        return -self.at.dictionary.sign


class EasyConstants(Fact): ...


class ArtificialsLinger(OfSome): ...


class FoundAFeasiblePoint(Fact): ...


class ArtificialsGo(OfSome): ...


class ObjectiveIsBack(Fact): ...


class ReachedDualFeasibility(Fact): ...


class ReachedARay(Fact): ...


class ConstantsAreBack(Fact): ...


class BackAndFeasible(Fact): ...


class BackForTheDualMethod(OfSome): ...


class UnboundedIfFeasible(OfSome): ...


def handover(before: Position, change: Handover) -> Iterator[Fact]:
    at, artificials = change.position, change.position.stage.artificials
    match change.kind:
        case "auxiliary":
            yield AuxiliaryAdded(at, artificials[0])
        case "artificial" | "big-m":
            yield from (NegativesReplaced(at, artificials), _aim(at))
        case "dual-first":
            yield EasyObjective(at)
        case "primal-first":
            yield EasyConstants(at)
        case "clearing":
            yield ArtificialsLinger(at, at.lingering)
        case "constants":
            yield from _constants_back(before, at)
        case "objective":
            yield FoundAFeasiblePoint(at)
            yield from [ArtificialsGo(before, before.stage.artificials)] if before.stage.artificials else []
            yield from (Redundant(at, (row,)) for row in change.dropped)
            yield ObjectiveIsBack(at)


def _constants_back(before: Position, at: Position) -> Iterator[Fact]:
    d = at.dictionary
    yield ReachedDualFeasibility(before) if before.dictionary.dual_feasible else ReachedARay(before)
    yield ConstantsAreBack(at)
    if d.feasible:
        yield BackAndFeasible(at)
    elif d.dual_feasible:
        yield BackForTheDualMethod(at, tuple(d.negative))
    elif any(map(d.unbounded, d.improving)):
        yield UnboundedIfFeasible(at, tuple(d.negative))


class PricedOut(OfSome):
    """These basic variables have a cost in this stage's objective."""


class ObjectiveIsTurned(Fact): ...


class ObjectiveIsNotTurned(Fact):
    """The book would turn it, but this view does not."""


class ValueHasAConstant(Fact):
    constant: Rational


class IsTheRelaxation(OfSome): ...


def relaxed(at: Position) -> Iterator[Fact]:
    if integers := at.form.problem.integers:
        yield IsTheRelaxation(at, integers)


class Cycled(Fact):
    """This many legal pivots have just led back to this basis."""

    number: int


class BlandTookOver(Fact): ...


def cycle(at: Position, then: Rule | None = None) -> Iterator[Fact]:
    """`then` is the rule of the pivot that was made next."""
    if at.came_back:
        yield Cycled(at, at.came_back)
        yield from [BlandTookOver(at)] if then == BLAND else []
