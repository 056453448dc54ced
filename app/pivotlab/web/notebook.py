"""The main page: a session's dictionaries, and every click on them."""

from dataclasses import dataclass, replace
from typing import Literal

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse

from ..errors import InputError, StaleError
from ..simplex.rules import one_of
from ..store import sessions
from ..store.database import new_id
from ..tutor.actions import ACTIONS
from ..tutor.session import Desk, Session
from ..views.notebook import MENUS, Notebook
from . import places
from .context import Context, Post, Visit
from .places import Place
from .rendering import render

router = APIRouter(include_in_schema=False)
Extent = Literal["page", "work", "turn"]


@dataclass(frozen=True)
class Frame:
    """What the templates need besides the session."""

    root: str
    path: str
    revision: int
    notice: str = ""


@router.get("/")
def home(context: Visit) -> Response:
    return show("examples", "worked", context)


@router.get("/{area}/{key}")
def show(area: str, key: str, context: Visit, first: int | None = None) -> Response:
    place = places.find(context, area, key)
    return HTMLResponse(
        context.run(drawn, place.session, Frame(context.root, place.path, place.revision), "page", first)
    )


@router.post("/{area}/{key}")
def click(area: str, key: str, context: Post) -> Response:
    place = places.find(context, area, key)
    try:
        if context.field("revision") != str(place.revision):
            raise StaleError(sessions.STALE)
        return _clicked(context, place)
    except StaleError as stale:
        # A double click, a second tab or an old page: show how things stand now.
        place = places.find(context, area, key)
        frame = Frame(context.root, place.path, place.revision, stale.message)
        text = context.run(drawn, place.session, frame, "work" if context.htmx else "page")
        return _swap(text, "work", 200) if context.htmx else HTMLResponse(text, 409)


def _clicked(context: Context, place: Place) -> Response:
    key, stored = new_id(), place.stored
    frame = Frame(context.root, place.path if stored else f"s/{key}", place.revision + 1)
    state, remember, extent, text = context.run(_acted, place.session, context.fields, frame, context.htmx, not stored)
    if stored:
        sessions.save(context.database, stored, state)
    else:
        context.creating()
        with context.database.writing() as connection:
            sessions.insert_session(connection, key, "session", place.session.setup.text, state, frame.revision)
    response = _swap(text, extent) if context.htmx else context.redirect(f"{frame.path}#now")
    if context.htmx and not stored:
        response.headers["HX-Push-Url"] = f"{context.root}/{frame.path}"
    if remember:
        response.set_cookie(places.COOKIE, remember, 365 * 86400, path=context.root or "/", httponly=True)
    return response


def _swap(text: str, extent: Extent, status: int = 200) -> Response:
    return HTMLResponse(text, status, {"HX-Retarget": f"#{extent}", "HX-Reswap": "outerHTML"})


def _acted(
    session: Session, fields: dict[str, str], frame: Frame, htmx: bool, new: bool
) -> tuple[str, str, Extent, str]:
    """The new state, the notation to remember if it changed, and as little of the page as has to be replaced."""
    after, before = act(session, fields), len(session.moves)
    appended = after.moves[:before] == session.moves and len(after.moves) - before <= 1
    extent: Extent = "turn" if appended and after.settings == session.settings and not new else "work"
    text = drawn(after, frame, extent, before if extent == "turn" else None) if htmx else ""
    remember = places.to_remember(after.settings)
    return after.state(), remember * (remember != places.to_remember(session.settings)), extent, text


def act(session: Session, fields: dict[str, str]) -> Session:
    verb, _, argument = fields.get("do", "").partition(":")
    if verb == "set":
        return _set(session, *argument.partition(":")[::2])
    if verb not in ACTIONS:
        raise InputError("That is not something that this page can do.")
    return ACTIONS[verb](session, argument)


def _set(session: Session, name: str, value: str) -> Session:
    value = one_of(name, value, list(MENUS[one_of("the setting", name, list(MENUS))]))
    settings = replace(session.settings, **{name: value})
    return replace(session, settings=settings, desk=Desk() if name in ("rule", "ties", "help") else session.desk)


def drawn(session: Session, frame: Frame, extent: Extent, first: int | None = None) -> str:
    template = "notebook.html" if extent == "page" else f"parts/{extent}.html"
    return render(template, root=frame.root, frame=frame, book=Notebook(session, first), swapped=extent == "turn")
