"""What automatic staff do, and people are advised to do, for the double-track block."""

from collections.abc import Iterator

from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.layout.apparatus import INWARD, Field, Role
from interlocking.state.way_of_working import reason_for_distance
from interlocking.state.whereabouts import approaching, in_section
from interlocking.vocabulary.terms import Act, Part, Reason, Trouble
from interlocking.working import advice
from interlocking.working.disorder.commands import AskStationDistance
from interlocking.working.disorder.symptoms import exit_wanted, found_deaf
from interlocking.working.station_distance.commands import (
    AskToLead,
    IntroduceStationDistance,
    ReportOneTrain,
)
from interlocking.working.station_distance.staff import lifting


def master(s: OnTrack) -> Iterator[Intent]:
    track_state, track = s.track_state, s.track.id
    first = approaching(track_state, 0)
    if s.here != 0:
        if track_state.leading:
            yield Intent(ReportOneTrain(track), advice.REPORT_ONE_TRAIN)
        elif s.actor.seat in track_state.alerted and s.track.departure_master not in track_state.alerted:
            yield Intent(AskStationDistance(track), advice.ASK_DISTANCE)
    elif track_state.distance:
        yield from lifting(s)
    elif s.actor.seat in track_state.alerted:
        yield Intent(IntroduceStationDistance(track, reason_for_distance(track_state)), advice.INTRODUCE)
        if not any(train.stalled for train in track_state.trains):
            yield Intent(AskToLead(track), advice.ASK_TO_LEAD)
    elif first and first.no_route:
        yield Intent(IntroduceStationDistance(track, reason_for_distance(track_state)), advice.INTRODUCE)


def order_needed(s: OnTrack) -> tuple[Act, Part | None] | None:
    track_state, apparatus, post_state = s.track_state, s.apparatus, s.post_state
    if not post_state.troubles.isdisjoint((Trouble.SIGNAL_DEAD, Trouble.HALF_BLOCKED)):
        return None
    red = apparatus.outward is Field.BLOCKED
    if s.role is Role.EXIT:
        return (
            (Act.UNBLOCK_BY_HAND, Part.EXIT)
            if red and (found_deaf(s, Part.EXIT) or exit_wanted(track_state))
            else None
        )
    if (
        red
        and Part.SIGNAL in apparatus.unsealed
        and track_state.distance
        and approaching(track_state, s.post)
    ):
        return Act.UNBLOCK_BY_HAND, Part.SIGNAL
    gone_back = (
        post_state.set_back
        and track_state.distance is not None
        and track_state.distance.reason is not Reason.SET_BACK
    )
    idle = not apparatus.lever_reversed and not in_section(track_state, s.post - 1)
    if not idle or not (gone_back or (post_state.passed and post_state.passed.complete)):
        return None
    if s.role is Role.ENTRY and found_deaf(s, INWARD[Role.ENTRY]):
        return Act.UNBLOCK_BY_HAND, Part.ENTRY
    if not apparatus.fields_unblocked:
        return None
    if not apparatus.cycled:
        return (Act.DUMMY_SIGNAL, None) if gone_back or s.role is Role.ENTRY else None
    return None if apparatus.lock_released else (Act.RELEASE_LOCK, None)
