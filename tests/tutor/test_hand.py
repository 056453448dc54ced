"""Working by hand: planted slips are found with their causes, and right work raises no alarm."""

import random
from collections import Counter

import pytest

from pivotlab.course.examples import EXAMPLES
from pivotlab.course.lessons import LESSONS
from pivotlab.course.practice import exercise, follow_up, lesson_session
from pivotlab.judging.diagnosis import cell
from pivotlab.judging.verdicts import judge
from pivotlab.readers.work.written import read_entry
from pivotlab.simplex.numbers import Q, with_m
from pivotlab.simplex.rules import Rule, next_pivot
from pivotlab.simplex.starts import STARTS
from pivotlab.tutor.hand import fields, task
from pivotlab.tutor.session import Settings
from pivotlab.tutor.trail import current
from pivotlab.views.pages.notebook import Notebook
from pivotlab.views.typeset.marked_text import plain
from pivotlab.views.typeset.notation import TABLEAUX, TURNED, VIEWS
from pivotlab.web.clicks import act
from pivotlab.web.notebook import Frame, drawn
from tests.support import WORKED, position, positions, random_problem, session

BOUNDS = {"do": "enter", "r-3": "14", "r-4": "28/2", "r-5": "6"}


def at_the_entries(**settings):
    return session(WORKED, "choose:x2", BOUNDS, "choose:x6", help="by-hand", **settings)


def said(made):
    book = Notebook(made)
    texts = [text for card in book.live for message in card.messages for text in message.paragraphs]
    return plain(" ".join([*texts, *(remark.text for remark in (book.worksheet.remarks if book.worksheet else []))]))


def test_each_planted_slip_comes_back_with_its_cell_and_cause():
    planted = Counter()
    for seed in range(600):
        rng, at = random.Random(seed), position(random_problem(seed, plain=True))
        if not (pivot := next_pivot(at, Rule())):
            continue
        (x, y), old, new = pivot, at.dictionary, at.dictionary.pivot(*pivot)
        right = {row: {column: cell(new, row, column) for column in ("", *new.nonbasic)} for row in ("", *new.basic)}

        def found(changes, at=at, pivot=pivot, right=right):
            written = {r: {c: changes.get((r, c), v) for c, v in terms.items()} for r, terms in right.items()}
            return {(s.row, s.column): s.cause for s in judge(at, *pivot, Rule(), written).slips}

        assert found({}) == {}
        row, column = rng.choice([r for r in right if r != x]), rng.choice([c for c in right[x] if c != y])
        slips = {
            "sign": (row, -right[row][column]),
            "not-divided": (x, cell(old, y, column)),
            "not-updated": (row, cell(old, row, column)),
            "other": (row, right[row][column] + 1000),
        }
        for cause, (where, value) in slips.items():
            # A slip that happens to fit an earlier cause as well is named by that one.
            if value != right[where][column] and (cause == "sign" or value != -right[where][column]):
                assert found({(where, column): value}) == {(where, column): cause}
                planted[cause] += 1
        if right[x][column]:
            following = [r for r in right if r != x and cell(old, r, x)]
            carried = {(r, column): cell(old, r, column) - cell(old, r, x) * right[x][column] for r in following}
            expected = {(x, column): "sign"} | dict.fromkeys(carried, "carried")
            assert found({(x, column): -right[x][column]} | carried) == expected
            planted["carried"] += 1
    assert len(planted) == 5 and min(planted.values()) > 50


@pytest.mark.parametrize("seed", range(60))
def test_right_work_by_hand_costs_nothing_in_any_view_or_method(seed):
    rng = random.Random(seed)
    notation = {"view": rng.choice([*VIEWS]), "tableau": rng.choice([*TABLEAUX]), "turned": rng.choice([*TURNED])}
    made = session(random_problem(seed), start=STARTS[seed % 6], help="by-hand", **notation)

    def filled(made):
        while blanks := fields(made):
            page = drawn(made, Frame("", "s/id", 0), "turn")
            assert all(page.count(f' name="{name}"') == 1 for name in blanks)
            typed = {name: "none" if field.right is None else str(field.right) for name, field in blanks.items()}
            made = act(made, {"do": "enter", **typed})
        return made

    made = filled(made)
    while pivot := next_pivot(at := current(made).position, Rule("largest")):
        for name in at.pair(*pivot):
            made = filled(act(made, {"do": f"choose:{name}"}))
        assert task(made) == "first"
    assert act(made, {"do": f"call:{at.status}"}).desk.called and made.mistakes == {}


@pytest.mark.parametrize(
    ("text", "state", "cost"),
    [
        *((text, "right", {}) for text in ("-2/5", "−0.4", "-0,4", "-(4/10)", "2/-5", "-.40")),
        ("abc", "unreadable", {}),
        ("1/0", "unreadable", {}),
        ("2/5", "wrong", {"sign": 1}),
        ("-2", "wrong", {"not-divided": 1}),
        ("-0.5", "wrong", {"other": 1}),
    ],
)
def test_one_entry(text, state, cost):
    made = act(at_the_entries(), {"do": "enter", "e-1-0": text})
    assert (fields(made)["e-1-0"].state, made.mistakes) == (state, cost)
    assert act(made, {"do": "enter", "e-1-0": "77"}).mistakes == (cost or {"other": 1})


def test_a_rounded_decimal_is_asked_for_exactly():
    for text in ("3.33", "3.3…", "3,33"):
        made = session("max x; 3x <= 10", "choose:x", {"do": "enter", "r-1": text}, help="by-hand")
        assert "rounded" in said(made) and made.mistakes == {} and task(made) == "bounds"


def test_a_carried_slip_counts_once_even_after_its_source_is_mended():
    made = act(at_the_entries(), {"do": "enter", "e-1-5": "1/5", "e-3-5": "-1/5"})
    assert "follows correctly" in said(made)
    assert act(made, {"do": "enter", "e-1-5": "-1/5"}).mistakes == {"sign": 1}


def test_another_button_keeps_what_is_typed_and_does_not_judge_it():
    made = act(at_the_entries(), {"do": "set:view:tableau", "e-1-0": "-2/5", "e-1-k": "7"})
    assert made.desk.hand.typed == {"e-1-0": "2/5", "e-1-k": "7"} and fields(made)["e-1-k"].state == "open"


def test_hints_climb_to_the_answer():
    rungs = [said(session(WORKED, *["hint"] * n, help="unaided")) for n in (1, 2, 3)]
    assert rungs[0].endswith("?") and "Look for" in rungs[1] and "x2" not in rungs[1] and "x2 enters" in rungs[2]
    made = at_the_entries()
    for _ in range(3):
        made = act(made, {"do": "hint"})
    assert "30 ÷ 5 = 6" in said(made)


@pytest.mark.parametrize(
    ("actions", "words"),
    [
        (["call:optimal"], "x1 can still enter"),
        (["choose:x2", "call:unbounded"], "row of x6 stops x2 at 6"),
        (["call:infeasible"], "(0, 0, 0) meets every constraint"),
        (["choose:x2", "choose:x4", "call:optimal"], "x6 = -40"),
    ],
)
def test_a_wrong_call_gets_its_counter_example(actions, words):
    made = session(WORKED, *actions, help="unaided")
    assert words in said(made) and made.mistakes["ending"] == 1 and not Notebook(made).ending


def test_every_call_at_every_position_is_right_or_refuted():
    for seed in range(120):
        made = session(random_problem(seed), start=STARTS[seed % 6], help="unaided")
        for at in positions(seed):
            for outcome in ("optimal", "unbounded", "infeasible"):
                called = act(made, {"do": f"call:{outcome}"})
                assert bool(Notebook(called).ending) == (at.status == outcome) and said(called)
            made = act(made, {"do": "pivot"})


@pytest.mark.parametrize(
    ("key", "shown", "done"),
    [
        ("slack", "14", "14"),
        ("feasibility", "14", "24"),
        ("entering", "19", "17"),
        ("ratio", "28", "18"),
        ("stopping", "unbounded", "unbounded"),
        ("degeneracy", "5/4", "8"),
        ("phase-one", "7", "15"),
        ("duality", "14", "14"),
    ],
)
def test_lessons_end_as_they_say(key, shown, done):
    def ending(made):
        at = current(act(made, {"do": "finish"})).position
        return str(at.dictionary.value) if at.status == "optimal" else at.status

    for book in ("chvatal", "taha", "bertsimas"):
        lesson = lesson_session(key, Settings().in_book(book))
        assert len(LESSONS) == 8 and (ending(lesson), ending(exercise(lesson))) == (shown, done)


def test_the_follow_up_exercises_the_commonest_mistake():
    slipped = act(at_the_entries(), {"do": "enter", "e-1-0": "-2"})
    made = follow_up(slipped)
    at = current(made).position
    assert made.settings.help == "by-hand" and abs(at.dictionary.entry(*next_pivot(at, Rule())[::-1])) != 1


def test_an_undivided_row_is_one_slip_and_two_remarks():
    rows = {"1": "30 -2 -5 -1", "3": "-16 0 4 1", "4": "-32 0 7 2", "z": "60 -3 -11 -2"}
    typed = {
        f"e-{row}-{column}": v for row, text in rows.items() for column, v in zip("k025", text.split(), strict=True)
    }
    made = act(at_the_entries(), {"do": "enter", **typed})
    assert made.mistakes == {"not-divided": 1} and len(Notebook(made).worksheet.remarks) == 2


def test_an_off_rule_pivot_is_not_worked_for_the_student():
    made = session(
        WORKED, "choose:x1", {"do": "enter", "r-3": "7", "r-4": "7", "r-5": "15"}, "choose:x4", help="by-hand"
    )
    assert made.mistakes == {"off-rule": 1} and not made.moves and "not the one" in said(made)


def test_the_auxiliary_variables_bounds_may_be_given_as_they_fall():
    typed = {"do": "enter", "r-3": "3", "r-4": "-4", "r-5": "none"}
    made = session(EXAMPLES["auxiliary"].text, "choose:x0", typed, help="by-hand")
    assert made.desk.hand.bounded and made.mistakes == {}


def test_a_pivot_that_happens_to_reach_feasibility_is_not_called_infeasible():
    text = said(session(EXAMPLES["auxiliary"].text, "choose:x1", "choose:x3"))
    assert "happens to give a feasible" in text and "not feasible" not in text


@pytest.mark.parametrize("typed", ["2M - 3", "2M' - 3", "2M′ − 3"])
def test_big_m_can_be_typed_where_a_variable_has_its_name(typed):
    aliases = session("min 3M + 2N; M + N >= 4; M >= 0; N >= 0", start="big-m").setup.aliases
    assert read_entry(typed, aliases) == with_m(Q(2), Q(-3))
