"""A dictionary on paper as the student means it: which one it is, with which sign, and with what left out.

Many books turn min z into max −z and go on calling it z, and they differ on the direction of Phase I. One row with
slips in it cannot tell which is meant, so the sign is settled for the whole work.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from ..errors import InputError
from ..readers.expressions import Terms
from ..readers.work.rounding import rounds_to
from ..readers.work.written import Written
from ..simplex.basis import rebased
from ..simplex.dictionary import Dictionary
from ..simplex.numbers import ONE, ZERO, Q, Rational, for_m, parts
from ..simplex.position import Position
from ..simplex.starts import Start, Step, settle
from .diagnosis import cell
from .own_numbers import pivot_between, pivoted
from .tableau_entries import objective_of

# What speaks against a reading, in wrong entries. One entry with the other sign is a slip, and no convention.
_AGAINST_NEGATING = {"own": 1, "phase one": 0}
_AGAINST_A_CHANGE = 2
_MOST_DRIFT = Q(1, 10)  # of an entry's size, that roundings may add up to


class Meant(NamedTuple):
    at: Position  # the dictionary that it stands for
    written: Written  # with the objective's own sign, and with what is rightly rounded or left out made exact
    is_negated: bool
    dropped: tuple[str, ...]  # artificial variables
    rough: Written  # the same, but with its roundings

    def is_right(self, rows: Iterable[str]) -> bool:
        return all(value == right for value, right in self._entries(rows))

    @property
    def agreeing(self) -> int:
        return sum(value == right != 0 for value, right in self._entries(self.written))

    def _entries(self, rows: Iterable[str]) -> Iterator[tuple[Rational, Rational]]:
        """As written, and as they should be."""
        d = self.at.dictionary
        for row in {"", *d.basic}.intersection(rows):
            terms = dict.fromkeys(("", *d.nonbasic), ZERO) | self.written.get(row, {})
            yield from ((value, cell(d, row, x)) for x, value in terms.items() if x not in self.dropped)


@dataclass
class Convention:
    negated: tuple[str, ...] = ()  # the objectives that the work gives the other sign
    shown_negated: dict[str, bool] = field(default_factory=dict)  # as its rows stand, counting a head such as −z
    read_negated: set[str] = field(default_factory=set)
    letters: dict[str, str] = field(default_factory=dict)  # that head the rows of each objective
    changes: int = 0  # rows of a minimum that are right, but only with the other sign than the rest
    last: Meant | None = None
    is_past_phase_one: bool = False  # some dictionary has the true problem back

    @property
    def doubt(self) -> int:
        return _AGAINST_A_CHANGE * self.changes + sum(_AGAINST_NEGATING[each] for each in self.negated)

    def meant(self, own: Step, written: Written, head: str) -> Meant | None:
        """At a hand-over several dictionaries have its basis, and it stands for the one that it fits best."""

        def unlikeliness(each: Meant) -> tuple[bool, bool, int, bool]:
            letter, objective = head.lstrip("-"), objective_of(each.at)
            has_another_letter = self.letters.get(objective, letter) != letter
            is_unusual = (letter.lower() == "z") != (objective == "own")
            return not each.is_right(written), has_another_letter, -each.agreeing, is_unusual

        opened = [own.position] if own.handovers or isinstance(own, Start) else []
        options = _options(own, written)
        before = self._rough(own.position)
        tried = [self._read(at, written, at in opened or at.stage is not own.position.stage, before) for at in options]
        return min(tried, key=unlikeliness, default=None)

    def note(self, meant: Meant, head: str) -> None:
        objective = objective_of(meant.at)
        self.letters[objective], self.last = head.lstrip("-"), meant
        self.is_past_phase_one |= meant.at.stage.follows_phase_one
        if meant.is_negated:
            self.read_negated.add(objective)
        if meant.is_negated == (objective in self.negated):
            self.shown_negated[objective] = meant.is_negated != head.startswith("-")
        else:
            self.changes += 1

    def _rough(self, at: Position) -> Written:
        """The dictionary that they go on from, with their roundings where they wrote it out."""
        d, last = at.dictionary, self.last
        rows = {row: {x: cell(d, row, x) for x in ("", *d.nonbasic)} for row in ("", *d.basic)}
        if last and last.rough.keys() == rows.keys():
            for row, terms in rows.items():
                terms |= {x: last.rough[row][x] for x, value in terms.items() if last.written[row].get(x) == value}
        return rows

    def _read(self, at: Position, written: Written, is_new: bool, before: Written) -> Meant:
        usual = _meant(at, written, objective_of(at) in self.negated, is_new, before)
        if at.stage.own_objective and at.dictionary.sign < 0 and sum(map(bool, written.get("", {}).values())) > 1:
            other = _meant(at, written, not usual.is_negated, is_new, before)
            return other if other.is_right([""]) and not usual.is_right([""]) else usual
        return usual


def conventions(start: Step) -> list[Convention]:
    """Those that work from this start may have, the plain one first."""
    at = start.position
    own = [(), ("own",)] if at.form.problem.sign < 0 else [()]
    phase_one = [()] if at.stage.phase == 2 else [(), ("phase one",)]
    return [Convention((*first, *second)) for first, second in product(own, phase_one)]


def _options(own: Step, written: Written) -> list[Position]:
    """The likeliest first."""
    at, basis = own.position, [name for name in written if name]
    if same := [each for each in reversed(own.positions) if set(each.dictionary.basic) == set(basis)]:
        return same
    try:
        return list(settle(at.holding(rebased(at.dictionary, basis))).positions)
    except InputError:
        return []


def _meant(at: Position, written: Written, is_negated: bool, is_new: bool, before: Written) -> Meant:
    """A new objective may first be written as it is given, and an artificial variable may go once it has left."""
    d, own_names = at.dictionary, {"", *at.stage.equations.names}
    used = {x for terms in written.values() for x, value in terms.items() if value}
    dropped = tuple(x for x in at.stage.artificials if x in d.nonbasic and x not in used)

    def read(row: str, terms: Terms) -> Terms:
        if at.stage.follows_phase_one:  # the artificial variables that some books keep are not checked
            terms = {x: value for x, value in terms.items() if x in own_names}
        if not row and is_negated:
            terms = {x: -value for x, value in terms.items()}
        if not row and is_new and _nonzero(terms) == _nonzero({"": at.stage.constant, **at.stage.costs}):
            return {"": d.value, **d.costs}
        return terms | {x: cell(d, row, x) for x in dropped}

    rough = {row: read(row, terms) if row in ("", *d.basic) else terms for row, terms in written.items()}
    return Meant(at, _made_exact(d, rough, before), is_negated, dropped, rough)


def _made_exact(d: Dictionary, rough: Written, before: Written) -> Written:
    """With each decimal put right that is rightly rounded, or that follows from their own earlier roundings."""
    pivot = pivot_between(before, d.basic)

    def exact(row: str, x: str, value: Rational) -> Rational:
        right = cell(d, row, x)
        if value == right or rounds_to(right, value):
            return right
        if not pivot or parts(right - value)[0] or abs(right - value) > _MOST_DRIFT * max(ONE, abs(for_m(right, ZERO))):
            return value
        worked = pivoted(before, pivot, row, x, lambda: in_pivot_row(pivot[0], x))
        return right if any(each == value or rounds_to(each, value) for each in worked) else value

    def in_pivot_row(row: str, x: str) -> Rational:
        """Theirs, unless it is a slip."""
        right = cell(d, row, x)
        value = rough.get(row, {}).get(x, right)
        return value if exact(row, x, value) == right else right

    return {
        row: {x: exact(row, x, value) for x, value in terms.items()} if row in ("", *d.basic) else terms
        for row, terms in rough.items()
    }


def _nonzero(terms: Terms) -> Terms:
    return {x: value for x, value in terms.items() if value}
