"""From a club's own file, or from nothing, to a staffed post."""

import pytest
from playwright.sync_api import expect

from interlocking.layout import load_line
from tests.browser.user import User
from tests.importing.files import meeting, ods, packed, station
from tests.importing.test_gtfs import FEED


@pytest.fixture
def ann(browser, server):
    ann = User(browser, server.link, "Ann")
    ann.page.goto(server.url)
    ann.page.get_by_role("link", name="Import or draw a line").click()
    yield ann
    ann.close()
    assert ann.errors == []


def upload(user, name, data):
    user.page.get_by_label("Choose a file").set_input_files({"name": name, "mimeType": "", "buffer": data})


def enter(box, text):
    box.fill(text)
    box.press("Tab")


def test_from_an_xpln_workbook_to_a_staffed_post_on_a_live_railway(ann):
    sheets = meeting()
    sheets["StationTrack"] += station("Ub", "<b>Ubrugt</b>", "1")
    upload(ann, "notes.csv", b"see you on Sunday")
    expect(ann.page.get_by_role("alert")).to_contain_text("No timetable was found")
    upload(ann, "Træf.ods", ods(sheets))
    expect(ann.region("What the import changed")).to_contain_text(
        "StationTrack, row 14: No route touches <b>Ubrugt</b>."
    )
    expect(ann.region("Check")).to_contain_text("Posts: 4, sections: 2, trains: 2")
    ann.button("Start a railway").click()
    expect(ann.page.get_by_label("The clock starts at")).to_have_value("05:55")
    ann.page.get_by_label("Live").check()
    ann.page.get_by_label("Clock rate").fill("60")
    ann.button("Start the railway").click()

    ann.take("plantagen")
    expect(ann.page.get_by_text("On duty: Ann")).to_be_visible()
    task = ann.go_to("instructor").page.locator(".task", has_text="Train 11, Nørreby")
    ann.press(task.get_by_role("button", name="Passed with its"))
    ann.go_to("plantagen").pull("noerreby>soevang")
    ann.sees("noerreby>soevang", "lock", "red")
    ann.press(ann.button("Passed with its tail signal"))
    ann.sees("noerreby>soevang", "lock", "white")


def test_a_line_is_drawn_checked_and_downloaded(ann, tmp_path):
    page, check = ann.page, ann.region("Check")

    def row(name):
        return page.get_by_role("listitem", name=name, exact=True)

    ann.button("Draw a line").click()
    enter(row("New station A").get_by_label("Name"), "Nørreby")
    enter(row("New station B").get_by_label("Name"), "Åkær")
    page.get_by_role("tab", name="Sections").click()
    ann.button("Add a block post").click()
    page.get_by_label("Block system").select_option(label="Automatic block")
    expect(check).to_have_attribute("aria-busy", "false")
    expect(check).to_contain_text("The line is valid. Posts: 3")
    page.get_by_label("Block system").select_option(label="Telegraph")
    expect(check).to_contain_text("has no block posts")
    expect(ann.button("Start a railway")).to_be_disabled()

    page.get_by_role("tab", name="Timetable").click()
    ann.button("Add a train").click()
    enter(row("Åkær").get_by_label("Arrival"), "8.10")
    page.get_by_role("tab", name="Posts").click()
    enter(row("New block post").get_by_label("Km"), "2,0")
    enter(row("New block post").get_by_label("Name"), "Søvang")
    row("Søvang").get_by_label("Kind").select_option("station")
    expect(check).to_contain_text("Posts: 3, sections: 2, trains: 1")
    row("Søvang").get_by_label("Track plan", exact=True).select_option(label="Crossing loop")
    expect(page.get_by_role("img", name="Track plan of Søvang")).to_be_visible()
    expect(page.get_by_role("img", name="Diagram of the line")).to_contain_text("Søvang")
    ann.button("Remove: Åkær").click()
    expect(check).to_contain_text("do not fit")
    ann.button("Undo").click()
    expect(check).to_contain_text("The line is valid")

    ann.button("Save", exact=True).click()
    expect(ann.button("Saved")).to_be_visible()
    page.reload()
    page.get_by_role("tab", name="Files").click()
    with page.expect_download() as download:
        ann.button("Line file").click()
    download.value.save_as(tmp_path / download.value.suggested_filename)
    (train,) = load_line("new-line.toml", tmp_path).trains
    assert [(c.at, c.arr or c.dep) for c in train.calls] == [
        ("noerreby", "08:00"),
        ("soevang", "08:04"),
        ("aakaer", "08:10"),
    ]

    upload(ann, "feed.zip", packed(FEED))
    ann.button("Go on").click()
    page.get_by_label("Which day's trains?").fill("2026-06-01")
    ann.button("Go on").click()
    expect(check).to_contain_text("trains: 3")
    ann.button("Verify the line").click()
    ann.button("Stop").click()
    expect(ann.button("Verify the line")).to_be_visible()


def test_a_line_is_verified_and_the_verdict_goes_when_the_line_changes(ann):
    ann.button("Draw a line").click()
    ann.page.get_by_role("tab", name="Sections").click()
    ann.page.get_by_label("Block system").select_option("shunting-block")
    ann.button("Verify the line").click()
    expect(ann.region("Verify")).to_contain_text("No hazard was found")
    ann.page.get_by_label("Block system").select_option("telegraph")
    expect(ann.button("Verify the line")).to_be_visible()
