"""A class's work: a sheet with a student on each row, as a forms tool or a spreadsheet saves it."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache
from itertools import islice
from typing import NamedTuple

from ..budget import tick
from ..errors import InputError
from .aliases import Aliases
from .limits import Limits
from .numbers import quoted
from .people import Person, cleaned, columns_of, person_in, sheet_text
from .pivots import read_work
from .spreadsheets import DELIMITERS, Row, delimited

_SAMPLE = 40
_WORK_HEADER = re.compile(r"(?i)pivot|dictionar|\b(enter|leav)|^(work|answer|solution|submission|response)s?\b")
_ASIDE_HEADER = re.compile(r"(?i)how many|number of|comment|feedback|score|points|time|date")
_OUTCOME = re.compile(r"(?i)(optimal|unbounded|infeasible)\.?")


class Submission(NamedTuple):
    student: str
    work: str | bytes | InputError  # an error where the file itself could not be had


def read_sheet(source: str | bytes, aliases: Aliases, limits: Limits) -> tuple[list[Submission], list[str]]:
    """The submissions, and notices that say which columns were taken for what."""
    text, notices = sheet_text(source, limits)

    @cache
    def is_work(cell: str) -> bool:
        with suppress(InputError):
            attempts = read_work(cell, aliases).attempts
            return any({a.entering, a.leaving} <= aliases.names or len(a.written or ()) > 1 for a in attempts)
        # Half a pivot, where commas that were not quoted have cut it up.
        half = re.fullmatch(r"(?i)(\S+) (?:enters|leaves)", cell)
        return bool(half and aliases.find(half[1]))

    rows = _rows(text, is_work)
    top = next((i for i, (_, cells) in enumerate(rows[:6]) if _is_header(cells, is_work)), None)
    header, rows = ([], rows) if top is None else (rows[top][1], rows[top + 1 :])
    if not rows:
        raise InputError("The sheet has no submissions. It needs a row for each student, with a name and the pivots.")
    width = max(len(header), Counter(len(cells) for _, cells in rows).most_common(1)[0][0])
    titles, who = [*header, *[""] * width][:width], columns_of(header)
    who = {kind: j for kind, j in who.items() if not _WORK_HEADER.search(titles[j])}
    work = _work_columns(rows, titles, set(who.values()), is_work)
    if not who.keys() - {"section"}:
        dated = [j for j in range(width) if any(re.match(r"\d+[-/.]\d+[-/.]\d", cell) for cell in _sample(rows, j))]
        who = {"name": next((j for j in range(width) if j not in (*work, *dated)), width)}
    if not work:
        raise InputError("No column of the sheet holds pivots of this problem. Head that column “Pivots”.")

    def listed(columns: Sequence[int]) -> str:
        return ", ".join(quoted(cleaned(titles[j])) if titles[j] else f"column {j + 1}" for j in columns if j < width)

    # Commas in a cell that was not quoted push the rest of the pivots past the last column.
    spill = width if any(titles[work[-1] + 1 :]) or max(who.values()) > work[-1] else work[-1] + 1
    people = [(line, person_in(cells, who), [*cells, *[""] * width]) for line, cells in rows]
    alike = Counter(name for name, *_ in {person for _, person, _ in people})
    submissions = []
    for line, person, cells in people:
        tick()
        pieces = [_with_role(cells[j], titles[j]) for j in work] + cells[spill:]
        submissions.append(Submission(_named(person, line, alike), "\n".join(filter(None, pieces))))
    names = [who[kind] for kind in ("first", "last") if kind in who] or [
        next(who[k] for k in ("name", "email", "login", "number", "canvas") if k in who)
    ]
    notices.append(f"Students are taken from {listed(names) or 'the row numbers'}, and their work from {listed(work)}.")
    if repeated := [name for name, count in Counter(each.student for each in submissions).items() if count > 1]:
        notices.append(f"Some students have more than one row, and each is graded: {', '.join(repeated[:20])}.")
    return submissions, notices


def _rows(text: str, is_work: Callable[[str], bool]) -> list[Row]:
    """Pivots hold commas and semicolons too, so the separator is the one that best parts names from work."""

    def merit(delimiter: str) -> tuple[int, int, int]:
        try:
            rows = [
                cells for _, cells in delimited(text[:20_000].rpartition("\n")[0] if text[20_000:] else text, delimiter)
            ]
        except InputError:
            return 0, 0, 0
        headed = max(
            (len(columns_of(cells)) + 1 for cells in rows[:6] if len(cells) > 1 and _is_header(cells, is_work)),
            default=0,
        )
        whole = [cells for cells in rows[:_SAMPLE] if not any(re.search(r"[\t;,|].*/", cell) for cell in cells[:1])]
        parted = sum(len(cells) > 1 and any(map(is_work, cells)) for cells in whole)
        return headed, parted, sum(len(cells) > 1 for cells in rows[:_SAMPLE])

    return delimited(text, max(DELIMITERS, key=merit))


def _is_header(cells: Sequence[str], is_work: Callable[[str], bool]) -> bool:
    if len(cells) == 1:
        return bool(re.fullmatch("(?i)pivots|work|answers?", cells[0]))
    titled = columns_of(cells) or (
        len([cell for cell in cells if cell]) > 1 and _WORK_HEADER.search(" ".join(cells[1:]))
    )
    return (
        bool(titled)
        and sum(map(bool, cells)) > 1
        and not any(is_work(cell) or re.search(r"\w@\w", cell) for cell in cells)
    )


def _sample(rows: Sequence[Row], j: int) -> list[str]:
    return list(islice((cells[j] for _, cells in rows if j < len(cells) and cells[j]), _SAMPLE))


def _work_columns(
    rows: Sequence[Row], titles: Sequence[str], taken: set[int], is_work: Callable[[str], bool]
) -> list[int]:
    """By what they hold where any holds pivots, or else by their titles; and a column of endings beside those."""
    samples = {j: _sample(rows, j) for j in range(len(titles)) if j not in taken}
    aside = {j for j in samples if _ASIDE_HEADER.match(titles[j])}
    found = [
        j
        for j, cells in samples.items()
        if cells and 4 * sum(is_work(_with_role(c, titles[j], True)) for c in cells) >= len(cells)
    ]
    found = (
        [j for j in found if j not in aside]
        or found
        or [j for j in samples if j not in aside and _WORK_HEADER.search(titles[j])]
    )
    endings = [j for j, cells in samples.items() if cells and all(map(_OUTCOME.fullmatch, cells))]
    return sorted({*found, *endings}) if found else []


def _with_role(cell: str, title: str, whole: bool = False) -> str:
    """A lone name under “Entering” or “Leaving”. With `whole`, it is made a pivot with itself, to be recognised."""
    roles = [verb for stem, verb in (("enter", "enters"), ("leav", "leaves")) if stem in title.lower()]
    if len(roles) != 1 or not re.fullmatch(r"[^\s,;/]+", cell):
        return cell
    return f"{cell}/{cell}" if whole else f"{cell} {roles[0]}"


def _named(person: Person, line: int, alike: Counter[str]) -> str:
    apart = person.email or person.login or person.number
    if not person.name:
        return f"Row {line}"
    return f"{person.name} ({apart})" if alike[person.name] > 1 and apart else person.name
