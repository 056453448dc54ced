"""Goes through a piece of work step by step, and gives each its verdict."""

from collections.abc import Callable
from dataclasses import replace

from ..errors import InputError, LimitError
from ..readers.work.attempts import Attempt, Work
from ..readers.work.written import Written
from ..simplex.basis import rebased
from ..simplex.numbers import ZERO
from ..simplex.position import Position
from ..simplex.rules import Rule
from ..simplex.starts import Start, Step, settle
from .diagnosis import as_dictionary, slips
from .dictionary_habits import Convention
from .own_handovers import early_phase_two, leaves_an_artificial, past_a_ray
from .own_numbers import pivot_between
from .tableau_entries import Habits
from .tableaux import steps_to
from .verdicts import Verdict, judge, judge_entries, kind_of, matches

_NEVER_FEASIBLE = (
    "Every step of this work has a negative basic variable, and it uses neither artificial variables nor a dual "
    "feasible start. So its pivots follow no method that can be checked here."
)
_STRAY_ROWS = "The work seems to go on here, but these rows cannot be read as one of its tableaux."
_UNREAD_ROW = (
    "This looks like part of a dictionary, but cannot be read as a whole one, and no single pivot leads to the next."
)
_TOO_EARLY = "After step {} the work goes on to Phase II, although a basic variable is still negative."
Judged = Callable[[Position, str, str], Verdict]  # `judge`, perhaps with a memory


class Run:
    """Each step is judged from the student's own previous dictionary, so that one slip counts once."""

    def __init__(
        self,
        start: Start,
        rule: Rule,
        judged: Judged,
        work: Work,
        has_equations: bool = False,
        convention: Convention | None = None,
    ) -> None:
        self.start, self.rule, self.judged, self.work = start, rule, judged, work
        self.habits = Habits(work.fit.m if work.fit else None, has_equations)
        self.own: Step = start
        self.true, self.convention = start.position, convention or Convention()
        self.own_from: int | None = None
        self.corrected: list[int] = []  # the steps that follow from the true dictionary, and not from their own
        self.rewritten = 0  # dictionaries
        self.verdicts: list[Verdict] = []
        self.unchecked: list[str] = []
        self.has_sheets = any(attempt.written or attempt.tableau for attempt in work.attempts)
        self.is_seeking = start.position.lost  # it pivots on with no Phase I, as finite mathematics does

    @property
    def mistakes(self) -> int:
        return sum(verdict.kind != "ok" for verdict in self.verdicts)

    @property
    def faults(self) -> int:
        """The mistakes, and an ending that their own last dictionary does not bear out."""
        return self.mistakes + (self.work.claim not in (None, self.own.position.status))

    @property
    def doubt(self) -> int:
        """How much this reading of the work holds against it."""
        entries = sum(slip.cause != "carried" for verdict in self.verdicts for slip in verdict.slips)
        choices = sum(verdict.kind not in ("ok", "arithmetic") for verdict in self.verdicts)
        return entries + choices + 2 * self.rewritten + self.convention.doubt

    def follow(self) -> None:
        waiting = self.work.attempts[::-1]
        while waiting:
            attempt = waiting.pop()
            if attempt.either_way and attempt.entering in self.own.position.dictionary.basic:
                attempt = replace(attempt, entering=attempt.leaving, leaving=attempt.entering)
            if not self.own_from and (waiting_step := past_a_ray(self.own, attempt, self.rule)):
                self._hold_back(waiting_step)
            if self._may_leave_phase_one(attempt):
                if leaves_an_artificial(self.own.position, attempt):
                    return self._stop_at(_unfinished(self.own.position, attempt, len(self.verdicts)))
                if restored := early_phase_two(self.own, attempt, self.convention):
                    self.own = restored
                    self.unchecked.append(_TOO_EARLY.format(len(self.verdicts)))
            try:
                if attempt.tableau:
                    following = next((each.tableau for each in reversed(waiting) if each.tableau), None)
                    if self.work.broken_off and not following:
                        break  # only the next would tell whether this one stands half-way through a pivot
                    waiting += steps_to(self.own, attempt, following, self.habits)[::-1]
                elif attempt.loose and _skips_ahead(self.own.position, attempt):
                    waiting += [attempt.without_its_pivot(), Attempt(attempt.entering, attempt.leaving)]
                elif self._is_a_remark(attempt):
                    continue
                elif self.work.on_paper and attempt.written and not self.work.fit:
                    self._take_dictionary(attempt, attempt.written)
                else:
                    self.take(attempt)
            except InputError as error:
                if isinstance(error, LimitError) or not attempt.tableau:
                    step = "" if attempt.tableau else f"Step {len(self.verdicts) + 1}: "
                    raise type(error)(step + error.message, error.line) from None
                self._stop_at(error)
                return
        if self.work.broken_off:
            self._stop_at(self.work.broken_off)
        if not self.own.position.ending and not self.mistakes:
            if self.work.stray_rows:
                raise InputError(_STRAY_ROWS, self.work.stray_rows)
            if self.is_seeking and self.verdicts:
                raise InputError(_NEVER_FEASIBLE)

    def _hold_back(self, step: Step) -> None:
        """The report then shows no hand-over that the work did not make."""
        if isinstance(step, Start):
            self.start = step
        self.verdicts = [replace(each, step=step) if each.step is self.own else each for each in self.verdicts]
        self.own, self.true = step, step.position

    def _may_leave_phase_one(self, attempt: Attempt) -> bool:
        is_on_paper = attempt.tableau or (attempt.written and self.work.on_paper and not self.work.fit)
        has_its_row = self.own.position.stage.phase == 1 and not self.habits.lacks_phase_one
        return bool(is_on_paper) and has_its_row and any(verdict.entering for verdict in self.verdicts)

    def _stop_at(self, error: InputError) -> None:
        """A mistake that was found before it stands."""
        if not self.mistakes:
            raise error
        self.unchecked.append(f"{error} The work is checked only as far as step {len(self.verdicts)}.")

    def _is_a_remark(self, attempt: Attempt) -> bool:
        """Beside written work, prose often names again a pivot that has been made."""
        if attempt.in_passing and (self.own.position.ending or self.work.stray_rows):
            return True
        is_beside_sheets = self.work.on_paper and self.has_sheets and not attempt.written
        if not is_beside_sheets or attempt.entering not in self.own.position.dictionary.basic:
            return False
        return any({each.entering, each.leaving} == {attempt.entering, attempt.leaving} for each in self.verdicts)

    def _take_dictionary(self, attempt: Attempt, written: Written) -> None:
        own, meant = self.own, self.convention.meant(self.own, written, attempt.head)
        if meant is None:
            return self.take(attempt)
        self.convention.note(meant, attempt.head)
        self.habits.dropped, self.habits.phase = set(meant.dropped), meant.at.stage.phase
        self.habits.values = {row: terms.get("", ZERO) for row, terms in meant.rough.items()}
        at, attempt = meant.at, replace(attempt, written=meant.written)
        pair = pivot_between(own.position.dictionary.basic, at.dictionary.basic)
        if matches(meant.written, at) or at.stage is own.position.stage:
            other = self.convention.meant(Step(self.true), written, attempt.head) if self.own_from else None
            self.take(attempt, replace(attempt, written=other.written) if other else None)
        elif at in own.positions and not attempt.entering:  # from before the hand-over, so nothing goes on from it
            found = slips(at.dictionary, meant.written)
            self.verdicts.append(Verdict("arithmetic", at, None, None, self.rule, Step(at), found))
        elif pair and (attempt.entering, attempt.leaving) in (pair, (None, None)):  # from after it
            self.take(Attempt(*pair))
            self.take(Attempt(None, None, meant.written))
        else:
            self.take(attempt)

    def take(self, attempt: Attempt, as_if_true: Attempt | None = None) -> None:
        """`as_if_true` is the same, with what it rounds or leaves out filled in from the true dictionary."""
        own, true = self.own, self.true
        verdict = self._verdict(own, attempt)
        if verdict and self.own_from:
            verdict = replace(verdict, follows_a_slip=True)
        if (
            self.own_from
            and verdict
            and verdict.kind != "ok"
            and true.dictionary.basic == own.position.dictionary.basic
        ):
            # A slip in copying out need not be in what they went on from.
            recovered = self._verdict(Step(true), as_if_true or attempt)
            if recovered is None or recovered.kind == "ok":
                verdict = recovered
                self.corrected += [len(self.verdicts) + 1] if recovered else []
                if recovered is None:  # they have written it out again, without the slip
                    self.own, self.rewritten = Step(true), self.rewritten + 1
        if verdict is None:
            return
        if verdict.kind == "impossible" and not verdict.entering and attempt.after_unread_row:
            raise InputError(_UNREAD_ROW, attempt.after_unread_row)
        if not self._is_copied(verdict):
            self.verdicts.append(verdict)
        if verdict.step is None:
            return
        self.true = verdict.step.position if self.own_from is None else _caught_up(true, verdict)
        self.own = verdict.step
        self.is_seeking &= not verdict.after.dictionary.feasible
        slipped = any(not slip.rounded for slip in verdict.slips)
        if (
            slipped
            and attempt.written
            and (d := as_dictionary(verdict.after.dictionary, attempt.written, self.habits.m))
        ):
            self.own, self.own_from = settle(verdict.after.holding(d)), self.own_from or len(self.verdicts) + 1

    def _is_copied(self, verdict: Verdict) -> bool:
        """It makes no pivot, and its only slips are those of the dictionary just before it."""
        earlier = {slip for each in self.verdicts[-1:] for slip in each.slips}
        return verdict.kind == "arithmetic" and not verdict.entering and earlier.issuperset(verdict.slips)

    def _verdict(self, own: Step, attempt: Attempt) -> Verdict | None:
        position, written = own.position, attempt.written
        if attempt.entering is not None and attempt.leaving is not None:
            return self._of_a_pivot(position, attempt.entering, attempt.leaving, written)
        assert written is not None
        if any(matches(written, each) for each in own.positions):
            return None  # the dictionary that they start from, copied out
        return self._inferred(position, written)

    def _of_a_pivot(self, own: Position, entering: str, leaving: str, written: Written | None) -> Verdict:
        if (self.is_seeking and not own.dictionary.feasible) or self._is_prescribed(own, entering, leaving):
            return judge_entries(own, entering, leaving, self.rule, written)
        if written is None:
            return self.judged(own, entering, leaving)
        return judge(own, entering, leaving, self.rule, written)

    def _is_prescribed(self, own: Position, entering: str, leaving: str) -> bool:
        """The first pivot of x0 is right for the true dictionary, but after a slip their own calls for no such."""
        is_hidden = self.true.lifts(entering) and not own.lifts(entering)
        return is_hidden and kind_of(self.true, entering, leaving, self.rule) == "ok"

    def _inferred(self, position: Position, written: Written) -> Verdict:
        d = position.dictionary
        basis = [name for name in written if name]
        if pivot := pivot_between(d.basic, basis):
            return self._of_a_pivot(position, *pivot, written)
        has_moved = set(basis) != set(d.basic)
        if len(basis) != len(d.basic):
            raise InputError(f"The dictionary has {len(basis)} rows besides the objective, but needs {len(d.basic)}.")
        reached = position.holding(rebased(d, basis)) if has_moved else position
        found = slips(reached.dictionary, written)
        return Verdict(
            "impossible" if has_moved else "arithmetic", position, None, None, self.rule, settle(reached), found
        )


def _unfinished(at: Position, attempt: Attempt, step: int) -> InputError:
    cause = (
        "is not yet 0, so Phase I has found no feasible point"
        if at.infeasibility
        else "is still basic at 0. A Phase II can be checked only once it has been pivoted out"
    )
    message = f"After step {step} the work takes up the problem's own objective, but an artificial variable {cause}."
    return InputError(message, attempt.tableau.line if attempt.tableau else None)


def _skips_ahead(position: Position, attempt: Attempt) -> bool:
    """The written basis holds a variable that the named pivot does not bring in."""
    return not {"", attempt.entering, *position.dictionary.basic}.issuperset(attempt.written or ())


def _caught_up(true: Position, verdict: Verdict) -> Position:
    """The true dictionary for the student's basis. It stays behind where their slips led to no real basis."""
    try:
        return settle(true.holding(rebased(true.dictionary, verdict.after.dictionary.basic))).position
    except InputError:
        return true
