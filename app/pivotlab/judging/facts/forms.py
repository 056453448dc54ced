"""What is done to a problem on its way to a standard form, and to its dual."""

from collections.abc import Iterator

from ...simplex.numbers import ONE, Rational
from ...simplex.position import Position
from .fact import Definition, Fact, OfOne, OfRows


class Substituted(OfOne):
    definition: Definition

    @property
    def bound(self) -> Rational:
        return self.definition.constant


class IsSplit(Substituted): ...


class IsMeasuredUp(Substituted): ...


class IsMeasuredDown(Substituted): ...


class BoundBecomesRow(OfOne): ...


def to_nonnegative(at: Position) -> Iterator[Fact]:
    for s in at.form.substitutions:
        if not s.trivial:
            kinds = {(1, -1): IsSplit, (1,): IsMeasuredUp, (-1,): IsMeasuredDown}
            definition = Definition(s.variable, s.offset, {part: sign * ONE for part, sign in s.parts})
            yield kinds[tuple(sign for _, sign in s.parts)](at, s.variable, definition)
    yield from (BoundBecomesRow(at, name) for name in at.form.capped)


class MinimumIsTurned(Fact): ...


class MaximumIsTurned(Fact): ...


def to_direction(at: Position, sense: str | None) -> Iterator[Fact]:
    """`sense` is that of the book's standard form, if it has one."""
    if sense not in (None, at.form.problem.sense):
        yield MinimumIsTurned(at) if sense == "max" else MaximumIsTurned(at)


class RowIsReversed(OfRows): ...


class EquationIsSplit(OfRows): ...


class IsInStandardForm(Fact): ...


def to_inequalities(at: Position) -> Iterator[Fact]:
    for i, row in enumerate(at.form.rows):
        if row.relation != "<=":
            yield (RowIsReversed if row.relation == ">=" else EquationIsSplit)(at, (i,))
    if at.form.problem.sense == "max" and all(row.relation == "<=" for row in at.form.rows):
        yield IsInStandardForm(at)


class GetsSlack(OfRows):
    definition: Definition


class GetsSurplus(GetsSlack): ...


class SideIsMadePositive(OfRows): ...


def to_equations(at: Position, has_nonnegative_sides: bool) -> Iterator[Fact]:
    form = at.form
    for i, name in form.slacks.items():
        row = form.rows[i]
        kind, sign = (GetsSlack, ONE) if row.relation == "<=" else (GetsSurplus, -ONE)
        terms = {x: -sign * v for x, v in zip(form.columns, row.a, strict=True)}
        yield kind(at, (i,), Definition(name, sign * row.b, terms))
    if has_nonnegative_sides:
        yield from (SideIsMadePositive(at, (i,)) for i, row in enumerate(form.rows) if row.b < 0)


class DualHasNoVariables(Fact): ...


class BoundsGoFirst(Fact): ...


class DualIsTransposed(Fact): ...


class SignsOfTheDual(Fact): ...


class OptimaAgree(Fact): ...


def to_dual(at: Position) -> list[list[Fact]]:
    form = at.form
    if not form.rows:
        return [[DualHasNoVariables(at)]]
    is_shifted = form.capped or any(s.offset for s in form.substitutions)
    return [[BoundsGoFirst(at)] if is_shifted else [], [DualIsTransposed(at)], [SignsOfTheDual(at), OptimaAgree(at)]]
