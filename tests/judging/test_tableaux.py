"""Work that is written as tableaux."""

import random

import pytest

import pivotlab
from pivotlab.simplex.rules import Rule, next_pivot
from pivotlab.simplex.solver import walk
from pivotlab.simplex.starts import begin
from pivotlab.tutor.books import BOOKS
from tests.readers.tableaux import Style, cells, course_problem, drawn, names_for
from tests.support import problem, visible

SMALL = "max 3x + 2y; x + y <= 4; 2x + y <= 6"
FIRST = "x y s1 s2 rhs\ns1 1 1 1 0 4\ns2 2 1 0 1 6\nz -3 -2 0 0 0\n"
SECOND = "x y s1 s2 rhs\ns1 0 1/2 1 -1/2 1\nx 1 1/2 0 1/2 3\nz 0 -1/2 0 3/2 9\n"
LAST = "x y s1 s2 rhs\ny 0 1 2 -1 2\nx 1 0 -1 1 2\nz 0 0 1 1 10\n"


def run_of(seed):
    """A problem, its style, and each tableau's position with the number of the pivot that led to it."""
    rng, data = random.Random(seed), course_problem(seed)
    start, style = begin(problem(data), rng.choice(["big-m", "artificial"])), Style.random(rng)
    style.condensed &= len(start.reached.form.names) - len(data["b"]) > 1
    pivots = list(walk(start.position, Rule()))
    shown = [(n, at) for n, step in enumerate([start, *(p.step for p in pivots)]) for at in step.positions]
    return rng, data, style, names_for(start, rng), shown


def written(shown, style, names, slip=(None, None)):
    tables = [
        drawn(cells(at, style, names, slip[1] if i == slip[0] else None), style.form) for i, (_, at) in enumerate(shown)
    ]
    return "".join(f"Tableau {i} follows here.\n\n{table}\n\n" for i, table in enumerate(tables))


@pytest.mark.slow
@pytest.mark.parametrize("block", range(6))
def test_right_work_is_right_in_any_layout(block):
    for seed in range(40 * block, 40 * block + 40):
        _, data, style, names, shown = run_of(seed)
        report = pivotlab.check(data, work := written(shown, style, names))
        assert report["correct"] and len(report["steps"]) == shown[-1][0], (seed, report["message"], work)


@pytest.mark.slow
@pytest.mark.parametrize("block", range(4))
def test_a_planted_slip_is_found_at_its_step_and_entry(block):
    found = 0
    for seed in range(40 * block, 40 * block + 40):
        rng, data, style, names, shown = run_of(seed)
        firsts = [i for i in range(1, len(shown)) if shown[i][0] > shown[i - 1][0]]
        if not firsts:
            continue
        number, at = shown[i := rng.choice(firsts)]
        row = rng.choice(("", *at.dictionary.basic))
        column = rng.choice((*at.dictionary.nonbasic, *([""] if row else [])) or [""])
        if not row and not column:
            continue
        report = pivotlab.check(data, work := written(shown[: i + 1], style, names, (i, (row, column))))
        cells_named = [
            (each["row"], each["column"]) for each in report["steps"][number - 1]["verdict"].get("cells", [])
        ]
        assert report["first_mistake"] == number, (seed, report["message"], work)
        assert cells_named == [(row or "objective", column or "constant")], (seed, work)
        found += 1
    assert found > 20


@pytest.mark.slow
@pytest.mark.parametrize("book", [key for key, each in BOOKS.items() if each.view == "tableau"])
@pytest.mark.parametrize("to", [["--to", "markdown"], ["--to", "latex"], ["--show", "dictionaries"]])
def test_what_we_print_in_a_book_is_read_back_as_right_work(command, tmp_path, book, to):
    mixed = "min 5x1 + 2x2; x1 + 3x2 <= 12; 2x1 + x2 >= 4; x1 + x2 = 3"
    (tmp_path / "mixed.txt").write_text(mixed)
    report = pivotlab.check(mixed, command("solve", "mixed.txt", "--book", book, *to)[1])
    assert report["correct"] and len(report["steps"]) == 2, report["message"]


@pytest.mark.parametrize(
    "work",
    [
        FIRST + "x enters, s2 leaves\ny enters, s1 leaves",
        FIRST + "x enters, s2 leaves. Then y enters and s1 leaves.\n" + LAST,
        SECOND + LAST,
        FIRST + FIRST + SECOND + LAST + "If s1 enters, y leaves. Were a column negative, it would be unbounded.",
        FIRST + FIRST.replace("s2 2 1 0 1 6", "x 1 1/2 0 1/2 3") + SECOND + LAST,
        FIRST + SECOND.replace("z 0 -1/2 0 3/2 9", "z -3 -2 0 0 0") + SECOND + LAST,
        FIRST + SECOND.replace("x 1 1/2 0 1/2 3", "x 2 1 0 1 6") + LAST + "Check: x + y = 4. So z = 10.",
        "[[ 1.  1.  1.  0.  4.]\n [ 2.  1.  0.  1.  6.]\n [-3. -2.  0.  0.  0.]]\n\n"
        "[[ 0.  0.5  1. -0.5  1.]\n [ 1.  0.5  0.  0.5  3.]\n [ 0. -0.5  0.  1.5  9.]]\n\n"
        "[[ 0.  1.  2. -1.  2.]\n [ 1.  1.1e-16 -1.  1.  2.]\n [ 0.  0.  1.  1. 10.]]",
        "".join(text if i == 0 else text.partition("\n")[2] for i, text in enumerate([FIRST, SECOND, LAST])),
    ],
)
def test_what_is_no_mistake(work):
    assert pivotlab.check(SMALL, work)["correct"]


def test_decimals_that_follow_from_the_students_own_roundings_are_no_mistake():
    work = (
        "x y s t b\n3 1 1 0 10\n1 3 0 1 14\n-5 -4 0 0 0\n\n1 0.33 0.33 0 3.33\n0 2.67 -0.33 1 10.67\n0 -2.35 1.65 0 "
        "16.65\n\n"
        "1 0 0.37 -0.12 2.01\n0 1 -0.12 0.37 4.00\n0 0 1.37 0.87 26.05"
    )
    assert pivotlab.check("max 5x + 4y; 3x + y <= 10; x + 3y <= 14", work)["correct"]


def test_wrong_work_beside_a_named_pivot_is_wrong_and_is_told_in_its_own_signs():
    report = pivotlab.check(SMALL, f"{FIRST}x enters, s2 leaves\n{SECOND.replace('3/2 9', '5/2 9')}y enters, s1 leaves")
    assert report["first_mistake"] == 1 and "is 3/2, not 5/2" in report["message"]


def test_a_slip_in_the_first_tableau_is_the_first_mistake():
    report = pivotlab.check(SMALL, FIRST.replace("0 1 6", "0 1 8"))
    assert report["first_mistake"] == 1 and "is 6, not 8" in report["message"]


def test_a_wrong_answer_under_right_tableaux_is_not_passed():
    assert "z is 10, not 12" in pivotlab.check(SMALL, FIRST + SECOND + LAST + "El valor máximo es 12")["message"]


@pytest.mark.parametrize(
    ("work", "cause"),
    [
        (FIRST + LAST, "No single pivot leads"),
        (FIRST + SECOND.replace("1 -1/2 1", "1 1") + LAST, "Line 6: 4 numbers can be read"),
        ("u v s1 s2 rhs\ns1 7 8 1 0 9\ns2 5 6 0 1 3\nz -3 -2 0 0 0", "Its rows are not the constraints"),
        (FIRST.replace("z -3 -2 0 0 0", "z -1000 -2000 0 0 5000"), "objective row"),
    ],
)
def test_no_verdict_is_given_on_a_guess(work, cause):
    with pytest.raises(pivotlab.InputError) as refusal:
        pivotlab.check(SMALL, work)
    assert cause in str(refusal.value)


def test_an_equation_with_a_unit_column_needs_no_artificial_variable(client):
    text = "min 2x1 + 3x2 + x3; x1 + x2 + x3 = 5; x1 + 2x2 >= 4"
    work = (
        "x1 x2 x3 e2 a2 rhs\nx3 1 1 1 0 0 5\na2 1 2 0 -1 1 4\nw 1 2 0 -1 0 4\n\nx1 x2 x3 e2 a2 rhs\nx3 1/2 0 1 "
        "1/2 -1/2 3\nx2 1/2 1 0 -1/2 1/2 2\nw 0 0 0 0 -1 0"
    )
    report = pivotlab.check(text, work)
    assert [step["verdict"]["kind"] for step in report["steps"]] == ["ok"]
    assert "a2 left" in visible(client.post("/check", data={"text": text, "work": work}).text)
    assert "Phase II" in client.post("/check", data={"text": text, "work": work, "do": "open"}).text


@pytest.mark.parametrize(
    ("work", "start"),
    [("x1/a1", "Two phases"), ("x1/R1 with the penalty M", "Big M"), ("x0/x3, x1/x0", "Auxiliary")],
)
def test_the_start_is_recognised_from_the_names(work, start):
    report = pivotlab.check("min x1 + 2x2; x1 + x2 >= 3", work)
    assert report["correct"] and start in report["notices"][-1]


PENALISED = "min 2x1 + 3x2; x1 + 2x2 >= 4"
WITH_100 = (
    "x1 x2 S1 R1 rhs\nz -2 -3 0 -100 0\nR1 1 2 -1 1 4\n\nx1 x2 S1 R1 rhs\nz 98 197 -100 0 400\nR1 1 2 -1 1 4\n\n"
    "x1 x2 S1 R1 rhs\nz -1/2 0 -3/2 -197/2 6\nx2 1/2 1 -1/2 1/2 2\n"
)


def test_a_stale_label_is_pointed_out():
    report = pivotlab.check(SMALL, FIRST + SECOND.replace("x 1 1/2", "s2 1 1/2") + LAST)
    assert report["correct"] and "not labelled with its basic variable" in report["notices"][-1]
    assert pivotlab.check(SMALL, FIRST + SECOND + LAST)["notices"] == report["notices"][:-1]


def test_a_number_may_stand_for_m():
    report = pivotlab.check(PENALISED, WITH_100)
    assert report["correct"] and "has 100 for M" in " ".join(report["notices"])
    assert pivotlab.check(PENALISED, WITH_100.partition("\n\n")[2])["correct"]
    assert pivotlab.check(PENALISED, WITH_100.replace("-197/2", "-195/2"))["first_mistake"] == 1


def test_a_number_that_is_too_small_for_m_is_refused():
    with pytest.raises(pivotlab.InputError, match="in place of M changes which variable"):
        pivotlab.check("min 2x1 + 9x2; x1 + 2x2 >= 4", "x1 x2 S1 R1 rhs\nz -2 -9 0 -3 0\nR1 1 2 -1 1 4")


def test_a_constraint_may_be_divided_before_it_gets_its_slack(client):
    text, work = "max 3x + 2y; 50x + 50y <= 200; 2x + y <= 6", FIRST + SECOND + LAST
    report = pivotlab.check(text, work)
    assert report["correct"] and "Constraint 1 is taken at the scale" in " ".join(report["notices"])
    assert "The maximum is" in client.post("/check", data={"text": text, "work": work, "do": "open"}).text


MIXED = "max 3x + 2y; y >= 1; x + y <= 4"
SEEKING = [
    "x y s1 s2 rhs\n0 -1 1 0 -1\n1 1 0 1 4\n-3 -2 0 0 0\n",
    "x y s1 s2 rhs\n0 1 -1 0 1\n1 0 1 1 3\n-3 0 -2 0 2\n",
    "x y s1 s2 rhs\n0 1 -1 0 1\n1 0 1 1 3\n0 0 1 3 11\n",
]


def test_pivots_to_a_feasible_tableau_with_no_artificial_variable_have_their_arithmetic_checked(client):
    report = pivotlab.check(MIXED, work := "".join(SEEKING))
    assert report["correct"] and "choice of those pivots is not checked" in report["unchecked"][0]
    assert "Only the arithmetic" in report["steps"][0]["verdict"]["explanation"]
    assert pivotlab.check(MIXED, work.replace("-2 0 2", "-2 0 5"))["first_mistake"] == 1
    assert "The maximum is" in client.post("/check", data={"text": MIXED, "work": work, "do": "open"}).text
    with pytest.raises(pivotlab.InputError, match="no artificial variable"):
        pivotlab.check(MIXED, work, start="big-m")
    with pytest.raises(pivotlab.InputError, match="negative basic variable"):
        pivotlab.check(MIXED, SEEKING[0] + "x y s1 s2 rhs\n0 -1 1 0 -1\n1 1 0 1 4\n0 1 0 3 12\n")


@pytest.mark.parametrize(
    "work",
    [
        FIRST + "x enters, s2 leaves.\n" + LAST,
        FIRST + SECOND + LAST + "The rows are x - 1/2 s1 + 3/2 s2 = 7 and so on. So z = 10.",
        FIRST + SECOND.replace("3/2 9", "3/2 Z+9") + LAST,
        FIRST + "|x|y|s1|s2|rhs|\n|0|1/2|1|-1/2|1|\n|1|1/2|0|1/2|3|\n|-3 → 0|-2 → -1/2|0|3/2|0 → 9|\n" + LAST,
        "x y s 1 s2 rhs BV\nrow 0 -3 -2 0 0 0z= 0\nrow 1 1 1 1 0 4s 1 = 4\nrow 2 2 1 0 1 6s 2 = 6\n" + SECOND + LAST,
        "3 2 0 0\nx y s1 s2 b\ns1 0 1 1 1 0 4\ns2 0 2 1 0 1 6\nzj-cj -3 -2 0 0 0\n" + SECOND + LAST,
        "1 1 1 0 4\n2 1 0 1 6\n-3 -2 0 0 0\nNow with names.\n" + SECOND + LAST,
        FIRST.replace("s1", "s(1)") + "ratio 3 2 - - 5\n" + SECOND + LAST,
        "|.|x|y|s1|s2|rhs|\n|z|$\\mine -3$|$\\mine{-2}$|0|0|0|\n|s1|1|1|1|0|4|\n|s2|2|1|0|1|6|\n|β|4|3|\n"
        + SECOND
        + LAST,
        FIRST + "Then: s1 row (0, 1/2, 1, -1/2, 1); x row (1, 1/2, 0, 1/2, 3); z row (0, -1/2, 0, 3/2, 9).\n" + LAST,
        "|x|y|s1 (0)|s2 (0)|f|\n|1|1|1|0|4|\n|2|1|0|1|6|\n|-3|-2|0|0|0|\n" + SECOND.replace("3/2", "3/2 ≈ 1.5") + LAST,
        FIRST + "\nWorking\nx y s1 s2 rhs\nold 1 1 1 0 4\nless 1 1/2 0 1/2 3\nso\n" + SECOND + LAST,
        FIRST + SECOND + LAST + "x = 2,0; y = 2,00; z = 10,0",
        FIRST
        + "\nSo\n|.|x|y|s1|s2|rhs|\n|z|-3|-2|0|0|0|\n|x|1|1/2|0|1/2|3|\n|3(x)|3|3/2|0|3/2|9|\n|z|0|-1/2|0|3/2|9|\nand\n"
        + SECOND
        + LAST,
        "|Z|x|y|s1|s2|rhs|\n|s1|1|1|1|0|4|\n|s2|2|1|0|1|6|\n| |-3|-2|0|0|0|\n" + SECOND + LAST,
    ],
)
def test_ways_of_writing_that_are_no_mistake(work):
    assert pivotlab.check(SMALL, work)["correct"]


@pytest.mark.parametrize("words", ["Il problema è illimitato.", "El problema es no acotado.", "问题无界"])
def test_an_ending_is_read_in_other_languages(words):
    assert pivotlab.check("max x; -x + y <= 2", f"x y s1 rhs\ns1 -1 1 1 2\nz -1 0 0 0\nz = 0. {words}")["correct"]


def test_labels_without_a_header_are_no_artificial_variables():
    work = "2 3 0 0\nx3 -1 -2 1 -4\n\nthen\n\n1/2 0 3/2 -6\nx2 1/2 1 -1/2 2"
    assert pivotlab.check(PENALISED, work)["correct"]


def test_words_beside_a_row_or_just_under_a_tableau_are_no_part_of_it():
    first = FIRST.replace("0 1 6", "0 1 6   <- row 2, ratio 6/2").replace("0 0 0", "0 0 0   enter x (-3); ratios 4, 3")
    report = pivotlab.check(SMALL, first + SECOND + LAST + "All done, so it is optimal: x = 2, y = 2, z = 10")
    assert report["correct"] and "the words beside the rows" in report["notices"][-1]


def test_rows_that_were_not_read_give_no_verdict():
    with pytest.raises(pivotlab.InputError, match="seems to go on"):
        pivotlab.check(
            SMALL,
            FIRST
            + "x enters, s2 leaves\nso that we get 0 1/2 1 -1/2 1 and then as well\nthe other is 1 1/2 0 1/2 3 by "
            "the same rule",
        )


def test_the_multiples_of_m_may_have_a_row_of_their_own():
    work = (
        "x1 x2 e1 a1 rhs\na1 1 2 -1 1 4\nz -2 -3 0 0 0\nw M 2M -M 0 4M\n\n"
        "x1 x2 e1 a1 rhs\nx2 1/2 1 -1/2 1/2 2\nz -1/2 0 -3/2 3/2 6\nw 0 0 0 -M 0"
    )
    assert pivotlab.check(PENALISED, work)["correct"]


def test_labels_that_number_the_rows_are_no_artificial_variables():
    work = "x1 x2 x3 b\nR1 1 2 -1 4\nZ 2 3 0 Z\n\nx1 x2 x3 b\nR1 1/2 1 -1/2 2\nZ 1/2 0 3/2 Z-6"
    assert pivotlab.check(PENALISED, work)["correct"]


def test_a_tableau_may_stand_first_without_its_artificial_variables():
    report = pivotlab.check(PENALISED, "x1 x2 S1 rhs\nz -2 -3 0 0\nS1 1 2 -1 4\n\n" + WITH_100)
    assert report["correct"] and "The tables before line 6 are not checked." in report["notices"]


def test_other_values_after_the_right_answer_are_left_for_review():
    report = pivotlab.check(SMALL, FIRST + SECOND + LAST + "So x = 2, z = 10.\nWith one unit less, x = 1, z = 7.")
    assert report["correct"] and "and other values too" in report["unchecked"][-1]
    assert not pivotlab.check(SMALL, FIRST + SECOND + LAST + "So x = 2, z = 9.\nOr x = 1, z = 7.")["correct"]


def test_phase_one_may_go_without_a_row_of_its_own():
    work = "x1 x2 e1 a1 b\na1 1 2 -1 1 4\n-z 2 3 0 0 0\n\nx1 x2 e1 a1 b\nx2 1/2 1 -1/2 1/2 2\n-z 1/2 0 3/2 -3/2 -6"
    report = pivotlab.check(PENALISED, work)
    assert report["correct"] and "no objective row of its own" in report["unchecked"][-1]
    assert pivotlab.check(PENALISED, work.replace("1/2 2", "1/2 3"))["first_mistake"] == 1


def test_a_decimal_comma_in_the_answer_is_read():
    assert "y is 2, not 5/2" in pivotlab.check(SMALL, FIRST + SECOND + LAST + "x = 2; y = 2,5")["message"]


def test_named_pivots_beside_tableaux_that_were_not_read_are_not_said_to_stop_early():
    with pytest.raises(pivotlab.InputError, match="seems to go on"):
        pivotlab.check(
            SMALL, "x enters, s2 leaves\nmat(dim(s1) wide 1, 0, 1/2, 1, -1/2;\ndim(x) wide 3, 1, 1/2, 0, 1/2)"
        )


def test_a_table_of_the_constraints_alone_may_stand_first():
    assert pivotlab.check(
        SMALL, FIRST.replace("z -3 -2 0 0 0\n", "With the objective it is\n") + FIRST + SECOND + LAST
    )["correct"]


def test_a_pivot_that_only_rescales_its_row_is_seen_after_phase_one():
    work = (
        "x1 x2 e1 a1 b\na1 1 2 -1 1 4\nw 1 2 -1 0 4\n\nx1 x2 e1 a1 b\nx2 1/2 1 -1/2 1/2 2\nw 0 0 0 -1 0\n\n"
        "x1 x2 e1 b\nx1 1 2 -1 4\nz 0 -1 -1 4"
    )
    assert pivotlab.check("min x1 + 3x2; x1 + 2x2 >= 4", work)["correct"]


@pytest.mark.parametrize("last", ["-8", "-10"])
def test_a_value_of_the_wrong_sign_is_a_slip_where_it_first_stands(last):
    work = "\n".join([FIRST, SECOND.replace("3/2 9", "3/2 -9"), LAST.replace("1 10", f"1 {last}")])
    assert pivotlab.check(SMALL, work)["first_mistake"] == 1


def test_a_value_that_is_turned_throughout_may_be_the_layouts_own():
    least, work = "min -3x - 2y; x + y <= 4; 2x + y <= 6", "\n".join([FIRST, SECOND.replace("3/2 9", "3/2 -9"), LAST])
    report = pivotlab.check(least, work.replace("1 10", "1 -10"))
    assert report["correct"] and any("opposite sign" in notice for notice in report["notices"])
    assert pivotlab.check(least, work.replace("1 10", "1 -8"))["first_mistake"] == 1


def test_an_objective_called_r_is_no_row_number():
    work = (
        "Basic x y S1 R1 Solution\nr 2 1 -1 0 6\nR1 2 1 -1 1 6\n\nBasic x y S1 R1 Solution\nr 0 0 0 -1 0\n"
        "x 1 1/2 -1/2 1/2 3\n\nBasic x y S1 Solution\nz 0 -3 -2 12\nx 1 1/2 -1/2 3\n"
    )
    assert pivotlab.check("min 4x + 5y; 2x + y >= 6", work)["correct"]


def ruled(tableau):
    return "".join(f"| {' | '.join(line.split())} |\n" for line in f"Basis {tableau}".splitlines())


@pytest.mark.parametrize(
    "work",
    [
        "\n".join(map(ruled, [FIRST, SECOND, LAST])).replace("| 4 |", "| 4 (4) |").replace("| 6 |", "| 6 (3) |"),
        "\n".join(f"- {ruled(each)}" for each in [FIRST, SECOND, LAST]),
        "\n".join(map(ruled, [FIRST, SECOND, LAST]))
        .replace("| s1 | 1", "| 0 s1 | 1")
        .replace("| s2 | 2", "| 0 s2 | 2"),
        "\n".join(map(ruled, [FIRST, SECOND, LAST])).replace("Basis", "x_i").replace("| z |", "| f_0 |"),
        f"{ruled(FIRST)}\nThe new row is\n1 1 1 0 4\n1 1/2 0 1/2 3\n0 1/2 1 -1/2 "
        f"1\nso\n\n{ruled(SECOND)}\n{ruled(LAST)}",
    ],
    ids=["ratios", "bullets", "costs", "headings", "side calculation"],
)
def test_ruled_tables_are_read_through_their_trimmings(work):
    report = pivotlab.check(SMALL, work)
    assert report["correct"] and len(report["steps"]) == 2
    assert pivotlab.check(SMALL, work.replace("| 9 |", "| 8 |"))["first_mistake"] == 1


def test_a_tableau_that_is_wrong_throughout_is_judged_if_its_labels_make_it_the_next():
    wrong = "x y s1 s2 rhs\ns1 0 7 1 5 8\nx 1 4 0 9 11\nz 0 -1/2 0 3/2 9\n"
    assert pivotlab.check(SMALL, FIRST + wrong)["first_mistake"] == 1


def test_an_optimum_that_is_turned_back_in_words_is_left_for_review():
    report = pivotlab.check(SMALL, FIRST + SECOND + LAST + "z = -10, so the most that can be had is 10")
    assert report["correct"] and "other values too" in report["unchecked"][-1]


def test_a_mistake_stands_though_a_later_tableau_cannot_be_read():
    broken = "\nx y s1 s2 rhs\ny 0 1 2 -1 2 7 7 7\nx 1 0 -1 1 2\nz 0 0 1 1 10\n"
    report = pivotlab.check(SMALL, "\n".join([FIRST, SECOND.replace("3/2 9", "3/2 8"), LAST, broken]))
    assert report["first_mistake"] == 1 and "only as far as step 1" in report["unchecked"][-1]
    with pytest.raises(pivotlab.InputError, match="8 numbers can be read"):
        pivotlab.check(SMALL, "\n".join([FIRST, SECOND, LAST, broken]))


def test_html_cells_may_span_rows():
    def rows(number, *lines):
        marked = ["".join(f"<td>{cell}</td>" for cell in line.split()) for line in lines]
        marked[0] = f'<td rowspan="4">{number}</td>{marked[0]}'
        marked[2] = f'<td rowspan="2" colspan="2">z_j c_j-z_j</td>{marked[2]}'
        return "".join(f"<tr>{line}</tr>" for line in marked)

    header = "".join(f"<th>{cell}</th>" for cell in ("Step", "Basis", "CB", "x", "y", "s1", "s2", "b"))
    work = (
        f"<table><tr>{header}</tr>"
        + rows(0, "s1 0 1 1 1 0 4", "s2 0 2 1 0 1 6", "0 0 0 0 0", "3 2 0 0")
        + rows(1, "s1 0 0 1/2 1 -1/2 1", "x 3 1 1/2 0 1/2 3", "3 3/2 0 3/2 9", "0 1/2 0 -3/2")
        + rows(2, "y 2 0 1 2 -1 2", "x 3 1 0 -1 1 2", "3 2 1 1 10", "0 0 -1 -1")
        + "</table>"
    )
    assert pivotlab.check(SMALL, work)["correct"]
    assert pivotlab.check(SMALL, work.replace("<td>-3/2", "<td>-5/2"))["first_mistake"] == 1


def test_slacks_may_be_called_r_and_s():
    assert pivotlab.check(SMALL, "\n".join([FIRST, SECOND, LAST]).replace("s1", "r").replace("s2", "s"))["correct"]


def test_bare_matrices_may_follow_a_labelled_table():
    def matrix(tableau):
        rows = (" & ".join(line.split()[1:]) + "\\ " for line in tableau.splitlines()[1:])
        return "\\begin{array}{cccc|c}" + " \\\\\n".join(rows) + "\\end{array}\n"

    report = pivotlab.check(SMALL, "\n".join([ruled(FIRST), *map(matrix, [FIRST, SECOND, LAST])]))
    assert report["correct"] and len(report["steps"]) == 2


def test_each_line_may_be_set_as_code():
    lines = "\n".join([FIRST, SECOND, LAST]).replace("\nz", "\n--------\nz").splitlines()
    assert pivotlab.check(SMALL, "\n".join(line and f"`{line}`" for line in lines))["correct"]


def test_a_slip_in_the_pivot_row_is_carried_into_the_other_rows_and_counts_once():
    followed = 0
    for seed in range(0, 80, 2):
        rng, data, style, names, shown = run_of(seed)
        if len(shown) < 2:
            continue
        style.places, first = 0, shown[0][1]
        entering, leaving = next_pivot(first, Rule())
        d, matrix = first.dictionary, first.dictionary.matrix.copy()
        matrix[d.row(leaving), 0] /= rng.choice([2, 3])
        slipped = first.holding(d.holding(matrix)).pivot(entering, leaving)
        own = [slipped, *(pivot.step.position for pivot in walk(slipped, Rule()))]
        report = pivotlab.check(data, work := written(list(enumerate([first, *own])), style, names))
        verdicts = [step["verdict"] for step in report["steps"]]
        assert [each["kind"] for each in verdicts] == ["arithmetic", *["ok"] * len(own[1:])], (seed, work)
        causes = {each["row"]: each["cause"] for each in verdicts[0]["cells"]}
        assert causes.pop(entering) != "carried" and set(causes.values()) == {"carried"}, (seed, work)
        followed += len(own) > 1
    assert followed > 5
