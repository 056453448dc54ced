import pytest

from pivotlab.course.examples import EXAMPLES
from tests.support import Page, typed, visible


@pytest.mark.slow
@pytest.mark.parametrize("key", EXAMPLES)
def test_every_example_can_be_finished(client, key):
    text = Page(client, f"/examples/{key}").do("finish").text
    assert any(word in text for word in ("The maximum is", "The minimum is", "without limit", "Proof: take"))


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("auxiliary", "Nor is it dual feasible"),
        ("auxiliary", "Phase II · Hand-over"),
        ("dual", "so the dual method applies"),
        ("big-m", "(3M − 3)x1"),
        ("dual-first", "has the cost −1"),
        ("primal-first", "so the dual method takes over"),
        ("redundant", "it is redundant, and is dropped"),
        ("many-optima", "It is not the only optimal point"),
    ],
)
def test_starts_and_hand_overs_are_explained(client, key, words):
    assert words in Page(client, f"/examples/{key}").do("finish").text


def test_an_artificial_left_at_zero_is_pivoted_out(client):
    text = typed(client, "max x1; -x1 - x2 = 0; x1 <= 3", start="artificial").do("finish").text
    assert "From here, x1 enters and x4 leaves" in text


def test_the_conversion_is_shown(client):
    page = typed(client, "min x + y + u\nx + y >= 2\nx - u = 1\nbounds\ny free\n1 <= x <= 4\n-inf <= u <= 0")
    text = visible(client.get(f"{page.path}/form").text)
    for words in ("y = y+ − y−", "x = 1 + x′", "u = −u′", "upper bound of x", "gets the surplus", "two opposite"):
        assert words in text


@pytest.mark.parametrize(
    ("book", "form"),
    [
        ("winston", "maximize 2x +y subject to x −y +s1 = −5"),
        ("taha", "maximize 2x +y subject to −x +y −s1 = 5"),
        ("bertsimas", "minimize −2x −y subject to x −y +s1 = −5"),
        ("hillier", "That is in standard form: a maximum, ≤ rows"),
    ],
)
def test_the_standard_form_is_the_books(client, book, form):
    page = typed(client, "max 2x + y; x - y <= -5; y <= 9").do(f"set:book:{book}")
    assert form in visible(client.get(f"{page.path}/form").text)


def test_a_hint_after_a_wrong_first_choice_leads_back_to_it(client):
    page = typed(client, "max x1 - x2; x1 - x2 <= 2; x1 + x2 <= 6").do("set:help:unaided")
    assert "Look again at your first choice. Is there a nonbasic" in page.do("choose:x2", "hint").text
    assert "As x1 grows" in page.do("choose:x1", "hint").text


def test_any_basis_offers_every_variable_that_it_shows(client):
    page = typed(client, "max x1 + x2; x1 + x2 = 3; 2x1 + 2x2 = 7", start="auxiliary")
    assert "Basic variables, from x1, x2, x3" in visible(client.get(f"{page.path}/basis").text)


def test_any_basis_names_an_equation_that_it_leaves_out(client):
    page = typed(client, "min x1 + 3x2 + x3; x1 + x2 = 4; 2x1 + 2x2 = 8; x1 + x3 = 7")
    assert "leave out the second constraint" in visible(client.get(f"{page.path}/basis").text)


def test_the_methods_own_letters_give_way_to_the_problems(client):
    page = typed(client, "min 5M + 3t; M + t >= 4; 2M + t >= 7", start="big-m")
    assert "where M′ is larger than any number" in page.text and "z = 11M′" in page.text
    assert "The step t′" in visible(client.get(f"{page.do('pivot').path}/revised").text)


def test_a_wrong_pivot_of_the_clearing_is_not_said_to_lack_a_bound(client):
    page = typed(client, "max x1 + 3x2; x1 + x2 = 5; x1 - x2 = 5", start="artificial")
    page.do("choose:x1", "choose:x3", "choose:x4", "choose:x3", "undo", "finish")
    assert "1 × not the rule's pivot" in page.text


def test_a_positive_x0_does_not_make_the_point_infeasible(client):
    page = typed(client, "max x1 + x2; x2 - x1 >= -2; x1 + x2 <= 7").do("start", basis="x2, x4")
    text = page.do("set:help:unaided", "pivot", "call:optimal").text
    assert "(x1, x2) = (0, 0)" in text and "proves neither an optimum nor a ray" in text


def test_another_start_or_basis_is_a_new_session(client):
    page = Page(client, "/examples/auxiliary").do("pivot")
    old = page.path
    assert "Big M" in page.do("start:big-m").text
    assert "Pivot 1" in Page(client, old).text
    assert "Optimal" in Page(client).do("start", basis="x1, x2, w2").text
    refused = client.post("/examples/worked", data={"do": "start", "basis": "x1 x2 x6", "revision": 0})
    assert (refused.status_code, "singular" in refused.text) == (422, True)


def test_the_rules_are_compared(client):
    assert "Pivots 7 5 1 1 7" in visible(client.get("/examples/klee-minty/rules").text)


@pytest.mark.parametrize(
    ("text", "start", "proof"),
    [
        ("max x1 + x2; x1 + 2x2 <= -1; x1 - x2 <= 3", "auto", "x3 = −1, and only x0 can raise it"),
        ("max x1 + x2; x1 + 2x2 <= -1; 3x1 - x2 >= 3", "big-m", "x5 = 1 is artificial, and no real variable lowers it"),
    ],
)
def test_infeasibility_seen_before_the_method_shows_it_is_no_mistake(client, text, start, proof):
    page = typed(client, text, start=start).do("set:help:unaided", "call:infeasible")
    assert proof in page.text and "go on until it does" in page.text
    assert "How it went" not in page.do("finish").text


def test_a_column_without_a_bound_under_big_m_leads_on_to_another(client):
    page = typed(client, "max 5x1 - x2; x2 >= 2; -x1 + x2 <= 3", start="big-m")
    assert "No row bounds x1. Choose another variable." in page.do("choose:x1").text
    assert "look at the other columns" in page.do("set:help:unaided", "choose:x1", "hint", "hint").text
    assert "does not show that your problem is unbounded" in page.do("hint").text


def test_hints_do_not_lead_past_a_proof_in_silence(client):
    page = typed(client, "min 3x1 + x2; x1 + x2 >= 4; x1 + x2 <= 2; x1 - x2 >= 1").do("set:help:unaided", "pivot")
    assert "one that nothing can raise, you can say how it ends" in page.do("hint", "hint").text
    assert "You may also stop here: nothing can raise x4 = −2" in page.do("hint").text


def test_the_sensitivity_of_a_pasted_dictionary_says_whose_it_is(client):
    page = typed(client, "x1 = 4 - x3 - x2\nx4 = 2 - x2\nz = 5 - x3 - 2x2")
    assert "with x1 and x4 in the place of slacks" in visible(client.get(f"{page.path}/sensitivity").text)


def test_nobody_is_told_to_go_on_where_no_method_applies(client):
    page = typed(client, "max 2x1 + x2; x1 + x2 <= 3; x1 >= 5", start="big-m")
    text = page.do("set:help:unaided", "choose:x1", "choose:x5", "call:infeasible").text
    assert "undo the pivot that lost feasibility" in text and "go on until" not in text
