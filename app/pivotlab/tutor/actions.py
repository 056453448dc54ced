"""What each click in the page does to a session."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from ..budget import budget
from ..errors import ForbiddenError, InputError, LimitError
from ..judging.facts.endings import foreseen
from ..judging.verdicts import kind_of, may_come_first
from ..simplex.position import OUTCOMES, Ending
from ..simplex.rules import BLAND, Rule, candidates, next_pivot, one_of, pick_first, pick_second, ratio_test
from ..simplex.solver import ending_by
from .desk import Cautioned, Desk, HandWork, Refused, Said, WorkedOut, WrongCall
from .hand import checked, fields, pending, task, where
from .moves import pivoted, recorded, redone, rewound, with_desk
from .record import Called, Chose, Did, Hinted, Pivoted
from .session import Session
from .trail import current

_FINISH_PIVOTS, _FINISH_SECONDS = 500, 3
_BOUNDED = HandWork(bounded=True)


def ending_shown(session: Session) -> Ending | None:
    """Guided help announces the ending. At the other levels the student calls it, or asks."""
    position, desk = current(session).position, session.desk
    if not position.ending or not (desk.called or session.settings.help == "guided"):
        return None
    if position.ending.witness and desk.first in candidates(position) and not position.lost:
        assert desk.first is not None
        if not ratio_test(position, desk.first).tied:
            return Ending(position.ending.outcome, desk.first)
    return ending_by(position, session.settings.followed) or (position.ending if desk.called else None)


def is_cycling(session: Session) -> bool:
    """The last pivot closed a cycle, and Bland's rule is the way out."""
    position = current(session).position
    return bool(position.came_back) and session.settings.followed != BLAND and not position.ending


def helped(session: Session, what: str) -> Session:
    if not session.hints:
        raise ForbiddenError("Hints are switched off for this assignment.")
    return recorded(session, Hinted((what if what == "suggest" else f"{what} {session.desk.first or ''}",)))


def carry_out(session: Session, entering: str, leaving: str, rule: Rule | None = None) -> Session:
    """A pivot that the student chose: a wrong one is counted."""
    after, verdict = pivoted(session, entering, leaving, rule)
    has_no_test = verdict.kind == "no-bound" and verdict.before.method == "clearing"
    mistake = None if verdict.kind == "ok" else "off-rule" if has_no_test else verdict.kind
    noted = recorded(session, Pivoted(entering, leaving, verdict.rule.name), mistake)
    if verdict.step is None:
        return with_desk(noted, reply=Refused(entering, leaving), second=None)
    return replace(after, mistakes=noted.mistakes, homework=noted.homework)


def choose(session: Session, name: str) -> Session:
    """A click on a nonbasic variable's column or on a basic variable's row."""
    position, first = current(session).position, session.desk.first
    d = position.dictionary
    if name not in d.basic and name not in d.nonbasic:
        raise InputError("That variable is not in this dictionary.")
    if task(session) == "pricing":
        return with_desk(session, reply=Said.PRICE_FIRST)
    by_hand = session.settings.help == "by-hand"
    if (name in d.basic) == position.row_first:
        if by_hand and not may_come_first(position, name):
            # Said at once, before the student works out bounds in vain.
            noted = recorded(session, Chose(name), "not-improving")
            return replace(noted, desk=Desk(reply=Cautioned(name)))
        return replace(session, desk=Desk(first=None if name == first else name))
    if first is None:
        return with_desk(session, reply=Said.WRONG_ORDER)
    if task(session) == "bounds":
        return with_desk(session, reply=Said.BOUNDS_FIRST)
    return _second(session, first, name)


def _second(session: Session, first: str, name: str) -> Session:
    position, by_hand = current(session).position, session.settings.help == "by-hand"
    kind = kind_of(position, *(pair := position.pair(first, name)), session.settings.followed)
    if by_hand and kind == "off-rule":
        # Carrying it out would do the student's arithmetic for them.
        noted = recorded(session, Pivoted(*pair, session.settings.rule), kind)
        return with_desk(noted, reply=Refused(*pair), second=None)
    if by_hand and kind == "ok":
        return session if name == session.desk.second else replace(session, desk=Desk(first, name, hand=_BOUNDED))
    return carry_out(session, *pair)


def entry_named(session: Session, entry: str) -> tuple[str, str]:
    """The first and second choice that it stands for. `entry` has the indices of its column and its row."""
    position = current(session).position
    d = position.dictionary
    entries = {f"{d.order[x]}:{d.order[y]}": (x, y) for x in d.nonbasic for y in d.basic}
    if entry not in entries:
        raise InputError("That entry is not in this tableau.")
    return position.pair(*entries[entry])


def pivot_on(session: Session, entry: str) -> Session:
    """A click on an entry of a tableau, which makes both choices."""
    first, second = entry_named(session, entry)
    if session.desk.first != first:
        session = choose(session, first)
    return _second(session, first, second) if session.desk.first == first else session


def enter(session: Session, _: str = "") -> Session:
    """Check the bounds, or the entries of the next dictionary. Once all entries are right, the pivot is made."""
    doing, first = task(session), session.desk.first
    if doing in ("first", "second"):
        return session
    session, right = checked(session)
    if not right:
        return session
    if doing == "pricing":
        return replace(
            session, priced=(*session.priced, where(current(session).position)), desk=Desk(reply=Said.PRICED)
        )
    if doing == "bounds":
        return replace(session, desk=Desk(first, hand=_BOUNDED, reply=Said.BOUNDS_RIGHT))
    return carry_out(session, *pending(session).pair)


def work_out(session: Session, name: str) -> Session:
    if name not in fields(session):
        raise InputError("There is no such entry to work out.")
    return with_desk(helped(session, name), reply=WorkedOut(name))


def hint(session: Session, _: str = "") -> Session:
    """The next rung: a question, where to look, and then the answer with its reason."""
    doing, rung = task(session), session.desk.hint + 1
    if rung < 3 and not current(session).position.lost:
        return with_desk(helped(session, f"{doing} {rung}"), hint=rung, reply=Said.HINT)
    if doing in ("entries", "pricing"):
        name = next((name for name, field in fields(session).items() if field.state != "right"), None)
        return with_desk(work_out(session, name), hint=0) if name else enter(session)
    return suggest(session) if doing == "first" else test(session)


def call(session: Session, outcome: str) -> Session:
    """The student names the ending. It is right only if this dictionary proves it."""
    if task(session) == "pricing":
        return with_desk(session, reply=Said.PRICE_FIRST)
    if current(session).position.status == one_of("the ending", outcome, OUTCOMES):
        return replace(recorded(session, Called(outcome)), desk=Desk(session.desk.first, called=outcome))
    if outcome == "infeasible" and any(foreseen(current(session).position)):
        return with_desk(session, reply=Said.FORESEEN)  # true, so no mistake; but the method is still to be finished
    return with_desk(recorded(session, Called(outcome), "ending"), reply=WrongCall(outcome))


def suggest(session: Session, _: str = "") -> Session:
    session, position, rule = helped(session, "suggest"), current(session).position, session.settings.followed
    if position.lost:
        return replace(session, desk=Desk(reply=Said.LOST, called=position.ending.outcome if position.ending else ""))
    if ending := ending_by(position, rule):
        return replace(session, desk=Desk(first=ending.witness, called=ending.outcome))
    return replace(session, desk=Desk(first=pick_first(position, rule), reply=Said.SUGGESTED))


def test(session: Session, _: str = "") -> Session:
    if session.desk.first is None:
        session = suggest(session)
    if (first := session.desk.first) is None:
        return session
    position = current(session).position
    second = pick_second(position, first, session.settings.followed)
    proved = position.ending.outcome if second is None and position.ending and first in candidates(position) else ""
    reply = Said.SUGGESTED_AND_TESTED if session.desk.reply is Said.SUGGESTED else Said.TESTED
    return replace(helped(session, "ratio"), desk=Desk(first, second, tested=True, reply=reply, called=proved))


def pivot(session: Session, _: str = "") -> Session:
    """Make the pivot that is marked. Whatever is not chosen yet, the rule chooses."""
    if session.settings.help == "by-hand" and session.homework:
        raise ForbiddenError("In this assignment the arithmetic is yours to do.")
    asked = session.desk.second is None
    if asked:
        session = test(session)
    first, second = session.desk.first, session.desk.second
    if first is None or second is None:
        return session
    after = carry_out(session, *current(session).position.pair(first, second))
    return with_desk(after, reply=Said.PIVOTED_BY_RULE) if asked and after.moves != session.moves else after


def _automatic(session: Session) -> Session:
    """Past a cycle, playing on is possible only under Bland's rule."""
    if session.homework:
        raise ForbiddenError("In an assignment the pivots are yours to make.")
    if current(session).position.cycle and session.settings.followed != BLAND:
        return bland(session)
    return session


def play(session: Session, _: str = "") -> Session:
    """One beat of autoplay: mark the rule's pivot, or make the marked one. It stops at a cycle, to show it."""
    session = _automatic(session)
    position = current(session).position
    choice = next_pivot(position, session.settings.followed)
    if choice is None:
        return suggest(session)
    if (session.desk.first, session.desk.second) != position.pair(*choice):
        return with_desk(test(suggest(session)), playing=True)
    after = pivoted(session, *choice)[0]
    return with_desk(after, playing=current(after).position.cycle == position.cycle)


def finish(session: Session, _: str = "") -> Session:
    with suppress(LimitError), budget(_FINISH_SECONDS):
        for _count in range(_FINISH_PIVOTS):
            session = _automatic(session)
            if not (choice := next_pivot(current(session).position, session.settings.followed)):
                return suggest(session)
            session = pivoted(session, *choice)[0]
    return with_desk(session, reply=Said.LIMIT)


def bland(session: Session, _: str = "") -> Session:
    settings = replace(session.settings, rule=BLAND.name)
    return replace(session, settings=settings, desk=Desk(reply=Said.BLAND))


def undo(session: Session, _: str = "") -> Session:
    return rewound(recorded(session, Did.UNDO), len(session.moves) - 1)


ACTIONS: dict[str, Callable[[Session, str], Session]] = {
    "choose": choose,
    "entry": pivot_on,
    "enter": enter,
    "work": work_out,
    "hint": hint,
    "call": call,
    "suggest": suggest,
    "ratio": test,
    "pivot": pivot,
    "play": play,
    "finish": finish,
    "bland": bland,
    "undo": undo,
    "stop": lambda session, _: with_desk(session, playing=False),
    "redo": lambda session, _: redone(recorded(session, Did.REDO)),
    "restart": lambda session, _: rewound(recorded(session, Did.RESTART), 0),
    "substitution": lambda session, _: with_desk(session, substitution=not session.desk.substitution),
}
