"""The commands of levers, block fields, seals and bells."""

from typing import Annotated

from msgspec import Meta

from interlocking.core.commands import (
    BREAKS_A_SEAL,
    FULL_TURNS,
    SIGNALLER,
    BellCommand,
    Blanks,
    Menu,
    TrackCommand,
)
from interlocking.core.refusals import NEEDS_PART, NO_PART, NOT_YOUR_JOB
from interlocking.core.situation import OnTrack
from interlocking.core.wording import BELL, PART
from interlocking.layout import Network
from interlocking.layout.apparatus import Role
from interlocking.vocabulary.fields import Name
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.terms import Bell, Part
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import USED_IN_DISORDER, WITH_FIELDS, WITH_SIGNALS


def lacks(s: OnTrack, part: Part | None, lock_too: bool = False) -> Refusal | None:
    if part is None:
        return NEEDS_PART
    return None if part in s.apparatus.parts and (lock_too or part is not Part.LOCK) else NO_PART


class Clear(TrackCommand, frozen=True, tag="clear"):
    given_by = SIGNALLER
    label = Text("Stil {signal}", "Clear {signal}")
    under = WITH_SIGNALS
    menu = Menu.APART
    track: Name


class Restore(TrackCommand, frozen=True, tag="restore"):
    given_by = SIGNALLER
    label = Text("Læg {signal} tilbage", "Put {signal} back")
    under = WITH_SIGNALS
    menu = Menu.APART
    track: Name


class Block(TrackCommand, frozen=True, tag="block"):
    given_by = SIGNALLER
    label = Text("Blokér ved {signal}", "Block at {signal}")
    under = WITH_FIELDS
    menu = Menu.APART
    track: Name
    turns: Annotated[int, Meta(ge=0, le=100)] = FULL_TURNS


class BreakSeal(TrackCommand, frozen=True, tag="break-seal"):
    given_by = SIGNALLER
    label = Text("Bryd plomben for {part}", "Break the seal of {part}")
    under = WITH_FIELDS
    confirmation = BREAKS_A_SEAL
    menu = Menu.APART
    track: Name
    part: Part

    def misfit(self, s: OnTrack) -> Refusal | None:
        return lacks(s, self.part, lock_too=True)

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"part": PART[self.part]}


class UnblockByHand(TrackCommand, frozen=True, tag="unblock-by-hand"):
    given_by = SIGNALLER
    label = Text("Deblokér {part} kunstigt", "Unblock {part} by hand")
    under = WITH_FIELDS
    menu = Menu.APART
    track: Name
    field: Part

    def misfit(self, s: OnTrack) -> Refusal | None:
        return lacks(s, self.field)

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"part": PART[self.field]}


class BlockByHand(TrackCommand, frozen=True, tag="block-by-hand"):
    given_by = SIGNALLER
    label = Text("Blokér {part} kunstigt", "Block {part} by hand")
    under = WITH_FIELDS
    menu = Menu.APART
    track: Name
    field: Part

    def misfit(self, s: OnTrack) -> Refusal | None:
        return lacks(s, self.field)

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"part": PART[self.field]}


class ReleaseLock(TrackCommand, frozen=True, tag="release-lock"):
    given_by = SIGNALLER
    label = Text("Udløs passagespærren kunstigt", "Release the passage lock by hand")
    under = WITH_FIELDS
    menu = Menu.APART
    track: Name

    def misfit(self, s: OnTrack) -> Refusal | None:
        return lacks(s, Part.LOCK, lock_too=True)


class Ring(BellCommand, frozen=True, tag="ring"):
    given_by = SIGNALLER
    label = Text("Ring til {post}: {bell}", "Ring {post}: {bell}")
    menu = Menu.APART
    signal: Bell

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"bell": BELL[self.signal]}


class RaiseFlap(BellCommand, frozen=True, tag="raise-flap"):
    given_by = SIGNALLER
    label = Text("Tryk faldklappen fra {post} op", "Raise the flap from {post}")
    menu = Menu.APART


class Reseal(TrackCommand, frozen=True, tag="reseal"):
    """Seal the signal field again with the post's pliers."""

    given_by = SIGNALLER
    label = Text("Plombér signalfeltet", "Seal the signal field")
    under = USED_IN_DISORDER
    menu = Menu.ROUTINE
    track: Name

    def misfit(self, s: OnTrack) -> Refusal | None:
        return None if s.role is Role.BLOCK else NOT_YOUR_JOB
