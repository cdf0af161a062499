"""The commands of closed tracks and speed limits."""

from typing import Annotated

from msgspec import Meta

from interlocking.core.commands import CONTROLLER, MASTER, TrackCommand
from interlocking.vocabulary.fields import Minutes, Name
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import WITH_SIGNALS


class HangWarning(TrackCommand, frozen=True, tag="hang-warning"):
    """Form S 9, and a collar on the exit signal's lever."""

    given_by = MASTER
    label = Text("Hæng »Pas på« op, og spær håndtaget", "Hang up the warning and collar the lever")
    track: Name


class TakeDownWarning(TrackCommand, frozen=True, tag="take-down-warning"):
    given_by = MASTER
    label = Text("Fjern skiltet og spærreanordningen", "Take off the warning and the collar")
    track: Name


class CloseTrack(TrackCommand, frozen=True, tag="close-track"):
    """A station does it itself when there is no warning (SR 46.1 c)."""

    given_by = CONTROLLER + MASTER
    label = Text("Spær sporet i {minutes} min.", "Close the track for {minutes} min")
    under = WITH_SIGNALS
    track: Name
    minutes: Minutes = 30


class OpenTrack(TrackCommand, frozen=True, tag="open-track"):
    given_by = CONTROLLER
    label = Text("Hæv spærringen", "Open the track")
    track: Name


class LimitSpeed(TrackCommand, frozen=True, tag="limit-speed"):
    """A station does it itself when there is no warning (SR 25)."""

    given_by = CONTROLLER + MASTER
    label = Text("Nedsæt hastigheden til {kmh} km/t", "Limit the speed to {kmh} km/h")
    track: Name
    kmh: Annotated[int, Meta(ge=5, le=120)] = 30


class LiftSpeedLimit(TrackCommand, frozen=True, tag="lift-speed-limit"):
    given_by = CONTROLLER
    label = Text("Hæv hastighedsnedsættelsen", "Lift the speed limit")
    track: Name
