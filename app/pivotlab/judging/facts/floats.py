"""Where float64 would decide otherwise than exact arithmetic."""

from collections.abc import Callable, Iterator

from ...simplex.dictionary import Dictionary
from ...simplex.numbers import Rational
from ..diagnosis import cell
from ..roundoff import Comparison, Fault
from .fact import Fact, OfOne, OfPivot, Place


class FloatDiffers(Fact):
    """Both numbers have the sign with which they are shown."""

    place: Place
    exact: Rational
    rounded: float


class TakenForZero(FloatDiffers):
    tolerance: float


class FalseImprovement(FloatDiffers): ...


class FalseNegative(FloatDiffers): ...


class FalseRatio(FloatDiffers): ...


class FalseBound(FloatDiffers): ...


def fault(c: Comparison, found: Fault, tolerance: float, signs: Callable[[bool, bool], int]) -> Fact:
    place = Place(found.row, found.column)
    sign = signs(bool(place.row), bool(place.column))
    exact, rounded = sign * cell(c.exact.dictionary, *place), float(sign * cell(c.floats, *place))
    if not exact:
        kinds = {"cost": FalseImprovement, "constant": FalseNegative, "ratio": FalseRatio, "entry": FalseBound}
        return kinds[found.kind](c.exact, place, exact, rounded)
    if 0 < abs(rounded) <= tolerance:
        return TakenForZero(c.exact, place, exact, rounded, tolerance)
    return FloatDiffers(c.exact, place, exact, rounded)


class RatioIsNoise(OfPivot):
    @property
    def second(self) -> str:
        return self.at.pair(self.x, self.y)[1]


class FloatRatio(RatioIsNoise):
    ratio: float


def ratios(c: Comparison) -> Iterator[Fact]:
    """The float ratios behind another second choice."""
    at, first = c.exact, c.float_choice[0]
    if first is None or first != c.exact_choice[0] or c.float_choice == c.exact_choice:
        return
    floats = c.floats.dual if at.row_first else c.floats
    for name in filter(None, (c.exact_choice[1], c.float_choice[1])):
        if not at.oriented.constants[name] and not at.oriented.entry(name, first):
            yield RatioIsNoise(at, *at.pair(first, name))
        elif rate := float(floats.entry(name, first)):
            yield FloatRatio(at, *at.pair(first, name), float(floats.constants[name]) / -rate)


class ExactStops(Fact): ...


class ExactFindsNothing(OfOne): ...


class ExactPivots(OfPivot): ...


class FloatsStop(Fact):
    seen: Dictionary


class FloatsFindNothing(OfOne):
    seen: Dictionary


class FloatsPivot(OfPivot):
    seen: Dictionary


def choices(c: Comparison) -> Iterator[Fact]:
    """What each would do, where they differ."""
    at = c.exact
    if c.float_choice == c.exact_choice:
        return
    first, second = c.exact_choice
    if first is None:
        yield ExactStops(at)
    else:
        yield ExactPivots(at, *at.pair(first, second)) if second else ExactFindsNothing(at, first)
    first, second = c.float_choice
    if first is None:
        yield FloatsStop(at, c.seen)
    else:
        yield FloatsPivot(at, *at.pair(first, second), c.seen) if second else FloatsFindNothing(at, first, c.seen)
