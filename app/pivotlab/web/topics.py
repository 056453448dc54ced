"""The pages that say more about a session: its standard form, the rules compared, and so on."""

from collections.abc import Callable
from typing import Any

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse

from ..errors import InputError, NotFoundError
from ..operations import Options
from ..readers.limits import SERVER
from ..tutor.comparison import compare
from ..tutor.examples import GROUPS
from ..tutor.session import Session
from ..views.conversion import conversion
from ..views.files import as_text
from ..views.notebook import Notebook
from ..views.words import stages
from . import places
from .context import Visit
from .editor import editor_values
from .notebook import Frame
from .rendering import page, render

router = APIRouter(include_in_schema=False)
Query = dict[str, str]


def _form(book: Notebook, _: Query) -> dict[str, Any]:
    start = book.session.setup.opened.start
    return {"sections": conversion(book.voice), "opening": stages.opening(book.voice, start), "start": start}


def _rules(book: Notebook, _: Query) -> dict[str, Any]:
    return {"runs": compare(book.session.setup.opened.start.position, book.settings.ties)}


def _edit(book: Notebook, _: Query) -> dict[str, Any]:
    problem, source = book.position.form.problem, book.about.get("source", "")
    # The source is kept for its comments and layout, but only while it still reads as this problem.
    try:
        same = Options(limits=SERVER).read(source).problem == problem
    except InputError:
        same = False
    return editor_values({"text": source if same else as_text(problem), "start": book.about["start"]})


TOPICS: dict[str, Callable[[Notebook, Query], dict[str, Any]]] = {"form": _form, "rules": _rules, "edit": _edit}


@router.get("/examples")
def examples(context: Visit) -> Response:
    return page(context.root, "examples.html", groups=GROUPS)


@router.get("/{area}/{key}/{topic}")
def about(area: str, key: str, topic: str, context: Visit) -> Response:
    place = places.find(context, area, key)
    if topic not in TOPICS:
        raise NotFoundError("There is nothing at this address.")
    frame = Frame(context.root, place.path, place.revision)
    return HTMLResponse(context.run(_drawn, place.session, frame, topic, dict(context.request.query_params)))


def _drawn(session: Session, frame: Frame, topic: str, query: Query) -> str:
    book = Notebook(session)
    return render(
        f"topics/{topic}.html", root=frame.root, frame=frame, book=book, query=query, **TOPICS[topic](book, query)
    )
