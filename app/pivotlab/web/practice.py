"""The course, problems on demand, and Check my work."""

import re
import secrets
from dataclasses import replace
from typing import Any

from fastapi import APIRouter, Response

from ..course.generator import FEATURES, Request
from ..course.lessons import LESSONS
from ..course.practice import generated_session
from ..errors import InputError
from ..judging.checker import Report
from ..operations import Checking, new_session
from ..simplex.rules import one_of, rule_named
from ..tutor.desk import Desk, HandWork
from ..tutor.record import Move
from ..tutor.session import Session, Settings
from ..views.pages.notebook import MENUS
from ..views.pages.review import review
from ..views.typeset.layout import problem_sheet
from ..views.words.endings import TITLES
from ..views.words.reports import conclusion, voice_of
from ..views.words.stages import START_NAMES
from . import places
from .context import Post, Visit
from .editor import Fields, options_from
from .rendering import page

router = APIRouter(include_in_schema=False)
CHOICES: dict[str, Any] = {"menus": MENUS, "features": FEATURES, "outcomes": TITLES, "starts": START_NAMES}


def whole_number(fields: Fields, name: str, default: int) -> int:
    text = fields.get(name, "").strip() or str(default)
    if not re.fullmatch("[0-9]{1,18}", text):
        raise InputError(f"The field “{name}” needs a whole number.")
    return int(text)


def request_from(fields: Fields) -> Request:
    sizes = [whole_number(fields, name, 3) for name in ("variables", "constraints", "pivots")]
    rule, start = rule_named(fields.get("rule", "largest"), fields.get("ties", "any")), fields.get("start") or "auto"
    kind = fields.get("outcome", "optimal"), fields.get("feature", "none")
    return Request(sizes[0], sizes[1], sizes[2], *kind, rule, one_of("start", start, list(START_NAMES)))


@router.get("/practice")
def practice(context: Visit) -> Response:
    return page(context.root, "course/practice.html", lessons=LESSONS, fields={}, error=None, **CHOICES)


@router.post("/practice")
def new_problem(context: Post) -> Response:
    fields = context.fields
    try:
        level = one_of("help", fields.get("help", "by-hand"), list(MENUS["help"]))
        seed, settings = (
            whole_number(fields, "seed", secrets.randbelow(10**5)),
            replace(places.remembered(context), help=level),
        )
        return places.opened(
            context, context.run(generated_session, request_from(fields), seed, settings, f"Seed {seed}.")
        )
    except InputError as error:
        return page(context.root, "course/practice.html", 422, lessons=LESSONS, fields=fields, error=error, **CHOICES)


@router.get("/check")
def check_form(context: Visit) -> Response:
    return page(context.root, "judging/check.html", fields={}, errors={}, report=None, **CHOICES)


@router.post("/check")
def check_work(context: Post) -> Response:
    fields, settings = context.fields, places.remembered(context)
    values = context.run(_reviewed, fields, settings)
    if "session" in values:
        return places.opened(context, values["session"])
    return page(
        context.root, "judging/check.html", 200 if values["report"] else 422, fields=fields, **values, **CHOICES
    )


def _reviewed(fields: Fields, settings: Settings) -> dict[str, Any]:
    box = "text"
    try:
        checking = Checking(fields.get("text", ""), options_from(fields), settings)
        box = "work"
        report = checking.report(fields.get("work", ""), fields.get("claim"))
    except InputError as error:
        return {"errors": {box: error}, "report": None}
    if fields.get("do") == "open" and not report.start.is_own:
        return {"session": _before_the_slip(report, fields, settings)}
    voice = voice_of(report, settings)
    summary = {"correct": report.correct, "first_mistake": report.first_mistake, "text": conclusion(voice, report)}
    summary["opens"] = not report.start.is_own  # a session has only the usual Phase I
    problem = {
        "problem": problem_sheet(voice, checking.reading.problem, True),
        "notices": [*checking.reading.notices, *report.notices],
    }
    return {"errors": {}, "report": summary | problem, "cards": review(voice, report)}


def _before_the_slip(report: Report, fields: Fields, settings: Settings) -> Session:
    """After a slip in the arithmetic, the pivot is chosen already, and its entries wait to be filled in."""
    options = options_from(fields)
    rule = options.followed
    right = report.verdicts[: report.first_mistake - 1] if report.first_mistake else report.verdicts
    session = new_session(fields.get("text", ""), options, replace(settings, rule=rule.name, ties=rule.ties))
    if session.setup.basis is None:
        start = report.start
        setup = replace(
            session.setup, problem=start.reached.form.problem, start=start.asked, artificial_rows=start.artificial_rows
        )
        session = replace(session, setup=setup)
    if report.fit and settings.view != "tableau":
        session = replace(session, settings=replace(session.settings, view="tableau"))
    if report.start.position.lost:
        # A session has no such way to a feasible basis, so it starts from the last basis that they had right.
        at = right[-1].after if right else report.start.position
        return replace(session, setup=replace(session.setup, basis=at.dictionary.basic).checked())
    session = replace(session, moves=tuple(Move(*verdict.pair, rule.name, rule.ties) for verdict in right))
    if report.first_mistake and (slip := report.verdicts[len(right)]).kind == "arithmetic" and slip.entering:
        desk = Desk(*slip.before.pair(*slip.pair), hand=HandWork(bounded=True))
        return replace(session, settings=replace(session.settings, help="by-hand"), desk=desk)
    return session
