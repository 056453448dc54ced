"""Why an entry or a bound that was worked by hand is wrong, and how it is worked out.

Numbers are as the student's view shows them. `Signs` gives the factor that the view puts on an entry.
"""

from collections.abc import Callable, Iterator

from ...simplex.numbers import ZERO, Rational, parts
from ...simplex.position import Position
from ..diagnosis import Slip, cell
from ..verdicts import Verdict
from .choices import Quotient, RowNeeds, line
from .fact import Calculation, Fact, OfPivot, Place, quotient

Signs = Callable[[bool, bool], int]  # given whether it is in a basic variable's row, and under a variable
_SHOWN = 4


class OfEntry(Fact):
    """`at` is the right dictionary after the pivot."""

    place: Place
    right: Rational
    written: Rational


class EntryDiffers(OfEntry): ...


class EntryIsRounded(OfEntry): ...


class WrongSign(OfEntry): ...


class NotDivided(OfEntry):
    divisor: Rational


class OldEntry(OfEntry):
    before: Position
    stood: Place  # where the number that was written stood


class EntryOfTheEnteringColumn(OldEntry):
    @property
    def x(self) -> str:
        return self.stood.column


class Carried(OfEntry): ...


class MoreAreWrong(Fact):
    number: int


class MoreAreCarried(MoreAreWrong): ...


def cause(verdict: Verdict, slip: Slip, signs: Signs) -> Iterator[Fact]:
    """The kind of slip, without the right value."""
    at, old, entry = verdict.after, verdict.before.dictionary, _shown(slip, signs)
    if slip.cause == "sign":
        yield WrongSign(at, *entry)
    elif slip.cause == "carried":
        yield Carried(at, *entry)
    elif slip.cause == "not-divided":
        yield NotDivided(at, *entry, -old.entry(*verdict.pair[::-1]))
    elif slip.cause == "not-updated":
        entering, leaving = verdict.pair
        row = leaving if slip.row == entering else slip.row
        if slip.column == leaving and slip.written == cell(old, row, entering):
            yield EntryOfTheEnteringColumn(at, *entry, verdict.before, Place(row, entering))
        elif (row, slip.column) != (leaving, leaving):
            yield OldEntry(at, *entry, verdict.before, Place(row, slip.column))


def _shown(slip: Slip, signs: Signs) -> tuple[Place, Rational, Rational]:
    factor = signs(bool(slip.row), bool(slip.column))
    basic = int(bool(slip.row) and slip.row == slip.column and factor < 0)  # a tableau has a 1 there
    return Place(slip.row, slip.column), basic + factor * slip.right, basic + factor * slip.written


def summary(verdict: Verdict, signs: Signs) -> Iterator[list[Fact]]:
    at, own = verdict.after, [slip for slip in verdict.slips if slip.cause != "carried"]
    for slip in own[:_SHOWN]:
        yield [
            (EntryIsRounded if slip.rounded else EntryDiffers)(at, *_shown(slip, signs)),
            *cause(verdict, slip, signs),
        ]
    if len(own) > _SHOWN:
        yield [MoreAreWrong(at, len(own) - _SHOWN)]
    if carried := len(verdict.slips) - len(own):
        yield [MoreAreCarried(at, carried)]


class WorkedEntry(OfPivot):
    place: Place
    calculation: Calculation


class DividedEntry(WorkedEntry):
    @property
    def divisor(self) -> Rational:
        return -self.element


class AddedTo(WorkedEntry):
    multiple: Rational


class TakenFrom(AddedTo): ...


def worked_entry(verdict: Verdict, place: Place, signs: Signs) -> Fact:
    """One entry of the next dictionary, from the entries of this one."""
    (x, y), old, new, (row, column) = verdict.pair, verdict.before.dictionary, verdict.after.dictionary, place
    factor, own, of_source = signs(bool(row), bool(column)), signs(bool(row), True), signs(True, bool(column))
    if row == x:
        top = factor * (cell(old, y, column) - (column == y))
        return DividedEntry(verdict.before, x, y, place, quotient(top, -old.entry(y, x)))
    multiple, source = own * cell(old, row, x), of_source * cell(new, x, column)
    # What the multiple and the source lose of their signs in this view decides whether their product is added.
    adds = factor * own * of_source > 0
    pieces = (factor * cell(old, row, column), "+" if adds else "−", multiple, "·", source)
    calculation = Calculation(pieces, factor * cell(new, row, column))
    return (AddedTo if adds else TakenFrom)(verdict.before, x, y, place, calculation, multiple)


class PricedEntry(Fact):
    place: Place
    calculation: Calculation


def priced_entry(at: Position, column: str, signs: Signs) -> Fact:
    """One entry of a new objective's row: as it first stood, and a multiple of each costed basic variable's."""
    d, factor, of_rows = at.dictionary, signs(False, bool(column)), signs(True, bool(column))
    pieces: list[Rational | str] = [factor * (at.stage.costs.get(column, ZERO) if column else at.stage.constant)]
    for row, cost in at.basic_costs.items():
        multiple = factor * of_rows * cost
        pieces += ["−" if multiple < 0 else "+", abs(multiple), "·", of_rows * cell(d, row, column)]
    return PricedEntry(at, Place("", column), Calculation(tuple(pieces), factor * cell(d, "", column)))


def cause_in_pricing(at: Position, slip: Slip, signs: Signs) -> Iterator[Fact]:
    if slip.cause == "sign":
        yield WrongSign(at, *_shown(slip, signs))


class OfBound(OfPivot):
    typed: Rational | None


class WrongLift(OfBound): ...


class ThereIsNoBound(OfBound): ...


class ThereIsABound(OfBound): ...


class BoundIsNegative(OfBound): ...


class BoundIsUpsideDown(OfBound): ...


class BoundIsMiscalculated(OfBound): ...


def wrong_bound(at: Position, first: str, second: str, typed: Rational | None) -> Iterator[Fact]:
    said, pair = line(at, first, second), at.pair(first, second)
    right = said.limit if isinstance(said, Quotient | RowNeeds) else None
    if typed == right:
        return
    if at.lifts(first):
        yield WrongLift(at, *pair, typed)
    elif right is None or typed is None:
        yield (ThereIsNoBound if right is None else ThereIsABound)(at, *pair, typed)
    elif typed < 0:
        yield BoundIsNegative(at, *pair, typed)
    else:
        is_inverse = not parts(right)[0] and typed * right == 1
        yield (BoundIsUpsideDown if is_inverse else BoundIsMiscalculated)(at, *pair, typed)
