"""A dictionary or a problem laid out in rows and columns, ready for a page, a terminal or a document."""

from collections.abc import Callable, Iterable, Sequence

from ...simplex.dictionary import Dictionary
from ...simplex.numbers import ONE, ZERO, Rational
from ...simplex.position import Position
from ...simplex.problem import FREE, Bounds, Constraint, Problem
from .marked_text import formula, variable
from .notation import SYMBOLS, Voice
from .sheets import Cell, Line, Sheet, ordered
from .tableau import basis_table, tableau

_EQUALS = Cell("=")


def sheet(voice: Voice, position: Position, unpriced: bool = False) -> Sheet:
    """The position in the voice's view. The dual view shows this beside `dual_sheet`."""
    if voice.entry_sign > 0:
        return _dictionary(
            voice, position.dictionary, voice.objective_head(position), voice.var, voice.cost_sign(position)
        )
    laid_out = tableau(voice, position, unpriced) if voice.view == "tableau" else basis_table(voice, position)
    laid_out.symbols = {name: voice.var(name) for name in position.dictionary.nonbasic}
    return laid_out


def dual_sheet(voice: Voice, position: Position) -> Sheet:
    names, d = voice.dual_names(position), position.dictionary
    dual = d.dual
    # The dual of a maximization is minimized, so its negative heads the row.
    head = ("−" if d.sign > 0 else "") + voice.dual_objective
    laid_out = _dictionary(voice, dual, head, lambda name: variable(names[name]))
    laid_out.transposed, laid_out.caption = True, "Dual"
    return laid_out


def _dictionary(voice: Voice, d: Dictionary, objective: str, var: Callable[[str], str], cost_sign: int = 1) -> Sheet:
    symbols, term, lines = [(name, var(name)) for name in d.nonbasic], voice.term, []
    for name, row in zip(("", *d.basic), d.matrix.tolist(), strict=True):
        factor = 1 if name else cost_sign
        constant, *values = row if factor > 0 else [-value for value in row]
        cells = [_EQUALS, Cell(voice.num(constant), "", "", factor)]
        for value, (column, symbol) in zip(values, symbols, strict=True):
            sign, text = term(value, symbol) if value else ("", "")
            cells.append(Cell(text, sign, column, factor))
        lines.append(Line(var(name) if name else objective, cells, name))
    return Sheet("dictionary", ordered(lines[:1], lines[1:], voice.settings.book == "vanderbei"), symbols=dict(symbols))


def matrix_sheet(
    voice: Voice,
    caption: str,
    matrix: Iterable[Iterable[Rational]],
    rows: Sequence[str] = (),
    columns: Sequence[str] = (),
) -> Sheet:
    """`rows` and `columns` name the variables that they stand for, where they stand for any."""
    lines = [
        Line(
            voice.var(rows[i]) if rows and rows[i] else "",
            [Cell(voice.num(value), "", (columns[j] or None) if columns else None) for j, value in enumerate(values)],
            (rows[i] or None) if rows else None,
        )
        for i, values in enumerate(matrix)
    ]
    header = Line("", [Cell(voice.var(x) if x else "", "", x or None) for x in columns])
    return Sheet("matrix", [line for line in lines if line.cells], [header] if columns else [], caption=caption)


def _term(voice: Voice, value: Rational, symbol: str) -> Cell:
    sign, text = voice.term(value, symbol)
    return Cell(text, sign)


def _sum_cells(voice: Voice, values: Sequence[Rational], symbols: Sequence[str]) -> list[Cell]:
    cells = [_term(voice, v, symbol) if v else Cell("") for v, symbol in zip(values, symbols, strict=True)]
    lead = next((j for j, v in enumerate(values) if v), None)
    if lead is None:
        return [*cells[:-1], Cell(voice.num(ZERO))]
    cells[lead] = Cell(cells[lead].sign.strip("+") + cells[lead].text)
    return cells


def problem_sheet(voice: Voice, problem: Problem, slacks: bool = False, integers: bool = False) -> Sheet:
    """Line i + 1 is constraint i. With `slacks`, each inequality has its slack's name beside it.

    Without `integers` it is the relaxation, which is what the simplex method solves.
    """
    symbols = [voice.var(name) for name in problem.variables]
    constant = Cell(voice.term(problem.constant, "")[0]), Cell(voice.num(abs(problem.constant)))
    tail = constant if problem.constant else (Cell(""), Cell(""))
    unnamed = [Cell("", "", "")] if slacks else []  # LaTeX needs every line to be as long as the first
    lines = [Line(f"{problem.sense}imize", [*_sum_cells(voice, problem.c, symbols), *tail, *unnamed])]

    def line(i: int, row: Constraint) -> Line:
        right = [Cell(SYMBOLS[row.relation]), Cell(voice.num(row.b))]
        if slacks and i in voice.form.slacks:
            right.append(
                Cell(f"{'slack' if row.relation == '<=' else 'surplus'} {voice.var(voice.form.slacks[i])}", "", "")
            )
        else:
            right += unnamed
        return Line("" if i else "subject to", [*_sum_cells(voice, row.a, symbols), *right])

    lines += [line(i, row) for i, row in enumerate(problem.constraints)]
    groups: dict[Bounds, list[str]] = {}
    for bounds, symbol in zip(problem.bounds, symbols, strict=True):
        groups.setdefault(bounds, []).append(symbol)
    footer = [text for bounds, group in groups.items() for text in _bounds(voice, bounds, group)]
    if integers and problem.integers:
        footer.append(_said_of([*map(voice.var, problem.integers)], "integer"))
    return Sheet("problem", lines, footer=footer + definitions(voice) if slacks else footer)


def definitions(voice: Voice) -> list[str]:
    """Of the variables that a dictionary has and the problem has not, other than its constraints' slacks."""
    form, problem = voice.form, voice.form.problem
    sums = {
        s.variable: voice.linear(s.offset, {part: sign * ONE for part, sign in s.parts})
        for s in form.substitutions
        if not s.trivial
    }
    bounds = dict(zip(problem.variables, problem.bounds, strict=True))
    for i, x in enumerate(form.capped, len(problem.constraints)):
        sums[form.slacks[i]] = voice.linear(bounds[x][1] or ZERO, {x: -ONE})
    return [formula(voice.var(name), "=", text) for name, text in sums.items()]


def _said_of(symbols: Sequence[str], word: str) -> str:
    """LaTeX would drop an ordinary space, and a page might break the line there."""
    return formula(f"{', '.join(symbols)}\N{NO-BREAK SPACE}{word}")


def _bounds(voice: Voice, bounds: Bounds, symbols: list[str]) -> list[str]:
    low, high = bounds
    if low is not None and high is not None:
        return [formula(voice.num(low), "≤", symbol, "≤", voice.num(high)) for symbol in symbols]
    names = formula(", ".join(symbols))
    if bounds == FREE:
        return [_said_of(symbols, "free")]
    return [formula(names, "≥", voice.num(low)) if low is not None else formula(names, "≤", voice.num(high or ZERO))]
