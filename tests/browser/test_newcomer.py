from playwright.sync_api import expect

from tests.browser.user import PHONE


def test_a_newcomer_on_a_phone_passes_a_train_by_following_the_guidance(instructor, join):
    ann = join("Ann", size=PHONE, has_touch=True).take("virumvej")
    instructor.do("place", train="9001", track="lyngby>holte")
    instructor.do("set-clock", rate=30, paused=False)
    done = []
    while not {"ring", "clear", "restore", "block"} <= set(done):
        assert len(done) < 20, done
        ann.button("Show me").tap()
        pointed_at = ann.page.locator(".panes :focus")
        verb, track = pointed_at.get_attribute("data-verb"), pointed_at.get_attribute("data-track")
        if verb == "block":
            ann.block(track)
        else:
            pointed_at.tap()
            ann.wait_for_answers()
        done.append(verb)

    ann.page.get_by_role("tab", name="Journal").tap()
    expect(ann.region("Journal").get_by_role("listitem").filter(has_text="blocked").last).to_contain_text(
        "Ann"
    )


def test_an_exam_gives_no_guidance(instructor, join):
    instructor.do("place", train="9001", track="lyngby>holte")
    ann = join("Ann").take("lyngby")
    expect(ann.page.locator("[data-hinted]")).not_to_have_count(0)
    ann.go_to("instructor").press(ann.button("Exam"))
    expect(ann.go_to("lyngby").region("Guidance")).to_have_text("Exam: no guidance.")
    expect(ann.page.locator("[data-hinted]")).to_have_count(0)
