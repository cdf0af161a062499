from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.db.models import F
from django.test import Client

from interlocking.commands import SignOn
from operations.models import Role, User
from operations.people import passwords, setup
from tests.frontend.pages import PASSWORD, account, browser_of, is_signed_in, new_password, text_of
from tests.operations.helpers import Player, live

pytestmark = pytest.mark.django_db

ADMINISTRATOR = {"name": "Ada Ørsted", "username": "ada", **new_password()}


def sign_in(browser, username, password=PASSWORD, **fields):
    return browser.post("/sign-in/", {"username": username, "password": password, **fields})


def guess_five_times(browser, usernames):
    return [sign_in(browser, username, "a guess").status_code for username in usernames * 5][:5]


def test_a_tablets_capital_letter_and_trailing_space_do_not_matter(client):
    account("ann")
    assert sign_in(client, "Ann ", next="/me/")["Location"] == "/me/"
    assert is_signed_in(client)


def test_signing_in_leads_only_to_this_server(client):
    account("ann")
    assert sign_in(client, "ann", next="https://other.invalid/")["Location"] == "/"


def test_a_wrong_password_an_unknown_name_and_a_disabled_account_get_the_same_answer(client):
    account("ann")
    account("bo", is_active=False)
    for attempt in (("ann", "a guess"), ("nobody", PASSWORD), ("bo", PASSWORD)):
        assert "The user name or the password is wrong." in text_of(sign_in(client, *attempt))
    assert not is_signed_in(client)


def test_five_wrong_guesses_lock_that_name_however_it_is_spelled_but_not_the_rest_of_the_hall(client):
    account("ann")
    account("bo")
    assert guess_five_times(client, ["ann", "ANN", " Ann"]) == [200, 200, 200, 200, 429]
    assert "Wait 10 minutes" in text_of(sign_in(client, "ann"))
    assert not is_signed_in(client)
    assert sign_in(client, "bo").status_code == 302


def test_a_lock_out_ends_after_ten_minutes(client):
    account("ann")
    guess_five_times(client, ["ann"])
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=11))
    assert sign_in(client, "ann").status_code == 302


def test_a_password_link_ends_a_lock_out(client):
    ann = account("ann")
    guess_five_times(client, ["ann"])
    Client().post(passwords.link_path(ann), new_password("fresh from the lineman"))
    assert sign_in(client, "ann", "fresh from the lineman").status_code == 302


@pytest.mark.parametrize("path", ["/sign-out/", "/sign-in/"], ids=["signs out", "is replaced by another"])
def test_automatic_staff_take_the_seats_of_someone_who(railway, django_capture_on_commit_callbacks, path):
    account("bo")
    ann = Player(railway)
    ann.do("p", SignOn())
    assert "Automatic staff will take over" in text_of(ann.browser.get("/sign-out/"))
    assert live(railway).state.holder("p")
    with django_capture_on_commit_callbacks(execute=True):
        ann.browser.post(path, {"username": "bo", "password": PASSWORD})
    assert live(railway).state.holder("p") is None


def test_only_a_guest_is_warned_that_there_is_no_way_back(railway):
    assert "cannot sign in again" in text_of(Player(railway).browser.get("/sign-out/"))
    assert "cannot sign in again" not in text_of(browser_of(account("ann")).get("/sign-out/"))


def test_the_set_up_link_makes_one_administrator_and_then_dies(client):
    assert not User.objects.exists()
    path = setup.setup_path()
    assert "now the administrator" in text_of(client.post(path, ADMINISTRATOR, follow=True))
    assert client.get("/accounts/").status_code == 200
    assert setup.setup_path() is None
    assert Client().post(path, ADMINISTRATOR | {"username": "eve"}).status_code == 410
    assert [(user.username, user.name) for user in User.objects.all()] == [("ada", "Ada Ørsted")]


def test_the_set_up_link_cannot_be_guessed_or_read_off_the_sign_in_page(client, settings):
    path = setup.setup_path()
    assert path.split("/")[2] not in client.get("/sign-in/").text
    settings.SECRET_KEY = "another server's"
    assert client.post(path, ADMINISTRATOR).status_code == 410


def test_a_guest_who_opens_the_set_up_link_stays_the_same_person(railway):
    guest = Player(railway, roles=[Role.SUPERVISOR])
    guest.browser.post(setup.setup_path(), ADMINISTRATOR)
    assert User.objects.get(is_administrator=True, is_guest=False) == guest.user
    assert guest.browser.get(f"/railways/{railway.pk}/journals/").status_code == 200


def test_someone_with_a_password_keeps_it_on_becoming_the_first_administrator():
    browser_of(account("ann")).post(setup.setup_path())
    assert User.objects.get(is_administrator=True).check_password(PASSWORD)


@pytest.mark.parametrize(
    ("mistake", "answer"),
    [
        (new_password("short"), "too short"),
        (new_password("password123"), "too common"),
        (new_password("ada ørsted"), "too similar"),
        ({"password_again": "something else"}, "not the same"),
        ({"username": "two words"}, "One word"),
        ({"username": "Taken"}, "is taken"),
    ],
)
def test_a_mistake_at_set_up_is_explained_and_makes_nobody(client, mistake, answer):
    taken = account("taken")
    response = client.post(setup.setup_path(), ADMINISTRATOR | mistake)
    assert answer in str(response.context["form"].errors)
    assert 'value="Ada Ørsted"' in response.text
    assert list(User.objects.all()) == [taken]
