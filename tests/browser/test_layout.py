from playwright.sync_api import expect

from tests.browser.user import DESKTOP, PHONE, TABLET

SEATS = ["virumvej", "lyngby", "holte", "gentofte.master", "lineman"]
OVERFLOW = """() => {
  const { scrollWidth, scrollHeight } = document.documentElement;
  return [scrollWidth - innerWidth, scrollHeight - innerHeight];
}"""
# The controls of the apparatus on show that are off the screen or under something else.
OUT_OF_REACH = """() => [...document.querySelectorAll(".apparatus button")].filter((button) => {
  const { x, y, width, height } = button.getBoundingClientRect();
  return width > 0 && !button.contains(document.elementFromPoint(x + width / 2, y + height * 0.9));
}).map((button) => button.ariaLabel)"""


def test_every_screen_fits_without_scrolling_in_both_languages(join):
    ann = join("Ann")
    for seat in SEATS:
        ann.take(seat)
    for language, size in [("English", DESKTOP), ("English", TABLET), ("Dansk", TABLET), ("Dansk", DESKTOP)]:
        ann.choose(language)
        ann.resize(size)
        for seat in ["lobby", "instructor", *SEATS]:
            ann.go_to(seat)
            assert ann.page.evaluate(OVERFLOW) == [0, 0], (seat, language, size)
            assert ann.page.evaluate(OUT_OF_REACH) == [], (seat, language, size)
            expect(ann.page.get_by_role("tablist")).to_have_count(0)


def test_a_phone_has_the_same_parts_as_tabs(join):
    ann = join("Ann", size=PHONE).take("lyngby")
    parts = {"Apparatus": "Apparatus", "Desk": "Needs you", "Journal": "Journal"}
    for tab, shown in parts.items():
        ann.page.get_by_role("tab", name=tab).click()
        for part in parts.values():
            expect(ann.region(part)).to_have_count(int(part == shown))
        assert ann.page.evaluate(OVERFLOW) == [0, 0]


def test_language_and_theme_outlast_a_reload_and_carry_to_the_pages(join):
    ann = join("Ann", locale="da-DK")
    expect(ann.page.get_by_role("heading", name="Vælg en plads")).to_be_visible()
    ann.choose("Nat")
    ann.choose("English")
    ann.page.reload()
    expect(ann.page.get_by_role("heading", name="Choose a seat")).to_be_visible()
    ann.page.get_by_role("link", name="Journals").click()
    expect(ann.page.get_by_role("heading", name="Journals")).to_be_visible()
    expect(ann.page.locator("html")).to_have_attribute("data-theme", "night")


def test_trains_that_wait_at_one_signal_are_drawn_as_the_first_and_a_count(join, instructor):
    track = join("Ann").take("lyngby").region("The track from here")
    for train in ("9001", "9003", "9005"):
        instructor.do("place", train=train, track="lyngby>holte")
    expect(track.get_by_role("img", name="Train 9001, and behind it 9003, 9005")).to_have_text("9001+2")
    expect(track.get_by_role("img", name="Train 9003")).to_have_count(0)
