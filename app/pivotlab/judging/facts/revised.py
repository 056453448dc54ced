"""A pivot as the revised method makes it: x_B moves by −tΔx_B, and the dual slacks z_N by −sΔz_N."""

from collections.abc import Iterator

from ...simplex.matrices import change, solutions
from ...simplex.numbers import Rational
from ...simplex.position import Position
from ...simplex.rules import candidates, ratio_test
from .choices import why_no_second
from .endings import proof_by
from .fact import Calculation, Fact, OfOne, OfPivot, quotient


def _to_zero(at: Position, moving: str, name: str) -> Calculation:
    """The step in the direction that `moving` gives, at which the entry of `name` is 0."""
    x_B, z_N = solutions(at.dictionary)
    return quotient((x_B | z_N)[name], change(at.dictionary, moving)[name])


class IsChosen(OfOne):
    value: Rational


class MethodWouldNotChoose(OfOne): ...


class ChosenByTheStart(OfOne): ...


def choice(at: Position, first: str) -> Iterator[Fact]:
    x_B, z_N = solutions(at.dictionary)
    yield IsChosen(at, first, (x_B | z_N)[first])
    if first not in candidates(at):
        yield MethodWouldNotChoose(at, first)
    elif at.method in ("special", "clearing"):
        yield ChosenByTheStart(at, first)


class NoStepToTest(OfOne): ...


class Quotients(OfOne):
    quotients: tuple[tuple[str, Calculation], ...]
    step: Rational


class StartSetsStep(Quotients): ...


class LeastStep(Quotients): ...


def step(at: Position, first: str) -> Iterator[Fact]:
    test = ratio_test(at, first)
    if not test.tied:
        yield from (*why_no_second(at, first), *proof_by(at, first))
    elif at.method == "clearing":
        yield NoStepToTest(at, first)
    else:
        each = tuple((name, _to_zero(at, first, name)) for name, bound in test.bounds.items() if bound is not None)
        yield (StartSetsStep if at.lifts(first) else LeastStep)(at, first, each, test.step)


class Stepped(OfPivot):
    calculation: Calculation


class SecondComesToZero(Stepped): ...


class NotTheTestsStep(OfPivot): ...


class FirstComesToZero(Stepped): ...


def second_choice(at: Position, first: str, second: str) -> Iterator[Fact]:
    pair, test = at.pair(first, second), ratio_test(at, first)
    yield SecondComesToZero(at, *pair, made := _to_zero(at, first, second))
    if test.tied and at.method != "clearing" and made.result != test.step:
        yield NotTheTestsStep(at, *pair)


def other_step(at: Position, first: str, second: str) -> Fact:
    return FirstComesToZero(at, *at.pair(first, second), _to_zero(at, second, first))


class NewValues(OfPivot):
    t_value: Rational
    s_value: Rational


def new_values(at: Position, entering: str, leaving: str) -> NewValues:
    t, s = _to_zero(at, entering, leaving), _to_zero(at, leaving, entering)
    return NewValues(at, entering, leaving, t.result, s.result)


class ColumnIsReplaced(OfPivot): ...


class EtaColumn(OfPivot):
    @property
    def divisor(self) -> Rational:
        return change(self.at.dictionary, self.x)[self.y]


class RankOne(OfPivot): ...
