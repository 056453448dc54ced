"""Right work in a student's own way is right, and a slip in it is named for what it is."""

import random

import pytest

import pivotlab
from pivotlab.operations import Options
from pivotlab.simplex.rules import Rule
from pivotlab.simplex.solver import walk
from tests.support import visible

SLACKS = "max 2x1 + 3x2; -x1 - x2 <= -3; x1 + x2 <= 7"
SOME_ROWS = """x3 = -3 + x1 + x2 + x0
x4 = 7 - x1 - x2{}
w = -x0

x0 = 3 - x1 - x2 + x3
x4 = {}
w = -3 + x1 + x2 - x3
"""


def kinds(report):
    return [step["verdict"]["kind"] for step in report["steps"]]


def page(client, text, work):
    return visible(client.post("/check", data={"text": text, "work": work}).text)


def test_x0_need_only_lift_the_negative_rows(client):
    work = SOME_ROWS.format("", "7 - x1 - x2")
    assert kinds(pivotlab.check(SLACKS, work)) == ["ok"]
    shown = page(client, SLACKS, work)
    assert "as the work sets it up" in shown and "every basic variable" not in shown and "Open it" not in shown


def test_x0_that_was_only_not_copied_is_a_slip():
    assert kinds(pivotlab.check(SLACKS, SOME_ROWS.format("", "10 - 2x1 - 2x2 + x3"))).count("ok") == 1


def test_a_slip_in_the_column_of_x0_does_not_spoil_its_pivot():
    report = pivotlab.check(SLACKS, SOME_ROWS.format(" - x0", "4 - x3"))
    assert kinds(report) == ["arithmetic", "ok"] and not any("artificial" in each for each in report["notices"])


NEEDS_A_START = "max -x1 + 5x2; -2x1 - x2 <= -6; x2 <= 2"
DUAL_FIRST = """eta = -x1 - {}x2
w1 = -6 + 2x1 + x2
w2 = 2 - x2

eta = -3 - 1/2 w1 - {} x2
x1 = 3 + 1/2 w1 - 1/2 x2
w2 = 2 - x2

zeta = -3 - 1/2 w1 + 11/2 x2
x1 = 3 + 1/2 w1 - 1/2 x2
w2 = 2 - x2

zeta = 8 - 1/2 w1 - 11/2 w2
x1 = 2 + 1/2 w1 + 1/2 w2
x2 = 2 - w2
"""
PRIMAL_FIRST = """z = -x1 + 5x2
w1 = {} + 2x1 + x2
w2 = 2 - x2

z = 10 - x1 - 5w2
w1 = {} + 2x1 - w2
x2 = 2 - w2
"""
RESTORED = """
z = 10 - x1 - 5w2
w1 = -4 + 2x1 - w2
x2 = 2 - w2

z = 8 - 1/2 w1 - 11/2 w2
x1 = 2 + 1/2 w1 + 1/2 w2
x2 = 2 - w2
"""


@pytest.mark.parametrize("is_named", [False, True])
@pytest.mark.parametrize(
    ("start", "work"),
    [
        ("dual-first", DUAL_FIRST.format("", "1/2")),
        ("dual-first", DUAL_FIRST.format("3", "5/2")),
        ("primal-first", PRIMAL_FIRST.format(1, 3) + RESTORED),
        ("primal-first", PRIMAL_FIRST.format(4, 6) + RESTORED),
    ],
)
def test_any_easy_objective_or_constants_will_do(start, work, is_named):
    report = pivotlab.check(NEEDS_A_START, work, start=start if is_named else "auto")
    assert report["correct"] and kinds(report) == ["ok", "ok"]
    assert any("start is taken from the work" in each for each in report["notices"]) != is_named


def test_a_lost_minus_is_no_phase_one():
    assert pivotlab.check(NEEDS_A_START, PRIMAL_FIRST.format(6, 8))["first_mistake"] == 1


ROUNDED = """Basis x1 x2 s1 s2 RHS
s1 2 3 1 0 18
s2 4 2 0 1 20
z -3 -4 0 0 0

Basis x1 x2 s1 s2 RHS
x2 0.67 1 0.33 0 6
s2 2.66 0 -0.66 1 8
z -0.32 0 1.32 0 24

Basis x1 x2 s1 s2 RHS
x2 0 1 0.5 -0.25 3.98
x1 1 0 -0.25 0.38 3.01
z 0 0 1.24 0.12 24.96

"""


@pytest.mark.parametrize(
    ("answer", "is_right"),
    [("x1 = 3.01, x2 = 3.98, z = 24.96", True), ("x1 = 3, x2 = 4, z = 25", True), ("x1 = 3.98, x2 = 3.01", False)],
)
def test_an_answer_may_be_read_off_rounded_tableaux(answer, is_right):
    assert pivotlab.check("max 3x1 + 4x2; 2x1 + 3x2 <= 18; 4x1 + 2x2 <= 20", ROUNDED + answer)["correct"] == is_right


SHIFTED = "max x + 3y; x + y <= 9; bounds; x >= 2; y <= 4"
PRIMED = """s1 = 3 - {0} + s2
y = 4 - s2
z = 14 + {0} - 3s2

x' = 3 - s1 + s2
y = 4 - s2
z = 17 - s1 - 2s2

"""


@pytest.mark.parametrize("name", ["x'", "x′"])
def test_a_primed_name_needs_no_digit(name):
    assert pivotlab.check(SHIFTED, PRIMED.format(name) + f"{name} = 3, x = 5")["correct"]
    assert not pivotlab.check(SHIFTED, PRIMED.format(name) + f"Optimal, with {name} = 5")["correct"]


def test_a_dictionary_that_cannot_be_read_is_not_called_missing():
    with pytest.raises(pivotlab.InputError, match="looks like part of a dictionary"):
        pivotlab.check(SHIFTED, PRIMED.format("u"))


UNBOUNDED = "min -x1 - 2x2; x1 - x2 <= 3; -x1 + x2 <= 4", "x1/x3\n"
INFEASIBLE = "min x1 + x2; x1 + x2 <= 1; x1 + x2 >= 4", "x1/x4\n"


@pytest.mark.parametrize(
    ("case", "words", "is_right"),
    [
        (UNBOUNDED, "The optimal cost is −∞.", True),
        (UNBOUNDED, r"The optimal value is $-\infty$.", True),
        (UNBOUNDED, "The optimal value is minus infinity.", True),
        (UNBOUNDED, "An optimal solution does not exist.", True),
        (UNBOUNDED, "The optimal cost is +inf.", False),
        (INFEASIBLE, "The optimal cost is +∞.", True),
        (INFEASIBLE, "The optimal cost is −∞.", False),
        (("max x1; x1 <= 2", "x1/x2\n"), "The optimal value is infinite.", False),
    ],
)
def test_an_infinite_optimum(case, words, is_right):
    report = pivotlab.check(case[0], case[1] + words)
    assert report["complete"] and report["correct"] == is_right


PENALISED = "min 5x1 + x2; x1 + x2 = 4; 2x1 + x2 >= 6"
HEADER = "Basis x1 x2 e2 a1 a2 RHS\n"


def test_a_slip_with_a_number_for_m_keeps_its_value(client):
    work = (
        f"{HEADER}z 295 199 -100 0 0 1000\na1 1 1 0 1 0 4\na2 2 1 -1 0 1 6\n\n"
        f"{HEADER}z 0 103/2 95/2 0 -295/2 125\na1 0 1/2 1/2 1 -1/2 1\nx1 1 1/2 -1/2 0 1/2 3\n\n"
        f"{HEADER}z 0 0 -4 -103 -96 22\nx2 0 1 1 2 -1 2\nx1 1 0 -1 -1 1 2\n"
    )
    assert kinds(pivotlab.check(PENALISED, work)) == ["arithmetic", "ok"]
    assert "to 22." in page(client, PENALISED, work)


def test_a_surplus_with_the_wrong_sign_is_that_slip():
    report = pivotlab.check(PENALISED, f"{HEADER}w 3 2 -1 0 0 10\na1 1 1 0 1 0 4\na2 2 1 1 0 1 6\n")
    assert [cell["cause"] for cell in report["steps"][0]["verdict"]["cells"]] == ["sign"]


def test_m_with_the_wrong_sign_is_named():
    with pytest.raises(pivotlab.InputError, match="M has the wrong sign"):
        pivotlab.check(PENALISED, f"{HEADER}a1 1 1 0 1 0 4\na2 2 1 -1 0 1 6\nCj-Zj 5+3M 1+2M -M 0 0\n")


def test_m_takes_no_index():
    work = "Basis x1 x2 x3 e2 a2 RHS\nz -2-M M 0 M 0 5-2M\nx3 1 1 1 0 0 5\na2 1 -1 0 -1 1 2\n"
    assert pivotlab.check("max 3x1 + x2 + x3; x1 + x2 + x3 = 5; x1 - x2 >= 2", work)["first_mistake"] is None


@pytest.mark.parametrize("start", ["auxiliary", "artificial", "dual-first", "primal-first"])
def test_the_dictionaries_of_any_start_are_read_back_without_its_name(start):
    for seed in range(20):
        rng = random.Random(seed)
        sums = [" + ".join(f"{rng.choice([-2, -1, 1, 2, 3])}{name}" for name in "xyu") for _ in range(4)]
        rows = [f"{each} {rng.choice(['<=', '<=', '>='])} {rng.randint(1, 9)}" for each in sums[1:]]
        bounds = rng.sample(["x >= 1", "y free", "u <= 0"], 2)
        source = "\n".join([f"{rng.choice(['max', 'min'])} {sums[0]}", *rows, "bounds", *bounds]).replace("+ -", "- ")
        first = Options(start=start).begin(Options().read(source))
        steps = [first, *(pivot.step for pivot in walk(first.position, Rule()))]
        work = "\n".join(text_of(at.dictionary) for step in steps for at in step.positions)
        needs_phase_one = Options().begin(Options().read(source)).handovers
        assert pivotlab.check(source, work, start="auto" if needs_phase_one else start)["correct"], (source, work)


def text_of(d):
    return "".join(
        f"{name} = " + " + ".join(f"({v}) {x}" for v, x in zip(row, ("", *d.nonbasic), strict=True)) + "\n"
        for name, row in zip(("z", *d.basic), d.matrix.tolist(), strict=True)
    )


def test_a_slip_after_a_phase_one_that_nobody_named_is_the_only_one():
    work = "\n\n".join(DUAL_FIRST.format("", "1/2").split("\n\n")[:3]).replace("+ 11/2", "- 11/2")
    report = pivotlab.check(NEEDS_A_START, work)
    assert kinds(report) == ["ok", "arithmetic"] and "11/2, not -11/2" in report["message"]


def test_a_dual_phase_one_may_stop_half_way():
    assert kinds(pivotlab.check(NEEDS_A_START, "\n\n".join(DUAL_FIRST.format("", "1/2").split("\n\n")[:2]))) == ["ok"]


def test_dictionaries_with_no_x0_are_not_held_to_one(client):
    work = PRIMAL_FIRST.format(6, 8)
    assert kinds(pivotlab.check(NEEDS_A_START, work)) == ["arithmetic", "ok"]
    assert "x0 is added" not in page(client, NEEDS_A_START, work)
    with pytest.raises(pivotlab.InputError, match="Every step of this work has a negative basic variable"):
        pivotlab.check(NEEDS_A_START, PRIMAL_FIRST.format(-6, -4))


TWO_PHASES = """Basis x1 x2 s2 a1 RHS
w 1 1 0 0 5
a1 1 1 0 1 5
s2 0 1 1 0 2

Basis x1 x2 s2 a1 RHS
w 0 0 0 -1 0
x1 1 1 0 1 5
s2 0 1 1 0 2

Basis x1 x2 s2 RHS
z {}
x1 1 1 0 5
s2 0 1 1 2

Optimal, z = {}
"""


def test_the_value_of_a_row_that_is_not_priced_out_is_no_answer():
    report = pivotlab.check("min 3x1 + 4x2; x1 + x2 = 5; x2 <= 2", TWO_PHASES.format("-3 -4 0 0", 0))
    assert not report["correct"] and "z is 15, not 0" in report["message"]
    assert any("Line 12: the objective row of this tableau is not priced out" in each for each in report["notices"])


def test_a_sign_that_ends_the_work_too_soon_is_a_slip_and_no_layout():
    report = pivotlab.check("max 3x1 + 4x2; x1 + x2 = 5; x2 <= 2", TWO_PHASES.format("0 1 0 15", 15))
    assert report["first_mistake"] == 2 and "is -1, not 1" in report["message"]


@pytest.mark.parametrize("lead", ["", " | "])
def test_the_rows_zj_may_lack_a_cell_under_cb(lead):
    work = (
        "CB | Basis | x1 | x2 | s1 | s2 | RHS\n7 | x1 | 1 | 1 | 1/2 | 0 | 5\n0 | s2 | 0 | 2 | -1/2 | 1 | 4\n"
        f"{lead}Zj | 7 | 7 | 7/2 | 0 | 35\n{lead}Cj-Zj | 0 | -4 | -7/2 | 0\n"
    )
    assert pivotlab.check("max 7x1 + 3x2; 2x1 + 2x2 <= 10; x1 + 3x2 <= 9", work)["correct"]


def test_a_slip_among_decimals_is_quoted_as_a_decimal(client):
    work = ROUNDED.replace("-0.66 1 8", "-0.66 1 8.73")
    assert "is 8, not 8.73" in page(client, "max 3x1 + 4x2; 2x1 + 3x2 <= 18; 4x1 + 2x2 <= 20", work)


def test_the_easy_objective_may_be_the_negative_of_the_true_one():
    rows = "x1 = 3 - x2 + x3; x4 = 5 - x2 - x3; z = "
    work = (
        f"x3 = -3 + x1 + x2; x4 = 8 - x1 - 2x2; z = -x1 - x2\n\n{rows}-3 - x3\n\n{rows}3 + x3\n\n"
        "x1 = 8 - 2x2 - x4; x3 = 5 - x2 - x4; z = 8 - x2 - x4"
    )
    assert pivotlab.check("max x1 + x2; x1 + x2 >= 3; x1 + 2x2 <= 8", work)["correct"]


def test_a_dictionary_that_is_written_again_without_its_slip_is_the_one_to_go_on_from():
    rows = "x1 = 3 - x3; x4 = 4 - x2; z = 6 {} x2 - 2x3\n\n"
    work = rows.format("-") + rows.format("+") + "x1 = 3 - x3; x2 = 4 - x4; z = 11 - 2x3 - x4"
    report = pivotlab.check("max 2x1 + x2; x1 <= 3; x2 <= 4", work)
    assert kinds(report) == ["arithmetic", "arithmetic"] and len(report["steps"][1]["verdict"]["cells"]) == 1


@pytest.mark.parametrize(
    "work",
    [
        "Basis x1 x2 s1 s2 a2 RHS\nw 3 1 0 -1 0 12\ns1 1 1 1 0 0 3\na2 3 1 0 -1 1 12\n\n"
        "Basis x1 x2 s1 s2 a2 RHS\nw 0 0 0 0 -1 0\ns1 0 2/3 1 1/3 -1/3 -1\nx1 1 1/3 0 -1/3 1/3 4\n\n"
        "Basis x1 x2 s1 s2 RHS\nz 0 -2/3 0 -1/3 4\ns1 0 2/3 1 1/3 -1\nx1 1 1/3 0 -1/3 4\n",
        "x3 = -1 - 2/3 x2 - 1/3 x4 + 1/3 a1; x1 = 4 - 1/3 x2 + 1/3 x4 - 1/3 a1; w = a1\n\n"
        "x3 = -1 - 2/3 x2 - 1/3 x4; x1 = 4 - 1/3 x2 + 1/3 x4; z = 4 + 2/3 x2 + 1/3 x4",
    ],
)
def test_a_phase_two_that_begins_too_early_is_not_held_against_phase_one(work):
    report = pivotlab.check("max x1 + x2; x1 + x2 <= 3; 3x1 + x2 >= 12", work)
    assert kinds(report) == ["infeasible-pivot"] and "goes on to Phase II" in report["unchecked"][0]


@pytest.mark.parametrize("entry", ["-1", "2", "0"])
def test_a_slip_in_a_basic_entry_does_not_make_the_row_a_multiple(entry):
    head = "Basis x1 x2 s1 s2 RHS\n"
    work = (
        f"{head}s1 2 1 1 0 8\ns2 1 3 0 1 9\nz -5 -1 0 0 0\n\n"
        f"{head}x1 {entry} 1/2 1/2 0 4\ns2 0 5/2 -1/2 1 5\nz 0 3/2 5/2 0 20\n"
    )
    message = pivotlab.check("max 5x1 + x2; 2x1 + x2 <= 8; x1 + 3x2 <= 9", work)["message"]
    assert message.endswith(f"correctly. The entry of x1 in the row of x1 is 1, not {entry}.")


def test_a_constraint_may_be_divided_before_the_first_dictionary():
    work = "x3 = 7 - 2x1 - x2; z = 6x1 + x2\n\nx1 = 7/2 - 1/2 x2 - 1/2 x3; z = 21 - 2x2 - 3x3"
    report = pivotlab.check("max 6x1 + x2; 30x1 + 15x2 <= 105", work)
    assert report["correct"] and "Constraint 1 is taken at the scale" in report["notices"][-1]


def test_a_tableau_with_a_free_variable_unsplit_is_refused_for_that():
    work = "Basis x y s1 s2 RHS\ns1 1 1 1 0 8\ns2 1 -2 0 1 2\nz -3 -1 0 0 0"
    with pytest.raises(pivotlab.InputError, match="in place of “y”"):
        pivotlab.check("max 3x + y; x + y <= 8; x - 2y <= 2; y free", work)


@pytest.mark.parametrize(("b", "cause"), [(6, "is still basic at 0"), (8, "is not yet 0")])
def test_a_phase_two_with_an_artificial_variable_is_not_held_against_phase_one(b, cause):
    work = (
        f"x2 = 6 - x1 - x3 - a1; a2 = {b - 6} + 2x3 + a1; w = {b - 6} + 2x3 + 2a1\n\n"
        f"x2 = 6 - x1 - x3; a2 = {b - 6} + 2x3; z = 6 + 3x1"
    )
    with pytest.raises(pivotlab.InputError, match=f"After step 1 .* {cause}"):
        pivotlab.check(f"max 4x1 + x2 + x3; x1 + x2 + x3 = 6; x1 + x2 - x3 = {b}", work)


@pytest.mark.parametrize(
    ("more", "is_right"), [("", False), ("x1 = 5 + 2x2 + x3; z = -5 + x2 - x3", True), ("Unbounded", True)]
)
def test_work_that_stops_with_phase_one_is_not_complete(more, is_right):
    work = f"x0 = 5 - x1 + 2x2 + x3; w = -5 + x1 - 2x2 - x3\n\nx1 = 5 - x0 + 2x2 + x3; w = -x0\n\n{more}"
    report = pivotlab.check("max -x1 + 3x2; x1 - 2x2 >= 5", work)
    assert report["first_mistake"] is None and report["correct"] == is_right


def test_the_true_objective_may_come_back_too_early_after_right_pivots():
    rows = "x1 = 3 + x2 + x3; x4 = -2 - x2 + x3; "
    work = f"x3 = -3 + x1 - x2; x4 = -5 + x1 - 2x2; w = -x1 - x2\n\n{rows}w = -3 - 2x2 - x3\n\n{rows}z = -3 + 3x2 - x3"
    report = pivotlab.check("max -x1 + 4x2; x1 - x2 >= 3; x1 - 2x2 >= 5", work)
    assert kinds(report) == ["ok"] and not report["correct"] and "goes on to Phase II" in report["unchecked"][0]


@pytest.mark.parametrize(("constant", "is_right"), [("2.81", True), ("2.8", True), ("2.85", False)])
def test_dictionaries_may_carry_their_own_roundings(constant, is_right):
    work = (
        "x1 = 3.67 - 0.33x2 - 0.33x3; x4 = 4.33 - 1.67x2 + 0.33x3; z = 11.01 + 1.01x2 - 0.99x3\n\n"
        f"x1 = {constant} - 0.40x3 + 0.20x4; x2 = 2.59 + 0.20x3 - 0.60x4; z = 13.63 - 0.79x3 - 0.61x4\n"
        "Optimal, z = 13.63"
    )
    assert pivotlab.check("max 3x1 + 2x2; 3x1 + x2 <= 11; x1 + 2x2 <= 8", work)["correct"] == is_right


@pytest.mark.parametrize(
    "work",
    [
        "x1/x3, x2/x4",
        "x3 = 1 - x1 + x2; x4 = 5 - x1; z = 3x1 + x2\n\nx1 = 1 + x2 - x3; x4 = 4 - x2 + x3; z = 3 + 4x2 - 3x3\n\n"
        "x1 = 5 - x4; x2 = 4 + x3 - x4; z = 19 + x3 - 4x4\n\nx1 = 5 - x4; x2 = 7 + x3 - x4; z = 22 + x3 - 4x4",
    ],
)
def test_primal_first_may_go_on_past_a_ray_in_another_column(work):
    report = pivotlab.check("max 3x1 + x2; x1 - x2 <= -2; x1 <= 5", work, start="primal-first", rule="largest")
    assert report["correct"] and kinds(report) == ["ok", "ok"] and report["status"] == "unbounded"
