"""The link that makes the first administrator. It stands in for a default password."""

from django.contrib.contenttypes.models import ContentType
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _

from operations.models import User
from operations.people import accounts, passwords


def setup_path() -> str | None:
    """The set-up link's path, or None once the server has an administrator."""
    return f"/setup/{_token()}/" if is_needed() else None


def is_needed() -> bool:
    return not User.objects.filter(is_administrator=True).exists()


def is_open(token: str) -> bool:
    return constant_time_compare(token, _token()) and is_needed()


@transaction.atomic
def first_administrator(guest: User | None, *, username: str, name: str, password: str) -> User:
    """A guest who opens the link becomes the administrator, and so keeps their roles and seats."""
    user = guest or User.objects.create_guest(name)
    passwords.keep_account(user, username=username, password=password)
    accounts.update(user, name=name)
    promote(user)
    return user


@transaction.atomic
def promote(user: User) -> None:
    # Two people may use the link at once. There is no administrator to lock yet, so this row stands in.
    ContentType.objects.select_for_update().get(app_label="operations", model="user")
    if not is_needed():
        raise ValidationError(_("A set-up link works only until the server has an administrator."))
    accounts.update(user, is_administrator=True)


def _token() -> str:
    # Derived from the secret key, so that every process prints the same link and nothing is stored.
    return salted_hmac("blokpost.setup", "first administrator", algorithm="sha256").hexdigest()[:32]
