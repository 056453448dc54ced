"""An assignment's terms, and what they make of a student's session: what is allowed, and the mark."""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from itertools import takewhile
from typing import Any, NamedTuple

from ..errors import ForbiddenError, InputError
from .actions import ending_shown
from .checker import CEILING, remaining
from .generator import Request, generate
from .lecture import Shown, showing
from .moves import recorded, with_desk
from .session import Move, Session, Settings, Setup
from .trail import current
from .verdicts import kind_of

MOST_PROBLEMS, MOST_STUDENTS = 20, 5000
# The last five are hints, which refuse for themselves when hints are off.
_ALLOWED = {
    "choose",
    "enter",
    "call",
    "undo",
    "redo",
    "restart",
    "substitution",
    "hint",
    "work",
    "suggest",
    "ratio",
    "pivot",
}


@dataclass(frozen=True)
class Terms:
    title: str
    settings: Settings
    typed: tuple[str, ...]  # the setups that every student gets
    # What is generated for each student, after those. A sample stands in should a search ever fail.
    request: dict[str, Any] | None = None
    samples: tuple[str, ...] = ()
    hints: bool = True
    hint_cost: int = 5  # in percent of one problem
    mistake_cost: int = 10
    roster: bool = False
    notice: str = ""  # what was assumed in reading the roster

    @property
    def count(self) -> int:
        return len(self.typed) + len(self.samples)

    def text(self) -> str:
        return json.dumps(asdict(self), ensure_ascii=False)

    @classmethod
    def load(cls, text: str) -> "Terms":
        data = json.loads(text)
        return cls(
            **data | {"settings": Settings(**data["settings"]), **{k: tuple(data[k]) for k in ("typed", "samples")}}
        )


def generated(request: dict[str, Any], settings: Settings, seed: str, count: int) -> tuple[str, ...]:
    asked = Request(**request, rule=settings.followed)
    return tuple(Setup.of(problem, asked.start).text for problem in generate(asked, seed, count))


def new_attempt(terms: Terms, student: str, number: int) -> Session:
    """Problems count from 1."""
    setup = (*terms.typed, *terms.samples)[number - 1]
    if terms.request and number > len(terms.typed):
        with suppress(InputError):
            setup = generated(terms.request, terms.settings, f"{student}/{number}", 1)[0]
    return with_progress(Session(Setup(setup), terms.settings, hints=terms.hints, log=()))


def permit(session: Session, verb: str) -> None:
    if finished(session) and verb != "substitution":
        raise ForbiddenError("This problem is finished, and its mark stands.")
    if not (verb in _ALLOWED or (verb == "bland" and current(session).position.cycle)):
        raise ForbiddenError("This is not available in an assignment.")


def finished(session: Session) -> bool:
    return session.progress == "1"


def charged(before: Session, after: Session) -> Session:
    """One click is one hint at most, and a hint that was paid for is free from then on."""
    old, paid = (
        before.log or (),
        [what for moves, entry in history(before) if moves == before.moves for what in entry.get("what", ())],
    )
    new = (after.log or ())[len(old) :]
    hints = [entry for entry in new if entry["event"] == "hint" and entry["what"] not in paid]
    one = [hints[0] | {"what": [entry["what"] for entry in hints]}] if hints else []
    return replace(after, log=(*old, *one, *(entry for entry in new if entry["event"] != "hint")))


def with_progress(session: Session) -> Session:
    if finished(session):
        return session
    if ending_shown(session):
        return replace(recorded(session, "finished"), progress="1")
    turn = current(session)
    if turn.position.off_track or (turn.verdict and turn.verdict.kind != "ok") or not turn.number:
        return session
    # Measured by what is left to do, so that a detour gains nothing.
    rule = session.settings.followed
    whole, left = (remaining(at, rule) for at in (session.setup.opened.start.position, turn.position))
    share = min(CEILING, Fraction(whole - left, max(1, whole)))
    return replace(session, progress=str(max(share, Fraction(session.progress))))


class Mark(NamedTuple):
    percent: Fraction
    finished: bool
    hints: int
    mistakes: int


def mark(terms: Terms, session: Session) -> Mark:
    log = list(takewhile(lambda entry: entry["event"] != "finished", session.log or ()))
    hints, mistakes = sum(entry["event"] == "hint" for entry in log), sum("mistake" in entry for entry in log)
    percent = 100 * Fraction(session.progress) - hints * terms.hint_cost - mistakes * terms.mistake_cost
    return Mark(max(Fraction(0), percent), finished(session), hints, mistakes)


def history(session: Session) -> Iterator[tuple[tuple[Move, ...], dict[str, Any]]]:
    """Each logged event, with the pivots that stood before it."""
    moves: tuple[Move, ...] = ()
    for entry in session.log or ():
        moves = (*moves[: entry["at"] - 1], Move(*entry["last"])) if entry["at"] else ()
        yield moves, entry


def staged(session: Session, index: int | None) -> Session:
    """A lecture that opens on one logged event, or else at the start with the student's path to step through."""
    events = list(history(session))
    if index is None or not 0 <= index < len(events):
        return Session(session.setup, session.settings, undone=session.moves[::-1])
    moves, entry = events[index]
    lecture = Session(session.setup, session.settings, moves)
    position = current(lecture).position
    first, second = position.pair(*entry["pivot"]) if "pivot" in entry else entry.get("chosen", (None, None))
    if second and kind_of(position, *position.pair(first, second), session.settings.followed) != "impossible":
        said = ("slip", *entry["cell"], entry["typed"]) if "cell" in entry else ()
        return with_desk(showing(lecture, Shown.SECOND, first, second), said=said)
    said = ("call", entry["outcome"]) if entry.get("mistake") == "ending" else ()
    return with_desk(showing(lecture, Shown.FIRST if first else Shown.DICTIONARY, first), said=said)
