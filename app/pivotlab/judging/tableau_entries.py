"""The numbers of a student's tableau as a written dictionary: in the engine's signs, with right roundings undone."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from ..budget import tick
from ..errors import InputError
from ..readers.expressions import Terms
from ..readers.tableaux.cells import Entry
from ..readers.work.fitting import Numbers
from ..readers.work.layouts import Entries, Objective
from ..readers.work.rounding import is_about
from ..readers.work.written import Written
from ..simplex.numbers import ONE, ZERO, Rational, for_m, parts
from ..simplex.position import Position
from ..simplex.starts import Step
from .diagnosis import cell
from .own_numbers import Pivot, pivoted

Signs = tuple[int, int]  # what a tableau shows of the objective's coefficients, and of its value

_STRANGE_OBJECTIVE = (
    "The objective row of this tableau cannot be read as that of the problem, of Big M, or of a Phase I that "
    "has been carried to its end."
)
_STILL_BASIC = (
    "This objective row cannot be read as that of Phase I, and an artificial variable is still basic at 0. "
    "A Phase II can be checked only once that variable has been pivoted out."
)
_SMALL_M = (
    "With the numbers that the work has here, {} in place of M changes which variable should enter. Write M itself."
)
_REWARDING = (
    "In this objective row M has the wrong sign beside the other costs, so it rewards the artificial variables. "
    "Their cost is −M in a maximum, and +M in a minimum."
)


def objective_of(at: Position) -> str:
    return "own" if at.stage.own_objective else "phase one"


def _leanings(costs: Terms, sign: int, m: Rational | None) -> list[tuple[bool, bool]]:
    """Which variables improve, and which of them most."""
    gains = [sign * for_m(cost, m) for cost in costs.values()]
    best = max(gains, default=ZERO)
    return [(gain > 0, gain > 0 and gain == best) for gain in gains]


class _Read(NamedTuple):
    rough: Terms  # as it is written
    exact: Terms
    carried: set[str]  # wrong, but only by a slip in another row; these do not tell against a way of reading
    is_unpriced: bool = False  # an objective row from which the basic variables have still to be cleared


@dataclass
class Habits:
    """What the tableaux so far have shown of how this student writes."""

    m: Rational | None = None  # the number that stands for M
    has_equations: bool = False  # the objective row is taken for an equation, as the other rows are
    signs: dict[str, Signs] = field(default_factory=dict)  # by objective; a value's is 0 until one is not 0
    turns_the_value: bool = False  # it has the sign that its row, as an equation, would not give it
    is_scaled: bool = False  # some row was left as a multiple of itself
    lacks_phase_one: bool = False  # there is no row for its objective
    mislabelled: int = 0  # the line of the first whose labels are not its basis
    unpriced: int = 0  # the line of one that the work goes on from, or ends on, without pricing it out
    dropped: set[str] = field(default_factory=set)  # the artificial variables that the last had no column for
    rough: Written = field(default_factory=dict)  # the last, with its own roundings
    values: Terms = field(default_factory=dict)  # those that can be read off the last
    objective: str = ""  # of the last
    phase: int = 0  # of the last
    goes_on: bool = False  # the last was no ending

    def written(self, step: Step, tableau: Numbers, basis: list[str], pivot: Pivot | None) -> tuple[Position, Written]:
        """With the position of the step that it is written for: a pivot may be followed by a hand-over."""
        tick()
        options = [at for at in step.positions if set(at.dictionary.basic) == set(basis)]
        if not options:
            raise InputError("This tableau has lost a row that is not redundant.", tableau.line)
        readings = [_Reading(self, at, tableau, basis, pivot if at is step.reached else None) for at in options]
        best = min(readings if pivot else readings[::-1], key=lambda each: each.wrong_in(""))
        best.refuse_if_strange()
        at, (cost, value) = best.at, best.signs
        shows_a_value = at.dictionary.value and best.rows[""].rough[""]
        self.objective, self.goes_on = objective_of(at), at.ending is None
        self.signs[self.objective] = cost, value if shows_a_value else self.signs.get(self.objective, (0, 0))[1]
        self.turns_the_value |= bool(shows_a_value) and cost == value and any(map(best.is_whole, tableau.objectives))
        self.rough = {name: row.rough for name, row in best.rows.items()}
        self.values = {name: row.rough[""] for name, row in best.rows.items() if not row.is_unpriced}
        self.unpriced = tableau.line if best.rows[""].is_unpriced else self.unpriced if pivot else 0
        self.phase = 2 if self.lacks_phase_one else at.stage.phase
        self.is_scaled |= best.is_scaled
        if any(row.label not in ("", name) for row, name in zip(tableau.rows, basis, strict=True)):
            self.mislabelled = self.mislabelled or tableau.line
        self.dropped = set(at.stage.artificials) - {*basis, *tableau.rows[0].entries}
        return at, {name: row.exact for name, row in best.rows.items()}


class _Reading:
    """A tableau, taken to be that of one position."""

    def __init__(self, habits: Habits, at: Position, tableau: Numbers, basis: list[str], pivot: Pivot | None) -> None:
        self.habits, self.at, self.d, self.tableau, self.pivot = habits, at, at.dictionary, tableau, pivot
        self.rows: dict[str, _Read] = {}
        self.is_scaled = False
        by_basic = dict(zip(basis, tableau.rows, strict=True))
        for name in sorted(basis, key=lambda name: not pivot or name != pivot[0]):
            self.rows[name] = self._constraint(name, by_basic[name].entries)
        tried = [(self._objective(each, signs), signs) for each in tableau.objectives for signs in self._signs(each)]
        self.rows[""], self.signs = min(tried, key=lambda each: self._wrong("", each[0]))
        if self._has_no_row_for_phase_one():
            habits.lacks_phase_one = True
            self.rows[""] = _Read(true := {"": self.d.value, **self.d.costs}, true, set())

    def _has_no_row_for_phase_one(self) -> bool:
        """Some courses go by the artificial variables' own rows, and only carry the problem's objective along."""
        if self.at.stage.own_objective or not self.wrong_in("") or len(self.tableau.objectives) != 1:
            return False
        own, shown = self.at.form.costs, self.tableau.objectives[0].entries
        is_own = any(all(e.value == sign * own.get(x, ZERO) for x, e in shown.items() if x) for sign in (1, -1))
        return self.habits.lacks_phase_one or (is_own and not self.habits.signs)

    def wrong_in(self, row: str) -> int:
        return self._wrong(row, self.rows[row])

    def _wrong(self, row: str, read: _Read) -> int:
        return sum(value != cell(self.d, row, x) for x, value in read.exact.items() if x not in read.carried)

    def refuse_if_strange(self) -> None:
        """So much wrong at once is likelier to be a method or a layout that is not known here than a slip."""
        at, d = self.at, self.d
        if _leanings(d.costs, d.sign, None) != _leanings(d.costs, d.sign, self.habits.m):
            raise InputError(_SMALL_M.format(self.habits.m), self.tableau.line)
        if self._rewards_artificials():
            raise InputError(_REWARDING, self.tableau.line)
        size = sum(bool(value or cell(d, "", name)) for name, value in self.rows[""].exact.items())
        may_be_new = objective_of(at) not in self.habits.signs or (at.lingering and not at.infeasibility)
        if may_be_new and self.wrong_in("") > max(1, size // 2):
            raise InputError(
                _STILL_BASIC if at.lingering and not at.infeasibility else _STRANGE_OBJECTIVE, self.tableau.line
            )
        count = sum(map(self.wrong_in, d.basic))
        # The labels may leave no doubt that it is meant for the next of this run.
        labels = {row.label for row in self.tableau.rows}
        is_the_next = self.pivot and labels == set(d.basic) <= set(self.tableau.rows[0].entries) and self.habits.goes_on
        if not is_the_next and count > 3 and 3 * count > 2 * len(d.basic) * (len(d.nonbasic) + 1):
            raise InputError("Hardly any entry of this tableau follows from the one before.", self.tableau.line)

    def _rewards_artificials(self) -> bool:
        """The first objective row is that of Big M, but for the sign of M. Either sign for the row is then a guess."""
        if self.at.stage.kind != "big-m" or self.habits.signs or not self.wrong_in(""):
            return False
        for costs, objective, sign in product((self.d.costs, self.at.stage.costs), self.tableau.objectives, (1, -1)):
            pairs = [(parts(sign * e.value), parts(costs.get(x, ZERO))) for x, e in objective.entries.items() if x]
            has_m = any(multiple for _, (multiple, _) in pairs)
            if has_m and all(shown == (-multiple, rest) for shown, (multiple, rest) in pairs):
                return True
        return False

    def _constraint(self, name: str, entries: Entries) -> _Read:
        own = entries.get(name, Entry(ONE))
        plain = self._read(name, entries, -ONE, ONE)
        if is_about(own, ONE, self.tableau.places) or parts(own.value)[0]:
            return plain
        # The row is left as a multiple of itself, or else its basic entry is the slip.
        plain.exact[name] = ONE - own.value
        scaled = self._read(name, entries, -own.value, own.value) if own.value else plain
        if self._wrong(name, scaled) >= self._wrong(name, plain):
            return plain
        self.is_scaled |= abs(own.value) != 1
        return scaled

    def _signs(self, objective: Objective) -> Iterator[Signs]:
        cost, value = self.habits.signs.get(objective_of(self.at), (0, 0))
        for signs in product([cost] if cost else (-1, 1), [value] if value else (1, -1)):
            if signs[0] == -signs[1] or (cost and value) or not self._is_an_equation(objective, signs[0]):
                yield signs

    def _is_an_equation(self, objective: Objective, cost_sign: int) -> bool:
        """That ties the value's sign to the coefficients'. The row z − cx of a maximum has no other reading."""
        is_usual = self.at.stage.own_objective and self.d.sign > 0 > cost_sign
        return objective.scale is not None or (self.is_whole(objective) and (is_usual or self.habits.has_equations))

    def is_whole(self, objective: Objective) -> bool:
        return objective.is_one_row and all(name in objective.entries for name in self.d.basic)

    def _objective(self, objective: Objective, signs: Signs) -> _Read:
        """Unless a pivot was made, it may still have to be priced out."""
        scales = [abs(objective.scale) if objective.scale else ONE]
        if objective.scale is None and self.is_scaled:
            pairs = (
                (parts(objective.entries[x].value)[1], parts(cost)[1])
                for x, cost in self.d.costs.items()
                if x in objective.entries
            )
            scales += [abs(shown / cost) for shown, cost in pairs if shown and cost][:2]
        tried = [self._read("", objective.entries, scale * signs[0], scale * signs[1]) for scale in scales]
        tried += (
            []
            if self.pivot
            else [each._replace(exact=self._priced_out(each.exact), is_unpriced=True) for each in tried]
        )
        return next((each for each in tried if not self._wrong("", each)), tried[0])

    def _priced_out(self, terms: Terms) -> Terms:
        priced = self.d.with_objective(terms, terms[""], self.d.sign)
        m, found = self.habits.m, {"": priced.value, **priced.costs}
        return {x: right if for_m(right := cell(self.d, "", x), m) == for_m(v, m) else v for x, v in found.items()}

    def _read(self, row: str, entries: Entries, factor: Rational, of_constant: Rational) -> _Read:
        """The factors are what this tableau shows of a dictionary's coefficients and constant."""
        read = _Read({}, {}, set())
        for name in ("", *self.d.nonbasic, *(x for x in self.d.basic if x != row)):
            right, shown = cell(self.d, row, name), factor if name else of_constant
            entry = entries.get(name, Entry(for_m(shown * right, self.habits.m)))
            read.rough[name] = right if entry.other == shown * right else entry.value / shown
            is_right = self._is_one_of(entry, shown, [right, *self._from_own(row, name, with_slips=False)])
            if not is_right or name not in self.d.basic:
                read.exact[name] = right if is_right else read.rough[name]
            if not is_right and self._is_one_of(entry, shown, self._from_own(row, name, with_slips=True)):
                read.carried.add(name)
        return read

    def _is_one_of(self, entry: Entry, shown: Rational, values: Iterable[Rational]) -> bool:
        return any(is_about(entry, for_m(shown * each, self.habits.m), self.tableau.places) for each in values)

    def _earlier(self, row: str, column: str, with_slips: bool) -> Rational:
        """An entry that was read before, as the student has it."""
        read, right = self.rows[row], cell(self.d, row, column)
        return read.rough.get(column, right) if with_slips or read.exact.get(column, right) == right else right

    def _from_own(self, row: str, column: str, with_slips: bool) -> Iterator[Rational]:
        """What the entry comes to when it is worked from the student's own decimals, or from their slips too."""
        before, stage = self.habits.rough, self.at.stage
        if not row and self.habits.objective != objective_of(self.at):
            own = stage.costs.get(column, ZERO) if column else stage.constant
            brought = [(cost, self._earlier(name, column, with_slips)) for name, cost in self.at.basic_costs.items()]
            if column not in self.d.basic and not any(parts(value)[0] for _, value in brought):
                yield own + sum((cost * value for cost, value in brought), ZERO)
        elif self.pivot is None:
            yield from [before[row][column]] if column in before.get(row, ()) else []
        else:
            entering = self.pivot[0]
            yield from pivoted(before, self.pivot, row, column, lambda: self._earlier(entering, column, with_slips))
