"""The main page: a session's dictionaries, and every click on them."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse

from ..errors import StaleError
from ..store import sessions
from ..store.assignments import Attempt
from ..store.database import new_id
from ..tutor.lecture import lecture_from
from ..tutor.session import Session
from ..views.notebook import Notebook
from . import places
from .clicks import act
from .context import Context, Post, Visit
from .places import Place
from .rendering import render

router = APIRouter(include_in_schema=False)
_PATH, _REVISION = "\x18", "\x19"  # control characters, which nothing that a user typed can hold
Extent = Literal["page", "work", "turn"]


@dataclass(frozen=True)
class Frame:
    """What the templates need besides the session."""

    root: str
    path: str
    revision: int | str
    notice: str = ""
    attempt: Attempt | None = None

    @classmethod
    def of(cls, context: Context, place: Place, notice: str = "") -> "Frame":
        return cls(context.root, place.path, place.revision, notice, place.attempt)

    @property
    def embedded(self) -> bool:
        return self.path.startswith("embed/")


@dataclass(frozen=True)
class _Outcome:
    setup: str | None  # set when the click begins a session of its own
    state: str
    frame: Frame
    notation: str
    extent: Extent
    html: str


_TOOLS: dict[str, Callable[[Context, Place], Response]] = {
    "present": lambda context, place: places.presented(context, lecture_from(place.session)),
    "share": lambda context, place: places.shared(context, place.session),
    "export": lambda context, place: context.redirect(f"{place.path}/export"),
}


@router.get("/")
def home(context: Visit) -> Response:
    return show("examples", "worked", context)


@router.get(places.NOTEBOOK)
def show(area: str, key: str, context: Visit, first: int | None = None) -> Response:
    place = places.find(context, area, key)
    return HTMLResponse(context.run(drawn, place.session, Frame.of(context, place), "page", first))


@router.post(places.NOTEBOOK)
def click(area: str, key: str, context: Post) -> Response:
    place = places.find(context, area, key)
    if tool := _TOOLS.get(context.field("do")):
        return tool(context, place.with_hints())
    if place.attempt:
        places.refuse_late(place.attempt.deadline)
    try:
        if context.field("revision") != str(place.revision):
            raise StaleError(sessions.STALE)
        return _clicked(context, place)
    except StaleError as stale:
        # A double click, a second tab or an old page: show how things stand now.
        place = places.find(context, area, key)
        frame = Frame.of(context, place, stale.message)
        text = context.run(drawn, place.session, frame, "work" if context.htmx else "page")
        return _swap(text, "work") if context.htmx else HTMLResponse(text, 409)


def _clicked(context: Context, place: Place) -> Response:
    key, frame = new_id(), replace(Frame.of(context, place), revision=place.revision + 1)
    new_path = f"{'embed' if frame.embedded else 's'}/{key}"
    # The page of a topic leads back to the notebook, so it has no part to swap.
    swaps = context.htmx and "leave" not in context.fields
    outcome = context.run(_acted, place.session, context.fields, frame, new_path, bool(place.stored), swaps)
    if outcome.setup:
        context.creating()
        with context.database.writing() as connection:
            sessions.insert_session(connection, key, "session", outcome.setup, outcome.state, place.revision + 1)
    elif place.stored:
        sessions.save(context.database, place.stored, outcome.state)
    response = _swap(outcome.html, outcome.extent) if swaps else context.redirect(f"{outcome.frame.path}#now")
    if swaps and outcome.setup:
        response.headers["HX-Push-Url"] = f"{context.root}/{outcome.frame.path}"
    if outcome.notation != places.to_remember(place.session.settings):
        response.set_cookie(places.COOKIE, outcome.notation, 365 * 86400, path=context.root or "/", httponly=True)
    return response


def _swap(text: str, extent: Extent) -> Response:
    return HTMLResponse(text, 200, {"HX-Retarget": f"#{extent}", "HX-Reswap": "outerHTML"})


def _acted(
    session: Session, fields: dict[str, str], frame: Frame, new_path: str, stored: bool, swaps: bool
) -> _Outcome:
    """Apply the click, and draw as little of the page as has to be replaced."""
    after, before = act(session, fields), len(session.moves)
    new = not stored or after.setup != session.setup
    frame = replace(frame, path=new_path) if new else frame
    appended = after.moves[:before] == session.moves and len(after.moves) - before <= 1
    extent: Extent = "turn" if appended and after.settings == session.settings and not new else "work"
    html = drawn(after, frame, extent, before if extent == "turn" else None) if swaps else ""
    setup = after.setup.text if new else None
    return _Outcome(setup, after.state(), frame, places.to_remember(after.settings), extent, html)


def drawn(session: Session, frame: Frame, extent: Extent, first: int | None = None) -> str:
    """A class on one problem passes through the same few states, so a page is kept with gaps for whose it is."""
    if session.log is not None or len(session.setup.text) > 1000 or len(session.moves) > 8:
        return _rendered(session, frame, extent, first)
    blank = replace(frame, path="embed/" * frame.embedded + _PATH, revision=_REVISION)
    page = _kept(session.setup.text, session.state(), blank, extent, first)
    return page.replace(blank.path, frame.path).replace(_REVISION, str(frame.revision))


@lru_cache(256)
def _kept(setup: str, state: str, frame: Frame, extent: Extent, first: int | None) -> str:
    return _rendered(Session.load(setup, state), frame, extent, first)


def _rendered(session: Session, frame: Frame, extent: Extent, first: int | None) -> str:
    template = "notebook.html" if extent == "page" else f"parts/{extent}.html"
    return render(template, root=frame.root, frame=frame, book=Notebook(session, first), swapped=extent == "turn")
