"""A session as a notebook: one card for each dictionary, with its marks and its explanations."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple, assert_never

from ...judging.facts import choices, endings, stages, withheld
from ...judging.facts.fact import Fact
from ...judging.facts.matrices import dual_pairs
from ...judging.verdicts import Verdict, judge
from ...simplex.certificates import certificate
from ...simplex.position import Ending, Position
from ...simplex.rules import pick_first, ratio_test
from ...simplex.starts import Start
from ...tutor.actions import ending_shown, is_cycling
from ...tutor.desk import Cautioned, Refused, Rejected, Said, StudentWrote, WorkedOut, WrongCall
from ...tutor.hand import task
from ...tutor.session import Session
from ...tutor.trail import Turn
from ..topics.matrices import LEGEND, basis_matrices
from ..typeset.layout import dual_sheet, sheet
from ..typeset.notation import Voice
from ..typeset.sheets import Marks, Note, Sheet
from ..words import explain, hints, paragraphs, row_operations, say
from ..words.endings import TITLES
from ..words.pivots import headline
from ..words.speech import place
from ..words.stages import stage_name
from ..words.substitution import Working, working


class Message(NamedTuple):
    tone: str  # "plain", "good", "note" or "wrong"
    paragraphs: list[str]
    title: str = ""


@dataclass
class Card(Marks):
    key: str
    title: str
    sheet: Sheet
    dual: Sheet | None
    tone: str = ""
    intro: list[str] = field(default_factory=list)
    operations: list[str] = field(default_factory=list)  # on the rows of a tableau, which led to this one
    wants: str = ""  # "row" or "column": what is to be clicked next
    solution: str = ""
    onward: str = ""  # the pivot that was made from it
    messages: list[Message] = field(default_factory=list)
    working: Working = field(default_factory=list)
    legend: str = ""  # how to read the matrices, or the pairs of complements
    matrices: list[Sheet] = field(default_factory=list)
    inputs: dict[tuple[str, str], str] = field(default_factory=dict)  # for the bounds, when they are worked by hand

    @property
    def sheets(self) -> list[Sheet]:
        return [self.sheet, self.dual] if self.dual else [self.sheet]


def card_of(voice: Voice, key: str, title: str, position: Position, unpriced: bool = False) -> Card:
    title = " · ".join(filter(None, [stage_name(position), title]))
    card = Card(key, title, sheet(voice, position, unpriced), None, position=position)
    if voice.view == "dual":
        card.sheet.caption, card.dual = "Primal", dual_sheet(voice, position)
    return card


def fill(voice: Voice, card: Card) -> None:
    """Add what only the current card has room for."""
    at, settings = card.position, voice.settings
    card.solution = say(voice, endings.solution(at))
    if voice.view == "matrices":
        card.legend, card.matrices = LEGEND, basis_matrices(voice, at)
        if replace(settings, view="dictionary").turns(at):
            card.legend += " " + say(voice, stages.ObjectiveIsNotTurned(at))
    elif voice.view == "dual":
        card.legend = say(voice, *dual_pairs(at))
    elif voice.view == "tableau" and settings.tableau == "cj-zj" and at.stage.constant:
        card.legend = say(voice, stages.ValueHasAConstant(at, at.stage.constant))


def cards_of(voice: Voice, turn: Turn) -> list[Card]:
    """The dictionary that the turn's pivot gave, then one for each hand-over."""
    step, verdict = turn.step, turn.verdict
    first = card_of(voice, f"d{turn.number}", _led_to(voice, turn), step.reached, step.opens_priced)
    if isinstance(step, Start) and not _plain_start(step):
        first.intro = [say(voice, *stages.opening(step))]
    if not verdict:
        _open_stage(voice, first, step.opens_priced)
    else:
        first.operations = (
            row_operations.of_pivot(voice, verdict.before, *verdict.pair) if voice.view == "tableau" else []
        )
        first.tone = {"ok": "", "off-rule": "note"}.get(verdict.kind, "wrong")
        first.title = " · ".join(filter(None, [first.title, headline(voice, verdict)]))
    cards, before = [first], step.reached
    for count, handover in enumerate(step.handovers, 1):
        title = "Clearing the artificials" if handover.kind == "clearing" else "Hand-over" if verdict else "Start"
        cards.append(card_of(voice, f"d{turn.number}-{count}", title, handover.position, handover.prices_out))
        cards[-1].intro, before = [say(voice, *stages.handover(before, handover))], handover.position
        if handover.kind not in ("clearing", "constants"):
            _open_stage(voice, cards[-1], handover.prices_out)
    return cards


def _led_to(voice: Voice, turn: Turn) -> str:
    if not turn.verdict:
        return "Start"
    entering, leaving = map(voice.var, turn.verdict.pair)
    return f"Pivot {turn.number}: {entering} entered, {leaving} left"


def _open_stage(voice: Voice, card: Card, prices_out: bool) -> None:
    """Say how a new objective came to stand as it does."""
    at, facts = card.position, list[Fact]()
    if voice.settings.turns(at):
        facts.append(stages.ObjectiveIsTurned(at))
    if prices_out and voice.view == "tableau" and voice.settings.tableau != "cj-zj":
        facts.append(stages.PricedOut(at, tuple(at.basic_costs)))
        card.operations = [row_operations.of_pricing(voice, at)]
    card.intro += paragraphs(voice, [facts])


def _plain_start(start: Start) -> bool:
    return bool(
        start.basis and start.basis.how == "slack" and start.reached.dictionary.feasible and start.asked == "auto"
    )


def past_cards(voice: Voice, turn: Turn, following: Verdict) -> list[Card]:
    """A turn as it stays on the page, marked with the pivot that was made from it."""
    cards = cards_of(voice, turn)
    card, (entering, leaving) = cards[-1], following.pair
    mark(voice, card, *card.position.pair(entering, leaving), answered=True, chosen=True)
    card.onward = f"From here, {voice.var(entering)} enters and {voice.var(leaving)} leaves."
    if cycled := list(stages.cycle(card.position, following.rule)):
        card.messages.append(Message("note", [say(voice, *cycled)], "A cycle"))
    return cards


def mark(voice: Voice, card: Card, first: str, second: str | None, answered: bool, chosen: bool = False) -> None:
    """Show the ratio test for `first`. The tightest bound is named only once the question is `answered`."""
    position = card.position
    select(card, first, second)
    test = ratio_test(position, first)
    longest = max((bound for bound in test.bounds.values() if bound is not None), default=0)
    for name, bound in test.bounds.items():
        tags = []
        if position.method != "clearing" and name in test.tied:
            best = (
                "most negative"
                if position.lifts(first)
                else "smallest"
                if position.row_first or voice.view == "tableau"
                else "tightest"
            )
            holds = {(best, "good"): answered, ("tie", "note"): len(test.tied) > 1, ("zero", "note"): not bound}
            tags = [tag for tag, true in holds.items() if true]
        elif chosen and name == second and name not in test.tied:
            tags.append(("your choice", "wrong"))
        barred = bound is not None and not position.row_first
        length = (max(2, int(100 * bound / longest)) if bound else 2) if barred else None
        if line := choices.line(position, first, name):
            card.notes[name] = Note(say(voice, line), length, tags)


def select(card: Card, first: str, second: str | None) -> None:
    card.entering, card.leaving = (second, first) if card.position.row_first else (first, second)


def live_cards(voice: Voice, session: Session, turn: Turn) -> list[Card]:
    """The current turn. Its last card is the one to click."""
    cards, desk, verdict = cards_of(voice, turn), session.desk, turn.verdict
    card, position = cards[-1], turn.position
    fill(voice, card)
    if verdict and (desk.first is None or verdict.kind != "ok" or desk.substitution):
        cards[0].messages.append(
            Message(cards[0].tone or "plain", _reasons(voice, session, verdict) + explain(voice, verdict))
        )
    if verdict and desk.substitution and voice.view != "tableau":
        cards[0].working = working(voice, verdict)
    if desk.first and (desk.tested or desk.hand.bounded or session.settings.help == "guided"):
        mark(voice, card, desk.first, desk.second, desk.tested)
    elif desk.first:
        select(card, desk.first, desk.second)
    if is_cycling(session):
        card.messages.append(Message("note", [say(voice, *stages.cycle(position))], "A cycle"))
    if ending := ending_shown(session):
        conclude(voice, card, ending)
        if ending.witness and not desk.first and not position.lost:
            mark(voice, card, ending.witness, None, answered=True)
        return cards
    if (desk.first or not position.off_track) and task(session) in ("first", "second"):
        card.wants = "row" if position.row_first == (desk.first is None) else "column"
    card.pivots_on_entries = task(session) not in ("entries", "pricing")
    if reply := answer(voice, session, position):
        card.messages.append(reply)
    return cards


def conclude(voice: Voice, card: Card, ending: Ending) -> None:
    position, card.tone = card.position, card.tone or "good"
    facts = [[endings.reason(position, ending)], *endings.result(position, certificate(position, ending))]
    card.messages.append(Message("good", paragraphs(voice, facts), TITLES[ending.outcome]))


def _reasons(voice: Voice, session: Session, verdict: Verdict) -> list[str]:
    """Why the Pivot button chose as it did."""
    if session.desk.reply is not Said.PIVOTED_BY_RULE or verdict.kind != "ok":
        return []
    before = verdict.before
    first = before.pair(*verdict.pair)[0]
    chose = choices.why_first(before, verdict.rule) if first == pick_first(before, verdict.rule) else ()
    return [say(voice, *chose, *choices.why_second(before, first, verdict.rule))]


def answer(voice: Voice, session: Session, position: Position) -> Message | None:
    """The reply to the last click."""
    desk, rule = session.desk, session.settings.followed
    match desk.reply:
        case Refused(entering, leaving):
            return Message("wrong", explain(voice, judge(position, entering, leaving, rule))[:1])
        case Rejected(first, second):
            return Message("wrong", [say(voice, *withheld.rejection(position, first, second, rule))])
        case Cautioned(first):
            return Message("wrong", [say(voice, *choices.caution(position, first))])
        case WrongCall(outcome) if session.homework and session.homework.stops:
            return Message("wrong", [say(voice, withheld.NotProved(position, outcome))], f"Not shown to be {outcome}")
        case WrongCall(outcome):
            return Message(
                "wrong",
                [say(voice, *endings.counter_example(position, outcome, desk.first))],
                f"Not shown to be {outcome}",
            )
        case StudentWrote(row, column, typed):
            return Message("wrong", [f"A student wrote “{typed}” for {place(voice, row, column)}."])
        case Said.WRONG_ORDER:
            return Message("note", [hints.order(voice, position)])
        case Said.HINT:
            return Message("plain", list(hints.ladder(voice, session)[: desk.hint]), "Hint")
        case Said.BOUNDS_FIRST:
            return Message("note", ["Work out the bounds first."])
        case Said.PRICE_FIRST:
            return Message("note", ["Price out the basic variables first."])
        case Said.PRICED:
            return Message("good", ["Every entry is right."])
        case Said.BOUNDS_RIGHT:
            return Message("good", [f"Every {'ratio' if position.row_first else 'bound'} is right."])
        case Said.FORESEEN:
            go_on = (
                "The method cannot go on from here. To finish, undo the pivot that lost feasibility."
                if position.lost
                else "The method itself has not shown that yet. To finish, go on until it does."
            )
            return Message("note", [say(voice, *endings.foreseen(position)), go_on], "True, and no mistake")
        case Said.LOST:
            return Message("note", [say(voice, *endings.no_pivot(position, rule))])
        case Said.LIMIT:
            return Message(
                "note", ["This run has stopped at its limit of pivots or time. You can go on from here."], "Limit"
            )
        case Said.BLAND:
            return Message("plain", [hints.bland_in_force(voice, position)])
        case Said.CHECKED | WorkedOut():
            return None  # the fields have their own remarks
        case Said.SUGGESTED | Said.SUGGESTED_AND_TESTED | Said.TESTED | Said.PIVOTED_BY_RULE | None:
            return _on_the_choice(voice, session, position, desk.first) if desk.first else None
    assert_never(desk.reply)


def _on_the_choice(voice: Voice, session: Session, position: Position, first: str) -> Message | None:
    desk, rule, guided = session.desk, session.settings.followed, session.settings.help == "guided"
    suggested = desk.reply in (Said.SUGGESTED, Said.SUGGESTED_AND_TESTED)
    caution = list(choices.caution(position, first)) if desk.tested or guided else []
    facts = [choices.why_first(position, rule) if suggested else (), caution]
    if desk.tested:
        facts.append(choices.why_second(position, first, rule))
    elif guided and not suggested:
        facts.append(choices.approval(position, first, rule))
    if suggested and not session.homework:  # there it would give away the ending, which is another decision
        facts.append(endings.shortcut(position, first))
    said = paragraphs(voice, facts)
    return Message("note" if caution else "plain", said) if said else None
