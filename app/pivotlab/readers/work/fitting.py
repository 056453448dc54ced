"""Fits a student's first tableau to the problem: which column is which variable, and how the run starts.

The tableau is tried in each layout that it could have, and the one that agrees best with the constraints is taken.
"""

import re
from dataclasses import dataclass, field, replace
from itertools import product

from ...budget import tick
from ...errors import InputError
from ...lazy import lazy
from ...simplex.numbers import ONE, ZERO, Rational, parts
from ...simplex.problem import Constraint
from ...simplex.standard import StandardForm
from ...simplex.starts import Start, begin
from ..ledger import Ledger
from ..tableaux.cells import Entry
from ..tableaux.shapes import Tableau
from .aliases import Aliases
from .layouts import OBJECTIVES, Entries, Laid, Layout, Objective, Row, laid_out, layouts
from .rounding import is_about
from .scales import at_their_scale, number_for_m
from .written import kept_as_it_is


@dataclass(frozen=True)
class Numbers:
    """A tableau under the engine's names."""

    rows: list[Row]
    objectives: list[Objective]
    line: int

    @lazy
    def places(self) -> int:
        """Of its longest decimal, for the entries whose zeros were left off. One place is too coarse to go by."""
        rows = (*(row.entries for row in self.rows), *(each.entries for each in self.objectives))
        places = max(entry.places for entries in rows for entry in entries.values())
        return places if places > 1 else 0


@dataclass
class Fit:
    layout: Layout
    names: dict[str, str]  # as written, in lower case → the engine's
    start: Start
    columns: list[str] = field(default_factory=list)  # as written in the first tableau
    spelled: dict[str, str] = field(default_factory=dict)  # the engine's → as written
    has_objective_on_top: bool = False
    has_decimals: bool = False
    is_of_the_first: bool = True  # or else the work leaves its first tableau out
    m: Rational | None = None  # the number that stands for M


def fitted(first: Tableau, given: Start, is_named: bool, ledger: Ledger) -> Fit:
    """`given` is the start that the checker was told, or else the automatic one."""
    form, tried = given.reached.form, list[tuple[int, Fit]]()
    cause = f"It has {len(first.having('constraint'))} rows, where the problem has {len(form.rows)} constraints."
    for layout in layouts(first):
        tick()
        laid = laid_out(first, layout, len(form.rows), [])
        try:
            tried += [_as_the_first(laid, layout, _rescaled(laid, given), is_named)] if laid else []
        except InputError as error:
            cause = error.message if layout.entry_sign > 0 and not cause.startswith("Its") else cause
    if tried:
        fit = min(tried, key=lambda each: each[0])[1]
        return replace(fit, has_objective_on_top=fit.layout.objective_first or first.lines[0].role != "constraint")
    if later := _as_a_later_one(first, given):
        return later
    if kept := next(filter(None, (kept_as_it_is(column.name, form) for column in first.columns)), None):
        cause = kept.message
    raise ledger.error(f"This tableau does not fit the problem. {cause}", *first.span)


def _as_the_first(laid: Laid, layout: Layout, given: Start, is_named: bool) -> tuple[int, Fit]:
    """How many entries disagree with the problem, and the fit."""
    form = given.reached.form
    if len(laid.rows) != len(form.rows):
        raise InputError(f"It has {len(laid.rows)} rows, where the problem has {len(form.rows)} constraints.")
    names = _own_variables(laid.columns, form, Aliases(given))
    places, wrong = _constraints(laid.rows, list(names), form)
    if wrong > max(1, len(laid.rows) * (len(names) + 1) // 5):
        raise InputError("Its rows are not the constraints. Give the first tableau too, for the problem as it is here.")
    # With no header, a label can name none of the columns, although its variable has one.
    # Nor does one that only numbers its row.
    is_numbered = all(re.fullmatch(rf"[RLFE]{i}", row.label) for i, row in enumerate(laid.rows, 1))
    has_every_column = ("#1" in laid.columns or is_numbered) and len(laid.columns) >= len(form.names)
    is_condensed = not has_every_column and all(row.label and row.label not in laid.columns for row in laid.rows)
    if layout.entry_sign < 0 and not is_condensed:
        raise InputError("Its rows are not the constraints.")
    added = _Added(form, Aliases(given))
    for name in laid.columns:
        if name not in names:
            added.column(
                name, {i: sign * row.entries[name].value for row, (i, sign) in zip(laid.rows, places, strict=True)}
            )
    for row, (i, _) in zip(laid.rows, places, strict=True):
        is_a_column = has_every_column and i in added.slacks and row.entries[added.slacks[i]].value == 1
        if row.label and not is_a_column and row.label.lower() not in map(str.lower, laid.columns):
            added.label(row.label, i, is_condensed)
    has_m = any(parts(entry.value)[0] for objective in laid.objectives for entry in objective.entries.values())
    start = added.start(given, is_named, has_m)
    names |= added.names(start)
    m = None
    if added.artificials and not has_m and len(laid.objectives) == 1:
        penalised = added.start(given, is_named, has_m=True)
        m = number_for_m({names[x]: e for x, e in laid.objectives[0].entries.items() if x}, penalised.position)
        start = penalised if m else start
    costs = [form.costs[names[name]] for name in laid.columns if names[name] in form.costs]
    own = [name for name in laid.columns if names[name] in form.costs]
    if not added.artificials and laid.objectives:
        wrong += min(
            sum(not is_about(objective.entries[name], sign * cost) for name, cost in zip(own, costs, strict=True))
            for objective, sign in product(laid.objectives, (1, -1))
        )
    labels = {
        row.label.lower(): start.reached.dictionary.basic[i]
        for row, (i, _) in zip(laid.rows, places, strict=True)
        if row.label and "#1" in names
    }
    spelled = {own: name for name, own in names.items() if not name.startswith("#")}
    known = labels | {name.lower(): own for name, own in names.items()}
    return wrong, Fit(layout, known, start, laid.columns, spelled, m=m)


def _rescaled(laid: Laid, given: Start) -> Start:
    """Of the problem with each constraint at the scale at which the tableau has it."""
    form = given.reached.form
    names = _own_variables(laid.columns, form, Aliases(given))
    rows = [[row.entries[name].value for name in (*names, "")] for row in laid.rows]
    problem = at_their_scale(form, rows)
    return (
        given
        if problem == form.problem or (given.basis and given.basis.how == "given")
        else begin(problem, given.asked)
    )


def _own_variables(columns: list[str], form: StandardForm, aliases: Aliases) -> dict[str, str]:
    """In the problem's order. Under other names, they are the first columns."""
    found = {aliases.find(name): name for name in reversed(columns)}
    if all(own in found for own in form.columns):
        return {found[own]: own for own in form.columns}
    first = dict(zip(columns, form.columns, strict=False))
    if len(first) < len(form.columns) or len(set(columns)) < len(columns):
        raise InputError(
            f"Its columns are {', '.join(columns[:20])}, and the variables are {', '.join(form.columns[:20])}."
        )
    return first


def _constraints(rows: list[Row], names: list[str], form: StandardForm) -> tuple[list[tuple[int, int]], int]:
    """For each row its constraint and whether it is turned, and the number of entries that then disagree."""

    def disagreeing(row: Row, constraint: Constraint, sign: int) -> int:
        pairs = zip((*names, ""), (*constraint.a, constraint.b), strict=True)
        return sum(not is_about(row.entries[name], sign * value) for name, value in pairs)

    places, wrong, left = [], 0, list(range(len(rows)))
    for row in rows:
        tick()
        count, i, turned = min((disagreeing(row, form.rows[i], sign), i, sign < 0) for i in left for sign in (1, -1))
        places.append((i, -1 if turned else 1))
        wrong += count
        left.remove(i)
    return places, wrong


class _Added:
    """Tells the slack, surplus and artificial variables by the constraints that they stand in."""

    def __init__(self, form: StandardForm, aliases: Aliases) -> None:
        self.form, self.aliases = form, aliases
        self.slacks: dict[int, str] = {}
        self.artificials: dict[int, str] = {}
        self.auxiliary: str | None = None

    def column(self, name: str, entries: dict[int, Rational]) -> None:
        """`entries` are by constraint, each as the problem has it."""
        form, nonzero = self.form, {i: value for i, value in entries.items() if value}
        side = {i: -ONE if row.relation == ">=" else ONE for i, row in enumerate(form.rows)}
        if name.lower() == "x0" and all(value == -side[i] for i, value in entries.items()):
            self.auxiliary = name
            return
        if len(nonzero) != 1:
            # A slip in its column leaves only its name to go by.
            i = next((i for i, slack in form.slacks.items() if slack == self.aliases.find(name)), None)
            if i is None or i in self.slacks or entries[i] != side[i]:
                raise InputError(f"Its column {name} is not that of a slack or an artificial variable.")
            self.slacks[i] = name
            return
        ((i, value),) = nonzero.items()
        if i in form.slacks and i not in self.slacks and value == side[i]:
            self.slacks[i] = name
        elif i not in self.artificials and value == (-ONE if form.rows[i].b < ZERO else ONE):
            self.artificials[i] = name
        elif i in form.slacks and i not in self.slacks and i in self.artificials and abs(value) == 1:
            # Two columns look artificial and none like the surplus, so that one has the wrong sign.
            pair = self.artificials[i], name
            self.slacks[i], self.artificials[i] = pair[::-1] if self.aliases.find(name) == form.slacks[i] else pair
        else:
            raise InputError(
                f"Its column {name} is not that of a slack or an artificial variable of constraint {i + 1}."
            )

    def label(self, name: str, i: int, is_condensed: bool) -> None:
        """A basic variable need have no column. A label such as R1 may also be only the row's number."""
        if i in self.form.slacks and i not in self.slacks and is_condensed:
            self.slacks[i] = name
        elif (
            i not in self.artificials
            and (self.form.rows[i].relation == "=" or (i in self.slacks and self._needs_one(i)))
            and (is_condensed or name[0] in "aAyYwW")
        ):
            self.artificials[i] = name

    def _needs_one(self, i: int) -> bool:
        row = self.form.rows[i]
        return row.b > 0 if row.relation == ">=" else row.b < 0

    def start(self, given: Start, is_named: bool, has_m: bool) -> Start:
        problem = self.form.problem
        if missing := [i for i in self.form.slacks if i not in self.slacks]:
            kind = "slack" if self.form.rows[missing[0]].relation == "<=" else "surplus"
            raise InputError(f"Its columns hold no {kind} variable for constraint {missing[0] + 1}.")
        if self.artificials:
            kind = "big-m" if has_m or (is_named and given.asked == "big-m") else "artificial"
            return begin(problem, kind, artificial_rows=sorted(self.artificials))
        if self.auxiliary:
            return begin(problem, "auxiliary")
        start = given if is_named and given.basis else begin(problem, "auto" if given.basis else "auxiliary")
        if not start.position.stage.artificials:
            return start
        if is_named and start.asked != "auto":
            raise InputError("Its columns hold no artificial variable, which the start that was named needs.")
        return replace(start, handovers=())

    def names(self, start: Start) -> dict[str, str]:
        artificials = start.reached.stage.artificials or start.position.stage.artificials
        names = {name: self.form.slacks[i] for i, name in self.slacks.items()}
        names |= {self.artificials[i]: own for i, own in zip(sorted(self.artificials), artificials, strict=False)}
        if self.auxiliary and not artificials:
            raise InputError(f"Its column {self.auxiliary} is not needed: the slacks are feasible.")
        return names | ({self.auxiliary: artificials[0]} if self.auxiliary else {})


def _as_a_later_one(tableau: Tableau, given: Start) -> Fit | None:
    """The work leaves its first tableau out, so only the names can tell the columns."""
    aliases, columns = Aliases(given), [column.name for column in tableau.columns if column.kind == "variable"]
    labels = [line.label for line in tableau.having("constraint")]
    names = {name: own for name in (*columns, *labels) if (own := aliases.find(name))}
    is_whole = set(columns) <= set(names) and set(names.values()) >= set(given.reached.form.names)
    has_moved = {names.get(label) for label in labels} - {None, *given.position.dictionary.basic}
    if not (is_whole and has_moved and tableau.having(*OBJECTIVES)):
        return None
    return Fit(
        Layout(False),
        {name.lower(): own for name, own in names.items()},
        given,
        columns,
        {own: name for name, own in names.items()},
        is_of_the_first=False,
    )


def numbers(tableau: Tableau, fit: Fit, ledger: Ledger) -> Numbers:
    """Any tableau of the work, read as the first was."""
    form, aliases = fit.start.reached.form, Aliases(fit.start)
    artificials = set(aliases.names) - set(form.names)
    width = max(len(line.entries) for line in tableau.lines) - 1 - (fit.layout.z_column is not None)
    known = (
        fit.columns
        if width == len(fit.columns)
        else [x for x in fit.columns if fit.names[x.lower()] not in artificials]
    )
    laid = laid_out(tableau, fit.layout, len(form.rows), known)
    if laid is None or not laid.objectives or not 0 < len(laid.rows) <= len(form.rows):
        message = "This cannot be read as a tableau like the first: it needs the same columns, rows and objective row."
        raise ledger.error(message, *tableau.span)
    if "#1" in fit.columns and len(laid.columns) == len(known):  # only the first had no header
        fit.names |= {name.lower(): fit.names[own.lower()] for name, own in zip(laid.columns, known, strict=True)}
    if unknown := [name for name in laid.columns if name.lower() not in fit.names]:
        raise ledger.error(f"This tableau has a column {unknown[0]}, which the first has not.", *tableau.span)

    def renamed(entries: Entries) -> Entries:
        return {name and fit.names[name.lower()]: entry for name, entry in entries.items()}

    def basic(label: str) -> str:
        return fit.names.get(label.lower()) or (own if (own := aliases.find(label)) in form.columns else None) or ""

    rows = [Row(basic(row.label), renamed(row.entries)) for row in laid.rows]
    objectives = [each._replace(entries=renamed(each.entries)) for each in laid.objectives]
    return Numbers(rows, [*objectives, *_joined(objectives)], ledger.line(tableau.span[0]))


def _joined(objectives: list[Objective]) -> list[Objective]:
    """The multiples of M may stand in a row of their own."""
    if len(objectives) != 2 or not any(parts(e.value)[0] for each in objectives for e in each.entries.values()):
        return []
    one, other = (each.entries for each in objectives)
    sums = {
        name: Entry(e.value + other[name].value, max(e.places, other[name].places))
        for name, e in one.items()
        if name in other
    }
    return [objectives[1]._replace(entries=sums)]
