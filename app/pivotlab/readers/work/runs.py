"""Work that is a run of tableaux amid prose."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

from ...errors import InputError, LimitError
from ...simplex.starts import Start
from ..ledger import Ledger, Span
from ..quoting import listing
from ..tableaux.grids import Grid, blanked, grids
from ..tableaux.shapes import Shaper, Tableau
from .aliases import Aliases
from .attempts import Attempt, Work
from .fitting import Fit, Numbers, fitted, numbers
from .paper import Paper, remarks, stray_rows
from .scales import scale_notices


def read_run(source: str, start: Start, is_named: bool) -> Work | None:
    """None if the text holds no tableau."""
    ledger, form = Ledger(source), start.reached.form
    shaper = Shaper(ledger, form.problem.variables, len(form.rows))
    tableaux, spans = list[Tableau](), list[Span]()
    work = Work(on_paper=True)
    with _up_to_an_error(work):
        for grid in _without_side_calculations([grid for grid in grids(ledger) if _is_large_enough(grid, start)]):
            for tableau in filter(_has_rows, shaper.tableaux(grid)):
                tableaux.append(tableau)
                spans.append(grid.span)
    if work.broken_off and len(tableaux) < 2:
        raise work.broken_off
    if not tableaux:
        return None
    opening = tableaux[0]
    tableaux, fit = _from_the_first(tableaux, len(form.rows), lambda first: fitted(first, start, is_named, ledger))
    prose, aliases = blanked(source, list(set(spans))), Aliases(fit.start, fit.names)
    work.fit, done, workings = fit, 0, list[int]()
    with _up_to_an_error(work):
        for tableau in tableaux:
            read = _unless_working(tableau, tableaux, fit, ledger)
            if read is None:
                workings.append(ledger.line(tableau.span[0]))
                continue
            between = _prose(prose, done, tableau.span[0], aliases)
            is_unbroken = not workings or workings[-1] < ledger.line(done)
            named = tuple(each for each in between.attempts if not each.written and is_unbroken)
            work.attempts.append(Attempt(None, None, tableau=read, named=named))
            fit.has_decimals |= bool(read.places)
            done = tableau.span[1]
    last = Work() if work.broken_off else _prose(prose, done, len(prose), aliases)
    work.attempts += [replace(each, in_passing=True) for each in last.attempts if not each.written]
    work.claim, work.answers, work.earlier, work.wording = last.claim, last.answers, last.earlier, last.wording
    work.stray_rows = stray_rows(prose[done:], ledger.line(done))
    earlier = [(text, line) for line, text in enumerate(prose[:done].split("\n"), 1) if _holds_numbers(text)]
    work.unchecked = [*remarks(earlier), *last.unchecked]
    if opening is not tableaux[0]:
        work.notices.append(f"The tables before line {ledger.line(tableaux[0].span[0])} are not checked.")
    work.unchecked += [f"Line {line}: this table is taken as working, and is not checked." for line in workings[:5]]
    if fit.m:
        work.notices.append(f"The work has {fit.m} for M, and its entries are compared with that.")
    work.notices += scale_notices(form, fit.start.reached.form, "tableau")
    if unread := sorted(
        {name for each in tableaux for name in each.unread}
        | {line.label for each in tableaux for line in each.having("sums")}
    ):
        work.notices.append(f"These rows or columns of the tableaux are not checked: {listing(unread)}.")
    return work


@contextmanager
def _up_to_an_error(work: Work) -> Iterator[None]:
    """What stands before a tableau that cannot be read may still hold a mistake."""
    try:
        yield
    except LimitError:
        raise
    except InputError as error:
        work.broken_off = error


def _unless_working(tableau: Tableau, run: list[Tableau], fit: Fit, ledger: Ledger) -> Numbers | None:
    """A table amid the run may only show how some rows are worked out. No pivot is then taken on trust across it."""
    is_amid = tableau is not run[0] and tableau is not run[-1]
    try:
        return None if is_amid and tableau.is_working else numbers(tableau, fit, ledger)
    except InputError:
        if not is_amid or len(tableau.lines) == len(run[0].lines):
            raise
        return None


def _is_large_enough(grid: Grid, start: Start) -> bool:
    """A smaller table holds ratios or results, and is a remark."""
    form = start.reached.form
    narrowest = min(len(form.columns), max(2, len(form.names) - len(form.rows))) + 1
    rows = sum(row.numbers >= narrowest for row in grid.rows)
    has_every_variable = any(row.is_header and sum(map(bool, row.cells)) >= len(form.names) for row in grid.rows)
    return rows > len(form.rows) or (rows > 1 and has_every_variable)


def _without_side_calculations(found: list[Grid]) -> list[Grid]:
    """Where the tableaux are ruled tables, loose rows of numbers between them are prose."""
    headed = [grid for grid in found if any(row.is_header for row in grid.rows)]
    return list(filter(_is_ruled, found)) if len(headed) > 1 and all(map(_is_ruled, headed)) else found


def _is_ruled(grid: Grid) -> bool:
    return 2 * sum(row.parted for row in grid.rows) > len(grid.rows)


def _has_rows(tableau: Tableau) -> bool:
    return len(tableau.lines) > 1


def _from_the_first(
    tableaux: list[Tableau], constraints: int, fit: Callable[[Tableau], Fit]
) -> tuple[list[Tableau], Fit]:
    """Smaller tables may stand before the first tableau: of the problem's data, or with no artificial columns."""
    widths = [
        (len(each.lines) > constraints, max(len(line.entries) + bool(line.constant) for line in each.lines))
        for each in tableaux[:4]
    ]
    if first := widths.index(max(widths)):
        with suppress(InputError):
            if (found := fit(tableaux[first])).is_of_the_first:
                return tableaux[first:], found
    return tableaux, fit(tableaux[0])


def _prose(text: str, start: int, end: int, aliases: Aliases) -> Work:
    """Beside tableaux, prose that cannot be read is only a remark."""
    stretch = "\n" * text.count("\n", 0, start) + text[start:end]
    return Paper(aliases, is_aside=True).read(stretch)


def _holds_numbers(line: str) -> bool:
    without_markup = re.sub(
        r"(?i)\\\w+(?:\[[^\]]*\])?(?:\{[\w.|]*\})?|<[^<>]*>|(?:tab\w+|iter\w+|step|phase) ?#?\d+|_\{?\d+", "", line
    )
    return bool(re.search(r"(?<![^\W\d])\d", without_markup))
