import time

from playwright.sync_api import expect

from operations.wire import JOURNAL_LINES

MARKUP = "<img src=x onerror=alert(1)>{name}"


def test_a_seat_is_asked_for_handed_over_and_kept_through_a_reload(join):
    ann, bo = join("Ann").take("virumvej"), join("Bo")
    expect(bo.seat("virumvej")).to_contain_text("Ann")
    bo.seat("virumvej").click()
    card = ann.region("Needs you").get_by_text("Bo asks to relieve you")
    expect(card).to_be_visible()
    bo.seat("virumvej").click()
    expect(card).to_have_count(0)
    bo.double_click(bo.seat("virumvej"))
    expect(bo.seat("virumvej")).to_contain_text("Waiting for answer")
    ann.button("Keep the seat").click()
    expect(bo.page.get_by_role("alert")).to_contain_text("Ann keeps the seat")
    bo.button("Put away").click()
    expect(bo.page.get_by_role("alert")).to_have_count(0)

    bo.seat("virumvej").click()
    expect(card).to_be_visible()
    address = bo.page.url
    bo.page.goto("about:blank")
    ann.button("Hand over to Bo").click()
    expect(ann.page.get_by_role("alert")).to_contain_text("has left, so the seat is still yours")
    ann.button("Put away").click()
    bo.page.goto(address)
    bo.seat("virumvej").click()
    ann.region("Needs you").get_by_role("button", name="Hand over to Bo").click()

    bo.wait_for_seat("virumvej")
    ann.wait_for_seat("lobby")
    expect(ann.page.get_by_role("alert")).to_have_count(0)
    bo.page.reload()
    bo.wait_for_seat("virumvej")
    bo.page.go_back()
    bo.wait_for_seat("lobby")

    bo.go_to("virumvej").button("Menu").click()
    bo.button("Hand over to automatic staff").click()
    bo.wait_for_seat("lobby")
    expect(bo.page.get_by_role("dialog")).to_have_count(0)
    expect(bo.page.get_by_role("alert")).to_have_count(0)
    expect(ann.seat("virumvej")).to_contain_text("Free")


def test_the_instructor_gives_a_seat_to_a_member_and_back_to_automatic_staff(join):
    eva, bo = join("Eva").go_to("instructor"), join("Bo")
    eva.seat("holte").click()
    eva.button("Give the seat to Bo").click()
    bo.go_to("holte")

    eva.seat("holte").click()
    eva.button("Give the seat to automatic staff").click()
    bo.wait_for_seat("lobby")
    expect(bo.tab("holte")).to_have_count(0)
    expect(bo.page.get_by_role("alert")).to_contain_text("You do not hold the seat")


def test_what_people_type_stays_text(join):
    ann, bo = join(MARKUP).take("lyngby"), join("Bo").take("virumvej")
    ann.button("Telephone …").click()
    ann.sheet.get_by_role("button", name="To Virumvej").click()
    ann.page.get_by_label("Message").fill(f"<b>Æblegrød</b>\t{MARKUP}")
    ann.page.keyboard.press("Enter")

    for place in ("Needs you", "Journal"):
        expect(bo.region(place)).to_contain_text(f"<b>Æblegrød</b> {MARKUP}")
    expect(ann.page.get_by_text(f"On duty: {MARKUP}")).to_be_visible()
    expect(bo.go_to("lobby").seat("lyngby")).to_contain_text(MARKUP)
    for user in (ann, bo):
        expect(user.page.locator("img")).to_have_count(0)


def test_a_guard_goes_off_duty_without_a_warning_and_the_bells_ring_in_silent_mode(join, instructor):
    instructor.do("place", train="9001", track="lyngby>holte")
    ann = join("Ann")
    ann.page.evaluate("navigator.audioSession = { type: 'auto' }")  # as on iOS
    ann.take("guard.9001")
    assert ann.page.evaluate("navigator.audioSession.type") == "playback"

    instructor.do("set-clock", rate=60, paused=False)
    expect(ann.page.get_by_text("Train 9001 is no longer on the line")).to_be_visible()
    expect(ann.page.get_by_role("alert")).to_have_count(0)
    instructor.do("set-clock", rate=1, paused=True)


def test_the_journal_is_turned_back_to_its_first_entry_and_goes_on_without_a_gap(join, instructor):
    def write(rates):
        for rate in rates:
            instructor.do("set-clock", rate=1 + rate / 100, paused=True)
            time.sleep(0.05)  # within the limit on a socket's messages

    eva = join("Eva").go_to("instructor")
    write(range(1, JOURNAL_LINES + 3))
    eva.region("Journal").get_by_role("button", name="Open").click()
    lines = eva.sheet.get_by_role("listitem")
    expect(lines.last).to_contain_text("×1.62")
    expect(lines).to_have_count(JOURNAL_LINES)

    eva.press(eva.sheet.get_by_role("button", name="Show earlier entries"))
    expect(eva.sheet).to_contain_text("The journal begins here.")
    write(range(JOURNAL_LINES + 3, JOURNAL_LINES + 6))
    expect(lines.filter(has_text="×1.")).to_have_count(JOURNAL_LINES + 5)
