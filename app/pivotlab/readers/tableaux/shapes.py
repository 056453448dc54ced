"""Cuts a grid into tableaux, and puts each number under its heading."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from ...errors import InputError
from ...simplex.numbers import ZERO
from ..ledger import Ledger, Span
from .cells import Entry, entry, is_blank
from .grids import Grid, Row
from .headings import Heading, Role, bare, heading, is_a_name, role

_MULTIPLE = re.compile(r"-? ?\(?-?[\d./]{1,12}\)? ?(?:[*·×] ?\(?|\()[^\W\d]\w*\)?")
_OF_ENTRIES = ("variable", "objective")


class Column(NamedTuple):
    kind: Heading
    name: str


@dataclass(frozen=True)
class Line:
    role: Role
    label: str  # "" where it has none
    entries: list[Entry]  # under the tableau's columns
    constant: Entry | None
    span: Span


@dataclass
class Tableau:
    columns: list[Column]  # the variables' and the objectives'; none without a header, and then all cells are entries
    lines: list[Line]
    span: Span
    unread: set[str] = field(default_factory=set)  # the headings and labels of numbers that are no part of it
    is_working: bool = False  # some row is labelled as a multiple of another, so it shows a row operation
    has_titled_constants: bool = True  # or else they were taken to stand last

    def having(self, *roles: Role) -> list[Line]:
        return [line for line in self.lines if line.role in roles]


class Shaper:
    """It keeps the last header, as a later tableau may go without one."""

    def __init__(self, ledger: Ledger, variables: Collection[str] = (), constraints: int | None = None) -> None:
        self.ledger, self.constraints = ledger, constraints
        self.variables = {name.lower() for name in variables}
        self.header: Row | None = None
        self.columns: list[Column] = []

    def tableaux(self, grid: Grid) -> Iterator[Tableau]:
        body, above, is_own = list[Row](), list[Row](), False
        for row in grid.rows:
            if not row.is_header:
                body += [row] if row.numbers >= 2 and not self._is_of_ratios(row) else []
                continue
            # A row of costs stands above the header that it belongs to.
            costs = body[-1:] if len(body) == 1 or (body and self._role(body[-1]) == "costs") else []
            yield from self._under_one_header(body[: len(body) - len(costs)], above, is_own)
            self.header, self.columns, body, above, is_own = row, self._columns(row), [], costs, True
        yield from self._under_one_header(body, above, is_own)

    def _is_of_ratios(self, row: Row) -> bool:
        """The dual method writes them under the columns."""
        first = next(filter(None, row.cells))
        is_named = entry(first) is None and heading(first, self.variables) == "ratio"
        return is_named and first.lower() not in ("q", "min") and self._role(row) == "constraint"

    def _under_one_header(self, body: list[Row], above: list[Row], is_own: bool) -> Iterator[Tableau]:
        for rows in self._cut(body):
            try:
                yield self._tableau(rows, above)
            except InputError:
                if is_own:
                    raise
                yield self._headless(rows)

    def _columns(self, header: Row) -> list[Column]:
        kinds = [heading(cell, self.variables) if cell else "unknown" for cell in header.cells]
        named = [j for j, kind in enumerate(kinds) if kind == "variable"]
        for j, (kind, cell) in enumerate(zip(kinds, header.cells, strict=True)):
            is_amid = bool(named) and named[0] < j < named[-1]
            is_the_objective = kind == "objective" and cell not in ("r", "p", "f", "c", "g", "l")  # as in r, s, t
            if is_amid and cell and not is_the_objective and (header.parted or is_a_name(cell)):
                kinds[j] = "variable"
            elif kind == "unknown" and cell in ("1", "-1"):
                kinds[j] = "constant"
        return [Column(kind, bare(cell)) for kind, cell in zip(kinds, header.cells, strict=True)]

    def _label(self, row: Row) -> str:
        """The words that name the row: those of a variable or an objective before any others."""
        names = self.variables | {column.name.lower() for column in self.columns if column.kind == "variable"}
        words = [cell for cell in row.cells if entry(cell) is None and (not is_blank(cell) or cell.lower() in names)]
        first = next((i for i, cell in enumerate(row.cells) if entry(cell)), len(row.cells))
        before = " ".join(word for word in words if word in row.cells[:first])
        ranked = [
            *(word for word in words if bare(word).lower() in names),
            *(word for word in (before, *words) if word and role(word, names) != "constraint"),
            *(word for word in reversed(words) if is_a_name(bare(word))),
        ]
        return ranked[0] if ranked else ""

    def _role(self, row: Row) -> Role:
        names = self.variables | {column.name.lower() for column in self.columns if column.kind == "variable"}
        return role(self._label(row), names)

    def _cut(self, rows: list[Row]) -> Iterator[list[Row]]:
        """Several tableaux may stand under one header, or with only a blank line between them."""
        roles, m = [self._role(row) for row in rows], self.constraints
        if set(roles) <= {"constraint"}:
            yield from self._cut_unlabelled(rows)
            return
        start, is_on_top = 0, roles[0] in ("objective", "gains", "losses")
        for i, kind in enumerate(roles):
            count, after_objective = roles[start:i].count("constraint"), i > start and roles[i - 1] != "constraint"
            if is_on_top:
                ends = kind != "constraint" and not after_objective and "constraint" in roles[i:]
            else:
                ends = kind in ("constraint", "costs") and after_objective
            if ends and count >= (m or 1) and len(rows) - i > 1:
                yield rows[start:i]
                start = i
        yield rows[start:]

    def _cut_unlabelled(self, rows: list[Row]) -> Iterator[list[Row]]:
        source, start = self.ledger.source, 0
        for i in range(1, len(rows) + 1):
            gap = source[rows[i - 1].span[1] : rows[i].span[0]].split("\n")[1:-1] if i < len(rows) else [""]
            if any(not line.strip() for line in gap) and (i - start > (self.constraints or 1) or i == len(rows)):
                size = self.constraints + 1 if self.constraints and not (i - start) % (self.constraints + 1) else i
                yield from (rows[j : min(i, j + size)] for j in range(start, i, size))
                start = i

    def _headless(self, rows: list[Row]) -> Tableau:
        lines = [Line(self._role(row), bare(self._label(row)), _numbers(row), None, row.span) for row in rows]
        return Tableau([], lines, (rows[0].span[0], rows[-1].span[1]))

    def _tableau(self, rows: list[Row], above: list[Row]) -> Tableau:
        if self.header is None or not any(column.kind == "variable" for column in self.columns):
            return self._headless(rows)
        self._settle_letters(rows)
        tableau = Tableau([column for column in self.columns if column.kind in _OF_ENTRIES], [], (0, 0))
        tableau.span = (rows[0].span[0], rows[-1].span[1])
        tableau.is_working = any(_MULTIPLE.fullmatch(next(filter(None, row.cells))) for row in rows)
        tableau.unread |= {"the words beside the rows"} if any(row.has_a_remark for row in rows) else set()
        # A row of costs may also stand, with no label, just under the header.
        is_short = (
            len(rows) > 2
            and not self._label(rows[0])
            and rows[0].numbers < rows[1].numbers - (not self._label(rows[1]))
        )
        costs = [
            *above,
            *(
                row
                for row in rows
                if self._role(row) == "costs" or (is_short and row is rows[0] and self._has_objective(rows))
            ),
        ]
        rows = [row for row in rows if row not in costs]
        if len(rows) > (self.constraints or len(rows)) + 1 and 2 * rows[-1].numbers < min(
            row.numbers for row in rows[:-1]
        ):
            tableau.unread.add(self._label(rows.pop()) or "a short last row")
        place = self._constant_place(rows)
        tableau.has_titled_constants = place is not None or any(column.kind == "constant" for column in self.columns)
        for row in rows:
            entries, constant = (
                self._in_place(row, place, tableau)
                if place is not None
                else self._by_count(row, rows, tableau, bool(costs))
            )
            label = self._label(row)
            kind = self._role(row)
            tableau.lines.append(
                Line(kind, label if kind != "constraint" else bare(label), entries, constant, row.span)
            )
        count = sum(column.kind == "variable" for column in tableau.columns)
        tableau.lines += [Line("costs", "", _numbers(row), None, row.span) for row in costs if row.numbers == count]
        return tableau

    def _settle_letters(self, rows: list[Row]) -> None:
        """Z may only head the names of the basic variables, and a last f the right-hand sides."""
        last = max(j for j, column in enumerate(self.columns) if column.kind in _OF_ENTRIES)
        for j, column in enumerate(self.columns):
            cells = [row.cells[j] for row in rows if row.parted and len(row.cells) == len(self.columns)]
            if column.kind == "objective" and any(cells) and not any(map(entry, cells)):
                self.columns[j] = Column("basis", column.name)
            elif column.kind == "objective" and j == last and self._lacks_constants(cells):
                self.columns[j] = Column("constant", column.name)

    def _lacks_constants(self, last: list[str]) -> bool:
        values = [found.value for cell in last if (found := entry(cell)) and found.value]
        return all(column.kind != "constant" for column in self.columns) and len(values) > 1

    def _has_objective(self, rows: list[Row]) -> bool:
        return any(self._role(row) in ("objective", "gains", "losses", "sums") for row in rows)

    def _constant_place(self, rows: list[Row]) -> int | None:
        """The column of the right-hand sides, if every cell stands under its own heading."""
        assert self.header
        kinds, width = [column.kind for column in self.columns], len(self.columns)
        places = [j for j, kind in enumerate(kinds) if kind in _OF_ENTRIES]
        if not self.header.parted or any(not row.parted or any(map(entry, row.cells[width:])) for row in rows):
            return None
        table = [[*row.cells, *[""] * width][:width] for row in rows]
        if any(cells[j] and entry(cells[j]) is None for cells in table for j in places):
            return None
        held = [cells for cells, row in zip(table, rows, strict=True) if self._role(row) == "constraint"]
        labels = [j for j in range(places[0]) if kinds[j] == "basis" and not any(entry(cells[j]) for cells in held)]
        if any(entry(cells[j]) and not cells[-1] and any(cells[:j]) for cells in table for j in labels):
            return None  # a row such as Zj has no cell under CB, so its numbers start under the basis
        filled = [
            j
            for j in range(width)
            if sum(entry(cells[j]) is None for cells in held) <= (len(held) > 1) * (not self._has_objective(rows))
        ]
        if not all(any(cells[j] for cells in table) for j in places):
            return None
        options = [j for j in filled if kinds[j] == "constant"]
        if "constant" in kinds and not options:
            return None  # the rows lack a column that the header has
        options += [j for j in filled if kinds[j] in ("unknown", "basis") and j > places[-1]]
        options += [j for j in reversed(filled) if kinds[j] in ("unknown", "basis") and j < places[0]]
        return options[0] if options else None

    def _in_place(self, row: Row, place: int, tableau: Tableau) -> tuple[list[Entry], Entry | None]:
        cells, entries = [*row.cells, *[""] * len(self.columns)], []
        for j, column in enumerate(self.columns):
            if column.kind in _OF_ENTRIES:
                entries.append(entry(cells[j]) or Entry(ZERO))
            elif j != place and column.kind != "index" and entry(cells[j]) and (column.name or j > place):
                tableau.unread.add(column.name or "ratio")
        return entries, entry(cells[place])

    def _by_count(
        self, row: Row, rows: list[Row], tableau: Tableau, has_costs: bool
    ) -> tuple[list[Entry], Entry | None]:
        """Where cells do not line up with the header, the numbers are counted off."""
        kinds, count = [column.kind for column in self.columns], len(tableau.columns)
        lead = kinds[: next(j for j, kind in enumerate(kinds) if kind in _OF_ENTRIES)]
        numbers, label = _numbers(row), self._label(row)
        before = _numbers(row._replace(cells=row.cells[: row.cells.index(label)])) if label in row.cells else []
        skipped = len(before) if len(numbers) - len(before) >= count else 0
        spare = len(numbers) - skipped - count - 1
        is_first = "constant" in lead or (lead.count("basis") > 1 and "constant" not in kinds)
        if self._role(row) == "constraint" or is_first or "ratio" not in kinds:
            expected = (lead.count("cost") or (has_costs and "ratio" not in kinds)) + (
                lead.count("index") or _is_numbered(rows)
            )
            skipped += max(0, min(spare, expected - skipped))
        numbers = numbers[skipped:]
        if len(numbers) == count and (self._role(row) != "constraint" or not label):
            return numbers, None
        if not count < len(numbers) <= count + 2:
            message = f"{len(numbers)} numbers can be read in this row, where its header calls for {count + 1}."
            raise self.ledger.error(message, *row.span)
        tableau.unread |= {"ratio"} if len(numbers) > count + 1 else set()
        return (numbers[1 : count + 1], numbers[0]) if is_first else (numbers[:count], numbers[count])


def _numbers(row: Row) -> list[Entry]:
    return [found for cell in row.cells if (found := entry(cell))]


def _is_numbered(rows: list[Row]) -> bool:
    """The rows that start with a number count up, as a data frame's do."""
    firsts = [found.value for row in rows if (found := entry(next(filter(None, row.cells))))]
    return len(firsts) > 1 and firsts[0] in (0, 1) and all(b - a == 1 for a, b in pairwise(firsts))
