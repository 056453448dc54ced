"""Reads a problem in whatever form it arrives. The form is told from the content."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..errors import InputError, LimitError
from .cplex import is_cplex, read_cplex
from .decoding import decoded
from .draft import Choices, Draft, Reading
from .limits import Limits
from .matrices import is_matrices, read_matrices
from .mps import is_mps, read_mps
from .objects import exact_json, read_object
from .spreadsheets import is_workbook, worksheets
from .tables import read_table, table_rows
from .text import read_text

Source = str | bytes | Mapping[str, Any]


def read_problem(source: Source, choices: Choices) -> Reading:
    if isinstance(source, Mapping):
        reading, notices = read_object(source, choices.limits), list[str]()
    elif isinstance(source, str | bytes):
        text, notices = as_text(source, choices.limits)
        reading = _by_content(text, choices)
    else:
        raise InputError("A problem is text, or an object with sense, c, A and b.")
    if reading.count == 1:
        Draft(choices.limits).pick(choices.number, 1)
    if choices.form and not reading.matrices:
        notices.append("The form that was chosen is not used: this input says for itself which problem it is.")
    return replace(reading, notices=(*notices, *reading.notices))


def as_text(source: str | bytes, limits: Limits) -> tuple[str, list[str]]:
    """Any file as text that reads the same, and what was assumed. A workbook gives the sheets that hold a table."""
    limits.check_size(len(source if isinstance(source, bytes) else source.encode(errors="replace")))
    if not is_workbook(source):
        return decoded(source)
    assert isinstance(source, bytes)
    sheets, notices = worksheets(source, limits)
    text = "\n".join([sheet for sheet in sheets if table_rows(sheet)] or sheets[:1])
    return decoded(text)[0], notices


def _by_content(text: str, choices: Choices) -> Reading:
    if re.match(r'\s*(?:\[\s*)?\{\s*"', text):
        return _from_json(exact_json(text), choices)
    if is_mps(text):
        return read_mps(text, choices)
    if is_cplex(text):
        return _cplex_or_typed(text, choices)
    if is_matrices(text) and re.search(r"(?im)(?:^|[;,])[ \t>]*(?:b|c|f|b_ub|b_?eq)[ \t]*=", text):
        return read_matrices(text, choices)
    if table := table_rows(text):
        return read_table(*table, choices)
    return read_text(text, choices)


def _from_json(data: Any, choices: Choices) -> Reading:
    """One problem object, or a list of them as `generate` prints."""
    draft, objects = Draft(choices.limits), data if isinstance(data, list) else [data]
    if not isinstance(chosen := objects[draft.pick(choices.number, len(objects))], Mapping):
        raise InputError("Each entry of the list must be a problem object.")
    return Reading(read_object(chosen, choices.limits).problem, tuple(draft.notices), count=len(objects))


def _cplex_or_typed(text: str, choices: Choices) -> Reading:
    """Typed text may end in “end” too."""
    try:
        return read_cplex(text, choices)
    except LimitError:
        raise
    except InputError as strict:
        if "\\" in text:
            raise
        try:
            return read_text(text, choices)
        except InputError as typed:
            raise max(strict, typed, key=lambda error: error.line or 0) from None
