"""The other ways in which a student's dictionaries may begin.

The setup of Phase I is partly a free choice: x0 need only lift the negative rows, and any dual feasible objective or
any nonnegative constants will do in place of the true ones.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from ..readers.expressions import Terms
from ..readers.work.attempts import Work
from ..readers.work.scales import at_their_scale
from ..readers.work.written import Written
from ..simplex.dictionary import Dictionary
from ..simplex.numbers import ZERO, parts
from ..simplex.starts import Start, begin, with_phase_one
from .steps import Run

_MOST_OPENING = 3  # dictionaries that may stand before the first pivot


def likely_starts(given: Start, work: Work) -> Iterator[Start]:
    """The plainest first. Unless that start was named, work that has no x0 is not held to one."""
    stage = given.position.stage
    has_no_x0 = given.asked == "auto" and stage.kind == "auxiliary" and stage.artificials[0] not in _names(work)
    yield replace(given, handovers=()) if has_no_x0 else given
    yield from _other_starts(given, work)


def at_its_scale(given: Start, work: Work) -> Start:
    """A constraint may be multiplied or divided before it gets its slack."""
    form, first = given.reached.form, work.attempts[0].written or {}
    if first.keys() != {"", *given.reached.dictionary.basic} or (given.basis and given.basis.how != "slack"):
        return given
    rows = [[*(-terms.get(x, ZERO) for x in form.columns), terms.get("", ZERO)] for row, terms in first.items() if row]
    problem = at_their_scale(form, rows)
    return given if problem == form.problem else begin(problem, given.asked)


def _names(work: Work) -> Iterator[str | None]:
    for each in work.attempts:
        yield from (each.entering, each.leaving)
        for row, terms in (each.written or {}).items():
            yield from (row, *terms)


def is_borne_out(run: Run, given: Start) -> bool:
    """A slip in copying the problem can look like a Phase I that nobody named, so the work must show more of one."""
    kind, letters = run.start.position.stage.kind, run.convention.letters
    if kind == given.position.stage.kind or not run.start.handovers or run.convention.is_past_phase_one:
        return True
    is_renamed = letters.get("phase one", "z").lower() not in ("z", "ζ", "zeta")
    return kind == "dual-first" and (run.own.position.status == "infeasible" or (is_renamed and not run.start.is_own))


def _other_starts(start: Start, work: Work) -> Iterator[Start]:
    """Those that the dictionaries before the first pivot suggest."""
    if not start.handovers or (kind := start.handovers[0].kind) not in ("auxiliary", "dual-first", "primal-first"):
        return
    d, artificials = start.reached.dictionary, start.position.stage.artificials
    opening = takewhile(lambda each: (each.written or {}).keys() == {"", *d.basic}, work.attempts[:_MOST_OPENING])
    for written in (each.written for each in opening if each.written):
        if any(parts(value)[0] for terms in written.values() for value in terms.values()):
            continue
        lifts = {row: written[row].get(artificials[0], ZERO) for row in d.basic} if artificials else {}
        if any(lifts.values()):
            if set(lifts.values()) == {0, 1} and all(lifts[row] for row in d.negative):
                yield with_phase_one(start, "auxiliary", lifts)
            continue
        for other, chosen in (("dual-first", _easy_costs(d, written)), ("primal-first", _easy_constants(d, written))):
            if chosen and (other == kind or start.asked == "auto"):
                yield with_phase_one(start, other, chosen)


def _easy_costs(d: Dictionary, written: Written) -> Terms | None:
    """In whichever sign makes them dual feasible."""
    shown = {x: written[""].get(x, ZERO) for x in d.nonbasic}
    for costs in (shown, {x: -cost for x, cost in shown.items()}):
        if shown != d.costs and all(d.sign * cost <= 0 for cost in costs.values()):
            return costs
    return None


def _easy_constants(d: Dictionary, written: Written) -> Terms | None:
    constants = {row: written[row].get("", ZERO) for row in d.basic}
    return constants if min(constants.values()) >= 0 else None
