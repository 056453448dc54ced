"""Reads a problem in whatever form it arrives. The form is told from the content."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..errors import InputError
from .decoding import decoded
from .draft import Choices, Reading
from .objects import read_object
from .text import read_text

Source = str | bytes | Mapping[str, Any]


def read_problem(source: Source, choices: Choices) -> Reading:
    if isinstance(source, Mapping):
        return read_object(source, choices.limits)
    if not isinstance(source, str | bytes):
        raise InputError("A problem is text, or an object with sense, c, A and b.")
    choices.limits.check_size(len(source))
    text, notices = decoded(source)
    reading = read_text(text, choices)
    return replace(reading, notices=(*notices, *reading.notices))
