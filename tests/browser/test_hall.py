from playwright.sync_api import expect

from tests.browser.user import PHONE


def test_a_seats_code_seats_a_phone_which_stops_the_clock_that_the_hall_sees(join, link, browser):
    ida, ann = join("Ida"), join("Ann", link=f"{link}?seat=gentofte", size=PHONE)
    ann.wait_for_seat("gentofte")
    railway = ida.page.url
    ida.page.goto(f"{railway}displays/")
    for shows in ("The clock", "The line", "Departures from Lyngby"):
        ida.page.get_by_label("It shows").select_option(label=shows)
        ida.button("Make the link").click()
    departures, line, clock = ida.page.locator("a.address").all_inner_texts()

    ida.page.goto(f"{railway}seat/instructor/")
    ida.button("Let anyone on duty stop the clock").click()
    ida.page.get_by_label("Another rate").fill("3.5")
    ida.button("Set", exact=True).click()
    expect(ida.button("×3.5")).to_be_visible()
    ida.button("Start the clock").click()
    ann.button("Menu").click()
    ann.button("Stop the clock").click()
    ann.page.get_by_label("What has happened?").fill("Derailed at <Lyngby>")
    ann.page.keyboard.press("Enter")

    with browser.new_context(locale="en-GB") as stranger:
        screen = stranger.new_page()
        screen.goto(departures)
        expect(screen.get_by_role("table")).to_contain_text("Hellerup")
        screen.goto(line)
        expect(screen.get_by_text("Gentofte").first).to_be_visible()
        screen.goto(clock)
        expect(screen.get_by_role("alert")).to_contain_text("stopped by Ann (Gentofte")
        expect(screen.get_by_role("timer")).to_contain_text("Monday · paused")
        ida.page.goto(f"{railway}displays/")
        ida.button("Revoke the link").last.click()
        expect(screen.get_by_text("It has been revoked")).to_be_visible()
