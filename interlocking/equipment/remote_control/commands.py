"""The commands of remote control."""

from interlocking.core.commands import CENTRE, INSTRUCTOR, LINEMAN, TrafficCommand
from interlocking.vocabulary.fields import Name
from interlocking.vocabulary.text import Text


class HandToStation(TrafficCommand, frozen=True, tag="hand-to-station"):
    """Switch the station out of the remote control, to be worked by its own master."""

    given_by = CENTRE
    label = Text("Etablér understationsdrift i {station}", "Hand {station} to local working")
    station: Name


class TakeBack(TrafficCommand, frozen=True, tag="take-back"):
    given_by = CENTRE
    label = Text("Tag {station} tilbage", "Take {station} back")
    station: Name


class FailRemoteControl(TrafficCommand, frozen=True, tag="fail-remote-control"):
    given_by = INSTRUCTOR
    label = Text("Fjernstyringen af {station} svigter", "The remote control of {station} fails")
    station: Name


class MendRemoteControl(TrafficCommand, frozen=True, tag="mend-remote-control"):
    given_by = LINEMAN
    label = Text("Udbedr fjernstyringen af {station}", "Mend the remote control of {station}")
    station: Name
