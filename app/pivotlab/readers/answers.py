"""The final answer that a student states after the pivots: z = 13, x1 = 5, or (x1, x2) = (5, 4)."""

import re

from ..errors import InputError
from .aliases import Aliases
from .draft import Terms
from .numbers import number

_NUMBER = r"[-+]?\s*(?:\d+(?:\.\d+)?|\.\d+)(?:\s*/\s*\d+)?"
_END = r"(?=\s*(?:$|[,)!]|\.(?!\d)|(?:and|at|with|when|for|is)\b|\(?optim))"
_ONE = re.compile(rf"(?i)(?<![\w/])(-?)([^\W\d]\w*)\^?\*?\s*=\s*({_NUMBER}){_END}")
_VALUE = re.compile(rf"(?i)\b(optim\w+|maximum|minimum)(?: objective)?(?: value)?(?: is|:|\s*=)?\s*({_NUMBER}){_END}")
_POINT = re.compile(rf"(?:\(([^()=]+)\)|\b[xX]\^?\*?)\s*=\s*\(((?:{_NUMBER}\s*,\s*)+{_NUMBER})\)")


def take_answers(text: str, aliases: Aliases, line: int, answers: Terms) -> str:
    """Note each stated value in `answers`, the objective's under "", and give what is left of the text."""

    def point(match: re.Match[str]) -> str:
        values = match[2].split(",")
        names = [name.strip(" *^") for name in match[1].split(",")] if match[1] else aliases.in_order[: len(values)]
        if len(names) != len(values):
            raise InputError(f"The point has {len(values)} numbers for {len(names)} variables.", line)
        return "".join(one("", name, value) or match[0] for name, value in zip(names, values, strict=True))

    def one(sign: str, typed: str, value: str) -> str | None:
        name = typed if typed in aliases.in_order else aliases.find(typed)
        if not name and re.search(r"\d", typed):
            return None
        answers[name or ""] = number(value, line) * (-1 if sign else 1)
        return " optimal " if re.match("(?i)optim", typed) else " "

    text = _POINT.sub(point, text)
    text = _VALUE.sub(lambda m: f"{one('', 'optimal', m[2])}", text)
    return _ONE.sub(lambda m: one(m[1], m[2], m[3]) or m[0], text)
