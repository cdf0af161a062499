"""A slip of the hand costs nothing, and what is typed is taken as it was meant."""

from playwright.sync_api import expect

TRACK = "lyngby>holte"


def test_a_double_click_or_tap_or_a_held_key_is_one(join, instructor):
    instructor.do("place", train="9001", track=TRACK)
    ann = join("Ann", has_touch=True).take("lyngby")
    lever = ann.lever(TRACK)

    ann.double_click(lever)
    expect(lever).to_have_attribute("data-reversed", "true")
    ann.double_click(lever)
    expect(ann.sheet).to_contain_text("The train has not left")
    ann.button("Go back").click()
    expect(lever).to_have_attribute("data-reversed", "true")
    instructor.do("move", train="9001")
    before = instructor.do("set-clock", rate=2, paused=True)
    ann.double_click(lever, "touch")
    expect(lever).to_have_attribute("data-reversed", "false")
    assert instructor.do("set-clock", rate=1, paused=True) == before + 2
    expect(ann.page.get_by_role("alert")).to_have_count(0)

    # The second click falls on the backdrop of what the first has opened.
    ann.double_click(ann.button("Menu"))
    expect(ann.sheet).to_be_visible()
    ann.page.keyboard.press("Escape")
    for _ in range(2):
        ann.page.keyboard.down("Enter")
        expect(ann.sheet).to_be_visible()
