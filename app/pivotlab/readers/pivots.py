"""A student's work: pivots as people write them, whole dictionaries, or both."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ..budget import tick
from ..errors import InputError, LimitError
from .aliases import Aliases
from .decoding import decoded
from .numbers import quoted
from .objects import exact_json
from .written import Written, equations, read_row, read_written

MOST_PIVOTS = 5000
_EXAMPLE = "Write each pivot as entering/leaving, such as x2/x6, or as “x2 enters, x6 leaves”."
_ROLES = {
    **dict.fromkeys(("enters", "enter", "entering", "entered", "in"), "entering"),
    **dict.fromkeys(("leaves", "leave", "leaving", "left", "out", "exits", "exit", "exiting", "departs"), "leaving"),
}
_FILLER = {
    "then",
    "and",
    "the",
    "basis",
    "variable",
    "is",
    "it",
    "so",
    "first",
    "next",
    "finally",
    "now",
    "done",
    "pivot",
}
_OUTCOMES = {"optimal": "optimal", "optimum": "optimal", "unbounded": "unbounded", "infeasible": "infeasible"}
_HEADING = re.compile(
    r"(?i)\b(?:pivot|step|iteration|dictionary|phase)s?\s*(?:#?\d+\b|I+\b)\s*[:.)]?|(?<![\w/])\(?\d+[.):](?!\d)"
    r"|\b(?:initial|starting|final|first|second|third|next) dictionary\b|^\s*(?:start|pivots|dictionary)\s*(?::|$)"
)


@dataclass(frozen=True)
class Attempt:
    """One step of the work. A dictionary alone has no names: its pivot is inferred from its basis."""

    entering: str | None
    leaving: str | None
    written: Written | None = None
    loose: bool = False  # the dictionary only stands after the pivot, and might be the result of the next one


@dataclass
class Work:
    attempts: list[Attempt] = field(default_factory=list)
    claim: str | None = None


def read_work(source: str | bytes | Sequence[Any], aliases: Aliases) -> Work:
    if isinstance(source, str | bytes):
        source = decoded(source)[0]
        if re.match(r'\s*\[\s*(?:\[\s*"|\{|\]\s*$)', source):
            source = exact_json(source)
    work = _from_text(source, aliases) if isinstance(source, str) else _from_list(source, aliases)
    if len(work.attempts) > MOST_PIVOTS:
        raise LimitError(f"There are more than the limit of {MOST_PIVOTS:,} pivots.")
    return work


def _from_list(items: Sequence[Any], aliases: Aliases) -> Work:
    work = Work()
    for place, item in enumerate(items[: MOST_PIVOTS + 1], 1):
        if isinstance(item, str):
            work.attempts += _from_text(item, aliases).attempts
            continue
        if isinstance(item, list | tuple) and len(item) == 2:
            item = {"entering": item[0], "leaving": item[1]}
        names = [item.get(key) for key in ("entering", "leaving")] if isinstance(item, Mapping) else []
        text = item.get("written") if names else None
        named = bool(names) and all(isinstance(name, str) for name in names)
        if not (named or (text and names == [None, None])) or not isinstance(text, str | Mapping | None):
            raise InputError(f"Pivot {place} must be a pair [entering, leaving], or an object with those two fields.")
        try:
            written = read_written(text, aliases) if text else None
        except InputError as error:
            raise InputError(f"In the dictionary written for pivot {place}: {error.message}", error.line) from None
        entering, leaving = (aliases(str(name)) if named else None for name in names)
        work.attempts.append(Attempt(entering, leaving, written))
    return work


def _from_text(source: str, aliases: Aliases) -> Work:
    work, rows = Work(), Written()
    words: list[tuple[str, int]] = []

    def close_pivots() -> None:
        _read_words(words, aliases, work)
        words.clear()

    def close_dictionary() -> None:
        last = work.attempts[-1] if work.attempts else None
        if rows and last and not last.written and last.entering in rows and last.leaving not in rows:
            work.attempts[-1] = replace(last, written=dict(rows), loose=True)
        elif rows:
            work.attempts.append(Attempt(None, None, dict(rows)))
        rows.clear()

    for line, text in enumerate(source.split("\n"), 1):
        tick()
        if not text.strip() and "" in rows and len(rows) > 1:
            close_dictionary()
        for piece in equations(text):
            piece = re.sub(rf"(?i)\b({'|'.join(_ROLES)})( variable)?\s*=", r"\1 ", piece)
            if "=" in piece and not re.search(r"(?i)\boptim", piece):
                close_pivots()
                name, terms = read_row(re.sub(r"^[^=]*:\s*", "", piece), line, aliases)
                if name in rows or len(rows) > aliases.rows:
                    close_dictionary()
                rows[name] = terms
            else:
                close_dictionary()
                piece = _HEADING.sub(" ", re.sub(r"(?i)(\boptim\w+).*", r"\1", piece))
                words += [
                    (word, line) for word in re.findall(r"/|->|[^\s,;:/()\[\]\"|]+?(?=->|[\s,;:/()\[\]\"|]|$)", piece)
                ]
    close_pivots()
    close_dictionary()
    return work


def _read_words(words: list[tuple[str, int]], aliases: Aliases, work: Work) -> None:
    """Group names, role words and slashes into pivots."""
    tokens: list[tuple[str, str, int]] = []
    for word, line in words:
        bare = word if aliases.find(word) else word.strip(".!'•*")
        if name := aliases.find(bare):
            tokens.append(("n", name, line))
        elif bare.lower() in _OUTCOMES:
            work.claim = _OUTCOMES[bare.lower()]
        elif bare.lower() in _ROLES:
            tokens.append(("r", _ROLES[bare.lower()], line))
        elif bare.lower() in ("/", "replaces", "for"):
            tokens.append(("/", bare, line))
        elif bare not in ("", "-", "->") and bare.lower() not in _FILLER:
            # An unknown name is judged as an impossible pivot, but prose is unreadable.
            tokens.append(("n" if re.fullmatch(r"[^\W\d]+\d+", bare) else "?", aliases(bare), line))
        elif bare == "->":
            tokens.append((">", bare, line))
    at, shape = 0, "".join(kind for kind, _, _ in tokens)
    while at < len(tokens):
        if shape[at] == ">":
            at += 1
            continue
        match = re.compile(r"[n?]/[n?]|[n?]r[n?]r|r[n?]r[n?]|nn(?![/r])").match(shape, at)
        names = [text for kind, text, _ in tokens[at : match.end()] if kind in "n?"] if match else []
        roles = [text for kind, text, _ in tokens[at : match.end()] if kind == "r"] if match else []
        if not match or (roles and roles[0] == roles[1]) or "n" not in match[0]:
            shown = " ".join(text for _, text, _ in tokens[at : at + 4])
            raise InputError(f"{quoted(shown)} cannot be read as a pivot. {_EXAMPLE}", tokens[at][2])
        entering, leaving = names[::-1] if roles[:1] == ["leaving"] else names
        work.attempts.append(Attempt(entering, leaving))
        at = match.end()
