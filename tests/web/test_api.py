from concurrent.futures import ThreadPoolExecutor

import pytest

from pivotlab.web import models
from tests.support import WORKED


def session(client, problem=WORKED, **options):
    reply = client.post("/api/sessions", json={"problem": problem, **options})
    assert reply.status_code == 201
    return f"/api/sessions/{models.State(**reply.json()).id}"


def test_the_worked_example(client):
    s = session(client)
    suggestion = models.Suggestion(**client.get(f"{s}/suggest-entering").json())
    assert (suggestion.entering, suggestion.candidates) == ("x2", ["x1", "x2"])
    test = models.RatioTest(**client.get(f"{s}/ratio-test?entering=x2").json())
    assert (test.bounds, test.leaving, test.tied) == ({"x4": "14", "x5": "14", "x6": "6"}, "x6", [])
    wrong = models.StateAfterPivot(**client.post(f"{s}/pivot", json={"entering": "x2", "leaving": "x4"}).json())
    assert (wrong.status, wrong.verdict.negative, wrong.revision) == ("off-track", {"x6": "-40"}, 1)
    repair = client.get(f"{s}/ratio-test?leaving=x6").json()
    assert (repair["entering"], repair["bounds"]) == ("x1", {"x1": "3/8", "x3": None, "x4": "2/5"})
    assert client.post(f"{s}/undo").json()["dictionary"]["objective"]["constant"] == "0"
    client.post(f"{s}/pivot", json={"entering": "x2", "leaving": "x6"})
    assert client.get(f"{s}/ratio-test?entering=x1").json()["tied"] == ["x4", "x5"]
    assert client.post(f"{s}/pivot", json={"entering": "x1", "leaving": "x4"}).json()["status"] == "optimal"
    assert client.get(f"{s}/suggest-entering").json()["entering"] is None
    assert client.get(s).json()["revision"] == 4


def test_of_many_clicks_on_one_revision_one_counts(client):
    s, click = session(client), {"entering": "x2", "leaving": "x6", "revision": 0}
    with ThreadPoolExecutor(8) as pool:
        statuses = sorted(pool.map(lambda _: client.post(f"{s}/pivot", json=click).status_code, range(8)))
    assert statuses == [200] + [409] * 7
    assert client.get(s).json()["revision"] == 1


def test_an_impossible_pivot_changes_nothing(client):
    s = session(client)
    state = client.post(f"{s}/pivot", json={"entering": "x4", "leaving": "x5"}).json()
    assert state.pop("verdict")["kind"] == "impossible"
    assert state == client.get(s).json()


def test_json_numbers_are_exact(client):
    body = '{"problem": {"sense": "max", "c": [0.1], "A": [[1]], "b": [0.30000000000000000001]}}'
    reply = client.post("/api/solve", content=body, headers={"Content-Type": "application/json"})
    assert models.Result(**reply.json()).value == "30000000000000000001/1" + "0" * 21


def test_check(client):
    pivots = [["x2", "x6"], {"entering": "x1", "leaving": "x5"}]
    report = models.Report(
        **client.post("/api/check", json={"problem": WORKED, "pivots": pivots, "rule": "dantzig"}).json()
    )
    assert (report.first_mistake, report.steps[1].verdict.kind) == (2, "off-rule")


@pytest.mark.parametrize(
    ("body", "words", "line"),
    [
        ({"problem": "max x\nx <= 1\nx y <= 2"}, "not linear", 3),
        ({"problem": {"sense": "max", "c": [1, 2], "A": [[1]], "b": [1]}}, "Row 1 of A", None),
        ({"problem": WORKED, "rule": "fastest"}, "“fastest” is not a value of rule", None),
        ({"problem": WORKED, "rules": "bland"}, "rules", None),
        ({"problem": 5}, "text, or an object", None),
        ({}, "problem", None),
    ],
)
def test_errors_name_their_cause(client, body, words, line):
    reply = client.post("/api/sessions", json=body)
    error = models.Error(**reply.json()).error
    assert (reply.status_code, error.line) == (422, line)
    assert words in error.message


def test_broken_json_and_unknown_sessions(client):
    reply = client.post("/api/solve", content="{\n]", headers={"Content-Type": "application/json"})
    assert (reply.status_code, reply.json()["error"]["line"]) == (422, 2)
    assert [client.get(f"/api/sessions/{key}").status_code for key in ("none", "%00", "x" * 99)] == [404] * 3
