"""What round-off does."""

from ...judging.facts import floats as fact
from .speech import Sentences, by_method

SENTENCES: Sentences = {
    fact.FloatDiffers: "{place} is exactly {exact}, but as a float it is {rounded}.",
    fact.TakenForZero: "{place} is exactly {exact}. As a float it is {rounded}, which this tolerance takes for 0.",
    fact.FalseImprovement: "{place} is exactly 0, but as a float it is {rounded}, so floats see an improvement that is "
    "not there.",
    fact.FalseNegative: "{place} is exactly 0, but as a float it is {rounded}, so floats see a negative variable where "
    "there is none.",
    fact.FalseRatio: "{place} is exactly 0, but as a float it is {rounded}. This degenerate row's ratio should be 0, "
    "and would come out negative.",
    fact.FalseBound: "{place} is exactly 0, but as a float it is {rounded}. It sets no bound, but floats would divide "
    "by it.",
    fact.RatioIsNoise: "The ratio of {second} is really 0/0, so its float is pure noise.",
    fact.FloatRatio: "In floats the quotient for {second} would be {ratio:short if large}.",
    fact.ExactStops: "By the rule, exact arithmetic stops here.",
    fact.ExactFindsNothing: by_method(
        "By the rule, exact arithmetic finds nothing to bound {x}.",
        "By the rule, exact arithmetic finds nothing to enter for {x}.",
    ),
    fact.ExactPivots: "By the rule, exact arithmetic lets {x} enter and {y} leave.",
    fact.FloatsStop: "A float program stops here.",
    fact.FloatsFindNothing: by_method(
        "A float program finds nothing to bound {x}.", "A float program finds nothing to enter for {x}."
    ),
    fact.FloatsPivot: "A float program lets {x} enter and {y} leave.",
}
