"""A person at a browser, who works the console only through what it shows."""

import time
from contextlib import suppress

from playwright.sync_api import TimeoutError as PlaywrightTimeout
from playwright.sync_api import expect

from tests.support.accessibility import SIZES

PATIENCE_MS = 45_000
LOOK_AGAIN_MS = 3000
DESKTOP, TABLET, PHONE = SIZES["desktop"], SIZES["tablet"], SIZES["phone"]

# A script taps faster than any hand. The console would take two of its taps for a double click.
UNHURRIED = """
const { get } = Object.getOwnPropertyDescriptor(Event.prototype, "timeStamp");
let waitedMs = 0;
for (const type of ["pointerdown", "keydown"]) {
    addEventListener(type, () => { waitedMs += window.hasty ? 0 : 1000; }, true);
}
Object.defineProperty(Event.prototype, "timeStamp", { get() { return get.call(this) + waitedMs; } });
"""

expect.set_options(timeout=PATIENCE_MS)


class User:
    def __init__(self, browser, link, name, size=DESKTOP, locale="en-GB", **options):
        self.name = name
        self.errors = []
        options.setdefault("reduced_motion", "reduce")  # spares the processor
        self.context = browser.new_context(
            viewport={"width": size[0], "height": size[1]}, locale=locale, **options
        )
        self.context.set_default_timeout(PATIENCE_MS)
        self.context.add_init_script(UNHURRIED)
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.errors.append(error.stack or error.message))
        self.page.on("console", self._note_policy_violation)
        self.page.goto(link)
        self.page.locator("input[name=name]").fill(name)
        self.page.keyboard.press("Enter")
        self.page.wait_for_url("**/railways/**")

    def _note_policy_violation(self, message):
        if "Content Security Policy" in message.text:
            self.errors.append(message.text)

    def close(self):
        self.context.close()

    def resize(self, size):
        self.page.set_viewport_size({"width": size[0], "height": size[1]})

    def button(self, name, **options):
        return self.page.get_by_role("button", name=name, **options)

    def region(self, name):
        return self.page.get_by_role("region", name=name, exact=True)

    @property
    def sheet(self):
        return self.page.get_by_role("dialog")

    def wait_for_seat(self, seat):
        expect(self.page.locator(f'main[data-seat="{seat}"][data-status=live]')).to_be_visible()

    def tab(self, seat):
        return self.page.locator(f'nav [data-seat="{seat}"]')

    def seat(self, seat):
        return self.page.locator(f'.seat[data-seat="{seat}"]')

    def go_to(self, seat):
        self.tab(seat).click()
        self.wait_for_seat(seat)
        return self

    def take(self, seat):
        self.go_to("lobby").seat(seat).click()
        self.wait_for_seat(seat)
        return self

    def choose(self, option):
        """Set a preference in the menu."""
        self.button("Menu").click()
        self.sheet.get_by_role("button", name=option).click()
        self.page.keyboard.press("Escape")

    def answer(self, verb, track):
        """Press a button on a task, or among the telegrams that fit now."""
        control = self.desk_control(verb, track)
        in_a_sheet = self.sheet.locator(f'[data-verb="{verb}"][data-track="{track}"]').first
        # At any moment, a crowded desk may fold the cards and rows that the guidance does not point at.
        opener = control.locator("xpath=ancestor::li[1]").locator("> header > button, > button")
        control.wait_for(state="attached")
        for _ in range(PATIENCE_MS // LOOK_AGAIN_MS):
            with suppress(PlaywrightTimeout):
                if control.is_visible():
                    control.click(timeout=LOOK_AGAIN_MS, trial=True)
                    break
                if opener.get_attribute("aria-haspopup", timeout=LOOK_AGAIN_MS):
                    opener.click()
                    self.press(in_a_sheet)
                    self.page.keyboard.press("Escape")
                    return
                opener.click(timeout=LOOK_AGAIN_MS)
        self.press(control)

    def find(self, words):
        """Search for an act, and return the first button that is found."""
        self.page.locator(".at-hand button").first.click()
        self.sheet.get_by_role("textbox").fill(words)
        return self.sheet.locator("[data-verb]").first

    def train(self, number):
        return self.page.locator(f'.train-row[data-train="{number}"]')

    def desk_control(self, verb, track):
        return self.page.locator(f'.pane-desk [data-verb="{verb}"][data-track="{track}"]').first

    def part(self, track, part):
        return self.page.locator(f'.bay[data-track="{track}"] [data-part="{part}"]')

    def lever(self, track):
        return self.page.locator(f'.bay[data-track="{track}"] .lever')

    def block_button(self, track):
        return self.page.locator(f'.bay[data-track="{track}"] .block-button')

    def pull(self, track):
        self.press(self.lever(track).and_(self.page.locator("[data-reversed=false]")))

    def put_back(self, track):
        self.press(self.lever(track).and_(self.page.locator("[data-reversed=true]")))

    def press(self, control):
        """Wait until the control can be used, press it, and wait for the server's answer."""
        control.click()
        self.wait_for_answers()

    def double_click(self, control, pointer="mouse"):
        """The second click comes when the first has been answered, and is stamped 0.3 s after it."""
        control.hover()
        box = control.bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        browser, began = self.context.new_cdp_session(self.page), time.time()
        for count in (1, 2):
            when = {"timestamp": began + 0.3 * (count - 1)}
            place = {"x": x + 2 * count, "y": y}
            if pointer == "touch":
                for kind, points in (("touchStart", [place]), ("touchEnd", [])):
                    browser.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points, **when})
            else:
                for kind in ("mousePressed", "mouseReleased"):
                    click = {"type": kind, "button": "left", "clickCount": count}
                    browser.send("Input.dispatchMouseEvent", click | place | when)
            self.page.evaluate(f"window.hasty = {count} < 2; new Promise(requestAnimationFrame)")
            self.wait_for_answers()

    def wait_for_answers(self):
        expect(self.page.locator("[aria-busy=true]")).to_have_count(0)

    def block(self, track):
        """Hold the button until the blocking is done, which leaves it locked."""
        button = self.block_button(track)
        expect(button).to_be_enabled()
        button.hover()
        self.page.mouse.down()
        expect(button).to_be_disabled()
        self.page.mouse.up()

    def sees(self, track, part, colour):
        expect(self.part(track, part)).to_have_attribute("data-colour", colour)

    def is_wanted_at(self, seat):
        """The guidance has a next step or, if another seat is on show, the seat's tab is marked."""
        guided = self.page.locator(f'main[data-seat="{seat}"] .your-move')
        return guided.or_(self.tab(seat).locator(".count")).count() > 0

    def do_as_guided(self):
        """Work the ringed control, by way of a ringed tab, until none is left. Returns the verbs given."""
        done = []
        while ringed := self.page.query_selector("main [data-hinted]:visible"):
            verb, track = ringed.evaluate("({ dataset }) => [dataset.verb, dataset.track]")
            if verb == "block":
                self.block(track)
            else:
                self.press(ringed)
            done += [verb] if verb else []
        return done
