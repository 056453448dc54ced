from playwright.sync_api import expect

from tests.readers import samples


def test_opening_a_file_and_choosing_its_form(open_tab):
    tab = open_tab("/new", width=360)
    tab.page.locator("[type=file]").set_input_files(
        {"name": "p.m", "mimeType": "text/plain", "buffer": samples.MATRICES.encode()}
    )
    tab.shows("read as max-le", "#preview").is_accessible()
    tab.page.locator("[name=form]").select_option("min-ge")
    tab.shows("minimize", "#preview .sheet")


def test_pasting_into_the_grid(open_tab):
    tab = open_tab("/grid", permissions=["clipboard-read", "clipboard-write"]).is_accessible()
    tab.page.evaluate("navigator.clipboard.writeText('1\\t2\\t3\\t4\\t<=\\t9\\n')")
    tab.page.locator("[name=a-1-0]").press("Control+V")
    expect(tab.page.locator("[name=a-1-3]")).to_have_value("4")
    tab.page.locator("[name=a-0-3]").fill("8")
    tab.shows("8x4", "#preview")
    tab.page.get_by_role("button", name="Start pivoting").click()
    tab.click("Pivot").shows("z = 18")
