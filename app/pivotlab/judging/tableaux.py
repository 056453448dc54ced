"""Follows a run of tableaux, and finds the pivot behind each.

A tableau that only repeats the last, prices it out or stands half-way through a pivot is no step. Where it cannot be
told what the student did, that is an error and never a verdict.
"""

from ..errors import InputError
from ..readers.expressions import Terms
from ..readers.work.attempts import Attempt
from ..readers.work.fitting import Numbers
from ..readers.work.layouts import Objective, Row
from ..readers.work.rounding import is_about
from ..simplex.dictionary import Dictionary
from ..simplex.numbers import ONE, ZERO, Rational, parts
from ..simplex.starts import Step, settle
from .tableau_entries import Habits

_MOST_TRIED = 600  # pivots, where neither labels nor unit columns tell which was made
_NOISE = 8  # places, beyond which a program's decimal is 0


def steps_to(own: Step, shown: Attempt, following: Numbers | None, habits: Habits) -> list[Attempt]:
    """What the student did to get from their last dictionary to this tableau."""
    tableau, d = shown.tableau, own.position.dictionary
    assert tableau
    repeated = next(filter(None, (_repeated(at.dictionary, tableau, d.costs) for at in reversed(own.positions))), None)
    basis = repeated or _basis(d, tableau)
    entering, leaving = [x for x in basis if x not in d.basic], [x for x in d.basic if x not in basis]
    if repeated or not entering:
        return [] if not repeated and _is_on_the_way(d, tableau, following) else [_again(own, tableau, basis, habits)]
    if unknown := [x for x in entering if x not in d.nonbasic]:
        raise InputError(f"This tableau has {unknown[0]} in its basis, after Phase I has ended.", tableau.line)
    if len(entering) > 1 or len(leaving) != 1 or not d.entry(leaving[0], entering[0]):
        return _after_a_gap(d, tableau, basis, shown.named)
    pivot = entering[0], leaving[0]
    step = settle(own.position.pivot(*pivot))
    if following and _is_half_way(d, step.reached.dictionary, tableau) and _keeps(following, basis):
        return []
    at, written = habits.written(step, tableau, basis, pivot)
    return [Attempt(*pivot, written)] if at is step.reached else [Attempt(*pivot), Attempt(None, None, written)]


def _again(own: Step, tableau: Numbers, basis: list[str], habits: Habits) -> Attempt:
    """It has the basis of the one before. A slip in it counts only as far as the work goes on from there."""
    (at, written), d = habits.written(own, tableau, basis, None), own.position.dictionary
    if at is not own.position and at.dictionary.basic == d.basic:
        written = {row: {x: value for x, value in written[row].items() if x in ("", *d.order)} for row in d.basic}
        written[""] = {"": d.value, **d.costs}
    return Attempt(None, None, written)


def _after_a_gap(d: Dictionary, tableau: Numbers, basis: list[str], named: tuple[Attempt, ...]) -> list[Attempt]:
    reached = set(d.basic)
    for each in named:
        pair = {each.entering or "", each.leaving or ""}
        reached ^= pair if len(pair & reached) == 1 else set()
    if not named or len(set(basis) - reached) > 1:
        message = "No single pivot leads to this tableau from the one before. Give those between, or name their pivots."
        raise InputError(message, tableau.line)
    return [*named, Attempt(None, None, tableau=tableau)]


def _true_row(d: Dictionary, row: str) -> Terms:
    """A constraint as a tableau has it."""
    basics = {name: ONE if name == row else ZERO for name in d.basic}
    return basics | {name: -value for name, value in d.terms(row).items()} | {"": d.constants[row]}


def _is_a_multiple(row: Row, true: Terms, places: int) -> bool:
    entries = {name: entry for name, entry in row.entries.items() if name in true}
    surest = [name for name, entry in entries.items() if true[name] and (abs(true[name]) == 1 or not entry.places)]
    for scale in (ONE, *(entries[name].value / true[name] for name in surest[:3])):
        if scale and not parts(scale)[0] and all(is_about(e, scale * true[x], places) for x, e in entries.items()):
            return True
    return False


def _repeated(d: Dictionary, tableau: Numbers, costs: Terms) -> list[str] | None:
    """The basis, if each row is a multiple of one of this dictionary's. `costs` are those of the latest."""
    if len(tableau.rows) != len(d.basic):
        return None
    true, basis = {name: _true_row(d, name) for name in d.basic}, list[str]()
    for row, alone in zip(tableau.rows, _unit_columns(tableau, d), strict=True):
        is_condensed = bool(row.label) and row.label not in row.entries
        options = [name for name in d.basic if name not in basis and (name == row.label or not is_condensed)]
        name = next((x for x in options if _is_a_multiple(row, true[x], tableau.places)), None)
        if name is None or any(_has_entered(x, name, row, costs, tableau) for x in alone):
            return None
        basis.append(name)
    return basis


def _has_entered(x: str, basic: str, row: Row, costs: Terms, tableau: Numbers) -> bool:
    """Where the entering variable stood in one row alone, its pivot shows only in the objective row."""
    has_moved = any(_under(each, basic) and not _under(each, x) for each in tableau.objectives)
    return row.label != basic and bool(costs.get(x)) and row.entries[x].value > 0 and has_moved


def _under(objective: Objective, name: str) -> Rational:
    return objective.entries[name].value if name in objective.entries else ZERO


def _basis(d: Dictionary, tableau: Numbers) -> list[str]:
    """The numbers count for more than the labels, which people forget to change."""
    labels, units = [row.label for row in tableau.rows], _unit_columns(tableau, d)
    is_labelled = all(labels) and len(set(labels)) == len(labels)
    agreeing = [
        row.label in alone or row.label not in row.entries for row, alone in zip(tableau.rows, units, strict=True)
    ]
    if is_labelled and all(agreeing):
        return labels
    # A slip may make a unit column of another variable, so the labels stand where only they are one pivot away.
    if all(units) and not (
        is_labelled and len(set(labels) - set(d.basic)) == 1 < len({u[0] for u in units} - set(d.basic))
    ):
        return [alone[0] for alone in units]
    return labels if is_labelled and set(labels) != set(d.basic) else _likeliest(d, tableau)


def _unit_columns(tableau: Numbers, before: Dictionary) -> list[list[str]]:
    """For each row, the variables that stand in it alone: the likeliest basic one first."""
    found: list[list[str]] = [[] for _ in tableau.rows]
    for name in filter(None, tableau.rows[0].entries):
        rows = [i for i, row in enumerate(tableau.rows) if not is_about(row.entries[name], ZERO, _NOISE)]
        if len(rows) == 1:
            found[rows[0]].append(name)

    def rank(row: Row, name: str) -> tuple[bool, bool, bool]:
        has_cost = all(_under(each, name) for each in tableau.objectives)
        return has_cost, row.entries[name].value != 1, name not in before.basic

    return [sorted(names, key=lambda name: rank(row, name)) for row, names in zip(tableau.rows, found, strict=True)]


def _likeliest(d: Dictionary, tableau: Numbers) -> list[str]:
    """By the pivot, or none, that gives most of its entries. Rows must have kept their places."""

    def wrong(after: Dictionary) -> int:
        pairs = zip(tableau.rows, (_true_row(after, name) for name in after.basic), strict=True)
        return sum(
            not is_about(e, true[x], tableau.places) for row, true in pairs for x, e in row.entries.items() if x in true
        )

    pivots = [(x, y) for x in d.nonbasic for y in d.basic if d.entry(y, x)]
    if len(pivots) <= _MOST_TRIED and len(tableau.rows) == len(d.basic):
        tried = sorted((wrong(each), each.basic) for each in (d, *(d.pivot(*pivot) for pivot in pivots)))
        if len(tried) == 1 or tried[0][0] < tried[1][0]:
            return list(tried[0][1])
    raise InputError("It cannot be told which pivot leads to this tableau. Label its rows.", tableau.line)


def _keeps(tableau: Numbers, basis: list[str]) -> bool:
    """No further variable has come in."""
    for row in tableau.rows:
        alone = {x for x, entry in row.entries.items() if x and entry.value}
        alone -= {x for other in tableau.rows if other is not row for x, entry in other.entries.items() if entry.value}
        if (alone or row.label) and not (alone or {row.label}) & set(basis):
            return False
    return True


def _is_half_way(old: Dictionary, new: Dictionary, tableau: Numbers) -> bool:
    """Some rows have had the pivot column cleared, and the others stand as they did."""

    def is_of(d: Dictionary, row: Row) -> bool:
        return any(_is_a_multiple(row, _true_row(d, name), tableau.places) for name in d.basic)

    waiting, entering = (
        [row for row in tableau.rows if not is_of(new, row)],
        next(x for x in new.basic if x in old.costs),
    )
    is_left = old.costs[entering] and all(_under(each, entering) for each in tableau.objectives)
    return bool(waiting or is_left) and all(is_of(old, row) for row in waiting)


def _is_on_the_way(d: Dictionary, tableau: Numbers, following: Numbers | None) -> bool:
    """It still has the old basis, but is half-way through the pivot that the following tableau shows."""
    units = {alone[0] for alone in _unit_columns(following, d) if alone} if following else set()
    entering, leaving = list(units - set(d.basic)), list(set(d.basic) - units)
    if len(entering) != 1 or len(leaving) != 1 or not d.terms(leaving[0]).get(entering[0]):
        return False
    return _is_half_way(d, d.pivot(entering[0], leaving[0]), tableau)
