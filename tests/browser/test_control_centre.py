"""The control centre's panel, on `lejre-kalundborg` with no timetable."""

from importlib.resources import files

import pytest
from playwright.sync_api import expect

from tests.browser.legibility import flaws
from tests.browser.test_stations import follow_the_guidance
from tests.support.server import Server

LINE = (
    (files("interlocking") / "lines" / "lejre-kalundborg.toml").read_text("utf-8").partition("[[train]]")[0]
)


@pytest.fixture
def link(tmp_path):
    line = tmp_path / "line.toml"
    line.write_text(LINE.replace("km = 41.0", "km = 44.0").replace("km = 49.0", "km = 46.0"), "utf-8")
    with Server(tmp_path, "demo", "--line", line) as server:
        yield server.link


def test_the_centre_hands_a_station_over_takes_it_back_and_leads_a_train_past_a_signal(join, instructor):
    instructor.do("set-clock", rate=1, paused=True)
    ane = join("Ane").take("fc.centre")
    bo = join("Bo").take("hvalsoe.master")
    expect(bo.region("Guidance")).to_contain_text("The station is worked by FC Holbæk")
    for name in ("Hvalsø", "Tølløse", "Holbæk", "Jyderup", "Kalundborg"):
        expect(ane.region(name).get_by_role("heading")).to_be_in_viewport(ratio=1)
    assert flaws(ane.page) == []
    signal, route = (ane.region("Hvalsø").locator(it) for it in ("[data-signal=A]", "[data-route=A2]"))
    ane.double_click(signal)
    ane.double_click(route)
    expect(signal).to_have_text("A2")
    expect(route).to_have_count(0)
    signal.click()
    expect(route).to_have_attribute("aria-pressed", "true")
    ane.press(route)
    instructor.do("set-clock", rate=10, paused=False)
    expect(signal).to_have_text("A")
    instructor.do("set-clock", rate=1, paused=True)
    ane.button("Hvalsø", exact=True).click()
    ane.double_click(ane.button("Hand Hvalsø to local working"))
    expect(bo.region("Command post")).to_be_visible()
    expect(ane.region("Hvalsø")).to_contain_text("Local working: Bo")
    expect(bo.region("Journal")).to_contain_text("Local working is in force at Hvalsø")
    ane.button("Hvalsø", exact=True).click()
    ane.press(ane.button("Take Hvalsø back"))
    expect(bo.region("Command post")).to_have_count(0)
    expect(ane.region("Journal")).to_contain_text("Local working at Hvalsø has ended")
    bo.button("Menu").click()
    bo.sheet.locator("[data-verb=sign-off]").click()
    bo.wait_for_seat("lobby")

    instructor.do("fault", post="s1045", track="lejre>hvalsoe", kind="signal-dead")
    instructor.do("place", train="11", track="lejre>hvalsoe")
    done = follow_the_guidance(instructor, {"fc.centre": ane}, until=("fc.centre", "order-route"))
    assert "permit" in done["fc.centre"]
    expect(ane.region("Journal")).to_contain_text("Train 11 may pass block signal 1045 at stop. Run on sight")
    expect(ane.region("Hvalsø").locator("[data-ordered]")).to_have_count(1)
