"""The steps of the revised method."""

from ...judging.facts import choices
from ...judging.facts import revised as fact
from ..typeset.marked_text import sup, variable
from ..typeset.sheets import B_INVERSE
from .speech import Sentences, by_method

_B, _D, _E, _U, _V = map(variable, "BDEuv")

SENTENCES: Sentences = {
    fact.IsChosen: by_method(
        "{x} is chosen. Its entry of {z_N} is {value}.", "{x} is chosen. Its entry of {x_B} is {value}."
    ),
    fact.MethodWouldNotChoose: "The method itself would not choose it.",
    fact.ChosenByTheStart: "This pivot belongs to the start, and is not chosen by the usual test.",
    fact.NoStepToTest: "There is no ratio test here. The variable that leaves is 0, so the pivot moves nothing.",
    fact.StartSetsStep: "The step must lift each negative entry of {x_B} to 0. Their quotients by $Δ{x_B}$ are "
    "{quotients:for}. The largest is ${primal_step} = {step}$.",
    fact.LeastStep: by_method(
        "No entry of ${x_B} − {primal_step}Δ{x_B}$ may turn negative. Those that fall towards 0 give {quotients:for}. "
        "The least is ${primal_step} = {step}$.",
        "No entry of ${z_N} − {dual_step}Δ{z_N}$ may turn negative. Those that fall towards 0 give {quotients:for}. "
        "The least is ${dual_step} = {step}$.",
    ),
    fact.SecondComesToZero: by_method(
        "{y} leaves: its entry comes to 0 at ${primal_step} = {calculation}$.",
        "{x} enters: its entry comes to 0 at ${dual_step} = {calculation}$.",
    ),
    fact.NotTheTestsStep: "That is not the step that the test found, but the rest follows this choice.",
    fact.FirstComesToZero: by_method(
        "The entry of {x} in ${z_N} − {dual_step}Δ{z_N}$ must come to 0, so ${dual_step} = {calculation}$.",
        "The entry of {y} in ${x_B} − {primal_step}Δ{x_B}$ must come to 0, so ${primal_step} = {calculation}$.",
    ),
    fact.NewValues: "{x} takes the value ${primal_step} = {t_value}$, and the dual slack of {y} the value "
    "${dual_step} = {s_value}$.",
    fact.ColumnIsReplaced: f"The column of {{x}} replaces that of {{y}} in {_B}.",
    fact.EtaColumn: f"The next inverse is ${_E}{B_INVERSE}$. {_E} is the identity but for one column. That is "
    "$−Δ{x_B}$ divided by {divisor}, the entry of $Δ{x_B}$ for {y}, except that the diagonal has this number's "
    "reciprocal.",
    fact.RankOne: f"{_D} holds the numbers of the dictionary for {{z}}: the objective in the first row, the constants "
    f"in the first column. {_U} is the column of {{x}} with 1 added at the pivot, and {_V}{sup('T')} is the solved "
    "pivot row with 1 taken off there.",
}
# These facts in terms of the vectors, as this page shows no rows and columns.
IN_VECTORS: Sentences = {
    choices.NothingFalls: "No entry of $Δ{x_B}$ is positive, so nothing limits the step.",
    choices.OnlyNegativeRowsFall: "$Δ{x_B}$ is positive only where {x_B} is already negative, so nothing limits the "
    "step.",
    choices.NothingRaises: "No entry of $Δ{z_N}$ is positive, so nothing can raise {x}.",
    choices.OnlyImprovingRaise: "$Δ{z_N}$ is positive only where {z_N} is already negative, so nothing limits the "
    "step.",
    choices.NoTestForThisRow: "The start has no step to make for {x}.",
}
