"""Checks a whole sequence of pivots, and scores it."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import islice

from ..errors import InputError
from ..readers.pivots import Attempt, Work
from ..readers.written import Written
from ..simplex.basis import rebased
from ..simplex.position import Position
from ..simplex.rules import Rule
from ..simplex.solver import walk
from ..simplex.starts import Start, Step, settle
from .diagnosis import as_dictionary, slips
from .verdicts import Verdict, judge, matches

CREDIT = {"ok": Fraction(1), "off-rule": Fraction(1, 2), "arithmetic": Fraction(1, 2)}
CEILING = Fraction(9, 10)  # for work that is not both right and complete
_LOOK_AHEAD = 50


@dataclass(frozen=True)
class Report:
    verdicts: tuple[Verdict, ...]
    last: Position  # as the true dictionaries have it
    claim: str | None
    score: Fraction
    own_from: int | None  # the first step that was judged from a dictionary with slips in it

    @property
    def first_mistake(self) -> int | None:
        return next((i for i, verdict in enumerate(self.verdicts, 1) if verdict.kind != "ok"), None)

    @property
    def complete(self) -> bool:
        return self.last.ending is not None

    @property
    def correct(self) -> bool:
        return self.complete and self.first_mistake is None and self.claim in (None, self.last.status)


class Checker:
    """For one problem. A class makes the same few pivots many times, so their verdicts are kept."""

    def __init__(self, start: Start, rule: Rule, remembered: int = 0) -> None:
        self.start, self.rule = start, rule
        self.judged = lru_cache(remembered)(lambda position, *pair: judge(position, pair[0], pair[1], rule))
        self.remaining = lru_cache(remembered)(lambda position: remaining(position, rule))

    def check(self, work: Work) -> Report:
        """Each step is judged from the student's own previous dictionary, so that one slip counts once."""
        own: Step = self.start
        true, own_from = own.position, None
        verdicts: list[Verdict] = []
        waiting = work.attempts[::-1]
        while waiting:
            attempt = waiting.pop()
            if attempt.loose and _skips_ahead(own.position, attempt):
                waiting += [Attempt(None, None, attempt.written), Attempt(attempt.entering, attempt.leaving)]
                continue
            try:
                verdict = self._verdict(own, attempt)
            except InputError as error:
                raise type(error)(f"Step {len(verdicts) + 1}: {error.message}", error.line) from None
            if verdict is None:
                continue
            verdicts.append(verdict)
            if verdict.step is None:
                continue
            true = verdict.step.position if own_from is None else _caught_up(true, verdict)
            own = verdict.step
            if verdict.slips and attempt.written and (d := as_dictionary(verdict.after.dictionary, attempt.written)):
                own, own_from = settle(verdict.after.holding(d)), own_from or len(verdicts) + 1
        report = Report(tuple(verdicts), true, work.claim, Fraction(1), own_from)
        if report.correct:
            return report
        return Report(report.verdicts, true, work.claim, self._score(verdicts, own.position, work.claim), own_from)

    def _verdict(self, own: Step, attempt: Attempt) -> Verdict | None:
        position, written = own.position, attempt.written
        if attempt.entering is not None and attempt.leaving is not None:
            if written is None:
                return self.judged(position, attempt.entering, attempt.leaving)
            return judge(position, attempt.entering, attempt.leaving, self.rule, written)
        assert written is not None
        if any(matches(written, each) for each in (own.reached, *(h.position for h in own.handovers))):
            return None  # the dictionary that they start from, copied out
        return self._inferred(position, written)

    def _inferred(self, position: Position, written: Written) -> Verdict:
        d = position.dictionary
        basis = [name for name in written if name]
        entering, leaving = [x for x in basis if x not in d.basic], [x for x in d.basic if x not in basis]
        if len(entering) == len(leaving) == 1:
            return judge(position, entering[0], leaving[0], self.rule, written)
        if len(entering) != len(leaving):
            raise InputError(f"The dictionary has {len(basis)} rows besides the objective, but needs {len(d.basic)}.")
        reached = position.holding(rebased(d, basis)) if entering else position
        found = slips(reached.dictionary, written)
        return Verdict(
            "impossible" if entering else "arithmetic", position, None, None, self.rule, settle(reached), found
        )

    def _score(self, verdicts: list[Verdict], own: Position, claim: str | None) -> Fraction:
        wrong_claim = own.ending is not None and claim not in (None, own.status)
        out_of = len(verdicts) + self.remaining(own) + wrong_claim
        return min(CEILING, sum((CREDIT.get(v.kind, Fraction(0)) for v in verdicts), Fraction(0)) / max(1, out_of))


def _skips_ahead(position: Position, attempt: Attempt) -> bool:
    """The written basis holds a variable that the named pivot does not bring in."""
    return not {"", attempt.entering, *position.dictionary.basic}.issuperset(attempt.written or ())


def remaining(position: Position, rule: Rule) -> int:
    """The pivots still to do from here, and at least one unless the work can stop."""
    return 0 if position.ending else max(1, sum(1 for _ in islice(walk(position, rule), _LOOK_AHEAD)))


def _caught_up(true: Position, verdict: Verdict) -> Position:
    """The true dictionary for the student's basis. It stays behind where their slips led to no real basis."""
    try:
        return settle(true.holding(rebased(true.dictionary, verdict.after.dictionary.basic))).position
    except InputError:
        return true
