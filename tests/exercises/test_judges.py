"""Each judge takes a right answer in any form, and names each planted mistake."""

import re
from dataclasses import replace
from fractions import Fraction

import pytest

import pivotlab
from pivotlab.exercises.dual import dual_of
from pivotlab.exercises.kinds import KINDS
from pivotlab.exercises.model import sentence
from pivotlab.exercises.progress import progress
from pivotlab.simplex.numbers import Q
from pivotlab.simplex.problem import FREE, NONNEGATIVE, REVERSED, Constraint
from pivotlab.tutor.session import Settings
from pivotlab.tutor.setup import Setup
from pivotlab.views.exports.problem_files import as_text
from pivotlab.views.typeset.marked_text import plain
from tests.exercises.support import exercise, kinds, questions, samples
from tests.judging.reference import truth
from tests.support import problem, random_problem


def said(made, question, answer):
    return " ".join(f"{each.kind}: {plain(sentence(made.voice, each.fact))}" for each in question.judge(answer))


def times(row, k):
    return Constraint(tuple(k * v for v in row.a), row.relation if k > 0 else REVERSED[row.relation], k * row.b)


def disguised(p, rng):
    flips = [rng.choice([1, -1]) for _ in p.c]
    rows = [replace(row, a=tuple(f * v for f, v in zip(flips, row.a, strict=True))) for row in p.constraints]
    rows = [times(row, Q(rng.choice([1, -1, 2, -3]))) for row in rows]
    rows += (
        [replace(rows.pop(), relation="<="), replace(last, relation=">=")] if (last := rows[-1]).relation == "=" else []
    )
    rng.shuffle(rows)
    turn = rng.choice([1, 1, -1])
    return replace(
        p,
        sense=p.sense if turn > 0 else {"max": "min", "min": "max"}[p.sense],
        variables=tuple("uvwpqrstabcdefg"[: len(flips)]),
        c=tuple(turn * f * v for f, v in zip(flips, p.c, strict=True)),
        constraints=tuple(rows),
        bounds=tuple(pair[::f] for f, pair in zip(flips, p.bounds, strict=True)),
        constant=turn * p.constant,
    )


def test_the_dual_has_the_same_optimum_and_is_right_in_any_form():
    for rng, made in samples("dual", 60):
        dual, (status, value) = dual_of(made.problem), truth(made.problem)
        assert status != "optimal" or truth(dual) == ("optimal", pytest.approx(value))
        answer = as_text(disguised(dual, rng))
        assert said(made, questions(made)["The dual"], {"dual": answer}) == "", (made.problem.to_json(), answer)


@pytest.mark.parametrize("seed", range(12))
def test_each_mistake_in_a_dual_is_named(seed):
    made = exercise("dual", None, seed=seed)
    own, dual, question = made.problem, dual_of(made.problem), questions(made)["The dual"]
    k, rows = seed % 3, dual.constraints

    def with_row(**changes):
        return replace(dual, constraints=(*rows[:k], replace(rows[k], **changes), *rows[k + 1 :]))

    def each_row(name):
        pairs = zip(rows, own.constraints, strict=True)
        return replace(dual, constraints=tuple(replace(row, **{name: getattr(other, name)}) for row, other in pairs))

    ordinal, sign = ["first", "second", "third"][k], FREE if dual.bounds[k] != FREE else NONNEGATIVE
    planted = {
        "^sense: [^:]*$": replace(dual, sense=own.sense),
        "^not-transposed: ": each_row("a"),
        "^not-swapped: Your objective.* not-swapped: Your right-hand": replace(each_row("b"), c=own.c),
        f"^relation: .* goes with x{k + 1}, [^:]*$": with_row(relation="<=" if rows[k].relation != "<=" else ">="),
        f"^sign: You have y{k + 1} .* {ordinal} [^:]*$": replace(
            dual, bounds=(*dual.bounds[:k], sign, *dual.bounds[k + 1 :])
        ),
        f"^number: Your objective has 99 for y{k + 1}.* {ordinal} [^:]*$": replace(
            dual, c=(*dual.c[:k], Q(99), *dual.c[k + 1 :])
        ),
        f"^number: Your 99y1.* of x{k + 1} in the first [^:]*$": with_row(a=(Q(99), *rows[k].a[1:])),
        f"^number: Your .*= 99 goes with x{k + 1}. Its right[^:]*$": with_row(b=Q(99)),
        f"^size: .* goes with x{k + 1}.$": replace(dual, constraints=(*rows[:k], *rows[k + 1 :])),
        "^size: Your .*= 99 goes with no [^:]*$": replace(dual, constraints=(*rows, replace(rows[0], b=Q(99)))),
    }
    for pattern, answer in planted.items():
        assert re.search(pattern, text := said(made, question, {"dual": as_text(answer)})), (pattern, text)


@pytest.mark.parametrize(
    "answer",
    [
        "min 7p + 9q - 9r; p + 3q - 3r >= 4; 2p - q + r >= 1; p, q, r >= 0",
        "min 7y1 + 9y2; y1 + 3y2 - z1 = 4; 2y1 - y2 - z2 = 1; y1, z1, z2 >= 0; y2 free",
        "min 9v + 7u; 3v + u >= 4; -v + 2u >= 1; u >= 0",
    ],
)
def test_other_textbook_forms_of_a_dual(answer):
    assert pivotlab.dual("max 4x1 + x2; x1 + 2x2 <= 7; 3x1 - x2 = 9; x1, x2 >= 0", answer)["correct"]


@pytest.mark.parametrize(
    "answer",
    ["min 8u + 2v; u + v >= 3; u >= 0; v <= 0", "min 8u + 2v; u + v = 3; u >= 0; v <= 0", "min 6u + 6; u >= 3"],
)
def test_a_bound_may_be_a_row_or_a_shift(answer):
    stated = {"sense": "max", "c": [3], "A": [[1]], "b": [8], "bounds": [[2, None]]}
    assert pivotlab.dual(stated, answer)["correct"] and not pivotlab.dual(stated, answer.replace("3", "4"))["correct"]


def test_the_worked_standard_form_has_the_same_optimum_and_is_right_in_any_form():
    for rng, made in samples("standard-form", 50):
        question = questions(made)["The standard form"]
        theirs, (status, value) = problem(question.answer["problem"]), truth(made.problem)
        turned = value and pytest.approx(value * theirs.sign * made.problem.sign)
        assert truth(theirs) == (status, turned)
        rows = [times(row, Q(rng.choice([1, 2]))) for row in rng.sample(theirs.constraints, len(theirs.constraints))]
        assert kinds(question, {"problem": as_text(replace(theirs, constraints=tuple(rows), constant=Q(0)))}) == []


MIXED = "min 3x1 - 2x2; x1 + 4x2 >= 5; 2x1 - x2 <= 7; x1 >= 0; x2 free"
TURNED = "max -3x1 + 2u - 2v\n-x1 - 4u + 4v <= -5\n2x1 - u + v <= 7\nx1, u, v >= 0"
EQUATIONS = "min 3x1 - 2u + 2v\nx1 + 4u - 4v - e = 5\n2x1 - u + v + s = 7\nx1, u, v, e, s >= 0"


@pytest.mark.parametrize(
    ("book", "answer", "expected"),
    [
        ("chvatal", TURNED, "^$"),
        ("taha", EQUATIONS, "^$"),
        ("taha", EQUATIONS.replace("min 3x1 - 2u + 2v", "max -3x1 + 2u - 2v"), "^$"),
        ("chvatal", TURNED.replace("-x1 - 4u + 4v <= -5", "x1 + 4u - 4v >= 5"), "^not-turned: .*only rows with <="),
        ("chvatal", TURNED.replace("-x1 - 4u + 4v <= -5", "x1 + 4u - 4v <= 5"), "^not-turned: .*line of x1 . 4x2 >= 5"),
        ("chvatal", TURNED.replace("-3x1 + 2u - 2v", "3x1 - 2u + 2v"), "^objective: Your objective is best"),
        ("chvatal", TURNED.replace("max", "min"), "^objective: This standard form is a maximum"),
        ("chvatal", TURNED.replace("-3x1", "-4x1"), "^number: Your objective has -4 for x1"),
        ("chvatal", TURNED.replace("2v\n", "2v + 6\n"), "^number: .*the constant 6"),
        ("chvatal", TURNED.replace("<= 7", "<= 8"), "^number: .*becomes 2x1 - u . v <= 8"),
        ("chvatal", TURNED.replace("2x1 - u + v <= 7\n", ""), "^number: .*2x1 - x2 <= 7 does"),
        ("chvatal", TURNED.replace("u, v >= 0", "u >= 0; v free"), "^sign: .*your v is not"),
        ("taha", EQUATIONS.replace("- e", "+ e"), "^slack: .*other points"),
        ("taha", EQUATIONS.replace("+ s =", "+ s + e ="), "^slack: e is not in your substitution"),
        ("taha", EQUATIONS.replace("x1 + 4u - 4v - e = 5", "-x1 - 4u + 4v + e = -5"), "^not-turned: .*no negative"),
        ("winston", EQUATIONS.replace("x1 + 4u - 4v - e = 5", "-x1 - 4u + 4v + e = -5"), "^$"),
    ],
)
def test_a_standard_form_is_judged_by_the_students_own_substitution(book, answer, expected):
    made = exercise("standard-form", MIXED, book)
    question = progress(made, [{"x0": "x1", "x1": "u - v"}]).question
    assert re.search(expected, said(made, question, {"problem": answer}))


@pytest.mark.parametrize(
    ("plus", "minus"), [("x2+", "x2-"), ("x2^+", "x2^-"), ("x2⁺", "x2⁻"), ("x2'", "x2''"), ("x3", "x4")]
)
def test_the_halves_of_a_free_variable_may_have_any_names(plus, minus):
    made, first = exercise("standard-form", MIXED), {"x0": "x1", "x1": f"{plus} - {minus}"}
    assert kinds(progress(made, []).question, first) == []
    assert kinds(progress(made, []).question, first | {"x1": plus}) == ["not-split"]
    assert kinds(progress(made, [first]).question, {"problem": TURNED.replace("u", plus).replace("v", minus)}) == []


@pytest.mark.parametrize("block", range(2))
def test_the_verdict_on_a_point_agrees_with_highs(block):
    for seed in range(50 * block, 50 * block + 50):
        data = random_problem(seed)
        status, value = truth(problem(data))
        points = [
            [(seed >> j) % 3 for j in range(len(data["c"]))],
            [*pivotlab.solve(data).get("solution", {}).values()],
        ]
        for point in filter(None, points):
            reply = pivotlab.slackness(data, point)
            reached = sum(Fraction(x) * c for x, c in zip(point, data["c"], strict=True)) + data["constant"]
            assert reply["optimal"] == (reply["feasible"] and status == "optimal" and value == pytest.approx(reached))


def at_point(text, *point):
    return questions(KINDS["slackness"](Setup(problem(text), "auxiliary", given=point), Settings()))


def test_any_prices_that_prove_a_degenerate_point_are_right():
    prices = at_point("max x1 + x2; x1 <= 1; x2 <= 1; x1 + x2 <= 2", "1", "1")["The prices"]
    tried = [("1", "1", "0"), ("0", "0", "1"), ("1/2", "0.5", "1/2"), ("2", "2", "-1"), ("1", "1", "1")]
    assert [kinds(prices, dict(zip(("y1", "y2", "y3"), y, strict=True))) for y in tried] == [
        [],
        [],
        [],
        ["unchecked"],
        ["number"],
    ]


def test_any_of_them_may_be_rightly_rounded():
    prices = at_point("max x1 + x2; 2x1 + x2 <= 3; x1 + 2x2 <= 3; x1 + 3x2 <= 4", "1", "1")["The prices"]
    tried = [("0.33", "0.333", "0"), ("0.4", "0", "0.2"), ("0.35", "0.33", "0")]
    assert [kinds(prices, dict(zip(("y1", "y2", "y3"), y, strict=True))) for y in tried] == [[], [], ["number"]]


def test_the_mistakes_of_complementary_slackness():
    text = "max 3x1 + 5x2; x1 + x2 <= 4; x2 <= 3"
    asked = at_point(text, "4", "0")
    for right in ("y2 = 0; y1 = 3", "2y1 + y2 = 6, Y_2 = 0", "y1 - 3 = y2 = 0"):
        assert kinds(asked["The equations"], {"equations": right}) == []
    assert kinds(asked["The equations"], {"equations": "y1 = 3"}) == ["priced-slack"]
    assert kinds(asked["The prices"], {"y1": "3", "y2": "2"}) == ["priced-slack"]
    assert kinds(asked["The verdict"], {"verdict": "optimal"}) == ["unchecked"]
    assert kinds(at_point(text, "2", "3")["The verdict"], {"verdict": "optimal"}) == ["infeasible"]
    assert kinds(at_point(text, "2", "3")["The tight rows"], {"row0": "slack", "row1": "tight"}) == ["infeasible"]


def test_any_number_may_be_a_decimal_or_an_unreduced_fraction():
    for key in ("reading", "slackness", "sensitivity"):
        for _, made in samples(key, 15):
            for question in questions(made).values():
                numbers = {
                    f.name
                    for f in question.fields
                    if f.form == "number" and question.answer.get(f.name, "none") != "none"
                }
                for form in (lambda v: f"{float(v):.3f}", lambda v: f"{2 * v.numerator} / {2 * v.denominator}"):
                    assert (
                        kinds(question, question.answer | {x: form(Fraction(question.answer[x])) for x in numbers})
                        == []
                    )


SHOP = "max 7x1 + 4x2; x1 + x2 <= 9; 2x1 + x2 <= 14; x2 <= 6"  # at (5, 4), z = 51, with the prices 1, 3 and 0


@pytest.mark.parametrize(
    ("title", "changes", "expected"),
    [
        ("The solution", {"x2": "1"}, ["nonbasic"]),
        ("The solution", {"z": "-51"}, ["sign-of-z"]),
        ("The solution", {"x1": "2"}, ["column"]),
        ("What it shows", {"many": "on"}, ["status"]),
        ("What it shows", {"optimal": "", "none": "on"}, ["overlooked"]),
        ("The shadow prices", {"y0": "3"}, ["column"]),
        ("The shadow prices", {"y1": "-3"}, ["sign"]),
    ],
)
def test_the_mistakes_in_reading_a_tableau(title, changes, expected):
    question = questions(exercise("reading", SHOP, "winston"))[title]
    assert kinds(question, question.answer | changes) == expected


@pytest.mark.parametrize(
    ("title", "answer", "expected"),
    [
        ("The range of a cost", {"low": "4", "high": "8"}, []),
        ("The range of a cost", {"low": "3", "high": "1"}, ["allowance"] * 2),
        ("The range of a cost", {"low": "6", "high": "10"}, ["sign"] * 2),
        ("The range of a right-hand side", {"low": "7", "high": "∞"}, ["number"]),
        ("A change", {"z": "50"}, []),
        ("A change", {"z": "52"}, ["sign"]),
        ("Another change", {"z": "52"}, []),
        ("Another change", {"z": "54"}, ["outside"]),
        ("A new variable", {"worth": "5", "pays": "yes"}, []),
        ("A new variable", {"worth": "5", "pays": "no"}, ["sign"]),
    ],
)
def test_the_mistakes_of_sensitivity(title, answer, expected):
    setup = Setup(problem(SHOP), "auxiliary", ("x1", "x2", "x5"), given=("0", "0", "8", "12", "6", "2", "1", "1"))
    assert kinds(questions(KINDS["sensitivity"](setup, Settings()))[title], answer) == expected


def test_the_mistakes_of_a_graphical_solution():
    made = exercise("graphical", "min x + y; x + y >= 2; x + 2y <= 6; x <= 4")
    side, *_, corners, best = questions(made).values()
    letter = {tuple(map(int, point)): name for name, point in made.crossings.items()}
    assert kinds(side, {"side": "below"}) == ["side"]
    assert kinds(corners, corners.answer | {letter[0, 0]: "on"}) == ["infeasible"]
    assert kinds(corners, corners.answer | {letter[4, 0]: ""}) == ["missing"]
    tried = [letter[0, 2], letter[2, 0], letter[4, 1], letter[0, 3], "none"]
    assert [kinds(best, {"best": each}) for each in tried] == [[], [], ["direction"], ["not-best"], ["direction"]]


def test_not_every_equation_is_right_where_the_true_ones_contradict_each_other():
    question = at_point("max x1 + 2x2; x1 + x2 <= 4; x1 <= 3", "1", "1")["The equations"]
    tried = ["y1 + y2 = 1, y1 = 2", "y1 = 1, 2y1 = 4", "y1 = 77", "y1 + y2 = 4, y1 = 3", "y1 = 2"]
    assert [not kinds(question, {"equations": f"y1 = y2 = 0, {each}"}) for each in tried] == [
        True,
        True,
        False,
        False,
        False,
    ]
    assert kinds(question, {"equations": "y1 + y2 = 1, y1 = 2, y1 = 0"}) == ["priced-slack"]


def test_a_bound_that_is_written_as_a_row_may_be_shifted_away():
    made, first = exercise("standard-form", "max x1 + x2; x1 + 2x2 <= 8; x1 >= 2; x2 >= 0"), {"x0": "u + 2", "x1": "x2"}
    assert kinds(progress(made, []).question, first) == []
    assert kinds(progress(made, []).question, first | {"x0": "u + 3"}) == ["sign"]
    assert kinds(progress(made, [first]).question, {"problem": "max u + x2 + 2; u + 2x2 <= 6; u, x2 >= 0"}) == []


def test_a_dual_keeps_the_constant():
    assert [pivotlab.dual("max 3x + 4; x <= 2", f"min 2y {k}; y >= 3; y >= 0")["correct"] for k in ("+ 4", "")] == [
        True,
        False,
    ]


@pytest.mark.parametrize(
    ("key", "title", "answer", "cause"),
    [
        ("sensitivity", None, {"low": "2", "high": "-inf"}, "lower end"),
        ("sensitivity", None, {"low": "inf", "high": "7"}, "lower end"),
        ("dual", "The dual", {"dual": "min 6y1; y1 > 5; y1 <= -2; y1 >= 0"}, "strict"),
        ("standard-form", "The variables", {"x0": "x1", "x1": "-x2"}, "another name"),
    ],
)
def test_an_answer_that_is_false_as_it_is_written_is_sent_back(key, title, answer, cause):
    asked = questions(exercise(key, "max 5x1 - 2x2; x1 + x2 <= 6; x1 - 3x2 <= 9; x1 >= 0; x2 <= 0"))
    with pytest.raises(pivotlab.InputError, match=cause):
        kinds(asked[title] if title else next(iter(asked.values())), answer)


def test_the_sign_of_a_price_is_told_where_books_differ():
    made = exercise("slackness", "min 4x1 + 5x2; x1 + x2 >= 3; x1 <= 8")
    assert "without turning it round" in made.on_paper()[0].text
    assert "turning" not in exercise("slackness", "min 4x1 + 5x2; x1 + x2 >= 3").on_paper()[0].text


def test_the_prices_of_a_degenerate_basis_come_with_a_warning():
    prices = questions(exercise("reading", "max 4x1 + 3x2; x1 + x2 <= 5; x1 + 2x2 <= 8; x1 <= 2"))["The shadow prices"]
    assert "degenerate" in prices.working({})[0].text
