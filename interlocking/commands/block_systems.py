"""Commands for apparatus that the plain double-track block lacks."""

from interlocking.core.commands import INSTRUCTOR, KEEPER, SIGNALLER, Name, TrackCommand


class Give(TrackCommand, frozen=True, tag="give"):
    """Block the section field, which unblocks the other station's exit field."""

    given_by = SIGNALLER
    track: Name


class ReleaseCover(TrackCommand, frozen=True, tag="release-cover"):
    """Free the covering post's signal for one train."""

    given_by = SIGNALLER
    track: Name


class PressOvertakingButton(TrackCommand, frozen=True, tag="press-overtaking-button"):
    given_by = SIGNALLER
    track: Name


class AskForBridge(TrackCommand, frozen=True, tag="ask-for-bridge"):
    given_by = KEEPER
    track: Name


class FreeBridge(TrackCommand, frozen=True, tag="free-bridge"):
    """Give the locking back to the locking post."""

    given_by = SIGNALLER
    track: Name


class SwingBridge(TrackCommand, frozen=True, tag="swing-bridge"):
    given_by = KEEPER
    track: Name


class LockBridge(TrackCommand, frozen=True, tag="lock-bridge"):
    given_by = KEEPER
    track: Name


class Ship(TrackCommand, frozen=True, tag="ship"):
    """A ship comes up to the bridge."""

    given_by = INSTRUCTOR
    track: Name
