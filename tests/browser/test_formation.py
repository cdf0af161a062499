"""A guard puts a train right, watched by the station master."""

import pytest
from playwright.sync_api import expect

from tests.interlocking.helpers import FOLDER
from tests.support.server import Server


@pytest.fixture
def link(tmp_path):
    with Server(tmp_path, "demo", "--line", FOLDER / "lines" / "formation.toml") as server:
        yield server.link


def test_a_guard_sets_a_wagon_out_and_hands_over_form_s8(join, instructor):
    instructor.do("bring-on", train="1")
    ane = join("Ane").take("a.master")
    expect(ane.region("Train formation")).to_contain_text("65 km/h at gradient 10 needs 37 %")

    ane.take("guard.1").button("Vehicle list").click()
    ane.sheet.get_by_role("button", name="Alter no. 2").click()
    ane.press(ane.sheet.get_by_role("button", name="Set out no. 2 (E)"))
    expect(ane.sheet).to_contain_text("41 % (37 % needed)")
    ane.page.keyboard.press("Escape")
    assert ane.do_as_guided() == ["examine-train", "hand-s8"]

    ane.go_to("a.master").region("Forms").get_by_role("button", name="S 8").click()
    expect(ane.sheet).to_contain_text("The driver")
    expect(ane.sheet.get_by_role("row", name="Highest speed")).to_contain_text("65 km/h")
    expect(ane.sheet).to_contain_text("Monday, day 1")
    expect(ane.sheet.get_by_role("button", name="Print")).to_be_visible()

    ane.page.keyboard.press("Escape")
    bo = join("Bo")
    ane.go_to("guard.1").button("Menu").click()
    ane.button("Hand over to automatic staff").click()
    expect(bo.seat("guard.1")).to_contain_text("Free")
    expect(bo.take("guard.1").region("Papers and tools")).to_contain_text("Ane: Train 1 examined")
