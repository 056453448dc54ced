from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import pytest
from playwright.sync_api import expect

from tests.support import WORKED

FITS = """() => [document.documentElement, document.getElementById("board")].every(
    (box) => box.scrollHeight <= box.clientHeight && box.scrollWidth <= box.clientWidth)"""


def present(open_tab, **options):
    tab = open_tab(**options)
    tab.page.get_by_role("button", name="Present").click()
    tab.page.wait_for_url("**/present/*")
    return tab


@pytest.mark.parametrize(("width", "height"), [(1280, 720), (1024, 768)])
def test_every_slide_fits_the_screen_in_large_type(open_tab, width, height):
    tab = present(open_tab, width=width, height=height)
    for _ in range(13):
        assert tab.press("PageDown").page.evaluate(FITS)
        assert tab.page.evaluate("parseFloat(getComputedStyle(document.querySelector('.sheet')).fontSize)") >= 26
    tab.shows("Optimal").is_accessible()
    for _ in range(7):
        tab.page.keyboard.press("ArrowLeft")  # faster than the answers come
    tab.shows("z rose from 0 to 12")


def test_a_lecture_with_two_voting_phones(open_tab):
    hall = present(open_tab, width=1280, height=720)
    code = hall.page.locator("#joining .code").text_content()
    phones = [open_tab(f"/join/{code}", width=360), open_tab("/join", width=360)]
    phones[1].page.get_by_label("The code").fill(code.lower())
    phones[1].page.keyboard.press("Enter")
    hall.press("ArrowRight", "ArrowRight", "v").shows("--host 0.0.0.0").is_accessible()
    for phone, votes in zip(phones, (["x6", "x4"], ["x4"]), strict=True):
        for name in votes:
            phone.shows("Which variable should leave?").page.locator(f'.ballot [value="{name}"]').click()
            phone.shows(f"You voted for {name}")
    phones[0].is_accessible()
    hall.shows("2", "#count").press("ArrowRight").shows("2 votes")
    phones[1].shows("2 votes")
    phones[1].page.route("**/join/*", lambda route: route.fulfill(status=204))  # asleep
    hall.press("c", "ArrowRight", "ArrowRight").shows("−40")
    assert hall.page.evaluate(FITS)
    phones[0].shows("−40")
    phones[1].page.unroute("**/join/*")
    phones[1].shows("−40")
    hall.press("r").shows("Start", "h2")


def test_an_assignment_from_its_creation_to_the_marks(open_tab):
    teacher = open_tab("/teach", timezone_id="Asia/Tokyo").is_accessible()
    teacher.page.get_by_role("link", name="Make an assignment").click()
    teacher.page.get_by_label("Title").fill("Week 3")
    teacher.page.get_by_label("The same for everyone").fill(WORKED)
    teacher.page.get_by_label("Deadline").fill("2999-03-01T09:00")
    teacher.is_accessible().page.get_by_role("button", name="Make the assignment").click()
    expect(teacher.page.locator("time")).to_have_attribute("datetime", "2999-03-01T00:00:00+00:00")

    student = open_tab(teacher.page.get_by_label("For your students").input_value(), width=360).is_accessible()
    student.page.get_by_label("Your name").fill("=Zoë")
    student.page.get_by_role("button", name="Start").click()
    student.shows("Your mark").is_accessible().page.get_by_role("button", name="Start problem 1").click()
    student.choose("x2", "x4").click("Undo and choose again").page.reload()
    student.choose("x2", "x6", "x1", "x4").click("Optimal").is_accessible()
    student.page.get_by_role("link", name="Back to the assignment").click()
    student.shows("90% finished")

    teacher.page.reload()
    with teacher.shows("not the tightest bound").is_accessible().page.expect_download() as download:
        teacher.page.get_by_role("link", name="Download as CSV").click()
    assert Path(download.value.path()).read_text("utf-8-sig").splitlines()[1] == "'=Zoë,,,90,90,0,1"
    teacher.page.get_by_role("link", name="=Zoë").click()
    teacher.shows("−40").is_accessible()


def test_the_embedded_view_works_inside_another_site(open_tab, tmp_path):
    tab = open_tab().click("Tableau", "Pivot")
    tab.page.get_by_role("button", name="Share").click()
    code = tab.page.get_by_label("For a course page").input_value()
    (tmp_path / "index.html").write_text(f'<link rel="icon" href="data:,">{code}')
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)) as course:
        Thread(target=course.serve_forever, daemon=True).start()
        tab.is_accessible().page.goto(address := f"http://localhost:{course.server_port}/")
        course.shutdown()
    tab.faults.remove(address)
    frame = tab.page.frame_locator("iframe")
    frame.get_by_role("button", name="Finish for me").click()
    expect(frame.locator("#now")).to_contain_text("The maximum is")
