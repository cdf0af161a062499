"""From a club's own file, or from nothing, to a staffed post."""

import re

import pytest
from playwright.sync_api import expect

from interlocking.layout import load_line
from tests.browser.user import PHONE, User
from tests.importing.files import meeting, ods, packed, route, station, train
from tests.importing.test_gtfs import FEED

PREVIEW = "The file as it was understood"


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
    expect(ann.region(PREVIEW)).to_contain_text("StationTrack, row 14: No route touches <b>Ubrugt</b>.")
    ann.button("Keep it").click()
    expect(ann.region("Check")).to_contain_text("Posts: 4, sections: 2, trains: 2")
    ann.button("Start a railway").click()
    expect(ann.page.get_by_label("The clock starts at")).to_have_value("05:55")
    ann.page.get_by_label("Live: the trains are real").check()
    ann.page.get_by_label("Clock rate").fill("60")
    ann.button("Start the railway").click()

    ann.take("plantagen")
    expect(ann.page.get_by_text("On duty: Ann")).to_be_visible()
    task = ann.go_to("instructor").train("11").filter(has_text="It may leave Nørreby")
    ann.press(task.get_by_role("button", name="Left"))
    ann.go_to("plantagen").pull("noerreby>soevang")
    ann.sees("noerreby>soevang", "lock", "red")
    ann.press(ann.button("Passed with its tail signal"))
    ann.sees("noerreby>soevang", "lock", "white")


def test_a_through_train_costs_a_station_four_taps_on_a_phone_and_a_wrong_one_is_undone(ann):
    names = {"A": "Askov", "B": "Brørup", "C": "Colbæk"}
    calls = [("A", "1", "08:00", "08:00"), ("B", "2a", "08:05", "08:05"), ("C", "1", "08:10", "08:10")]
    sheets = {
        "StationTrack": [row for key, name in names.items() for row in station(key, name, "1", "2a")],
        "Routes": [route("A", 0, "B", 4, 1), route("B", 4, "C", 8, 1)],
        "Trains": train("11", *calls),
    }
    upload(ann, "Træf.ods", ods(sheets))
    expect(ann.page.get_by_label("Simply: one person")).to_be_checked()
    ann.button("Keep it").click()
    ann.button("Start a railway").click()
    ann.page.get_by_label("The clock starts at").fill("07:54")
    ann.page.get_by_label("Live: the trains are real").check()
    ann.page.get_by_label("Clock rate").fill("20")
    ann.button("Start the railway").click()
    ann.resize(PHONE)
    ann.take("broerup.master")

    ann.page.evaluate("window.taps = 0; addEventListener('pointerdown', () => window.taps++, true)")
    row = ann.train("11")
    for name in ("Accept train 11", "Arrived", "Offer train 11", "Left"):
        button = row.get_by_role("button", name=re.compile(f"^{name}"))
        expect(button).to_be_in_viewport()
        ann.press(button)
    expect(row).to_contain_text("has left for Colbæk")
    expect(ann.region("Needs you")).to_contain_text("Nothing just now")
    assert ann.page.evaluate("window.taps") == 4

    ann.press(row.get_by_role("button", name="Undo: it has not left"))
    expect(row.get_by_role("button", name="Left", exact=True)).to_be_visible()
    expect(row.locator(".platform")).to_have_text("2a")


def test_a_file_is_shown_and_its_doubts_are_settled_before_it_is_kept(ann):
    page, preview = ann.page, ann.region(PREVIEW)
    upload(ann, "plan.csv", b"Tog;9;1;3\nDage;;Skoledage;\nAby;0.00;8.00;9.00\nCold;4.10;8.10;9.10")
    expect(ann.button("Keep it")).to_be_disabled()
    page.get_by_label("Wed").check()
    ann.button("Go on").click()
    expect(preview).to_contain_text("Trains added (3)")
    page.get_by_label("Column B").select_option("km")
    expect(preview.get_by_role("row", name="4.1 Cold")).to_have_text("4.1 Cold08:1009:10")
    expect(preview.get_by_role("img")).to_contain_text("Cold")
    ann.button("Keep it").click()
    expect(ann.region("What came in")).to_contain_text("Days: Wed (1); daily (1).")

    page.get_by_role("tab", name="Files").click()
    upload(ann, "more.csv", b"Tog;5\nAby;10.00\nCold;10.10")
    ann.button("Discard it").click()
    expect(ann.region("Check")).to_contain_text("trains: 2")


def row(user, name):
    return user.page.get_by_role("listitem", name=name, exact=True)


def add_post(user, name, kind, km):
    form = user.page.get_by_role("form", name="Add to the line")
    form.get_by_label("Name").fill(name)
    form.get_by_label("Kind").select_option(label=kind)
    form.get_by_label("Km").fill(km)
    form.get_by_role("button", name="Add").click()


def open_tab(user, name):
    user.page.get_by_role("tab", name=name).click()


def downloaded(user, folder):
    open_tab(user, "Files")
    with user.page.expect_download() as download:
        user.button("Line file").click()
    download.value.save_as(folder / "line.toml")
    return load_line("line.toml", folder)


def paste(user, text):
    user.page.evaluate("text => navigator.clipboard.writeText(text)", text)
    user.page.keyboard.press("Control+v")


def test_a_volunteer_draws_a_sunday_line_starts_it_and_sees_its_first_train(ann):
    page, check = ann.page, ann.region("Check")
    page.get_by_label("Single track").check()
    ann.button("Draw a line").click()
    enter(row(ann, "New station A").get_by_label("Name"), "Nørreby")
    enter(row(ann, "New station B").get_by_label("Name"), "Søvang")
    add_post(ann, "Havnen", "Station", "12")
    add_post(ann, "Åkær", "Station", "8,5")
    add_post(ann, "Skovly", "Halt", "2")
    open_tab(ann, "Sections")
    expect(page.get_by_role("tabpanel").get_by_role("listitem")).to_have_count(3)
    expect(row(ann, "Nørreby–Søvang")).to_contain_text("On the way: Skovly")
    expect(row(ann, "Åkær–Havnen")).to_be_visible()

    open_tab(ann, "Timetable")
    for _ in range(6):
        ann.button("Add a train").click()
    ann.button("Tick all trains").click()
    page.get_by_role("combobox", name="Running days").select_option(label="Sun")
    expect(page.get_by_role("gridcell", name="Sun", exact=True)).to_have_count(6)
    assert sorted(page.locator(".graph .number").all_text_contents()) == list("123456")
    expect(check).to_contain_text("The line is valid. Posts: 5, sections: 3, trains: 6.")
    expect(check).not_to_contain_text("Conflicts")

    ann.button("Start a railway").click()
    expect(page.get_by_label("The clock starts at")).to_have_value("09:55")
    page.get_by_label("Clock rate").fill("60")
    ann.button("Start the railway").click()
    expect(ann.region("The line").get_by_role("img", name="Train 1")).to_be_visible()


def test_a_line_is_drawn_checked_and_downloaded(ann, tmp_path):
    page, check = ann.page, ann.region("Check")
    ann.context.grant_permissions(["clipboard-write"])
    page.get_by_label("Double track").check()
    ann.button("Draw a line").click()
    enter(row(ann, "New station A").get_by_label("Name"), "Nørreby")
    enter(row(ann, "New station B").get_by_label("Name"), "Åkær")
    add_post(ann, "Søvang", "Block post", "2,0")
    open_tab(ann, "Sections")
    expect(page.get_by_label("Block system").locator("option")).to_have_text(
        ["Line block, double track", "Automatic block"]
    )

    open_tab(ann, "Timetable")
    outward, homeward = page.get_by_role("grid").all()
    outward.get_by_role("textbox").click()
    page.keyboard.type("800\nsoon\n")
    expect(page.get_by_role("alert")).to_contain_text("“soon” is not a time")
    page.keyboard.type("8.10\n")
    page.keyboard.type("900")
    page.keyboard.press("Tab")
    expect(outward.get_by_role("textbox", name="New train")).to_be_focused()
    expect(check).to_contain_text("Train 3: it needs times at two stations")
    page.keyboard.press("Control+z")
    homeward.get_by_role("gridcell", name="New train", exact=True).click()
    paste(ann, "12\t14\r\nSun\tMon-Fri\r\n9:00\t10:00\r\n9:10\t10:10\r\n")
    expect(check).to_contain_text("Posts: 3, sections: 1, trains: 3")

    open_tab(ann, "Posts")
    row(ann, "Søvang").get_by_label("Kind").select_option("station")
    expect(check).to_contain_text("Posts: 3, sections: 2, trains: 3")
    row(ann, "Søvang").get_by_label("Track plan").select_option(label="Draw it yourself …")
    routes = page.get_by_role("table", name="Locking table").get_by_role("rowheader")
    expect(routes).to_have_count(4)
    ann.button("Add a track below").click()
    expect(routes).to_have_count(6)
    ann.button("The rail from points 01 to track 3").press("Enter")
    ann.button("Add a siding").click()
    expect(page.get_by_role("columnheader", name="S1")).to_be_visible()

    open_tab(ann, "Posts")
    ann.button("Remove: Åkær").click()
    expect(check).to_contain_text("The track plan of Søvang: it does not fit")
    expect(ann.button("Start a railway")).to_be_disabled()
    ann.button("Undo").click()
    expect(check).to_contain_text("The line is valid")

    ann.button("Save", exact=True).click()
    expect(ann.button("Saved")).to_be_visible()
    page.reload()
    line = downloaded(ann, tmp_path)
    assert [(t.number, len(t.days), *((c.at, c.arr or c.dep) for c in t.calls)) for t in line.trains] == [
        ("1", 7, ("noerreby", "08:00"), ("soevang", "08:04"), ("aakaer", "08:10")),
        ("12", 1, ("aakaer", "09:00"), ("soevang", "09:06"), ("noerreby", "09:10")),
        ("14", 5, ("aakaer", "10:00"), ("soevang", "10:06"), ("noerreby", "10:10")),
    ]
    assert [(sorted(plan.tracks), plan.sidings) for plan in line.plans] == [(["1", "2", "3"], ("4",))]

    upload(ann, "feed.zip", packed(FEED))
    page.get_by_label("K Kystbanen").check()
    ann.button("Go on").click()
    day = page.get_by_role("group", name="Which day's trains?")
    day.get_by_label("Which day's trains?").fill("2026-06-01")
    day.get_by_role("button").click()
    ann.button("Keep it").click()
    expect(check).to_contain_text("trains: 5")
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
