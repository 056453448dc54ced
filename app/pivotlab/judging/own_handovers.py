"""Work that ends Phase I sooner or later than the engine does."""

from dataclasses import replace

from ..readers.expressions import Terms
from ..readers.work.attempts import Attempt
from ..simplex.numbers import ZERO
from ..simplex.position import Position
from ..simplex.rules import Rule
from ..simplex.starts import Step, restore_objective
from .dictionary_habits import Convention
from .own_numbers import pivot_between
from .verdicts import kind_of, matches


def early_phase_two(own: Step, attempt: Attempt, convention: Convention) -> Step | None:
    """The infeasible Phase II that this tableau or dictionary belongs to, if it does."""
    at, artificials = own.position, own.position.stage.artificials
    is_open = at.stage.kind in ("auxiliary", "artificial", "dual-first") and not at.dictionary.feasible
    if not is_open or set(artificials) & set(at.dictionary.basic):
        return None
    restored = Step(restore_objective(at).position)
    if attempt.tableau and artificials:  # the row of Phase I would have only artificial variables in it now
        rows = (each.entries for each in attempt.tableau.objectives)
        return restored if all(any(e.value for x, e in row.items() if x not in artificials) for row in rows) else None
    if attempt.written:
        old, new = (convention.meant(each, attempt.written, attempt.head) for each in (own, restored))
        return restored if old and new and new.agreeing > old.agreeing else None
    return None


def leaves_an_artificial(at: Position, attempt: Attempt) -> bool:
    """It has the problem's own objective row in place of that of Phase I, while an artificial variable is basic."""
    d, artificials = at.dictionary, at.stage.artificials
    if at.stage.own_objective or not set(artificials) & set(d.basic):
        return False
    own = d.with_objective(at.form.costs, at.form.constant, at.form.problem.sign)
    real = [x for x in d.nonbasic if x not in artificials]
    if attempt.tableau:
        rows = [{x: each.entries[x].value for x in real if x in each.entries} for each in attempt.tableau.objectives]
    else:
        written = attempt.written or {}
        rows = [{x: written[""].get(x, ZERO) for x in real}] if written.keys() == {"", *d.basic} else []

    def is_row_of(costs: Terms, row: Terms) -> bool:
        return any(all(value == sign * costs[x] for x, value in row.items()) for sign in (1, -1))

    return bool(rows) and all(
        any(row.values()) and is_row_of(own.costs, row) and not is_row_of(d.costs, row) for row in rows
    )


def past_a_ray(own: Step, attempt: Attempt, rule: Rule) -> Step | None:
    """Primal first hands over once any column is a ray, but a rule may go on with another. Then it is not yet due."""
    place = next((i for i, each in enumerate(own.handovers) if each.kind == "constants"), None)
    if place is None or (at := own.positions[place]).dictionary.dual_feasible:
        return None
    written = attempt.written
    entering, leaving = pivot_between(at.dictionary.basic, written or ()) or (attempt.entering, attempt.leaving)
    if not entering or not leaving or kind_of(at, entering, leaving, rule) != "ok":
        return None
    fits_it = written and matches(written, at.pivot(entering, leaving))
    is_meant = fits_it or kind_of(own.position, entering, leaving, rule) != "ok"
    return replace(own, handovers=own.handovers[:place]) if is_meant else None
