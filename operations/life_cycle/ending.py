"""The end of a railway's life: it is ended, and may later be deleted."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from interlocking.equipment.live.commands import NoteLink
from interlocking.vocabulary.hardware import LinkState
from interlocking.vocabulary.seats import CLOCK, Actor
from interlocking.working.duty.ending import EndRailway
from journals import deletion, reports
from journals.figures import SHIFT_MS, SHIFTS_IN_A_DAY, Period
from operations.commands import ledger
from operations.models import Attempt, Railway, User, Wiring
from operations.people import members, revocation


@transaction.atomic
def end(railway: Railway, by: User | None, *, goes_on: bool = False) -> None:
    """Its clock stops for good, its hardware is let go, and its last reports are written."""
    with ledger.writing(railway.pk, for_a_person=True) as opened:
        if opened.live.state.ended:
            raise ValidationError(_("The railway has already ended."))
        for link in opened.live.state.outside.links:
            opened.carry_out(Actor(CLOCK), NoteLink(link, LinkState.OFF))
        opened.carry_out(Actor(CLOCK), EndRailway(by.name if by else "", goes_on))
    Wiring.objects.filter(pk=railway.pk).delete()
    railway.refresh_from_db()
    end_ms = opened.live.state.at_ms
    last = end_ms // SHIFT_MS
    for count in range(railway.next_report_shift, last + 1):
        shift = Period.nth_shift(count)
        reports.write_report(railway.pk, shift, end_ms)
        if shift.shift == SHIFTS_IN_A_DAY or count == last:
            reports.write_report(railway.pk, Period(shift.day), end_ms)
    railway.ended_at, railway.next_report_shift = timezone.now(), last + 1
    railway.save(update_fields=["ended_at", "next_report_shift"])


@transaction.atomic
def delete(railway: Railway, by: User | None) -> None:
    """With the exercises that were started from it. A note of each chain's head remains."""
    if not Railway.objects.select_for_update().filter(pk=railway.pk).exclude(ended_at=None):
        raise ValidationError(_("Only a railway that has ended can be deleted."))
    if earlier := railway.sessions().exclude(pk=railway.pk).last():
        members.move_all(railway, earlier)  # or nobody could read the other sessions
    people = list(railway.memberships.values_list("user_id", flat=True))
    exercises = Railway.objects.filter(pk__in=Attempt.objects.filter(school=railway).values("pk"))
    for each in (*exercises, railway):
        deletion.delete_record(each.pk, each.name, by.person if by else None)
        User.objects.filter(api_token__railway=each).update(is_active=False)
        Railway.objects.filter(pk=each.pk).delete()
    revocation.rights_changed(people)
