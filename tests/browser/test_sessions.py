from playwright.sync_api import expect

from tests.browser.user import PHONE


def test_a_phone_moves_to_the_next_session_by_itself_and_is_told_when_the_railway_ends(join):
    ann, ida = join("Ann", size=PHONE), join("Ida")
    ann.take("gentofte")
    ida.go_to("instructor")
    ida.page.get_by_role("link", name="Next session").click()
    ida.page.get_by_label("The clock starts at").fill("05:00")
    ida.button("Begin the next session").dblclick()

    ida.wait_for_seat("instructor")
    railway = ida.page.url.removesuffix("seat/instructor/")
    expect(ann.page).to_have_url(f"{railway}seat/gentofte/")
    ann.wait_for_seat("gentofte")
    expect(ann.page.get_by_role("banner")).to_contain_text("05:00")

    ida.page.goto(f"{railway}settings/")
    ida.page.get_by_role("link", name="End the railway").click()
    ida.button("End the railway").click()
    expect(ann.page.get_by_role("heading", name="The railway has ended")).to_be_visible()
