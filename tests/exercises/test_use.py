"""Every kind in practice, in homework and on paper."""

import random
import re

import pytest

from pivotlab.classroom.homework import Terms, mark
from pivotlab.exercises.clicks import act
from pivotlab.exercises.kinds import KINDS, exercise_of, posed
from pivotlab.exercises.marks import new_attempt
from pivotlab.exercises.printing import ExerciseExam
from pivotlab.exercises.replay import progress_of
from pivotlab.store.codec import session_from, setup_text, state_text
from pivotlab.tutor.session import Settings
from pivotlab.views.exports.documents import Document
from pivotlab.views.exports.writers.latex import as_latex
from tests.exercises.test_remarks import damaged
from tests.support import WORKED, Page, assign, found, lecture, start_homework, visible
from tests.views.exports.compiling import pages

DUAL = "min 14y1 + 28y2 + 30y3\n2y1 + 4y2 + 2y3 >= 1\ny1 + 2y2 + 5y3 >= 2\ny1 + 3y2 + 5y3 >= -1\ny1, y2, y3 >= 0"


def open_question(session):
    return progress_of(session).question


def marked(terms, before):
    """`before` gives the clicks that precede each right answer. No click but a wrong try may lower the mark."""
    session = new_attempt(terms, "student", 1)
    while question := open_question(session):
        count = len(session.script.answers)
        for click in [*before(session, question), {"do": "enter", **question.answer}]:
            if len(session.script.answers) == count:
                session = act(session, click)
                assert session_from(setup_text(session.setup), state_text(session)) == session
    assert mark(terms, session).finished
    return mark(terms, session).percent


@pytest.mark.parametrize("key", KINDS)
def test_the_mark_is_the_share_of_the_decisions(key):
    terms, rng = Terms("", Settings(), (posed(key, None, 1),)), random.Random(1)

    def slip(session, question):
        return [{"do": "enter", **damaged(exercise_of(session), question, rng)} for _ in range(2)]

    assert marked(terms, lambda *_: []) == 100
    assert marked(terms, lambda *_: [{"do": "enter"}]) == 100, "what cannot be read is no try"
    assert marked(terms, lambda *_: [{"do": "hint"}]) == 75
    assert marked(terms, lambda *_: [{"do": "show"}]) == 0
    assert marked(terms, slip) < 100


@pytest.mark.slow
@pytest.mark.parametrize("key", KINDS)
def test_each_lesson_can_be_gone_through_exported_and_done_again(client, key):
    page = Page(client, f"/lessons/{key}").do("hint")
    while "Finished" not in page.text:
        page.do("show")
    assert "Finished" not in visible(client.get(f"{page.path}/download?to=html").text)
    assert "<table" in client.get(f"{page.path}/download?to=html").text
    old = page.path
    assert "Finished" not in page.do("another").text and page.path != old


def test_a_finished_problem_links_to_exercises_on_it(client):
    assert "exercises" not in client.get("/").text
    form = client.get("/" + found(r'href="(exercises\?[^"]+)"', Page(client).do("finish").reply))
    text = found(r"(?s)<textarea[^>]*>(.*)</textarea>", form)
    page = Page(
        client, client.post("/exercises", data={"kind": "slackness", "text": text, "point": "(5, 4, 0)"}).url.path
    )
    assert "So the point is optimal, with z = 13" in page.do(*["show"] * 4).text
    refused = client.post("/exercises", data={"kind": "graphical", "text": text})
    assert refused.status_code == 422 and "needs two variables" in refused.text and "2 x2" in refused.text


def test_a_dual_may_be_filled_into_the_grid(client):
    page = Page(client, client.post("/exercises", data={"kind": "dual", "text": "max 3x + 2y; x + 4y <= 8"}).url.path)
    grid = {"sense": "min", "a-0-0": "8", "a-1-0": "1", "a-2-0": "4", "b-1": "3", "b-2": "2", "relation-1": ">="}
    assert "A wrong relation" in page.do("enter", **grid).text
    assert "not both" in page.do("enter", dual="min 8y", **grid).text
    assert "&lt;b&gt;" in page.do("enter", dual="<b>min</b>").reply.text
    assert "1 × a wrong relation" in page.do("enter", **grid, **{"relation-2": ">="}).text


def test_an_assignment_asks_several_things_of_a_problem(client):
    instructor, link = assign(client, hints=None, count=1, **{"asks-": "on", "asks-dual": "on"})
    own, page = start_homework(client, link, number=2)
    assert visible(client.get(own).text).count("Write the dual") == 2
    for verb in ("hint", "undo", "another", "share"):
        assert client.post(page.path, data={"do": verb, "revision": page.revision}).status_code == 403
    assert client.get(f"/exercises?of={page.path[1:]}").status_code == 403
    page.do("enter", "enter", dual=DUAL.replace("min", "max"))
    assert "66.7% so far" in visible(client.get(own).text)
    assert "83.3% of 3 decisions" in page.do("enter", dual=DUAL).text and "The objective 1 wrong try" in page.text
    assert "The dual: the wrong sense" in visible(client.get(instructor).text)
    assert "max 14y1" in visible(client.get(f"{instructor}/student/{own.split('/')[-1]}").text)
    first, second = (start_homework(client, link, name, 4)[1].text for name in ("Bo", "Cy"))
    assert first != second


@pytest.mark.parametrize("key", KINDS)
def test_each_kind_has_a_sheet_and_a_key(command, key):
    options = "generate", "--seed", "3", "--count", "2", "--exercise", key, "--book", "taha", "--to", "markdown"
    sheet, answers = command(*options)[1], command(*options, "--key")[1]
    assert sheet.count("## Version") == answers.count("\n## Version") == 2 and "###" not in sheet and "###" in answers
    assert sheet.split("$$")[1] == answers.split("$$")[1]


@pytest.mark.slow
@pytest.mark.parametrize("key", KINDS)
def test_each_sheet_and_key_compiles(tmp_path, key):
    exam = ExerciseExam(key, 3, 1, Settings())
    both = Document("Both", [*exam.sheet().parts, *exam.key().parts])
    text = " ".join(pages(tmp_path, as_latex(both)))
    assert text.count("The problem") == 2 and not re.search(r"\w(free|integer)", text)


def test_the_routes_and_the_commands(client, command, tmp_path):
    (tmp_path / "p.txt").write_text(WORKED)
    (tmp_path / "d.txt").write_text(command("dual", "p.txt")[1])
    assert command("dual", "p.txt", "d.txt")[:2] == (0, "This is the dual.\n")
    assert [command("slackness", "p.txt", point)[0] for point in ("5,4,0", "(0; 6; 0)", "1,2")] == [0, 1, 2]
    reply = client.post("/api/dual", json={"problem": WORKED, "answer": DUAL.replace("28", "29")}).json()
    assert not reply["correct"] and reply["mistakes"][0]["kind"] == "number"
    assert (
        "In the answer" in client.post("/api/dual", json={"problem": WORKED, "answer": "?"}).json()["error"]["message"]
    )
    reply = client.post("/api/slackness", json={"problem": "max 3x + y; x + y <= 2.5", "point": [2.5, "0"]}).json()
    assert reply["optimal"] and reply["duals"] == ["3"]


@pytest.mark.slow
@pytest.mark.parametrize("key", KINDS)
def test_each_kind_is_presented_forwards_and_backwards(client, key):
    (presenter, phone), slides = lecture(client, f"/lessons/{key}"), []
    while not slides or slides[-1] != presenter.text:
        slides.append(presenter.text)
        assert client.get(phone).status_code == 200
        presenter.do("forward")
    assert "The result" in slides.pop() and len(slides) >= 3
    assert [presenter.do("back").text for _ in slides] == slides[::-1]
    assert client.get(f"{presenter.path}/rehearsal").text.count('class="board"') == len(slides) + 1


def test_the_class_votes_on_a_choice(client):
    text = "max x + y; x + 2y <= 6; x <= 4"
    prepared = client.post("/lecture", data={"text": text, "asks": "graphical"})
    assert "Solve graphically" in visible(prepared.text)
    presenter = Page(client, prepared.url.path.replace("/lecture/", "/present/")).do("forward", "ask")
    phone = "/join/" + found(r'class="code">(\w+)', presenter.reply)
    poll = found(r'name="poll" value="(\w+)"', client.get(phone))
    assert "You voted for Above it" in visible(client.post(phone, data={"poll": poll, "vote": "above"}).text)
    assert "Above it 1" in presenter.do("forward").text
    assert "The wrong side" in presenter.do("choose:above").text
    assert "is on this side" in presenter.do("choose:below").text
    assert "The side of x ≤ 4" in visible(client.post(phone, data={"copy": "1"}).text)


def test_a_graphical_solution_names_both_ends_of_an_optimal_edge(client):
    text = "min x - y; x - y >= -4; x + y >= 0; y <= 7; x free; y >= 0"
    page = Page(client, client.post("/exercises", data={"kind": "graphical", "text": text}).url.path)
    said = "(−2, 2). It is not the only optimal point: there are infinitely many, such as (x, y) = (3, 7)"
    assert said in page.do(*["show"] * 5).text
