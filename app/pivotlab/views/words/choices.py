"""Why a variable may enter, what each row allows, and why a row leaves."""

from ...judging.facts import choices as fact
from .speech import Either, Sentences, by_method, by_view, max_or_min, one_or_many

RULE_NAMES = {
    "largest": "Standard rule",
    "bland": "Bland's rule",
    "greatest-improvement": "Greatest improvement",
    "steepest-edge": "Steepest edge",
    "lexicographic": "Lexicographic rule",
    "any": "Any legal pivot",
}
TIE_NAMES = {"any": "Any tied choice", "smallest-index": "Smallest index", "top-row": "Top row"}


SENTENCES: Sentences = {
    fact.AuxiliaryEnters: "{x} enters first: it is added to each negative row, so raising it far enough makes every "
    "variable nonnegative.",
    fact.ArtificialMustLeave: "{x} is artificial and still basic at 0, so it must leave before Phase II.",
    fact.OnlyNegative: by_view(
        "{x:equals} is the only negative basic variable, so {x} leaves.",
        "Only the row of {x} has a negative right-hand side, so it is the {pivot_row}: {x} leaves.",
    ),
    fact.OnlyImproving: by_view(
        "Only {x} has a {improving} {cost}, so {x} enters.",
        "Only {x} has a {improving} {cost}, so its column is the {pivot_column}: {x} enters.",
    ),
    fact.SeveralNegative: "{names} are negative.",
    fact.SeveralImproving: "{names} each have a {improving} {cost}.",
    fact.RaysWait: "No row bounds {names:or}, but that proves nothing while an artificial variable is positive, so "
    "only the others count.",
    fact.OnlyPenaltiesCount: "After a cycle, only those with {M} in their {cost} count.",
    fact.TakesLargest: "{rule} takes the {best}, {x:cost}.",
    fact.TakesMostNegative: "{rule} takes the most negative, {x:value}.",
    fact.TakesEarliest: "{rule} takes {earliest}.",
    fact.TakesFurthest: "{rule} takes the one whose pivot moves {z} furthest.",
    fact.TakesEndless: "{rule} takes {x} before any other, as its ratio test sets no limit.",
    fact.TakesSteepest: by_method(
        "{rule} takes the one whose edge changes {z} most per unit of length, with the slacks counted in the length.",
        "{rule} takes the one whose edge in the dual changes {z} most per unit of length.",
    ),
    fact.Enters: by_view("So {x} enters.", "So {x} enters, and its column is the {pivot_column}."),
    fact.Leaves: by_view("So {x} leaves.", "So {x} leaves, and its row is the {pivot_row}."),
    fact.TieIsFree: "The tie between {names} may go to any of them.",
    fact.TieToEarliest: "The tie between {names} goes to {earliest}.",
    fact.TieToTopRow: "The tie between {names} goes to the top row.",
    fact.TieToAuxiliary: "Of {names} it is best to take {x}, as that ends Phase I.",
    fact.TieByPerturbation: "The tie between {names} is broken by the lexicographic rule, which perturbs the problem "
    "by ε₁ ≫ ε₂ ≫ … so that no two ratios are equal.",
    fact.AuxiliaryComesFirst: "Phase I begins with {names} entering, which is sure to mend every row.",
    fact.ClearingComesFirst: "Phase I has reached 0. What is left is to pivot out the artificial {names}.",
    fact.NotNegative: "{x:equals} is not negative. The dual method takes out a negative variable.",
    fact.Worsens: max_or_min(
        "The {cost} of {x} is {x:cost}, so raising {x} lowers {z}.",
        "The {cost} of {x} is {x:cost}, so raising {x} raises {z}.",
    ),
    fact.ChangesNothing: "The {cost} of {x} is 0, so raising {x} leaves {z} as it is.",
    fact.Improves: max_or_min(
        "The {cost} of {x} is {x:cost}, so raising it raises {z}.",
        "The {cost} of {x} is {x:cost}, so raising it lowers {z}.",
    ),
    fact.NotTheRulesFirst: "But {rule} picks another variable.",
    fact.Tightest: by_view(
        "The tightest bound is ${x} ≤ {step}$, from {names}.",
        one_or_many(
            "The minimum ratio is {step}, in the row of {names}.",
            "The minimum ratio is {step}, in the rows of {names}.",
        ),
    ),
    fact.SmallestRatio: "The smallest ratio is {step}, that of {names}. A pivot on a larger one would leave a "
    "{improving} {cost} there.",
    fact.MustReach: "{x} must reach {step} to lift the most negative row to 0.",
    fact.ZeroStep: by_view(
        "A bound of 0 makes this a degenerate pivot.", "A ratio of 0 makes this a degenerate pivot."
    ),
    fact.AnyRealMayEnter: "Any real variable in the row of {y} can replace it, whatever the sign, as the row's value "
    "is 0: {x} enters.",
    fact.NothingFalls: by_view(
        "No row sets a bound: no basic variable falls as {x} grows.",
        "No row has a ratio: no constraint has a positive entry in the column of {x}.",
    ),
    fact.RayProvesNothing: "That does not show that your problem is unbounded, as an artificial variable is positive.",
    fact.OnlyNegativeRowsFall: "No row sets a bound: the only ones that fall as {x} grows are already negative.",
    fact.NothingRaises: "No nonbasic variable has a {raising} {entry} in the row of {x}, so none can raise it.",
    fact.OnlyImprovingRaise: "Each variable that could raise {x} already has a {improving} {cost}, so none has a dual "
    "ratio.",
    fact.NoTestForThisRow: "So there is nothing to test in the row of {x}.",
    # These stand beside a row or under a column.
    fact.RowBounds: Either(lambda voice, _: voice.entry_sign > 0, "${x} ≤ {limit}$", "{calculation}"),
    fact.ColumnHasRatio: "${limit}$",
    fact.RowNeeds: "${x} ≥ {limit}$",
    fact.RowNeedsNothing: "not negative",
    fact.RowStays: by_view("no bound: stays as it is", "no ratio: the entry is 0"),
    fact.RowGrows: by_view("no bound: grows too", "no ratio: the entry is negative"),
    fact.RowIsNegative: by_view("no bound: already negative", "no ratio: already infeasible"),
    fact.ColumnIsAbsent: "not in this row",
    fact.ColumnLowers: "would lower it",
    fact.ColumnImproves: "already improving",
    fact.ColumnMayEnter: "may enter",
    fact.ColumnIsArtificial: "artificial",
}
# The same lines in full, for a student who asks how a bound is worked out.
WORKED: Sentences = {
    fact.RowBounds: by_view("The bound from {y} is {calculation}.", "The ratio in the row of {y} is {calculation}."),
    fact.ColumnHasRatio: "The ratio of {x} is {calculation}.",
    fact.RowNeeds: "{y:equals} needs {limit} of {x}.",
    fact.RowNeedsNothing: "{y:equals} is not negative, so it asks nothing of {x}.",
    fact.RowStays: "The {entry} of {x} in the row of {y} is 0, so {y} stays as it is and sets no bound.",
    fact.RowGrows: "The {entry} of {x} in the row of {y} is {element:entry}, so {y} grows too and sets no bound.",
    fact.RowIsNegative: "{y:equals} is already negative, so it sets no bound.",
    fact.ColumnIsAbsent: "The {entry} of {x} in the row of {y} is 0, so {x} has no ratio.",
    fact.ColumnLowers: "The {entry} of {x} in the row of {y} is {element:entry}, so {x} would lower {y} and has no "
    "ratio.",
    fact.ColumnImproves: "The {cost} of {x} is already {improving}, so it has no ratio.",
}
