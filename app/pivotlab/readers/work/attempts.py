"""What a student's work is read as."""

from dataclasses import dataclass, field, replace

from ...errors import InputError
from ...simplex.numbers import Rational
from ..expressions import Terms
from .answers import Wording
from .fitting import Fit, Numbers
from .written import Written


@dataclass(frozen=True)
class Attempt:
    """One step of the work. A dictionary or a tableau alone has no names: its pivot is inferred from its basis."""

    entering: str | None
    leaving: str | None
    written: Written | None = None
    loose: bool = False  # the dictionary only stands after the pivot, and might be the result of the next one
    either_way: bool = False  # x2 → x6: books disagree on which is which, but only one of them is basic
    tableau: Numbers | None = None
    named: tuple["Attempt", ...] = ()  # the pivots that the prose before a tableau names
    in_passing: bool = False  # prose after the last tableau names it, which counts only if the run has not ended
    head: str = ""  # of the objective's row. Where that is -z, `written` has the row of z
    after_unread_row: int | None = None  # the line of a remark before it that may be part of another dictionary

    def without_its_pivot(self) -> "Attempt":
        return replace(self, entering=None, leaving=None, loose=False, either_way=False)


@dataclass
class Work:
    attempts: list[Attempt] = field(default_factory=list)
    claim: str | None = None
    answers: Terms = field(default_factory=dict)  # values stated at the end; the objective's is under ""
    earlier: list[tuple[str, Rational]] = field(default_factory=list)  # other values that were stated before those
    notices: list[str] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)  # notices of the lines that were taken as remarks
    on_paper: bool = False  # free text, in which people keep their own conventions
    fit: Fit | None = None  # of work in tableaux
    stray_rows: int | None = None  # the line of numbers after the last tableau that look like more of them
    broken_off: InputError | None = None  # why the tableau after the last could not be read
    wording: Wording = field(default_factory=Wording)  # of its last words
