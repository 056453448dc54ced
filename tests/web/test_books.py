"""Each book's layout, names, words and start, and the steps that tableau books show."""

import re

import pytest

from pivotlab.tutor.books import BOOKS
from pivotlab.tutor.hand import fields
from pivotlab.views.pages.notebook import Notebook
from pivotlab.views.typeset.marked_text import plain
from pivotlab.views.typeset.terminal import text_of
from pivotlab.web.clicks import act
from tests.support import WORKED, Page, session, typed, visible

MIXED = "min 5x1 + 2x2; x1 + 3x2 <= 12; 2x1 + x2 >= 4; x1 + x2 = 3"


def shown(made):
    return [" ".join(line.split()) for line in text_of(Notebook(made).live[-1].sheet).split("\n") if line[:2] != "--"]


@pytest.mark.parametrize(
    ("book", "lines"),
    [
        ("hillier", ["Basic variable Z x1 x2 x3 x4 x̄5 x̄6 Right side", "R0 Z -1 -3M + 5 -2M + 2 0 M 0 0 -7M"]),
        ("taha", ["Basic z x1 x2 s1 S2 R1 R2 Solution", "Row 0 z 1 3M - 5 2M - 2 0 -M 0 0 7M"]),
        ("winston", ["BV z x1 x2 s1 e2 a2 a3 rhs", "R0 z 1 -5 -2 0 0 -M -M 0"]),
        ("bertsimas", ["x1 x2 x3 x4 x5 x6", "R0 -w -7 -3 -2 0 1 0 0"]),
        ("finite", ["x1 x2 s1 s2 a1 a2 z", "R4 z -3M + 5 -2M + 2 0 M 0 0 -1 -7M"]),
        ("cj-zj", ["Basis C_B x1 x2 S1 S2 A1 A2 RHS", "C_j - Z_j -3M + 5 -2M + 2 0 M 0 0"]),
    ],
)
def test_a_book_sets_the_layout_the_names_the_start_and_the_way_with_a_minimum(book, lines):
    assert set(lines) <= set(shown(session(MIXED, f"set:book:{book}")))


def test_a_book_of_dictionaries_maximizes_the_negative_unless_told_not_to():
    made = session("min -2x1 + x2; x1 + x2 <= 3", "set:book:vanderbei", "pivot")
    assert shown(made)[0] == "-ζ = 6 - 3x2 - 2w1"
    assert shown(act(made, {"do": "set:turned:neither"}))[0] == "ζ = -6 + 3x2 + 2w1"


def test_after_a_pivot_a_book_leaves_the_start_alone():
    made = session(MIXED, "pivot", "set:book:taha")
    assert (made.setup.start, len(made.moves)) == ("auto", 1)


def test_the_browser_remembers_the_book_for_new_problems_and_lessons(client):
    page = Page(client).do("set:book:cj-zj")
    assert "key column" in page.do("suggest").text
    assert "Big M · Start" in typed(client, MIXED).text
    assert "Phase I · Start" in typed(client, MIXED, start="auto").text
    lesson = visible(client.get("/lessons/phase-one").text)
    assert "takes M off Z" in lesson and "adds a variable x0" not in lesson


def test_each_offered_book_has_a_sample(client):
    samples = re.findall(r'value="set:book:([\w-]+)".*?<table', client.get("/examples/worked/books").text, re.S)
    assert samples == [key for key in BOOKS if key != "s"]


def test_one_click_on_an_entry_pivots_on_it_and_shows_the_row_operations():
    made = session(WORKED, "set:book:winston", "entry:1:5")
    operations = list(map(plain, Notebook(made).live[-1].operations))
    assert operations == ["R3 ← R3 ÷ 5", "R0 ← R0 + 2·R3", "R1 ← R1 - R3", "R2 ← R2 - 2·R3"]
    assert session(WORKED, "set:book:winston", "entry:1:3").mistakes == {"infeasible-pivot": 1}


def test_the_hand_over_to_phase_two_shows_the_row_before_and_after_pricing_out():
    made = session(MIXED, "set:book:winston", "start:artificial", "pivot", "pivot")
    assert shown(made)[1:3] == ["R0 z 1 -5 -2 0 0 0", "R0 z 1 0 0 0 -3 9"]
    assert plain(Notebook(made).live[-1].operations[0]) == "R0 ← R0 + 5·R2 + 2·R3"


def test_by_hand_the_student_prices_out_and_nothing_gives_the_row_away(client):
    page = typed(client, MIXED).do("set:book:taha", "set:help:by-hand")
    assert "7M" not in page.text and "Price out the basic variables first" in page.do("choose:x1").text
    entries = {"e-z-0": "3M-5", "e-z-1": "2M - 2", "e-z-3": "M", "e-z-k": "7M"}
    assert "The sign is wrong" in page.do("enter", **entries).text
    assert "0 + M·(−1) + M·0 = −M" in page.do("work:e-z-3").text
    assert "3M − 5" in page.do("enter", **{"e-z-3": "-M"}).text and "Price out" not in page.do("choose:x1").text


def test_by_hand_rows_keep_their_place_and_an_odd_entry_is_worked_out():
    made = session(WORKED, "set:book:taha", "set:help:by-hand", "entry:1:5")
    assert [line.row for line in Notebook(made).worksheet.sheet.lines] == ["", "x4", "x5", "x2"]
    made = act(made, {"do": "enter", "e-3-k": "77"})
    assert fields(made)["e-3-k"].slip.cause == "other"
    assert "14 - 1·6 = 8" in plain(Notebook(act(made, {"do": "work:e-3-k"})).worksheet.remarks[0].text)


def test_the_sensitivity_report(client):
    page = typed(client, "max 5x + 4y + z; 3x + 2y + 2z <= 18; x + 2y + z <= 10; x <= 9").do("finish")
    report = visible(client.get(f"{page.path}/sensitivity").text)
    assert "z 0 −5/2 5/2 ∞ −∞ to 7/2" in report and "3 4 0 ∞ 5 4 to ∞" in report
    assert "Allowable increase Allowable decrease" in report and "as in Excel" in report


@pytest.mark.parametrize(
    ("bounds", "is_said"), [("x2 >= 0", True), ("x2 <= 0", False), ("bounds\n0 <= x2 <= 2", False)]
)
def test_a_tableau_is_said_to_hold_the_reduced_costs_only_where_it_does(client, bounds, is_said):
    page = typed(client, f"max 3x1 + x2\nx1 - x2 <= 6\nx1 + x2 <= 8\nx1 >= 0\n{bounds}").do("set:book:taha", "finish")
    assert ("with the opposite sign too" in client.get(f"{page.path}/sensitivity").text) == is_said


def test_a_tableau_with_a_basic_artificial_is_not_said_to_hold_the_reduced_costs(client):
    page = typed(client, "max x1 + 5x2; x1 + x2 <= 3; x1 + 2x2 >= 6").do("set:book:taha", "finish")
    text = client.get(f"{page.path}/sensitivity").text
    assert "still has an artificial variable" in text and "with the opposite sign too" not in text


@pytest.mark.parametrize("topic", ["form", "rules", "revised", "basis", "duality", "sensitivity", "roundoff"])
def test_a_side_page_of_an_integer_program_says_that_it_is_of_the_relaxation(client, topic):
    for condition, is_said in ((" and integer", True), ("", False)):
        page = typed(client, f"max 7x1 + 3x2; 4x1 + 2x2 <= 9; x1, x2 >= 0{condition}")
        assert ("about the linear relaxation" in client.get(f"{page.path}/{topic}").text) == is_said


def test_the_matrices_say_whose_costs_they_hold_where_the_book_turns_the_objective(client):
    page = typed(client, "max 3x1 + x2; x1 + x2 <= 5")
    assert "and not of −z" not in page.do("set:book:taha", "set:view:matrices").text
    assert "of z itself, and not of −z" in page.do("set:book:bertsimas", "set:view:matrices").text


def test_the_zj_row_says_that_it_holds_the_constant(client):
    page = typed(client, "max 3x1 + x2 + 8; x1 + x2 <= 5").do("set:book:cj-zj")
    assert "includes the objective's constant, 8" in page.text
