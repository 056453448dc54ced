"""The solver: a student who always follows the rule."""

from collections.abc import Iterator
from dataclasses import dataclass

from .position import Ending, Position
from .rules import BLAND, Rule, next_pivot, pick_first
from .starts import Step, settle


@dataclass(frozen=True)
class Pivot:
    before: Position
    entering: str
    leaving: str
    rule: Rule
    step: Step


def walk(position: Position, rule: Rule) -> Iterator[Pivot]:
    """Follow the rule to its end. Once a basis has come back, Bland's rule takes over."""
    while choice := next_pivot(position, followed := BLAND if position.cycle else rule):
        step = settle(position.pivot(*choice))
        yield Pivot(position, *choice, followed, step)
        position = step.position


def finish(position: Position, rule: Rule) -> Position:
    for pivot in walk(position, rule):
        position = pivot.step.position
    return position


def ending_by(position: Position, rule: Rule) -> Ending | None:
    """The ending as someone who follows the rule meets it: None while the rule still has a pivot to make."""
    if next_pivot(position, rule) or not (ending := position.ending):
        return None
    if ending.witness is None or position.lost:
        return ending
    return Ending(ending.outcome, pick_first(position, rule))
