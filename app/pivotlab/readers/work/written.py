"""A dictionary that a student wrote out."""

import re
from collections.abc import Mapping
from typing import Any

from ...budget import expect_to_read
from ...errors import InputError
from ...simplex.numbers import ZERO, Rational, with_m
from ...simplex.standard import StandardForm
from ..expressions import Terms, chain
from ..latex import without_latex
from ..numbers import number, with_point
from ..quoting import quoted
from ..symbols import keyboard_symbols, plain_subscripts, plain_symbols
from ..traced import Traced
from .aliases import Aliases, may_be_artificial

Written = dict[str, Terms]  # by basic variable; the objective row is under ""


def read_written(source: str | Mapping[str, Any], aliases: Aliases) -> Written:
    if isinstance(source, Mapping):
        return _from_object(source, aliases)
    written: Written = {}
    for line, text in enumerate(source.splitlines(), 1):
        for equation in equations(text):
            name, terms = read_row(equation, line, aliases)
            if name in written:
                raise InputError(f"The written dictionary has two rows for {name or 'the objective'}.", line)
            written[name] = terms
    return written


def equations(text: str) -> list[str]:
    """The pieces of one line, without comments and without the rule drawn above the objective."""
    expect_to_read(len(text))
    text = plain_subscripts(without_latex(keyboard_symbols(Traced(text.split("#")[0]))).text)
    text = re.sub(r"(?<![\^_])\{([^{}]{0,200})\}", r" \1 ", text)  # braces that only group a cell of an array
    return [piece.strip() for piece in re.split(r"[;\n]", text) if piece.strip(" \t-_=─━")]


def read_row(text: str, line: int, aliases: Aliases) -> tuple[str, Terms]:
    match = re.fullmatch(r"(?i)(?:(?:max|min)\w*:?\s+)?(-?)\s*([^\s=]+)\s*=([^=<>]+?)[.,]?", text)
    if not match or not re.match(r"[^\W\d]|`", match[2]):
        raise InputError(f"{quoted(text)} is not a row of a dictionary. Write one such as x4 = 8 - 2x1 + 1/5 x6.", line)
    name = aliases.find(match[2]) or ""
    if not name and re.search(r"\d", match[2]):
        raise _unknown(match[2], line, aliases)
    terms = _terms(match[3], line, aliases)
    return name, {x: -value for x, value in terms.items()} if match[1] else terms


def kept_as_it_is(typed: str, form: StandardForm, line: int | None = None) -> InputError | None:
    """The refusal of a free or shifted variable."""
    for each in form.substitutions:
        if not each.trivial and each.variable.lower() == plain_subscripts(typed).lower():
            parts = " and ".join(name for name, _ in each.parts)
            return InputError(
                f"The standard form has {parts} in place of {quoted(typed)}, so that every variable has the lower "
                "bound 0. Work that keeps it as it is cannot be checked.",
                line,
            )
    return None


def _unknown(typed: str, line: int | None, aliases: Aliases) -> InputError:
    if error := kept_as_it_is(typed, aliases.start.position.form, line):
        return error
    advice = " If it belongs to a Phase I, choose that start." if may_be_artificial(typed) else ""
    return InputError(f"{quoted(typed)} is not a variable of this problem.{advice}", line)


def _terms(text: str, line: int | None, aliases: Aliases, is_a_number: bool = False) -> Terms:
    def rename(typed: str) -> str:
        if not (name := aliases.find(typed)):
            raise _unknown(typed, line, aliases)
        return name

    def half(match: re.Match[str]) -> str:
        return f" `{name}` " if not aliases.find(match[1]) and (name := aliases.find(match[0])) else match[0]

    text = re.sub(r"(?<![^\W\d])([^\W\d]\w{0,255}+)\^?\{?[-+](?!`)\}?", half, text)
    text = re.sub(r"(?<![\w.])\d+(?:,\d+)+", lambda m: with_point(m[0], None, line), text)
    text = re.sub(r"(?<=\d)(e\d+)", lambda m: f" {m[1]}" if aliases.find(m[1]) else m[1], text)
    if "M" not in text or (aliases.find("M") and not is_a_number):
        return chain(text, line, rename)[0][0]
    # Big-M entries are linear in M, so their values at M = 0 and M = 1 give both parts.
    marked = re.sub(r"(?<![^\W\d])M(?![^\W\dx])", "(\0)", text)
    rest, at_one = (chain(marked.replace("\0", m), line, rename)[0][0] for m in "01")
    return {name: with_m(at_one[name] - value, value) for name, value in rest.items()}


def read_entry(text: str, aliases: Aliases) -> Rational:
    """One entry of a dictionary, in any equal form: 16/2, 0.2, -(1/5) or 2M - 3."""
    expect_to_read(len(text))
    text = re.sub("M'+", "M", plain_symbols(text).strip())  # it is shown primed where a variable is named M
    if mixed := re.fullmatch(r"(-?)\s*(\d+)\s+(\d+/\d+)", text):
        text = f"{mixed[1]}({mixed[2]} + {mixed[3]})"
    if re.search("[<>=]", text) or any(terms := _terms(text, None, aliases, is_a_number=True)):
        raise InputError(f"{quoted(text)} is not a number.")
    return terms.get("", ZERO)


def _from_object(data: Mapping[str, Any], aliases: Aliases) -> Written:
    """The same shape as the dictionary in a session's state."""
    try:
        rows = {"": data["objective"]} | {aliases(name): row for name, row in data["rows"].items()}
        return {
            name: {"": number(row.get("constant", 0))} | {aliases(x): number(v) for x, v in row["coefficients"].items()}
            for name, row in rows.items()
        }
    except (KeyError, TypeError, AttributeError):
        raise InputError("A written dictionary is text, or an object with objective and rows.") from None
