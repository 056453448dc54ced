"""The ways to begin, and the hand-overs from each stage to the next."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ..errors import InputError
from .basis import Basis, first_basis, rebased, unit_columns
from .dictionary import Dictionary
from .equations import Equations, equality_form
from .numbers import ONE, ZERO, Rational, dot, with_m
from .position import Position, Stage, StageKind, opening
from .problem import Problem, split_index, unused_stem
from .standard import StandardForm, standard_form

STARTS = ("auto", "auxiliary", "artificial", "big-m", "dual-first", "primal-first")


@dataclass(frozen=True)
class Handover:
    """A change of dictionary that is no pivot. `dropped` holds the standard form's rows that proved redundant."""

    kind: Literal[
        "auxiliary", "artificial", "big-m", "dual-first", "primal-first", "clearing", "objective", "constants"
    ]
    position: Position
    dropped: tuple[int, ...] = ()

    @property
    def prices_out(self) -> bool:
        return self.kind in ("artificial", "big-m", "objective") and bool(self.position.basic_costs)


@dataclass(frozen=True)
class Step:
    """The position that a pivot gave, or the first one, and the hand-overs that follow from it."""

    reached: Position
    handovers: tuple[Handover, ...] = ()

    @property
    def position(self) -> Position:
        return self.handovers[-1].position if self.handovers else self.reached

    @property
    def positions(self) -> list[Position]:
        return [self.reached, *(handover.position for handover in self.handovers)]

    @property
    def prices_out(self) -> bool:
        """Its last position has a new objective, from which basic variables had to be cleared."""
        return self.handovers[-1].prices_out if self.handovers else self.opens_priced

    @property
    def opens_priced(self) -> bool:
        """So has its first."""
        return isinstance(self, Start) and bool(self.reached.basic_costs)


@dataclass(frozen=True)
class Start(Step):
    basis: Basis | None = None  # None when the first dictionary is the one with artificial variables
    asked: str = "auto"
    artificial_rows: tuple[int, ...] | None = None  # where they were chosen
    is_own: bool = False  # its Phase I is set up with other numbers than the usual ones


def begin(
    problem: Problem,
    start: str = "auto",
    basis: Sequence[str] | None = None,
    artificial_rows: Sequence[int] | None = None,
) -> Start:
    """`artificial_rows` get an artificial variable in place of the usual ones; the others need a unit column."""
    form = standard_form(problem)
    equations = equality_form(form)
    if basis is None:
        rows = _needing_artificials(form, equations)
        if artificial_rows is not None and list(artificial_rows) != rows:
            rows, equations = list(artificial_rows), _with_unit_columns(form, equations, artificial_rows)
        no_unit_basis = start == "auto" and None in unit_columns(form, equations)
        if no_unit_basis or (rows and start in ("artificial", "big-m")):
            first = _with_artificials(form, equations, rows, "big-m" if start == "big-m" else "artificial")
            return Start(first, settle(first).handovers, None, start, None if artificial_rows is None else tuple(rows))
    found = first_basis(form, equations)
    if basis is not None:
        found = replace(found, dictionary=rebased(found.dictionary, basis), how="given")
    d = found.dictionary.with_objective(form.costs, form.constant, problem.sign)
    stage = Stage("primal" if d.feasible else "dual", found.equations, form.costs, form.constant)
    first = opening(form, stage, d)
    if d.feasible or (start == "auto" and d.dual_feasible):
        return Start(first, (), found, start)
    handover = _phase_one(first, "auxiliary" if start == "auto" else start)
    return Start(first, (handover, *settle(handover.position).handovers), found, start)


def with_phase_one(start: Start, kind: str, chosen: Mapping[str, Rational]) -> Start:
    """`chosen` are the multiples of x0 in the rows, or the costs or constants that stand in for the true ones."""
    usual, handover = _phase_one(start.reached, kind), _phase_one(start.reached, kind, chosen)
    is_own = handover.position.dictionary.matrix.tolist() != usual.position.dictionary.matrix.tolist()
    return replace(start, handovers=(handover, *settle(handover.position).handovers), asked=kind, is_own=is_own)


def settle(position: Position) -> Step:
    """Make every hand-over that is due."""
    handovers: list[Handover] = []
    while due := _due(handovers[-1].position if handovers else position):
        handovers += due
    return Step(position, tuple(handovers))


def _due(position: Position) -> list[Handover]:
    d, kind = position.dictionary, position.stage.kind
    if not d.feasible or position.stage.phase == 2:
        return []
    if kind == "dual-first":
        return [restore_objective(position)]
    if kind == "primal-first":
        return _restore_constants(position) if d.dual_feasible or any(map(d.unbounded, d.improving)) else []
    if position.infeasibility:
        return []
    if not position.lingering:
        # Only a student's own slip can leave x0 with a row of zeros, and that is no redundant constraint.
        redundant = all(a in position.stage.equations.own for a in position.stage.artificials if a in d.basic)
        return [restore_objective(position)] if redundant else []
    if kind != "clearing" and d.dual_feasible:
        return [Handover("clearing", replace(position, stage=replace(position.stage, kind="clearing")))]
    return []


def _needing_artificials(form: StandardForm, equations: Equations) -> list[int]:
    """The rows that are = or >= once their right-hand sides are nonnegative."""
    return [i for i, row in enumerate(form.rows) if row.relation != ("<=" if equations.b[i] >= 0 else ">=")]


def _with_unit_columns(form: StandardForm, equations: Equations, but: Sequence[int]) -> Equations:
    own = unit_columns(form, equations)
    for i, name in enumerate(own):
        if i not in but and (name is None or equations.A[i, equations.order[name]] * equations.b[i] < 0):
            raise InputError(
                f"Constraint {i + 1} needs an artificial variable too, for the first basis to be feasible."
            )
    return replace(equations, own=own)


def _with_artificials(form: StandardForm, equations: Equations, rows: list[int], kind: StageKind) -> Position:
    names = dict(zip(rows, form.new_names("art", form.slacks.values()), strict=False))
    equations = equations.negated([i for i, b in enumerate(equations.b) if b < 0]).with_own(names)
    return _penalised(form, equations, equations.solved(), tuple(names.values()), kind)


def _penalised(
    form: StandardForm, equations: Equations, d: Dictionary, artificials: tuple[str, ...], kind: StageKind
) -> Position:
    costs, constant, sign = dict.fromkeys(artificials, ONE), ZERO, -1
    if kind == "auxiliary":
        costs, sign = dict.fromkeys(artificials, -ONE), 1
    if kind == "big-m":
        sign, constant = form.problem.sign, form.constant
        costs = {**form.costs, **dict.fromkeys(artificials, with_m(-sign * ONE))}
    return opening(form, Stage(kind, equations, costs, constant, artificials), d.with_objective(costs, constant, sign))


def _phase_one(position: Position, start: str, chosen: Mapping[str, Rational] | None = None) -> Handover:
    """From an infeasible dictionary of the true problem to the first one of Phase I."""
    form, equations, d = position.form, position.stage.equations, position.dictionary
    taken = [name for name in equations.names if name not in form.columns]
    if start == "dual-first":
        costs = chosen or dict.fromkeys(d.nonbasic, -d.sign * ONE)
        easy = d.with_objective(costs, ZERO, d.sign)
        return Handover("dual-first", opening(form, Stage("dual-first", equations, costs), easy, position.cycle))
    if start == "primal-first":
        stage = Stage("primal-first", equations, form.costs, form.constant, solution=d.constants)
        constants = chosen or {name: ONE if value < 0 else value for name, value in d.constants.items()}
        easy = d.with_constants([constants[name] for name in d.basic])
        return Handover("primal-first", opening(form, stage, easy.with_objective(form.costs, form.constant, d.sign)))
    if start == "auxiliary":
        x0 = _auxiliary_name(equations.names)
        lifted = [name for name in d.basic if not chosen or chosen[name]]
        equations = equations.with_column(x0, -equations.columns(lifted).sum(axis=1), first=True)
        at = _penalised(form, equations, d.with_column(x0, lifted, equations.order), (x0,), "auxiliary")
        return Handover("auxiliary", replace(at, stage=replace(at.stage, unlifted=frozenset(d.basic) - set(lifted))))
    # From a basis that the user gave, an artificial variable takes the place of each negative basic one.
    replaced = dict(zip(d.negative, form.new_names("art", taken), strict=False))
    for name, artificial in replaced.items():
        equations = equations.with_column(artificial, -equations.columns([name])[:, 0])
        d = d.with_column(artificial, [name], equations.order).pivot(artificial, name)
    equations = replace(equations, own=tuple(None if name in replaced else name for name in equations.own))
    kind: Literal["artificial", "big-m"] = "big-m" if start == "big-m" else "artificial"
    return Handover(kind, _penalised(form, equations, d, tuple(replaced.values()), kind))


def _auxiliary_name(names: Sequence[str]) -> str:
    if "x0" in map(str.lower, names):
        return unused_stem("art", names) + "0"
    return "X0" if split_index(names[0])[0] == "X" else "x0"


def restore_objective(position: Position) -> Handover:
    """Drop the artificial variables, with the rows that only they hold up, and go back to the user's objective."""
    form, equations, artificials = position.form, position.stage.equations, position.stage.artificials
    redundant = [equations.own.index(name) for name in artificials if name in position.dictionary.basic]
    stage = Stage(
        "primal", equations.without(artificials, redundant), form.costs, form.constant, follows_phase_one=True
    )
    d = position.dictionary.without(artificials).with_objective(form.costs, form.constant, form.problem.sign)
    dropped = tuple(equations.origin[i] for i in redundant)
    return Handover("objective", opening(form, stage, d, position.cycle), dropped)


def _restore_constants(position: Position) -> list[Handover]:
    form, d, solution = position.form, position.dictionary, position.stage.solution
    # Any solution of the true equations satisfies each true row, which gives that row's constant.
    at = [solution.get(name, ZERO) for name in d.nonbasic]
    constants = [solution.get(name, ZERO) - dot(d.terms(name).values(), at) for name in d.basic]
    d = d.with_constants(constants).with_objective(form.costs, form.constant, d.sign)
    kind: StageKind = "primal" if d.feasible else "dual"
    stage = Stage(kind, position.stage.equations, form.costs, form.constant, follows_phase_one=True)
    restored = Handover("constants", opening(form, stage, d, position.cycle))
    # After a ray in Phase I the problem is unbounded or infeasible, and only a feasible point can tell which.
    return [restored] if d.feasible or d.dual_feasible else [restored, _phase_one(restored.position, "dual-first")]
