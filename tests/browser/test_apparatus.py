import pytest
from playwright.sync_api import expect

TRACK = "lyngby>holte"

# Notes how long each tone is sounded for.
LISTEN = """
window.tones = [];
const { start, stop } = OscillatorNode.prototype;
OscillatorNode.prototype.start = function (at) { this.began = at; start.call(this, at); };
OscillatorNode.prototype.stop = function (at) { tones.push(at - this.began); stop.call(this, at); };
"""


@pytest.fixture
def ann(instructor, join):
    """At Lyngby, with a train waiting at the exit signal."""
    instructor.do("place", train="9001", track=TRACK)
    return join("Ann").take("lyngby")


def send_the_train(ann, instructor):
    ann.pull(TRACK)
    instructor.do("move", train="9001")
    ann.put_back(TRACK)
    expect(ann.block_button(TRACK)).to_be_enabled()


def test_a_locked_button_says_why_and_letting_go_early_sends_nothing(ann, instructor):
    ann.block_button(TRACK).click(force=True)
    expect(ann.page.get_by_role("alert")).to_contain_text("LB")

    send_the_train(ann, instructor)
    before = instructor.do("set-clock", rate=2, paused=True)
    ann.block_button(TRACK).click()
    expect(ann.page.get_by_role("alert")).to_contain_text("You let go early")
    assert instructor.do("set-clock", rate=1, paused=True) == before + 1

    ann.block(TRACK)
    ann.sees(TRACK, "exit", "red")


@pytest.mark.parametrize(("circles", "colour"), [(4, "half"), (11, "red")])
def test_with_the_authentic_option_the_turns_really_cranked_count(ann, instructor, circles, colour):
    ann.choose("Authentic")
    send_the_train(ann, instructor)
    ann.block_button(TRACK).click()

    crank = ann.button("Turn the inductor crank").bounding_box()
    x, y = crank["x"] + crank["width"] / 2, crank["y"] + crank["height"] / 2
    ann.page.mouse.move(x, y + 30)
    ann.page.mouse.down()
    for across, down in [(-30, 0), (0, -30), (30, 0), (0, 30)] * circles:
        ann.page.mouse.move(x + across, y + down)
    ann.page.mouse.up()
    ann.block_button(TRACK).click()
    ann.sees(TRACK, "exit", colour)


def test_a_train_can_be_sent_by_keyboard_alone(ann, instructor):
    keyboard = ann.page.keyboard

    def tab_to(control):
        expect(control).to_be_enabled()
        for _ in range(120):
            keyboard.press("Tab")
            if control.evaluate("control => control === document.activeElement"):
                return
        pytest.fail(f"Tab never reaches {control}")

    tab_to(ann.lever(TRACK))
    keyboard.press("Enter")
    expect(ann.lever(TRACK)).to_have_attribute("data-reversed", "true")
    instructor.do("move", train="9001")
    keyboard.press("Space")
    tab_to(ann.block_button(TRACK))
    keyboard.down("Space")
    ann.sees(TRACK, "exit", "red")
    keyboard.up("Space")

    tab_to(ann.part(TRACK, "exit"))
    keyboard.press("Enter")
    expect(ann.sheet).to_contain_text("blocked (red): train ahead, seal whole")
    keyboard.press("Escape")
    expect(ann.part(TRACK, "exit")).to_be_focused()


def test_bells_ring_for_their_length_even_when_another_tab_is_open(ann, join):
    bo = join("Bo").take("virumvej").go_to("lobby")
    bo.page.evaluate(f"() => {{ {LISTEN} }}")
    expect(bo.button("Sound on")).to_be_visible()

    def longest_tone(signal):
        bo.page.evaluate("tones.length = 0")
        ann.press(ann.button(f"Ring Virumvej: {signal}"))
        for _ in range(300):
            if tones := bo.page.evaluate("tones"):
                return max(tones)
            bo.page.wait_for_timeout(100)
        pytest.fail(f"{signal} was not heard")

    announce, danger = longest_tone("announce"), longest_tone("danger")
    assert danger - announce == pytest.approx((20 - 5) * 0.2, abs=0.1)  # a turn takes 0.2 s
    expect(bo.go_to("virumvej").page.locator(".flap", has_text="Danger")).to_be_visible()
