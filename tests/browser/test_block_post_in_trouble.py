"""Procedures at a block post that need the guard, who has only a phone."""

import pytest
from playwright.sync_api import expect

from tests.browser.user import PHONE, TABLET

TRACK = "lyngby>holte"


@pytest.fixture
def lyngby(script):
    with script.take("lyngby") as console:
        yield console


def send(train, lyngby, instructor):
    instructor.do("place", train=train, track=TRACK)
    lyngby.do("ring", post="virumvej", signal="announce")
    lyngby.do("clear", track=TRACK)
    instructor.do("move", train=train)
    lyngby.do("restore", track=TRACK)
    lyngby.do("block", track=TRACK)


def signal_past(train, user, instructor):
    user.pull(TRACK)
    instructor.do("move", train=train)
    user.put_back(TRACK)


def run_until_offered(control, instructor):
    """A train needs time to come to a stand."""
    instructor.do("set-clock", rate=60, paused=False)
    expect(control).to_be_enabled()
    instructor.do("set-clock", rate=60, paused=True)


def test_a_signal_field_is_unblocked_on_the_guards_form_d12(script, instructor, lyngby, join):
    """LB IX D 15."""
    bo = join("Bo", size=TABLET).take("virumvej")
    cai = join("Cai").take("holte.master").take("holte")
    instructor.do("fault", post="virumvej", track=TRACK, kind="no-unblock-once", field="signal")
    send("11", lyngby, instructor)
    signal_past("11", bo, instructor)
    bo.block(TRACK)
    send("13", lyngby, instructor)
    gus = join("Gus", size=PHONE, has_touch=True).take("guard.13")
    signal_past("11", cai, instructor)
    cai.block(TRACK)
    bo.sees(TRACK, "signal", "red")

    bo.press(bo.button("Ring Holte: query"))
    cai.press(cai.button("Ring Virumvej: understood").first)
    bo.answer("report", TRACK)
    with script.take("lyngby.master") as lyngby_master:
        lyngby_master.do("introduce-station-distance", track=TRACK)
        cai.go_to("holte.master").answer("acknowledge", TRACK)
        bo.answer("acknowledge", TRACK)

        bo.press(bo.button("Ring Holte: announce"))
        run_until_offered(bo.desk_control("call-guard", TRACK), instructor)
        bo.answer("call-guard", TRACK)
        gus.answer("ask-for-orders", TRACK)
        expect(cai.region("Needs you")).to_contain_text("Tog Nr. 13 holder for »Stop«")
        cai.answer("order", TRACK)
        gus.answer("acknowledge", TRACK)
        gus.answer("write-d12", TRACK)
        expect(bo.region("Forms")).to_contain_text("D 12")

        bo.answer("break-seal", TRACK)
        bo.press(bo.button("Yes, do it"))
        bo.answer("unblock-by-hand", TRACK)
        bo.sees(TRACK, "signal", "white")
        expect(bo.lever(TRACK)).to_be_disabled()
        bo.answer("reseal", TRACK)
        expect(bo.part(TRACK, "signal")).to_have_attribute("data-sealed", "true")
        bo.answer("hand-pliers", TRACK)
        expect(gus.region("Papers and tools")).to_contain_text("Sealing pliers of Virumvej")

        bo.pull(TRACK)
        gus.answer("depart", TRACK)
        instructor.do("move", train="13")
        bo.put_back(TRACK)
        bo.block(TRACK)
        signal_past("13", cai.go_to("holte"), instructor)
        cai.block(TRACK)
        gus.answer("hand-pliers", TRACK)
        expect(cai.go_to("holte.master").region("Papers and tools")).to_contain_text("Sealing pliers")

        cai.answer("report-arrived", TRACK)
        lyngby_master.do("acknowledge", track=TRACK)
        lyngby_master.do("lift-station-distance", track=TRACK)
    expect(bo.region("Needs you")).to_contain_text("ophæves")


def test_nobody_blocks_behind_a_train_without_tail_signal_until_it_is_found_complete(
    instructor, lyngby, join
):
    """LB VIII E b."""
    bo = join("Bo", size=TABLET).take("virumvej")
    cai = join("Cai").take("holte.master").take("holte")
    send("11", lyngby, instructor)
    gus = join("Gus", size=PHONE, has_touch=True).take("guard.11")
    instructor.do("lose-tail", train="11")
    signal_past("11", bo, instructor)
    expect(bo.region("The window")).to_contain_text("NO tail signal")
    bo.block_button(TRACK).click(force=True)
    expect(bo.page.get_by_role("alert")).to_contain_text("tail signal")
    bo.answer("report", TRACK)

    signal_past("11", cai, instructor)
    expect(cai.region("Needs you")).to_contain_text("uden slutsignal")
    gus.answer("check-train", TRACK)
    cai.go_to("holte.master").answer("acknowledge", TRACK)
    cai.answer("report-complete", TRACK)

    expect(cai.go_to("holte").block_button(TRACK)).to_be_disabled()
    bo.block(TRACK)
    cai.block(TRACK)
    bo.sees(TRACK, "signal", "white")
