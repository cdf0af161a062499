"""Every kind of token against every route, view and verb. A route that is not in a table fails."""

import secrets
from itertools import cycle

import pytest
from django.test import Client
from django.urls import get_resolver, reverse

from frontend.api import urls
from interlocking.commands import SignOn
from interlocking.vocabulary.refusal import Outcome
from interlocking.vocabulary.seats import kind_of
from operations import refusals, wire
from operations.commands import submission
from operations.models import ApiToken, Role
from operations.people import throttling, tokens
from operations.railways.starting import create_railway
from tests.operations.every_seat import SEATS, STAFF_SEATS, railway_with_every_seat
from tests.operations.examples import EVERY_COMMAND
from tests.operations.helpers import QUIET_LINE, Player, entries, everything_stored, live

READING = ""
FOR_A_SEAT = {*STAFF_SEATS, "instructor"}
GOOD = {READING, *FOR_A_SEAT}
EVERYBODY = GOOD | {"anonymous", "made up", "revoked", "cookie"}
ALLOWED = {
    "schema": EVERYBODY,
    "railway": GOOD,
    "line": GOOD,
    "view": GOOD,  # of the lobby
    "journal": GOOD,
    "commands": FOR_A_SEAT,
    "nowhere": set(),
}
VIEWS = {seat: {"lobby", seat} for seat in FOR_A_SEAT} | {READING: set(SEATS)}

pytestmark = pytest.mark.usefixtures("any_rate")


@pytest.fixture
def railway(db):
    return railway_with_every_seat()


@pytest.fixture
def issued(railway):
    """A token of each kind, signed on."""
    found = {seat: tokens.issue(railway, "Robot", seat, None) for seat in sorted(GOOD)}
    for seat in STAFF_SEATS:
        assert submit(found[seat], seat, SignOn()) is None
    return found


def submit(token, seat, command):
    return submitter(token)(seat, command)


def submitter(token):
    bearer = tokens.presented(f"Bearer {token}")
    return lambda seat, command: (
        submission.submit(*bearer, wire.Submit(secrets.token_hex(8), seat, command)).refusal
    )


def program(token):
    return Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {token}"})


def test_the_tables_cover_every_route_and_kind_of_token(railway):
    assert get_resolver().namespace_dict.keys() == {"api"}
    assert [pattern.name for pattern in urls.urlpatterns] == list(ALLOWED)
    offered = tokens.seats_for_tokens(live(railway).network)
    assert {kind_of(seat) for seat in offered} <= {kind_of(seat) for seat in FOR_A_SEAT}


def test_a_route_opens_for_exactly_those_allowed(railway, issued, monkeypatch):
    monkeypatch.setattr(throttling, "WRONG_TOKENS", throttling.Throttle("token", 1000))
    callers = {kind: program(token) for kind, token in issued.items()} | {
        "anonymous": Client(),
        "made up": program("blokpost_made-up"),
        "revoked": program(tokens.issue(railway, "Revoked", "instructor", None)),
        "cookie": Player(railway, roles=list(Role)).browser,
    }
    tokens.revoke(ApiToken.objects.latest("pk"))
    assert callers.keys() == EVERYBODY

    def opens(who, route):
        path = reverse(f"api:{route}", args=["lobby"] if route == "view" else [])
        if route != "commands":
            return callers[who].get(path).status_code == 200
        command = (
            {"verb": "set-clock", "rate": 2} if who in ("instructor", "revoked") else {"verb": "sign-off"}
        )
        body = {"id": "some-id-1", "command": command}
        return callers[who].post(path, body, "application/json").status_code == 200

    assert {route: {who for who in callers if opens(who, route)} for route in ALLOWED} == ALLOWED


def test_a_token_sees_only_its_own_views_over_http_and_on_a_socket(web, issued):
    for kind, token in issued.items():
        client = program(token)
        fetched = {seat for seat in SEATS if client.get(f"/api/v1/views/{seat}/").status_code == 200}
        watched = {seat for seat in SEATS if web.connect_program(token, seat).receive()["type"] == "sync"}
        assert fetched == watched == VIEWS[kind], kind


def test_a_token_gives_only_its_seats_verbs_and_only_from_that_seat(issued):
    before = everything_stored()
    for kind, token in issued.items():
        ask, other_seats = submitter(token), cycle(sorted(set(SEATS) - {kind}))
        assert {ask(*pair) for pair in zip(other_seats, EVERY_COMMAND, strict=False)} == {
            refusals.BEYOND_THE_TOKEN
        }
        if kind != READING:
            foreign = (command for command in EVERY_COMMAND if kind_of(kind) not in command.given_by)
            assert {ask(kind, command).outcome for command in foreign} == {Outcome.UNAUTHORISED}, kind
    assert everything_stored() == before


def test_another_railways_token_reaches_nothing_here_whatever_it_names(web, railway):
    other = create_railway(QUIET_LINE, name="Other", created_by=None)
    token, written = tokens.issue(other, "Robot", READING, None), len(entries(railway))
    here = {"railway": railway.pk, "railway_id": railway.pk}

    assert program(token).get("/api/v1/railway/", here).json()["railway"] == other.pk
    assert program(token).get("/api/v1/journal/", here).json()["lines"] == []
    assert program(token).get("/api/v1/views/fc.centre/", here).status_code == 404
    assert web.connect_program(token, "fc.centre").close_code() == wire.CLOSE_NOT_FOUND
    as_a_console = web.connect(None, "lobby", railway_id=railway.pk, authorization=f"Bearer {token}")
    assert as_a_console.close_code() == wire.CLOSE_SIGNED_OUT
    assert submit(tokens.issue(other, "Robot", "a", None), "a", SignOn()) is None
    assert (len(entries(railway)), live(railway).state.holder("a")) == (written, None)
