"""Checks a whole sequence of pivots, and scores it."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import lru_cache
from itertools import islice

from ..errors import InputError
from ..readers.expressions import Terms
from ..readers.work.attempts import Work
from ..readers.work.fitting import Fit
from ..readers.work.rounding import rounds_to
from ..simplex.certificates import another_optimum, without_artificials
from ..simplex.numbers import ZERO, Rational
from ..simplex.position import Position
from ..simplex.rules import Rule
from ..simplex.solver import walk
from ..simplex.starts import Start
from .steps import Run
from .tableau_entries import Signs
from .verdicts import Verdict, judge

CREDIT = {"ok": Fraction(1), "off-rule": Fraction(1, 2), "arithmetic": Fraction(1, 2)}
CEILING = Fraction(9, 10)  # for work that is not both right and complete
_LOOK_AHEAD = 50
_NEGATED = "The work maximizes the negative of the objective, so its objective rows are read with the other sign."
_OWN_CHOICES = (
    "The work reaches a feasible tableau without artificial variables. The choice of those pivots is not checked."
)
_MISLABELLED = "Line {}: a row of this tableau is not labelled with its basic variable. The check goes by its numbers."
_SECOND_ANSWER = "The work gives the right answer and other values too, which are not checked."
_NO_PHASE_ONE = "Phase I has no objective row of its own here, and the row that is carried through it is not checked."
_TURNED = (
    "The value in the objective row has the opposite sign to the one that row operations give. Some books write it so, "
    "and it is not counted as a mistake."
)
_HAS_OTHER_OPTIMA = "What the work says of other optima is not marked. This problem has more than one optimal point."
_HAS_NO_OTHER_OPTIMUM = "What the work says of other optima is not marked. This problem has only one optimal point."
_SCALED = "A row that is left as a multiple of itself is divided by its basic entry before it is compared."


@dataclass(frozen=True)
class Report:
    verdicts: tuple[Verdict, ...]
    last: Position  # as the true dictionaries have it
    claim: str | None
    score: Fraction
    own_from: int | None  # the first step that was judged from a dictionary with slips in it
    misstated: dict[str, tuple[Rational, Rational]]  # stated and true values in the final answer, where they differ
    notices: tuple[str, ...]
    unchecked: tuple[str, ...]  # those of the notices that name a line which was taken as a remark
    start: Start
    # Of work in tableaux: how it writes them.
    fit: Fit | None = None
    signs: dict[str, Signs] = field(default_factory=dict)
    corrected: tuple[int, ...] = ()  # the steps that follow from the true dictionary after all

    @property
    def first_mistake(self) -> int | None:
        return next((i for i, verdict in enumerate(self.verdicts, 1) if verdict.kind != "ok"), None)

    @property
    def complete(self) -> bool:
        return self.last.ending is not None

    @property
    def correct(self) -> bool:
        true_claim = self.claim in (None, self.last.status) and not self.misstated
        return self.complete and self.first_mistake is None and true_claim


class Checker:
    """For one problem. A class makes the same few pivots many times, so their verdicts are kept."""

    def __init__(self, start: Start, rule: Rule, remembered: int = 0) -> None:
        self.start, self.rule = start, rule
        self.judged = lru_cache(remembered)(lambda position, *pair: judge(position, pair[0], pair[1], rule))
        self.remaining = lru_cache(remembered)(lambda position: remaining(position, rule))

    def _followed(self, work: Work) -> Run:
        run = Run(self.start, self.rule, self.judged, work)
        run.follow()
        if run.mistakes and run.habits.turns_the_value:
            # What was taken for the layout's sign of the value may itself be the slip.
            with suppress(InputError):
                other = Run(self.start, self.rule, self.judged, work, has_equations=True)
                other.follow()
                return other if other.mistakes <= run.mistakes and not other.unchecked else run
        return run

    def check(self, work: Work) -> Report:
        run = self._followed(work)
        if "" in work.answers and not work.claim:
            work = replace(work, claim="optimal")  # to state the objective's value as the answer is to claim so
        own, true = (_without_columns(at, run.habits.dropped) for at in (run.own.position, run.true))
        negated = run.negated or (bool(work.fit) and work.ends_on_a_maximum and true.dictionary.sign < 0)
        negated &= not work.states_a_minimum  # that is the problem's own value, whatever the rows call z
        if right := _right_at_first(true, work, negated):
            work = replace(work, answers=work.answers | right, unchecked=[*work.unchecked, _SECOND_ANSWER])
        own_choices = [_OWN_CHOICES] if any(verdict.is_own_choice for verdict in run.verdicts) else []
        own_choices += [_NO_PHASE_ONE] if run.habits.lacks_phase_one else []
        unchecked = (*work.unchecked, *run.unchecked, *own_choices, *_on_other_optima(true, work))
        notices = (
            *unchecked,
            *work.notices,
            *([_NEGATED] if run.negated else []),
            *([_MISLABELLED.format(run.habits.mislabelled)] if run.habits.mislabelled else []),
            *([_TURNED] if run.habits.turns_the_value else []),
            *([_SCALED] if run.habits.is_scaled else []),
        )
        report = Report(
            tuple(run.verdicts),
            true,
            work.claim,
            Fraction(1),
            run.own_from,
            _misstated(true, work, negated),
            notices,
            unchecked,
            self.start,
            work.fit,
            run.habits.signs,
            tuple(run.corrected),
        )
        if report.correct:
            return report
        misread = own.ending is not None and work.claim not in (None, own.status)
        misread |= bool(report.misstated and _misstated(own, work, negated))
        out_of = len(run.verdicts) + self.remaining(own) + misread
        earned = sum((CREDIT.get(verdict.kind, Fraction(0)) for verdict in run.verdicts), Fraction(0))
        return replace(report, score=min(CEILING, earned / max(1, out_of)))


def _on_other_optima(last: Position, work: Work) -> list[str]:
    """Prose on this is too varied to mark, so the truth is set beside it."""
    if not work.speaks_of_other_optima or last.status != "optimal":
        return []
    return [_HAS_OTHER_OPTIMA if another_optimum(without_artificials(last)) else _HAS_NO_OTHER_OPTIMUM]


def _without_columns(at: Position, dropped: set[str]) -> Position:
    """Many books drop an artificial variable once it has left, and then it cannot stand in the way of an ending."""
    gone = dropped & set(at.dictionary.nonbasic)
    return at.holding(at.dictionary.without(gone)) if gone and at.ending is None else at


def _misstated(last: Position, work: Work, negated: bool) -> dict[str, tuple[Rational, Rational]]:
    if not work.answers or last.status != "optimal":
        return {}
    true = {**last.dictionary.constants, **last.point, "": last.dictionary.value}
    if _is_another_optimum(last, work.answers):
        true |= {name: value for name, value in work.answers.items() if name}
    values = {name: (stated, true.get(name, ZERO)) for name, stated in work.answers.items()}
    return {
        name: (stated, value)
        for name, (stated, value) in values.items()
        if stated != value and not rounds_to(value, stated) and not (negated and not name and stated == -value)
    }


def _right_at_first(last: Position, work: Work, negated: bool) -> Terms:
    """Work may give its answer, and go on to round it or to change the problem. Each value must be right once."""
    wrong = _misstated(last, work, negated)
    right = {
        x: value
        for x, value in work.earlier
        if x in wrong and not _misstated(last, replace(work, answers={x: value}), negated)
    }
    return right if right.keys() == wrong.keys() else {}


def _is_another_optimum(last: Position, answers: Terms) -> bool:
    problem = last.form.problem
    if answers.keys() - {""} != set(problem.variables):
        return False
    point = {name: answers[name] for name in problem.variables}
    ends = zip(point.values(), problem.bounds, strict=True)
    is_within = all((low is None or low <= x) and (high is None or x <= high) for x, (low, high) in ends)
    is_feasible = is_within and all(row.holds(point.values()) for row in problem.constraints)
    return is_feasible and problem.value(point) == last.dictionary.value


def remaining(position: Position, rule: Rule) -> int:
    """The pivots still to do from here, and at least one unless the work can stop."""
    return 0 if position.ending else max(1, sum(1 for _ in islice(walk(position, rule), _LOOK_AHEAD)))
