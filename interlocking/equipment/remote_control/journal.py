"""The journals' lines about remote control."""

from collections.abc import Iterator

from interlocking.core.journal import Pen, writes
from interlocking.core.wording import capital, meeting_name
from interlocking.equipment.remote_control.events import ControlMoved, RemoteControlChanged
from interlocking.equipment.remote_control.rules import LOCAL_WORKING
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.seats import post_of
from interlocking.vocabulary.terms import Book, EntryKind, Matter
from interlocking.vocabulary.text import Text
from interlocking.working.train_order.events import MeetingMoved, TalkChanged

_MOVED = Text(
    "{meeting} mellem tog {first} og tog {second} er forlagt til {station}",
    "{meeting} of trains {first} and {second} is moved to {station}",
)
_NEW_OVERTAKING = Text(
    "Tog {first} overhaler tog {second} i {station}", "Train {first} overtakes train {second} at {station}"
)
_BY = Text("{what}. {centre}", "{what}. {centre}")
_REMOTE_CONTROL = {
    True: Text("Fjernstyringen af {station} er i uorden", "The remote control of {station} is down"),
    False: Text(
        "Fjernstyringen af {station} er atter i orden", "The remote control of {station} is in order again"
    ),
}


@writes(ControlMoved)
def _control_moved(pen: Pen, event: ControlMoved) -> Iterator[Entry]:
    what = LOCAL_WORKING[not event.remote].fill(station=pen.network.posts[event.station].name)
    for post in (post_of(event.centre), event.station):
        yield pen.entry(
            Book.TELEGRAM, post, EntryKind.DUTY, _BY.fill(what=what, centre=pen.party(event.centre))
        )


@writes(RemoteControlChanged)
def _remote_control(pen: Pen, event: RemoteControlChanged) -> Iterator[Entry]:
    text = _REMOTE_CONTROL[event.failed].fill(station=pen.network.posts[event.station].name)
    kind = EntryKind.DISORDER if event.failed else EntryKind.REPAIR
    yield pen.entry(Book.FAULT, post_of(pen.network.centres[event.station]), kind, text)


@writes(MeetingMoved)
def _meeting_moved(pen: Pen, event: MeetingMoved) -> Iterator[Entry]:
    """Elsewhere the telegrams are the record."""
    if not pen.also(TalkChanged):
        moved = event.precedence
        text = (_NEW_OVERTAKING if moved.matter is Matter.NEW_OVERTAKING else _MOVED).fill(
            meeting=capital(meeting_name(moved.matter)),
            first=moved.first,
            second=moved.second,
            station=pen.network.posts[moved.station].name,
        )
        yield from pen.at_seat(pen.record.actor.seat, EntryKind.TRAIN, text, train=moved.first)
