"""Dictionaries on paper are judged, and spoken of, as the student means them."""

import random

import pytest

import pivotlab
from pivotlab.operations import Options
from pivotlab.simplex.rules import Rule
from pivotlab.simplex.solver import walk
from tests.support import visible

MINIMUM = "min -5x1 - 2x2; 2x1 + x2 <= 6; x1 + 3x2 <= 19"
UNDIVIDED = "x1 = 6 - x2 - x3\nx4 = 13 - 2x2 + x3\n{}z = 30 - 3x2 - 5x3"


def rows_of(d, sign):
    top, *rows = d.matrix.tolist()
    return {"z": [sign * value for value in top]} | dict(zip(d.basic, rows, strict=True))


def text_of(run, sign, slips):
    lines = []
    for number, d in enumerate(run):
        for name, row in rows_of(d, sign).items():
            values = [
                value + (sign if name == "z" else 1) * slips.get((number, name, j), 0) for j, value in enumerate(row)
            ]
            lines.append(
                f"{name} = " + " + ".join(f"({v}) {x}" for v, x in zip(values, ("", *d.nonbasic), strict=True))
            )
        lines.append("")
    return "\n".join(lines)


def marks(report):
    return [(step["verdict"]["kind"], step["verdict"].get("cells")) for step in report["steps"]], report["score"]


def test_slips_get_the_same_marks_in_either_sign():
    slipped = 0
    for seed in range(25):
        rng = random.Random(seed)
        rows = [f"{rng.randint(1, 6)}x1 + {rng.randint(1, 6)}x2 <= {rng.randint(5, 30)}" for _ in range(2)]
        source = "; ".join([f"min -{rng.randint(2, 6)}x1 - {rng.randint(2, 6)}x2", *rows])
        first = Options().begin(Options().read(source)).position
        run = [first.dictionary, *(pivot.step.position.dictionary for pivot in walk(first, Rule()))]
        slips = {(1, "z", j): 7 for j in rng.sample(range(3), rng.randint(1, 3))}
        plain, turned = (pivotlab.check(source, text_of(run, sign, slips)) for sign in (1, -1))
        assert marks(plain) == marks(turned), source
        slipped += not plain["correct"]
    assert slipped == 25


@pytest.mark.parametrize("head", ["", "-"])
def test_a_row_that_follows_from_an_undivided_pivot_row_is_carried(head):
    cells = pivotlab.check(MINIMUM, UNDIVIDED.format(head))["steps"][0]["verdict"]["cells"]
    assert {cell["cause"] for cell in cells if cell["row"] != "x1"} == {"carried"}


@pytest.mark.parametrize("head", ["", "-"])
def test_an_entry_is_named_with_the_sign_that_it_has_on_the_paper(client, head):
    work = f"x1 = 3 - 1/2x2 - 1/2x3\nx4 = 16 - 5/2x2 + 1/2x3\n{head}z = 18 - 1/2x2 - 5/2x3"
    assert "is 15, not 18" in pivotlab.check(MINIMUM, work)["message"]
    assert "is 15, not 18" in visible(client.post("/check", data={"text": MINIMUM, "work": work}).text)


def test_one_entry_with_the_other_sign_is_a_slip_and_no_convention():
    assert not pivotlab.check("min -x1 + x2; x1 - x2 <= 0", "x1 = x2 - x3\nz = -x3")["correct"]


def test_a_minimum_may_be_turned_back_in_its_last_dictionary():
    first = "x3 = 6 - 2x1 - x2\nx4 = 19 - x1 - 3x2\nz = 5x1 + 2x2\n\n"
    last = "x1 = 3 - 1/2x2 - 1/2x3\nx4 = 16 - 5/2x2 + 1/2x3\nz = -15 + 1/2x2 + 5/2x3"
    assert pivotlab.check(MINIMUM, first + last)["correct"]


@pytest.mark.parametrize(("row", "said"), [("-2a1", "is -1, not -2"), ("a1", "is -1, not 1"), ("-a1", "is right")])
def test_phase_one_keeps_the_direction_that_it_began_with(row, said):
    work = "a1 = 3 - x1 - x2 + s1\ns2 = 9 - x1 - 2x2\nw = -3 + x1 + x2 - s1\n\n"
    work += f"x1 = 3 - x2 + s1 - a1\ns2 = 6 - x2 - s1 + a1\nw = {row}"
    report = pivotlab.check("max 4x1 + x2; x1 + x2 >= 3; x1 + 2x2 <= 9", work)
    assert said in report["message"] and any("Phase I the other sign" in each for each in report["notices"])


TWO_PHASES = "max 4x1 + x2; x1 + x2 >= 3; x1 + 2x2 <= 9"
OPENING = "a1 = 3 - x1 - x2 + s1; s2 = 9 - x1 - 2x2; w = 3 - x1 - x2 + s1\n"
CLOSING = "x1 = 3 - x2 + s1 - a1; s2 = 6 - x2 - s1 + a1; w = a1\n"
HANDED = "x1 = 3 - x2 + s1; s2 = 6 - x2 - s1; z = {}\n"
OPTIMAL = "x1 = 9 - 2x2 - s2; s1 = 6 - x2 - s2; z = 36 - 7x2 - 4s2\n"


@pytest.mark.parametrize(
    "work",
    [
        OPENING + HANDED.format("12 - 3x2 + 4s1"),
        OPENING + HANDED.format("4x1 + x2"),
        OPENING + CLOSING + HANDED.format("4x1 + x2") + HANDED.format("12 - 3x2 + 4s1"),
        "a1 = 3 - x1 - x2 + s1; s2 = 9 - x1 - 2x2; w = a1\n" + OPENING + CLOSING,
        OPENING + HANDED.replace("z", "w").format("0"),
        OPENING + CLOSING + CLOSING.replace("w = a1", "z = 12 - 3x2 + 4s1 - 4a1"),
        "a1 = 3 - x1 - x2 + s1; s2 = 9 - x1 - 2x2; z = 4x1 + x2 - M a1\n" + HANDED.format("12 - 3x2 + 4s1"),
    ],
)
def test_a_new_objective_may_be_unpriced_and_artificials_dropped_or_kept(work):
    assert pivotlab.check(TWO_PHASES, work + OPTIMAL)["correct"]


def test_an_objective_that_is_left_unpriced_after_a_pivot_is_wrong():
    assert not pivotlab.check(MINIMUM, "x1 = 3 - 1/2x2 - 1/2x3; x4 = 16 - 5/2x2 + 1/2x3; z = -5x1 - 2x2")["correct"]


@pytest.mark.parametrize(
    ("work", "cells"),
    [
        (OPENING + HANDED.format("12 - 2x2 + 4s1"), ["x2"]),
        (OPENING + HANDED.format("11 - 2x2 + 5s1"), ["constant", "x2", "x3"]),
        (OPENING + CLOSING.replace("w = a1", "w = 12 + a1") + HANDED.format("12 - 3x2 + 4s1"), ["constant"]),
        ("x3 = -3 + x1 + x2; x4 = 9 - x1 - 2x2; z = 4x1 + 2x2\nx0/x3, x1/x0\n", ["x2"]),
    ],
)
def test_a_slip_at_a_hand_over_is_held_against_the_dictionary_that_is_meant(work, cells):
    steps = pivotlab.check(TWO_PHASES, work + OPTIMAL)["steps"]
    assert [cell["column"] for step in steps for cell in step["verdict"].get("cells", [])] == cells


def test_a_slip_that_is_copied_into_phase_one_counts_once():
    work = "x3 = -3 + x1 + x2; x4 = 8 - x1 - 2x2; z = 4x1 + x2\n"
    work += "x3 = -3 + x1 + x2 + x0; x4 = 8 - x1 - 2x2 + x0; w = -x0\n"
    work += "x0 = 3 - x1 - x2 + x3; x4 = 11 - 2x1 - 3x2 + x3; w = -3 + x1 + x2 - x3"
    assert [step["verdict"]["kind"] for step in pivotlab.check(TWO_PHASES, work)["steps"]] == ["arithmetic", "ok"]
