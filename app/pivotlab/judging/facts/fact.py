"""What all facts are made of."""

from collections.abc import Mapping
from dataclasses import dataclass
from inspect import get_annotations
from typing import NamedTuple, dataclass_transform

from ...simplex.numbers import Rational
from ...simplex.position import Position


@dataclass_transform(frozen_default=True)
class _Frozen:
    def __init_subclass__(cls) -> None:
        if get_annotations(cls):  # else its parent's methods serve
            dataclass(frozen=True, eq=False)(cls)


class Fact(_Frozen):
    """`at` is the dictionary that it speaks of, in its stage: so it says which objective, and which problem."""

    at: Position


class OfOne(Fact):
    x: str


class OfSome(Fact):
    names: tuple[str, ...]


class OfPivot(Fact):
    """x enters and y leaves."""

    x: str
    y: str

    @property
    def element(self) -> Rational:
        return self.at.dictionary.entry(self.y, self.x)


class OfRows(Fact):
    """Constraints, by their places in the standard form."""

    rows: tuple[int, ...]


class Place(NamedTuple):
    """An entry. The objective's row and the constants' column are both named ""."""

    row: str
    column: str


class Definition(NamedTuple):
    """name = constant + the terms."""

    name: str
    constant: Rational
    terms: Mapping[str, Rational]


@dataclass(frozen=True)
class Calculation:
    """Numbers with the signs +, −, · and ÷ between them."""

    pieces: tuple[Rational | str, ...]
    result: Rational


def quotient(top: Rational, bottom: Rational) -> Calculation:
    return Calculation((top, "÷", bottom), top / bottom)
