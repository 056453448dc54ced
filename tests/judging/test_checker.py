"""Whole solutions as students write them on paper."""

import random
from collections import Counter

import pytest

import pivotlab
from tests.support import WORKED, typed, visible

FIRST = (
    "x2 = 6 - 2/5 x1 - x3 - 1/5 x6\nx4 = 8 - 8/5 x1 + 1/5 x6\nx5 = 16 - 16/5 x1 - x3 + 2/5 x6\nz = {} + 1/5 x1 - 3x3 "
    "- 2/5 x6\n"
)
LAST = "x1 = 5 - 5/8 x4 + 1/8 x6\nx5 = -x3 + 2x4\nx2 = 4 - x3 + 1/4 x4 - 1/4 x6\nz = {} - 3x3 - 1/8 x4 - 3/8 x6\n"
NO_ORIGIN, EMPTY = "max x1 + x2; x1 + 2x2 >= 2; x1 <= 3; x2 <= 2", "max x1; x1 + x2 <= 1; x1 + x2 >= 3"
OPEN = "max x1 + x2; x1 - x2 <= 1"
MINIMUM = "min -2x1 - 3x2\nx1 + x2 <= 4\nx1 + 3x2 <= 6\nx1, x2 >= 0"


@pytest.mark.parametrize(
    "work",
    [
        "x2/x6, x1/x4, x1=5, x2=4, x3=0",
        "x2/x6, x1/x4, z = 13",
        "Pivot #1: x2/x6\nPivot #2: x1/x4",
        "1. x2/x6 2. x1/x4",
        "Q1\nStart: x1 = 0, x2 = 0, z = 0\nx2/x6\nx2 = 6, x4 = 8, z = 12\nx1/x4",
        "x2 enters, x6 leaves, z = 12\nx1 enters, x4 leaves",
        "x2/x6 (not optimal), x1/x4 (optimal)",
        "x2 enters, x6 leaves, ratio = 6\nx1 enters, x4 leaves, ratio = 5\nz = 13\npivots = 2",
        "x2/x6\nBasis: x2, x4, x5\nx1/x4 (tie with x5)\nx4 and x5 tie\nAll coefficients are <= 0, so we stop",
        "x2 enters (largest coefficient)\nratios: 14, 14, 6\nx6 leaves (min ratio 6)\nEntering: x1, Departing: x4",
        "I let x2 enter and x6 leave. x4 is replaced by x1",
        "Incoming x2, outgoing x6; x1 ↔ x4",
        "entering = x2\nleaving = x6\nout x4, in x1",
        "The coefficient of x2 in z is largest, so x2 enters. x6 leaves. Then x1 replaces x4.",
        "x2/x6, x1/x4\nx1 = 5, x2 = 4, x3 = x4 = x5 = x6 = 0, z = 13 units",
        "x2/x6, x1/x4\n=> x1=5 x2=4\nz = 5 + 2*4 - 0 = 13\ny1 = 1/8, y2 = 0, y3 = 3/8",
        FIRST.format(12) + "Current solution: x2 = 6, z = 12\n" + LAST.format(13),
        "x₂ → x₆, x₁ → x₄",
        "x6 -> x2; x4 -> x1",
        "x2/x6 -> x1/x4",
        "Name: Bo\nHomework 3\nx2 enters and x6 leaves.\nx1 enters the basis, x4 leaves the basis. Thanks!",
        "x2/x6\nThis is not optimal yet\nx1/x4\nThe optimal value is 13 at (x1, x2, x3) = (5, 4, 0).",
        "x2/x6 x1/x4\nx* = (5, 4, 0), z* = 13",
        FIRST.format(12) + LAST.format(13) + "z = 13",
    ],
)
def test_right_work(work):
    assert pivotlab.check(WORKED, work)["correct"]


@pytest.mark.parametrize(
    ("ending", "message"),
    [
        ("Optimal: z = 15, x1 = 7, x3 = 0", "z is 13, not 15 and x1 is 5, not 7"),
        ("z = 15", "z is 13, not 15"),
        ("The optimal value of z is 14", "z is 13, not 14"),
        ("Optimal z = 14 dollars", "z is 13, not 14"),
        ("Answer: 14", "z is 13, not 14"),
        ("Optimal solution: (4, 5, 0)", "x1 is 5, not 4"),
        ("z = 13 at (4,5,0)", "x1 is 5, not 4"),
        ("optimal x1=4 x2=5 z=13", "x1 is 5, not 4"),
        ("The LP has no solution", "optimal, not infeasible"),
        ("No more positive coefficients, so the problem is unbounded", "optimal, not unbounded"),
        ("optimal value 12", "z is 13, not 12"),
        ("x = (4, 5, 0)", "x1 is 5, not 4"),
        ("The problem is unbounded", "optimal, not unbounded"),
    ],
)
def test_a_wrong_final_answer_is_not_passed(ending, message):
    report = pivotlab.check(WORKED, f"{FIRST.format(12)}\n{LAST.format(13)}\n{ending}")
    assert message in report["message"] and (report["correct"], report["score"]) == (False, 0.6667)


@pytest.mark.parametrize(
    ("problem", "work", "correct"),
    [
        (NO_ORIGIN, "The initial dictionary is infeasible.\nx0/x3, x1/x0\nw = 0, so feasible\nx3/x4, x2/x5", True),
        (EMPTY, "x0/x4, x1/x3\nThe optimal value of the auxiliary problem is -1, so the problem is infeasible", True),
        (EMPTY, "x0/x4, x1/x3\nz = 5, x1 = 1", False),
        (OPEN, "x1/x3\nx2 enters, no leaving variable, unbounded", True),
        (OPEN, "x1/x3\nz = 1, x1 = 1, x2 = 0", False),
        (OPEN, "x1/x3\nNo positive coefficients, so optimal", False),
        ("max a + b; a <= 1; 3b <= 1", "a/s1, b/s2\nWe have a unique optimal solution, z = 1 1/3", True),
        (WORKED, ["x2/x6", "x1/x4", "unbounded"], False),
    ],
)
def test_only_what_follows_the_last_pivot_is_the_ending(problem, work, correct):
    report = pivotlab.check(problem, work)
    assert report["complete"] and report["first_mistake"] is None and report["correct"] == correct


def test_a_remark_is_named_as_unchecked():
    assert "“Homework 3”" in pivotlab.check(WORKED, "Homework 3\nx2/x6")["notices"][0]


@pytest.mark.parametrize("final", [12, 13])
def test_one_slip_counts_once_whether_or_not_it_is_carried(final):
    assert pivotlab.check(WORKED, f"{FIRST.format(11)}\n{LAST.format(final)}")["score"] == 0.75


def test_an_entry_that_is_rightly_rounded_is_no_mistake():
    work = "x2=2-x1/3-x4/3\nx3=2-0.67x1+0.33x4\n-z=6+x1-x4\n\nx1=3-1.5x3+.5x4\nx2=1+.5x3-.5x4\n-z=9-1.5x3-.5x4"
    assert pivotlab.check(MINIMUM, work)["correct"]
    assert pivotlab.check(MINIMUM, work.replace("0.67", "0.69"))["first_mistake"] == 1


def test_a_minimum_worked_as_the_maximum_of_its_negative():
    work = "x3=4-x1-x2; x4=6-x1-3x2; z=2x1+3x2\nx2=2-x1/3-x4/3; x3=2-2/3x1+1/3x4; z=6+x1-x4\n"
    report = pivotlab.check(MINIMUM, work + "x1=3-1.5x3+.5x4; x2=1+.5x3-.5x4; z=9-1.5x3-.5x4\nz = 9")
    assert report["correct"] and "negative of the objective" in report["notices"][0]


@pytest.mark.parametrize(
    ("work", "message"),
    [
        ("x1 x2 x3 x4 x5 x6 rhs\n1 3/2 1/2 1/2 0 0 5/2\n0 -5 0 -2 1 0 1", "tableau"),
        ("x2 enters, x1 enters, x4 leaves", "nothing is named to leave"),
        ("x2/x6, x1", "as a pivot"),
        ("x0 = 2 - x1", "choose that start"),
        ("no idea", "as a pivot"),
    ],
)
def test_what_is_not_read_says_why(work, message):
    with pytest.raises(pivotlab.InputError, match=message):
        pivotlab.check(WORKED, work)


@pytest.mark.slow
def test_any_jumble_of_words_gets_a_report_or_a_clean_refusal():
    words = (
        "x1 x2 x4 x6 x9 z w = = / / , ; ( ) -> - + 1 2/5 0 13 1.5 enters leaves in out for optimal not at M : \n \n "
        "`a b` # *"
    )
    rng, works = random.Random(1), {}
    for _ in range(3000):
        work = rng.choice(["", "x2/x6\n", FIRST.format(12)]) + " ".join(
            rng.choices(words.split(" "), k=rng.randint(1, 9))
        )
        works[work] = work
    outcomes = Counter("error" in report for report in pivotlab.grade(WORKED, works))
    assert min(outcomes[True], outcomes[False]) > 100


ESSAY = """
We raise x1, and look at the rows
x3 = 4 - x1
x4 = 6 - 2x1
of which the tightest is x4 -> x4 leaves. Solving gives
x1 = 3 - 1/2 x2 - 1/2 x4
(3)
x3 = 1 - 1/2 x2 + 1/2 x4
and the objective becomes z = 9 + 1/2 x2 - 3/2 x4.
Now x3 leaves, and so
x2 = 2 - 2x3 + x4
x1 = 2 + x3 - x4
z = 10 - x3 - x4
Here x2 enters and x3 leaves, as was said. This is optimal.
"""


def test_whole_dictionaries_are_found_amid_side_calculations():
    text = "max 3x1 + 2x2; x1 + x2 <= 4; 2x1 + x2 <= 6"
    report = pivotlab.check(text, ESSAY)
    assert report["correct"] and len(report["steps"]) == 2 and report["unchecked"]
    assert pivotlab.check(text, ESSAY.replace("z = 9", "z = 8"))["first_mistake"] == 1
    assert pivotlab.check(text, ESSAY.replace("x4\nx1 = 2 + x3", "x4, x1 = 2 + x3").replace("x4.\n", "x4. "))["correct"]
    with pytest.raises(pivotlab.InputError):
        pivotlab.check(text, ESSAY.replace("and the objective becomes z", "and so on"))


TURNED = (
    "x3 = 2 - 2/3x1 + 1/3x4\nx2 = 2 - 1/3x1 - 1/3x4\nz = 6 + x1 - x4\n\n"
    "x1 = 3 - 3/2x3 + 1/2x4\nx2 = 1 + 1/2x3 - 1/2x4\nz = 9 - 3/2x3 - 1/2x4\n\n"
)


@pytest.mark.parametrize(
    ("words", "is_right"),
    [
        ("z = 9", True),
        ("z = 9, so the minimum is -9", True),
        ("The minimum is at x1 = 3, x2 = 1, where z = 9", True),
        ("The minimum is 9", False),
        ("min z = 9", False),
        ("z_min = 9", False),
        ("The minimum value of z is 9.", False),
    ],
)
def test_a_minimum_must_be_turned_back(words, is_right):
    assert pivotlab.check(MINIMUM, TURNED + words)["correct"] == is_right


@pytest.mark.parametrize(
    ("source", "work", "is_right"),
    [
        ("max x2 - x1; x2 - x1 <= 4", "x2/x3\nThe feasible region is unbounded, but the optimum is z = 4.", True),
        ("max x2 - x1; x2 - x1 <= 4", "x2/x3\nThe region is unbounded, so the problem is unbounded.", False),
        (EMPTY, "x0/x4, x1/x3\nThe optimal value of the auxiliary problem is -1.", True),
        (EMPTY, "x0/x4, x1/x3\nPhase I is optimal with z = -1. So it is infeasible.", True),
        (EMPTY, "x0/x4, x1/x3\nPhase I has ended. The optimum is z = 1.", False),
    ],
)
def test_words_on_the_region_or_on_phase_one_claim_no_ending(source, work, is_right):
    assert pivotlab.check(source, work)["correct"] == is_right


@pytest.mark.parametrize(
    ("source", "work", "truth"),
    [
        ("max x1 + x2; x1 + x2 <= 4", "x1/x3\nThe optimum is unique.", "more than one optimal point"),
        (WORKED, "x2/x6, x1/x4\nz = 13. There are infinitely many optimal solutions.", "only one optimal point"),
    ],
)
def test_words_on_other_optima_are_left_for_review_with_the_truth(source, work, truth):
    assert truth in pivotlab.check(source, work)["unchecked"][-1]


def test_a_line_that_counts_is_not_said_to_be_unchecked():
    report = pivotlab.check(WORKED, "x2/x6, x1/x4\nAfter 2 pivots it is unbounded.")
    assert not report["correct"] and "is checked only in part" in report["unchecked"][0]


def test_the_review_shows_each_hand_over(client):
    posted = {"text": "max 2x1 + x2; x1 - x2 >= 1; x1 <= 3", "work": "x1/x4, x2/x3", "start": "primal-first"}
    text = visible(client.post("/check", data=posted).text)
    assert text.index("Phase I · Start") < text.index("z rose from 6 to 10") < text.index("Phase II · Hand-over")


def test_a_step_from_the_corrected_dictionary_is_not_called_the_students_own(client):
    posted = {"text": WORKED, "work": FIRST.format(11) + "\n" + LAST.format(13)}
    text = visible(client.post("/check", data=posted).text)
    assert "as it should have been" in text and "your own previous" not in text


@pytest.mark.parametrize(
    ("source", "work", "is_right", "is_for_review"),
    [
        ("min x1 + 3x2; x1 + x2 >= 5; x1 + 3x2 <= 2", "x1/x3\nThe dual is unbounded.", True, True),
        (
            "min x1 + 3x2; x1 + x2 >= 5; x1 + 3x2 <= 2",
            "x1/x3\nThe dual is unbounded, so the primal is infeasible.",
            True,
            False,
        ),
        (OPEN, "x1/x3\nHere z = 1. x2 can grow without limit, so z has no maximum.", True, False),
        (OPEN, "x1/x3\nHere z = 1, and x2 can be made arbitrarily large.", True, False),
        (OPEN, "x1/x3\nThere is no finite optimum.", True, False),
        (EMPTY, "x0/x4, x1/x3\nSo the problem has no optimal solution.", True, False),
        (WORKED, "x2/x6, x1/x4\nSo z has no maximum.", False, False),
        (WORKED, "x2/x6, x1/x4\nz = 14, as nothing can grow without limit.", False, False),
        (NO_ORIGIN, "x0/x3, x1/x0, x3/x4, x2/x5\nThe origin was infeasible, but this is optimal.", True, False),
        (EMPTY, "x0/x4, x1/x3\nThis dictionary is optimal with w = -1 < 0.", True, True),
        (EMPTY, "x0/x4, x1/x3\nThis dictionary is optimal, with x1 = 2.", False, False),
        (EMPTY, "x0/x4, x1/x3\nWe have found the optimal solution.", False, False),
    ],
)
def test_closing_words_are_held_to_what_they_say(source, work, is_right, is_for_review):
    report = pivotlab.check(source, work)
    assert (report["correct"], bool(report.get("unchecked"))) == (is_right, is_for_review)


def test_a_claim_that_is_given_apart_is_of_the_problem():
    assert not pivotlab.check(EMPTY, "x0/x4, x1/x3\nThis dictionary is optimal.", claim="optimal")["correct"]


@pytest.mark.parametrize(("bound", "parts"), [("x2 free", r"x2\+ and x2-"), ("x2 <= 0", "x2'")])
def test_a_variable_that_the_standard_form_replaces_is_not_called_unknown(bound, parts):
    with pytest.raises(pivotlab.InputError, match=f"has {parts} in place of “x2”"):
        pivotlab.check(f"max x1 - x2; x1 + x2 <= 5; x1 >= 0; {bound}", "x1 = 5 - x2 - x3\nz = 5 - 2x2 - x3")


def test_a_dictionary_with_a_slip_in_it_proves_nothing_about_the_problem():
    work = "x1 = 3 + x2 - x3; x4 = 4 + 2x2 + x3; z = 6 + 3x2 - 2x3\n"
    work += "x1 = 1 - 3/2x3 + 1/2x4; x2 = -2 - 1/2x3 + 1/2x4; z = -7/2x3 + 3/2x4"
    said = pivotlab.check("max 2x1 + x2; x1 - x2 <= 3; x1 + x2 <= 7", work)["steps"][1]["verdict"]["explanation"]
    assert "No row sets a bound" in said and "unbounded" not in said


@pytest.mark.parametrize(
    ("start", "text"), [("big-m", "no basic solution to show"), ("auxiliary", "kept with a slack")]
)
def test_any_basis_adds_no_variable_in_silence(client, start, text):
    page = typed(client, "max x1; x1 + x2 = 3; 2x1 + 2x2 = 7", start=start)
    assert text in visible(client.get(page.path + "/basis").text)
