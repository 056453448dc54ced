"""How a run starts, what each hand-over between stages does, and cycling."""

from ...judging.facts import stages as fact
from ...simplex.position import Position
from .speech import Sentences, max_or_min, one_or_many

START_NAMES = {
    "auto": "Simplest that works",
    "auxiliary": "Auxiliary variable x0",
    "artificial": "Two phases, with artificials",
    "big-m": "Big M",
    "dual-first": "Dual method first",
    "primal-first": "Primal method first",
}


def stage_name(position: Position) -> str:
    stage = position.stage
    if stage.kind == "big-m":
        return "Big M"
    return (
        "Phase I" if stage.phase == 1 else "Phase II" if stage.follows_phase_one and not _is_between(position) else ""
    )


def _is_between(position: Position) -> bool:
    """The primal-first start has left a dictionary that needs a second Phase I."""
    return position.lost and position.stage.kind == "dual" and position.anchor[0] == position.dictionary.basic


SENTENCES: Sentences = {
    fact.UnitColumns: "The equations have unit columns, so {names} can be the first basis.",
    fact.SolvedByElimination: "Some equations have no slack or unit column, so the first basis is found by "
    "elimination.",
    fact.Redundant: "{rows:rows} follows from the others: it is redundant, and is dropped.",
    fact.Contradictory: "{rows:rows} contradicts the others. It is kept with a slack that nothing can raise to 0.",
    fact.NoBasicSolution: "{rows:rows} contradicts the others. So the equations have no solution at all, and there is "
    "no basic solution to show.",
    fact.StartsFeasible: "No basic variable is negative, so this {sheet} is feasible: the primal method applies.",
    fact.NeedsNoPhaseOne: "No basic variable is negative, so this {sheet} is feasible: the primal method applies, and "
    "no Phase I is needed.",
    fact.StartsInfeasible: "This {sheet} is not feasible: {names:equals}.",
    fact.DualMethodApplies: "It is dual feasible, as no {cost} is {improving}, so the dual method applies.",
    fact.DualMethodWouldDo: "It is dual feasible, as no {cost} is {improving}, so the dual method would do too.",
    fact.NeedsPhaseOne: "Nor is it dual feasible, as {names:or} could improve {z}. So neither method can start here.",
    fact.NoFeasibleSlackBasis: "There is no slack basis that is feasible.",
    fact.SlackBasisSetAside: "Slacks or unit columns would give a feasible basis, but this start sets that aside.",
    fact.RowsTurned: one_or_many(
        "{rows:rows} is multiplied by −1 to make the right-hand side nonnegative.",
        "{rows:rows} are each multiplied by −1 to make the right-hand side nonnegative.",
    ),
    fact.RowsGetArtificials: "Each row that is now = or ≥ gets an artificial variable: {names}.",
    fact.ArtificialsCostM: max_or_min(
        "Each unit of one takes {M} off {z}, where {M} is larger than any number.",
        "Each unit of one adds {M} to {z}, where {M} is larger than any number.",
    ),
    fact.PhaseOneMinimizes: "Phase I minimizes ${z} = {names:sum}$, and the problem is feasible exactly if that can "
    "reach 0.",
    fact.AuxiliaryAdded: "{x} is added to every basic variable, and Phase I maximizes ${z} = −{x}$. The problem is "
    "feasible exactly if {x} can be 0.",
    fact.NegativesReplaced: "An artificial variable takes the place of each negative one: {names}.",
    fact.EasyObjective: "Phase I replaces the objective by {z}, in which every nonbasic variable has the cost "
    "{number}. "
    "That makes the {sheet} dual feasible, so the dual method can look for a feasible point.",
    fact.EasyConstants: "Phase I gives each negative basic variable the value 1 instead. That makes the {sheet} "
    "feasible, so the primal method can look for a dual feasible one.",
    fact.ArtificialsLinger: "{z} has reached 0, so the problem is feasible. But the basis still holds the artificial "
    "{names} at 0, to be pivoted out first.",
    fact.FoundAFeasiblePoint: "Phase I has found a feasible point.",
    fact.ArtificialsGo: "The artificial {names} can go.",
    fact.ObjectiveIsBack: "{z} comes back for Phase II, written in the nonbasic variables of now.",
    fact.ReachedDualFeasibility: "Phase I has reached a dual feasible basis.",
    fact.ReachedARay: "Phase I has reached an improving column that no row bounds.",
    fact.ConstantsAreBack: "The true right-hand sides come back, written for this basis.",
    fact.BackAndFeasible: "No basic variable is negative.",
    fact.BackForTheDualMethod: "Now {names:equals}, so the dual method takes over.",
    fact.UnboundedIfFeasible: "Now {names:equals}, so the problem is unbounded if it has a feasible point at all.",
    fact.PricedOut: one_or_many(
        "{names} is basic, so its entry in {objective_row} must be 0. Pricing out clears it with its own row.",
        "{names} are basic, so their entries in {objective_row} must be 0. Pricing out clears them with their own "
        "rows.",
    ),
    fact.ObjectiveIsTurned: max_or_min(
        "Maximizing {z} is minimizing $−{z}$, and {objective_row} is written for that.",
        "Minimizing {z} is maximizing $−{z}$, and {objective_row} is written for that.",
    ),
    fact.ObjectiveIsNotTurned: "These are the costs of {z} itself, and not of $−{z}$.",
    fact.ValueHasAConstant: "The value in the row {Z_j} includes the objective's constant, {constant}.",
    fact.IsTheRelaxation: "This page is about the linear relaxation, in which {names} need not be whole. What it says "
    "need not hold for the integer program.",
    fact.BlandTookOver: "From here on it is in force.",
    fact.Cycled: "The method has cycled: {number} degenerate pivots led back to a basis that it had left, with the "
    "objective unchanged. Making them again and again would go round for ever. Bland's rule never cycles.",
}
