"""Faults coming about, and the lineman's work."""

from collections.abc import Iterator

from interlocking.core.block_system import system_of
from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import NOT_CONCERNED, Verdict, met_if
from interlocking.state import HiddenFault
from interlocking.state.reach import pliers_with
from interlocking.state.troubles import needs_repair
from interlocking.state.whereabouts import approaching
from interlocking.vocabulary.seats import LINEMAN
from interlocking.vocabulary.terms import FaultKind, Topic, Trouble
from interlocking.vocabulary.times import MINUTE
from interlocking.working.disorder.commands import Fault, Mend, Repair, ReportInOrder
from interlocking.working.disorder.events import FaultArose, LinemanCalled, Mended, Repaired, ReportedInOrder
from interlocking.working.messages import formulas
from interlocking.working.messages.sending import deliver, send
from interlocking.working.signals.effects import blocking, seal_broken_without_order, seen
from interlocking.working.signals.events import PliersHanded, SealBroken, SignalDropped, SignalHeld

_PLAIN_TO_SEE = {FaultKind.LAMP_OUT: Trouble.LAMP_OUT, FaultKind.DISTANT_OUT: Trouble.DISTANT_OUT}
JOURNEY_MS = 20 * MINUTE


def _hidden(s: OnTrack, command: Fault) -> HiddenFault:
    return HiddenFault(0 if command.kind is FaultKind.IMPASSABLE else s.post, command.kind, command.field)


@fact("fault-already-there", on=Fault, da="Den fejl er der allerede.", en="That fault is already there.")
def fault_is_new(s: OnTrack, command: Fault) -> Verdict:
    if command.kind is FaultKind.SEAL_BROKEN:
        return met_if(command.field not in s.apparatus.unsealed)
    return met_if(_hidden(s, command) not in s.track_state.faults)


@fact(
    "cannot-block-early",
    on=Fault,
    da="Et tog skal være på vej mod posten, med håndtaget i normalstilling og felterne deblokeret.",
    en="A train must be approaching the post, with the lever normal and the fields unblocked.",
)
def post_could_block_early(s: OnTrack, command: Fault) -> Verdict:
    if command.kind is not FaultKind.BLOCKED_EARLY:
        return NOT_CONCERNED
    return met_if(
        approaching(s.track_state, s.post) is not None
        and s.apparatus.fields_unblocked
        and not s.apparatus.lever_reversed
    )


@effect(Fault)
def _fault(s: OnTrack, command: Fault) -> Iterator[BaseEvent]:
    track, kind = s.track.id, command.kind
    lasting = kind not in (FaultKind.SEAL_BROKEN, FaultKind.BLOCKED_EARLY)
    yield FaultArose(track, _hidden(s, command), lasting)
    if kind in _PLAIN_TO_SEE:
        yield from seen(s, _PLAIN_TO_SEE[kind])
    elif kind is FaultKind.CIRCUIT_FAILED:
        yield from system_of(s.track).fault_arises(s, _hidden(s, command))
    elif kind is FaultKind.SIGNAL_DEAD and s.apparatus.lever_reversed and s.apparatus.clear:
        yield SignalDropped(track, s.post)
        yield from seen(s, Trouble.SIGNAL_DEAD)
    elif kind is FaultKind.SEAL_BROKEN and command.field:
        yield SealBroken(track, s.post, command.field, found=True)
        yield from seal_broken_without_order(s)
    elif kind is FaultKind.BLOCKED_EARLY:
        yield from blocking(s)
        yield from seen(s, Trouble.BLOCKED_EARLY)
        yield SignalHeld(track, s.post)
    elif kind is FaultKind.IMPASSABLE:
        for way in s.both_ways():
            yield LinemanCalled(way.track.id, for_the_block=False)
        if s.track.single:
            yield FaultArose(s.track.opposite, _hidden(s, command))
        for master in (s.track.departure_master, s.track.arrival_master):
            yield from send(
                s, master, Topic.REPORT, formulas.about(formulas.IMPASSABLE, s.track), sender=LINEMAN
            )


def _tidy_up(s: OnTrack, *pliers_from: str) -> Iterator[BaseEvent]:
    """With the telephone mended, what was left for a guard to carry is simply rung through."""
    yield from deliver(
        s, [m for m in s.track_state.messages if m.carrier is not None and m.to != s.track.arrival_master]
    )
    for seat in (LINEMAN, *pliers_from):
        for post in pliers_with(s.track_state, seat):
            yield PliersHanded(s.track.id, post, None)


@effect(Repair)
def _repair(s: OnTrack, command: Repair) -> Iterator[BaseEvent]:
    for way in s.both_ways():
        yield Repaired(way.track.id)
        yield from _tidy_up(way, *s.track.seats)


@effect(Mend)
def _mend(s: OnTrack, command: Mend) -> Iterator[BaseEvent]:
    for way in s.both_ways():
        track_state = way.track_state
        awaits_report = (
            track_state.distance is not None
            and track_state.distance.repaired
            and not track_state.distance.in_order
        )
        still_wanted = track_state.lineman_called_ms is not None and (
            needs_repair(track_state) or awaits_report
        )
        yield Mended(way.track.id, done=not still_wanted)
        yield from _tidy_up(way)
    yield from send(
        s, s.track.departure_master, Topic.LINEMAN, formulas.about(formulas.MENDED, s.track), subject="mended"
    )


@effect(ReportInOrder)
def _report_in_order(s: OnTrack, command: ReportInOrder) -> Iterator[BaseEvent]:
    text = formulas.about(formulas.IN_ORDER, s.track)
    yield from (ReportedInOrder(way.track.id) for way in s.both_ways())
    yield from send(s, s.track.departure_master, Topic.LINEMAN, text)
    for post in s.track.block_posts:  # LB IX D 7, G
        yield from send(s, s.track.seats[post], Topic.LINEMAN, text)
