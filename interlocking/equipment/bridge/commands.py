"""The commands of a bridge."""

from interlocking.core.commands import INSTRUCTOR, KEEPER, SIGNALLER, Menu, TrackCommand
from interlocking.core.situation import NOWHERE, OnTrack
from interlocking.vocabulary.fields import Name
from interlocking.vocabulary.text import Text


class BridgeCommand(TrackCommand, frozen=True):
    track: Name

    def applies(self, s: OnTrack) -> bool:
        post = s.track.locking_post
        return post is not None and (s.here == NOWHERE or s.track.posts[s.here].id == post.under)


class AskForBridge(BridgeCommand, frozen=True, tag="ask-for-bridge"):
    given_by = KEEPER
    label = Text("Bed om broen", "Ask for the bridge")
    menu = Menu.LISTED


class FreeBridge(BridgeCommand, frozen=True, tag="free-bridge"):
    """Give the locking back to the locking post."""

    given_by = SIGNALLER
    label = Text("Giv broen fri", "Free the bridge")
    menu = Menu.APART


class SwingBridge(BridgeCommand, frozen=True, tag="swing-bridge"):
    given_by = KEEPER
    label = Text("Sving broen", "Swing the bridge")
    menu = Menu.ROUTINE


class LockBridge(BridgeCommand, frozen=True, tag="lock-bridge"):
    given_by = KEEPER
    label = Text("Aflås broen", "Lock the bridge")
    menu = Menu.ROUTINE


class Ship(BridgeCommand, frozen=True, tag="ship"):
    """A ship comes up to the bridge."""

    given_by = INSTRUCTOR
    label = Text("Et skib vil igennem", "A ship wants to pass")
