"""The commands of closed tracks and speed limits."""

from collections.abc import Iterable
from typing import Annotated, Self

from msgspec import Meta

from interlocking.core.commands import CONTROLLER, MASTER, STARTS_AN_IRREGULARITY, Menu, TrackCommand
from interlocking.core.situation import NOWHERE, OnTrack
from interlocking.vocabulary.fields import Minutes, Name
from interlocking.vocabulary.seats import SeatKind, kind_of
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import WITH_SIGNALS

_CLOSURES = (15, 30, 60, 120)  # minutes
_SPEED_LIMITS = (10, 30, 50)  # km/h


def _keeps_the_sign(s: OnTrack) -> bool:
    """On single track, one does for both directions."""
    return not (s.track.single and s.here)


class HangWarning(TrackCommand, frozen=True, tag="hang-warning"):
    """Form S 9, and a collar on the exit signal's lever."""

    given_by = MASTER
    label = Text("Hæng »Pas på« op, og spær håndtaget", "Hang up the warning and collar the lever")
    menu = Menu.ROUTINE
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return [cls(s.track.id)] if _keeps_the_sign(s) else []


class TakeDownWarning(TrackCommand, frozen=True, tag="take-down-warning"):
    given_by = MASTER
    label = Text("Fjern skiltet og spærreanordningen", "Take off the warning and the collar")
    menu = Menu.ROUTINE
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return [cls(s.track.id)] if _keeps_the_sign(s) else []


class CloseTrack(TrackCommand, frozen=True, tag="close-track"):
    """A station does it itself when there is no warning (SR 46.1 c)."""

    given_by = CONTROLLER + MASTER
    label = Text("Spær sporet i {minutes} min.", "Close the track for {minutes} min")
    confirmation = STARTS_AN_IRREGULARITY
    under = WITH_SIGNALS
    track: Name
    minutes: Minutes = 30

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        if s.track_state.closure:
            return []
        if kind_of(s.actor.seat) is SeatKind.CONTROLLER:
            return [cls(s.track.id, minutes) for minutes in _CLOSURES]
        return [cls(s.track.id)] if _keeps_the_sign(s) else []


class OpenTrack(TrackCommand, frozen=True, tag="open-track"):
    given_by = CONTROLLER
    label = Text("Hæv spærringen", "Open the track")
    menu = Menu.ROUTINE
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return [cls(s.track.id)] if s.track_state.closure else []


class LimitSpeed(TrackCommand, frozen=True, tag="limit-speed"):
    """A station does it itself when there is no warning (SR 25)."""

    given_by = CONTROLLER + MASTER
    label = Text("Nedsæt hastigheden til {kmh} km/t", "Limit the speed to {kmh} km/h")
    track: Name
    kmh: Annotated[int, Meta(ge=5, le=120)] = 30

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        wanted = s.track.id not in s.state.traffic.limits and (s.here == NOWHERE or _keeps_the_sign(s))
        return [cls(s.track.id, kmh) for kmh in _SPEED_LIMITS] if wanted else []


class LiftSpeedLimit(TrackCommand, frozen=True, tag="lift-speed-limit"):
    given_by = CONTROLLER
    label = Text("Hæv hastighedsnedsættelsen", "Lift the speed limit")
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return [cls(s.track.id)] if s.track.id in s.state.traffic.limits else []
