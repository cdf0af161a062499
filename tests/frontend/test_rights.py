"""Everybody against every route. A route that is not in the table fails the first test."""

import pytest
from django.db import transaction
from django.test import Client
from django.urls import resolve, reverse

from interlocking.exercises import bundled
from interlocking.vocabulary.terms import Mode
from operations.models import DisplayLink, JoinLink, Membership, Role, User, Wiring
from operations.people import tokens
from operations.railways.starting import create_railway
from operations.training import attempts
from tests.frontend.good_forms import changes
from tests.frontend.pages import account, browser_of
from tests.frontend.world import route_names
from tests.operations.helpers import QUIET_LINE, everything_stored

MEMBERS = {role.value for role in Role}
SIGNED_IN = MEMBERS | {"administrator", "no role", "instructor elsewhere"}
EVERYBODY = SIGNED_IN | {"anonymous", "disabled", "token"}
READERS = {"instructor", "supervisor"}
MANAGERS = {"instructor", "administrator"}
CREATORS = MANAGERS | {"instructor elsewhere"}
ADMINISTRATORS = {"administrator"}

ALLOWED = {
    "appearance": EVERYBODY,
    "sign-in": EVERYBODY,
    "join": EVERYBODY,
    "choose-password": EVERYBODY,
    "setup": set(),  # this server has its administrator
    "home": SIGNED_IN,
    "sign-out": SIGNED_IN,
    "own-account": SIGNED_IN,
    "own-password": SIGNED_IN,
    "accounts": ADMINISTRATORS,
    "new-account": ADMINISTRATORS,
    "account": ADMINISTRATORS,
    "password-link": ADMINISTRATORS,
    "new-railway": CREATORS,
    "lines": CREATORS,
    "new-line": CREATORS,
    "editor-action": CREATORS,
    "line": set(),  # someone else's
    "delete-line": set(),
    "rest": MANAGERS,
    "settings": MANAGERS,
    "seat-codes": MANAGERS,
    "displays": MANAGERS,
    "revoke-display": MANAGERS,
    "display": EVERYBODY,
    "display-frame": EVERYBODY,
    "next-session": {"instructor"},
    "end-railway": MANAGERS,
    "delete-railway": ADMINISTRATORS,
    "railway-backup": ADMINISTRATORS,
    "hardware": MANAGERS,
    "addresses": ADMINISTRATORS,
    "tokens": {"instructor"},
    "revoke-token": {"instructor"},
    "railway": MEMBERS,
    "seat": MEMBERS,
    "station-plan": MEMBERS,
    "sheets": MEMBERS,
    "people": MANAGERS,
    "new-member": MANAGERS,
    "member": MANAGERS,
    "new-link": MANAGERS,
    "link": MANAGERS,
    "revoke-link": MANAGERS,
    "journals": READERS,
    "entry": READERS,
    "check-integrity": READERS,
    "interventions": READERS,
    "findings": READERS,
    "reports": READERS,
    "report": READERS,
    "shift-report": READERS,
    "side-by-side": READERS,
    "chain": READERS,
    "refused": READERS,
    "exports": READERS,
    "download": READERS,
    "job": READERS,
    "replay": READERS,
    "frame": READERS,
    "try-again": {"instructor"},
    "rulebook": SIGNED_IN,
    "rule": SIGNED_IN,
    "exercises": MEMBERS,
    "own-exercises": {"instructor"},
    "results": {"instructor"},
    "debrief": READERS,  # of someone else's exam
    "standpoint": READERS,
}
# Where not all who may read may also send the form.
WRITERS = {
    "entry": {"supervisor"},
    "report": {"supervisor"},
    "shift-report": set(),
    "debrief": {"instructor"},
}
# What a railway's routes name, besides the railway. An id is unique on the server, the rest only within it.
IDS = {"user_id", "link_id", "token_id", "job_id", "display_id"}
NAMES = {"seat", "post", "number", "day_number", "shift"}
# While an exam runs, its journals and replay hold the hidden faults. Every other route is closed to them.
OPEN_TO_A_LEARNER_IN_AN_EXAM = {"railway", "seat", "sheets", "debrief", "standpoint"}


@pytest.fixture
def people(world):
    elsewhere = create_railway(QUIET_LINE, name="Elsewhere", created_by=None)
    return {
        **{role.value: account(role.value, world.railway, [role]) for role in Role},
        "administrator": account("administrator", is_administrator=True),
        "no role": account("nobody"),
        "instructor elsewhere": account("stranger", elsewhere, list(Role)),
        "disabled": account("disabled", world.railway, list(Role), is_administrator=True, is_active=False),
        "anonymous": None,
        "token": tokens.issue(world.railway, "Robot", "instructor", None),
    }


def stored():
    accounts = User.objects.values_list("username", "name", "password", "is_administrator", "is_active")
    return [
        everything_stored(),
        list(DisplayLink.objects.values()),
        *map(
            list, (accounts, Membership.objects.values(), JoinLink.objects.values(), Wiring.objects.values())
        ),
    ]


def attempt(user, method, path, form=None):
    """Whether the door opened, and whether anything changed. It is undone afterwards."""
    with transaction.atomic():
        if isinstance(user, str):
            browser = Client(headers={"Authorization": f"Bearer {user}"})
        else:
            browser = browser_of(user) if user else Client()
        before = stored() if method == "post" else None
        response = getattr(browser, method)(path, form)
        changed = method == "post" and stored() != before
        transaction.set_rollback(True)
    assert response.status_code in (200, 302, 403, 404, 405, 410, 422)
    sent_to_sign_in = response.get("Location", "").startswith("/sign-in/?next=")
    return not sent_to_sign_in and response.status_code not in (403, 404, 410), changed


def test_the_table_covers_every_route():
    assert sorted(route_names()) == sorted(ALLOWED)


@pytest.mark.parametrize("route", ALLOWED)
def test_a_route_opens_for_exactly_those_allowed(world, people, route):
    path, form = world.path(route), changes(world).get(route)
    writers = WRITERS.get(route, ALLOWED[route])
    assert people.keys() == EVERYBODY
    reads = {who: attempt(user, "get", path) for who, user in people.items()}
    writes = {who: attempt(user, "post", path, form) for who, user in people.items()}

    assert {who for who, (opened, _) in reads.items() if opened} == ALLOWED[route]
    assert {who for who, (opened, _) in writes.items() if opened} == writers
    changed_by = {who for who, (_, changed) in writes.items() if changed}
    has_the_links_role = {"signaller"} if route == "join" else set()
    assert changed_by == (set() if form is None else writers - has_the_links_role)


def test_no_route_takes_a_form_without_its_csrf_token(world):
    browser = Client(enforce_csrf_checks=True)
    user = account("all", world.railway, list(Role), is_administrator=True)
    browser.force_login(user, "django.contrib.auth.backends.ModelBackend")
    for route in ALLOWED:
        response = browser.post(world.path(route), changes(world).get(route))
        assert (response.status_code, "out of date" in response.text) == (403, True), route


def test_a_form_from_another_origin_is_refused_even_with_its_csrf_token(world):
    browser = Client(enforce_csrf_checks=True)
    browser.force_login(world.account, "django.contrib.auth.backends.ModelBackend")
    form = {"name": "Renamed", "csrfmiddlewaretoken": str(browser.get("/me/").context["csrf_token"])}
    origins = (
        "http://testserver:81",
        "https://testserver",
        "http://other.invalid",
        "null",
        "http://testserver",
    )

    statuses = [browser.post("/me/", form, headers={"Origin": origin}).status_code for origin in origins]

    assert statuses == [403, 403, 403, 403, 302]


def routes_of_a_railway(world):
    arguments = {route: resolve(world.path(route)).kwargs for route in ALLOWED}
    return {route: named for route, named in arguments.items() if "railway_id" in named}


def test_no_role_reaches_another_railways_things_through_their_own(world):
    own = create_railway(QUIET_LINE, name="Own", created_by=None)
    routes = routes_of_a_railway(world)
    stranger = account("stranger", own, list(Role), is_administrator=True)
    assert set().union(*routes.values()) == {"railway_id", *IDS, *NAMES}

    for route in {route for route, named in routes.items() if IDS & named.keys()} | {"entry", "chain"}:
        path = reverse(route, kwargs=routes[route] | {"railway_id": own.pk})
        assert attempt(stranger, "get", path) == (False, False), route
        assert not attempt(stranger, "post", path, changes(world).get(route))[1], route


def test_a_learner_in_an_exam_opens_only_its_consoles_and_its_own_page(world):
    routes, learner = routes_of_a_railway(world), account("learner", world.railway, list(Role))
    exam = attempts.start(world.railway, learner, "first-train", bundled()["first-train"], Mode.EXAM)
    paths = {route: reverse(route, kwargs=named | {"railway_id": exam.pk}) for route, named in routes.items()}

    for user, allowed in ((learner, OPEN_TO_A_LEARNER_IN_AN_EXAM), (world.master.user, set())):
        assert {route for route, path in paths.items() if attempt(user, "get", path)[0]} == allowed


def test_a_tokens_account_cannot_be_managed_as_a_persons(world):
    browser, program = browser_of(account("ada", is_administrator=True)), world.railway.api_tokens.get().user
    for route in ("account", "password-link"):
        assert browser.get(reverse(route, args=[program.pk])).status_code == 404


def test_an_outsider_cannot_tell_a_railway_from_no_railway(world):
    browser = browser_of(world.account)
    assert browser.get(world.path("journals")).status_code == 404
    assert browser.get(f"/railways/{10**30}/journals/").status_code == 404


def test_a_supervisor_is_sent_from_any_seat_to_the_line(world):
    for seat in ("a", "a.master", "lineman", "guard.101", "instructor", "clock"):
        response = world.supervisor.browser.get(f"/railways/{world.railway.pk}/seat/{seat}/")
        assert response["Location"] == world.path("railway")
