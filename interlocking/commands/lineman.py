"""The lineman's commands."""

from interlocking.core.commands import LINEMAN, Name, TrackCommand


class Repair(TrackCommand, frozen=True, tag="repair"):
    given_by = LINEMAN
    track: Name


class ReportInOrder(TrackCommand, frozen=True, tag="report-in-order"):
    given_by = LINEMAN
    track: Name


class Mend(TrackCommand, frozen=True, tag="mend"):
    """Work that touches no seal or interlock: lamps, telephones, the track, returning pliers."""

    given_by = LINEMAN
    track: Name
