"""The commands of the single-track block."""

from interlocking.core.commands import SIGNALLER, Menu, TrackCommand
from interlocking.core.situation import OnTrack
from interlocking.vocabulary.fields import Name
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import SECTION_FIELDS


class Give(TrackCommand, frozen=True, tag="give"):
    """Block the section field, which unblocks the other station's exit field."""

    given_by = SIGNALLER
    label = Text("Blokér strækningsfeltet for tog {track}", "Block the section field for a train {track}")
    under = SECTION_FIELDS
    menu = Menu.APART
    track: Name

    def applies(self, s: OnTrack) -> bool:
        return s.post == s.track.last
