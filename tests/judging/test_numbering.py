"""Slack and artificial variables are numbered one way throughout a piece of work."""

import pytest

import pivotlab

TWO_ARTIFICIALS = "min 4x1 + 3x2; x1 + x2 <= 12; 2x1 + x2 >= 9; x1 + 2x2 >= 9"
EQUATION_FIRST = "max 5x1 + 2x2; x1 + x2 = 9; x1 <= 6; x2 <= 7"


@pytest.mark.parametrize("work", ["x1/a1, x2/a2", "x1/a2, x2/a3", "x1/R_2, x2/R₃", "x1/x6, x2/x7"])
def test_artificial_variables(work):
    report = pivotlab.check(TWO_ARTIFICIALS, work)
    assert report["correct"] and not any("several ways" in each for each in report["notices"])


@pytest.mark.parametrize("work", ["x2/s2, x1/a1, s2/s1", "x2/s3, x1/a1, s3/s2"])
def test_slacks_after_an_equation(work):
    assert pivotlab.check(EQUATION_FIRST, work, start="big-m")["correct"]


def test_slacks_and_surpluses_may_be_counted_apart():
    report = pivotlab.check("min x1 - x2; x1 >= 2; x2 <= 5; x1 + x2 >= 1", "x1/a2, e2/a1, x2/s1", start="artificial")
    assert [step["leaving"] for step in report["steps"]][-1] == "x4"


def test_a_name_that_could_be_either_is_not_read_in_silence():
    notices = pivotlab.check(TWO_ARTIFICIALS, "x2/a2")["notices"]
    assert any("a2 belongs to constraint 3" in each for each in notices)
