"""Finds the runs of rows that hold numbers: in LaTeX, HTML, Markdown, boxes, tabs or plain columns."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ...budget import tick
from ...errors import LimitError
from ..ledger import Ledger, Span
from .cells import cleaned, entry, is_blank
from .headings import bare, heading, is_a_name

_MOST_CELLS, _LONGEST_ROW = 200_000, 20_000
_BARS = "|│┃║¦｜"
_LINE = re.compile(r"(?m)^.*\S.*")
_FREE_DIGIT = re.compile(r"(?<!\w)\d")
_RULE = re.compile(rf"[\s{_BARS}`:+=_~*─-╿—–-]*(?:[-=_─━═—–]{{2}}|:-|\|-)[\s{_BARS}`:+=_~*─-╿—–-]*")
_LATEX = re.compile(
    r"\\begin\{(array|tabular[x*]?|longtable|[bpvB]?matrix\*?|[bp]?NiceArray|NiceTabular|tblr)\}(?:\[\w\])?"
    r"(?:\s*\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,80}\}){0,80}+\}){0,400}+\}){0,2}+"
    r"(?P<body>(?:(?!\\begin\{(?:array|tabular|.?matrix)).)*?)\\end\{\1\}",
    re.S,
)
_LINES = r"\\(?:[hc]dashline|hline|(?:top|mid|bottom)rule|endhead|cline\{[^{}]*\}|cmidrule(?:\(\w+\))?\{[^{}]*\})"
_HTML = re.compile(r"(?is)<table\b(?P<body>(?:(?!<table\b).)*?)</table>")
_REMARK = re.compile(rf"(?<=[\dM.)\]])(?:\s{{1,40}}(?:<-|←|⇐|//|#)|\s{{2,40}}\(?[^\W\d]{{2,}}:? )[^{_BARS}&]*$")
_NAMED_LIST = re.compile(r"\b([^\W\d]\w{0,3})[ -]row:? {0,2}[(\[]((?:[^,()\[\]\n]{1,20},){3,}+[^,()\[\]\n]{1,20})[)\]]")
_COST_BEFORE_A_NAME = re.compile(r"^-?(?:[\d./]{1,12}|M) (?=[A-Za-z]\d{1,2}$)")  # CB and the basis share a cell
_PHRASES = re.compile(
    r"(?i)\b(?:[cz]_?j? ?- ?[cz]_?j?|(?:row|eq\.?|(?-i:R)(?! 0)) \(?\d{1,2}\)?(?=\s)|(?:basic|var\w*) "
    r"(?:var|b[aá]s)\w*\.?"
    r"|min\w*\.? ratio|ratio test|right(?:[- ]hand)? side|lado derecho|rechte seite)"
)


class Row(NamedTuple):
    cells: list[str]
    span: Span
    parted: bool  # marks part its cells, so blank ones keep their places
    has_a_remark: bool = False  # after its last number

    @property
    def numbers(self) -> int:
        return sum(entry(cell) is not None for cell in self.cells)

    @property
    def is_header(self) -> bool:
        names = sum(is_a_name(bare(cell)) and entry(cell) is None for cell in self.cells)
        is_a_formula = not self.parted and bool({"=", "*", "×"} & set(self.cells[1:-2]))
        return names >= 2 and self.numbers <= 2 and names > self.numbers and not is_a_formula


@dataclass
class Grid:
    rows: list[Row]
    span: Span


def grids(ledger: Ledger) -> list[Grid]:
    text, found = ledger.source, list[Grid]()
    for pattern, rows_of in ((_LATEX, _latex_rows), (_HTML, _html_rows)):
        for match in pattern.finditer(text):
            tick()
            if _is_a_table(rows := _regrouped([row for row in rows_of(match) if any(row.cells)])):
                found.append(Grid(rows, match.span()))
        text = blanked(text, [grid.span for grid in found])
    found += (lists := list(_in_brackets(text)))
    found += _in_lines(blanked(text, [grid.span for grid in lists]))
    if sum(len(row.cells) for grid in found for row in grid.rows) > _MOST_CELLS:
        raise LimitError(f"The tableaux have more than the limit of {_MOST_CELLS:,} cells.")
    return sorted(found, key=lambda grid: grid.span)


def blanked(text: str, spans: list[Span]) -> str:
    """Each other character keeps its place."""
    pieces, done = [], 0
    for start, end in sorted(spans):
        pieces += [text[done : max(done, start)], re.sub(".", " ", text[max(done, start) : end])]
        done = max(done, end)
    return "".join(pieces) + text[done:]


def _is_a_table(rows: list[Row]) -> bool:
    """An array that only lines up equations is none."""
    operators = sum(
        bool(re.fullmatch(r"\+|[<>]=|[-+]? ?\(?[\d./]+\)? ?[a-z]\d.*", c)) for row in rows for c in row.cells
    )
    return sum(row.numbers >= 2 for row in rows) >= 2 and operators < 2


def _latex_rows(match: re.Match[str]) -> Iterator[Row]:
    for row in re.compile(r"(?s)(.*?)(?:\\\\\\?(?:\[[-\w. ]{1,12}\])?|\\cr\b|\\tabularnewline|\Z)").finditer(
        match.string, *match.span("body")
    ):
        text = re.sub(rf"{_LINES}|(?<!\\)%.*", " ", row[1][:_LONGEST_ROW])
        text = re.sub(r"\\multirow\{[^{}]*\}\{[^{}]*\}", "", text)
        cells = []
        for cell in re.split(r"(?<!\\)&(?:amp;)?", text):
            wide = re.match(r"\s*\\multicolumn\{(\d{1,2})\}", cell)
            cells += [cleaned(cell.rstrip("\\ \n")), *[""] * (int(wide[1]) - 1 if wide else 0)]
        start = row.start() + len(row[1]) - len(row[1].lstrip())
        yield Row([cell for cell in cells if cell not in ("|", r"\vline")], (start, row.end(1)), True)


def _html_rows(match: re.Match[str]) -> Iterator[Row]:
    hanging: dict[int, list[list[str]]] = {}  # by column, what a cell that spans rows leaves for each of the next
    for row in re.compile(r"(?is)<tr\b(?:(?!<tr\b).)*").finditer(match.string, *match.span("body")):
        cells: list[str] = []
        for attributes, text in re.findall(r"(?is)<t[dh]\b([^<>]*)>((?:(?!<t[dh]\b).)*)", row[0][:_LONGEST_ROW]):
            while hanging.get(len(cells)):
                cells += hanging[len(cells)].pop(0)
            width, height = (_span(name, attributes) for name in ("colspan", "rowspan"))
            first, *others = ([each, *[""] * (width - 1)] for each in _dealt_out(cleaned(text), height))
            hanging[len(cells)] = others
            cells += first
        while hanging.get(len(cells)):
            cells += hanging[len(cells)].pop(0)
        yield Row(cells[:_LONGEST_ROW], row.span(), True)


def _span(name: str, attributes: str) -> int:
    found = re.search(rf"{name}=.?([1-9]\d?)", attributes)
    return int(found[1]) if found else 1


def _dealt_out(text: str, rows: int) -> list[str]:
    """One cell may hold the labels of all the rows that it spans."""
    words = _words(text) if rows > 1 else []
    return words if len(words) == rows and not any(map(entry, words)) else [text, *[""] * (rows - 1)]


def _in_brackets(text: str) -> Iterator[Grid]:
    """A whole tableau on one line, as named lists: y row (1, 0, 2, 3); P row (0, 1, 1, 7)."""
    for line in _LINE.finditer(text):
        if line[0].count(",") < 6:
            continue
        tick()
        found = _NAMED_LIST.finditer(text, line.start(), min(line.end(), line.start() + _LONGEST_ROW))
        rows = [Row([cleaned(cell) for cell in (each[1], *each[2].split(","))], each.span(), False) for each in found]
        if len({len(row.cells) for row in rows}) == 1 < len(rows) and all(
            row.numbers + 1 == len(row.cells) for row in rows
        ):
            yield Grid(rows, (rows[0].span[0], rows[-1].span[1]))


def _in_lines(text: str) -> Iterator[Grid]:
    if sum(bool(_FREE_DIGIT.search(line)) for line in text.split("\n")) < 2:
        return  # as in a list of pivots, of which a class hands in many
    rows, start, end = list[Row](), None, 0
    for line in [*_LINE.finditer(text), None]:
        tick()
        row = _row(line) if line and not _RULE.fullmatch(line[0]) else None
        if line and (row is None or _is_tabular(row, bool(rows))):
            rows += [row] if row else []
            start, end = line.start() if start is None else start, line.end()
            continue
        if start is not None and _is_a_table(rows := _regrouped(rows)):
            yield Grid(rows, (start, end))
        rows, start = [], None


def _row(line: re.Match[str]) -> Row:
    text = re.sub(r"^\s*(?:>+ |#+ (?=.*\d\s+-?\d)|// |[-*+] +(?=\|))", "", line[0][:_LONGEST_ROW])
    if remark := _REMARK.search(text):
        row = _cells(text[: remark.start()], line)
        if row.numbers >= 3 or any(map(_is_several, row.cells)):
            return row._replace(has_a_remark=True)
    return _cells(text, line)


def _cells(text: str, line: re.Match[str]) -> Row:
    if sum(map(text.count, _BARS)) >= 2:
        inside = re.sub(rf"^\s*[{_BARS}]|[{_BARS}]\s*$", "", text.replace(r"\|", " "))
        label, *others = (cleaned(cell) for cell in re.split(f"[{_BARS}]", inside))
        return Row([_COST_BEFORE_A_NAME.sub("", label), *others], line.span(), True)
    for mark in ("\t", ";", "&", ","):
        is_prose = mark in ",;" and re.search(r"[^\W\d]{2} [^\W\d]{2,} [^\W\d]{2}|[^\W\d]\S{0,20} ?=", text)
        if (
            text.count(mark) >= 3
            and not is_prose
            and (mark != "," or not re.search(r"\d,\d+ +-?\d|[\[(]|[a-z]{3} [a-z]{3}", text))
        ):
            return Row([cleaned(cell) for cell in text.removesuffix("\\\\").split(mark)], line.span(), True)
    if len(re.findall(r"\S  ", text)) >= 3:  # wider gaps part its cells, so 1/2 M is one
        text = re.sub(r"(?<=\d) M\b", "M", text) if re.search(r"/\d+ M", text) else text
    return Row(_words(_unglued(cleaned(_unbracketed(text)))), line.span(), False)


def _unglued(text: str) -> str:
    """A copy from a PDF parts x from its index in a header, and joins a last column “s1 = 48” to the one before."""
    if not re.search(r"(?<!\S)[-\d./]+ [-\d./]+(?!\S)", text):
        text = re.sub(r"(?<!\S)([a-yA-LN-Y]) (\d)(?= [A-Za-z])", r"\1\2", text)
    return re.sub(r"(?<= )(-?[\d./]+) ?([A-Za-z]) ?(\d{0,2}) ?= ?\1$", r"\1 \2\3", text)


def _unbracketed(text: str) -> str:
    """Without the brackets and commas of a matrix that a program printed."""
    text = re.sub(r"\b(?:array|[mM]atrix|Fraction|dtype=\w+)\(?|[⎡-⎦⎛-⎠]", " ", text)
    return re.sub(r"[\[\]'\"]|,(?!\d)|(?<=\])\)", " ", text) if re.search(r"\[[^\]]* [^\]]* ", text) else text


def _words(text: str) -> list[str]:
    """Spaces part the cells, except within a fraction, a sum with M, a calculation or a known phrase."""

    def joined(match: re.Match[str]) -> str:
        return match[0].replace(" ", "\0")

    text = " ".join(re.sub(f"[{_BARS}]", " ", text).split())
    for within in (r"(?<=[\dM)]) [/=] (?=[-\d(])", r"(?<=M) [-+] (?=\d)|(?<=\d) [-+] (?=[\d./]*M)", _PHRASES):
        text = re.sub(within, joined, text)
    # In “x1 … = 8” the sign only parts the right-hand side from the rest.
    pieces = [word.replace("\0", " ") for word in text.split()]
    return [
        part
        for word in pieces
        for part in (re.split(" = ", word) if re.fullmatch(r"[-\d./]+ = \S+", word) and not _is_true(word) else [word])
    ]


def _is_true(calculation: str) -> bool:
    left, right = (entry(side) for side in calculation.split(" = "))
    return "/" in calculation.partition("=")[0] and bool(left and right and abs(left.value - right.value) < 1)


def _is_tabular(row: Row, goes_on: bool) -> bool:
    cells = [part for cell in row.cells for part in (_words(cell) if _is_several(cell) else [cell])]
    filled = [cell for cell in cells if not is_blank(cell) or is_a_name(cell)]
    row = row._replace(cells=filled)
    if row.parted and len(cells) >= 4 and (row.numbers >= 2 or goes_on or row.is_header):
        return not any(re.search(r"[<>]=", cell) for cell in cells)
    if any(re.search(r"[<>]=|^\+$|\d[a-z]\d|\w=", cell) and entry(cell) is None for cell in cells):
        return False
    words = [cell for cell in filled if entry(cell) is None and heading(cell, ()) == "unknown"]
    if row.is_header:
        return len(words) <= 1 + len(filled) // 4 and len(filled) >= 3 and not any("," in cell for cell in cells)
    return row.numbers >= 3 and 2 * row.numbers > len(filled) and not any(cell.endswith(",") for cell in cells)


def _is_several(cell: str) -> bool:
    words = _words(cell) if " " in cell and entry(cell) is None else []
    is_a_term = len(words) == 2 and entry(words[0]) is not None and entry(words[1]) is None
    return len(words) > 1 and not is_a_term and all(entry(word) is not None or is_a_name(word) for word in words)


def _regrouped(rows: list[Row]) -> list[Row]:
    """Where bars only part groups of columns, spaces part the cells."""
    if sum(any(map(_is_several, row.cells)) for row in rows) < max(2, len(rows) // 2):
        return rows
    return [row._replace(cells=[word for cell in row.cells for word in _words(cell)], parted=False) for row in rows]
