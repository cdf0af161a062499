"""Work on automatic block, and the control centre's care of its stations."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.core.situation import OnTrack, Situation
from interlocking.core.staff import Intent
from interlocking.procedures.automatic_block import held_by_a_fault
from interlocking.rulebook.automatic_block import could_draw_forward, distance_called_for
from interlocking.staff import advice
from interlocking.state import facts, station_facts
from interlocking.state.train import Leave
from interlocking.vocabulary.seats import LINEMAN, master_of
from interlocking.vocabulary.terms import DISORDER
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import MINUTE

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
_HAND_OVER = Text(
    "Fjernstyringen af {station} er i uorden. Etablér understationsdrift.",
    "The remote control of {station} is down. Put it under local working.",
)
_MASTER_HAS_COME = Text(
    "Der er mødt personale i {station}. Etablér understationsdrift.",
    "Somebody has come on duty at {station}. Put it under local working.",
)
_TAKE_BACK = Text("Tag {station} tilbage under fjernstyring.", "Take {station} back under remote control.")
_MEND = Text("Bring fjernstyringen af {station} i orden.", "Restore the remote control of {station}.")


def master(s: OnTrack) -> Iterator[Intent]:
    ts, track = s.track_state, s.track.id
    for post in range(1, s.track.last) if s.here else (0,):
        switch = cmd.SwitchDrawForward(s.track.posts[post].id, track)
        if could_draw_forward(s, post) != ts.apparatus[post].draws_forward:
            yield Intent(switch, _DRAW_FORWARD if could_draw_forward(s, post) else _SWITCH_OUT)
    if ts.distance:
        yield from [Intent(cmd.LiftStationDistance(track), advice.LIFT)] * (
            s.here == 0 or s.track.arrival.id in s.state.traffic.remote
        )
    elif distance_called_for(s):
        yield Intent(cmd.IntroduceStationDistance(track), advice.INTRODUCE)
    for train in ts.trains:
        if facts.signalled_on_the_wrong_line(ts, train):
            yield Intent(cmd.SignalWrongLine(train.number, track), _WRONG_LINE, train.number)
    if s.here == 0 and (leaving := s.next_train) and ts.waiting(leaving):
        if facts.accepted(ts, leaving.number):
            yield Intent(cmd.IssueS101(leaving.number, track), _S101, leaving.number)
        if ts.post_states[0].troubles & DISORDER and _has_its_route(s):
            yield Intent(cmd.Permit(leaving.number, track), _LET_OUT, leaving.number)
    for train in ts.trains if s.here else ():
        if train.leave is Leave.ASKED and not (train.stalled or train.backwards) and ts.on_line(train):
            yield Intent(cmd.Permit(train.number, track), advice.PERMIT, train.number)


def _has_its_route(s: OnTrack) -> bool:
    station = station_facts.station_at(s)
    return station is None or station_facts.route_set_on(station, s.track.id) is not None


def guard(s: OnTrack) -> Iterator[Intent]:
    if (
        s.train.leave is Leave.NONE
        and facts.standing_at(s.track_state, s.post) is s.train
        and held_by_a_fault(s)
    ):
        yield Intent(cmd.AskForOrders(s.track.id), _CALL)


def lineman(s: OnTrack) -> Iterator[Intent]:
    if s.track_state.lineman_called_ms is not None:
        yield Intent(
            cmd.RepairSignals(s.track.id), _REPAIR, not_before_ms=s.track_state.lineman_called_ms + REPAIR_MS
        )


def centres(s: Situation) -> Iterator[tuple[str, Intent]]:
    """Each with the seat that it is for."""
    traffic = s.state.traffic
    for station, centre in s.network.centres.items():
        failed_ms = traffic.out_of_reach.get(station)
        staffed = any(seat in s.state.duties for seat in (station, master_of(station)))
        if failed_ms is not None:
            yield LINEMAN, Intent(cmd.MendRemoteControl(station), _MEND, not_before_ms=failed_ms + REPAIR_MS)
        if failed_ms is not None or staffed:
            yield (
                centre,
                Intent(cmd.HandToStation(station), _HAND_OVER if failed_ms is not None else _MASTER_HAS_COME),
            )
        elif centre not in s.state.duties:  # a person may have reasons of their own
            yield centre, Intent(cmd.TakeBack(station), _TAKE_BACK)
