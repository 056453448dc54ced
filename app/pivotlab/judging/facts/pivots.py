"""What a pivot did, and for a wrong one exactly why it is wrong. A list of facts is a paragraph."""

from collections.abc import Iterator

from ...simplex.numbers import Rational
from ...simplex.position import Position
from ...simplex.rules import Rule, candidates, firsts_by, ratio_test
from ..verdicts import Verdict, clears_an_artificial
from .choices import caution, why_first, why_no_second, why_second
from .endings import OnlyAHalfIsNegative, ShowsInfeasible, ShowsUnbounded, infeasibility_of, proof_by
from .fact import Calculation, Fact, OfOne, OfPivot, OfSome


class NoSinglePivot(OfSome): ...


class NoSuchVariable(OfSome):
    typed: str


class WrongWayRound(OfPivot): ...


class AlreadyBasic(OfOne): ...


class NotBasic(OfOne): ...


class ZeroElement(OfPivot): ...


class RightPivotWrongEntries(Fact): ...


class RightBasisWrongEntries(Fact): ...


class OwnChoice(OfPivot): ...


def explanation(verdict: Verdict) -> list[list[Fact]]:
    before = verdict.before
    if verdict.is_own_choice:
        return [[OwnChoice(before, *verdict.pair)]]
    if verdict.kind == "arithmetic":
        return [[RightPivotWrongEntries(before) if verdict.entering else RightBasisWrongEntries(before)]]
    if verdict.entering is None:
        new = tuple(x for x in verdict.after.dictionary.basic if x not in before.dictionary.basic)
        return [[NoSinglePivot(before, new)]]
    if verdict.kind == "impossible":
        return [list(_impossible(before, *verdict.pair))]
    reasons = {"ok": _ok, "not-improving": _not_improving, "no-bound": _no_bound, "infeasible-pivot": _too_far}
    said = [list(reasons.get(verdict.kind, _off_rule)(verdict)), list(_aftermath(verdict))]
    return [list(_of_the_numbers_alone(facts)) for facts in said] if verdict.follows_a_slip else said


def _of_the_numbers_alone(facts: list[Fact]) -> Iterator[Fact]:
    """A dictionary with slips in it proves nothing about the problem."""
    for fact in facts:
        if isinstance(fact, WasOptimal):
            yield NoneCouldImprove(fact.at)
        elif not isinstance(
            fact, OptimalToo | WasShownInfeasible | ShowsUnbounded | ShowsInfeasible | OnlyAHalfIsNegative
        ):
            yield fact


def _impossible(at: Position, x: str, y: str) -> Iterator[Fact]:
    d = at.dictionary
    if unknown := [name for name in (x, y) if name not in d.basic and name not in d.nonbasic]:
        yield NoSuchVariable(at, at.stage.equations.names, unknown[0])
    elif x in d.basic:
        yield WrongWayRound(at, x, y) if y in d.nonbasic else AlreadyBasic(at, x)
    elif y in d.nonbasic:
        yield NotBasic(at, y)
    elif not d.entry(y, x):
        yield ZeroElement(at, x, y)


class Moved(OfPivot):
    step: Rational  # the entering variable's new value


class Cleared(OfPivot): ...


class Lifted(Moved): ...


class Grew(Moved): ...


class GrewAtNoCost(Moved): ...


class StayedPut(OfPivot): ...


class DualPivot(OfPivot):
    ratio: Rational


class DualDegenerate(OfOne): ...


class OptimalToo(Fact): ...


class LeftAtZero(OfSome):
    y: str


class Change(Fact):
    old: Rational
    new: Rational


class ObjectiveStays(Change): ...


class ObjectiveRose(Change): ...


class ObjectiveFell(Change): ...


def is_degenerate(verdict: Verdict) -> bool:
    (entering, leaving), d = verdict.pair, verdict.before.dictionary
    return not (d.costs[entering] if verdict.before.method == "dual" else d.constants[leaving])


def _change(verdict: Verdict) -> Change:
    old, new = verdict.before.dictionary.value, verdict.after.dictionary.value
    return (ObjectiveStays if old == new else ObjectiveRose if new > old else ObjectiveFell)(verdict.before, old, new)


def _ok(verdict: Verdict) -> Iterator[Fact]:
    (x, y), before, after = verdict.pair, verdict.before, verdict.after
    step = after.dictionary.constants[x]
    if clears_an_artificial(before, x, y):
        yield Cleared(before, x, y)
    elif before.lifts(x):
        yield Lifted(before, x, y, step)
    elif before.method == "dual":
        yield DualPivot(before, x, y, ratio_test(before, y).step)
        yield from [DualDegenerate(before, x)] if is_degenerate(verdict) else []
        yield _change(verdict)
    elif is_degenerate(verdict):
        yield from (StayedPut(before, x, y), _change(verdict))
    else:
        yield from ((Grew if before.dictionary.costs[x] else GrewAtNoCost)(before, x, y, step), _change(verdict))
        if before.status == after.status == "optimal":
            yield OptimalToo(after)
        if others := tuple(name for name in ratio_test(before, x).tied if name != y):
            yield LeftAtZero(after, others, y)


class CouldLeave(OfSome): ...


class CouldEnter(OfSome): ...


class NoneCouldImprove(Fact): ...


class WasOptimal(Fact): ...


class WasShownInfeasible(Fact): ...


class FeasibleByLuck(Fact): ...


class WentBelowZero(Moved): ...


def _not_improving(verdict: Verdict) -> Iterator[Fact]:
    before = verdict.before
    yield from caution(before, before.pair(*verdict.pair)[0])
    if before.method == "dual":
        yield CouldLeave(before, candidates(before))
    elif before.method == "special" and verdict.after.dictionary.feasible:
        yield FeasibleByLuck(verdict.after)
    elif before.method == "primal":
        if options := candidates(before):
            yield CouldEnter(before, options)
        else:
            yield WasOptimal(before) if before.status == "optimal" else NoneCouldImprove(before)
        if not options and before.status == "infeasible":
            yield WasShownInfeasible(before)
        if (step := verdict.after.dictionary.constants[verdict.pair[0]]) < 0:
            yield WentBelowZero(before, *verdict.pair, step)
        yield _change(verdict)


class ClearsNothing(OfPivot): ...


class AsksNothing(Moved): ...


class PushesDown(Moved): ...


class HasNoDualRatio(OfPivot): ...


class WasNegative(OfPivot): ...


class GrowsFromZero(OfPivot): ...


class GrowsWith(Moved): ...


def _no_bound(verdict: Verdict) -> Iterator[Fact]:
    (x, y), before = verdict.pair, verdict.before
    d, step = before.dictionary, verdict.after.dictionary.constants[x]
    rate, value = d.entry(y, x), d.constants[y]
    if before.method == "clearing":
        yield ClearsNothing(before, x, y)
    elif before.lifts(x):
        yield AsksNothing(before, x, y, step)
    elif before.row_first:
        yield PushesDown(before, x, y, step) if rate < 0 else HasNoDualRatio(before, x, y)
    elif value < 0:
        yield WasNegative(before, x, y)
    elif rate > 0:
        yield GrowsWith(before, x, y, step) if value else GrowsFromZero(before, x, y)
    yield from _instead(before, before.pair(x, y)[0])


class Should(OfSome):
    """After the first choice x, any of these is a legal second one."""

    x: str


class MostNegativeShouldLeave(Should): ...


class RealShouldEnter(Should): ...


class SmallestShouldEnter(Should): ...


class TightestShouldLeave(Should): ...


def _instead(at: Position, first: str) -> Iterator[Fact]:
    if tied := ratio_test(at, first).tied:
        kinds = {"special": MostNegativeShouldLeave, "clearing": RealShouldEnter, "dual": SmallestShouldEnter}
        yield kinds.get(at.method, TightestShouldLeave)(at, tied, first)
    else:
        yield from (*why_no_second(at, first), *proof_by(at, first))


class Overshot(OfPivot):
    """The step was `chosen`, where the variable `other` allows only `least`, and is left with `result`."""

    chosen: Rational
    other: str
    least: Rational
    result: Rational


class RoseTooLittle(Overshot): ...


class RatioTooLarge(Overshot): ...


class PassedZero(Overshot):
    @property
    def calculation(self) -> Calculation:
        d = self.at.dictionary
        return Calculation((d.constants[self.other], "−", -d.entry(self.other, self.x), "·", self.chosen), self.result)


def _too_far(verdict: Verdict) -> Iterator[Fact]:
    before, after = verdict.before, verdict.after.dictionary
    first, second = before.pair(*verdict.pair)
    test = ratio_test(before, first)
    other, chosen = test.tied[0], test.bounds[second]
    assert chosen is not None
    kind = RoseTooLittle if before.lifts(first) else RatioTooLarge if before.row_first else PassedZero
    yield kind(
        before, *verdict.pair, chosen, other, test.step, (after.costs if before.row_first else after.constants)[other]
    )
    yield from _instead(before, first)


class LegalButOffRule(OfPivot):
    rule: Rule


def _off_rule(verdict: Verdict) -> Iterator[Fact]:
    before, rule = verdict.before, verdict.rule
    yield LegalButOffRule(before, *verdict.pair, rule)
    first = before.pair(*verdict.pair)[0]
    yield from (
        why_second(before, first, rule) if first in firsts_by(before, rule, strictly=True) else why_first(before, rule)
    )


class StillInfeasible(OfSome): ...


class NowNegative(OfSome): ...


class OnlyLooksOptimal(OfSome): ...


def _aftermath(verdict: Verdict) -> Iterator[Fact]:
    after, negative = verdict.after, tuple(verdict.after.dictionary.negative)
    if not negative or verdict.before.method == "dual":
        return
    if verdict.kind in ("ok", "off-rule"):
        yield StillInfeasible(after, negative)
        return
    looks_optimal = after.dictionary.dual_feasible and after.method != "special"
    yield (OnlyLooksOptimal if looks_optimal else NowNegative)(after, negative)
    yield from infeasibility_of(after)


class InTheDual(OfPivot): ...


class NegativeAsCosts(OfSome): ...


def in_the_dual(verdict: Verdict) -> Iterator[Fact]:
    if verdict.step and verdict.entering:
        yield InTheDual(verdict.before, *verdict.pair)
        if negative := tuple(verdict.after.dictionary.negative):
            yield NegativeAsCosts(verdict.after, negative)
