"""The steps to a standard form, and to the dual problem."""

from ...judging.facts import forms as fact
from .speech import Either, Sentences

SENTENCES: Sentences = {
    fact.IsSplit: "{x} is free, so it is split into two nonnegative parts: {definition}.",
    fact.IsMeasuredUp: "{x} is at least {bound}, so it is measured from there: {definition}.",
    fact.IsMeasuredDown: "{x} is at most {bound}, so it is measured down from there: {definition}.",
    fact.BoundBecomesRow: "The upper bound of {x} becomes a constraint.",
    fact.MinimumIsTurned: "Minimizing {own_z} is maximizing $−{own_z}$.",
    fact.MaximumIsTurned: "Maximizing {own_z} is minimizing $−{own_z}$.",
    fact.RowIsReversed: "{rows:rows} is multiplied by −1.",
    fact.EquationIsSplit: "{rows:rows} becomes two opposite inequalities.",
    fact.IsInStandardForm: "That is in standard form: a maximum, ≤ rows and nonnegative variables.",
    fact.GetsSlack: "{rows:rows} gets the slack {definition}.",
    fact.GetsSurplus: "{rows:rows} gets the surplus {definition}.",
    fact.SideIsMadePositive: "{rows:rows} is multiplied by −1, as its right-hand side is negative.",
    fact.DualHasNoVariables: "There are no constraints, so the dual has no variables.",
    fact.BoundsGoFirst: "First each variable that has a bound is measured from it, and a second bound becomes a "
    "further "
    "constraint. What follows is about that problem.",
    fact.DualIsTransposed: "Each constraint gets a variable, {y1} for the first, and each variable gets a constraint. "
    "The costs and the right-hand sides change places, and the matrix is transposed.",
    fact.SignsOfTheDual: Either(
        lambda _, said: said.at.form.problem.sign > 0,
        "A ≤ row gives a nonnegative variable, a ≥ row a nonpositive one, and an equation a free one.",
        "A ≥ row gives a nonnegative variable, a ≤ row a nonpositive one, and an equation a free one.",
    ),
    fact.OptimaAgree: "If there is an optimum, these are its shadow prices, and the two objectives are equal there.",
}
