"""Nobody is left guessing: what is pending, refused or late is on the desk, and the desk fits the screen."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.user import DESKTOP, PHONE, TABLET

TRACK = "lyngby>holte"
MOST_ACTS_AT_ONCE = 12
# What must be seen without scrolling, and is cut off by the window or by a box that scrolls.
CUT_OFF = """() => {
  const toCome = [...document.querySelectorAll(".train-row:not([data-stage=gone])")].slice(0, 3);
  const wanted = [...toCome, ...document.querySelectorAll(".tasks .task, .needs-you, .at-hand")];
  const hidden = wanted.filter((element) => {
    const { x, top, bottom } = element.getBoundingClientRect();
    return ![top + 3, bottom - 3].every((y) => element.contains(document.elementFromPoint(x + 20, y)));
  });
  return toCome.length < 3 ? ["too few trains"] : hidden.map((element) => element.innerText);
}"""


def run_until(instructor, shown):
    instructor.do("set-clock", rate=60, paused=False)
    expect(shown).to_be_visible()
    instructor.do("set-clock", rate=1, paused=True)


def test_a_request_is_followed_from_pending_through_overdue_to_its_refusal(join, instructor):
    ann = join("Ann", size=PHONE, has_touch=True).take("lyngby")
    bo = join("Bo").take("lyngby.master")
    ann.page.get_by_role("tab", name="Desk").tap()
    ann.double_click(ann.find("ask blocking exit Holte"), "touch")
    pending = ann.region("Waiting").locator(".task")
    expect(pending).to_contain_text(re.compile(r"Your request .*With Lyngby, station master since 07:3"))
    expect(bo.region("Journal").get_by_text("From Lyngby, signaller")).to_have_count(1)
    ann.double_click(pending.get_by_role("button", name="Ask again"), "touch")
    expect(bo.region("Journal").get_by_text("From Lyngby, signaller")).to_have_count(2)

    overdue = ann.region("Needs you").locator(".overdue", has_text="Your request")
    run_until(instructor, overdue)
    expect(overdue).to_contain_text(re.compile("With Lyngby, station master since 07:3.*Remind them"))
    expect(overdue.get_by_role("button")).to_have_text(["Ask again", "Write to them"])
    board = bo.go_to("instructor").region("Faults and findings")
    expect(board).to_contain_text("Lyngby, station master (Bo)")

    # The second click of each pair lands on whatever the first has brought up.
    bo.go_to("lyngby.master").double_click(bo.desk_control("introduce-station-distance", TRACK))
    bo.button("Go back").click()
    bo.double_click(bo.desk_control("decline", TRACK))
    bo.page.get_by_label("Reason").fill("The field is white")
    bo.double_click(bo.button("Send", exact=True))
    expect(bo.region("Journal")).not_to_contain_text("station distance")

    refusal = ann.region("Needs you").locator(".task", has_text="The field is white")
    expect(ann.region("Guidance")).to_contain_text(re.compile("Refused by Lyngby.*The field is white"))
    ann.page.reload()
    expect(ann.page.get_by_role("tab", name="Desk")).to_have_text("Desk1")
    ann.button("Show me").tap()
    ann.double_click(refusal.get_by_role("button", name="Seen"), "touch")
    expect(refusal).to_have_count(0)

    # A master finds the orders about a signal by tapping its field.
    bo.part(TRACK, "exit").click()
    bo.press(bo.sheet.get_by_role("button", name="the signal held at stop"))
    expect(ann.region("Needs you")).to_contain_text("From Lyngby, station master")


@pytest.mark.parametrize("opening", [{"line": "module-meeting", "start": "09:31"}])
def test_on_the_largest_line_late_trains_keep_their_rows_and_the_desk_fits_every_screen(
    join, instructor, script
):
    ann = join("Ann").take("egeskov").take("egeskov.master")
    instructor.do("bring-on", train="163")
    run_until(instructor, ann.train("116").get_by_text("Overdue"))
    with script.take("aamose.master") as neighbour:
        neighbour.do("say", track="aamose>egeskov", to="egeskov.master", words="Is anybody there?")
    expect(ann.region("Needs you")).to_contain_text("Is anybody there?")
    ann.press(ann.go_to("egeskov").find("ask deblocking entry"))

    for language in ("Dansk", "English"):
        ann.choose(language)
        for size in (PHONE, TABLET, DESKTOP):
            ann.resize(size)
            for seat in ("egeskov", "egeskov.master"):
                ann.go_to(seat)
                if size == PHONE:
                    ann.page.get_by_role("tab", name=re.compile("Desk|Skrivebord")).click()
                assert ann.page.evaluate(CUT_OFF) == [], (seat, language, size)

    # So much is folded on a tablet, and a tap brings it back.
    ann.resize(TABLET)
    note = ann.page.locator(".task", has_text="Is anybody there?")
    last_condition = ann.page.locator("[data-met=false]").last
    expect(last_condition).to_be_hidden()
    ann.page.locator(".task", has_text="Egeskov asks for").get_by_label("Show all of it").click()
    expect(last_condition).to_be_visible()
    ann.resize(DESKTOP)
    ann.press(ann.button("Decline"))
    ann.press(ann.button("Send", exact=True))
    ann.press(note.get_by_role("button", name="Acknowledge"))

    for subject in (*ann.page.locator("[data-subject]").all(), ann.train("163").get_by_role("button").first):
        subject.click()
        ann.wait_for_answers()
        assert ann.sheet.locator("[data-verb]").count() > 0
        assert ann.sheet.locator("[data-verb]:visible").count() <= MOST_ACTS_AT_ONCE, subject.inner_text()
        ann.page.keyboard.press("Escape")

    # The row's next action would be under the second click.
    instructor.do("delay", train="163", minutes=15)
    late = ann.train("163")
    expect(late).to_contain_text(re.compile(r"09:46\s*\+15 min"))
    ann.double_click(late.get_by_role("button", name="Report train 163 late"))
    expect(ann.region("Journal").get_by_text(re.compile("To Åmose.*15 minutes late"))).to_have_count(1)
    expect(ann.region("Waiting")).to_contain_text("With Åmose, station master; Traffic controller since")
