"""Why the run has ended, with the proof; and why it has not."""

from ...judging.facts import endings as fact
from .speech import Either, Sentences, by_view, max_or_min, one_or_many

TITLES = {"optimal": "Optimal", "unbounded": "Unbounded", "infeasible": "Infeasible"}

SENTENCES: Sentences = {
    fact.BasicSolution: Either(
        lambda _, said: bool(said.at.dictionary.nonbasic),
        "With {zeros}, the basic solution is {here} and ${z} = {z_value}$.",
        "The basic solution is {here} and ${z} = {z_value}$.",
    ),
    fact.StandInSolution: "For the stand-in right-hand sides, the basic solution is {here} and ${z} = {z_value}$.",
    fact.Breaks: "This point breaks {rows:rows}.",
    fact.OnlyAHalfIsNegative: one_or_many(
        "The point {here} itself is feasible: {names} is one half of a free variable, and the other half should be "
        "the basic one.",
        "The point {here} itself is feasible: {names} are halves of free variables, and their other halves should be "
        "the basic ones.",
    ),
    fact.NothingImproves: by_view(
        max_or_min(
            "This {sheet} is feasible and no {cost} is {improving}. Its variables cannot be negative, so {z} "
            "cannot exceed {z_value}, and this solution reaches it.",
            "This {sheet} is feasible and no {cost} is {improving}. Its variables cannot be negative, so {z} "
            "cannot go below {z_value}, and this solution reaches it.",
        ),
        max_or_min(
            "This tableau is feasible, and passes the {optimality_test}: no {cost} is {improving}. So {z} cannot "
            "exceed "
            "{z_value}, and this solution reaches it.",
            "This tableau is feasible, and passes the {optimality_test}: no {cost} is {improving}. So {z} cannot go "
            "below "
            "{z_value}, and this solution reaches it.",
        ),
    ),
    fact.ArtificialsStay: "No nonbasic variable lowers ${names:sum} = {artificial_sum}$ as it grows, so that is its "
    "least value. But a feasible point would make it 0.",
    fact.GrowsFreely: by_view(
        "Raising {x} improves {z}, and no basic variable falls as it grows, so no row ever stops it.",
        "Raising {x} improves {z}, and no constraint has a positive entry in its column, so no row ever stops it.",
    ),
    fact.RowIsStuck: "{x:equals}, and no nonbasic variable has a {raising} {entry} in its row, so nothing can raise it "
    "to 0.",
    fact.ShowsUnbounded: "That shows that the problem is unbounded.",
    fact.ShowsInfeasible: "That shows that the problem is infeasible.",
    fact.OnlyArtificialsRaise: "{x:equals}, and only {names:or} can raise it. A feasible point has {names} at 0, so "
    "your "
    "problem is infeasible.",
    fact.ArtificialCannotFall: "{x:equals} is artificial, and no real variable lowers it. A feasible point would "
    "make it "
    "0, so your problem is infeasible.",
    fact.OnlyArtificialsLowerTheSum: "No real variable lowers ${names:sum} = {artificial_sum}$. A feasible point would "
    "make that 0, so your problem is infeasible.",
    fact.MayStopAtRow: "You may also stop here: nothing can raise {x:equals}, so the problem is infeasible.",
    fact.MayStopAtColumn: "You may also stop here: {x} improves {z} and no row bounds it, so the problem is unbounded.",
    fact.NeitherMethodApplies: "This {sheet} is neither feasible nor dual feasible, so neither method applies. Go back "
    "to before the wrong pivot.",
    fact.OptimumAt: max_or_min(
        "The maximum is ${z} = {value}$, at {point}.", "The minimum is ${z} = {value}$, at {point}."
    ),
    fact.AnotherOptimum: "It is not the only optimal point: there are infinitely many, such as {point} and "
    "every point between the two.",
    fact.OnlyOptimum: "No other point is optimal.",
    fact.BoundsAloneProve: max_or_min(
        "Proof: the variables' own bounds give ${z} ≤ {value}$, with no need of any constraint.",
        "Proof: the variables' own bounds give ${z} ≥ {value}$, with no need of any constraint.",
    ),
    fact.PricesProve: max_or_min(
        "Proof: the constraints, weighted by the shadow prices {weights:vector}, add up to {total}. With the "
        "variables' own bounds, that gives ${z} ≤ {value}$.",
        "Proof: the constraints, weighted by the shadow prices {weights:vector}, add up to {total}. With the "
        "variables' own bounds, that gives ${z} ≥ {value}$.",
    ),
    fact.WeightsContradict: "Proof: take {weights:times}. Together that is {total}, which no point within the "
    "variables' own bounds meets.",
    fact.BoundsContradict: "Proof: no number has ${low} ≤ {x} ≤ {high}$.",
    fact.FeasibleRay: max_or_min(
        "The point {moving:of t} is feasible for every ${t} ≥ 0$. Along this ray ${z} = {objective:of t}$, which grows "
        "without limit.",
        "The point {moving:of t} is feasible for every ${t} ≥ 0$. Along this ray ${z} = {objective:of t}$, which falls "
        "without limit.",
    ),
    fact.NoOptimumWhileNegative: "Only a feasible {sheet} can show an optimum, but here {names:equals}.",
    fact.NoRayWhileNegative: "Only a feasible {sheet} can show that the problem is unbounded, but here {names:equals}.",
    fact.RowCanRise: "{y:equals} is negative, but raising {x} raises it. A negative row is a contradiction only if "
    "nothing can raise it.",
    fact.ArtificialsNotZero: "The artificial variables are not all 0: ${names:sum} = {artificial_sum}$. So this "
    "{sheet} proves neither an optimum nor a ray of your problem.",
    fact.ArtificialsCanFall: "The artificial variables give ${names:sum} = {artificial_sum}$, but that falls as {x} "
    "grows, so {x} can still enter.",
    fact.StandInsProveNothing: "Phase I works with stand-ins for the right-hand sides, so this {sheet} is not yet one "
    "of your problem.",
    fact.PointIsFeasible: "The point {here} meets every constraint, so the problem is feasible.",
    fact.StillPhaseOne: "This is still Phase I: its objective is {z}, not yours.",
    fact.CanStillEnter: "The {cost} of {x} is {x:cost}, so {x} can still enter. This {sheet} does not prove an "
    "optimum.",
    fact.NoColumnImproves: "No {cost} is {improving}, so nothing improves {z} at all.",
    fact.RowStops: "The row of {y} stops {x} at {step}.",
    fact.EveryColumnIsBounded: "This {sheet} has no improving column without a bound.",
}
