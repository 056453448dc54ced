"""What to click next, and the first two rungs of each hint. They ask and point, and state nothing of this problem."""

from ...judging.facts.fact import Fact, OfOne, Place
from ...judging.verdicts import may_come_first
from ...simplex.position import Position
from ...simplex.rules import Rule
from ...tutor.hand import fields, pending, task
from ...tutor.session import Session
from ...tutor.trail import current
from ..typeset.notation import Voice
from .speech import Either, Sentence, by_view, spelled


class _About(OfOne):
    rule: Rule = Rule()
    place: Place = Place("", "")


_LADDERS: dict[str, tuple[Sentence, Sentence]] = {
    "other rows": (
        "The {pivot_row} is right. What does {x} bring to {place}?",
        "Look at that row's old {entry} of {x}, and at the same column of your new {pivot_row}. Their product changes "
        "the old number.",
    ),
    "pivot row": (
        "Which row holds the pivot, and what must be done to it to leave the entering variable alone?",
        by_view(
            "Look at the outlined {pivot_element}. Divide its whole row first, then use the new row in each other row.",
            "Look at the outlined {pivot_element}. Divide its whole row first, then use the new row to clear the "
            "rest of "
            "the {pivot_column}.",
        ),
    ),
    "pricing": (
        "Which basic variables have a cost in this objective, and how can their own rows clear it?",
        Either(
            lambda voice, _: voice.settings.tableau == "cj-zj",
            "Look at the costs of the basic variables. Multiply each by its row's entry, add up down the column, and "
            "take that from the column's own cost.",
            "Look under the basic variables, in the row before pricing out. Add the multiple of each one's own row "
            "that "
            "makes its entry 0, to every entry of that row.",
        ),
    ),
    "special": (
        "Which variable was added to every row, and how far must it grow to make them all nonnegative?",
        "Look at the column of {x}, and at the most negative basic variable.",
    ),
    "clearing": (
        "Which basic variable does not belong to your problem, and what could take its place?",
        "Look at the row of an artificial variable, for a real variable whose {entry} is not 0.",
    ),
    "leaving first": (
        "Is any basic variable below 0?",
        "Look at each basic variable's {constant}, for the negative ones.",
    ),
    "entering first": (
        "Is there a nonbasic variable that would improve {z} if it grew?",
        "Look for the variables with a {improving} {cost}.",
    ),
    "entering second": (
        "Which variables could raise {x}, and which does so at the least cost?",
        "Look along the row of {x}. For each nonbasic variable with a {raising} {entry}, divide the size of its {cost} "
        "by the size of that {entry}.",
    ),
    "leaving second": (
        "As {x} grows, which basic variables fall, and which reaches 0 first?",
        "Look down the column of {x}. For each basic variable with a {lowering} {entry} there, divide its {constant} "
        "by the size of that {entry}.",
    ),
}
_PICKS = {
    "any": "Any of them will do.",
    "bland": "{rule} takes {earliest}.",
    "greatest-improvement": "{rule} takes the one whose whole pivot moves the objective furthest.",
    "steepest-edge": "{rule} takes the one whose edge is steepest.",
}
_PICKS_BY_SIZE = "{rule} takes the one for which that is furthest from 0."
_RAYS_WAIT = "While an artificial variable is positive, it passes over a column that no row bounds."
_IF_NO_BOUND = (
    "If there is none, look at the other columns: that proves nothing while an artificial variable is positive."
)


def _is_misled(session: Session) -> bool:
    """No ratio test can mend a wrong first choice. In homework, to say so would give away another decision."""
    first = session.desk.first
    return first is not None and not session.homework and not may_come_first(current(session).position, first)


def _how_it_may_end(at: Position) -> list[str]:
    """Said whether or not it does end here."""
    if at.row_first:
        return ["If there is one that nothing can raise, you can say how it ends."]
    if at.infeasibility > 0:
        return ["If no variable lowers the sum of the artificial ones, you can say how it ends."]
    if at.stage.phase == 2:
        return ["If there is none, or one that no row bounds, you can say how it ends."]
    return []


def ladder(voice: Voice, session: Session) -> tuple[str, str]:
    """A question, and where to look. Neither depends on whether the run has ended, which would give that away."""
    at, rule, doing = current(session).position, session.settings.followed, task(session)
    about, more = _About(at, session.desk.first or "", rule), list[Sentence]()
    rays_wait = at.stage.kind == "big-m" and at.infeasibility > 0
    if doing == "entries":
        waiting = next((field for field in fields(session).values() if field.state != "right"), None)
        entering = pending(session).pair[0]
        key = "other rows" if waiting and waiting.row != entering else "pivot row"
        about = _About(at, entering, rule, Place(waiting.row, waiting.column)) if waiting else about
    elif doing == "pricing":
        key = doing
    elif at.method in ("special", "clearing"):
        key, about = at.method, _About(at, at.stage.artificials[0])
    elif doing == "first" or _is_misled(session):
        key, more = "leaving first" if at.row_first else "entering first", [_PICKS.get(rule.name, _PICKS_BY_SIZE)]
        more += [_RAYS_WAIT] if rays_wait and rule.name != "any" else []
        more += [] if at.off_track and not at.row_first else _how_it_may_end(at)
    else:
        key = "entering second" if at.row_first else "leaving second"
        more = [_IF_NO_BOUND] if rays_wait and not at.row_first else []
    question, where = _LADDERS[key]
    again = "Look again at your first choice. " if key.endswith("first") and doing != "first" else ""
    return again + spelled(voice, about, question), " ".join(spelled(voice, about, text) for text in (where, *more))


_CLICKS: dict[tuple[bool, bool], Sentence] = {  # by whether the row comes first, and whether that choice is made
    (False, False): by_view(
        "Click a term of {head} to choose the entering variable.",
        "Click an entry of {objective_row} to choose the {pivot_column}, or any other entry to pivot on it.",
    ),
    (True, False): by_view(
        "Click a row to choose the leaving variable.",
        "Click a basic variable to choose the {pivot_row}, or an entry to pivot on it.",
    ),
    (False, True): by_view(
        "{x} enters. Now click the row that should leave.", "{x} enters. Now click the {pivot_row}."
    ),
    (True, True): by_view(
        "{x} leaves. Now click a term of {head} to choose the entering variable.",
        "{x} leaves. Now click an entry of {objective_row} to choose the {pivot_column}.",
    ),
}


def prompt(voice: Voice, at: Position, first: str | None, calls: bool) -> str:
    """It gives nothing away, so a student who `calls` the ending is always reminded of that."""
    text = _CLICKS[at.row_first, first is not None]
    if voice.view == "dual" and not at.row_first and first is None:
        text = "Click a term of {head} to choose the entering variable, or its complement's row in the dual."
    return spelled(voice, _About(at, first or ""), text) + (" Or say how it ends." if calls and first else "")


def dead_end(voice: Voice, at: Position, first: str) -> str:
    """In place of the prompt, where the ratio test on show has found nothing and the run goes on."""
    text = (
        "The test finds nothing to enter for {x}. Choose another row."
        if at.row_first
        else "No row bounds {x}. Choose another variable."
    )
    return spelled(voice, _About(at, first), text)


def order(voice: Voice, at: Position) -> str:
    if voice.view != "dual":
        return "Here the leaving row comes first." if at.row_first else "The entering variable comes first."
    if at.row_first:
        return "Here the leaving row comes first. In the dual dictionary that is the column of its complement."
    return "The entering variable comes first. In the dual dictionary that is the row of its complement."


def bland_in_force(voice: Voice, at: Position) -> str:
    return spelled(
        voice, Fact(at), "Bland's rule is now in force: of the legal choices, on each side, it takes {earliest}."
    )
