"""A dictionary in its stage: which method applies, and what the dictionary proves."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, get_args

from ..lazy import lazy
from .dictionary import Dictionary
from .equations import Equations
from .numbers import ZERO, Rational, parts
from .problem import Point
from .standard import StandardForm

StageKind = Literal["primal", "dual", "auxiliary", "artificial", "clearing", "big-m", "dual-first", "primal-first"]
# "special" is the auxiliary problem's first pivot; "clearing" pivots out an artificial variable that is basic at zero.
Method = Literal["primal", "dual", "special", "clearing"]
Outcome = Literal["optimal", "unbounded", "infeasible"]
OUTCOMES = get_args(Outcome)


@dataclass(frozen=True, eq=False)
class Stage:
    kind: StageKind
    equations: Equations
    costs: Mapping[str, Rational]
    constant: Rational = ZERO
    artificials: tuple[str, ...] = ()
    # primal-first: a solution of the true equations, from which their right-hand sides are restored.
    solution: Mapping[str, Rational] = field(default_factory=dict)
    follows_phase_one: bool = False
    unlifted: frozenset[str] = frozenset()  # auxiliary: the first basic variables that x0 is not added to

    @property
    def phase(self) -> int:
        return 2 if self.kind in ("primal", "dual", "big-m") else 1

    @property
    def own_objective(self) -> bool:
        """The objective row is the user's objective, perhaps with penalties."""
        return self.phase == 2 or self.kind == "primal-first"


@dataclass(frozen=True)
class Ending:
    """What a dictionary proves. `witness` is the unbounded column or the contradictory row, if one is the proof."""

    outcome: Outcome
    witness: str | None = None


@dataclass(frozen=True, eq=False)
class Position:
    form: StandardForm
    stage: Stage
    dictionary: Dictionary
    # The basic and nonbasic variables when the current method took over: the lexicographic rule perturbs these.
    anchor: tuple[tuple[str, ...], tuple[str, ...]]
    stalled: tuple[frozenset[str], ...] = ()  # the bases left since the objective last moved
    cycle: int | None = None  # the length of the first cycle of this run
    came_back: int | None = None  # the length of the cycle that the last pivot closed

    @lazy
    def method(self) -> Method:
        d, stage = self.dictionary, self.stage
        if stage.kind == "clearing" and d.feasible and not (d.value or self.infeasibility) and self.lingering:
            return "clearing"
        if d.feasible:
            return "primal"
        x0 = stage.artificials[0] if stage.kind == "auxiliary" else None
        if x0 in d.nonbasic and all(rate == int(y not in stage.unlifted) for y, rate in d.rates(x0).items()):
            return "special"
        return "dual" if d.dual_feasible or stage.kind in ("dual", "dual-first") else "primal"

    @property
    def row_first(self) -> bool:
        """The leaving row is chosen before the entering variable."""
        return self.method in ("dual", "clearing")

    def lifts(self, first: str) -> bool:
        """This choice begins the auxiliary problem's first pivot, in which each row asks for a least value."""
        return self.method == "special" and first in self.stage.artificials

    @property
    def oriented(self) -> Dictionary:
        """The dictionary on which this method is the primal one."""
        return self.dictionary.dual if self.row_first else self.dictionary

    def pair(self, first: str, second: str) -> tuple[str, str]:
        """(first, second) as (entering, leaving), and the other way round."""
        return (second, first) if self.row_first else (first, second)

    @property
    def off_track(self) -> bool:
        """A wrong pivot has cost the feasibility that this stage's method keeps."""
        d = self.dictionary
        if d.feasible or self.method == "special":
            return False
        return not (self.stage.kind in ("dual", "dual-first") and d.dual_feasible)

    @property
    def lost(self) -> bool:
        """Neither method applies."""
        return self.off_track and not self.dictionary.dual_feasible

    @lazy
    def lingering(self) -> tuple[str, ...]:
        """The basic artificial variables that a real variable could replace."""
        d, artificials = self.dictionary, self.stage.artificials
        return tuple(
            a
            for a in artificials
            if a in d.constants and any(v and x not in artificials for x, v in d.terms(a).items())
        )

    @property
    def infeasibility(self) -> Rational:
        """The sum of the artificial variables."""
        return sum((self.dictionary.constants.get(a, ZERO) for a in self.stage.artificials), ZERO)

    @property
    def basic_costs(self) -> dict[str, Rational]:
        """What pricing out has to clear from a new objective's row."""
        return {name: cost for name in self.dictionary.basic if (cost := self.stage.costs.get(name))}

    @property
    def point(self) -> Point:
        return self.form.point(self.dictionary.constants)

    @lazy
    def ending(self) -> Ending | None:
        d = self.dictionary
        if not d.feasible:
            row = next((name for name in d.negative if d.stuck(name)), None)
            return Ending("infeasible", row) if row else None
        if self.infeasibility:
            lowering = [x for x in d.improving if self.stage.kind != "big-m" or parts(d.costs[x])[0]]
            return None if lowering else Ending("infeasible")
        if self.stage.phase == 1:
            return None
        if d.dual_feasible:
            return Ending("optimal")
        column = next((name for name in d.improving if d.unbounded(name)), None)
        return Ending("unbounded", column) if column else None

    @property
    def status(self) -> str:
        return self.ending.outcome if self.ending else "off-track" if self.off_track else "in-progress"

    def pivot(self, entering: str, leaving: str) -> Position:
        before, after = self.dictionary, self.dictionary.pivot(entering, leaving)
        stalled: tuple[frozenset[str], ...] = ()
        came_back = None
        if after.value == before.value and self._is_the_methods(entering, leaving):
            stalled = (*self.stalled, frozenset(before.basic))
            if (basis := frozenset(after.basic)) in stalled:
                start = stalled.index(basis)
                came_back, stalled = len(stalled) - start, stalled[start + 1 :]
        moved = Position(self.form, self.stage, after, self.anchor, stalled, self.cycle or came_back, came_back)
        return moved if moved.method == self.method else replace(moved, anchor=(after.basic, after.nonbasic))

    def _is_the_methods(self, entering: str, leaving: str) -> bool:
        """Whether a pivot that leaves the objective as it is was legal, and made for a gain. Only such can cycle."""
        d = self.dictionary
        if self.method == "dual":
            return leaving in d.negative and d.dual_feasible and d.entry(leaving, entering) > 0
        return d.feasible and entering in d.improving and d.entry(leaving, entering) < 0

    def holding(self, dictionary: Dictionary) -> Position:
        return replace(self, dictionary=dictionary)


def opening(form: StandardForm, stage: Stage, dictionary: Dictionary, cycle: int | None = None) -> Position:
    return Position(form, stage, dictionary.without_fractions(), (dictionary.basic, dictionary.nonbasic), (), cycle)
