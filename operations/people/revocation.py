"""Makes the loss of a right felt at once: open sockets are closed and seats are freed.

Safety does not depend on these calls. Every command checks rights itself, and the rounds of the hub and of
Celery close the sockets and free the seats that no role reaches within seconds.
"""

from collections.abc import Iterable, Iterator

from django.db import transaction

from interlocking.commands import Assign
from interlocking.vocabulary.seats import CLOCK, Actor, kind_of
from operations import broadcast
from operations.commands import ledger
from operations.models import Attempt, HeldSeat, Membership
from operations.rights import access
from operations.training import attempts

TOPIC = "rights"


def rights_changed(user_ids: Iterable[int]) -> None:
    """Call it after withdrawing roles, deactivating accounts or changing passwords."""
    affected = list(user_ids)

    def enforce() -> None:
        broadcast.publish(TOPIC, None)
        for held in unreachable(HeldSeat.objects.filter(user_id__in=affected)):
            free(held)

    transaction.on_commit(enforce, robust=True)


def roles_withdrawn(railway_id: int, user_ids: Iterable[int]) -> None:
    """As `rights_changed`. Whoever has no role left also leaves the exercises that they started there."""
    affected = set(user_ids)
    gone = affected - access.members([railway_id])[railway_id].keys()
    begun = Attempt.objects.filter(school_id=railway_id, learner_id__in=gone)
    Membership.objects.filter(railway_id__in=begun.values("pk")).delete()

    def end_them() -> None:
        for running in begun.filter(is_over=False):
            attempts.give_up(running)

    transaction.on_commit(end_them, robust=True)
    rights_changed(affected)


def signed_out(user_id: int) -> None:
    """Call it after Django's `logout`. Automatic staff take over the person's seats."""

    def enforce() -> None:
        broadcast.publish(TOPIC, None)
        for held in HeldSeat.objects.filter(user_id=user_id):
            free(held)

    transaction.on_commit(enforce, robust=True)


def unreachable(seats: Iterable[HeldSeat]) -> Iterator[HeldSeat]:
    """Those of the seats that their holder's roles no longer reach."""
    seats = list(seats)
    members = access.members({held.railway_id for held in seats})
    for held in seats:
        member = members[held.railway_id].get(held.user_id)
        if member is None or kind_of(held.seat) not in member.seat_kinds:
            yield held


def free(held: HeldSeat) -> None:
    with ledger.writing(held.railway_id) as railway:
        holder = railway.live.state.holder(held.seat)
        if holder and holder.id == str(held.user_id):
            railway.carry_out(Actor(CLOCK), Assign(held.seat))
