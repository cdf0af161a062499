"""Starting a railway: afresh, or from a moment of another."""

from django.db import transaction
from msgspec.structs import replace

from interlocking.audit.entries import AuditedEntry, inherited_entries
from interlocking.commands import Assign
from interlocking.equipment.live.commands import FollowClock, GoLive
from interlocking.layout import Line
from interlocking.state.outside import Outside
from interlocking.vocabulary.hardware import TimeSource
from interlocking.vocabulary.seats import CLOCK, INSTRUCTOR, Actor
from interlocking.vocabulary.terms import Book, EntryKind, Mode
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import HOUR, MINUTE
from journals import log
from journals.figures import SHIFT_MS
from journals.wording import railway_day, railway_time
from operations.clock import timekeeping
from operations.commands import ledger, turns
from operations.links.clocks import time_of_day_ms
from operations.models import Membership, Railway, Role, User, Wiring
from operations.railways import numbering
from operations.rights import access
from operations.state.states import Live

MORNING_MS = 7 * HOUR + 30 * MINUTE

_ORIGIN = Text(
    "Banen er startet fra »{name}« (bane {id}), som den stod dag {day} kl. {time}, "
    "efter logpost {record}: {hash}",
    "The railway was started from “{name}” (railway {id}) as it stood on day {day} at {time}, "
    "after log record {record}: {hash}",
)


def create_railway(
    line: Line,
    *,
    name: str,
    created_by: User | None,
    mode: Mode = Mode.STRICT,
    at_ms: int = MORNING_MS,
    rate: int = 1,
    head_start_ms: int = 0,
    is_demo: bool = False,
    live: bool = False,
    keeps_time_of_day: bool | None = None,
    rests_when_unused: bool = False,
) -> Railway:
    """Its creator becomes its instructor. Automatic staff have worked it for `head_start_ms` already.

    Unless told otherwise, a live railway at rate 1 keeps the time of day, whatever `at_ms` is.
    """
    if keeps_time_of_day is None:
        keeps_time_of_day = live and rate == 1
    at_ms = time_of_day_ms() if keeps_time_of_day else at_ms
    opening = log.Opening(line, mode, at_ms, rate)
    columns = {"name": name, "is_demo": is_demo, "rests_when_unused": rests_when_unused and not live}
    with transaction.atomic():
        railway = open_railway(opening, head_start_ms, created_by=created_by, is_live=live, **columns)
        if created_by:
            Membership.objects.create(user=created_by, railway=railway, role=Role.INSTRUCTOR)
        with ledger.writing(railway.pk) as opened:
            if live:
                opened.carry_out(Actor(CLOCK), GoLive())
            if keeps_time_of_day:
                opened.carry_out(Actor(CLOCK), FollowClock(TimeSource.WALL, rate))
                Wiring.objects.create(railway=railway)  # so that a supervisor sees to it
    turns.catch_up(railway.pk)
    railway.refresh_from_db()
    return railway


def open_railway(opening: log.Opening, head_start_ms: int = 0, **columns: object) -> Railway:
    uptime_ms = timekeeping.uptime().now_ms()
    numbering.skip_the_deleted()
    railway = Railway.objects.create(
        line_name=opening.line.name,
        clock_at_ms=opening.at_ms + head_start_ms,
        clock_uptime_ms=uptime_ms,
        due_uptime_ms=uptime_ms,
        used_uptime_ms=uptime_ms,
        clock_rate=opening.rate,
        clock_paused=opening.state is not None and opening.state.paused,
        next_report_shift=opening.at_ms // SHIFT_MS,
        **columns,
    )
    log.open_log(railway.pk, opening)
    return railway


@transaction.atomic
def start_from(
    original: Railway, moment: Live, at_ms: int, *, name: str, created_by: User, mode: Mode, same_people: bool
) -> Railway:
    """A new railway that stands as the original stood, with its clock paused. The original is only read."""
    network, state, head = moment
    fresh = replace(state, at_ms=at_ms, mode=mode, paused=True, ended=False, clock_stop=None, duties={})
    fresh = replace(fresh, findings=(), finding_count=0, hazards=(), hazard_count=0)
    fresh = replace(fresh, live=state.live or original.is_live)  # it goes live only in its first record
    # It is connected to no hardware and follows no clock.
    stations = {name: replace(ss, detected={}) for name, ss in state.stations.items()}
    fresh = replace(fresh, outside=Outside(), stations=stations, rate=max(round(state.rate), 1))
    opening = log.Opening(network.line, mode, at_ms, int(fresh.rate), fresh)
    railway = open_railway(opening, name=name, created_by=created_by, is_live=fresh.live)
    Membership.objects.create(user=created_by, railway=railway, role=Role.INSTRUCTOR)
    origin = _ORIGIN.fill(
        name=original.name,
        id=original.pk,
        day=railway_day(at_ms),
        time=railway_time(at_ms),
        record=head.sequence,
        hash=head.hash,
    )
    instructor = Actor(INSTRUCTOR, created_by.person)
    with ledger.writing(railway.pk) as opened:
        first = AuditedEntry(book=Book.INSTRUCTOR, post=None, kind=EntryKind.TRAINING, text=origin)
        opened.write_down(instructor, [first, *inherited_entries(network, fresh)])
        for seat, duty in state.duties.items() if same_people else ():
            holder = User.objects.filter(pk=duty.holder.id, api_token=None).first()
            roles = (
                access.roles_of(holder, (original.later_session() or original).pk) if holder else frozenset()
            )
            if holder and access.may_act_from(roles, seat):
                for role in roles:
                    Membership.objects.get_or_create(user=holder, railway=railway, role=role)
                opened.carry_out(instructor, Assign(seat, holder.person))
    return railway
