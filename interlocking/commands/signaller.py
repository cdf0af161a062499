"""A signaller's commands."""

from typing import Annotated

from msgspec import Meta

from interlocking.core.commands import BREAKS_A_SEAL, FULL_TURNS, SIGNALLER, BellCommand, Blanks, TrackCommand
from interlocking.core.refusals import NEEDS_PART, NO_PART, NO_PLAN, NOT_YOUR_JOB
from interlocking.core.situation import OnTrack
from interlocking.core.wording import BELL, PART, act_name
from interlocking.layout import Network
from interlocking.layout.apparatus import Role
from interlocking.vocabulary.fields import Name
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.terms import (
    BY_HAND,
    DOUBLE_BLOCK,
    PLAN_ACTS,
    WITH_FIELDS,
    WITH_SIGNALS,
    Act,
    Bell,
    Fitting,
    Part,
)
from interlocking.vocabulary.text import Text


def lacks(s: OnTrack, part: Part | None, lock_too: bool = False) -> Refusal | None:
    if part is None:
        return NEEDS_PART
    return None if part in s.apparatus.parts and (lock_too or part is not Part.LOCK) else NO_PART


def act_applies(s: OnTrack, act: Act) -> bool:
    if act is Act.OVERTAKING_BUTTON:
        return Fitting.THROUGH_BLOCK in s.apparatus.fittings
    return s.system in DOUBLE_BLOCK or act not in (
        Act.BLOCK,
        Act.NO_BLOCK,
        Act.DUMMY_SIGNAL,
        Act.BLOCK_BY_HAND,
    )


def act_misfit(s: OnTrack, act: Act, field: Part | None) -> Refusal | None:
    if act in (Act.UNBLOCK_BY_HAND, Act.BLOCK_BY_HAND):
        return lacks(s, field)
    if act in PLAN_ACTS and not s.track.posts[s.post].plan:
        return NO_PLAN
    return NO_PART if field or (act is Act.RELEASE_LOCK and Part.LOCK not in s.apparatus.parts) else None


class Clear(TrackCommand, frozen=True, tag="clear"):
    given_by = SIGNALLER
    label = Text("Stil {signal}", "Clear {signal}")
    under = WITH_SIGNALS
    track: Name


class Restore(TrackCommand, frozen=True, tag="restore"):
    given_by = SIGNALLER
    label = Text("Læg {signal} tilbage", "Put {signal} back")
    under = WITH_SIGNALS
    track: Name


class Block(TrackCommand, frozen=True, tag="block"):
    given_by = SIGNALLER
    label = Text("Blokér ved {signal}", "Block at {signal}")
    under = WITH_FIELDS
    track: Name
    turns: Annotated[int, Meta(ge=0, le=100)] = FULL_TURNS


class BreakSeal(TrackCommand, frozen=True, tag="break-seal"):
    given_by = SIGNALLER
    label = Text("Bryd plomben for {part}", "Break the seal of {part}")
    under = WITH_FIELDS
    confirmation = BREAKS_A_SEAL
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
    track: Name

    def misfit(self, s: OnTrack) -> Refusal | None:
        return lacks(s, Part.LOCK, lock_too=True)


class Request(TrackCommand, frozen=True, tag="request"):
    given_by = SIGNALLER
    label = Text("Bed om {act}", "Ask for {act}")
    track: Name
    act: Act
    field: Part | None = None

    def applies(self, s: OnTrack) -> bool:
        return act_applies(s, self.act)

    def misfit(self, s: OnTrack) -> Refusal | None:
        return act_misfit(s, self.act, self.field)

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"act": act_name(self.act, self.field)}


class Ring(BellCommand, frozen=True, tag="ring"):
    given_by = SIGNALLER
    label = Text("Ring til {post}: {bell}", "Ring {post}: {bell}")
    signal: Bell

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"bell": BELL[self.signal]}


class RaiseFlap(BellCommand, frozen=True, tag="raise-flap"):
    given_by = SIGNALLER
    label = Text("Tryk faldklappen fra {post} op", "Raise the flap from {post}")


class Report(TrackCommand, frozen=True, tag="report"):
    """Tell those whom it concerns of every trouble seen and not yet reported."""

    given_by = SIGNALLER
    label = Text("Meld fejlen", "Report the trouble")
    track: Name


class CallGuard(TrackCommand, frozen=True, tag="call-guard"):
    """Red flag and two long tones on the horn, to the train standing at the signal."""

    given_by = SIGNALLER
    label = Text("Tilkald togføreren", "Call the guard")
    under = BY_HAND
    track: Name

    def misfit(self, s: OnTrack) -> Refusal | None:
        return None if s.role is Role.BLOCK else NOT_YOUR_JOB


class WriteS101(TrackCommand, frozen=True, tag="write-s101"):
    """Written permission for the standing train to pass a signal that is out of order."""

    given_by = SIGNALLER
    label = Text("Udsted formular S 101", "Write form S 101")
    left_to_people = True
    under = BY_HAND
    track: Name

    def misfit(self, s: OnTrack) -> Refusal | None:
        return None if s.role is Role.BLOCK else NOT_YOUR_JOB


class DrawForward(TrackCommand, frozen=True, tag="draw-forward"):
    """Tell the driver to take the train past the signal at once, after blocking too early."""

    given_by = SIGNALLER
    label = Text("Før toget frem forbi signalet", "Draw the train past the signal")
    left_to_people = True
    under = DOUBLE_BLOCK
    track: Name


class Reseal(TrackCommand, frozen=True, tag="reseal"):
    """Seal the signal field again with the post's pliers."""

    given_by = SIGNALLER
    label = Text("Plombér signalfeltet", "Seal the signal field")
    under = DOUBLE_BLOCK
    track: Name

    def misfit(self, s: OnTrack) -> Refusal | None:
        return None if s.role is Role.BLOCK else NOT_YOUR_JOB
