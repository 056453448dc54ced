"""Checked work as cards: each step as the student had it, with its verdict."""

from ...judging.checker import Report
from ...judging.facts import stages
from ...judging.verdicts import Verdict
from ...simplex.numbers import parts
from ...simplex.position import Position
from ...simplex.starts import Step
from ..typeset.notation import Voice
from ..words import explain, say
from ..words.pivots import headline
from .cards import Card, Message, card_of

_MOST_CARDS = 60


def review(voice: Voice, report: Report) -> list[Card]:
    cards = _handovers(voice, "start", report.start) if report.verdicts else []
    if cards and report.start.is_own:
        cards[0].intro = ["Phase I begins as the work sets it up."]
    for number, verdict in enumerate(report.verdicts[:_MOST_CARDS], 1):
        pivot = (
            f"{voice.var(verdict.entering)} entered, {voice.var(verdict.leaving)} left"
            if verdict.step and verdict.entering and verdict.leaving
            else ""
        )
        title = " · ".join(filter(None, [f"Step {number}", pivot, headline(voice, verdict)]))
        card = card_of(voice, f"step-{number}", title, _as_written(verdict))
        card.tone = {"ok": "", "off-rule": "note"}.get(verdict.kind, "wrong")
        card.sheet.marked = {(slip.row, slip.column) for slip in verdict.slips}
        if number in report.corrected:
            card.intro = [f"This follows from the previous {voice.sheet} as it should have been."]
        elif report.own_from and number >= report.own_from:
            card.intro = [
                f"Judged from your own previous {voice.sheet}, so that the earlier slip does not count again."
            ]
        card.messages = [Message(card.tone or "good", explain(voice, verdict))]
        cards.append(card)
        if verdict.step and not verdict.slips and not card.intro:  # what they say holds only of true numbers
            cards += _handovers(voice, f"step-{number}", verdict.step)
    return cards


def _handovers(voice: Voice, key: str, step: Step) -> list[Card]:
    """Without these, the numbers would change from one step to the next with no word of why."""
    cards = []
    for count, (before, handover) in enumerate(zip(step.positions, step.handovers, strict=False), 1):
        cards.append(card_of(voice, f"{key}-{count}", "Start" if key == "start" else "Hand-over", handover.position))
        cards[-1].intro = [say(voice, *stages.handover(before, handover))]
    return cards


def _as_written(verdict: Verdict) -> Position:
    d = verdict.after.dictionary
    matrix = d.matrix.copy()
    for slip in verdict.slips:
        if slip.column in ("", *d.nonbasic) and not (slip.row and parts(slip.written)[0]):
            matrix[d.row(slip.row) if slip.row else 0, d.column(slip.column) if slip.column else 0] = slip.written
    return verdict.after.holding(d.holding(matrix))
