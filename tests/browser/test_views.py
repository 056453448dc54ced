import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize("view", ["Dictionary", "Tableau", "Matrices", "Dual"])
def test_pivot_in_each_view(open_tab, view):
    tab = open_tab().click(view).choose("x2", "x4").shows("is infeasible").is_accessible()
    tab.click("Undo and choose again").choose("x2", "x6", "x1").is_accessible().choose("x4").shows("The maximum is")


def test_pivot_in_the_dual_dictionary_itself(open_tab):
    tab = open_tab().click("Dual", "y5 leaves", "y3 enters")
    tab.shows("In the dual dictionary, y3 entered and y5 left")


def test_the_solid_turns_keeps_its_angle_and_opens_a_vertex(open_tab):
    tab = open_tab().click("Suggest entering")
    face = tab.page.locator(".picture polygon").first
    first = face.get_attribute("points")
    tab.tab_to(".turns").page.keyboard.press("ArrowLeft")
    expect(face).not_to_have_attribute("points", first)
    turned = face.get_attribute("points")
    tab.click("Tableau")
    expect(face).to_have_attribute("points", turned)
    box = tab.page.locator(".turns").bounding_box()
    tab.page.mouse.move(box["x"] + 10, box["y"] + 10)
    tab.page.mouse.down()
    tab.page.mouse.move(box["x"] + 60, box["y"] + 30)
    tab.page.mouse.up()
    expect(face).not_to_have_attribute("points", turned)
    tab.page.get_by_role("link", name="(5, 4, 0)").click()
    tab.shows("This basis is optimal").is_accessible()


def test_copy_as_latex_and_export(open_tab):
    tab = open_tab(permissions=["clipboard-read", "clipboard-write"]).click("Ratio test")
    tab.page.get_by_role("button", name="Copy as LaTeX").click()
    tab.shows("Copied")
    assert "x_{4} & = & 14" in tab.page.evaluate("navigator.clipboard.readText()")
    tab.page.get_by_role("button", name="Export").click()
    with tab.page.expect_download() as download:
        tab.page.get_by_role("link", name="Markdown").click()
    assert download.value.suggested_filename == "pivots.md"


def test_topics_are_accessible_on_a_phone(open_tab):
    tab = open_tab(width=360).click("Finish for me")
    path = tab.page.url
    for topic in ("revised", "basis", "duality", "sensitivity", "roundoff", "export"):
        tab.page.goto(f"{path}/{topic}")
        tab.is_accessible()
