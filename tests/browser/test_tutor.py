import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize("options", [{}, {"width": 360, "color_scheme": "dark"}], ids=["desktop", "dark phone"])
def test_the_worked_example_by_mouse(open_tab, options):
    tab = open_tab(**options).is_accessible().choose("x2").is_accessible()
    tab.settled(tab.page.locator("#now tr.pick").first.locator("td.k").click)
    tab.shows("x6 = 30 − 5·14 = −40", "#now").is_accessible()
    tab.click("Undo and choose again").choose("x2", "x6").click("Show the substitution").is_accessible()
    tab.choose("x1").shows("tie", "#now .sheet").choose("x4").shows("The maximum is z = 13").is_accessible()
    expect(tab.page.locator(".step")).to_have_count(3)


def test_the_worked_example_by_keyboard(open_tab):
    tab = open_tab().tab_to('[value="choose:x1"]')
    tab.page.keyboard.press("ArrowRight")
    tab.press("Enter")
    expect(tab.page.locator('[value="choose:x4"]')).to_be_focused()
    tab.press("Enter").shows("reaches zero at 6", "#spoken")
    tab.tab_to("#do-undo").press("Enter").tab_to('[value="choose:x2"]').press("Space")
    tab.page.keyboard.press("ArrowUp")
    tab.press("Enter").tab_to('[value="choose:x1"]').press("Enter", "Enter").shows("Optimal", "#spoken")


def test_without_javascript(open_tab):
    tab = open_tab(java_script_enabled=False).choose("x2", "x4").shows("−40")
    tab.click("Undo and choose again", "Suggest entering", "Ratio test", "Pivot", "Pivot").shows("Optimal")


def test_a_double_click_counts_once(open_tab):
    tab = open_tab()
    tab.settled(lambda: tab.page.locator("#do-pivot").dblclick(delay=120))
    tab.page.reload()
    expect(tab.page.locator("#now h2")).to_contain_text("Pivot 1:")


def test_back_and_forward(open_tab):
    tab = open_tab().click("Pivot", "Pivot")
    tab.page.go_back()
    expect(tab.page.locator("#now h2")).to_have_text("Start")
    tab.page.go_forward()
    expect(tab.page.locator("#now h2")).to_contain_text("Pivot 2:")


def test_forward_before_the_scripts_have_come(open_tab):
    page, held = open_tab().click("Pivot", "Pivot").page, []
    ahead = page.url
    page.route("**/htmx.min*", lambda route: held.append(route), times=1)
    page.evaluate("history.back()")
    expect(page.locator("#now h2")).to_have_text("Start")
    page.evaluate("history.forward()")
    expect(page).to_have_url(ahead)
    held.pop().continue_()
    expect(page.locator("#now h2")).to_contain_text("Pivot 2:")


def test_typing_a_problem(open_tab):
    tab = open_tab("/new")
    box = tab.page.locator("#text")
    box.fill("max 3x + 2y\nx + y 4")
    tab.shows("Line 2", "#preview").is_accessible()
    box.fill("max 3x + 2y\nx + y <= 4")
    tab.shows("taken as nonnegative", "#preview").is_accessible()
    tab.page.get_by_role("button", name="Start pivoting").click()
    tab.choose("x", "s1").shows("The maximum is z = 12")
    tab.page.go_back()
    expect(box).to_have_value("max 3x + 2y\nx + y <= 4")


def test_the_api_docs_work_offline(open_tab):
    open_tab("/docs").shows("/api/sessions/{id}/pivot", "#api")
