"""The pages that say more about a session: its standard form, the rules compared, and so on."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse

from ..course.examples import GROUPS
from ..errors import InputError, NotFoundError
from ..judging.facts.matrices import of_ranges
from ..judging.facts.stages import NoBasicSolution, opening, relaxed
from ..judging.roundoff import compare_floats
from ..operations import Options
from ..readers.limits import SERVER
from ..readers.work.aliases import listed_names
from ..simplex.basis import first_basis
from ..simplex.equations import equality_form
from ..simplex.geometry import region_of
from ..simplex.rules import pick_first, pick_second
from ..simplex.starts import begin
from ..tutor.comparison import compare
from ..tutor.session import Session
from ..tutor.trail import turn_after
from ..views.exports.problem_files import as_text
from ..views.pages.notebook import Notebook
from ..views.topics.duality import duality
from ..views.topics.matrices import canonical_form
from ..views.topics.revised import revised
from ..views.topics.roundoff import roundoff
from ..views.topics.sensitivity import report
from ..views.topics.standard_form import conversion
from ..views.typeset.notation import Voice
from ..views.words import say
from . import places
from .clicks import typed_basis
from .context import Visit
from .editor import editor_values
from .notebook import Frame
from .rendering import page, render

router = APIRouter(include_in_schema=False)
Query = dict[str, str]
Values = dict[str, Any]


def _form(book: Notebook, _: Query) -> Values:
    start = book.session.setup.begun
    return {
        "sections": conversion(book.voice, start.reached),
        "opening": [say(book.voice, *opening(start))],
        "start": start,
    }


def _rules(book: Notebook, _: Query) -> Values:
    return {"runs": compare(book.session.setup.begun.position, book.settings.ties)}


def _edit(book: Notebook, _: Query) -> Values:
    problem, source = book.position.form.problem, book.setup.source
    # The source is kept for its comments and layout, but only while it still reads as this problem.
    try:
        same = Options(limits=SERVER).read(source).problem == problem
    except InputError:
        same = False
    return editor_values({"text": source if same else as_text(problem), "start": book.setup.start})


def _index(text: str | None, count: int, first: int = 0) -> int | None:
    return {str(i): i for i in range(first, first + count)}.get(text or "")


def _revised(book: Notebook, query: Query) -> Values:
    """A pivot that was made, or the next one: the student's choices so far, and then the rule's."""
    session, made, rule = book.session, book.turn.number, book.settings.followed
    number = _index(query.get("pivot"), made + 1, 1) or (made if made and not book.desk.first else made + 1)
    position = turn_after(session.setup, session.moves[: number - 1]).position
    first: str | None
    second: str | None
    if number <= made:
        first, second = position.pair(*session.moves[number - 1][:2])
    else:
        first = book.desk.first or (None if position.lost else pick_first(position, rule))
        second = first and (book.desk.second or pick_second(position, first, rule))
    return {
        "sections": revised(book.voice, position, first, second),
        "method": "dual simplex" if position.method == "dual" else "simplex",
        "number": number,
        "numbers": range(max(1, number - 4), min(made + 1, number + 4) + 1),
    }


def _basis(book: Notebook, query: Query) -> Values:
    form, basis = book.position.form, book.position.dictionary.basic
    first = first_basis(form, equality_form(form))
    if first.contradictory and not book.setup.begun.basis:
        # A basis would need a slack for that equation, and in this session its name is an artificial variable's.
        return {"why_none": say(book.voice, NoBasicSolution(book.position, first.contradictory[:1]))}
    if (region := region_of(form)) and (i := _index(query.get("vertex"), len(region.vertices))) is not None:
        basis = region.basis_at(region.vertices[i])
    elif set(basis) & set(book.position.stage.artificials):
        basis = first.dictionary.basic
    typed = query.get("basis") or listed_names(map(book.voice.name, basis))
    asked = {"why_none": "", "typed": typed, "names": first.equations.names}
    try:
        position = begin(form.problem, "auto", typed_basis(book.session, typed) or ()).reached
    except InputError as error:
        return asked | {"sections": [], "error": error}
    return asked | {"sections": canonical_form(book.voice, position, first), "error": None}


def _duality(book: Notebook, _: Query) -> Values:
    return {"sections": duality(Voice(book.setup.begun, replace(book.settings, view="dual")), book.position)}


def _sensitivity(book: Notebook, _: Query) -> Values:
    if book.position.status != "optimal":
        return {"report": None}
    said = [say(book.voice, fact) for fact in of_ranges(book.position)]
    return {"report": report(book.voice, book.position), "said": said}


def _tolerance(text: str) -> float:
    try:
        value = float(text.replace(",", ".").replace("−", "-"))
    except ValueError:
        value = -1
    if not 0 <= value < math.inf:
        raise InputError("The tolerance is a number that is not negative, such as 0 or 1e-9.")
    return value


def _roundoff(book: Notebook, query: Query) -> Values:
    start, made = book.session.setup.begun.position, [(m.entering, m.leaving) for m in book.session.moves]
    try:
        tolerance = _tolerance(query.get("tolerance", "0"))
        comparisons = list(compare_floats(start, made, book.settings.followed, tolerance))
    except InputError as error:
        return {"compared": [], "error": error, "cut_short": False}
    return {"compared": roundoff(book.voice, comparisons, tolerance), "error": None, "cut_short": comparisons[-1].made}


TOPICS: dict[str, Callable[[Notebook, Query], Values]] = {
    "form": _form,
    "rules": _rules,
    "edit": _edit,
    "revised": _revised,
    "basis": _basis,
    "duality": _duality,
    "sensitivity": _sensitivity,
    "roundoff": _roundoff,
    "export": lambda book, query: {},
    "books": lambda book, query: {},
}


@router.get("/examples")
def examples(context: Visit) -> Response:
    return page(context.root, "course/examples.html", groups=GROUPS)


@router.get("/share/{key}/links")
def share_links(key: str, context: Visit, step: str = "") -> Response:
    steps = len(places.find(context, "share", key).session.moves)
    chosen = _index(step, steps)
    name = key if chosen is None else f"{key}.{chosen}"
    links: Values = {"link": context.link(f"share/{name}"), "embed": context.link(f"embed/{name}")}
    return page(
        context.root, "tutor/share.html", key=key, steps=steps, step=steps if chosen is None else chosen, **links
    )


@router.get(places.NOTEBOOK + "/{topic}")
def about(area: str, key: str, topic: str, context: Visit) -> Response:
    place = places.find(context, area, key).with_hints()
    if topic not in TOPICS:
        raise NotFoundError("There is nothing at this address.")
    frame = Frame.of(context, place)
    return HTMLResponse(context.run(drawn_topic, place.session, frame, topic, dict(context.request.query_params)))


def drawn_topic(session: Session, frame: Frame, topic: str, query: Query) -> str:
    book = Notebook(session)
    values = TOPICS[topic](book, query)
    values["relaxed"] = "" if topic in ("export", "books") else say(book.voice, *relaxed(book.position))
    return render(f"topics/{topic}.html", root=frame.root, frame=frame, book=book, query=query, **values)
