from tests.readers import samples
from tests.support import Page, typed, visible

PARTLY_SIGNED = "min x1 + 2x2\nx1 + x2 >= 2\nx1 - x2 <= 6\nx1 >= 0"


def test_an_upload_lands_in_the_box_with_its_preview(client):
    reply = client.post("/new", data={"text": ""}, files={"file": ("p.xlsx", samples.workbook(samples.CELLS))})
    assert "wood\t1\t1\t&lt;=\t4" in reply.text
    assert "maximize 3x1 +1/2x2" in visible(reply.text)


def test_a_bad_upload_keeps_what_was_typed(client):
    reply = client.post("/new", data={"text": "max my_work"}, files={"file": ("p.pdf", b"%PDF-1.4")})
    assert (reply.status_code, "This is a PDF" in reply.text, "max my_work</textarea>" in reply.text) == (
        422,
        True,
        True,
    )


def test_one_click_makes_unsigned_variables_nonnegative(client):
    assert "Take it as nonnegative" in client.post("/new", data={"text": PARTLY_SIGNED}).text
    assert "x1, x2 ≥ 0" in visible(client.post("/new", data={"text": PARTLY_SIGNED, "do": "unsigned:nonnegative"}).text)
    assert "The minimum is z = 0" in typed(client, PARTLY_SIGNED).do("finish").text
    changed = typed(client, PARTLY_SIGNED).do("unsigned:nonnegative", "finish")
    assert "The minimum is z = 2" in changed.text
    assert "x1, x2 &gt;= 0" in client.get(f"{changed.path}/edit").text


def test_the_page_asks_which_form_matrices_have(client):
    assert "Which problem do the matrices stand for?" in client.post("/new", data={"text": samples.MATRICES}).text
    assert "minimize" in typed(client, samples.MATRICES, form="min-equality").text


def test_the_grid(client):
    fields = {
        "m": 2,
        "n": 2,
        "a-0-0": "3",
        "a-0-1": "1",
        "a-1-0": "1/2",
        "a-1-1": "1",
        "b-1": "x",
        "name-1": "oak",
        "do": "start",
    }
    refused = client.post("/grid", data=fields)
    assert "Row 1: The right-hand side: “x” is not a number" in visible(refused.text)
    assert 'value="1/2"' in refused.text
    page = Page(client, client.post("/grid", data=fields | {"b-1": "4"}).url.path)
    assert "z = 24, at (x1, oak) = (8, 0)" in page.do("finish").text


def test_a_pasted_block_grows_the_grid(client):
    block = "1\t2\t3\t4\t\t\n1\t\t1\t1\t>=\t7\n"
    text = visible(client.post("/grid", data={"m": 1, "n": 2, "block": block, "at": "a-0-0"}).text)
    assert "x1 +2x2 +3x3 +4x4 subject to x1 +x3 +x4 ≥ 7" in text
    assert "x1 ≥ −1" in visible(client.post("/grid", data={"block": samples.CSV.replace(",", "\t")}).text)
