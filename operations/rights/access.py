"""Roles and what they allow. Someone with several roles may do what any of them allows.

Administering the server gives no role on a railway.
After withdrawing a right, call `operations.people.revocation`.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable

from interlocking.vocabulary.seats import Person, SeatKind, kind_of
from operations.models import Membership, Role, User
from operations.wire import Member

_SIGNALLERS_SEATS = (SeatKind.SIGNALLER, SeatKind.GUARD, SeatKind.DRIVER, SeatKind.KEEPER, SeatKind.LINEMAN)
_SEATS_BY_ROLE: dict[Role, tuple[SeatKind, ...]] = {
    Role.SIGNALLER: _SIGNALLERS_SEATS,
    Role.STATION_MASTER: (*_SIGNALLERS_SEATS, SeatKind.MASTER, SeatKind.CENTRE, SeatKind.CONTROLLER),
    Role.INSTRUCTOR: (
        *_SIGNALLERS_SEATS,
        SeatKind.MASTER,
        SeatKind.CENTRE,
        SeatKind.CONTROLLER,
        SeatKind.INSTRUCTOR,
    ),
    Role.SUPERVISOR: (),
}


def roles_of(user: User, railway_id: int) -> frozenset[Role]:
    memberships = Membership.objects.filter(user=user, user__is_active=True, railway_id=railway_id)
    return frozenset(map(Role, memberships.values_list("role", flat=True)))


def seat_kinds(roles: Collection[Role]) -> tuple[SeatKind, ...]:
    return tuple(kind for kind in SeatKind if any(kind in _SEATS_BY_ROLE[role] for role in roles))


def may_act_from(roles: Collection[Role], seat: str) -> bool:
    """Whether the roles reach that kind of seat. Whether the person holds it is for the engine to say."""
    kind = kind_of(seat)
    return any(kind in _SEATS_BY_ROLE[role] for role in roles)


def may_read_journals(roles: Collection[Role]) -> bool:
    return Role.SUPERVISOR in roles or Role.INSTRUCTOR in roles


def may_annotate(roles: Collection[Role]) -> bool:
    return Role.SUPERVISOR in roles


def may_instruct(roles: Collection[Role]) -> bool:
    return Role.INSTRUCTOR in roles


def may_manage_people(roles: Collection[Role]) -> bool:
    return Role.INSTRUCTOR in roles


def may_create_railway(user: User) -> bool:
    return user.is_administrator or user.memberships.filter(role=Role.INSTRUCTOR).exists()


def members(railway_ids: Iterable[int]) -> dict[int, dict[int, Member]]:
    """Everyone with a role on these railways, by railway and user id."""
    rows = Membership.objects.filter(railway_id__in=railway_ids, user__is_active=True).order_by("user_id")
    roles: dict[tuple[int, int, str], list[Role]] = defaultdict(list)
    for railway_id, user_id, name, role in rows.values_list("railway_id", "user_id", "user__name", "role"):
        roles[railway_id, user_id, name].append(Role(role))
    found: dict[int, dict[int, Member]] = defaultdict(dict)
    for (railway_id, user_id, name), held in roles.items():
        found[railway_id][user_id] = Member(Person(str(user_id), name), seat_kinds(held))
    return found
