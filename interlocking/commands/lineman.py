"""The lineman's commands."""

from interlocking.core.commands import LINEMAN, TrackCommand
from interlocking.vocabulary.fields import Name
from interlocking.vocabulary.terms import BY_HAND, LINE_BLOCK, SHUNTING
from interlocking.vocabulary.text import Text


class Repair(TrackCommand, frozen=True, tag="repair"):
    given_by = LINEMAN
    label = Text("Bring blokken i orden", "Repair the block")
    under = BY_HAND + SHUNTING
    track: Name


class ReportInOrder(TrackCommand, frozen=True, tag="report-in-order"):
    given_by = LINEMAN
    label = Text("Meld blokken i orden", "Report the block in order")
    under = LINE_BLOCK
    track: Name


class Mend(TrackCommand, frozen=True, tag="mend"):
    """Work that touches no seal or interlock: lamps, telephones, the track, returning pliers."""

    given_by = LINEMAN
    label = Text("Efterse lygter, telefon og spor", "See to lamps, telephone and track")
    track: Name
