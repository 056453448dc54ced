"""All that the main page shows of a session."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from markupsafe import Markup

from ...course.lessons import LESSONS, Lesson
from ...judging.facts.endings import broken_constraints
from ...judging.facts.fact import Fact
from ...lazy import lazy
from ...simplex.problem import FREE
from ...simplex.rules import ratio_test
from ...simplex.standard import StandardForm
from ...tutor.actions import ending_shown, is_cycling
from ...tutor.books import BOOKS
from ...tutor.hand import task
from ...tutor.session import Session, Settings
from ...tutor.trail import current, turns
from ..picture.path import Picture, picture
from ..typeset.html import table
from ..typeset.layout import problem_sheet
from ..typeset.marked_text import plain
from ..typeset.notation import NUMBERS, TABLEAUX, TURNED, VIEWS, Voice
from ..words import choices, hints, stages
from ..words.pivots import MISTAKES
from ..words.speech import spelled
from .by_hand import Worksheet, without_objective
from .cards import Card, live_cards, past_cards
from .samples import samples

HELP_NAMES = {"guided": "Guided", "unaided": "Unaided", "by-hand": "By hand"}
MENUS = {
    "view": VIEWS,
    "rule": choices.RULE_NAMES,
    "ties": choices.TIE_NAMES,
    "help": HELP_NAMES,
    "book": {key: book.title for key, book in BOOKS.items()},
    "tableau": TABLEAUX,
    "numbers": NUMBERS,
    "turned": TURNED,
}
_TOPICS = {
    "form": "Standard form and start",
    "rules": "Rules compared",
    "revised": "Revised method",
    "basis": "Any basis",
    "duality": "Dual problem",
    "sensitivity": "Sensitivity",
    "roundoff": "Round-off",
    "edit": "Edit the problem",
}
_ENTRIES_SHOWN = 4000


class Notebook:
    """Shows the turns from `first` on. A long run shows its last few, and a link to the earlier ones."""

    menus, starts, topics = MENUS, stages.START_NAMES, _TOPICS

    def __init__(self, session: Session, first: int | None = None) -> None:
        self.session, self.settings, self.desk = session, session.settings, session.desk
        self.setup = session.setup
        self.turn = current(session)
        self.position = self.turn.position
        self.voice = Voice.of(session)
        self.span = max(1, min(20, _ENTRIES_SHOWN // self.position.dictionary.table.size))
        self.first = max(0, min(self.turn.number, self.turn.number - self.span if first is None else first))
        self.last = min(self.turn.number, self.first + self.span)
        self.ending = ending_shown(session)
        self.guided = self.settings.help == "guided"
        self.free = not session.homework
        self.wrong = bool(self.turn.verdict and self.turn.verdict.kind != "ok")

    @lazy
    def past(self) -> list[Card]:
        shown = turns(self.session, self.first, self.last)
        return [
            card
            for turn, then in pairwise(shown)
            if then.verdict
            for card in past_cards(self.voice, turn, then.verdict)
        ]

    @lazy
    def live(self) -> list[Card]:
        cards = live_cards(self.voice, self.session, self.turn)
        if self.worksheet and not self.worksheet.sheet:
            cards[-1].inputs = self.worksheet.inputs
        if self.worksheet and self.worksheet.pricing:
            cards[-1].sheet, cards[-1].operations, cards[-1].solution = without_objective(cards[-1].sheet), [], ""
        return cards

    @lazy
    def worksheet(self) -> Worksheet | None:
        filling = task(self.session) not in ("first", "second") and not self.ending
        return Worksheet(self.voice, self.session) if filling else None

    @property
    def lesson(self) -> Lesson | None:
        return LESSONS.get(self.setup.lesson)

    @property
    def paragraphs(self) -> Sequence[str | tuple[str, str]]:
        """Of the lesson."""
        assert self.lesson
        if self.setup.exercise:
            return [self.lesson.task]
        return self.lesson.with_artificials.get(self.setup.start, self.lesson.paragraphs)

    @property
    def samples(self) -> list[tuple[str, str, Markup]]:
        return samples()

    @property
    def can_turn(self) -> bool:
        """It matters whether a minimum is turned into a maximum."""
        return (
            self.position.dictionary.sign < 0
            and self.settings.turned != "max"
            and replace(self.settings, turned="min").turns(self.position)
        )

    @property
    def summary(self) -> str:
        """For a list of sessions."""
        problem = self.setup.problem
        objective = self.voice.linear(problem.constant, dict(zip(problem.variables[:8], problem.c, strict=False)))
        title = self.lesson.title if self.lesson else self.setup.title
        return (
            f"{title}{': ' if title else ''}{problem.sense} {plain(objective)}{' …' if problem.variables[8:] else ''}"[
                :120
            ]
        )

    def taught(self, text: str | tuple[str, str]) -> str:
        """A paragraph of a lesson, in this notation."""
        chosen = text if isinstance(text, str) else text[self.voice.entry_sign < 0]
        return spelled(self.voice, Fact(self.setup.begun.reached), self.voice.typeset(chosen))

    @property
    def next_lesson(self) -> str | None:
        return dict(pairwise(LESSONS)).get(self.setup.lesson)

    @property
    def mistakes(self) -> list[tuple[str, int]]:
        """By kind, the commonest first."""
        return [(MISTAKES[kind], count) for kind, count in Counter(self.session.mistakes).most_common()]

    @property
    def pictured(self) -> bool:
        """In homework the picture would be a hint at no cost."""
        return self.free or bool(self.ending) or (self.guided and self.session.hints)

    @lazy
    def picture(self) -> Picture:
        card = self.live[-1]
        return picture(self.voice, self.turn, card.entering if card.notes else None, self.free)

    @property
    def prompt(self) -> str:
        if self.ending or self.desk.playing or (self.position.off_track and not self.desk.first):
            return ""
        if self.worksheet:
            return self.worksheet.prompt
        at, first = self.position, self.desk.first
        is_tested = self.guided or self.desk.tested or self.desk.hand.bounded
        if first and is_tested and not (at.ending or at.off_track or ratio_test(at, first).tied):
            return hints.dead_end(self.voice, at, first)
        return hints.prompt(self.voice, at, first, not self.guided)

    @property
    def taken_as_free(self) -> bool:
        """Some variable has no sign condition, and was made free for that reason."""
        problem = self.position.form.problem
        bounds = dict(zip(problem.variables, problem.bounds, strict=True))
        return any(bounds[name] == FREE for name in self.setup.unsigned)

    @property
    def repairable(self) -> bool:
        return self.position.off_track and not self.position.lost and not self.desk.first

    @property
    def cycling(self) -> bool:
        return is_cycling(self.session)

    @property
    def problem(self) -> Markup:
        position = self.position
        broken = broken_constraints(position) if position.off_track and position.stage.phase == 2 else ()
        stated = _stated if position.dictionary.table.size < 100 else _stated.__wrapped__
        return stated(position.form, self.settings, tuple(broken))


@lru_cache(1024)
def _stated(form: StandardForm, settings: Settings, broken: tuple[int, ...]) -> Markup:
    """Kept for small problems, as every click shows it again."""
    return table(problem_sheet(Voice(form, settings), form.problem, slacks=True), broken=broken)
