from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.db.models import F
from django.test import Client

from operations import wire
from operations.models import Role, Tally, User
from operations.people import links, passwords, setup, throttling, tokens
from tests.frontend.pages import PASSWORD, account, browser_of, new_password, text_of

pytestmark = pytest.mark.django_db

HALL, ELSEWHERE = "192.0.2.1", "198.51.100.7"


@pytest.fixture(autouse=True)
def low_limits_behind_a_proxy(monkeypatch, settings):
    settings.PROXIES = 1
    for name in ("WRONG_PASSWORDS", "WRONG_LINKS", "WRONG_TOKENS", "NEWCOMERS"):
        monkeypatch.setattr(throttling, name, getattr(throttling, name)._replace(most=3))


@pytest.fixture
def join_path(railway):
    return links.path_of(links.create_link(railway, [Role.SIGNALLER], lifetime=timedelta(hours=1)))


def at(address, **headers):
    return Client(headers={"X-Forwarded-For": address, **headers})


def sign_in(address, username, password=PASSWORD):
    return at(address).post("/sign-in/", {"username": username, "password": password}).status_code


@pytest.mark.parametrize("guess", ["/join/guess/", "/setup/guess/", "/password/1/guess/"])
def test_wrong_links_are_throttled_and_keep_no_good_link_out(join_path, guess):
    assert [at(HALL).get(guess).status_code for _ in range(4)] == [410, 410, 410, 429]
    refusal = at(HALL).post(guess)
    assert (refusal["Retry-After"], "A good link still works" in text_of(refusal)) == ("600", True)

    assert at(HALL).post(join_path, {"name": "Ann"}).status_code == 302
    assert at(HALL).get(setup.setup_path()).status_code == 200
    assert at(HALL).get(passwords.link_path(account("bo"))).status_code == 200
    assert at(ELSEWHERE).get(guess).status_code == 410


def test_a_throttle_ends_with_its_period_and_its_count_is_deleted():
    for _ in range(4):
        at(HALL).get("/join/guess/")
    at(ELSEWHERE).get("/join/guess/")
    Tally.objects.update(ends_at=F("ends_at") - throttling.PERIOD)

    assert at(HALL).get("/join/guess/").status_code == 410
    assert list(Tally.objects.values_list("key", "count")) == [(f"link {HALL}", 1)]


def test_past_a_throttle_nothing_is_written(django_assert_num_queries):
    assert [throttling.WRONG_LINKS.admit(HALL) for _ in range(3)] == [True] * 3
    with django_assert_num_queries(1) as asked:
        assert not throttling.WRONG_LINKS.admit(HALL)
    assert asked[0]["sql"].startswith("SELECT")


def test_a_link_makes_only_so_many_accounts_for_one_address(railway, join_path):
    assert [at(HALL).post(join_path, {"name": "Ann"}).status_code for _ in range(4)] == [302, 302, 302, 429]
    assert User.objects.count() == 3

    has_an_account = browser_of(account("bo"))
    another_link = links.path_of(links.create_link(railway, [Role.SIGNALLER], lifetime=timedelta(hours=1)))
    assert has_an_account.post(join_path, headers={"X-Forwarded-For": HALL}).status_code == 302
    assert at(HALL).post(another_link, {"name": "Cy"}).status_code == 302
    assert at(ELSEWHERE).post(join_path, {"name": "Di"}).status_code == 302


def test_guesses_spread_over_user_names_are_throttled_and_right_passwords_are_not_counted():
    account("ann")
    assert [sign_in(HALL, "ann") for _ in range(5)] == [302] * 5
    assert [sign_in(HALL, f"user{n}", "a guess") for n in range(4)] == [200, 200, 200, 429]
    assert (sign_in(HALL, "ann"), sign_in(ELSEWHERE, "ann")) == (429, 302)


def test_behind_a_proxy_guessing_at_a_name_does_not_lock_its_owner_out(monkeypatch):
    monkeypatch.setattr(throttling, "WRONG_PASSWORDS", throttling.Throttle("password", 100))
    account("ann")
    assert [sign_in(f"203.0.113.{n}, {ELSEWHERE}", "ann", "a guess") for n in range(5)][-1] == 429
    assert sign_in(HALL, "ann") == 302


def test_a_failed_change_of_password_stores_none_of_the_passwords():
    typed = {"current_password": "hush, mistyped", **new_password("hush, a new one")}
    browser_of(account("ann")).post("/me/password/", typed)
    assert "hush" not in str(AccessAttempt.objects.values().get())


def test_wrong_tokens_are_throttled_over_http_and_sockets_together_and_keep_no_good_one_out(web, railway):
    def fetch(token):
        return at(HALL, Authorization=f"Bearer {token}").get("/api/v1/railway/").status_code

    def connect(token):
        return web.connect_program(token, "lobby", **{"x-forwarded-for": HALL})

    good = tokens.issue(railway, "Robot", "", None)
    assert [fetch("guess"), connect("guess").close_code(), fetch("guess")] == [
        401,
        wire.CLOSE_SIGNED_OUT,
        401,
    ]
    assert [fetch("guess"), connect("guess").close_code()] == [429, wire.CLOSE_FLOODING]
    assert (fetch(good), connect(good).receive()["type"]) == (200, "sync")


@pytest.mark.parametrize(
    ("proxies", "peer", "forwarded_for", "counted_as"),
    [
        (0, HALL, ELSEWHERE, HALL),
        (1, "127.0.0.1", f"{ELSEWHERE}, {HALL}", HALL),
        (2, "127.0.0.1", f"{ELSEWHERE},{HALL},10.0.0.1", HALL),
        (2, "127.0.0.1", HALL, HALL),
        (1, HALL, "", HALL),
        (1, HALL, "unknown", HALL),
        (1, "127.0.0.1", f"{HALL}:4711", HALL),
        (1, "127.0.0.1", "[2001:db8::1:2:3:4]:4711", "2001:db8::"),
        (0, "2001:db8:0:1:a:b:c:d", "", "2001:db8:0:1::"),
        (0, f"::ffff:{HALL}", "", HALL),
        (0, "", "", "0.0.0.0"),
    ],
)
def test_only_what_our_proxies_say_of_an_address_is_believed(
    settings, proxies, peer, forwarded_for, counted_as
):
    settings.PROXIES = proxies
    assert throttling.client_address(peer, forwarded_for) == counted_as
