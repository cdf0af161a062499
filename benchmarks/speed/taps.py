"""From a tap until the lever is drawn over, in a slowed Chromium, in turn with a bare page on the relay."""

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks import workload
from benchmarks.speed import figures
from benchmarks.speed.setups import Setup
from benchmarks.speed.staffing import staff
from tests.conftest import CHROMIUM_OFFLINE
from tests.support import programs
from tests.support.accessibility import SIZES

SLOWED = 4
WARM_UP, TAPS = 4, 30
_SEAT = workload.POSTS[1]
_LEVER = f'[data-track="{workload.TRACK}"] .lever'
_HELD_MS = 80
_BETWEEN_TAPS_MS = 300  # on either page, so that the console takes no two for a double tap

_BARE_PAGE = """
<div data-track="%s"><button class="lever" data-reversed="false">
<svg viewBox="-60 -92 120 100" width="120"><path d="M-6 0l1.5-62h9L6 0z"/></svg></button></div>
<script>
const socket = new WebSocket("%s"), lever = document.querySelector(".lever");
lever.onpointerup = () => socket.send(String(lever.dataset.reversed !== "true"));
socket.onmessage = ({ data }) => {
    lever.dataset.reversed = data;
    lever.querySelector("path").setAttribute("transform", `rotate(${data === "true" ? 35 : 0})`);
};
</script>
"""
# A message that is posted from an animation frame arrives when that frame has been painted.
_STOPWATCH = """lever => { window.took = new Promise(stop => {
    let tappedAt;
    addEventListener("pointerup", event => { tappedAt = event.timeStamp; }, { capture: true, once: true });
    const painted = new MessageChannel();
    painted.port1.onmessage = () => stop(performance.now() - tappedAt);
    const changes = new MutationObserver(() => {
        changes.disconnect();
        requestAnimationFrame(() => painted.port2.postMessage(null));
    });
    changes.observe(lever, { attributeFilter: ["data-reversed"] });
    setTimeout(() => stop(null), 30000);
}); }"""


def measure(setup: Setup) -> None:
    (staffed,), url = staff(setup.environment, "new"), setup.product.urls[0]
    name, _, value = staffed.cookies[_SEAT].partition("=")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=programs.chromium(), args=CHROMIUM_OFFLINE)
        console, bare = _new_page(browser), _new_page(browser)
        console.context.add_cookies([{"name": name, "value": value, "url": url}])
        console.goto(f"{url}/railways/{staffed.railway_id}/seat/{_SEAT}/")
        console.wait_for_selector("main[data-status=live]")
        relay = f"{setup.relay.urls[0].replace('http', 'ws', 1)}/ws/railways/{staffed.railway_id}/{_SEAT}/"
        bare.goto(f"{url}/health")  # a blank page may not reach loopback
        bare.set_content(_BARE_PAGE % (workload.TRACK, relay))
        bare.wait_for_function("socket.readyState === WebSocket.OPEN")
        pairs = [(_tap(console), _tap(bare)) for _ in range(WARM_UP + TAPS)][WARM_UP:]
    figures.heading(f"Chromium at 1/{SLOWED} of its speed", "console", "bare page")
    ours, theirs = map(figures.median_ms, zip(*pairs, strict=True))
    figures.compare("tap to the lever drawn over, median", ours, theirs, "ms", at_most=2)


def _new_page(browser: Browser) -> Page:
    """Without motion the lever is over in the first frame, and no swing is timed."""
    width, height = SIZES["desktop"]
    return browser.new_context(
        viewport={"width": width, "height": height}, reduced_motion="reduce", bypass_csp=True
    ).new_page()


def _tap(page: Page) -> float:
    lever, browser = page.locator(_LEVER), page.context.new_cdp_session(page)
    page.wait_for_timeout(_BETWEEN_TAPS_MS)
    lever.hover()
    lever.evaluate(_STOPWATCH)
    # Only for the tap, since a slowed page keeps a whole core busy.
    browser.send("Emulation.setCPUThrottlingRate", {"rate": SLOWED})
    page.mouse.down()
    page.wait_for_timeout(_HELD_MS)
    page.mouse.up()
    took_ms = page.evaluate("took")
    browser.send("Emulation.setCPUThrottlingRate", {"rate": 1})
    browser.detach()
    if took_ms is None:
        raise RuntimeError("The lever did not move.")
    return float(took_ms) / 1000
