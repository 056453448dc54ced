import shutil
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from tests.support import launch, missing, running

expect.set_options(timeout=30_000)  # a busy machine must not fail a test


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    process, url = launch(f"sqlite:///{tmp_path_factory.mktemp('site')}/site.db")
    with running(process, url):
        yield url


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        on_path = map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))
        path = next(filter(None, on_path), playwright.chromium.executable_path)
        if not Path(path).exists():
            missing("Chromium")
        yield playwright.chromium.launch(executable_path=path)


class Tab:
    """A page in a browser of its own, which notes every error and every request that leaves the site."""

    def __init__(self, browser, site, path, width=1366, height=800, **options):
        self.context = browser.new_context(viewport={"width": width, "height": height}, **options)
        self.page, self.faults = self.context.new_page(), []
        self.page.on("console", lambda message: message.type == "error" and self.faults.append(message.text))
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("request", lambda r: r.url.startswith((site, "data:", "blob:")) or self.faults.append(r.url))
        self.page.goto(path if path.startswith("http") else site + path)

    def settled(self, act):
        """Do something that changes the session, and wait for the page to show it."""
        before = self.page.locator("[name=revision]").input_value()
        act()
        expect(self.page.locator("[name=revision]")).not_to_have_value(before)
        return self

    def click(self, *names):
        for name in names:
            self.settled(self.page.get_by_role("button", name=name).first.click)
        return self

    def choose(self, *names):
        for name in names:
            self.settled(self.page.locator(f'#now button[value="choose:{name}"]').first.click)
        return self

    def press(self, *keys):
        for key in keys:
            self.settled(lambda key=key: self.page.keyboard.press(key))
        return self

    def tab_to(self, selector):
        for _ in range(60):
            if self.page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return self
            self.page.keyboard.press("Tab")
        raise AssertionError(f"the keyboard does not reach {selector}")

    def shows(self, text, where="main"):
        expect(self.page.locator(where)).to_contain_text(text)
        return self

    def is_accessible(self):
        results = Axe().run(self.page)
        assert results.violations_count == 0, results.generate_report()
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth"), "the page scrolls sideways"
        return self


@pytest.fixture
def open_tab(browser, site):
    tabs = []

    def open_tab(path="/", **options):
        tabs.append(Tab(browser, site, path, **options))
        return tabs[-1]

    yield open_tab
    faults = [fault for tab in tabs for fault in tab.faults]
    for tab in tabs:
        tab.context.close()
    assert faults == []
