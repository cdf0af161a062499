"""Work on automatic block."""

from collections.abc import Iterator

from interlocking.core import station_facts
from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.state.train import Leave
from interlocking.state.way_of_working import accepted, signalled_on_the_wrong_line
from interlocking.state.whereabouts import standing_at
from interlocking.systems.automatic_block.commands import IssueS101, RepairSignals, SwitchDrawForward
from interlocking.systems.automatic_block.faults import held_by_a_fault
from interlocking.systems.automatic_block.rules import could_draw_forward, distance_called_for
from interlocking.vocabulary.terms import DISORDER
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import MINUTE
from interlocking.working import advice
from interlocking.working.movement.commands import Permit, SignalWrongLine
from interlocking.working.passing_at_stop.commands import AskForOrders
from interlocking.working.station_distance.commands import IntroduceStationDistance
from interlocking.working.station_distance.staff import lifting

REPAIR_MS = 30 * MINUTE

_DRAW_FORWARD = Text(
    "Signalet kan ikke vise »kør«. Indkobl »stop og ryk frem«.",
    "The signal cannot show proceed. Switch in “stop and draw forward”.",
)
_SWITCH_OUT = Text(
    "Signalet er i orden igen. Udkobl »stop og ryk frem«.",
    "The signal is in order again. Switch “stop and draw forward” out.",
)
_S101 = Text(
    "Giv tog {train} formular S 101 til mellembloksignalerne.",
    "Give train {train} form S 101 for the block signals.",
)
_LET_OUT = Text(
    "Udkørselssignalet kan ikke stilles. Giv tog {train} tilladelse til at køre forbi på sigt.",
    "The exit signal cannot be cleared. Give train {train} leave to pass it on sight.",
)
_WRONG_LINE = Text(
    "Stil venstresporsignalet for tog {train}.", "Clear the wrong-line signal for train {train}."
)
_CALL = Text(
    "Signalet viser stop. Meld dig i signaltelefonen.", "The signal shows stop. Call on the signal telephone."
)
_REPAIR = Text("Udbedr signalfejlen på {track}.", "Repair the signalling on {track}.")


def master(s: OnTrack) -> Iterator[Intent]:
    track_state, track = s.track_state, s.track.id
    for post in range(1, s.track.last) if s.here else (0,):
        switch = SwitchDrawForward(s.track.posts[post].id, track)
        if could_draw_forward(s, post) != track_state.apparatus[post].draws_forward:
            yield Intent(switch, _DRAW_FORWARD if could_draw_forward(s, post) else _SWITCH_OUT)
    if track_state.distance:
        yield from lifting(s) if s.here == 0 or s.track.arrival.id in s.state.traffic.remote else ()
    elif distance_called_for(s):
        yield Intent(IntroduceStationDistance(track), advice.INTRODUCE)
    for train in track_state.trains:
        if signalled_on_the_wrong_line(track_state, train):
            yield Intent(SignalWrongLine(train.number, track), _WRONG_LINE, train.number)
    if s.here == 0 and (leaving := s.next_train) and track_state.waiting(leaving):
        if accepted(track_state, leaving.number):
            yield Intent(IssueS101(leaving.number, track), _S101, leaving.number)
        if track_state.post_states[0].troubles & DISORDER and _has_its_route(s):
            yield Intent(Permit(leaving.number, track), _LET_OUT, leaving.number)
    for train in track_state.trains if s.here else ():
        if (
            train.leave is Leave.ASKED
            and not (train.stalled or train.backwards)
            and track_state.on_line(train)
        ):
            yield Intent(Permit(train.number, track), advice.PERMIT, train.number)


def _has_its_route(s: OnTrack) -> bool:
    station = station_facts.station_at(s)
    return station is None or station_facts.route_set_on(station, s.track.id) is not None


def guard(s: OnTrack) -> Iterator[Intent]:
    if s.train.leave is Leave.NONE and standing_at(s.track_state, s.post) is s.train and held_by_a_fault(s):
        yield Intent(AskForOrders(s.track.id), _CALL)


def lineman(s: OnTrack) -> Iterator[Intent]:
    if s.track_state.lineman_called_ms is not None:
        yield Intent(
            RepairSignals(s.track.id), _REPAIR, not_before_ms=s.track_state.lineman_called_ms + REPAIR_MS
        )
