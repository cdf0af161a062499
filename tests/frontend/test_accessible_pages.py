"""axe-core finds nothing serious on any page, and no page is wider than its screen."""

from itertools import product
from typing import NamedTuple

import pytest
from django.conf import settings
from playwright.sync_api import sync_playwright

from frontend.context import THEME_COOKIE, THEMES
from interlocking.commands import Block
from operations.models import Role, User
from operations.people import members
from tests.conftest import CHROMIUM_OFFLINE
from tests.frontend.world import TRACK, route_names
from tests.operations.fixtures import committing  # noqa: F401
from tests.support import programs
from tests.support.accessibility import EVERY_SCREEN, SIZES, serious_violations

PAGES = """
    home sign-out own-account own-password accounts new-account account password-link rulebook rule lines
    delete-line new-railway station-plan people new-member member new-link link revoke-link hardware addresses
    tokens revoke-token journals entry side-by-side interventions chain findings refused exports try-again
    exercises own-exercises results debrief reports report shift-report sheets rest
    settings next-session end-railway delete-railway displays seat-codes
"""
FOR_STRANGERS = "sign-in setup choose-password join"
LEFT_OUT = {
    "drawn by script, and checked in tests/browser": "railway seat replay new-line line display",
    "only takes a form": "appearance check-integrity revoke-display",
    "not HTML": "download job frame standpoint editor-action railway-backup display-frame",
}
# axe takes seconds over a long list of like rows.
SHORTENED = (
    {} if EVERY_SCREEN else {"rulebook": "?words=plombe", "journals": "?post=a", "side-by-side": "?train=101"}
)
LOOKS = list(product(THEMES, ("da", "en")))


class Call(NamedTuple):
    path: str
    session: str = "none"
    status: int = 200
    sends_its_form_empty: bool = False


def test_every_route_is_visited_or_left_out_for_a_reason():
    assert sorted(route_names()) == sorted(" ".join([PAGES, FOR_STRANGERS, *LEFT_OUT.values()]).split())


def calls_on(world):
    assert world.attempt and world.export and world.signaller.ask("a", Block(TRACK)).refusal
    members.add(world.railway, world.signaller.user, list(Role))
    every_right = world.signaller.session_key
    User.objects.filter(pk=world.signaller.user.pk).update(is_administrator=True)
    return [
        *(Call(world.path(route)) for route in FOR_STRANGERS.split()),
        *(Call(world.path(route) + SHORTENED.get(route, ""), every_right) for route in PAGES.split()),
        Call(world.path("new-account"), every_right, sends_its_form_empty=True),
        Call(world.path("journals"), world.master.session_key, 403),
        Call("/nowhere/", status=404),
        Call("/join/wrong/", status=410),  # a 429 is this page with other words
    ]


def in_turn(choices, turn):
    return choices if EVERY_SCREEN else [choices[turn % len(choices)]]


def open_page(page, call, theme, language):
    cookies = {
        settings.SESSION_COOKIE_NAME: call.session,
        settings.LANGUAGE_COOKIE_NAME: language,
        THEME_COOKIE: theme,
    }
    page.context.add_cookies(
        [
            {"name": name, "value": value, "domain": "localhost", "path": "/"}
            for name, value in cookies.items()
        ]
    )
    response = page.goto(call.path)
    assert (response.status, response.request.redirected_from) == (call.status, None), call.path
    if call.sends_its_form_empty:
        with page.expect_navigation():
            page.evaluate("document.querySelector('main form').submit()")
        assert page.locator("[aria-invalid]").count()


def faults_at(page, size):
    width, height = SIZES[size]
    page.set_viewport_size({"width": width, "height": height})
    too_wide = page.evaluate("document.documentElement.scrollWidth") > width
    return serious_violations(page) + ["wider than the screen"] * too_wide


@pytest.mark.timeout(1800 if EVERY_SCREEN else 300)
@pytest.mark.usefixtures("committing")
def test_no_page_has_a_serious_violation(live_server, world, monkeypatch):
    monkeypatch.setattr("operations.people.setup.is_needed", lambda: True)  # keeps the set-up link open
    calls, faults = calls_on(world), []
    # Not the `browser` fixture: Django refuses database calls while Playwright's event loop runs.
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=programs.chromium(), args=CHROMIUM_OFFLINE)
        page = browser.new_page(base_url=live_server.url)
        for turn, call in enumerate(calls):
            for look in in_turn(LOOKS, turn):
                open_page(page, call, *look)
                for size in in_turn(list(SIZES), turn):
                    faults += (f"{call.path} {look} {size}: {fault}" for fault in faults_at(page, size))
    assert not faults, "\n".join(faults)
