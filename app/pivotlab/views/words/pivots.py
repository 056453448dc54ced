"""What a pivot did, and for a wrong one exactly why it is wrong."""

from ...judging.facts import pivots as fact
from ...judging.verdicts import Verdict
from ...readers.work.aliases import may_be_artificial
from ..typeset.notation import Voice
from .speech import Either, Sentences, by_view, one_or_many

MISTAKES = {
    "impossible": "an impossible pivot",
    "not-improving": "a first choice that the method rules out",
    "no-bound": "a choice that sets no bound",
    "infeasible-pivot": "not the tightest bound",
    "off-rule": "not the rule's pivot",
    "arithmetic": "a slip in the arithmetic",
    "bound": "a wrong bound",
    "sign": "a sign slip",
    "not-divided": "a pivot row not divided",
    "not-updated": "an entry not updated",
    "other": "a slip in the arithmetic",
    "ending": "a wrong call of the ending",
}


def headline(voice: Voice, verdict: Verdict) -> str:
    """A few words for a heading; none for an ordinary pivot."""
    before, after = verdict.before, verdict.after.dictionary
    if verdict.kind == "ok":
        return "degenerate" if not verdict.is_own_choice and fact.is_degenerate(verdict) else ""
    if verdict.kind in ("off-rule", "impossible", "arithmetic"):
        return MISTAKES[verdict.kind]
    if before.method != "dual" and after.negative:
        return f"this {voice.sheet} is infeasible"
    if before.method == "dual" and before.dictionary.dual_feasible and not after.dual_feasible:
        return "dual feasibility is lost"
    if before.method != "primal":
        return "not a pivot of this method"
    return "a choice that does not improve" if verdict.kind == "not-improving" else MISTAKES[verdict.kind]


SENTENCES: Sentences = {
    fact.NoSinglePivot: "No single pivot brings in {names} together. A {sheet} may be missing before this one.",
    fact.NoSuchVariable: Either(
        lambda _, said: may_be_artificial(said.typed),
        "There is no variable “{typed:typed}” here. The variables are {names}. If it belongs to a Phase I, choose that "
        "start.",
        "There is no variable “{typed:typed}” here. The variables are {names}.",
    ),
    fact.WrongWayRound: "{x} is already basic and {y} is not. If they are the wrong way round, name the entering "
    "variable first.",
    fact.AlreadyBasic: "{x} is already basic, so it cannot enter. The nonbasic variables are {nonbasis}.",
    fact.NotBasic: "{x} is not basic, so it cannot leave. The basic variables are {basis}.",
    fact.ZeroElement: "The {entry} of {x} in the row of {y} is 0, so that row cannot be solved for {x}.",
    fact.RightPivotWrongEntries: "The choice of pivot is right, but not all of the {sheet} is written correctly.",
    fact.RightBasisWrongEntries: "This is the {sheet} to go on from, but not all of it is written correctly.",
    fact.OwnChoice: "{x} enters and {y} leaves. Only the arithmetic of this pivot is checked.",
    fact.Cleared: "The artificial {y} was basic at 0, so {x} replaces it at 0. This degenerate pivot moves nothing.",
    fact.Lifted: "{x} rose to {step}, just enough to lift {y}, the most negative row, to 0. Now no variable of the "
    "{sheet} is negative.",
    fact.Grew: "{x} grew to {step}, where {y} reached zero.",
    fact.GrewAtNoCost: "{x} grew to {step} at no cost.",
    fact.StayedPut: "A degenerate pivot: {y} was already 0, so {x} enters at 0. The basis changes, and the point does "
    "not.",
    fact.DualPivot: "A dual pivot: {y} was {y:value}, and {x} has the smallest ratio in its row, {ratio}.",
    fact.DualDegenerate: "A ratio of 0 makes it degenerate.",
    fact.OptimalToo: "So this {sheet} is optimal too.",
    fact.LeftAtZero: one_or_many(
        "{names} tied with {y} and stays basic at 0: this {sheet} is degenerate.",
        "{names} tied with {y} and stay basic at 0: this {sheet} is degenerate.",
    ),
    fact.ObjectiveStays: "{z} stays at {old}.",
    fact.ObjectiveRose: "{z} rose from {old} to {new}.",
    fact.ObjectiveFell: "{z} fell from {old} to {new}.",
    fact.CouldLeave: "Here that is {names:or}.",
    fact.CouldEnter: "Only a variable with a {improving} {cost} improves it: {names:or}.",
    fact.NoneCouldImprove: "Before this pivot, no variable could improve {z}.",
    fact.WasOptimal: "The {sheet} before this pivot was already optimal.",
    fact.WasShownInfeasible: "That {sheet} already showed that the problem is infeasible.",
    fact.FeasibleByLuck: "This pivot happens to give a feasible {sheet} too, but the method does not rest on luck.",
    fact.WentBelowZero: "This pivot does not raise {x}, but lowers it to {step}.",
    fact.ClearsNothing: "{x} is artificial too, so this pivot clears nothing.",
    fact.AsksNothing: "{y:equals} is not negative, so it asks nothing of {x}. Its pivot gives ${x} = {step}$.",
    fact.PushesDown: "In the row of {y}, the {entry} of {x} is {element:entry}, so raising {x} pushes {y} further "
    "down. "
    "Forcing {y} to zero gives ${x} = {step}$.",
    fact.HasNoDualRatio: "The {cost} of {x} is already {improving}, so it has no dual ratio.",
    fact.WasNegative: "{y:equals} is already negative, so its row sets no bound on {x}.",
    fact.GrowsFromZero: "In the row of {y}, the {entry} of {x} is {element:entry}, so {y} grows with {x}. Such a row "
    "sets no bound, even when its {constant} is 0.",
    fact.GrowsWith: "In the row of {y}, the {entry} of {x} is {element:entry}, so {y} grows with {x} and sets no "
    "bound. "
    "Forcing {y} to zero gives ${x} = {step}$.",
    fact.MostNegativeShouldLeave: "The most negative row leaves: {names:or}.",
    fact.RealShouldEnter: "{names:or} can enter.",
    fact.SmallestShouldEnter: "The variable with the smallest ratio enters: {names:or}.",
    fact.TightestShouldLeave: by_view(
        "The row with the tightest bound leaves: {names:or}.",
        "The {pivot_row} is the one with the minimum ratio: {names:or}.",
    ),
    fact.RoseTooLittle: "{x} rose only to {chosen}, but {other} needs {least}, so ${other} = {result}$.",
    fact.RatioTooLarge: "The ratio of {x} is {chosen}, but that of {other} is only {least}. Going past it makes the "
    "{cost} of {other} {improving}: {result:cost}.",
    fact.PassedZero: by_view(
        "{y} lets {x} grow to {chosen}, but {other} reaches zero at {least}. Going on to {chosen} gives "
        "${other} = {calculation}$.",
        "The ratio in the row of {y} is {chosen}, but in the row of {other} it is only {least}. Letting {x} grow to "
        "{chosen} gives ${other} = {calculation}$.",
    ),
    fact.LegalButOffRule: "This is a legal pivot, but not the one that {rule} picks.",
    fact.StillInfeasible: "The {sheet} is still infeasible: {names:equals}.",
    fact.NowNegative: "Now {names:equals}, and no variable of the {sheet} may be negative.",
    fact.OnlyLooksOptimal: "${z} = {z_value}$ looks optimal, but {names:equals}, and no variable of the {sheet} may be "
    "negative.",
    fact.InTheDual: "In the dual dictionary, {y:dual} entered and {x:dual} left.",
    fact.NegativeAsCosts: "Each negative primal variable shows there as a positive cost: {names:dual}.",
}
