"""What the matrices of a basis show: its optimality, its dual and its ranges."""

from ...judging.facts import matrices as fact
from .speech import Sentences, one_or_many

SENTENCES: Sentences = {
    fact.ValuesAreNegative: "{x_B} is negative at {names}, so this basis is not feasible.",
    fact.DualSlacksAreNegative: "{z_N} is negative at {names}, so this basis is not dual feasible.",
    fact.DataAreStandIns: "This is Phase I, so the right-hand sides are its stand-ins, and not your own.",
    fact.CostsAreOfPhaseOne: "This is Phase I, so the costs are those of {z}, and not your own.",
    fact.BasisIsOptimal: "Neither has a negative entry, so this basis is optimal.",
    fact.BasisEndsPhaseOne: "Neither has a negative entry, so this basis is optimal for Phase I.",
    fact.BasisIsOptimalWithPenalties: "Neither has a negative entry, so this basis solves the problem with the "
    "penalties. But an artificial variable is positive, so your own problem is infeasible.",
    fact.GivenBasisIsOptimal: "This basis is optimal.",
    fact.GivenBasisIsFeasible: "This basis is feasible.",
    fact.GivenBasisIsInfeasible: "This basis is not feasible: {names:equals}.",
    fact.SolutionOfTheBasis: "Its solution is {here}, with ${z} = {z_value}$.",
    fact.RowsAreLeftOut: "The equations are not independent, so A, b and y leave out {rows:rows}.",
    fact.NegativeTranspose: "The dual dictionary is the negative transpose.",
    fact.TransposeOfAMinimum: "The dual dictionary is the negative transpose, except that the costs and the value keep "
    "their signs, as {z} is minimized.",
    fact.Complements: "Complements: {complements}.",
    fact.PairsAreComplementary: "Of each pair one is basic and the other is not, so their product is 0: that is "
    "complementary slackness.",
    fact.PricesAreTurned: "Here {names:turned}, as a dictionary's variables have to be nonnegative.",
    fact.FreeDualsAreEliminated: "An equation's dual variable is free, and is eliminated here.",
    fact.DualOfTheStart: "This is the dual of the problem that the start has set up, not of your own. So its variables "
    "need not be those of your own dual, or have their signs.",
    fact.RangesOfThisBasis: "This basis stays optimal while one number moves within its range and the others stay. "
    "Within a right-hand side's range, each unit added to it changes {z} by the shadow price.",
    fact.RangesOfAnotherBasis: "The last {sheet} still has an artificial variable in its basis, at 0. These figures "
    "are for the basis {names}, which has the same point. That basis stays optimal while one number moves within its "
    "range and the others stay.",
    fact.HalvesMayChange: "A free variable may change its sign on the way; then its other half is the basic one.",
    fact.DegenerateOptimum: one_or_many(
        "This optimum is degenerate: {names} is basic at 0. Another optimal basis may give other prices and ranges, "
        "and a price may hold in one direction only.",
        "This optimum is degenerate: {names} are basic at 0. Another optimal basis may give other prices and ranges, "
        "and a price may hold in one direction only.",
    ),
    fact.PricesOfDependentRows: "An equation follows from the others, so other prices would prove the optimum too, and "
    "the right-hand sides of those equations cannot change one at a time.",
    fact.RowsAreAsGiven: "The constraints here are the rows that you gave, with {names} in the place of slacks. If "
    "pivots on another problem led to those rows, enter that problem to get its own prices and ranges.",
    fact.CostsAreShownNegated: "Your {sheet} shows each with the opposite sign too.",
}
