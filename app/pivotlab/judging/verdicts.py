"""The verdict on one pivot."""

from dataclasses import dataclass, replace
from typing import Literal

from ..readers.work.written import Written
from ..simplex.position import Position
from ..simplex.rules import BLAND, Rule, accepts, candidates, ratio_test
from ..simplex.starts import Step, settle
from .diagnosis import Slip, slips

Kind = Literal["impossible", "not-improving", "no-bound", "infeasible-pivot", "off-rule", "arithmetic", "ok"]


@dataclass(frozen=True, eq=False)
class Verdict:
    """`entering` and `leaving` are None for a written dictionary that no single pivot leads to."""

    kind: Kind
    before: Position
    entering: str | None
    leaving: str | None
    rule: Rule
    step: Step | None = None  # None when the pivot was not carried out
    slips: tuple[Slip, ...] = ()
    is_own_choice: bool = False  # no rule here covers the choice, so only the entries are judged
    follows_a_slip: bool = False  # `before` has a student's own wrong numbers, and so need not be of the problem

    @property
    def after(self) -> Position:
        return self.step.reached if self.step else self.before

    @property
    def pair(self) -> tuple[str, str]:
        assert self.entering is not None and self.leaving is not None
        return self.entering, self.leaving


def judge(position: Position, entering: str, leaving: str, rule: Rule, written: Written | None = None) -> Verdict:
    kind = kind_of(position, entering, leaving, rule)
    if kind == "impossible":
        return Verdict(kind, position, entering, leaving, rule)
    step = settle(position.pivot(entering, leaving))
    verdict = Verdict(kind, position, entering, leaving, rule, step)
    if written is None or any(matches(written, handover.position) for handover in step.handovers):
        return verdict
    found = slips(verdict.after.dictionary, written, (position.dictionary, entering, leaving))
    return replace(verdict, kind="arithmetic" if found and kind == "ok" else kind, slips=found)


def judge_entries(position: Position, entering: str, leaving: str, rule: Rule, written: Written | None) -> Verdict:
    """Any choice that is possible stands."""
    verdict = judge(position, entering, leaving, rule, written)
    if verdict.step is None:
        return verdict
    return replace(verdict, kind="arithmetic" if verdict.slips else "ok", is_own_choice=True)


def matches(written: Written, position: Position) -> bool:
    d = position.dictionary
    return written.keys() == {"", *d.basic} and not slips(d, written)


def kind_of(position: Position, entering: str, leaving: str, rule: Rule) -> Kind:
    d = position.dictionary
    if entering not in d.nonbasic or leaving not in d.basic or not d.entry(leaving, entering):
        return "impossible"
    if clears_an_artificial(position, entering, leaving):
        return "ok"
    first, second = position.pair(entering, leaving)
    sideways = position.method == "primal" and d.optimal and not d.costs[entering]
    if first not in candidates(position) and not sideways:
        return "not-improving"
    test = ratio_test(position, first)
    if test.bounds[second] is None:
        return "no-bound"
    if second not in test.tied:
        return "infeasible-pivot"
    rules = [rule, BLAND] if position.cycle else [rule]
    if sideways or any(accepts(position, first, second, each) for each in rules):
        return "ok"
    return "off-rule"


def may_come_first(position: Position, name: str) -> bool:
    """Some legal pivot may begin with this choice."""
    d = position.dictionary
    if name in candidates(position) or position.method != "primal":
        return name in candidates(position)
    clears = any(d.entry(a, name) and clears_an_artificial(position, name, a) for a in position.lingering)
    return clears or (d.optimal and not d.costs[name])


def clears_an_artificial(position: Position, entering: str, leaving: str) -> bool:
    """Once the artificial variables are all 0, any real variable may replace a basic one."""
    stage = position.stage
    at_zero = stage.phase == 1 and position.dictionary.feasible and not position.infeasibility
    return at_zero and leaving in stage.artificials and entering not in stage.artificials
