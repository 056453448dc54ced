"""Solving and checking, from raw input to JSON. The API, the commands and the Python functions all call these."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from typing import Any

from .budget import budget
from .errors import InputError, LimitError
from .judging.checker import Checker, Report
from .judging.facts.endings import result
from .readers.limits import LOCAL, Limits
from .readers.problems.draft import Choices, Reading
from .readers.problems.forms import Source, read_problem
from .readers.work.aliases import Aliases
from .readers.work.numbering import as_numbered
from .readers.work.openings import start_shown
from .readers.work.pivots import read_work
from .simplex.certificates import certificate
from .simplex.position import OUTCOMES
from .simplex.rules import BLAND, Rule, one_of, rule_named
from .simplex.solver import Pivot, ending_by, walk
from .simplex.starts import STARTS, Start, begin
from .tutor.session import Session, Settings
from .tutor.setup import Setup
from .views.exports import payloads
from .views.exports.payloads import Json
from .views.typeset.marked_text import plain
from .views.typeset.notation import Voice
from .views.words import paragraphs
from .views.words.reports import voice_of
from .views.words.stages import START_NAMES


@dataclass(frozen=True)
class Options:
    rule: str | None = None
    ties: str | None = None
    start: str | None = None
    basis: Sequence[str] | None = None
    form: str | None = None
    number: int | None = None
    unsigned: str | None = None
    limits: Limits = LOCAL
    picks: Mapping[str, int] = field(default_factory=dict)

    @property
    def followed(self) -> Rule:
        return rule_named(self.rule, self.ties)

    def read(self, source: Source) -> Reading:
        unsigned = self.unsigned and one_of("unsigned", self.unsigned, ("free", "nonnegative"))
        return read_problem(source, Choices(self.form, self.number, unsigned, self.limits, self.picks))

    def resolved(self, reading: Reading) -> tuple[str, tuple[str, ...] | None]:
        """The start, and the basis in the engine's own names."""
        start = one_of("start", self.start or "auto", STARTS)
        if isinstance(self.basis, str):
            raise InputError("The basis must be a list of names.")
        return start, None if self.basis is None else tuple(map(Aliases(begin(reading.problem)), self.basis))

    def begin(self, reading: Reading) -> Start:
        return begin(reading.problem, *self.resolved(reading))


def new_session(source: Source, options: Options, settings: Settings | None = None) -> Session:
    reading, rule = options.read(source), options.followed
    text = source if isinstance(source, str) else ""
    setup = Setup(reading.problem, *options.resolved(reading), text, reading.notices, reading.unsigned)
    return Session(setup.checked(), settings or Settings(rule.name, rule.ties))


def solve(
    reading: Reading,
    start: Start,
    rule: Rule,
    most_pivots: int,
    seconds: float | None = None,
    watch: Callable[[Pivot], None] | None = None,
) -> Json:
    position, pivots, notices = start.position, list[Json](), list(reading.notices)
    outcome: Json = {"status": "limit"}
    try:
        with budget(seconds) if seconds else nullcontext():
            for pivot in walk(position, rule):
                if len(pivots) >= most_pivots:
                    raise LimitError(f"The run stopped at the limit of {most_pivots:,} pivots.")
                pivots.append(payloads.pivot(pivot))
                position = pivot.step.position
                if watch:
                    watch(pivot)
            ending = ending_by(position, BLAND if position.cycle else rule)
            assert ending is not None, "a run that follows the rule stays on track"
            proof = certificate(position, ending)
            outcome = {"status": ending.outcome, **payloads.proof(proof)}
            outcome["explanation"] = plain(" ".join(paragraphs(Voice(position.form), result(position, proof))))
            if position.stage.kind == "artificial":
                outcome["infeasibility"] = str(position.infeasibility)
    except LimitError as limit:
        outcome["explanation"] = limit.message
    if position.cycle:
        notices.append(f"The rule cycled after {position.cycle} degenerate pivots, so Bland's rule took over.")
    return outcome | {"pivots": pivots, "notices": notices, "cycle": position.cycle and {"length": position.cycle}}


class Checking:
    """One problem, ready to have any number of students' work checked."""

    def __init__(self, source: Source, options: Options, settings: Settings | None = None, remembered: int = 0) -> None:
        self.reading, self.limits, self.settings = options.read(source), options.limits, settings or Settings()
        self.start, self.rule = options.begin(self.reading), options.followed
        self.is_named = options.start not in (None, "", "auto") or options.basis is not None
        self.aliases, self.voice = Aliases(self.start), Voice(self.start, settings)
        self._checker = lru_cache(8)(lambda start: Checker(start, self.rule, remembered))
        self._begun = cache(lambda name: Aliases(begin(self.reading.problem, name)))
        self._step = lru_cache(remembered)(lambda verdict: payloads.step(self.voice, verdict))

    def report(self, pivots: str | bytes | Sequence[Any], claim: str | None = None) -> Report:
        text = pivots.decode(errors="replace") if isinstance(pivots, bytes) else str(pivots)
        shown = "auto" if self.is_named else start_shown(text, self.aliases, self._begun)
        aliases, numbering = as_numbered(text, self.aliases if shown == "auto" else self._begun(shown))
        work = read_work(pivots, aliases, self.is_named)
        work.notices += [] if work.fit else numbering  # a tableau's columns leave no doubt
        if claim:
            claim = one_of("claim", claim.strip().lower(), OUTCOMES)
            if work.claim not in (None, claim):
                work.notices.append(f"The work seems to say {work.claim}, but the claim that is checked is {claim}.")
            work.claim, work.wording = claim, replace(work.wording, calls_the_sheet_optimal=False)
        report = self._checker(work.fit.start if work.fit else aliases.start).check(work)
        start = report.start
        if start.position.stage.kind == self.start.position.stage.kind or start.position.lost:
            return report
        return replace(
            report, notices=(*report.notices, f"The start is taken from the work: {START_NAMES[start.asked]}.")
        )

    def json(self, pivots: str | bytes | Sequence[Any], claim: str | None = None) -> Json:
        report = self.report(pivots, claim)
        if report.start is self.start and not report.fit and not any(report.shown_negated.values()):
            voice, steps = self.voice, [self._step(verdict) for verdict in report.verdicts]
        else:
            voice = voice_of(report, self.settings, keeps_names=True)
            steps = [payloads.step(voice, verdict) for verdict in report.verdicts]
        return payloads.report(voice, report, steps) | {"notices": [*self.reading.notices, *report.notices]}
