"""Walks through random problems by legal and illegal clicks, and checks every fact behind every sentence."""

import random
import re
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from pivotlab import InputError
from pivotlab.classroom.homework import Terms, new_attempt
from pivotlab.course.examples import EXAMPLES, GROUPS
from pivotlab.errors import ForbiddenError
from pivotlab.judging.checker import Checker
from pivotlab.judging.diagnosis import cell
from pivotlab.judging.facts import choices, endings, forms, matrices, pivots, revised, withheld
from pivotlab.judging.verdicts import judge, judge_entries
from pivotlab.operations import Options, new_session
from pivotlab.readers.work.attempts import Attempt, Work
from pivotlab.simplex.numbers import ZERO, Q, parts
from pivotlab.simplex.rules import RULES, TIES, Rule, candidates, ratio_test
from pivotlab.simplex.starts import STARTS, Start
from pivotlab.tutor.books import BOOKS
from pivotlab.tutor.hand import fields
from pivotlab.tutor.session import Settings
from pivotlab.tutor.trail import current
from pivotlab.views import words
from pivotlab.views.exports import payloads
from pivotlab.views.pages.cards import cards_of
from pivotlab.views.pages.notebook import Notebook
from pivotlab.views.typeset.layout import sheet
from pivotlab.views.typeset.marked_text import plain
from pivotlab.views.typeset.notation import TABLEAUX, TURNED, VIEWS
from pivotlab.views.words.substitution import working
from pivotlab.web.clicks import act
from pivotlab.web.notebook import Frame
from pivotlab.web.topics import TOPICS, drawn_topic
from tests import support
from tests.judging.claims import CLAIMS, holds
from tests.judging.reference import BIG, Table, number
from tests.support import checking_facts, random_problem

CYCLING = EXAMPLES["cycling"].text
# What random walks seldom meet: the problem, its start, and the clicks that lead there.
RARE = [
    (CYCLING, "auto", ["pivot"] * 6 + ["bland", "pivot"]),
    (CYCLING + "\nx5 >= 1\nx5 - x1 >= 0\nx5 >= 0", "big-m", []),
    ("max x1 + x2; x1 + x2 >= 1\nbounds\n3 <= x1 <= 2", "auto", ["finish"]),
    ("max x1; x1 + x2 = 1; 2x1 + 2x2 = 3", "auxiliary", []),
    ("max x1 + x2 + 2x3; -x1 - x2 = 0; x1 + x2 + x3 <= 4", "big-m", ["pivot"]),
    ("max x1 + x2 + 2x3; -x1 - x2 = 0; x1 + x2 + x3 <= 4", "artificial", ["choose:x4", "ratio"]),
    ("max x1; x1 + x2 <= 1; x1 + x2 >= 2", "big-m", ["pivot", "choose:x4", "choose:x5"]),
    ("min x1 + 3x2; x1 + x2 >= 2; x1 >= 3", "auto", ["choose:x3", "choose:x2", "choose:x4", "ratio"]),
    ("max x1; -x1 + x2 <= 0; x1 <= 1", "auto", ["choose:x1", "choose:x3", "choose:x3", "choose:x1"]),
    ("min x1 + 3x2; x1 + x2 >= 2; x1 >= 3", "auto", ["choose:x3", "choose:x2", "choose:x4", "ratio", "choose:x1"]),
    ("max x1 + x2; -x1 - x2 = 0; -2x1 - x2 = 0", "artificial", ["pivot", "choose:x4", "ratio", "choose:x3"]),
    ("max x1 + 9x2; x3 >= 1; x1 <= 1; x1, x2, x3 >= 0", "big-m", ["set:rule:greatest-improvement", "suggest"]),
    ("max x1; x1 >= 1; x1 <= 1", "auxiliary", ["pivot", "pivot"]),
    ("max x1; -x1 - x2 = 0; x1 <= 1", "artificial", ["call:optimal"]),
    ("max x1; x1 + x2 = 0; -x1 - x2 - x3 = 0; x1 + x3 = 0; x2 - x3 = 0", "artificial", ["pivot"]),
    ("max x1; x1 + x2 <= 3; x1 - x2 >= 1; x1, x2 >= 0", "primal-first", ["finish"]),
    ("max x1 + 2x2; x1 <= 1; x1 - x2 <= 2", "auto", ["set:rule:bland", "set:help:unaided", "suggest"]),
    (
        "max x1; 3x1 + 2x2 + 3x3 = 5; 2x1 + 3x3 = 2; x1 + x2 - 3x3 = 2; -x1 + x2 - 2x3 = 4",
        "artificial",
        ["pivot", "pivot", "call:infeasible"],
    ),
    ("max x1 + x2; x1 + 2x2 <= -1; x1 - x2 <= 3", "auto", ["call:infeasible"]),
    ("max x1 + x2; x1 + 2x2 <= -1; x1 - x2 >= 3", "artificial", ["call:infeasible"]),
    ("min 3x1 + x2; x1 + x2 >= 4; x1 + x2 <= 2; x1 - x2 >= 1", "auto", ["pivot", "set:help:unaided", "suggest"]),
    ("x3 = 4 - x1 - x2\nx4 = 2 - x1\nz = 5 - x1 - 2x2", "auto", ["pivot"]),
    ("max x1; x1 >= 0", "auto", ["pivot"]),
    ("max x1; x1 + x2 = 1; 2x1 + 2x2 = 3", "big-m", []),
]
# Problems on which floats go astray, with the clicks that lead there.
ROUNDED = [
    *((example.text, []) for example in GROUPS["Round-off"].values()),
    ("max 0.2x2; 0.1x1 + 0.3x2 <= 0.3; -0.1x1 + 0.9x2 <= 0.9; -0.3x1 + 0.3x2 <= 0.7", []),
    ("max 0.7x1 + 0.9x2; 0.1x1 + 0.4x2 <= 0.2; -0.3x1 + 0.6x2 <= 0.6; 0.3x1 + 0.2x2 <= 0.1", []),
    ("max x1 + 1.00000000000000000001x2; x1 + x2 <= 1", ["choose:x1", "choose:x3"]),
    ("max 0.7x1 + 0.8x2; -0.4x1 + 0.2x2 <= 0.5; -0.4x1 + 0.2x2 <= 0.5", []),
]


def value_of(text, known):
    """As a reader works it out: 3/2x1 is three halves of x1, and × and ÷ come before + and −."""
    tokens = re.findall(r"\d+/\d+|\d+|Row\d+|[A-Za-zζξ]\u0304?\d*(?:[+-](?![\w(]))?'*|\S", text)
    code = ""
    for token in tokens:
        operand = token[0].isalnum()
        if (operand or token == "(") and code.endswith(")"):
            code += "*"
        code += f"F('{known[token] if token[0].isalpha() else token}')" if operand else token
    return eval(code.replace("·", "*").replace("÷", "/"), {"F": Fraction})


def check_calculations(text):
    """Any formula with a product or a quotient of numbers in it must give the result that it shows."""
    for formula in re.findall("\x05([^\x06]*[·÷][^\x06]*)\x06", text):
        sides = [side for side in plain(formula).split(" = ") if not re.search(r"[A-LN-Za-z]", side)]
        if len(sides) > 1:
            assert len({value_of(side, {"M": BIG}) for side in sides}) == 1, plain(formula)
            yield formula


def check_what_is_shown(voice, at):
    """The numbers and signs that sentences give are those in the sheet."""
    t = Table(at)
    for line in sheet(voice, at).lines:
        for each in line.cells:
            if each.column in t.nonbasic and line.row is not None and each.text:
                shown = plain(each.sign + each.text)
                value = value_of(shown, {"M": BIG, voice.name(each.column): 1})
                said = (
                    voice.entry(cell(at.dictionary, line.row, each.column)) if line.row else voice.cost(at, each.column)
                )
                assert value == value_of(plain(said), {"M": BIG})
                if not line.row and each.column in t.improving:
                    assert voice.improving(at) == ("positive" if value > 0 else "negative")
                if line.row and t.rate[line.row, each.column] > 0:
                    assert voice.entry_word(1) == ("positive" if value > 0 else "negative")


def check_substitution(voice, verdict, rng):
    """Each line holds at a random solution of the equations."""
    t = Table(verdict.before)
    known = {x: Fraction(rng.randint(1, 99), 7) for x in t.nonbasic}
    known |= {y: t.value[y] + sum(t.rate[y, x] * known[x] for x in t.nonbasic) for y in t.basic}
    z = t.z + sum(t.cost[x] * known[x] for x in t.nonbasic)
    known = {voice.name(x): v for x, v in known.items()} | {plain(voice.objective(verdict.before)): z, "M": BIG}
    for _, lines in working(voice, verdict):
        for line in lines:
            assert len({value_of(side, known) for side in plain(line).split(" = ")}) == 1, plain(line)


def check_row_operations(old, card):
    """Doing to the old rows what the card says gives its own."""

    def rows(lines):
        return {
            plain(line.label).replace(" ", ""): np.array(
                [value_of(plain(c.text), {"M": BIG}) for c in line.cells[has_costs:]]
            )
            for line in lines
            if line.label
        }

    has_costs = len(card.sheet.headers) > 1
    done = rows(old.lines) | rows(line for line in old.lines if line.superseded)
    for operation in card.operations:
        row, result = re.sub(r"Row (\d+)", r"Row\1", plain(operation)).split(" ← ")
        columns = zip(*done.values(), strict=True)
        done[row] = np.array([value_of(result, dict(zip(done, each, strict=True)) | {"M": BIG}) for each in columns])
    assert all((done[name] == row).all() for name, row in rows(card.sheet.lines).items()), card.operations


def slipped(right, old, rng):
    """A number as a student may get it."""
    return rng.choice([right, right, right, -right, old, right + 1, 2 * right, 3 * right, ZERO])


def typing(session, rng):
    at, typed = current(session).position, {}
    old = list(at.dictionary.matrix.flat)
    for name, field in fields(session).items():
        if field.right is None:
            typed[name] = rng.choice(["none", "none", "none", "2"])
        else:
            inverse = 1 / field.right if field.right and not parts(field.right)[0] else ZERO
            typed[name] = rng.choice([*[str(slipped(field.right, rng.choice(old), rng))] * 6, "none", str(inverse)])
    return {"do": "enter"} | typed


def random_click(session, rng):
    at, first = current(session).position, session.desk.first
    d = at.dictionary
    if waiting := fields(session):
        right = {name: "none" if field.right is None else str(field.right) for name, field in waiting.items()}
        return rng.choice([typing(session, rng), {"do": "enter"} | right, {"do": f"work:{rng.choice(list(waiting))}"}])
    side = d.basic if at.row_first == (first is None) else d.nonbasic
    legal = candidates(at) if first is None else ratio_test(at, first).tied
    names = [f"choose:{rng.choice(each)}" for each in (legal, legal, side, side) if each]
    others = [
        "pivot",
        "pivot",
        "ratio",
        "suggest",
        "hint",
        "undo",
        f"call:{rng.choice(['optimal', 'unbounded', 'infeasible'])}",
    ]
    return {"do": rng.choice([*names, *names, *others, *["undo"] * (3 * at.off_track)])}


def written_badly(verdict, rng):
    old, new = verdict.before.dictionary, verdict.after.dictionary
    entering, leaving = verdict.pair
    written = {}
    for row in (entering, *(y for y in new.basic if y != entering), ""):
        written[row] = {}
        for column in ("", *new.nonbasic):
            right = cell(new, row, column)
            if row != entering:  # from their own pivot row
                kept = ZERO if column == leaving else cell(old, row, column)
                right = kept + cell(old, row, entering) * written[entering][column]
            rounded = right if parts(right)[0] else Q(round(100 * right), 100)
            written[row][column] = rng.choice([slipped(right, right + 2, rng), rounded])
    return written


def after_a_slip(voice, verdict, written, rng):
    """A further pivot is judged from the wrong numbers, which prove nothing about the problem."""
    d = verdict.after.dictionary
    for _ in range(4):
        attempts = [Attempt(*verdict.pair, written), Attempt(rng.choice(d.nonbasic), rng.choice(d.basic))]
        report = Checker(Start(verdict.before), verdict.rule).check(Work(attempts))
        yield from words.explain(voice, report.verdicts[-1])


def texts_of(session, rng):
    """Builds all that the pages and the API say here."""
    book, at, rule = Notebook(session), current(session).position, session.settings.followed
    voice, verdict = book.voice, book.turn.verdict
    for card in (*book.live, *book.past[-1:]):
        yield from (*card.intro, card.solution, card.legend, *(note.text for note in card.notes.values()))
        yield from (text for message in card.messages for text in message.paragraphs)
    yield from (remark.text for remark in book.worksheet.remarks) if book.worksheet else ()
    yield book.prompt
    TOPICS["sensitivity"](book, {})
    if rng.random() < 0.15 or not session.moves:
        for topic in ("form", "duality", "basis"):
            TOPICS[topic](book, {})
    if rng.random() < 0.3:
        yield from (text for section in TOPICS["revised"](book, {})["sections"] for text in section.paragraphs)
    payloads.suggestion(voice, at, rule)
    names = [*at.dictionary.basic, *at.dictionary.nonbasic, "a9"]
    yield from words.explain(voice, judge(at, rng.choice(names), rng.choice(names), rule))
    if at.lost:
        yield from words.explain(voice, judge_entries(at, rng.choice(names), rng.choice(names), rule, None))
    check_what_is_shown(voice, at)
    if verdict and rng.random() < 0.4:
        written = written_badly(verdict, rng)
        for start in (verdict.before, verdict.after, session.setup.begun.position):
            with suppress(InputError):
                report = Checker(Start(start), rule).check(Work([Attempt(None, None, written)]))
                yield from (text for each in report.verdicts for text in words.explain(voice, each))
        yield from after_a_slip(voice, verdict, written, rng)
        if voice.view != "tableau":
            check_substitution(voice, verdict, rng)
    if voice.view == "tableau":
        cards = cards_of(voice, book.turn)
        for card in cards:
            check_row_operations(sheet(voice, verdict.before) if verdict and card is cards[0] else card.sheet, card)


def open_round_off(session):
    for tolerance in ("0", "1e-9", "0.3", "2"):
        TOPICS["roundoff"](Notebook(session), {"tolerance": tolerance})


def walk(source, start, clicks, seed):
    """Gives the calculations that were checked."""
    rng = random.Random(seed)
    notation = {"view": list(VIEWS), "book": list(BOOKS), "tableau": list(TABLEAUX), "turned": list(TURNED)}
    chosen = {name: rng.choice(values) for name, values in notation.items()}
    if seed % 3 == 0:
        chosen = vars(Settings().in_book(chosen["book"]))
    if not clicks:
        chosen |= {
            "rule": rng.choice(RULES),
            "ties": rng.choice(TIES),
            "help": rng.choice(["guided", "unaided", "by-hand"]),
        }
    session, calculations = new_session(source, Options(start=start), Settings(**chosen)), 0
    if seed % 7 == 3 and not clicks:
        with suppress(InputError):
            names = session.setup.begun.position.form.names
            basis = tuple(rng.sample(names, min(len(names), len(session.setup.begun.reached.dictionary.basic))))
            session = replace(session, setup=replace(session.setup, basis=basis).checked())
    if seed % 5 == 4 and not clicks:
        session = new_attempt(Terms("", session.settings, (session.setup,)), "student", 1)
    for step in range(len(clicks) + 14):
        calculations += sum(len(list(check_calculations(text))) for text in texts_of(session, rng))
        with suppress(ForbiddenError):  # homework refuses some clicks
            session = act(session, {"do": clicks[step]} if step < len(clicks) else random_click(session, rng))
    if seed % 4 == 0:
        open_round_off(session)
    return calculations


@pytest.fixture
def reached(monkeypatch):
    return checking_facts(monkeypatch, words, holds)


def walk_all(seeds):
    rare = sum(walk(*each, seed) for seed, each in enumerate(RARE))
    return rare + sum(walk(random_problem(seed), STARTS[seed % len(STARTS)], [], seed) for seed in seeds)


@pytest.mark.slow
def test_every_fact_is_true_and_every_kind_is_reached(reached):
    assert walk_all(range(500)) > 500
    drawn_topic(support.session(EXAMPLES["mixed-integer"].text), Frame("", "s/id", 0), "duality", {})
    for source, clicks in ROUNDED:
        open_round_off(support.session(source, *clicks))
    session = new_session(RARE[1][0], Options(start="big-m"))
    after_a_cycle = replace(session.setup.begun.position, cycle=6)
    words.say(Notebook(session).voice, *choices.why_first(after_a_cycle, Rule("bland")))
    dual = Notebook(new_session("min x1 + 3x2; x1 + x2 >= 2", Options()))
    words.say(dual.voice, *withheld.rejection(dual.position, "x3", "x2", Rule()))
    assert sorted(kind.__name__ for kind in words.SENTENCES.keys() - reached) == []


def test_each_kind_of_fact_has_a_sentence_and_a_check():
    assert words.SENTENCES.keys() == CLAIMS.keys()


@pytest.mark.parametrize(
    ("module", "true", "false"),
    [
        (choices, "OnlyImprovingRaise", "NothingRaises"),
        (pivots, "NoneCouldImprove", "WasOptimal"),
        (matrices, "BasisIsOptimalWithPenalties", "BasisIsOptimal"),
        (endings, "StandInSolution", "BasicSolution"),
        (forms, "IsMeasuredDown", "IsMeasuredUp"),
        (revised, "StartSetsStep", "LeastStep"),
    ],
)
@pytest.mark.slow
def test_a_false_fact_is_caught(reached, monkeypatch, module, true, false):
    monkeypatch.setattr(module, true, getattr(module, false))
    with pytest.raises(AssertionError, match=false):
        walk_all(range(200))


def test_a_calculation_without_its_brackets_is_caught():
    assert list(check_calculations("\x05s = (-3M + 3) ÷ (-2) = (3/2)M - 3/2\x06"))
    with pytest.raises(AssertionError):
        list(check_calculations("\x05s = -3M + 3 ÷ (-2) = (3/2)M - 3/2\x06"))
    assert number(Q(1, 2)) == value_of("3 - 1/2·5", {})
