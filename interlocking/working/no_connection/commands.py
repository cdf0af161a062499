"""The commands of working with no connection."""

from collections.abc import Iterable
from typing import Self

from interlocking.core.commands import INSTRUCTOR, LINEMAN, MASTER, Menu, TrackCommand
from interlocking.core.situation import OnTrack
from interlocking.vocabulary.fields import Name
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import BY_HAND


class IssueStaff(TrackCommand, frozen=True, tag="issue-staff"):
    """Write the train-staff order for the usable `track`."""

    given_by = MASTER
    label = Text("Udfærdig togfølgeordren", "Write the train-staff order")
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return [cls(s.track.id)] if s.cut_off else []

    def applies(self, s: OnTrack) -> bool:
        return not s.track.single


class SendStaff(TrackCommand, frozen=True, tag="send-staff"):
    given_by = MASTER
    label = Text("Send togfølgeordren til nabostationen", "Send the train-staff order to the other station")
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return [cls(s.track.id)] if s.cut_off else []

    def applies(self, s: OnTrack) -> bool:
        return not s.track.single


class MendTelegraph(TrackCommand, frozen=True, tag="mend-telegraph"):
    given_by = LINEMAN
    label = Text("Bring teleforbindelsen i orden", "Restore the connection")
    menu = Menu.ROUTINE
    track: Name


class CutTelegraph(TrackCommand, frozen=True, tag="cut-telegraph"):
    """The section's two stations lose every connection."""

    given_by = INSTRUCTOR
    label = Text("{track}: al teleforbindelse afbrydes", "{track}: every connection goes down")
    under = BY_HAND
    track: Name
