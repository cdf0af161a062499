"""The journals' lines about closed tracks and speed limits."""

from collections.abc import Iterator

from interlocking.core.journal import Pen, writes
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.terms import EntryKind
from interlocking.vocabulary.text import Text
from interlocking.working.closures.events import WarningChanged
from interlocking.working.messages import formulas

_WARNING = {
    True: Text(
        "Advarselsskilt »Pas på« og spærreanordning anbragt for {track}",
        "Warning sign and lever collar put on for {track}",
    ),
    False: Text(
        "Advarselsskilt og spærreanordning fjernet for {track}",
        "Warning sign and lever collar taken off for {track}",
    ),
}


@writes(WarningChanged)
def _warning(pen: Pen, event: WarningChanged) -> Iterator[Entry]:
    if event is pen.record.events[0]:
        text = formulas.about(_WARNING[event.hung], pen.track(event))
        yield from pen.at_seat(event.seat, EntryKind.FORM, text, event.track)
