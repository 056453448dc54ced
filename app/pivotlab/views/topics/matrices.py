"""A basis in matrices, and the canonical form for it."""

from ...judging.facts.matrices import standing
from ...simplex.basis import Basis
from ...simplex.matrices import matrix_form
from ...simplex.numbers import ONE, ZERO, Rational
from ...simplex.position import Position
from ...simplex.problem import NONNEGATIVE, Constraint, Problem
from ..typeset.layout import matrix_sheet, problem_sheet, sheet
from ..typeset.marked_text import formula, sub, sup, variable
from ..typeset.notation import Voice
from ..typeset.sheets import B_INVERSE, Section, Sheet
from ..words import paragraphs

B, N, Y, T = variable("B"), variable("N"), variable("y"), sup("T")
_A, _b, _c, _x = map(variable, "Abcx")
_C_B = _c + sub("B")
LEGEND = (
    f"The table holds {formula(B_INVERSE + N)} and {formula(B_INVERSE + _b)}, over the reduced costs "
    f"{formula(variable('c̄'), '=', _c + sub('N'), '−', N + T + Y)} and the value, "
    f"where {formula(Y + T, '=', _C_B + T + B_INVERSE)}."
)


def column(values: list[Rational]) -> list[list[Rational]]:
    return [[value] for value in values]


def basis_matrices(voice: Voice, position: Position) -> list[Sheet]:
    d, m = position.dictionary, matrix_form(position)
    return [
        matrix_sheet(voice, B, m.B.tolist(), columns=d.basic),
        matrix_sheet(voice, N, m.N.tolist(), columns=d.nonbasic),
        matrix_sheet(voice, _b, column(m.b)),
        matrix_sheet(voice, B_INVERSE, m.inverse.tolist(), rows=d.basic),
        matrix_sheet(voice, _C_B, column(m.c_B), rows=d.basic),
        matrix_sheet(voice, Y, column(m.y)),
    ]


def canonical_problem(position: Position) -> Problem:
    d, names = position.dictionary, position.stage.equations.names

    def row(basic: str) -> Constraint:
        terms = {x: -value for x, value in d.terms(basic).items()} | {basic: ONE}
        return Constraint(tuple(terms.get(x, ZERO) for x in names), "=", d.constants[basic])

    costs, bounds = tuple(d.costs.get(x, ZERO) for x in names), (NONNEGATIVE,) * len(names)
    return Problem(position.form.problem.sense, names, costs, tuple(map(row, d.basic)), bounds, d.value)


def canonical_form(voice: Voice, position: Position, first: Basis) -> list[Section]:
    d, m, a_b = position.dictionary, matrix_form(position), _A + sub("B")
    inverse = a_b + sup("−1")
    constant = " + " + voice.factor(position.stage.constant) if position.stage.constant else ""
    return [
        Section(
            f"The basis {voice.vars(d.basic)}", paragraphs(voice, standing(position, first)), [sheet(voice, position)]
        ),
        Section(
            "Its matrices",
            [
                f"{a_b} holds the basic variables' columns of the equations {formula(_A + _x, '=', _b)}, "
                f"and {Y} solves {formula(a_b + T + Y, '=', _C_B)}."
            ],
            [
                matrix_sheet(voice, a_b, m.B.tolist(), columns=d.basic),
                matrix_sheet(voice, inverse, m.inverse.tolist(), rows=d.basic),
                matrix_sheet(voice, _C_B, column(m.c_B), rows=d.basic),
                matrix_sheet(voice, Y, column(m.y)),
            ],
        ),
        Section(
            "The canonical form",
            [
                f"The equations become {formula(f'({inverse}{_A}){_x}', '=', inverse + _b)}, and the objective "
                f"{formula(voice.z, '=', Y + T + _b + constant, '+', f'({_c} − {_A}{T}{Y}){T}{_x}')}."
            ],
            [problem_sheet(voice, canonical_problem(position))],
        ),
    ]
