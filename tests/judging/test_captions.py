"""Prose beside dictionaries makes no pivots of its own."""

import pytest

import pivotlab

PROBLEM = "max 5x1 + 2x2; x1 + x2 <= 7; x1 <= 4"
START = "x3 = 7 - x1 - x2; x4 = 4 - x1; z = 5x1 + 2x2\n\n"
FIRST = "x1 = 4 - x4; x3 = 3 - x2 + x4; z = 20 + 2x2 - 5x4\n\n"
LAST = "x1 = 4 - x4; x2 = 3 - x3 + x4; z = 26 - 2x3 - 3x4\n\n"


@pytest.mark.parametrize(
    "work",
    [
        f"x1/x4, x2/x3\n\n{FIRST}{LAST}",
        f"x1/x4, x2/x3\n\n{START}{FIRST}{LAST}",
        f"x1 enters, x4 leaves\n{START}x2 enters, x3 leaves\n{FIRST}{LAST}",
        f"x1 enters, x4 leaves\n{START}x2 enters, x3 leaves\n{FIRST}",
        f"{FIRST}{LAST}To sum up: x1 entered and x4 left, then x2 entered and x3 left.",
        f"{FIRST}So far x1 entered and x4 left. Now x2 enters, x3 leaves.",
        f"If x2 enters, x3 leaves. But x1 gains more: x1 enters, x4 leaves.\n{FIRST}{LAST}",
        f"x1/x4, x2/x3\n{LAST}",
        f"{FIRST}{LAST}Optimal. It is not infeasible or unbounded.",
        f"{FIRST}{LAST}It is neither infeasible nor unbounded.",
    ],
)
def test_right_work_has_its_two_pivots(work):
    report = pivotlab.check(PROBLEM, work)
    assert report["correct"] and [(s["entering"], s["leaving"]) for s in report["steps"]] == [
        ("x1", "x4"),
        ("x2", "x3"),
    ]


def test_a_caption_that_the_dictionary_does_not_bear_out_is_left_for_review():
    report = pivotlab.check(PROBLEM, f"x1 enters, x3 leaves\n{FIRST}{LAST}")
    assert report["first_mistake"] is None and "names x1/x3" in report["unchecked"][0]


def test_a_pivot_may_name_a_shifted_variable_but_not_a_free_one():
    assert pivotlab.check("max 2x1 + x2; x1 + x2 <= 9; bounds; x1 >= 3", "x1 enters, x3 leaves")["correct"]
    with pytest.raises(pivotlab.InputError, match="in place of “x1”"):
        pivotlab.check("max 2x1 + x2; x1 + x2 <= 9; x1 free", "x1 enters, x3 leaves")


@pytest.mark.parametrize(
    "words",
    [
        "z = 26 is optimal because no feasible solution is better.",
        "No feasible point has z > 26, so this is optimal.",
        "We cannot raise z without making the solution infeasible. So the maximum is 26.",
    ],
)
def test_an_argument_for_the_optimum_claims_no_infeasibility(words):
    assert pivotlab.check(PROBLEM, f"x1/x4, x2/x3\n{words}")["correct"]
    assert not pivotlab.check(PROBLEM, "x1/x4, x2/x3\nThere is no feasible solution.")["correct"]


@pytest.mark.parametrize(
    "words",
    [
        "Shadow prices: s1 = 2, s2 = 3.",
        "The reduced costs are s1 = -2 and s2 = -3.",
        "If x1 = 3 we get only z = 23.",
        "We started at x1 = 0, x2 = 0.",
    ],
)
def test_other_values_are_no_answer(words):
    report = pivotlab.check(PROBLEM, f"x1/x4, x2/x3\nOptimal. {words}")
    assert report["correct"] and report["unchecked"]
    assert not pivotlab.check(PROBLEM, f"x1/x4, x2/x3\n{words} So z = 25.")["correct"]
