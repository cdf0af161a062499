"""What holds for all pages, checked on each route."""

import json
import re
from urllib.parse import urljoin

import pytest
from django.contrib.staticfiles import finders
from django.test import Client

from interlocking.commands import Block
from operations.models import Role, User
from operations.people import members
from tests.frontend.pages import Html, text_of
from tests.frontend.world import MARKUP, TRACK, route_names

ONLY_FORMS = {"appearance", "check-integrity", "revoke-display"}
NOT_PAGES = {"download", "job", "frame", "standpoint", "editor-action", "railway-backup", "display-frame"}
CONSOLES = {"railway", "seat", "replay", "display"}
NOTHING_TYPED = {"sign-in", "own-password", "new-account", "new-line", "line", "rulebook", "rule"}


@pytest.fixture
def browser_with_every_right(world):
    User.objects.filter(pk=world.signaller.user.pk).update(is_administrator=True)
    members.add(world.railway, world.signaller.user, list(Role))
    return world.signaller.browser


@pytest.fixture
def pages(world, request):
    found = {"setup": world.master.browser.get(world.path("setup")), "join": Client().get(world.path("join"))}
    browser = request.getfixturevalue("browser_with_every_right")
    assert world.attempt and world.export and world.signaller.ask("a", Block(TRACK)).refusal
    for route in set(route_names()) - ONLY_FORMS - NOT_PAGES - found.keys():
        found[route] = browser.get(world.path(route))
    assert {response.status_code for response in found.values()} == {200}
    return found


def assert_no_markup_got_through(response):
    assert not [tag for tag, attributes in Html(response).elements if "x-typed" in (tag, *attributes)]


def test_typed_text_stays_text(pages):
    for route, response in pages.items():
        assert_no_markup_got_through(response)
        html = Html(response)
        shown = html.text + "".join(field.get("value", "") for field in html.all("input"))
        assert (MARKUP in shown) == (route not in NOTHING_TYPED), route


def test_text_sent_back_in_a_form_or_an_address_stays_text(world, browser_with_every_right):
    fields = "name username label train post person day since next before line rate roles account page words"
    fields += " rule left right head key seen seat entry learner exercise format"
    fields += " copy own_ids topic_prefix broker_host"
    typed = dict.fromkeys(fields.split(), f"\0{MARKUP}") | {"name": MARKUP * 3, "train": MARKUP}
    for route in set(route_names()) - {
        "sign-out",
        "revoke-link",
        "download",
        "delete-line",
        "end-railway",
        "display-frame",
    }:
        for send in (browser_with_every_right.get, browser_with_every_right.post):
            assert_no_markup_got_through(send(world.path(route), typed))


def test_the_console_is_handed_the_railways_name_as_it_was_typed(world):
    page = world.signaller.browser.get(world.path("seat")).text
    boot = json.loads(re.search(r'<script id="boot"[^>]*>(.*?)</script>', page)[1])
    assert boot == {
        "railway": world.railway.pk,
        "name": world.railway.name,
        "seat": "a",
        "language": "en",
        "links": {
            "home": "/",
            "rulebook": "/rulebook/",
            "people": None,
            "nextSession": None,
            "journals": None,
            "sheets": world.path("sheets"),
            "exercises": world.path("exercises"),
        },
        "exercise": None,
        "replay": None,
        "display": None,
        "firstWeekday": 0,
    }


def test_no_page_allows_or_needs_inline_script_or_style(pages):
    for route, response in pages.items():
        policy = response["Content-Security-Policy"]
        assert policy.startswith("default-src 'none'; script-src 'self'; style-src 'self';"), route
        assert response["Cache-Control"].count("no-store") == 1, route
        for tag, attributes in Html(response).elements:
            assert tag != "style", route
            assert tag != "script" or "src" in attributes or attributes["type"] == "application/json", route
            assert not [name for name in attributes if name == "style" or name.startswith("on")], route


def test_every_link_and_file_that_a_page_names_is_there(pages, browser_with_every_right):
    addresses = set()
    for response in pages.values():
        for _, attributes in Html(response).elements:
            if address := attributes.get("href") or attributes.get("src"):
                addresses.add(urljoin(response.request["PATH_INFO"], address).partition("#")[0])
    # Hundreds differ only in an entry's number or a rule's id. One of each shape will do.
    shapes = {re.sub(r"\d+|(?<=/rulebook/).+", "", address): address for address in sorted(addresses)}
    for address in shapes.values():
        if address.startswith("/static/"):
            assert finders.find(address.removeprefix("/static/")), address
        elif not address.startswith(("data:", "/setup/")):
            assert browser_with_every_right.get(address, follow=True).status_code == 200, address


def test_a_route_meant_for_a_form_leads_to_a_page_when_it_is_opened(world, browser_with_every_right):
    for route in ONLY_FORMS:
        assert browser_with_every_right.get(world.path(route), follow=True).status_code == 200


def test_every_page_has_one_heading_and_a_label_for_every_field(pages):
    for route, response in pages.items():
        html = Html(response)
        assert len(html.all("h1")) == (0 if route in CONSOLES else 1), route
        labelled = {label.get("for") for label in html.all("label")}
        for field in html.all("input") + html.all("select") + html.all("textarea"):
            assert field.get("type") in ("hidden", "checkbox") or field["id"] in labelled, (route, field)


def test_the_error_pages_explain_themselves(world, monkeypatch):
    assert "no role on this railway" in text_of(Client().get("/nowhere/"))
    assert "Not for your role" in text_of(world.signaller.browser.get(world.path("journals")))
    assert "does not answer to" in text_of(Client().get("/sign-in/", headers={"host": "other.invalid"}))

    monkeypatch.setattr("operations.people.setup.is_needed", lambda: 1 / 0)
    response = Client(raise_request_exception=False).get("/sign-in/")
    assert (response.status_code, "went wrong on the server" in text_of(response)) == (500, True)
