"""The stations of `station-types`, with a brisk timetable of one train."""

import time
from importlib.resources import files

import pytest
from playwright.sync_api import expect

from tests.browser.test_layout import OUT_OF_REACH, OVERFLOW
from tests.browser.user import DESKTOP, PATIENCE_MS, PHONE, TABLET
from tests.support.server import Server

STATIONS = (
    (files("interlocking") / "lines" / "station-types.toml").read_text("utf-8").partition("[[train]]")[0]
)
# The demo begins at 08:00, and automatic staff must not start on the train before the clock is stopped.
TRAIN = """
[[train]]
number = "7"
calls = [
  {{ at = "{}", dep = "08:05" }},
  {{ at = "{}", arr = "08:07", dep = "08:08" }},
  {{ at = "{}", arr = "08:10" }},
]
"""


@pytest.fixture
def calls():
    return "moellerup", "lindeskov", "sandby"


@pytest.fixture
def frame_at_moellerup():
    return "key"


@pytest.fixture
def link(tmp_path, calls, frame_at_moellerup):
    line = tmp_path / "stations.toml"
    stations = STATIONS.replace('frame = "key"', f'frame = "{frame_at_moellerup}"')
    line.write_text(stations + TRAIN.format(*calls), "utf-8")
    with Server(tmp_path, "demo", "--line", line) as server:
        yield server.link


def follow_the_guidance(instructor, seats, until):
    """Each works their seat until that seat has given that verb. The clock waits while they do."""
    done = {seat: [] for seat in seats}
    last_seat, last_verb = until
    paused, deadline = True, time.monotonic() + 2 * PATIENCE_MS / 1000
    while last_verb not in done[last_seat]:
        assert time.monotonic() < deadline, done
        due = [seat for seat, user in seats.items() if user.is_wanted_at(seat)]
        if bool(due) != paused:
            paused = bool(due)
            instructor.do("set-clock", rate=60, paused=paused)
        for seat in due:
            done[seat] += seats[seat].go_to(seat).do_as_guided()
        if not due:
            time.sleep(0.05)
    return done


def in_order(wanted, done):
    rest = iter(done)
    return all(step in rest for step in wanted.split(", "))


def test_three_browsers_take_a_train_through_lindeskov(instructor, join):
    names = {"lindeskov.master": "Ann", "lindeskov": "Bo", "lindeskov.II": "Cai"}
    seats = {seat: join(name, size=TABLET).take(seat) for seat, name in names.items()}
    bo, cai = seats["lindeskov"], seats["lindeskov.II"]
    cai.page.reload()
    cai.wait_for_seat("lindeskov.II")

    done = follow_the_guidance(instructor, seats, until=("lindeskov.II", "block"))

    assert in_order("order-route, release-signal, return-route", done["lindeskov.master"])
    assert done["lindeskov.master"].count("release-signal") == 2
    assert in_order("lock, set-route, consent, clear, restore, block, return-signal", done["lindeskov"])
    assert in_order("set-route, consent, ring, clear, restore, block", done["lindeskov.II"])
    expect(cai.region("The window")).to_contain_text("Train 7")
    expect(bo.region("Track diagram").get_by_role("img", name="Signal A: Stop")).to_be_visible()


@pytest.mark.parametrize("calls", [("havnsted", "moellerup", "lindeskov")])
def test_one_person_works_a_train_from_the_electric_frame_past_the_key_frame(instructor, join):
    ann = join("Ann").take("moellerup").take("havnsted")

    done = follow_the_guidance(instructor, {"havnsted": ann, "moellerup": ann}, until=("moellerup", "block"))

    assert in_order("set-route, clear, restore, block, unset-route", done["havnsted"])
    assert in_order("lock, lock, set-route, clear, restore, block", done["moellerup"])
    expect(ann.region("Track diagram").get_by_role("img", name="Train 7")).to_be_visible()


def test_handles_show_how_they_stand_and_every_frame_fits(instructor, join):
    ann = join("Ann").take("korsvang")
    ann.press(ann.button("Lock points 01"))
    ann.button("Throw points 01").click(force=True)
    expect(ann.page.get_by_role("alert")).to_contain_text("must first be unlocked")

    ann.take("havnsted").press(ann.button("Set route D1"))
    ann.button("Throw points 02").click(force=True)
    expect(ann.page.get_by_role("alert")).to_contain_text("D1")
    ann.press(ann.button("Throw points 04"))
    expect(ann.button("Throw points 04")).to_contain_text("not detected")
    expect(ann.region("Electric frame").get_by_role("status")).to_have_text("ringing")

    seats = ["moellerup", "lindeskov", "lindeskov.III", "lindeskov.master", "sandby", "egeborg.master"]
    for seat in seats:
        ann.take(seat)
    for language, size in [("English", DESKTOP), ("Dansk", TABLET)]:
        ann.choose(language)
        ann.resize(size)
        for seat in [*seats, "korsvang"]:
            ann.go_to(seat)
            assert (ann.page.evaluate(OVERFLOW), ann.page.evaluate(OUT_OF_REACH)) == ([0, 0], []), seat
    ann.page.get_by_role("tab", name="Linieblok").click()  # the junction's three bells and six fields
    assert ann.page.evaluate(OUT_OF_REACH) == []

    ann.resize(PHONE)
    expect(ann.page.get_by_role("tab")).to_have_text(["Centralapparat", "Linieblok", "Skrivebord", "Journal"])
    with ann.context.expect_page() as opened:
        ann.page.get_by_role("link", name="Betjeningsplan").click()
    expect(opened.value.get_by_role("heading", level=1)).to_have_text("Betjeningsplan for Korsvang")


@pytest.mark.parametrize("calls", [("sandby", "korsvang", "egeborg")])
def test_an_unstaffed_station_can_be_reopened_by_a_newcomer(script, join):
    with script.take("moellerup.master") as master:
        master.do("close-station")
        master.do("sign-off")
    ann = join("Ann").take("moellerup.master")
    ann.press(ann.button("Reopen the station"))
    expect(ann.region("Key frame")).to_be_visible()


def test_the_bells_and_the_reserve_battery_under_direct_current_block(instructor, join):
    ann, bo = join("Ann", size=TABLET).take("sandby.master"), join("Bo", size=PHONE).take("sandby")
    instructor.do("station-fault", post="sandby", kind="battery-flat")
    ann.press(ann.button("Order route A3"))
    bo.button("Set route A3").click(force=True)
    expect(bo.page.get_by_role("alert")).to_contain_text("blocked until the command post frees it")

    ann.page.get_by_role("tab", name="Bells").click()
    bo.press(bo.button("Ring Sandby, station master: announce"))
    expect(ann.region("Bells").get_by_role("status").first).to_have_text("Box I: Announce", ignore_case=True)
    assert (ann.page.evaluate(OUT_OF_REACH), bo.page.evaluate(OVERFLOW)) == ([], [0, 0])

    ann.button("Switch to the reserve battery").click()
    ann.press(ann.page.locator(".second-step [type=submit]"))
    bo.press(bo.button("Set route A3"))
    expect(bo.button("Put route A3")).to_be_visible()


@pytest.mark.parametrize("calls", [("sandby", "korsvang", "egeborg")])
def test_two_browsers_take_a_train_in_with_command_contacts(instructor, join):
    seats = {"egeborg.master": join("Ann").take("egeborg.master"), "egeborg": join("Bo").take("egeborg")}

    done = follow_the_guidance(instructor, seats, until=("egeborg", "block"))

    assert in_order("press-test-button, order-route, release-signal", done["egeborg.master"])
    assert in_order("set-route, consent, free-signal, clear, restore, block", done["egeborg"])


@pytest.mark.parametrize("frame_at_moellerup", ["mechanical"])  # a key frame has no route lock
def test_planned_work_and_a_sealed_release_go_through_the_master(join, instructor):
    master = join("Mette").take("moellerup.master")
    lineman = join("Lars", size=PHONE).take("lineman")
    lineman.press(lineman.find("Møllerup work points 01"))
    master.press(master.button("Agree to the work"))
    expect(master.page.locator(".pane-desk")).to_contain_text("Signalling is suspended for route A2, A3")
    lineman.press(lineman.button("Repair the interlocking at Møllerup"))
    master.press(master.button("Restore signalling"))

    box = join("Bo").take("moellerup")
    box.press(box.page.locator('.place[data-id="01"] [data-verb="lock"]'))
    route = box.page.locator('[data-route="A2"]')
    box.press(route.locator('[data-verb="set-route"]'))
    for verb in ("clear", "restore"):
        box.press(box.page.locator(f'.place[data-id="A"] [data-verb="{verb}"]'))
    expect(route.locator('[data-verb="unset-route"]')).to_be_disabled()
    route.locator("[data-colour=red]").click()
    box.press(box.sheet.locator('[data-verb="request"]'))
    master.press(master.desk_control("order", "havnsted>moellerup"))
    route.locator("[data-colour=red]").click()
    box.sheet.locator('[data-verb="cut-seal"]').click()
    box.press(box.button("Yes, do it"))
    box.press(box.sheet.locator('[data-verb="work-by-hand"]'))
    expect(route.locator('[data-verb="unset-route"]')).to_be_enabled()
    expect(master.page.locator(".pane-desk")).to_contain_text("Seals are broken at route A2")
