"""The commands of trains held at a signal."""

from collections.abc import Iterable
from typing import Self

from interlocking.core.commands import GUARD, SIGNALLER, Menu, TrackCommand
from interlocking.core.refusals import NOT_YOUR_JOB
from interlocking.core.situation import OnTrack
from interlocking.layout.apparatus import Role
from interlocking.state.whereabouts import standing_at
from interlocking.vocabulary.fields import Name
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import BY_HAND, USED_IN_DISORDER


class AskForOrders(TrackCommand, frozen=True, tag="ask-for-orders"):
    given_by = GUARD
    label = Text("Udbed forholdsordre", "Ask for orders")
    track: Name


class WriteD12(TrackCommand, frozen=True, tag="write-d12"):
    """Pass the station's order to unblock the signal field on to the signaller, in writing."""

    given_by = GUARD
    label = Text("Udfyld formular D 12", "Write form D 12")
    under = USED_IN_DISORDER
    menu = Menu.ROUTINE
    track: Name


class ShuntPast(TrackCommand, frozen=True, tag="shunt-past"):
    given_by = GUARD
    label = Text("Rangér forbi signalet", "Shunt past the signal")
    under = BY_HAND
    track: Name


class Depart(TrackCommand, frozen=True, tag="depart"):
    """Give the departure signal after having been called."""

    given_by = GUARD
    label = Text("Giv afgangssignal", "Give the departure signal")
    menu = Menu.ROUTINE
    track: Name


class Deliver(TrackCommand, frozen=True, tag="deliver"):
    """Hand over the messages carried for the place where the train stands."""

    given_by = GUARD
    label = Text("Aflevér meldingerne", "Deliver the messages")
    menu = Menu.ROUTINE
    track: Name


class CallGuard(TrackCommand, frozen=True, tag="call-guard"):
    """Red flag and two long tones on the horn, to the train standing at the signal."""

    given_by = SIGNALLER
    label = Text("Tilkald togføreren", "Call the guard")
    under = BY_HAND
    track: Name

    def misfit(self, s: OnTrack) -> Refusal | None:
        return None if s.role is Role.BLOCK else NOT_YOUR_JOB


class DrawForward(TrackCommand, frozen=True, tag="draw-forward"):
    """Tell the driver to take the train past the signal at once, after blocking too early."""

    given_by = SIGNALLER
    label = Text("Før toget frem forbi signalet", "Draw the train past the signal")
    left_to_people = True
    under = USED_IN_DISORDER
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return [cls(s.track.id)] if standing_at(s.track_state, s.here) else []
