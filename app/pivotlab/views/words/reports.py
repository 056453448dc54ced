"""What is said of a whole piece of work."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from ...judging.checker import Report
from ...judging.facts.endings import foreseen, reason
from ...judging.tableau_entries import objective_of
from ...simplex.position import Position
from ...tutor.session import Settings
from ..typeset.notation import Voice, joined
from . import explain, say


class _AsWritten(Voice):
    """The names and the signs of a student's own tableaux."""

    def __init__(self, report: Report, settings: Settings, names: Mapping[str, str]) -> None:
        super().__init__(report.start, settings)
        self.report, self.renamed = report, dict(names)

    def signs(self, position: Position) -> Callable[[bool, bool], int]:
        usual = super().signs(position)
        cost, value = self.report.signs.get(objective_of(position), (usual(False, True), 0))
        return lambda row, column: usual(row, column) if row else cost if column else value or -cost


class _WithOwnObjectives(Voice):
    """The signs of the objective rows in a student's own dictionaries."""

    def __init__(self, report: Report, settings: Settings) -> None:
        super().__init__(report.start, replace(settings, view="dictionary", turned="neither"))
        self.report = report

    def turns(self, position: Position) -> bool:
        return self.report.shown_negated.get(objective_of(position), False)

    def signs(self, position: Position) -> Callable[[bool, bool], int]:
        return lambda row, _: -1 if self.turns(position) and not row else 1


def voice_of(report: Report, settings: Settings, keeps_names: bool = False) -> Voice:
    """So that what is said of an entry is true of the one on the student's paper."""
    if not report.fit:
        return _WithOwnObjectives(report, settings)
    view = "tableau" if report.fit.layout.entry_sign > 0 else "dictionary"
    numbers = "decimals" if report.fit.has_decimals and not keeps_names else settings.numbers
    settings = Settings(view=view, tableau="top" if report.fit.has_objective_on_top else "bottom", numbers=numbers)
    return _AsWritten(report, settings, {} if keeps_names else report.fit.spelled)


def conclusion(voice: Voice, checked: Report) -> str:
    """One or two sentences on the whole work: the first mistake, or else how it ends."""
    if number := checked.first_mistake:
        return f"Step {number}: " + " ".join(explain(voice, checked.verdicts[number - 1]))
    last = checked.last
    if last.ending is None:
        so_far = "Every pivot is right, but the work stops early" if checked.verdicts else "No pivots are given"
        if proof := say(voice, *foreseen(last)):
            return f"{so_far}: the method has not reached its end. The last {voice.sheet} does foretell it: {proof}"
        return f"{so_far}: the last {voice.sheet} proves no result yet."
    if checked.misstated and checked.claim in (None, "optimal"):
        wrong = joined(
            f"{voice.var(name) if name else voice.z} is {voice.num(true)}, not {voice.num(stated)}"
            for name, (stated, true) in checked.misstated.items()
        )
        return f"Every pivot is right, but the answer is not that of the last {voice.sheet}: {wrong}."
    if checked.correct:
        return (
            f"Correct and complete: the problem is {last.status}."
            if last.status != "optimal"
            else (f"Correct and complete: the optimum is {voice.num(last.dictionary.value)}.")
        )
    return (
        f"Every pivot is right, but the ending is {last.status}, not {checked.claim}. "
        f"{say(voice, reason(last, last.ending))}"
    )
