"""The telegrams, orders and other acts that a seat can choose from on one track."""

from collections.abc import Iterator
from typing import get_args

from interlocking import commands as cmd
from interlocking.console.control_model import Control
from interlocking.console.controls import TO_BE_TYPED, Desk
from interlocking.console.model import ControlGroup
from interlocking.core.runs import is_goods
from interlocking.core.situation import OnTrack
from interlocking.core.wording import track_name
from interlocking.equipment.formation.commands import FormationCommand
from interlocking.equipment.stations.track_use import other_platforms
from interlocking.layout import Track
from interlocking.planning.agenda import agenda
from interlocking.state import TrackState
from interlocking.state.reach import may_order
from interlocking.state.troubles import reported_troubles
from interlocking.state.way_of_working import accepted, obstructed
from interlocking.state.whereabouts import approaching, place_of, relief_number, standing_at
from interlocking.vocabulary.refusal import Outcome
from interlocking.vocabulary.seats import SeatKind, kind_of
from interlocking.vocabulary.terms import PLAN_ACTS, Act, Fitting, Mode, Part, Reason, TrainKind
from interlocking.vocabulary.text import Text
from interlocking.working.messages.commands import parties
from interlocking.working.offers.rules import reporting_end
from interlocking.working.station_distance.rules import reason_applies

# Shown whenever the rules allow them, since they are allowed only when they are due.
_ROUTINE = (
    cmd.Offer,
    cmd.ReportArrived,
    cmd.LiftStationDistance,
    cmd.Report,
    cmd.Reseal,
    cmd.HandPliers,
    cmd.Deliver,
    cmd.CheckTrain,
    cmd.WriteD12,
    cmd.Depart,
    cmd.ReportOneTrain,
    cmd.Repair,
    cmd.AskForBridge,
    cmd.SwingBridge,
    cmd.LockBridge,
    cmd.Dispatch,
    cmd.Inform,
    cmd.HangWarning,
    cmd.TakeDownWarning,
    cmd.PutOutFire,
    cmd.AskForHelp,
    cmd.MendTelegraph,
    cmd.OpenTrack,
    cmd.RepairSignals,
    cmd.IssueS101,
    cmd.SignalWrongLine,
)
# These are on the apparatus or on a task.
_ELSEWHERE = (
    cmd.Clear,
    cmd.Restore,
    cmd.Block,
    cmd.Ring,
    cmd.RaiseFlap,
    cmd.BreakSeal,
    cmd.UnblockByHand,
    cmd.BlockByHand,
    cmd.ReleaseLock,
    cmd.Acknowledge,
    cmd.Accept,
    cmd.Reject,
    cmd.Decline,
    cmd.Give,
    cmd.ReleaseCover,
    cmd.PressOvertakingButton,
    cmd.FreeBridge,
    cmd.SendHelp,
    *get_args(FormationCommand),
)
CLOSURES = (15, 30, 60, 120)  # minutes
SPEED_LIMITS = (10, 30, 50)  # km/h
_TRACK = Text("Spor {track}", "Track {track}")


def actions(desk: Desk, track: Track, on_tasks: set[cmd.Command]) -> tuple[ControlGroup, ControlGroup]:
    """What fits now, and everything else that is possible."""
    intents = agenda(desk.network, desk.state, track).get(desk.seat, ()) if desk.guided else ()
    advised = [i.command for i in intents if i.advice and not isinstance(i.command, _ELSEWHERE)]
    due: list[Control] = []
    other: list[Control] = []
    is_open = desk.has_open(menu_of(track))
    choices = dict.fromkeys((*advised, *_CHOICES[kind_of(desk.seat)](desk.on(track))))
    for command in choices:
        if not (is_open or command in advised or isinstance(command, _ROUTINE)):
            continue
        refusal = desk.refusal(command, Mode.STRICT)
        if refusal and refusal.outcome is Outcome.INVALID:
            continue
        if (
            refusal is None
            and (command in advised or isinstance(command, _ROUTINE))
            and command not in on_tasks
        ):
            due.append(desk.telegram(command))
        elif refusal is None or refusal.outcome is Outcome.FORBIDDEN or isinstance(command, cmd.Order):
            other.append(desk.refused_by(refusal, command) if desk.guided else desk.control(command))
    title = _TRACK.fill(track=track_name(track))
    rest = desk.menu(menu_of(track), title, lambda: other) if choices else ControlGroup(title, ())
    return ControlGroup(title, tuple(due)), rest


def menu_of(track: Track) -> str:
    return f"track:{track.id}"


def _free_text(s: OnTrack) -> Iterator[cmd.Command]:
    return (cmd.Say(s.track.id, to, TO_BE_TYPED) for to in parties(s) if to != s.actor.seat)


def _signallers(s: OnTrack) -> Iterator[cmd.Command]:
    seat, track, ts = s.actor.seat, s.track, s.track_state
    for verb in (cmd.Report, cmd.CallGuard, cmd.WriteS101, cmd.Reseal, cmd.HandPliers):
        yield verb(track.id)
    if standing_at(ts, track.seat_index[seat]):
        yield cmd.DrawForward(track.id)
    if ts.post_states[track.seat_index[seat]].held:
        yield cmd.Request(track.id, Act.RESUME)
    if Fitting.THROUGH_BLOCK in s.apparatus.fittings and s.apparatus.tripped:
        yield cmd.Request(track.id, Act.OVERTAKING_BUTTON)
    yield from _free_text(s)


def _masters(s: OnTrack) -> Iterator[cmd.Command]:
    seat, track, ts = s.actor.seat, s.track, s.track_state
    here = track.seat_index[seat]
    yield from _departure_station(track, ts) if here == 0 else _arrival_station(track, ts)
    yield from (cmd.ReportArrived(a.train, track.id) for a in ts.awaited if reporting_end(ts, a) == here)
    for train in filter(ts.waiting, ts.trains) if here == 0 else ():
        yield from (cmd.ChangeTrack(train.number, track.id, other) for other in other_platforms(s, train))
    irregular = ts.distance or ts.leading or ts.single_line or track.by_telegram
    for train in ts.trains:
        if train.kind is TrainKind.WAGONS or not (
            irregular
            or train.kind is not TrainKind.ORDINARY
            or train.no_route
            or (train.standing and ts.on_line(train))
            or train.backwards
        ):
            continue
        if ts.waiting(train) and place_of(ts, train) == here and not accepted(ts, train.number):
            yield (cmd.Dispatch if s.cut_off else cmd.Offer)(train.number, track.id)
        if train.standing and (place_of(ts, train) == here or ts.on_line(train)):
            yield cmd.Permit(train.number, track.id)
    yield from _train_working(s)
    yield from _automatic_block(s) if track.automatic else ()

    if track.siding and here == 0:
        yield from (cmd.HandOutKey(train.number, track.id) for train in filter(ts.waiting, ts.trains))
    elif track.siding:
        yield cmd.ReturnKey(track.id)
    if ts.offer:
        yield cmd.Withdraw(track.id)
    yield from (cmd.HandPliers(track.id), cmd.CallLineman(track.id))
    yield from _orders(track, ts, here)
    yield from _free_text(s)


def _train_working(s: OnTrack) -> Iterator[cmd.Command]:
    track = s.track.id
    if s.here == 0 and s.track.by_telegram and (expected := s.outlook.expected) and not s.track_state.offer:
        yield cmd.Offer(expected.number, track)
    for train in s.track_state.trains:
        if s.track_state.waiting(train) and not s.state.traffic.quiet:
            yield cmd.Inform(train.number, track)
        if s.here == 0 and train.run.day_ms is not None and train.position <= 0:
            yield cmd.ReportDelay(train.number, track)
            yield from [cmd.SendEarly(train.number, track)] if is_goods(s.network, train) else []
    if not (s.track.single and s.here):  # one sign does for both directions
        yield from (cmd.HangWarning(track), cmd.TakeDownWarning(track))
        yield from [] if s.track_state.closure else [cmd.CloseTrack(track)]
        yield from (cmd.LimitSpeed(track, kmh) for kmh in SPEED_LIMITS if track not in s.state.traffic.limits)
    if s.cut_off:
        yield from (cmd.IssueStaff(track), cmd.SendStaff(track))


def _automatic_block(s: OnTrack) -> Iterator[cmd.Command]:
    track, ts = s.track, s.track_state
    for post in range(1, track.last) if s.here else (0,):
        yield cmd.SwitchDrawForward(track.posts[post].id, track.id)
    for train in ts.trains:
        if train.kind is TrainKind.WRONG_LINE:
            yield cmd.SignalWrongLine(train.number, track.id)
        elif s.here == 0 and ts.waiting(train):
            yield from (cmd.IssueS101(train.number, track.id), cmd.Permit(train.number, track.id))


def _departure_station(track: Track, ts: TrackState) -> Iterator[cmd.Command]:
    if ts.distance:
        yield cmd.LiftStationDistance(track.id)
    else:
        yield from (
            cmd.IntroduceStationDistance(track.id, reason) for reason in Reason if reason_applies(ts, reason)
        )
        yield cmd.AskToLead(track.id)
    yield cmd.EndSingleLine(track.id) if ts.single_line else cmd.BeginSingleLine(track.id)
    if train := approaching(ts, 0):
        if reported_troubles(ts):
            yield cmd.Warn(train.number, track.id)
        if obstructed([ts]):
            yield cmd.Divert(train.number, track.id)
    if any(train.stalled or train.kind is TrainKind.SNOWPLOUGH for train in ts.trains):
        yield from (cmd.SetBack(train.number, track.id) for train in ts.trains if ts.on_line(train))


def _arrival_station(track: Track, ts: TrackState) -> Iterator[cmd.Command]:
    if track.single or track.arrival.remote:
        yield (cmd.LiftStationDistance if ts.distance else cmd.IntroduceStationDistance)(track.id)
    elif ts.distance is None:
        yield cmd.ReportOneTrain(track.id) if ts.leading else cmd.AskStationDistance(track.id)
    for watch in ts.post_states:
        if watch.passed and not watch.passed.complete:
            yield cmd.ReportComplete(watch.passed.train, track.id)
    if ts.wagons:
        yield cmd.SendRelief(relief_number(ts.wagons), track.id)


def _orders(track: Track, ts: TrackState, here: int) -> Iterator[cmd.Command]:
    """Those that are this station's to give."""
    for index, post in enumerate(track.posts):
        parts = ts.apparatus[index].parts
        fields = [part for part in parts if part not in (Part.LOCK, Part.APPROACH, Part.SECTION)]
        acts: list[tuple[Act, Part | None]] = [(Act.UNBLOCK_BY_HAND, field) for field in fields]
        acts += [(Act.BLOCK_BY_HAND, field) for field in fields if post.is_station or post.block_by_hand]
        acts += [(Act.RELEASE_LOCK, None)] if Part.LOCK in parts else []
        acts += [(Act.DUMMY_SIGNAL, None), (Act.RESUME if ts.post_states[index].held else Act.HOLD, None)]
        acts += [] if post.is_station else [(Act.BLOCK, None), (Act.NO_BLOCK, None), (Act.RESUME, None)]
        acts += [(act, None) for act in PLAN_ACTS if post.plan]
        acts += [(Act.OVERTAKING_BUTTON, None)] if post.through_block else []
        for act, part in acts:
            if may_order(ts, here, index, act, part):
                yield cmd.Order(post.id, track.id, act, part)


def _guards(s: OnTrack) -> Iterator[cmd.Command]:
    track = s.track
    for verb in (
        cmd.AskForOrders,
        cmd.CheckTrain,
        cmd.Deliver,
        cmd.WriteD12,
        cmd.ShuntPast,
        cmd.Depart,
        cmd.HandPliers,
    ):
        yield verb(track.id)
    yield from (cmd.AskForHelp(track.id, station.id) for station in (track.departure, track.arrival))
    yield cmd.PutOutFire(track.id)
    yield from (verb(track.id) for verb in (cmd.UnlockSiding, cmd.LockSiding, cmd.HandInKey) if track.siding)
    yield from _free_text(s)


def _linemans(s: OnTrack) -> Iterator[cmd.Command]:
    track = s.track
    for verb in (
        cmd.AskStationDistance,
        cmd.Repair,
        cmd.ReportInOrder,
        cmd.Mend,
        cmd.MendTelegraph,
        cmd.RepairSignals,
    ):
        yield verb(track.id)
    yield from _free_text(s)


def _controllers(s: OnTrack) -> Iterator[cmd.Command]:
    track = s.track.id
    if s.track.single and s.track.heading == "left":
        return  # the other direction's choices cover both
    yield from (
        [cmd.OpenTrack(track)]
        if s.track_state.closure
        else (cmd.CloseTrack(track, minutes) for minutes in CLOSURES)
    )
    limited = track in s.state.traffic.limits
    yield from (
        [cmd.LiftSpeedLimit(track)] if limited else (cmd.LimitSpeed(track, kmh) for kmh in SPEED_LIMITS)
    )
    yield from (cmd.Say(track, to, TO_BE_TYPED) for to in (s.track.departure_master, s.track.arrival_master))


def _keepers(s: OnTrack) -> Iterator[cmd.Command]:
    yield from (verb(s.track.id) for verb in (cmd.AskForBridge, cmd.SwingBridge, cmd.LockBridge))
    yield from _free_text(s)


_CHOICES = {
    SeatKind.KEEPER: _keepers,
    SeatKind.CONTROLLER: _controllers,
    SeatKind.SIGNALLER: _signallers,
    SeatKind.MASTER: _masters,
    SeatKind.GUARD: _guards,
    SeatKind.LINEMAN: _linemans,
}
