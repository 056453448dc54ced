"""Typing a problem, with a preview of how it is read."""

import re
from typing import Any

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse

from ..errors import InputError
from ..operations import Options, new_session
from ..readers.limits import SERVER
from ..simplex.standard import standard_form
from ..store import sessions
from ..views.notation import Voice
from ..views.sheets import problem_sheet
from ..views.words.stages import START_NAMES
from . import places
from .context import Post, Visit
from .rendering import page, render

router = APIRouter(include_in_schema=False)


def options_from(fields: dict[str, str]) -> Options:
    basis = re.findall(r"[^\s,;]+", fields.get("basis", "")) or None
    return Options(start=fields.get("start"), basis=basis, limits=SERVER)


def preview(fields: dict[str, str]) -> str:
    text = fields.get("text", "")
    values: dict[str, Any] = {"reading": None, "error": None, "lines": text.splitlines()}
    try:
        if text.strip() or fields.get("do") == "start":
            options = options_from(fields)
            reading = options.read(text)
            if options.basis:
                options.begin(reading)
            values |= {
                "reading": reading,
                "sheet": problem_sheet(Voice(standard_form(reading.problem)), reading.problem),
            }
    except InputError as error:
        values["error"] = error
    return render("parts/preview.html", fields=fields, **values)


@router.get("/new")
def editor(context: Visit) -> Response:
    return page(context.root, "new.html", fields={}, starts=START_NAMES, preview=preview({}))


@router.post("/new")
def submit(context: Post) -> Response:
    fields, status = context.fields, 200
    if fields.get("do") == "start":
        try:
            session = context.run(new_session, fields.get("text", ""), options_from(fields), places.remembered(context))
        except InputError:
            status = 422
        else:
            context.creating()
            return context.redirect(f"s/{sessions.create(context.database, session).id}")
    shown = context.run(preview, fields)
    return (
        HTMLResponse(shown)
        if context.htmx
        else page(context.root, "new.html", status, fields=fields, starts=START_NAMES, preview=shown)
    )
