"""A failed exit field from fault to repair, worked by six people in browsers of their own."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.user import PHONE, TABLET

TRACK = "lyngby>holte"


@pytest.fixture
def link(server):
    return server.link


def test_a_failed_exit_field_is_deblocked_on_order_and_found_in_the_journals(
    server, script, instructor, join
):
    hold_back_the_timetable(script)
    eva = join("Eva").go_to("instructor")
    eva.press(eva.button("×60"))
    eva.press(eva.button("Start the clock"))
    instructor.wait_until(lambda: track_is_at_rest(instructor.view), "the last train to reach Holte", 90)
    ann = join("Ann").take("lyngby")
    dora = join("Dora", size=TABLET).take("lyngby.master")
    bo = join("Bo", size=TABLET).take("virumvej")
    cai = join("Cai").take("holte.master").take("holte")
    finn = join("Finn", size=PHONE).take("lineman")

    place_a_train(eva)
    pass_a_train(ann, bo, cai)
    ann.sees(TRACK, "exit", "white")

    eva.button("Faults at Lyngby").click()
    eva.sheet.get_by_text("Track Lyngby–Holte").click()
    eva.press(eva.sheet.get_by_role("button", name="the exit field will not unblock"))
    expect(eva.region("Faults and findings")).to_contain_text("the exit field will not unblock")
    place_a_train(eva)
    pass_a_train(ann, bo, cai)
    ann.sees(TRACK, "exit", "red")

    ask_for_deblocking(ann)
    order_under_station_distance(dora, bo, cai)
    cut_the_seal(ann)

    server.restart()
    eva.wait_for_seat("instructor")
    ann.wait_for_seat("lyngby")
    expect(ann.part(TRACK, "exit")).to_have_attribute("data-sealed", "false")
    ann.answer("unblock-by-hand", TRACK)
    ann.sees(TRACK, "exit", "white")
    expect(ann.region("Journal").get_by_role("listitem").last).to_be_in_viewport()
    dora.sees(TRACK, "exit", "white")

    dora.answer("order", TRACK)  # Virumvej is to go on blocking
    bo.answer("acknowledge", TRACK)
    send_at_station_distance(eva, dora, ann, bo, cai)

    finn.answer("acknowledge", TRACK)
    finn.answer("ask-station-distance", TRACK)
    finn.answer("repair", TRACK)
    finn.answer("report-in-order", TRACK)
    expect(ann.part(TRACK, "exit")).to_have_attribute("data-sealed", "true")

    send_at_station_distance(eva, dora, ann, bo, cai)
    ann.sees(TRACK, "exit", "white")
    expect(eva.region("The line")).to_contain_text("Station distance")
    dora.answer("lift-station-distance", TRACK)
    expect(eva.region("The line")).not_to_contain_text("Station distance")
    eva.press(eva.button("Pause the clock"))

    audit(join("Gry", link=invite_a_supervisor(eva)))


def hold_back_the_timetable(script):
    """Keep the block signal before Lyngby at stop, so that the story sees only the trains that it places."""
    with script.take("vintappergaardsvej") as post:
        post.ask("restore", track="gentofte>lyngby")


def track_is_at_rest(view):
    line = view["line"]
    km = {post["id"]: post["km"] for post in line["posts"]}
    signals = next(track["signals"] for track in line["tracks"] if track["track"] == TRACK)
    coming = any(train["heading"] == "right" and train["to_km"] >= km["lyngby"] for train in line["trains"])
    return not coming and all(set(signal["windows"]) == {"white"} for signal in signals)


def place_a_train(eva):
    eva.press(eva.find("place Lyngby–Holte"))


def pass_a_train(ann, bo, cai):
    """Each post sees its neighbours' blockings in its own windows."""
    expect(ann.page.locator(".strip .rails.right .train")).not_to_have_count(0)
    ann.press(ann.button("Ring Virumvej: announce"))
    expect(bo.page.get_by_role("group", name="Bell: Lyngby").locator(".flap")).to_have_text("Announce")
    bo.press(bo.button("Raise the flap from Lyngby"))
    ann.pull(TRACK)
    expect(ann.page.get_by_role("img", name="Exit to Holte: Stop")).to_be_visible()
    ann.put_back(TRACK)
    ann.block(TRACK)
    ann.sees(TRACK, "exit", "red")
    bo.sees(TRACK, "approach", "red")

    bo.press(bo.button("Ring Holte: announce"))
    bo.pull(TRACK)
    bo.sees(TRACK, "lock", "white")
    expect(bo.region("The window")).to_contain_text("with tail signal")
    bo.put_back(TRACK)
    bo.block(TRACK)
    bo.sees(TRACK, "signal", "red")
    cai.sees(TRACK, "entry", "red")

    cai.pull(TRACK)
    cai.sees(TRACK, "lock", "white")
    cai.put_back(TRACK)
    cai.block(TRACK)
    bo.sees(TRACK, "signal", "white")


def ask_for_deblocking(ann):
    ann.part(TRACK, "exit").click()
    ann.sheet.get_by_role("button", name="Break the seal").click(force=True)
    expect(ann.sheet.get_by_role("alert")).to_contain_text("LB")
    ann.press(ann.sheet.get_by_role("button", name="Ask for"))
    expect(ann.sheet).to_have_count(0)


def order_under_station_distance(dora, bo, cai):
    request = dora.page.locator(".task", has_text="Lyngby asks for")
    unmet = request.locator("[data-met=false]")
    order = request.get_by_role("button", name="Order", exact=True)
    expect(unmet.first).to_contain_text(re.compile("station distance", re.IGNORECASE))
    order.click(force=True)
    expect(request.get_by_role("alert")).to_contain_text("LB IX")

    dora.answer("introduce-station-distance", TRACK)
    dora.press(dora.button("Yes, do it"))
    expect(order).to_be_disabled()  # until Holte has acknowledged
    expect(cai.tab("holte.master").get_by_role("img", name="needs attention")).to_be_visible()
    expect(cai.go_to("holte.master").region("Needs you")).to_contain_text("med stationsafstand på højre spor")
    cai.answer("acknowledge", TRACK)
    bo.answer("acknowledge", TRACK)
    expect(unmet).to_have_count(0)
    dora.press(order)


def cut_the_seal(ann):
    ann.answer("acknowledge", TRACK)
    ann.answer("break-seal", TRACK)
    expect(ann.part(TRACK, "exit")).to_have_attribute("data-sealed", "true")
    ann.press(ann.button("Yes, do it"))
    expect(ann.part(TRACK, "exit")).to_have_attribute("data-sealed", "false")


def send_at_station_distance(eva, dora, ann, bo, cai):
    place_a_train(eva)
    expect(ann.lever(TRACK)).to_be_disabled()
    dora.answer("offer", TRACK)
    cai.answer("accept", TRACK)
    pass_a_train(ann, bo, cai.go_to("holte"))
    cai.go_to("holte.master").answer("report-arrived", TRACK)
    arrival = dora.page.locator(".task", has_text="ankommet til Holte")
    dora.press(arrival.get_by_role("button", name="Acknowledge"))


def invite_a_supervisor(eva):
    page = eva.page
    page.get_by_role("link", name="join links and QR codes").click()
    page.get_by_role("link", name="New join link").click()
    page.locator("[name=roles][value=signaller]").uncheck()
    page.locator("[name=roles][value=supervisor]").check()
    eva.button("Make the link").click()
    return page.locator("#address").inner_text()


def audit(gry):
    page = gry.page
    page.get_by_role("link", name="The line").click()
    expect(gry.seat("hellerup")).to_be_disabled()
    page.get_by_role("link", name="Journals").click()
    page.get_by_role("button", name="Check now").click()
    expect(page.get_by_text("The record is whole")).to_be_visible()

    for person, wording in [
        ("Dora", "indføres kørsel på af- og tilbagemelding"),
        ("Cai", "has arrived at Holte"),
        ("Finn", "put in order"),
        ("Dora", "Linieblokanlægget atter i orden"),
    ]:
        page.get_by_label("Person").select_option(label=person)
        page.get_by_role("button", name="Find").click()
        row = page.get_by_role("row").filter(has_text=wording).first
        expect(row).to_contain_text(person)
        expect(row).to_contain_text(re.compile(r"\d\d:\d\d"))

    page.get_by_role("link", name="Interventions").click()
    steps = page.get_by_role("article").first.get_by_role("listitem")
    for step, person in [
        ("Request", "Ann"),
        ("Station distance", "Dora"),
        ("Order", "Dora"),
        ("Intervention", "Ann"),
    ]:
        expect(steps.filter(has_text=step).filter(has_text=person).first).to_be_visible()
