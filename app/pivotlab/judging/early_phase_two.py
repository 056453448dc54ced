"""A wrong pivot or a slip has left a negative row, and the work may still take Phase I for finished."""

from ..readers.work.attempts import Attempt
from ..simplex.starts import Step, restore_objective
from .dictionary_habits import Convention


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
