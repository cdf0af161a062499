from datetime import datetime, timedelta

import pytest
from django.contrib.auth.tokens import default_token_generator
from django.core.exceptions import ValidationError

from operations.models import User
from operations.people import accounts, passwords

pytestmark = pytest.mark.django_db

REMOVALS = [{"is_administrator": False}, {"is_active": False}]


@pytest.fixture
def ada():
    return User.objects.create_user("ada", "lever bell crank", is_administrator=True)


def owner_of(path):
    user_id, token = path.split("/")[2:4]
    return passwords.owner_of_link(int(user_id), token)


@pytest.mark.parametrize("removal", REMOVALS, ids=str)
def test_the_last_administrator_who_can_sign_in_cannot_be_removed(ada, removal):
    accounts.create(username="has-no-password", name="Bo", is_administrator=True)
    User.objects.create_user("disabled", "lever bell crank", is_administrator=True, is_active=False)
    with pytest.raises(ValidationError, match="last administrator"):
        accounts.update(ada, name="Gone", **removal)
    assert User.objects.filter(name="ada", is_administrator=True, is_active=True).exists()


@pytest.mark.parametrize("removal", REMOVALS, ids=str)
def test_of_two_administrators_only_one_can_go(ada, removal):
    bo = User.objects.create_user("bo", "lever bell crank", is_administrator=True)
    accounts.update(ada, **removal)
    with pytest.raises(ValidationError):
        accounts.update(bo, **removal)
    assert list(User.objects.filter(is_administrator=True, is_active=True)) == [bo]


@pytest.mark.parametrize("removal", REMOVALS, ids=str)
def test_the_only_administrator_stays_even_without_a_password(removal):
    """Or the set-up link would work again."""
    with pytest.raises(ValidationError, match="last administrator"):
        accounts.update(accounts.create(username="bo", name="Bo", is_administrator=True), **removal)


def test_a_guest_cannot_be_an_administrator():
    with pytest.raises(ValidationError, match="choose a password"):
        accounts.update(User.objects.create_guest("Gus"), is_administrator=True)


def test_a_password_link_opens_only_its_own_account(ada):
    bo = accounts.create(username="bo", name="Bo")
    path = passwords.link_path(bo)
    assert owner_of(path) == bo
    assert owner_of(path.replace(f"/{bo.pk}/", f"/{ada.pk}/")) is None
    assert owner_of(path.replace(f"/{bo.pk}/", f"/{10**30}/")) is None


def test_a_password_link_lasts_three_days(ada, monkeypatch):
    path = passwords.link_path(ada)
    monkeypatch.setattr(default_token_generator, "_now", lambda: datetime.now() + timedelta(hours=71))
    assert owner_of(path) == ada
    monkeypatch.setattr(default_token_generator, "_now", lambda: datetime.now() + timedelta(hours=73))
    assert owner_of(path) is None


def test_a_password_link_does_not_open_a_disabled_account():
    bo = accounts.create(username="bo", name="Bo")
    path = passwords.link_path(bo)
    accounts.update(bo, is_active=False)
    assert owner_of(path) is None
