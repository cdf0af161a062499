"""The fault journal of the automatic block (SR A1 IV), and the control centre's entries (SR A2 II)."""

from collections.abc import Iterator

from interlocking import events as ev
from interlocking.core.journal import WRITERS, Pen, writes
from interlocking.core.wording import TROUBLE, signal_name, track_name
from interlocking.layout import Track
from interlocking.procedures.remote_control import LOCAL_WORKING
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.seats import post_of
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.text import Text

_TROUBLE = Text("Spor {track}, {signal}: {what}", "Track {track}, {signal}: {what}")
_DRAW_FORWARD = {
    True: Text("»stop og ryk frem« indkoblet", "“stop and draw forward” switched in"),
    False: Text("»stop og ryk frem« udkoblet", "“stop and draw forward” switched out"),
}
_ON_THE_TRACK: dict[type, tuple[EntryKind, Text]] = {
    ev.DistanceIntroduced: (
        EntryKind.STATION_DISTANCE,
        Text("Spor {track}: stationsafstand indført", "Track {track}: station distance introduced"),
    ),
    ev.DistanceLifted: (
        EntryKind.STATION_DISTANCE,
        Text("Spor {track}: stationsafstand ophævet", "Track {track}: station distance lifted"),
    ),
    ev.SignalsRepaired: (
        EntryKind.REPAIR,
        Text("Spor {track}: signalanlægget bragt i orden", "Track {track}: the signalling put in order"),
    ),
}
_WRONG_LINE = Text("Venstresporsignal stillet for tog {train}", "Wrong-line signal cleared for train {train}")
_MOVED = Text(
    "Mødet mellem tog {first} og tog {second} er lagt i {station}",
    "Trains {first} and {second} are now to meet at {station}",
)
_BY = Text("{what}. {centre}", "{what}. {centre}")
_REMOTE_CONTROL = {
    True: Text("Fjernstyringen af {station} er i uorden", "The remote control of {station} is down"),
    False: Text(
        "Fjernstyringen af {station} er atter i orden", "The remote control of {station} is in order again"
    ),
}


def _in_fault_journal(pen: Pen, track: Track, post: int, kind: EntryKind, text: Text) -> Iterator[Entry]:
    master = track.arrival_master if post else track.departure_master
    yield from pen.at_seat(master, kind, text, track.id, Book.FAULT)


def _at_signal(
    pen: Pen, event: ev.TroubleSeen | ev.DrawForwardSwitched, kind: EntryKind, what: Text
) -> Iterator[Entry]:
    track = pen.track(event)
    text = _TROUBLE.fill(track=track_name(track), signal=signal_name(track, event.post), what=what)
    return _in_fault_journal(pen, track, event.post, kind, text)


def trouble(pen: Pen, event: ev.TroubleSeen) -> Iterator[Entry]:
    return _at_signal(pen, event, EntryKind.DISORDER, TROUBLE[event.trouble])


@writes(ev.DrawForwardSwitched)
def _draw_forward(pen: Pen, event: ev.DrawForwardSwitched) -> Iterator[Entry]:
    kind = EntryKind.INTERVENTION if event.switched_in else EntryKind.REPAIR
    return _at_signal(pen, event, kind, _DRAW_FORWARD[event.switched_in])


def _on_the_track(pen: Pen, event: ev.TrackEvent) -> Iterator[Entry]:
    track, (kind, words) = pen.track(event), _ON_THE_TRACK[type(event)]
    if track.automatic:
        yield from _in_fault_journal(pen, track, 0, kind, words.fill(track=track_name(track)))


WRITERS.update(dict.fromkeys(_ON_THE_TRACK, _on_the_track))


@writes(ev.WrongLineSignalled)
def _wrong_line(pen: Pen, event: ev.WrongLineSignalled) -> Iterator[Entry]:
    text = _WRONG_LINE.fill(train=event.train)
    yield from pen.at_seat(pen.record.actor.seat, EntryKind.BLOCK, text, event.track, train=event.train)


@writes(ev.ControlMoved)
def _control_moved(pen: Pen, event: ev.ControlMoved) -> Iterator[Entry]:
    what = LOCAL_WORKING[not event.remote].fill(station=pen.network.posts[event.station].name)
    for post in (post_of(event.centre), event.station):
        yield pen.entry(
            Book.TELEGRAM, post, EntryKind.DUTY, _BY.fill(what=what, centre=pen.party(event.centre))
        )


@writes(ev.RemoteControlChanged)
def _remote_control(pen: Pen, event: ev.RemoteControlChanged) -> Iterator[Entry]:
    text = _REMOTE_CONTROL[event.failed].fill(station=pen.network.posts[event.station].name)
    kind = EntryKind.DISORDER if event.failed else EntryKind.REPAIR
    yield pen.entry(Book.FAULT, post_of(pen.network.centres[event.station]), kind, text)


@writes(ev.MeetingMoved)
def _meeting_moved(pen: Pen, event: ev.MeetingMoved) -> Iterator[Entry]:
    """Elsewhere the telegrams are the record."""
    if not pen.also(ev.TalkChanged):
        moved = event.precedence
        text = _MOVED.fill(
            first=moved.first, second=moved.second, station=pen.network.posts[moved.station].name
        )
        yield from pen.at_seat(pen.record.actor.seat, EntryKind.TRAIN, text, train=moved.first)
