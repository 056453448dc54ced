"""One pivot as the revised method makes it, primal or dual, with this problem's numbers."""

from collections.abc import Mapping

import numpy as np

from ...judging.facts import revised as facts
from ...judging.facts.fact import Fact
from ...judging.facts.matrices import data, optimality
from ...simplex.matrices import change, eta, matrix_form, rank_one, solutions
from ...simplex.numbers import Array, Rational
from ...simplex.position import Position
from ..typeset.layout import matrix_sheet
from ..typeset.marked_text import formula, sub, variable
from ..typeset.notation import Voice
from ..typeset.sheets import B_INVERSE, X_B, Z_N, Section, Sheet
from ..words import say
from ..words.revised import IN_VECTORS
from ..words.speech import spelled
from .matrices import B, N, T, column

_DX, _DZ = "Δ" + X_B, "Δ" + Z_N


def revised(voice: Voice, position: Position, first: str | None, second: str | None) -> list[Section]:
    """The steps as far as the choices go: `first` is None at an optimum, and `second` where nothing bounds it."""
    steps = _Steps(voice, position)
    sections = [steps.test()]
    if first:
        sections += [steps.choice(first), steps.direction(first), steps.ratios(first)]
    if first and second:
        sections += [steps.other(first, second), steps.direction(second), steps.other_step(first, second)]
        sections += [steps.update(*position.pair(first, second)), steps.basis(*position.pair(first, second))]
    for number, section in enumerate(sections, 1):
        section.title = f"{number}. {section.title}"
    return sections + (
        _updates(voice, position, steps.matrices.inverse, *position.pair(first, second)) if first and second else []
    )


class _Steps:
    def __init__(self, voice: Voice, position: Position) -> None:
        self.voice, self.position, self.d = voice, position, position.dictionary
        self.t, self.s = voice.symbol("t"), voice.symbol("s")  # the steps
        self.dual, self.matrices = position.row_first, matrix_form(position)
        self.x, self.z = solutions(self.d)

    def vector(self, caption: str, values: Mapping[str, Rational]) -> Sheet:
        return matrix_sheet(self.voice, caption, column(list(values.values())), rows=list(values))

    def said(self, *found: Fact) -> list[str]:
        own = [(fact, IN_VECTORS.get(type(fact))) for fact in found]
        return [" ".join(spelled(self.voice, fact, text) if text else say(self.voice, fact) for fact, text in own)]

    def test(self) -> Section:
        found = say(self.voice, *data(self.position), *optimality(self.position))
        z = self.voice.objective(self.position)
        meaning = f"the reduced costs of {z}, negated" if self.d.sign > 0 else f"the reduced costs of {z}"
        what = f"{formula(X_B, '=', B_INVERSE + variable('b'))} holds the basic variables, and {Z_N} the dual slacks"
        sheets = [self.vector(X_B, self.x), self.vector(Z_N, self.z)]
        return Section("Test for optimality", [f"{what}: {meaning}. {found}"], sheets)

    def choice(self, first: str) -> Section:
        title = f"Choose the {'leaving' if self.dual else 'entering'} variable"
        return Section(title, self.said(*facts.choice(self.position, first)))

    def direction(self, name: str) -> Section:
        voice, m, x = self.voice, self.matrices, self.voice.var(name)
        if name in self.z:
            a = variable("a") + sub("j")
            text = f"{formula(_DX, '=', B_INVERSE + a)}, where {a} is the column of {x} in {N}."
            given = [
                matrix_sheet(voice, B_INVERSE, m.inverse.tolist()),
                matrix_sheet(voice, a, column(m.N[:, self.d.column(name) - 1].tolist())),
            ]
            return Section(f"The direction {formula(_DX)}", [text], [*given, self.vector(_DX, change(self.d, name))])
        v = variable("v")
        text = f"{formula(_DZ, '=', '−' + N + T + v)}, where {v + T} is the row of {x} in {B_INVERSE}."
        given = [
            matrix_sheet(voice, N + T, m.N.T.tolist()),
            matrix_sheet(voice, v, column(m.inverse[self.d.row(name) - 1].tolist())),
        ]
        return Section(f"The direction {formula(_DZ)}", [text], [*given, self.vector(_DZ, change(self.d, name))])

    def ratios(self, first: str) -> Section:
        return Section(f"The step {self.s if self.dual else self.t}", self.said(*facts.step(self.position, first)))

    def other(self, first: str, second: str) -> Section:
        title = f"The {'entering' if self.dual else 'leaving'} variable"
        return Section(title, self.said(*facts.second_choice(self.position, first, second)))

    def other_step(self, first: str, second: str) -> Section:
        title = f"The step {self.t if self.dual else self.s}"
        return Section(title, self.said(facts.other_step(self.position, first, second)))

    def update(self, entering: str, leaving: str) -> Section:
        new = facts.new_values(self.position, entering, leaving)
        x = {name: self.x[name] - new.t_value * rate for name, rate in change(self.d, entering).items()}
        z = {name: self.z[name] - new.s_value * rate for name, rate in change(self.d, leaving).items()}
        sheets = [self.vector(formula(X_B, "−", self.t + _DX), x), self.vector(formula(Z_N, "−", self.s + _DZ), z)]
        return Section("Update the solutions", self.said(new), sheets)

    def basis(self, entering: str, leaving: str) -> Section:
        voice, after = self.voice, self.matrices.B.copy()
        after[:, self.d.row(leaving) - 1] = self.matrices.N[:, self.d.column(entering) - 1]
        new = matrix_sheet(voice, B, after.tolist(), columns=[entering if x == leaving else x for x in self.d.basic])
        return Section("Update the basis", self.said(facts.ColumnIsReplaced(self.position, entering, leaving)), [new])


def _updates(voice: Voice, position: Position, inverse: Array, entering: str, leaving: str) -> list[Section]:
    d, (e, big_d, u_name, v_name) = position.dictionary, map(variable, "EDuv")
    E, (u, v) = eta(d, entering, leaving), rank_one(d, entering, leaving)
    rows, columns = ("", *d.basic), ("", *d.nonbasic)

    def swapped(names: tuple[str, ...]) -> list[str]:
        return [{entering: leaving, leaving: entering}.get(x, x) for x in names]

    updated = (d.matrix + np.multiply.outer(u, v)).tolist()
    return [
        Section(
            "The eta matrix",
            [say(voice, facts.EtaColumn(position, entering, leaving))],
            [
                matrix_sheet(voice, e, E.tolist()),
                matrix_sheet(voice, B_INVERSE, inverse.tolist()),
                matrix_sheet(voice, e + B_INVERSE, (E @ inverse).tolist()),
            ],
        ),
        Section(
            "The pivot as a rank-one update",
            [say(voice, facts.RankOne(position, entering, leaving))],
            [
                matrix_sheet(voice, big_d, d.matrix.tolist(), rows, columns),
                matrix_sheet(voice, u_name, column(u.tolist())),
                matrix_sheet(voice, v_name + T, [v.tolist()]),
                matrix_sheet(voice, formula(big_d, "+", u_name + v_name + T), updated, swapped(rows), swapped(columns)),
            ],
        ),
    ]
