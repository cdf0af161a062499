"""The supervisor's and the learner's ways through the product."""

from playwright.sync_api import expect

from journals.export_file import verify_file
from operations.jobs.exports_and_checks import SHORT_EXPORT
from tests.browser.user import PHONE, User
from tests.support.client import Visitor

TRACK = "lyngby>holte"


def test_a_finding_leads_to_its_replay_and_from_there_to_a_new_railway(script, instructor, join):
    instructor.do("set-mode", mode="exam")
    with script.take("virumvej") as post:
        post.do("break-seal", track=TRACK, part="lock")
        post.do("clear", track=TRACK)
    gry = join("Gry")
    page = gry.page
    page.get_by_role("link", name="Journals").click()
    page.get_by_role("link", name="Findings").click()

    finding = page.get_by_role("row").filter(has=page.locator('a[href*="/seal-needs-order"]'))
    finding.get_by_role("link", name="Replay").click()

    expect(page.locator(".caption")).to_contain_text("(Script) broke LB IX B 2")
    expect(gry.seat("virumvej")).to_contain_text("Script")
    gry.button("See that console").click()
    seal = gry.part(TRACK, "lock")
    expect(seal).to_contain_text("seal cut")
    gry.button("Previous entry").click()
    expect(seal).not_to_contain_text("seal cut")
    gry.lever(TRACK).click()
    expect(page.get_by_role("alert")).to_contain_text("This is a replay")
    gry.button("Play").click()
    expect(gry.lever(TRACK)).to_have_attribute("data-reversed", "true")

    page.locator(".landmark").first.click()
    gry.button("Previous entry").click()
    expect(seal).not_to_contain_text("seal cut")
    page.get_by_role("link", name="Try again from here").click()
    gry.button("Start the railway").click()
    gry.wait_for_seat("instructor")
    expect(gry.seat("virumvej")).to_contain_text("Script")
    expect(page.get_by_role("timer")).to_contain_text("paused")


def test_a_learner_starts_in_two_clicks_reads_a_rule_and_is_debriefed(join):
    ann = join("Ann", size=PHONE)
    page = ann.page
    page.get_by_role("link", name="Exercises").click()
    page.get_by_role("form", name="Your first train").get_by_role("button", name="Practise").click()
    ann.wait_for_seat("virumvej")

    ann.block_button(TRACK).click(force=True)
    with ann.context.expect_page() as opened:
        page.get_by_role("alert").get_by_role("link", name="Read the rule").click()
    expect(opened.value.get_by_role("article")).to_contain_text("lever-cycle-lock")
    opened.value.close()
    assert ann.do_as_guided() == ["ring", "clear"]
    ann.press(ann.button("Run fast"))
    expect(ann.region("Your first train")).to_contain_text("Goal 2 of 2")
    expect(ann.button("Run fast")).to_have_attribute("aria-pressed", "false")
    ann.put_back(TRACK)
    ann.block_button(TRACK).hover()
    page.mouse.down()
    expect(ann.sheet).to_contain_text("That is the end")
    page.mouse.up()
    page.get_by_role("link", name="See the debrief").click()

    expect(page.locator(".verdict")).to_have_text("Passed")
    expect(page.get_by_role("row").filter(has_text="lever-cycle lock")).to_contain_text("Ann")


def test_a_long_export_shows_its_progress_and_is_downloaded_whole(browser, server):
    with Visitor.join(server.link, "Ida").watch("instructor") as ida:
        ida.do("set-clock", rate=60)
        ida.wait_until(lambda: ida.journal[-1]["number"] > SHORT_EXPORT, "enough entries")
        ida.do("set-clock", rate=60, paused=True)
    sven = User(browser, server.link, "Sven")
    page = sven.page
    page.goto(f"{server.url}/railways/1/exports/")
    sven.button("JSON Lines").click()
    expect(page.get_by_role("progressbar")).to_be_visible()

    with page.expect_download() as download:
        page.get_by_role("link", name="Download").click()

    _, verdict = verify_file(download.value.path())
    assert verdict.problem is None and verdict.head.last_entry > SHORT_EXPORT
    sven.close()
    assert sven.errors == []
