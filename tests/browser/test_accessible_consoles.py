"""Every kind of console, each in one size, language and theme, or in all of them with EVERY_SCREEN=1."""

import re
from itertools import product

import pytest
from playwright.sync_api import expect

from tests.browser.user import User
from tests.support.accessibility import EVERY_SCREEN, SIZES, serious_violations
from tests.support.client import Visitor, railway_in
from tests.support.processes import LOOPBACK

pytestmark = [pytest.mark.timeout(1800)] if EVERY_SCREEN else []

LANGUAGES, THEMES = ("da", "en"), ("light", "dark")
# Each line's seats, and the trains that give them something to do.
RAILWAYS = {
    "hellerup-holte": (["lobby", "virumvej", "instructor", "lineman"], ["lyngby>holte"]),
    "station-types": (["sandby", "lindeskov", "moellerup", "sandby.master"], ["moellerup>lindeskov"]),
    "vaerslev-kalundborg": (["guard.7501", "sveboelle.master", "controller"], []),
    "aalborg-noerresundby": (["limfjordsbroen.keeper"], ["aalborg>noerresundby"]),
    "lejre-kalundborg": (["fc.centre"], ["lejre>hvalsoe"]),
}
SCREENS = [*(seat for seats, _ in RAILWAYS.values() for seat in seats), "editor", "exercise", "replay"]
SHEETS = {"lobby": "Menu", "guard.7501": "Vognliste|Vehicle list", "sveboelle.master": "Togplan|Working list"}
SETTLED = """async () => {
  await document.fonts.ready;
  for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
}"""
# What axe does not see: a page wider than the screen, and a word that is broken for lack of room.
CRAMPED = r"""() => {
  const found = document.documentElement.scrollWidth > innerWidth ? ["the page scrolls sideways"] : [];
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const range = new Range();
  while (texts.nextNode()) {
    for (const { 0: word, index } of texts.currentNode.data.matchAll(/\p{L}{2,}/gu)) {
      range.setStart(texts.currentNode, index + 1);
      range.setEnd(texts.currentNode, index + word.length);
      const rows = new Set([...range.getClientRects()].map(({ top }) => top));
      if (rows.size > 1) found.push(`${word} is broken`);
    }
  }
  return found;
}"""


@pytest.fixture(scope="module")
def ann(browser, server):
    ann = User(browser, server.link, "Ann")
    yield ann
    ann.close()
    assert ann.errors == []


@pytest.fixture(scope="module")
def script(server, ann):
    """Sets the railways up. The browser is given its cookies, and so its seats."""
    script = Visitor.join(server.link, "Ann")
    for cookie in script.cookie_header.split("; "):
        set_cookie(ann, *cookie.split("=", 1))
    with script.watch("instructor") as demo:
        demo.do("set-clock", rate=1, paused=True)
    return script


def set_cookie(user, name, value):
    user.context.add_cookies([{"name": name, "value": value, "domain": LOOPBACK, "path": "/"}])


def start(script, line):
    """A stopped railway with trains on it, whose seats the script holds. Returns its address."""
    seats, tracks = RAILWAYS[line]
    address = script.submit("/railways/new/", line=line, mode="strict", rate=1, start="08:30")
    script.railway = railway_in(address)
    with script.watch("instructor") as instructor, script.watch("lobby") as lobby:
        instructor.do("set-clock", rate=1, paused=True)
        for seat in seats:
            if seat.startswith("guard."):
                instructor.do("bring-on", train=seat.removeprefix("guard."))
            if seat not in ("lobby", "instructor"):
                lobby.do("sign-on", seat=seat)
        for track in tracks:
            instructor.do("place", train="9001", track=track)
    return f"{script.url}/railways/{script.railway}/"


def judge(page):
    page.evaluate(SETTLED)
    return serious_violations(page) + page.evaluate(CRAMPED)


def parts_of(user, screen):
    """Shows each part in turn and yields its name: with EVERY_SCREEN, every tab and a sheet."""
    tabs = user.page.get_by_role("tab").all() if EVERY_SCREEN else []
    for tab in tabs or [None]:
        if tab:
            tab.click()
        yield tab.inner_text() if tab else "as it opens"
        if EVERY_SCREEN and screen in SHEETS and (opener := user.button(re.compile(SHEETS[screen]))).count():
            opener.first.click()
            yield "sheet"
            user.page.keyboard.press("Escape")


def flaws_of(user, screen, address, ready):
    turn = SCREENS.index(screen)
    one_look = (LANGUAGES[turn % 2], list(SIZES)[turn % 3], THEMES[turn // 2 % 2])
    page, flaws, loaded_in = user.page, [], None
    for look in product(LANGUAGES, SIZES, THEMES) if EVERY_SCREEN else [one_look]:
        language, size, theme = look
        user.resize(SIZES[size])
        page.emulate_media(color_scheme=theme)
        if language != loaded_in:
            set_cookie(user, "django_language", language)
            page.goto(address)
            loaded_in = language
        expect(page.locator(ready)).to_be_visible()
        expect(page.locator("html")).to_have_attribute("lang", language)
        page.evaluate(SETTLED)
        flaws += [
            f"{screen} {look} {part}: {flaw}" for part in parts_of(user, screen) for flaw in judge(page)
        ]
    return flaws


@pytest.mark.parametrize("line", RAILWAYS)
def test_the_seats(ann, script, line):
    railway = start(script, line)
    flaws = []
    for seat in RAILWAYS[line][0]:
        address = railway if seat == "lobby" else f"{railway}seat/{seat}/"
        flaws += flaws_of(ann, seat, address, f'main[data-seat="{seat}"][data-status=live]')
    assert not flaws, "\n".join(flaws)


def test_the_editor(ann, script):
    assert flaws_of(ann, "editor", f"{script.url}/lines/new/?copy=station-types", ".line-diagram") == []


def test_a_replay(ann, script):
    assert flaws_of(ann, "replay", f"{script.url}/railways/1/replay/", ".transport") == []


def test_an_exercise(ann, script):
    ann.page.goto(f"{script.url}/railways/1/exercises/")
    ann.page.get_by_role("button", name=re.compile("^(Practise|Øv)")).first.click()
    ann.wait_for_seat("virumvej")
    ann.page.locator(".exercise-bar [aria-pressed]").first.click()
    assert flaws_of(ann, "exercise", ann.page.url, "main[data-status=live] .guidance") == []
