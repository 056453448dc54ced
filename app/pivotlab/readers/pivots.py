"""A student's work: pivots as people write them, whole dictionaries, or both."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ..budget import tick
from ..errors import InputError, LimitError
from ..simplex.numbers import ZERO
from .aliases import Aliases
from .answers import take_answers
from .decoding import decoded
from .draft import Terms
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
    "at",
    "with",
    "",
    "-",
    "->",
}
_OUTCOMES = {"optimal": "optimal", "optimum": "optimal", "unbounded": "unbounded", "infeasible": "infeasible"}
_HEADING = re.compile(
    r"(?i)\b(?:pivot|step|iteration|dictionary|phase)s?\s*(?:#?\d+\b|I+\b)\s*[:.)]?|(?<![\w/])\(?\d+[.):](?!\d)"
    r"|\b(?:initial|starting|final|first|second|third|next) dictionary\b|^\s*(?:start|pivots|dictionary)\s*(?::|$)"
)


_DOUBTS = {"not", "no", "isn't", "never", "maybe", "or"}
_ROLE_EQUALS = re.compile(rf"(?i)\b({'|'.join(_ROLES)})( variable)?\s*=")
_ROW = re.compile(r"(?i)(?:[^=]*:\s*)?(?:(?:max|min)\w*:?\s+)?-?\s*[^\s=,(*]+\s*=(?!\s*\([^()]*,\s)")
_TABLEAU_ROW = re.compile(r"(?:[^\W\d]\w*[\s|:]+)?(?:-?[\d./]+[\s|,&]+){2,}+-?[\d./]+")
_OPTIMAL = re.compile(r"(?i)\boptim")
_WORD = re.compile(r"/|->|[^\s,;:/()\[\]\"|]+?(?=->|[\s,;:/()\[\]\"|]|$)")


@dataclass(frozen=True)
class Attempt:
    """One step of the work. A dictionary alone has no names: its pivot is inferred from its basis."""

    entering: str | None
    leaving: str | None
    written: Written | None = None
    loose: bool = False  # the dictionary only stands after the pivot, and might be the result of the next one
    either_way: bool = False  # x2 → x6: books disagree on which is which, but only one of them is basic


@dataclass
class Work:
    attempts: list[Attempt] = field(default_factory=list)
    claim: str | None = None
    answers: Terms = field(default_factory=dict)  # values stated at the end; the objective's is under ""
    notices: list[str] = field(default_factory=list)
    on_paper: bool = False  # free text, in which people keep their own conventions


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
    work, rows = Work(on_paper=True), Written()
    words: list[tuple[str, int]] = []
    skipped: list[tuple[str, int]] = []

    def close_pivots() -> None:
        _read_words(words, aliases, work)
        words.clear()

    def close_dictionary() -> None:
        last = work.attempts[-1] if work.attempts else None
        if not any(name for terms in rows.values() for name in terms) and len(aliases.names) > aliases.rows:
            work.answers |= {name: terms.get("", ZERO) for name, terms in rows.items()}  # values, and no dictionary
        elif rows and last and not last.written and last.entering in rows and last.leaving not in rows:
            work.attempts[-1] = replace(last, written=dict(rows), loose=True)
        elif rows:
            work.attempts.append(Attempt(None, None, dict(rows)))
        rows.clear()

    for line, text in enumerate(source.split("\n"), 1):
        tick()
        text = text.replace("→", "->")
        if not text.strip() and "" in rows and len(rows) > 1:
            close_dictionary()
        for piece in equations(text):
            piece = _ROLE_EQUALS.sub(r"\1 ", piece)
            if _TABLEAU_ROW.fullmatch(piece):
                raise InputError("This looks like a row of a tableau. Give the pivots, or write dictionaries.", line)
            if not _ROW.match(piece) or piece.count("=") > 1 or _OPTIMAL.search(piece):
                piece = (
                    take_answers(piece, aliases, line, work.answers)
                    if re.search("(?i)=|optim|m..imum", piece)
                    else piece
                )
            if "=" in piece and not _OPTIMAL.search(piece):
                close_pivots()
                name, terms = read_row(re.sub(r"^[^=]*:\s*", "", piece), line, aliases)
                if name in rows or len(rows) > aliases.rows:
                    close_dictionary()
                rows[name] = terms
                continue
            close_dictionary()
            found, prose = _split_off_prose(_WORD.findall(_HEADING.sub(" ", piece)), aliases)
            words += [(word, line) for word in found]
            said = [word.strip(".!'•*").lower() for word in prose]
            if claims := [_OUTCOMES[word] for word in said if word in _OUTCOMES and not _DOUBTS & set(said)]:
                work.claim = claims[0]
            if not (claims and len(set(claims)) == 1 and not re.search(r"\d", "".join(said))) and set(said) - _FILLER:
                skipped.append((" ".join(prose), line))
    close_pivots()
    close_dictionary()
    if skipped and not work.attempts and not work.claim:
        raise InputError(f"{quoted(skipped[0][0])} cannot be read as a pivot. {_EXAMPLE}", skipped[0][1])
    work.notices += [
        f"Line {line}: {quoted(text)} is taken as a remark, and is not checked." for text, line in skipped[:5]
    ]
    return work


def _split_off_prose(words: list[str], aliases: Aliases) -> tuple[list[str], list[str]]:
    """What follows a line's last pivot is a remark or the ending, and so is all from the word “optimal” on."""
    end = next((i for i, word in enumerate(words) if _OPTIMAL.match(word)), len(words))
    last = max((i for i, word in enumerate(words[:end]) if _name_like(word, aliases)), default=-1)
    if last >= 0 and words[last + 1 : last + 2] == ["/"]:
        last += 2  # a pivot with an unknown second name
    elif last >= 0:
        last = next((i for i in range(last + 1, end) if words[i].strip(".!").lower() in _ROLES), last)
    return words[: last + 1], words[last + 1 :]


def _name_like(word: str, aliases: Aliases) -> bool:
    bare = word.strip(".!'•*")
    return bool(aliases.find(word) or aliases.find(bare) or re.fullmatch(r"[^\W\d]\d+", bare))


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
        elif bare.lower() not in _FILLER:
            # An unknown name is judged as an impossible pivot, but prose is unreadable.
            tokens.append(("n" if re.fullmatch(r"[^\W\d]+\d+", bare) else "?", aliases(bare), line))
        elif bare == "->":
            tokens.append((">", bare, line))
    at, shape = 0, "".join(kind for kind, _, _ in tokens)
    while at < len(tokens):
        if shape[at] == ">":
            at += 1
            continue
        match = re.compile(r"[n?]/[n?]|[n?]r[n?]r|r[n?]r[n?]|nn(?![/r])|n>n(?![/r])").match(shape, at)
        names = [text for kind, text, _ in tokens[at : match.end()] if kind in "n?"] if match else []
        roles = [text for kind, text, _ in tokens[at : match.end()] if kind == "r"] if match else []
        if not match or (roles and roles[0] == roles[1]) or "n" not in match[0]:
            shown = " ".join(text for _, text, _ in tokens[at : at + 4])
            raise InputError(f"{quoted(shown)} cannot be read as a pivot. {_EXAMPLE}", tokens[at][2])
        entering, leaving = names[::-1] if roles[:1] == ["leaving"] else names
        work.attempts.append(Attempt(entering, leaving, either_way=">" in match[0]))
        at = match.end()
