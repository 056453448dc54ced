"""The pivot being prepared, and the reply to the last click."""

from dataclasses import dataclass, field
from enum import Enum
from typing import Literal, NamedTuple


class Said(Enum):
    """The replies that need no details."""

    WRONG_ORDER = "order"
    BOUNDS_FIRST = "bounds"
    BOUNDS_RIGHT = "bounded"
    PRICE_FIRST = "unpriced"
    PRICED = "priced"
    CHECKED = "checked"
    HINT = "hint"
    SUGGESTED = "suggest"
    TESTED = "ratio"
    SUGGESTED_AND_TESTED = "ratio suggest"
    PIVOTED_BY_RULE = "pivot"
    FORESEEN = "foreseen"
    LOST = "lost"
    LIMIT = "limit"
    BLAND = "bland"


class Refused(NamedTuple):
    """A pivot that was not carried out."""

    entering: str
    leaving: str


class Cautioned(NamedTuple):
    first: str


class Rejected(NamedTuple):
    """A wrong try in homework."""

    first: str
    second: str | None


class WrongCall(NamedTuple):
    outcome: str


class WorkedOut(NamedTuple):
    field: str


class StudentWrote(NamedTuple):
    """A slip from homework, shown in a lecture."""

    row: str
    column: str
    typed: str


Reply = Said | Refused | Rejected | Cautioned | WrongCall | WorkedOut | StudentWrote


@dataclass(frozen=True)
class HandWork:
    """By field name: what is typed, what was last checked, and which fields and kinds of slip are counted."""

    typed: dict[str, str] = field(default_factory=dict)
    checked: dict[str, str] = field(default_factory=dict)
    counted: tuple[str, ...] = ()
    bounded: bool = False  # the bounds are right

    @property
    def unchanged(self) -> dict[str, str]:
        """What stands as it did when it was checked."""
        return {name: text for name, text in self.checked.items() if self.typed.get(name) == text}


@dataclass(frozen=True)
class Projection:
    """In a lecture: how much of the pivot is revealed, and the poll on show."""

    revealed: int = 0
    poll: str = ""
    tally: bool = False
    bookend: Literal["", "problem", "solution"] = ""  # the slide before all the work, or the one after it

    @property
    def voting(self) -> bool:
        return bool(self.poll) and not self.tally


@dataclass(frozen=True)
class Desk:
    """It is cleared by the next pivot."""

    first: str | None = None
    second: str | None = None
    tested: bool = False  # the ratio test's answer is shown
    reply: Reply | None = None
    substitution: bool = False
    playing: bool = False
    hint: int = 0  # rungs of the ladder climbed
    called: str = ""  # the ending, once the student has named it or been told
    hand: HandWork = HandWork()
    projection: Projection = Projection()
