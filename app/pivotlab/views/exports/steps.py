"""A session as a document: the problem, each dictionary with its explanation, and the picture."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice, zip_longest

from markupsafe import Markup

from ...budget import tick
from ...simplex.geometry import region_of
from ...simplex.solver import ending_by, walk
from ...tutor.record import Move
from ...tutor.session import Session
from ...tutor.trail import Turn, current, turns
from ..pages.cards import Card, Message, cards_of, conclude, fill, past_cards
from ..picture.path import picture
from ..picture.tikz import tikz
from ..typeset.layout import problem_sheet
from ..typeset.notation import Voice
from ..words import explain
from .documents import Block, Document, Formulas, Paragraph, Part, Picture, Sheets


def solved(session: Session, most_pivots: int | None = None) -> Session:
    """With the rule's pivots from the start."""
    pivots = islice(walk(session.setup.begun.position, session.settings.followed), most_pivots)
    return replace(session, moves=tuple(Move(p.entering, p.leaving, p.rule.name, p.rule.ties) for p in pivots))


def session_document(session: Session) -> Document:
    voice = Voice.of(session)
    parts = [Part("The problem", [stated(voice)]), *parts_of(all_cards(session)), pictured(voice, current(session))]
    return Document(session.setup.title or "The simplex method, pivot by pivot", parts)


def stated(voice: Voice) -> Sheets:
    return Sheets([problem_sheet(voice, voice.form.problem)])


def pictured(voice: Voice, turn: Turn, tested: str | None = None) -> Part:
    """`tested` is the entering variable whose ratio test is on show."""
    drawn = picture(voice, turn, tested, linked=False)
    title = "The picture" if region_of(voice.form) else drawn.title
    label = Markup(drawn.description.replace("</p>", " ")).striptags()
    return Part(title, [Picture(label, lambda: drawn.svg, lambda: tikz(voice, turn, tested))])


def all_cards(session: Session) -> Iterator[Card]:
    """Every dictionary, each with the explanation that the page gave when it was the current one."""
    voice, shown = Voice.of(session), turns(session)
    for turn, then in zip_longest(shown, shown[1:]):
        tick()
        cards = past_cards(voice, turn, then.verdict) if then and then.verdict else cards_of(voice, turn)
        if turn.verdict:
            cards[0].messages.append(Message(cards[0].tone or "plain", explain(voice, turn.verdict)))
        # In the dual view each stage names its variables anew.
        for card in cards if voice.view == "dual" and not turn.number else cards[-1:]:
            fill(voice, card)
        if turn.number and not (voice.view == "dual" and turn.step.handovers):
            cards[-1].legend = ""
        if not then and (ending := ending_by(turn.position, session.settings.followed) or turn.position.ending):
            conclude(voice, cards[-1], ending)
        yield from cards


def parts_of(cards: Iterable[Card]) -> Iterator[Part]:
    """What led to a dictionary stands above it, and what is read from it or done next stands below."""
    for card in cards:
        told = [text for message in card.messages if not message.title for text in message.paragraphs]
        blocks: list[Block] = [*paragraphs(*told, *card.intro)]
        blocks += [Formulas(card.operations)] if card.operations else []
        blocks += [Sheets(card.sheets, card), *paragraphs(card.legend)]
        blocks += [Sheets(card.matrices)] if card.matrices else []
        blocks += paragraphs(f"{card.solution} {card.onward}".strip())
        yield Part(card.title, blocks, tone="" if card.tone == "good" else card.tone)
        yield from (Part(m.title, paragraphs(*m.paragraphs), tone=m.tone) for m in card.messages if m.title)


def paragraphs(*texts: str) -> list[Paragraph]:
    return [Paragraph(text) for text in texts if text]
