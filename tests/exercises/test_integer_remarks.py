"""Takes random right paths through both methods, tries wrong answers on the way, and checks every sentence."""

import math
import random
from contextlib import suppress
from fractions import Fraction

import pytest

import pivotlab
from pivotlab import InputError
from pivotlab.exercises.integer import branching, cutting, method, nodes
from pivotlab.exercises.kinds import INTEGER_KINDS
from pivotlab.exercises.problems import solved
from pivotlab.exercises.progress import progress
from pivotlab.simplex.integer import gomory
from pivotlab.simplex.integer.cuts import cuts_from
from pivotlab.simplex.integer.solver import Limits
from pivotlab.tutor.books import BOOKS
from pivotlab.views.exports.documents import Picture, Sheets
from pivotlab.views.typeset.marked_text import plain
from pivotlab.views.words import integers
from tests.exercises.claims import holds
from tests.exercises.integer_claims import INTEGER_CLAIMS, source_row
from tests.exercises.support import exercise
from tests.judging.reference import Table, number
from tests.simplex.integer.samples import best, boxed, points
from tests.support import problem

RARE = [
    "max 5x1 + 9x2; 2x1 + x2 <= 8; 2x1 + 5x2 <= 21; x1, x2 >= 0 and integer",
    "max 7x1 + 7x2; 6x1 + 8x2 <= 47; 8x1 + 2x2 <= 38; x1, x2 >= 0 and integer",
    "max 3x + 2y + u; 2x + 2y <= 7; 2x <= 5; 3u <= 1; x, y, u >= 0; x, y integer",
    "max 2x + 3y; 2x + 4y + s = 11; 4x + y + t = 9; x, y, s, t >= 0 and integer",
    "max x + y + u; 2x <= 3; 2y + 2u <= 3; x, y >= 0; u free; x, y, u integer",
    "max x + 2y + u; 2x <= 3; 2y + u <= 3; x, y >= 0; u free; x, y, u integer",
]


def written(made, at, constant, terms, relation=">="):
    names = made.voice_at(at).name
    return " + ".join(["0", *(f"({a}) `{names(x)}`" for x, a in terms.items())]) + f" {relation} {constant}"


def cuts_to_try(made, question, rng):
    """The right ones, and those that slips in the formula give."""
    (shown,) = (block for block in question.shown() if isinstance(block, Sheets))
    at, source = shown.marks.position, shown.marks.leaving
    b, left = source_row(Table(at), source)
    parts = [lambda a: a % 1, lambda a: abs(a) % 1, lambda a: a - math.trunc(a), lambda a: -a % 1, lambda a: a]
    tries = [written(made, at, b % 1, {x: part(a) for x, a in left.items()}) for part in parts]
    for cut in cuts_from(at, source):
        f, terms = -number(cut.slack.constant), {x: number(a) for x, a in cut.slack.terms.items()}
        tries += [written(made, at, f * factor, terms, ">=") for factor in (1, 1, -1, rng.choice([2, 5]))]
        tries.append(written(made, at, f, terms, "<="))
    return [{"cut": text} for text in tries]


def answers_to_try(made, question, rng):
    field = question.fields[0]
    if question.board:
        return [{field.name: name} for name in (*question.board.at.dictionary.order, *question.buttons)]
    if question.choices:
        return [{field.name: name} for name in question.choices]
    if field.name == "cut":
        return cuts_to_try(made, question, rng)
    below = Fraction(question.answer["below"])
    shifts = [(0, 1), (1, 2), (-1, 0), (-1, 1), (Fraction(1, 1000), 1)]
    return [{"below": str(below + down), "above": str(below + up)} for down, up in shifts]


def wander(made, rng):
    """The ending of a path of right answers."""
    questions = made.questions()
    try:
        question = next(questions)
        while True:
            assert not list(question.judge(question.answer))
            right = []
            for answer in answers_to_try(made, question, rng):
                with suppress(InputError):
                    findings = list(question.judge(answer))
                    assert all(finding.kind in made.mistakes for finding in findings)
                    made.said(*(finding.fact for finding in findings))
                    right += [] if findings else [question.stored(answer)]
            answer = rng.choice(right)
            question.shown(), question.working(answer)
            question = questions.send(answer)
    except StopIteration as last:
        return last.value


def samples(key, count):
    for seed in range(count):
        data, rng = boxed(seed, mixed=seed % 3 == 0), random.Random(seed)
        with suppress(InputError):
            yield rng, data, exercise(key, data, rng.choice(list(BOOKS)))


@pytest.mark.slow
def test_every_remark_is_true_and_every_kind_is_reached(reached, monkeypatch):
    for key in INTEGER_KINDS:
        for rng, data, made in samples(key, 50):
            ending = wander(made, rng)
            assert all("<svg" in each.svg() and "tikz" in each.tikz() for each in ending if isinstance(each, Picture))
            said = plain(" ".join(getattr(block, "text", "") for block in ending))
            if len(data["integers"]) == len(data["c"]) and "limit" not in said and "cannot go on" not in said:
                value = best(data, points(data))
                assert ("No feasible point" if value is None else f" = {value}, at") in said, data
        for text in RARE:
            for seed in range(3):
                wander(exercise(key, text), random.Random(seed))
    monkeypatch.setattr(gomory, "USUAL_CUTS", 0)
    for text in RARE[:2]:
        assert "The result" in [part.title for part in exercise("gomory", text).solver_steps()]
    for module in (branching, cutting, method):
        monkeypatch.setattr(module, "LIMITS", Limits(nodes=5, cuts=1))
    for key in INTEGER_KINDS:
        progress(exercise(key, RARE[1]), [], to_the_end=True)
    for text in ("max x; x >= 3; x <= 2", "max x; x >= 3", "max x; x <= 2", "max x; 2x <= 3"):
        fact = integers.outlook(solved(problem(f"{text}; x integer")))
        assert holds(fact)
        reached.add(type(fact))
    assert sorted(kind.__name__ for kind in INTEGER_CLAIMS.keys() - reached) == []


def test_a_false_remark_is_caught(reached, monkeypatch):
    monkeypatch.setattr(nodes, "RivalLeavesRoom", nodes.RivalIsAsGood)
    with pytest.raises(AssertionError, match="RivalIsAsGood"):
        wander(exercise("branch-and-bound", RARE[0]), random.Random(0))


def test_the_worked_answers_grow_the_solvers_tree():
    """A printed solution rests on this."""
    for _, data, made in samples("branch-and-bound", 60):
        result = pivotlab.solve(data, integer="branch-and-bound")
        if len(result["nodes"]) <= method.LIMITS.nodes:
            *_, tree = progress(made, [], to_the_end=True).ending
            assert tree.label.count("Node ") == len(result["nodes"])
            assert tree.label.count("closed by its bound") == [node["closed"] for node in result["nodes"]].count(
                "bound"
            )
            for place, node in enumerate(result["nodes"][1:], 1):
                assert f"Node {place} is node {node['parent']} with {' '.join(node['branch'].values())}:" in tree.label
