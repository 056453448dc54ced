"""Checks a whole sequence of pivots, and scores it."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import lru_cache
from itertools import chain, islice

from ..errors import InputError, LimitError
from ..readers.work.attempts import Work
from ..readers.work.fitting import Fit
from ..readers.work.scales import scale_notices
from ..simplex.position import Position
from ..simplex.rules import Rule
from ..simplex.solver import walk
from ..simplex.starts import Start
from .closing import Misstated, as_claimed, from_own_roundings, misstated
from .dictionary_habits import conventions
from .own_starts import at_its_scale, is_borne_out, likely_starts
from .steps import Run
from .tableau_entries import Signs
from .verdicts import Verdict, judge

CREDIT = {"ok": Fraction(1), "off-rule": Fraction(1, 2), "arithmetic": Fraction(1, 2)}
CEILING = Fraction(9, 10)  # for work that is not both right and complete
_LOOK_AHEAD = 50
_NEGATED = {
    "phase one": "The work gives the objective of Phase I the other sign, as some books do, and its rows are read so.",
    "own": "The work maximizes the negative of the objective, so its objective rows are read with the other sign.",
}
_OWN_CHOICES = (
    "The work seeks a feasible basis without artificial variables. The choice of those pivots is not checked."
)
_OWN_PHASE_ONE = "Phase I is set up with other numbers than the usual ones. They serve as well, and are followed here."
_MISLABELLED = "Line {}: a row of this tableau is not labelled with its basic variable. The check goes by its numbers."
_UNPRICED = (
    "Line {}: the objective row of this tableau is not priced out, as a basic variable still has an entry in it. "
    "Nothing can be read off such a row, so what is said here is of the row once it is priced out."
)
_NO_PHASE_ONE = "Phase I has no objective row of its own here, and the row that is carried through it is not checked."
_TURNED = (
    "Read as an equation, the objective row has its value and its other entries in opposite signs. Some books write it "
    "so, and it is not counted as a mistake."
)
_SCALED = "A row that is left as a multiple of itself is divided by its basic entry before it is compared."


@dataclass(frozen=True)
class Report:
    verdicts: tuple[Verdict, ...]
    last: Position  # as the true dictionaries have it
    claim: str | None
    score: Fraction
    own_from: int | None  # the first step that was judged from a dictionary with slips in it
    misstated: Misstated  # of the final answer
    notices: tuple[str, ...]
    unchecked: tuple[str, ...]  # those of the notices that name a line which was taken as a remark
    start: Start
    # Of work in tableaux: how it writes them.
    fit: Fit | None = None
    signs: dict[str, Signs] = field(default_factory=dict)
    corrected: tuple[int, ...] = ()  # the steps that follow from the true dictionary after all
    shown_negated: dict[str, bool] = field(default_factory=dict)  # of work in dictionaries, by objective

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
        if work.on_paper and not work.fit and any(attempt.written for attempt in work.attempts):
            return self._likeliest(work)
        run = Run(self.start, self.rule, self.judged, work)
        run.follow()
        if run.faults and run.habits.turns_the_value:
            # What was taken for the layout's sign of the value may itself be the slip.
            with suppress(InputError):
                other = Run(self.start, self.rule, self.judged, work, has_equations=True)
                other.follow()
                return other if other.faults <= run.faults and not other.unchecked else run
        return run

    def _likeliest(self, work: Work) -> Run:
        """Of the ways to read dictionaries: how their Phase I is set up, and which signs their objectives have."""
        readings = list[tuple[Run, InputError | None]]()
        scaled = at_its_scale(self.start, work)
        starts = chain.from_iterable(likely_starts(each, work) for each in dict.fromkeys((self.start, scaled)))
        for start, convention in ((each, signs) for each in starts for signs in conventions(each)):
            run = Run(start, self.rule, self.judged, work, convention=convention)
            try:
                run.follow()
            except LimitError:
                raise
            except InputError as error:
                readings.append((run, error))
                continue
            if not is_borne_out(run, self.start):
                continue
            if not run.doubt:
                return run
            readings.append((run, None))
        # A reading that fits badly is no way round a refusal in the one that fits.
        run, refusal = min(readings, key=lambda each: (each[0].doubt, each[1] is not None))
        if refusal:
            raise refusal
        return run

    def check(self, work: Work) -> Report:
        run = self._followed(work)
        own, true = (_without_columns(at, run.habits.dropped) for at in (run.own.position, run.true))
        if _stops_with_phase_one(run):
            own = true = run.own.reached
        negated = "own" in run.convention.read_negated
        negated |= bool(work.fit) and work.wording.ends_on_a_maximum and true.dictionary.sign < 0
        negated &= not work.wording.states_a_minimum  # that is the problem's own value, whatever the rows call z
        work = as_claimed(from_own_roundings(work, own, run.habits.values, negated), true, negated)
        sought = run.start.position.lost and any(verdict.is_own_choice for verdict in run.verdicts)
        own_choices = [_OWN_CHOICES] if sought else []
        own_choices += [_NO_PHASE_ONE] if run.habits.lacks_phase_one else []
        unchecked = (*work.unchecked, *run.unchecked, *own_choices)
        notices = (
            *unchecked,
            *work.notices,
            *scale_notices(self.start.reached.form, run.start.reached.form, "dictionary"),
            *([_OWN_PHASE_ONE] if run.start.is_own else []),
            *(notice for objective, notice in _NEGATED.items() if objective in run.convention.read_negated),
            *([_MISLABELLED.format(run.habits.mislabelled)] if run.habits.mislabelled else []),
            *([_UNPRICED.format(run.habits.unpriced)] if run.habits.unpriced else []),
            *([_TURNED] if run.habits.turns_the_value else []),
            *([_SCALED] if run.habits.is_scaled else []),
        )
        report = Report(
            tuple(run.verdicts),
            true,
            work.claim,
            Fraction(1),
            run.own_from,
            misstated(true, work.answers, negated),
            notices,
            unchecked,
            run.start,
            work.fit,
            run.habits.signs,
            tuple(run.corrected),
            run.convention.shown_negated,
        )
        if report.correct:
            return report
        misread = own.ending is not None and work.claim not in (None, own.status)
        misread |= bool(report.misstated and misstated(own, work.answers, negated))
        out_of = len(run.verdicts) + self.remaining(own) + misread
        earned = sum((CREDIT.get(verdict.kind, Fraction(0)) for verdict in run.verdicts), Fraction(0))
        return replace(report, score=min(CEILING, earned / max(1, out_of)))


def _stops_with_phase_one(run: Run) -> bool:
    """The hand-over may end the problem at once, but written work earns that only if it shows or says so."""
    work, step = run.work, run.own
    says_more = work.claim or work.answers or work.wording.denies_an_optimum or work.wording.hints_at_no_optimum
    hands_over = step.reached.stage.phase == 1 and step.position.stage.phase == 2
    return hands_over and run.habits.phase == 1 and not (says_more or run.mistakes)


def _without_columns(at: Position, dropped: set[str]) -> Position:
    """Many books drop an artificial variable once it has left, and then it cannot stand in the way of an ending."""
    gone = dropped & set(at.dictionary.nonbasic)
    return at.holding(at.dictionary.without(gone)) if gone and at.ending is None else at


def remaining(position: Position, rule: Rule) -> int:
    """The pivots still to do from here, and at least one unless the work can stop."""
    return 0 if position.ending else max(1, sum(1 for _ in islice(walk(position, rule), _LOOK_AHEAD)))
