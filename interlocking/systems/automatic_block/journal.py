"""The fault journal of the automatic block (SR A1 IV)."""

from collections.abc import Iterator

from interlocking.core.events import DistanceIntroduced, PostEvent, TrackEvent
from interlocking.core.journal import Pen, writes
from interlocking.core.wording import signal_name, track_name
from interlocking.layout import Track
from interlocking.systems.automatic_block.events import (
    DrawForwardSwitched,
    SignalsRepaired,
    WrongLineSignalled,
)
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.text import Text
from interlocking.working.station_distance.events import DistanceLifted

_TROUBLE = Text("Spor {track}, {signal}: {what}", "Track {track}, {signal}: {what}")
_DRAW_FORWARD = {
    True: Text("»stop og ryk frem« indkoblet", "“stop and draw forward” switched in"),
    False: Text("»stop og ryk frem« udkoblet", "“stop and draw forward” switched out"),
}
_ON_THE_TRACK: dict[type, tuple[EntryKind, Text]] = {
    DistanceIntroduced: (
        EntryKind.STATION_DISTANCE,
        Text(
            "Spor {track}: kørsel med stationsafstand indført", "Track {track}: station distance introduced"
        ),
    ),
    DistanceLifted: (
        EntryKind.STATION_DISTANCE,
        Text("Spor {track}: kørsel med stationsafstand ophævet", "Track {track}: station distance lifted"),
    ),
    SignalsRepaired: (
        EntryKind.REPAIR,
        Text("Spor {track}: signalanlægget bragt i orden", "Track {track}: the signalling put in order"),
    ),
}
_WRONG_LINE = Text("Venstresporsignal stillet for tog {train}", "Wrong-line signal cleared for train {train}")


def _in_fault_journal(pen: Pen, track: Track, post: int, kind: EntryKind, text: Text) -> Iterator[Entry]:
    master = track.arrival_master if post else track.departure_master
    yield from pen.at_seat(master, kind, text, track.id, Book.FAULT)


def _at_signal(pen: Pen, event: PostEvent, kind: EntryKind, what: Text) -> Iterator[Entry]:
    track = pen.track(event)
    text = _TROUBLE.fill(track=track_name(track), signal=signal_name(track, event.post), what=what)
    return _in_fault_journal(pen, track, event.post, kind, text)


def trouble(pen: Pen, event: PostEvent, words: Text) -> Iterator[Entry]:
    return _at_signal(pen, event, EntryKind.DISORDER, words)


@writes(DrawForwardSwitched)
def _draw_forward(pen: Pen, event: DrawForwardSwitched) -> Iterator[Entry]:
    kind = EntryKind.INTERVENTION if event.switched_in else EntryKind.REPAIR
    return _at_signal(pen, event, kind, _DRAW_FORWARD[event.switched_in])


@writes(*_ON_THE_TRACK)
def _on_the_track(pen: Pen, event: TrackEvent) -> Iterator[Entry]:
    track, (kind, words) = pen.track(event), _ON_THE_TRACK[type(event)]
    if track.automatic:
        yield from _in_fault_journal(pen, track, 0, kind, words.fill(track=track_name(track)))


@writes(WrongLineSignalled)
def _wrong_line(pen: Pen, event: WrongLineSignalled) -> Iterator[Entry]:
    text = _WRONG_LINE.fill(train=event.train)
    yield from pen.at_seat(pen.record.actor.seat, EntryKind.BLOCK, text, event.track, train=event.train)
