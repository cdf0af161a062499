"""Closing a track, and temporary speed limits (SR 25, 46; TR 30)."""

from collections.abc import Iterator

from interlocking.core.events import BaseEvent
from interlocking.core.rules import EXIT, effect, fact, lock, rule
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import Verdict, broken_if, met_if
from interlocking.state.track import Closure
from interlocking.state.traffic import SpeedLimit
from interlocking.state.way_of_working import obstructed
from interlocking.vocabulary.seats import CONTROLLER
from interlocking.vocabulary.terms import Topic
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import MINUTE, clock_face
from interlocking.working.closures.commands import (
    CloseTrack,
    HangWarning,
    LiftSpeedLimit,
    LimitSpeed,
    OpenTrack,
    TakeDownWarning,
)
from interlocking.working.closures.events import ClosureChanged, SpeedLimited, WarningChanged
from interlocking.working.messages import formulas
from interlocking.working.messages.sending import send
from interlocking.working.signals.commands import Clear
from interlocking.working.train_order.papers import speed_limit_text

_CLOSED = Text(
    "{Track} er spærret, forventeligt til kl. {time}", "{Track} is closed, and expected to be until {time}"
)
_OPENED = Text("Spærringen af {track} er hævet", "{Track} is open again")
_FULL_SPEED = Text("Hastighedsnedsættelsen på {track} er hævet", "The speed limit on {track} is lifted")


@fact(
    "track-already-so",
    on=(CloseTrack, OpenTrack, LimitSpeed, LiftSpeedLimit),
    da="Sådan er det allerede med sporet.",
    en="That is how the track is already.",
)
def track_order_would_change(s: OnTrack, command: object) -> Verdict:
    in_force = (
        s.track_state.closure
        if isinstance(command, CloseTrack | OpenTrack)
        else s.state.traffic.limits.get(s.track.id)
    )
    return met_if((in_force is None) == isinstance(command, CloseTrack | LimitSpeed))


@fact(
    "warning-already-so",
    on=(HangWarning, TakeDownWarning),
    da="Skiltet hænges op én gang, når sporet er spærret, og med udkørselssignalet på stop.",
    en="The sign is hung up once, when the track is closed, with the exit signal at stop.",
)
def warning_sign_can_be_moved(s: OnTrack, command: HangWarning | TakeDownWarning) -> Verdict:
    if isinstance(command, TakeDownWarning):
        return met_if(s.actor.seat in s.track_state.warned)
    own_exit = any(way.here == 0 and way.track_state.apparatus[0].lever_reversed for way in s.both_ways())
    return met_if(obstructed(s.section) and s.actor.seat not in s.track_state.warned and not own_exit)


@lock(
    "lever-collared",
    "SR 46.4",
    on=Clear,
    at=EXIT,
    da="Der sidder en spærreanordning på håndtaget, til stationsbestyreren fjerner den.",
    en="The lever has a collar on it until the station master takes it off.",
)
def lever_has_no_collar(s: OnTrack, command: Clear) -> Verdict:
    return met_if(s.track.departure_master not in s.track_state.warned)


@rule(
    "warning-stays-while-closed",
    "SR 46.4",
    on=TakeDownWarning,
    da="Skiltet og spærreanordningen bliver, så længe sporet er spærret.",
    en="The sign and the collar stay for as long as the track is closed.",
)
def track_is_open_again(s: OnTrack, command: TakeDownWarning) -> Verdict:
    return broken_if(obstructed(s.section))


def _tell_the_track(s: OnTrack, text: Text, subject: str) -> Iterator[BaseEvent]:
    posts = (s.track.seats[post] for post in s.track.block_posts)
    for seat in (s.track.departure_master, s.track.arrival_master, CONTROLLER, *posts):
        if seat != s.actor.seat:
            yield from send(s, seat, Topic.REPORT, text, subject=subject)


@effect(CloseTrack)
@effect(OpenTrack)
def _close_or_open(s: OnTrack, command: CloseTrack | OpenTrack) -> Iterator[BaseEvent]:
    closure = (
        Closure(s.now_ms, s.now_ms + command.minutes * MINUTE) if isinstance(command, CloseTrack) else None
    )
    yield from (ClosureChanged(way.track.id, closure) for way in s.both_ways())
    text = (
        formulas.about(_CLOSED, s.track, time=clock_face(closure.until_ms))
        if closure
        else formulas.about(_OPENED, s.track)
    )
    yield from _tell_the_track(s, text, "closure")


@effect(HangWarning)
@effect(TakeDownWarning)
def _warning(s: OnTrack, command: object) -> Iterator[BaseEvent]:
    return (
        WarningChanged(way.track.id, s.actor.seat, isinstance(command, HangWarning)) for way in s.both_ways()
    )


@effect(LimitSpeed)
@effect(LiftSpeedLimit)
def _limit(s: OnTrack, command: LimitSpeed | LiftSpeedLimit) -> Iterator[BaseEvent]:
    limit = SpeedLimit(command.kmh, s.now_ms) if isinstance(command, LimitSpeed) else None
    yield from (SpeedLimited(way.track.id, limit) for way in s.both_ways())
    text = speed_limit_text(s, limit.kmh) if limit else formulas.about(_FULL_SPEED, s.track)
    yield from _tell_the_track(s, text, "speed")
