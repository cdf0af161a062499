"""An organiser's day, from the workbook to the second session, with everyone else on a phone."""

import re

from playwright.sync_api import expect

from tests.browser.user import PHONE, User
from tests.importing.files import planned_meeting


def tap(user, train, name):
    user.press(user.train(train).get_by_role("button", name=re.compile(f"^{name}")))


def test_a_morning_with_a_slip_and_an_afternoon_with_the_same_people(browser, server):
    ida = User(browser, server.link, "Ida")
    ida.page.goto(f"{server.url}/lines/new/")
    workbook = {"name": "Træf.ods", "mimeType": "", "buffer": planned_meeting()}
    ida.page.get_by_label("Choose a file").set_input_files(workbook)
    ida.button("Keep it").click()
    ida.button("Start a railway").click()
    ida.page.get_by_label("Live: the trains are real").check()
    ida.page.get_by_label("The clock starts at").fill("05:58")
    ida.button("Start the railway").click()
    railway = ida.go_to("instructor").page.url.removesuffix("seat/instructor/")

    ida.page.goto(f"{railway}links/new/")
    ida.page.get_by_label("Station master").check()
    ida.page.get_by_role("main").get_by_role("button").click()
    ida.page.get_by_role("link", name="A code for each seat").click()
    codes = {code.partition("seat=")[2]: code for code in ida.page.locator("a.address").all_inner_texts()}
    seats = ("noerreby.master", "driver.duty.tur-1")
    ann, bo = (
        User(browser, codes[seat], name, PHONE) for seat, name in zip(seats, ("Ann", "Bo"), strict=True)
    )

    for session in ("morning", "afternoon"):
        expect(bo.region("Times and tracks")).to_contain_text("06:09–06:12 Søvang · track 2")
        tap(bo, "11", "Driver ready")
        expect(ann.train("11")).to_contain_text("Driver ready")
        tap(ann, "11", "Left")
        expect(bo.train("11")).to_have_attribute("data-stage", "coming")
        tap(ann, "11", "Undo")
        expect(bo.train("11")).to_have_attribute("data-stage", "here")
        if session == "morning":
            ida.page.goto(f"{railway}next-session/")
            ida.page.get_by_label("Keep the clock paused").uncheck()
            ida.button("Begin the next session").click()
            for user in (ann, bo):
                expect(user.page).not_to_have_url(re.compile(f"^{railway}"))

    for user in (ida, ann, bo):
        user.close()
        assert user.errors == []
