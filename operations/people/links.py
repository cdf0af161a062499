"""Join links. Expiry stops newcomers; revoking also takes back the roles that the link gave."""

from collections.abc import Collection
from datetime import timedelta

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from operations.models import JoinLink, Membership, Railway, Role, User
from operations.people import revocation


def create_link(
    railway: Railway,
    roles: Collection[Role],
    *,
    lifetime: timedelta,
    created_by: User | None = None,
    label: str = "",
) -> JoinLink:
    if not roles:
        raise ValidationError(_("Tick at least one role."))
    return JoinLink.objects.create(
        railway=railway,
        roles=[role.value for role in Role if role in roles],
        label=label,
        expires_at=timezone.now() + lifetime,
        created_by=created_by,
    )


def path_of(link: JoinLink) -> str:
    return f"/join/{link.token}/"


@transaction.atomic
def join(link: JoinLink, user: User) -> None:
    # Locked and read afresh, or someone could slip in while the link is being revoked and keep the roles.
    if not JoinLink.objects.select_for_update().get(pk=link.pk).is_open:
        raise ValidationError(_("This link no longer works. Ask the instructor for a new one."))
    for role in link.roles:
        Membership.objects.get_or_create(user=user, railway=link.railway, role=role, join_link=link)


@transaction.atomic
def join_as_guest(link: JoinLink, name: str) -> User:
    guest = User.objects.create_guest(name)
    join(link, guest)
    return guest


@transaction.atomic
def revoke(link: JoinLink) -> None:
    JoinLink.objects.filter(pk=link.pk, revoked_at=None).update(revoked_at=timezone.now())
    admitted = set(link.memberships.values_list("user_id", flat=True))
    link.memberships.all().delete()
    revocation.roles_withdrawn(link.railway_id, admitted)
    link.refresh_from_db()
