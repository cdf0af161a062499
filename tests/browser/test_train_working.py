"""Single track by telegram, from the masters' desks and the controller's."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_stations import follow_the_guidance
from tests.interlocking.helpers import FOLDER
from tests.support.server import Server


@pytest.fixture
def book():
    return "telegraph"


@pytest.fixture
def link(tmp_path, book):
    """The demo begins at 08:00. Under TR the line is left empty for the special."""
    text = (FOLDER / "lines" / f"{book}.toml").read_text("utf-8")
    line = tmp_path / "line.toml"
    line.write_text(
        text.replace('"12:', '"08:').replace('"13:', '"09:').replace('"08:01', '"08:04')
        if book == "telegraph"
        else text,
        "utf-8",
    )
    with Server(tmp_path, "demo", "--line", line) as server:
        yield server.link


def task(user, verb):
    return user.region("Needs you").locator(f'[data-verb="{verb}"]').first


def test_two_masters_move_a_crossing_with_telegrams_1_to_3(join, instructor):
    instructor.do("set-clock", rate=1, paused=True)
    ane, bo = join("Ane").take("b.master"), join("Bo").take("c.master")
    for train in "12":
        instructor.do("bring-on", train=train)
    instructor.do("delay", train="2", minutes=30)

    ane.train("1").get_by_role("button").first.click()
    ane.press(ane.sheet.get_by_role("button", name="Kan tog 1 krydse tog 2 i Christiansro?"))
    expect(ane.train("1")).to_contain_text("With Christiansro, station master since")
    bo.press(task(bo, "agree"))
    expect(ane.region("Needs you")).to_contain_text("Ja, tog 1 kan krydse tog 2 i Christiansro")
    ane.press(task(ane, "confirm"))
    expect(bo.region("Needs you")).to_contain_text("Tog 1 krydser tog 2 i Christiansro")
    bo.press(task(bo, "acknowledge"))

    ane.region("Forms").get_by_role("button", name="S 3").click()
    expect(ane.sheet).to_contain_text("Krydsning med tog 2 forlagt til Christiansro")
    ane.page.keyboard.press("Escape")
    ane.button("Working list").click()
    expect(ane.sheet.get_by_role("row", name="moved to Christiansro")).to_have_count(2)
    ane.page.emulate_media(media="print")
    expect(ane.sheet.get_by_role("table")).to_be_visible()
    expect(ane.page.locator(".apparatus")).to_be_hidden()
    bo.take("controller")
    expect(bo.page.locator(".plot .moved")).to_have_count(1)


@pytest.mark.parametrize("book", ["private"])
def test_a_special_runs_on_line_clear_orders_over_three_stations(join, instructor):
    instructor.do("set-clock", rate=1, paused=True)
    ane, bo = join("Ane"), join("Bo")
    seats = {
        "a.master": ane.take("a.master"),
        "b.master": bo.take("b.master"),
        "c.master": ane.take("c.master"),
    }
    bo.take("controller").button("Order a train").click()
    bo.sheet.get_by_label("Train number").fill("1")
    bo.sheet.locator("select[name=end]").select_option("c")
    bo.sheet.get_by_label("Leaves").fill("08:04")
    bo.button("Show the path").click()
    expect(bo.sheet).to_contain_text("Train 1 is in the timetable")
    bo.sheet.get_by_label("Train number").fill("9 1")
    bo.sheet.get_by_label("Leaves").fill("05:00")
    bo.double_click(bo.button("Show the path"))
    expect(bo.sheet).to_contain_text("05:00 has gone by today, so the train runs tomorrow")
    bo.sheet.get_by_label("Leaves").fill("08:04")
    bo.button("Show the path").click()
    expect(bo.sheet).to_contain_text("Special train 91 runs from Askov to Christiansro: Askov 08:")
    bo.press(bo.sheet.get_by_role("button", name="Send"))
    expect(bo.page.locator('.plot .extra[data-train="91"]')).to_have_count(1)

    done = follow_the_guidance(instructor, seats, until=("c.master", "report-arrived"))
    assert {"ask-line-clear", "inform", "offer"} <= set(done["a.master"])
    assert {"agree", "accept", "offer"} <= set(done["b.master"])
    expect(ane.go_to("a.master").region("Journal")).to_contain_text(
        "Train 91 has line clear from Askov to Christiansro"
    )
    expect(bo.go_to("controller").page.locator('.plot .actual[data-train="91"]')).to_have_count(1)
