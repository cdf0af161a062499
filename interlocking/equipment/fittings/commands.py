"""The commands of covering posts and block through a station."""

from interlocking.core.commands import SIGNALLER, Menu, TrackCommand
from interlocking.core.situation import OnTrack
from interlocking.vocabulary.fields import Name
from interlocking.vocabulary.terms import Fitting
from interlocking.vocabulary.text import Text


class ReleaseCover(TrackCommand, frozen=True, tag="release-cover"):
    """Free the covering post's signal for one train."""

    given_by = SIGNALLER
    label = Text("Frigiv dækningspostens signal", "Free the covering post's signal")
    menu = Menu.APART
    track: Name

    def applies(self, s: OnTrack) -> bool:
        return s.post == s.track.last and Fitting.COVER in s.track.apparatus[-2].fittings


class PressOvertakingButton(TrackCommand, frozen=True, tag="press-overtaking-button"):
    given_by = SIGNALLER
    label = Text("Tryk på overhalingsknappen", "Press the overtaking button")
    menu = Menu.APART
    track: Name

    def applies(self, s: OnTrack) -> bool:
        return Fitting.THROUGH_BLOCK in s.apparatus.fittings
