"""A problem's way to standard form and to standard equality form, one step at a time."""

from dataclasses import replace

from ...judging.facts import forms as facts
from ...judging.facts.fact import Fact
from ...simplex.equations import equality_form
from ...simplex.numbers import ZERO
from ...simplex.position import Position
from ...simplex.problem import NONNEGATIVE, Constraint, Problem
from ..typeset.layout import problem_sheet
from ..typeset.notation import Voice
from ..typeset.sheets import Section
from ..words import say


def conversion(voice: Voice, start: Position) -> list[Section]:
    form, problem = voice.form, voice.form.problem
    costs, bounds = tuple(form.costs.values()), (NONNEGATIVE,) * len(form.columns)
    shifted = Problem(problem.sense, form.columns, costs, form.rows, bounds, form.constant)
    sections = [Section("The problem", [], [problem_sheet(voice, problem)])]
    if changes := _steps(voice, *facts.to_nonnegative(start)):
        sections.append(Section("Nonnegative variables", changes, [problem_sheet(voice, shifted)]))
    if not voice.book.standard.has_equations:
        sections.append(_standard(voice, start, shifted))
    return [*sections, _equality(voice, start, shifted)]


def _steps(voice: Voice, *found: Fact) -> list[str]:
    return [say(voice, fact) for fact in found]


def _negated(row: Constraint) -> Constraint:
    """Both sides; the relation is left to the caller."""
    return Constraint(tuple(-v for v in row.a), row.relation, -row.b)


def _turned(voice: Voice, start: Position, problem: Problem) -> tuple[Problem, list[Fact]]:
    """In the direction of the book's standard form, with the step that this takes."""
    sense = voice.book.standard.sense
    if not (steps := list(facts.to_direction(start, sense))):
        return problem, []
    return replace(problem, sense=sense or "max", c=tuple(-v for v in problem.c), constant=-problem.constant), steps


def _standard(voice: Voice, start: Position, problem: Problem) -> Section:
    problem, steps = _turned(voice, start, problem)
    steps += facts.to_inequalities(start)
    rows = tuple(
        replace(new, relation="<=")
        for row in problem.constraints
        for new, unless in ((row, ">="), (_negated(row), "<="))
        if row.relation != unless
    )
    is_unchanged = any(isinstance(step, facts.IsInStandardForm) for step in steps)
    sheets = [] if is_unchanged else [problem_sheet(voice, replace(problem, constraints=rows))]
    return Section("Standard form", _steps(voice, *steps), sheets)


def _equality(voice: Voice, start: Position, problem: Problem) -> Section:
    standard, system = voice.book.standard, equality_form(voice.form)
    problem, steps = _turned(voice, start, problem) if standard.has_equations else (problem, [])
    steps += facts.to_equations(start, standard.has_nonnegative_sides)
    rows = [Constraint(tuple(a), "=", b) for a, b in zip(system.A.tolist(), system.b.tolist(), strict=True)]
    rows = [_negated(row) if row.b < 0 and standard.has_nonnegative_sides else row for row in rows]
    own = dict(zip(problem.variables, problem.c, strict=True))
    costs, bounds = tuple(own.get(x, ZERO) for x in system.names), (NONNEGATIVE,) * len(system.names)
    equations = replace(problem, variables=system.names, c=costs, constraints=tuple(rows), bounds=bounds)
    said = [*_steps(voice, *steps), "A basis picks the variables for which these equations are solved."]
    title = "Standard form" if standard.has_equations else "Standard equality form"
    return Section(title, said, [problem_sheet(voice, equations)])
