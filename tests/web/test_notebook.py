from tests.support import Page, typed, visible


def test_a_wrong_pivot_is_flagged_and_never_called_optimal(client):
    page = Page(client).do("choose:x2", "choose:x4")
    assert "x6 = 30 − 5·14 = −40" in page.text
    assert "Optimal" not in page.do("suggest").text


def test_undo_redo_restart_and_reload(client):
    page = Page(client).do("pivot", "pivot")
    assert "The maximum is z = 13" in page.text
    assert "Pivot 2" not in page.do("undo").text
    assert "Pivot 2" in page.do("redo").text
    assert "Pivot 1" not in page.do("restart").text
    assert "Pivot 2" in Page(client, page.do("redo", "redo").path).text
    assert "Redo" not in page.do("restart", "choose:x1", "choose:x4").text


def test_guided_help_shows_bounds_and_unaided_waits_to_be_asked(client):
    guided = Page(client).do("choose:x2").text
    assert "x2 ≤ 6" in guided
    assert "tightest" not in guided
    unaided = Page(client).do("set:help:unaided", "choose:x2")
    assert "x2 ≤ 6" not in unaided.text
    assert "The tightest bound is x2 ≤ 6, from x6" in unaided.do("ratio").text


def test_the_ratio_test_says_why_a_row_sets_no_bound(client):
    text = typed(client, "max x1; -x1 <= 1; x2 <= 3; x1 - x2 <= 0; 2x1 - x2 <= 0").do("choose:x1").text
    for words in ("no bound: grows too", "no bound: stays as it is", "x1 ≤ 0 tie zero"):
        assert words in text


def test_the_substitution(client):
    text = Page(client).do("pivot", "substitution").text
    assert "5x2 = 30 − 2x1 − 5x3 − x6" in text
    assert "x5 = 28 − 4x1 − 2(6 − 2/5x1 − x3 − 1/5x6) − 3x3 x5 = 16 − 16/5x1 − x3 + 2/5x6" in text


def test_an_unbounded_problem_ends_with_its_ray(client):
    text = typed(client, "max x1 + x2; x1 - x2 <= 1").do("pivot").text
    assert "(x1, x2) = (1 + t, t) is feasible for every t ≥ 0" in text


def test_a_repeated_post_changes_nothing(client):
    page = Page(client).do("pivot")
    form = {"do": "pivot", "revision": page.revision}
    client.post(page.path, data=form)
    again = client.post(page.path, data=form)
    assert again.status_code == 409
    assert "nothing was done" in again.text
    assert "Pivot 1" in Page(client, page.path).do("undo").text


def test_changing_the_rule_keeps_earlier_verdicts(client):
    assert "not the rule's pivot" not in Page(client).do("pivot", "set:rule:bland").text


def test_an_error_points_at_its_line_and_keeps_the_text(client):
    reply = client.post("/new", data={"text": "max x\nx <= 1\nx + <b>", "do": "start"})
    assert reply.status_code == 422
    assert "Line 3" in visible(reply.text)
    assert "x + &lt;b&gt;</textarea>" in reply.text


def test_names_and_labels_stay_text(client):
    page = typed(client, 'max `<i>"x`\n`<b>&amp;`: 2 `<i>"x` <= 4\n`<i>"x` <= 9').do('choose:<i>"x', "choose:s2")
    assert "the constraint “<b>&amp;”" in page.text
    assert '<i>"x' not in page.reply.text
