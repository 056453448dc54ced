"""Holds what a piece of work says at its end against its last dictionary."""

from dataclasses import replace

from ..readers.expressions import Terms
from ..readers.work.attempts import Work
from ..readers.work.rounding import rounds_to
from ..simplex.certificates import another_optimum, without_artificials
from ..simplex.numbers import ZERO, Rational
from ..simplex.position import Position

Misstated = dict[str, tuple[Rational, Rational]]  # the stated and the true values, where they differ

_SECOND_ANSWER = "The work gives the right answer and other values too, which are not checked."
_HAS_OTHER_OPTIMA = "What the work says of other optima is not marked. This problem has more than one optimal point."
_HAS_NO_OTHER_OPTIMUM = "What the work says of other optima is not marked. This problem has only one optimal point."
_OPTIMAL_FOR_PHASE_ONE = (
    "The work calls its last step optimal, which holds of Phase I alone. It does not say what follows from that: the "
    "problem is infeasible."
)


def from_own_roundings(work: Work, last: Position, values: Terms, negated: bool) -> Work:
    """A value that is read off rows of decimals stands for the exact one, however far its roundings have led."""
    d = last.dictionary
    if values.keys() != {"", *d.basic}:
        return work
    shown, exact = values | last.form.point(values), {**d.constants, **last.point, "": d.value}

    def is_read_off(name: str, stated: Rational) -> bool:
        signs = (1, -1) if negated and not name else (1,)
        return name in shown and any(s * stated == shown[name] or rounds_to(shown[name], s * stated) for s in signs)

    return replace(work, answers={x: exact[x] if is_read_off(x, v) else v for x, v in work.answers.items()})


def as_claimed(work: Work, last: Position, negated: bool) -> Work:
    """With the ending and the values that it is held to, and with notices of what is left unmarked."""
    wording, answers, unchecked = work.wording, work.answers, list(work.unchecked)
    claim = work.claim or _implied(work, last, negated)
    if claim == "optimal" and _calls_phase_one_optimal(work, last):
        claim = None
        unchecked.append(_OPTIMAL_FOR_PHASE_ONE)
    if right := _right_at_first(last, work, negated):
        answers = answers | right
        unchecked.append(_SECOND_ANSWER)
    if wording.speaks_of_other_optima and last.status == "optimal":
        # Prose on this is too varied to mark, so the truth is set beside it.
        unchecked.append(_HAS_OTHER_OPTIMA if another_optimum(without_artificials(last)) else _HAS_NO_OTHER_OPTIMUM)
    return replace(work, claim=claim, answers=answers, unchecked=unchecked)


def _implied(work: Work, last: Position, negated: bool) -> str | None:
    if work.wording.infinity:  # by convention, the minimum over no points is +∞
        return "unbounded" if negated or work.wording.infinity == last.form.problem.sign else "infeasible"
    if work.wording.denies_an_optimum:  # which is as true of an infeasible problem
        return "infeasible" if last.status == "infeasible" else "unbounded"
    if work.wording.hints_at_no_optimum and last.status != "optimal":
        return None
    return "optimal" if "" in work.answers else None  # to state the objective's value as the answer is to claim so


def _calls_phase_one_optimal(work: Work, last: Position) -> bool:
    is_its_optimum = last.stage.phase == 1 and last.status == "infeasible" and last.dictionary.optimal
    gives_a_solution = work.answers.keys() & {"", *last.form.problem.variables}
    return is_its_optimum and work.wording.calls_the_sheet_optimal and not gives_a_solution


def misstated(last: Position, answers: Terms, negated: bool) -> Misstated:
    if not answers or last.status != "optimal":
        return {}
    true = {**last.dictionary.constants, **last.point, "": last.dictionary.value}
    if _is_another_optimum(last, answers):
        true |= {name: value for name, value in answers.items() if name}
    values = {name: (stated, true.get(name, ZERO)) for name, stated in answers.items()}
    return {
        name: (stated, value)
        for name, (stated, value) in values.items()
        if stated != value and not rounds_to(value, stated) and not (negated and not name and stated == -value)
    }


def _right_at_first(last: Position, work: Work, negated: bool) -> Terms:
    """Work may give its answer, and go on to round it or to change the problem. Each value must be right once."""
    wrong = misstated(last, work.answers, negated)
    right = {x: value for x, value in work.earlier if x in wrong and not misstated(last, {x: value}, negated)}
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
