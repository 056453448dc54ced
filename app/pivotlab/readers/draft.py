"""What a reader gives back, and the draft in which it collects a problem row by row."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from ..errors import InputError, LimitError
from ..simplex.numbers import ZERO, Rational
from ..simplex.problem import NONNEGATIVE, Bounds, Constraint, Problem, Relation, Sense, index_order
from .limits import LOCAL, NAME_LENGTH, Limits
from .numbers import quoted, within_limit

Terms = dict[str, Rational]  # the constant is under ""

RELATIONS: dict[str, Relation] = {
    **dict.fromkeys(("<=", "=<", "<", "≤"), "<="),
    **dict.fromkeys((">=", "=>", ">", "≥"), ">="),
    **dict.fromkeys(("=", "=="), "="),
}


@dataclass(frozen=True)
class Choices:
    """What the user may settle where the input does not."""

    form: str | None = None  # what bare matrices stand for
    number: int | None = None  # which problem of several
    unsigned: str | None = None  # "free" or "nonnegative": variables without a sign condition
    limits: Limits = LOCAL


@dataclass(frozen=True)
class Reading:
    problem: Problem
    notices: tuple[str, ...] = ()
    # What the page can offer to change.
    unsigned: tuple[str, ...] = ()
    matrices: bool = False
    count: int = 1


BIG_M = "Leave M and the artificial variables out, and choose the start Big M: it adds them for you."


@dataclass
class Draft:
    limits: Limits
    sense: Sense = "max"
    objective: Terms = field(default_factory=dict)
    rows: list[tuple[Terms, Relation, Rational, str]] = field(default_factory=list)
    bounds: dict[str, Bounds] = field(default_factory=dict)
    variables: dict[str, None] = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)

    def meet(self, names: Iterable[str], line: int | None = None) -> None:
        for name in names:
            if name and name not in self.variables:
                self.variables[checked_name(name, line)] = None
        self.limits.check_shape(variables=len(self.variables), line=line)

    def add_row(
        self, terms: Mapping[str, Rational], relation: Relation, b: Rational, label: str, line: int | None
    ) -> None:
        self.meet(terms, line)
        self.rows.append((dict(terms), relation, b - terms.get("", ZERO), printable(label)))
        self.limits.check_shape(constraints=len(self.rows), line=line)

    def note(self, notice: str) -> None:
        if notice not in self.notices:
            self.notices.append(notice)

    def pick(self, number: int | None, count: int) -> int:
        """The place, from 0, of the chosen problem of several."""
        if number is not None and not 0 < number <= count:
            raise InputError(f"There is no problem {number}: the input holds {count}.")
        if count > 1:
            chosen = f"This is number {number}." if number else "This is the first; choose another by its number."
            self.note(f"The input holds {count} different problems. {chosen}")
        return (number or 1) - 1

    def relax(self, names: Iterable[str]) -> None:
        if listed := listing(names):
            self.note(f"The integer condition on {listed} is dropped: this is the linear relaxation.")

    def problem(self, slacks: tuple[str, ...] = ()) -> Problem:
        if not self.variables:
            raise InputError("The problem has no variables.")
        names = index_order(self.variables)
        for name in self.objective:
            if (
                re.fullmatch(r"M([aArR]\d*|[xy]\d+)", name)
                and name[1:] in names
                and not any(name in terms for terms, *_ in self.rows)
            ):
                raise InputError(f"{quoted(name)} looks like M times {name[1:]}. {BIG_M}")

        def dense(terms: Terms) -> tuple[Rational, ...]:
            return tuple(within_limit(terms[name]) if name in terms else ZERO for name in names)

        rows = tuple(Constraint(dense(a), relation, within_limit(b), label) for a, relation, b, label in self.rows)
        bounds = tuple(self.bounds.get(name, NONNEGATIVE) for name in names)
        constant = within_limit(self.objective.get("", ZERO))
        return Problem(self.sense, names, dense(self.objective), rows, bounds, constant, slacks)

    def reading(self) -> Reading:
        return Reading(self.problem(), tuple(self.notices))


def checked_name(name: str, line: int | None = None) -> str:
    if len(name) > NAME_LENGTH:
        raise LimitError(f"The name {quoted(name)} is longer than the limit of {NAME_LENGTH} characters.", line)
    if not name.strip() or not name.isprintable():
        raise InputError(f"{name!r} cannot be a variable's name: it is blank or holds a control character.", line)
    return name


def printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text).strip()[:NAME_LENGTH]


def listing(names: Iterable[str]) -> str:
    """x1, x2 and x3; a long list is cut short."""
    shown = list(dict.fromkeys(names))
    if len(shown) > 8:
        shown[6:] = [f"{len(shown) - 6} more"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))
