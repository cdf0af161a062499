import pytest
from django.test import Client

from interlocking.commands import HandOver, SignOn
from operations.models import User
from tests.frontend.pages import PASSWORD, Html, account, browser_of, is_signed_in, new_password, text_of
from tests.operations.helpers import Player, entries, live

pytestmark = pytest.mark.django_db

FRESH = new_password("fresh from the lineman")


@pytest.fixture
def administrator():
    return browser_of(account("ada", is_administrator=True))


def password_link(administrator, user):
    return Html(administrator.get(f"/accounts/{user.pk}/password-link/")).address


def test_a_new_accounts_owner_chooses_the_password_by_a_link_that_works_once(administrator):
    page = administrator.post("/accounts/new/", {"name": "Søren Å", "username": "Søren"}, follow=True)
    assert not User.objects.get(username="søren").has_usable_password()
    owner = Client()
    assert "Your user name is søren" in text_of(owner.post(Html(page).address, FRESH, follow=True))
    assert is_signed_in(owner)
    assert Client().post(Html(page).address, new_password()).status_code == 410
    assert User.objects.get(username="søren").check_password(FRESH["password"])


def test_a_reset_changes_nothing_until_it_is_used_and_then_signs_out_other_devices(administrator):
    ann = account("ann")
    old_tablet = browser_of(ann)
    link = password_link(administrator, ann)
    assert Client().get(link).status_code == 200
    assert is_signed_in(old_tablet)
    Client().post(link, FRESH)
    assert not is_signed_in(old_tablet)


def test_a_guest_who_has_lost_their_browser_gets_back_in_by_a_password_link(administrator, railway):
    guest = Player(railway).user
    new_tablet = Client()
    new_tablet.post(password_link(administrator, guest), {"username": "ann", **FRESH})
    assert new_tablet.get(f"/railways/{railway.pk}/").status_code == 200


def test_disabling_signs_out_and_frees_seats(administrator, railway, django_capture_on_commit_callbacks):
    ann = Player(railway)
    ann.do("p", SignOn())
    with django_capture_on_commit_callbacks(execute=True):
        administrator.post(f"/accounts/{ann.user.pk}/", {"name": "Ann"})
    assert not is_signed_in(ann.browser)
    assert live(railway).state.holder("p") is None


def test_the_last_administrator_is_told_why_they_cannot_step_down(administrator):
    ada = User.objects.get()
    page = administrator.post(f"/accounts/{ada.pk}/", {"name": "Ada", "username": "ada", "is_active": "on"})
    assert "last administrator" in text_of(page)
    assert User.objects.get().is_administrator


def test_a_user_name_that_is_taken_is_refused_on_every_form(administrator, railway):
    taken = {"name": "Other", "username": "ADA", "is_active": "on", **FRESH}
    guest = Player(railway)
    assert "is taken" in text_of(administrator.post("/accounts/new/", taken))
    assert "is taken" in text_of(administrator.post(f"/accounts/{account('bo').pk}/", taken))
    assert "is taken" in text_of(guest.browser.post("/me/password/", taken))
    assert is_signed_in(guest.browser)
    assert not User.objects.filter(name="Other").exists()


def test_accounts_are_found_by_name_and_paged(administrator):
    for number in range(60):
        User.objects.create_guest(f"Pupil {number:02}")
    second_page = text_of(administrator.get("/accounts/", {"name": "pupil", "page": 2}))
    assert [f"Pupil {number}" in second_page for number in (49, 50, 59)] == [False, True, True]
    assert "No account has that name" in text_of(administrator.get("/accounts/", {"name": "%"}))


def test_a_guest_keeps_the_account_by_choosing_a_password_and_stays_in_the_seat(
    railway, django_capture_on_commit_callbacks
):
    ann = Player(railway)
    ann.do("p", SignOn())
    with django_capture_on_commit_callbacks(execute=True):
        ann.browser.post("/me/password/", {"username": "ann", **FRESH})
    assert is_signed_in(ann.browser)
    assert live(railway).state.holder("p") == ann.user.person
    elsewhere = Client()
    elsewhere.post("/sign-in/", {"username": "ann", **FRESH})
    assert elsewhere.get(f"/railways/{railway.pk}/").status_code == 200


def test_changing_a_password_takes_the_present_one_and_signs_out_other_devices():
    ann = account("ann")
    here, elsewhere = browser_of(ann), browser_of(ann)
    assert "not your present" in text_of(here.post("/me/password/", {"current_password": "a guess", **FRESH}))
    assert is_signed_in(elsewhere)
    here.post("/me/password/", {"current_password": PASSWORD, **FRESH})
    assert (is_signed_in(here), is_signed_in(elsewhere)) == (True, False)


def test_guessing_the_present_password_is_throttled():
    browser = browser_of(account("ann"))
    for guess in ["a guess"] * 5 + [PASSWORD]:
        response = browser.post("/me/password/", {"current_password": guess, **FRESH})
    assert response.status_code == 429
    assert User.objects.get().check_password(PASSWORD)


def test_a_new_name_signs_later_entries_and_leaves_earlier_ones(railway):
    ann = Player(railway, "Ann")
    ann.do("p", SignOn())
    ann.browser.post("/me/", {"name": "Ann Holm"})
    ann.do("p", HandOver())
    assert [entry.person_name for entry in entries(railway)] == ["Ann", "Ann Holm"]
