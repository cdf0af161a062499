"""Accounts are disabled, never deleted: the journals refer to them."""

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from operations.models import User
from operations.people import revocation
from operations.people.usernames import claiming


def create(*, username: str, name: str, is_administrator: bool = False) -> User:
    """An account with no password yet. Its owner chooses one by a link from `passwords`."""
    with claiming():
        return User.objects.create_user(username, name=name, is_administrator=is_administrator)


def update(user: User, **changes: str | bool) -> None:
    """Change any of `name`, `username`, `is_administrator` and `is_active`."""
    with claiming():
        _keep_an_administrator(user, changes)
        if changes.get("is_administrator") and user.is_guest:
            raise ValidationError(_("A guest must choose a password before becoming an administrator."))
        User.objects.filter(pk=user.pk).update(**changes)
        revocation.rights_changed([user.pk])
    user.refresh_from_db()


def _keep_an_administrator(user: User, changes: dict[str, str | bool]) -> None:
    if changes.get("is_administrator", True) and changes.get("is_active", True):
        return
    # Locked, or two administrators could each remove the other at the same moment.
    locked = User.objects.select_for_update().filter(is_administrator=True, is_active=True).order_by("pk")
    administrators = list(locked)
    if user in administrators and not any(a != user and a.has_usable_password() for a in administrators):
        raise ValidationError(
            _("This is the last administrator who can sign in. Make someone else an administrator first.")
        )
