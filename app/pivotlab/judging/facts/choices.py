"""Why a variable may come first in a pivot, what the ratio test gives, and how the rule chooses."""

from collections.abc import Iterator

from ...simplex.numbers import Rational, parts
from ...simplex.position import Position
from ...simplex.rules import Rule, best_firsts, candidates, firsts_by, merit, pick_first, pick_second, ratio_test
from .fact import Calculation, Fact, OfOne, OfPivot, OfSome, quotient


# The first choice.
class AuxiliaryEnters(OfOne): ...


class ArtificialMustLeave(OfOne): ...


class OnlyNegative(OfOne): ...


class OnlyImproving(OfOne): ...


class SeveralNegative(OfSome): ...


class SeveralImproving(OfSome): ...


class RaysWait(OfSome): ...


class OnlyPenaltiesCount(Fact): ...


class Takes(OfOne):
    rule: Rule


class TakesLargest(Takes): ...


class TakesMostNegative(Takes): ...


class TakesEarliest(Takes): ...


class TakesFurthest(Takes): ...


class TakesEndless(Takes): ...


class TakesSteepest(Takes): ...


class Enters(OfOne): ...


class Leaves(OfOne): ...


class Tie(OfSome):
    x: str  # the one that is taken


class TieIsFree(Tie): ...


class TieToEarliest(Tie): ...


class TieToTopRow(Tie): ...


class TieToAuxiliary(Tie): ...


class TieByPerturbation(Tie): ...


def why_first(at: Position, rule: Rule) -> Iterator[Fact]:
    first, options = pick_first(at, rule), candidates(at)
    if first is None:
        return
    if at.method == "special":
        yield AuxiliaryEnters(at, first)
    elif at.method == "clearing":
        yield ArtificialMustLeave(at, first)
    elif len(options) == 1:
        yield OnlyNegative(at, first) if at.row_first else OnlyImproving(at, first)
    else:
        yield SeveralNegative(at, options) if at.row_first else SeveralImproving(at, options)
        yield from _passed_over(at, rule, first)
        by_size = TakesMostNegative if at.row_first else TakesLargest
        by_gain = TakesFurthest if ratio_test(at, first).tied else TakesEndless
        takes = {"bland": TakesEarliest, "greatest-improvement": by_gain, "steepest-edge": TakesSteepest}
        yield takes.get(rule.name, by_size)(at, first, rule)
        if len(tied := best_firsts(at, rule)) > 1:
            by_place = TieToTopRow if at.row_first and rule.ties == "top-row" else TieToEarliest
            yield (TieIsFree if rule.ties == "any" else by_place)(at, tuple(tied), first)
        yield Leaves(at, first) if at.row_first else Enters(at, first)


def _passed_over(at: Position, rule: Rule, first: str) -> Iterator[Fact]:
    d, best = at.oriented, best_firsts(at, rule)
    passed = tuple(x for x in candidates(at) if x not in best and merit(d, x, rule.name) >= merit(d, first, rule.name))
    if passed and all(map(d.unbounded, passed)):
        yield RaysWait(at, passed)
    elif passed and not any(parts(d.costs[x])[0] for x in passed):
        yield OnlyPenaltiesCount(at)


# A first choice that the student made.
class AuxiliaryComesFirst(OfSome): ...


class ClearingComesFirst(OfSome): ...


class NotNegative(OfOne): ...


class Worsens(OfOne): ...


class ChangesNothing(OfOne): ...


class Improves(OfOne): ...


class NotTheRulesFirst(Takes): ...


def caution(at: Position, first: str) -> Iterator[Fact]:
    """What is wrong with this first choice, if anything."""
    if first in candidates(at):
        return
    if at.method == "special":
        yield AuxiliaryComesFirst(at, at.stage.artificials)
    elif at.method == "clearing":
        yield ClearingComesFirst(at, at.lingering)
    elif at.method == "dual":
        yield NotNegative(at, first)
    else:
        yield Worsens(at, first) if at.dictionary.costs[first] else ChangesNothing(at, first)


def approval(at: Position, first: str, rule: Rule) -> Iterator[Fact]:
    if at.method == "primal" and not at.off_track and first in candidates(at):
        yield Improves(at, first)
        if first not in firsts_by(at, rule):
            yield NotTheRulesFirst(at, first, rule)


# The ratio test.
class Step(OfOne):
    """The test for x gives this step, which the variables `names` set."""

    names: tuple[str, ...]
    step: Rational


class Tightest(Step): ...


class SmallestRatio(Step): ...


class MustReach(Step): ...


class ZeroStep(OfOne): ...


class AnyRealMayEnter(OfPivot): ...


class NothingFalls(OfOne): ...


class RayProvesNothing(OfOne): ...


class OnlyNegativeRowsFall(OfOne): ...


class NothingRaises(OfOne): ...


class OnlyImprovingRaise(OfOne): ...


class NoTestForThisRow(OfOne): ...


def why_second(at: Position, first: str, rule: Rule) -> Iterator[Fact]:
    test, second = ratio_test(at, first), pick_second(at, first, rule)
    if second is None:
        yield from why_no_second(at, first)
        return
    if at.method == "clearing":
        yield AnyRealMayEnter(at, second, first)
        return
    kind = MustReach if at.lifts(first) else SmallestRatio if at.row_first else Tightest
    yield kind(at, first, test.tied, test.step)
    if len(test.tied) > 1:
        yield _tie(at, second, rule)(at, test.tied, second)
    yield Enters(at, second) if at.row_first else Leaves(at, second)
    if kind is Tightest and not test.step:
        yield ZeroStep(at, first)


def why_no_second(at: Position, first: str) -> Iterator[Fact]:
    if ratio_test(at, first).tied:
        return
    if at.method == "clearing":
        yield NoTestForThisRow(at, first)
    elif at.row_first:
        yield NothingRaises(at, first) if at.dictionary.stuck(first) else OnlyImprovingRaise(at, first)
    else:
        yield NothingFalls(at, first) if at.dictionary.unbounded(first) else OnlyNegativeRowsFall(at, first)
        if at.infeasibility > 0 and first in at.dictionary.improving and at.dictionary.unbounded(first):
            yield RayProvesNothing(at, first)


def _tie(at: Position, second: str, rule: Rule) -> type[Tie]:
    if at.stage.kind == "auxiliary" and at.method == "primal" and second in at.stage.artificials:
        return TieToAuxiliary
    if rule.name == "lexicographic" and at.method != "special":
        return TieByPerturbation
    if rule.ties == "any":
        return TieIsFree
    return TieToTopRow if rule.ties == "top-row" and not at.row_first else TieToEarliest


# One line of the ratio test.
class Quotient(OfPivot):
    calculation: Calculation

    @property
    def limit(self) -> Rational:
        return self.calculation.result


class RowBounds(Quotient): ...


class ColumnHasRatio(Quotient): ...


class RowNeeds(OfPivot):
    limit: Rational


class RowNeedsNothing(OfPivot): ...


class RowStays(OfPivot): ...


class RowGrows(OfPivot): ...


class RowIsNegative(OfPivot): ...


class ColumnIsAbsent(OfPivot): ...


class ColumnLowers(OfPivot): ...


class ColumnImproves(OfPivot): ...


class ColumnMayEnter(OfPivot): ...


class ColumnIsArtificial(OfPivot): ...


def line(at: Position, first: str, second: str) -> OfPivot | None:
    (x, y), d = at.pair(first, second), at.dictionary
    rate, value = d.entry(y, x), d.constants[y]
    if at.lifts(first):
        return RowNeeds(at, x, y, -value) if value < 0 else RowNeedsNothing(at, x, y)
    if not at.row_first:
        if rate < 0 <= value:
            return RowBounds(at, x, y, quotient(value, -rate))
        return (RowStays if not rate else RowGrows if rate > 0 else RowIsNegative)(at, x, y)
    if at.method == "clearing" and y not in at.lingering:
        return None
    if not rate:
        return ColumnIsAbsent(at, x, y)
    if at.method == "clearing":
        return (ColumnIsArtificial if x in at.stage.artificials else ColumnMayEnter)(at, x, y)
    if rate < 0 or x in d.improving:
        return (ColumnLowers if rate < 0 else ColumnImproves)(at, x, y)
    return ColumnHasRatio(at, x, y, quotient(abs(d.costs[x]), rate))
