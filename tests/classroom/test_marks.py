"""The properties that an instructor can defend a mark by."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest

from pivotlab.classroom.homework import Terms, finished, mark, new_attempt
from pivotlab.course.examples import EXAMPLES
from pivotlab.course.generator import Request, generate
from pivotlab.judging.verdicts import kind_of
from pivotlab.simplex.position import OUTCOMES
from pivotlab.simplex.rules import next_pivot
from pivotlab.simplex.starts import STARTS
from pivotlab.tutor.hand import fields
from pivotlab.tutor.session import Settings
from pivotlab.tutor.setup import Setup
from pivotlab.tutor.trail import current
from pivotlab.views.pages.breakdown import breakdown
from pivotlab.views.pages.notebook import Notebook
from pivotlab.views.typeset.marked_text import plain
from pivotlab.web.clicks import act
from tests.support import WORKED, problem, random_problem

RIGHT = ["choose:x2", "choose:x6", "choose:x1", "choose:x4", "call:optimal"]


def terms_for(source=WORKED, start="auto", wrong=50, hint=25, **settings):
    setup = Setup(problem(source), start)
    return Terms("", Settings(**{"help": "unaided"} | settings), (setup,), hint_cost=hint, mistake_cost=wrong)


def random_terms(seed):
    rng = random.Random(seed)
    settings = {
        "help": rng.choice(["guided", "unaided", "by-hand"]),
        "rule": rng.choice(["largest", "any", "any", "bland"]),
        "view": rng.choice(["dictionary", "tableau"]),
    }
    source = random_problem(seed, plain=seed % 2)
    return terms_for(source, STARTS[seed % 6], rng.choice([0, 10, 50, 100]), rng.choice([0, 25, 100]), **settings)


def after(terms, clicks):
    session = new_attempt(terms, "student", 1)
    for click in clicks:
        if not finished(session):
            session = act(session, click if isinstance(click, dict) else {"do": click})
    return session


def percent(terms, clicks):
    return mark(terms, after(terms, clicks)).percent


def legal(session):
    at, rule = current(session).position, session.settings.followed
    pairs = [(x, y) for x in at.dictionary.nonbasic for y in at.dictionary.basic if kind_of(at, x, y, rule) == "ok"]
    return [at.pair(*pair) for pair in pairs]


def right_click(session, rng, wanders):
    at, first = current(session).position, session.desk.first
    if blanks := fields(session):
        return {"do": "enter"} | {name: "none" if f.right is None else str(f.right) for name, f in blanks.items()}
    if first:
        return f"choose:{rng.choice([second for each, second in legal(session) if each == first])}"
    if wanders and legal(session):
        return f"choose:{rng.choice(legal(session))[0]}"
    pivot = next_pivot(at, session.settings.followed)
    return f"choose:{at.pair(*pivot)[0]}" if pivot else f"call:{at.status}"


def right_path(terms, seed):
    """Legal pivots at random for a while, and then the rule's."""
    rng, session, clicks = random.Random(seed), after(terms, []), []
    while not finished(session):
        clicks.append(click := right_click(session, rng, len(session.moves) < seed % 5))
        session = act(session, click if isinstance(click, dict) else {"do": click})
    return clicks


def wrong_clicks(session):
    at, first = current(session).position, session.desk.first
    if blanks := fields(session):
        return [{"do": "enter"} | dict.fromkeys(blanks, "77")]
    side = at.dictionary.basic if at.row_first == (first is None) else at.dictionary.nonbasic
    right = {second if first else each for each, second in legal(session) if first in (None, each)}
    tries = [f"choose:{name}" for name in side if name not in right]
    tries = [click for click in tries if act(session, {"do": click}).mistakes != session.mistakes]
    return tries + [f"call:{outcome}" for outcome in OUTCOMES if outcome != at.status]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(60))
def test_the_properties_of_a_mark(seed):
    terms, rng = random_terms(seed), random.Random(seed)
    clicks = right_path(terms, seed)
    assert percent(terms, clicks) == 100, "a legal path of any length, done right and unaided"
    for _ in range(4 if clicks else 0):
        place = rng.randrange(len(clicks))
        before, rest, there = clicks[:place], clicks[place:], after(terms, clicks[:place])
        if finished(there):
            continue
        extra = rng.choice([*wrong_clicks(there), "hint"])
        if act(there, extra if isinstance(extra, dict) else {"do": extra}).desk.first != there.desk.first:
            continue
        stop = rng.randint(1, len(rest))
        assert percent(terms, [*before, extra, *rest[:stop]]) <= percent(terms, [*before, *rest[:stop]]), "never raised"
        assert percent(terms, [*before, extra, *rest]) >= percent(terms, before), "no worse than giving up"
        clicks = [*before, extra, *rest]
    whole = percent(terms, clicks)
    for place in range(1, len(clicks)):
        there = after(terms, clicks[:place])
        if there.moves and there.desk.first is None and not there.desk.hint and not finished(there):
            assert percent(terms, [*clicks[:place], "undo", "redo", *clicks[place:]]) <= whole, "undo earns nothing"
    shown = breakdown(after(terms, clicks))
    assert shown.percent == whole and shown.rest <= 0


@pytest.mark.parametrize("seed", range(40))
def test_being_given_every_answer_earns_nothing(seed):
    terms = random_terms(seed)
    session = after(terms, [])
    had_decisions = not finished(session)
    while not finished(session):
        blanks = fields(session)
        for click in [f"work:{name}" for name in blanks] or ["hint" if session.settings.help == "by-hand" else "pivot"]:
            session = act(session, {"do": click})
        session = act(session, right_click(session, None, False)) if blanks else session
        if (
            session.desk.first
            and session.desk.tested
            and session.desk.second
            and not fields(session)
            and not finished(session)
        ):
            session = act(session, {"do": f"choose:{session.desk.second}"})
    assert mark(terms, session).percent == (0 if had_decisions else 100)


def generated_terms(seed, **more):
    return terms_for(generate(Request(pivots=2), seed)[0].to_json(), **more)


@pytest.mark.parametrize("seed", range(8))
def test_trying_every_wrong_choice_first_earns_nothing_however_little_a_try_costs(seed):
    terms, rng = generated_terms(seed, wrong=0), random.Random(seed)
    session = after(terms, [])
    while not finished(session):
        for click in [*wrong_clicks(session), right_click(session, rng, False)]:
            session = act(session, {"do": click})
    assert mark(terms, session).percent == 0


def test_trying_the_choices_in_turn_earns_less_than_half():
    """A lucky first try cannot be told from knowing, so this holds over problems and not for each."""
    marks = []
    for seed in range(30):
        session = after(terms := generated_terms(seed), [])
        while not finished(session):
            d, state = current(session).position.dictionary, (session.moves, session.desk.first)
            tries = [f"choose:{name}" for name in (d.basic if session.desk.first else d.nonbasic)]
            for click in tries + [f"call:{outcome}" for outcome in OUTCOMES]:
                if (session.moves, session.desk.first) == state and not finished(session):
                    session = act(session, {"do": click})
        marks.append(mark(terms, session).percent)
    assert sum(marks) / len(marks) < 50


@pytest.mark.parametrize(
    ("clicks", "expected"),
    [
        (["pivot"] * 3, 0),
        (["choose:x2", "choose:x4", *RIGHT[1:3], "choose:x2", *RIGHT[3:]], 70),
        (["hint", *RIGHT], 95),
        (["suggest", *RIGHT[1:]], 80),
        (RIGHT[:3], 60),
        ([*RIGHT[:2], "undo"], 0),
        ([*RIGHT[:2], "restart", *RIGHT], 100),
    ],
)
def test_marks_on_the_worked_example(clicks, expected):
    assert percent(terms_for(), clicks) == expected


def test_typing_77_in_every_cell_costs_every_row():
    terms = terms_for(help="by-hand", view="tableau")
    session = after(terms, ["entry:1:5"])
    session = act(session, {"do": "enter"} | dict.fromkeys(fields(session), "77"))
    assert [each.percent for each in breakdown(session).costs] == [Fraction(50, 13)] * 4


def test_a_longer_way_round_waters_no_mistake_down():
    terms = terms_for(EXAMPLES["many-optima"].text)
    slip = ["choose:x2", "choose:x4", "choose:x3"]
    sideways = ["choose:x1", "choose:x4", "choose:x4", "choose:x1"]
    assert percent(terms, [*slip, *sideways, "call:optimal"]) == percent(terms, [*slip, "call:optimal"]) < 100


def test_the_reply_to_a_wrong_try_does_not_name_the_answer_until_the_end():
    terms = terms_for()
    session = after(terms, ["choose:x2", "choose:x4"])
    (reply,) = Notebook(session).live[-1].messages
    assert plain(reply.paragraphs[0]) == "If x4 left, another basic variable would be negative." and not session.moves
    done = after(terms, ["choose:x2", "choose:x4", *RIGHT[1:]])
    assert "x6 = 30 - 5·14 = -40" in plain(breakdown(done).explanations[0])


def test_an_assignment_of_the_first_release_keeps_its_formula():
    terms = replace(terms_for(wrong=10, hint=5), by_decisions=False)
    assert percent(terms, ["pivot"] * 3) == 85
    assert percent(terms, ["choose:x2", "choose:x4", "undo", *RIGHT]) == 90


def test_infeasibility_seen_early_neither_costs_nor_earns():
    terms = terms_for("max x1 + x2; x1 + 2x2 <= -1; x1 - x2 <= 3")
    assert mark(terms, after(terms, ["call:infeasible"])) == (0, False, 0, 0)
    assert percent(terms, ["call:infeasible", "choose:x0", "choose:x3", "call:infeasible"]) == 100
