"""Who has which roles on a railway."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import groupby

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from operations.models import (
    ApiToken,
    Attempt,
    DisplayLink,
    JoinLink,
    Membership,
    OwnExercise,
    Railway,
    Role,
    User,
)
from operations.people import revocation


@dataclass(frozen=True)
class Member:
    user: User
    roles: list[Role]
    links: list[JoinLink]  # those that gave any of the roles


def roll(railway: Railway) -> list[Member]:
    people = railway.memberships.filter(user__api_token=None)
    grants = people.select_related("user", "join_link").order_by("user_id", "join_link_id")
    members = [_member(user, list(own)) for user, own in groupby(grants, lambda grant: grant.user)]
    return sorted(members, key=lambda member: member.user.name.casefold())


def _member(user: User, grants: list[Membership]) -> Member:
    held = {grant.role for grant in grants}
    links = dict.fromkeys(grant.join_link for grant in grants if grant.join_link)
    return Member(user, [role for role in Role if role in held], list(links))


def add(railway: Railway, user: User, roles: Collection[Role]) -> None:
    """Give roles that depend on no link."""
    for role in roles:
        Membership.objects.get_or_create(user=user, railway=railway, role=role, join_link=None)


@transaction.atomic
def set_roles(railway: Railway, user: User, roles: Collection[Role]) -> None:
    """Leave the person with exactly these roles. One that came by a link still ends with that link."""
    if Role.INSTRUCTOR not in roles:
        _keep_an_instructor(railway, user)
    grants = railway.memberships.filter(user=user)
    grants.exclude(role__in=roles).delete()
    held = set(grants.values_list("role", flat=True))
    add(railway, user, [role for role in roles if role not in held])
    revocation.roles_withdrawn(railway.pk, [user.pk])


def move_all(old: Railway, new: Railway) -> None:
    """To another session, with the links and tokens that let them in, and their exercises."""
    for model in (JoinLink, DisplayLink, Membership, ApiToken):
        model.objects.filter(railway=old).update(railway=new)
    for training in (OwnExercise, Attempt):
        training.objects.filter(school=old).update(school=new)


def _keep_an_instructor(railway: Railway, leaving: User) -> None:
    # Locked, or two instructors could each remove the other at the same moment.
    grants = railway.memberships.select_for_update(of=["self"]).filter(
        role=Role.INSTRUCTOR, user__is_active=True, user__api_token=None
    )
    if {grant.user_id for grant in grants.order_by("pk")} == {leaving.pk}:
        raise ValidationError(_("This is the railway's last instructor. Make someone else one first."))
