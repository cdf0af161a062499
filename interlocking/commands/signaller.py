"""A signaller's commands."""

from typing import Annotated

from msgspec import Meta

from interlocking.core.commands import FULL_TURNS, SIGNALLER, BellCommand, Name, TrackCommand
from interlocking.vocabulary.terms import Act, Bell, Part


class Clear(TrackCommand, frozen=True, tag="clear"):
    given_by = SIGNALLER
    track: Name


class Restore(TrackCommand, frozen=True, tag="restore"):
    given_by = SIGNALLER
    track: Name


class Block(TrackCommand, frozen=True, tag="block"):
    given_by = SIGNALLER
    track: Name
    turns: Annotated[int, Meta(ge=0, le=100)] = FULL_TURNS


class BreakSeal(TrackCommand, frozen=True, tag="break-seal"):
    given_by = SIGNALLER
    track: Name
    part: Part


class UnblockByHand(TrackCommand, frozen=True, tag="unblock-by-hand"):
    given_by = SIGNALLER
    track: Name
    field: Part


class BlockByHand(TrackCommand, frozen=True, tag="block-by-hand"):
    given_by = SIGNALLER
    track: Name
    field: Part


class ReleaseLock(TrackCommand, frozen=True, tag="release-lock"):
    given_by = SIGNALLER
    track: Name


class Request(TrackCommand, frozen=True, tag="request"):
    given_by = SIGNALLER
    track: Name
    act: Act
    field: Part | None = None


class Ring(BellCommand, frozen=True, tag="ring"):
    given_by = SIGNALLER
    signal: Bell


class RaiseFlap(BellCommand, frozen=True, tag="raise-flap"):
    given_by = SIGNALLER


class Report(TrackCommand, frozen=True, tag="report"):
    """Tell those whom it concerns of every trouble seen and not yet reported."""

    given_by = SIGNALLER
    track: Name


class CallGuard(TrackCommand, frozen=True, tag="call-guard"):
    """Red flag and two long tones on the horn, to the train standing at the signal."""

    given_by = SIGNALLER
    track: Name


class WriteS101(TrackCommand, frozen=True, tag="write-s101"):
    """Written permission for the standing train to pass a signal that is out of order."""

    given_by = SIGNALLER
    track: Name


class DrawForward(TrackCommand, frozen=True, tag="draw-forward"):
    """Tell the driver to take the train past the signal at once, after blocking too early."""

    given_by = SIGNALLER
    track: Name


class Reseal(TrackCommand, frozen=True, tag="reseal"):
    """Seal the signal field again with the post's pliers."""

    given_by = SIGNALLER
    track: Name
