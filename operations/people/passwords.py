"""People choose their own passwords. An administrator can only hand out a link for doing so."""

from datetime import timedelta

from axes.utils import reset as forget_failed_attempts
from django.conf import settings
from django.contrib.auth.hashers import make_password
from django.contrib.auth.tokens import default_token_generator

from operations.models import User
from operations.people import revocation
from operations.people.usernames import claiming


def link_path(user: User) -> str:
    """A link that works until it is used, the owner signs in, or `link_lifetime` has passed."""
    return f"/password/{user.pk}/{default_token_generator.make_token(user)}/"


def link_lifetime() -> timedelta:
    return timedelta(seconds=settings.PASSWORD_RESET_TIMEOUT)


def owner_of_link(user_id: int, token: str) -> User | None:
    user = User.objects.filter(pk=user_id, is_active=True).first()
    return user if default_token_generator.check_token(user, token) else None


def change(user: User, password: str) -> None:
    """Sessions that began under the old password end, and so does a lock-out."""
    _store(user, password)


def keep_account(guest: User, *, username: str, password: str) -> None:
    """Turn a guest into someone who can sign in from any device."""
    _store(guest, password, username=username, is_guest=False)


def _store(user: User, password: str, **changes: str | bool) -> None:
    hashed = make_password(password)  # slow, so not while the database is locked
    with claiming():
        User.objects.filter(pk=user.pk).update(password=hashed, **changes)
        revocation.rights_changed([user.pk])
    user.refresh_from_db()
    forget_failed_attempts(username=user.username)
