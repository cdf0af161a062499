"""What every journal writer needs: names, places and the links between entries."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from interlocking.core.events import BaseEvent, BaseRecord, DistanceIntroduced, TrackEvent
from interlocking.core.rules import declare_once
from interlocking.core.wording import capital, name_of, seat_title
from interlocking.layout import Network, Track
from interlocking.state import OpenOrder, State, TrackState
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.seats import CONTROLLER, SeatKind, kind_of, post_of
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.text import Text

Writer = Callable[["Pen", Any], Iterable[Entry]]
WriterT = TypeVar("WriterT", bound=Writer)
EventT = TypeVar("EventT")

WRITERS: dict[type, Writer] = {}


def writes(*events: type[BaseEvent]) -> Callable[[WriterT], WriterT]:
    def declare(writer: WriterT) -> WriterT:
        for event in events:
            declare_once(WRITERS, event, writer)
        return writer

    return declare


def resting_on(order: OpenOrder | None) -> dict[str, Any]:
    """An entry's links to the order for its act, and to the request that led to the order."""
    return {"order": order.ref, "request": order.request} if order else {}


class Pen:
    def __init__(self, network: Network, before: State, record: BaseRecord) -> None:
        self.network, self.before, self.record = network, before, record

    def track(self, event: TrackEvent) -> Track:
        return self.network.tracks[event.track]

    def track_state(self, event: TrackEvent) -> TrackState:
        """The track before the record."""
        return self.before.tracks[event.track]

    def also(self, kind: type[EventT]) -> EventT | None:
        """Another event of the same record."""
        return next((event for event in self.record.events if isinstance(event, kind)), None)

    def party(self, seat: str) -> Text:
        """A seat with the name of whoever works it (LB I)."""
        return Text("{seat} ({name})", "{seat} ({name})").fill(
            seat=seat_title(self.network, seat), name=name_of(self.before.worker(seat))
        )

    def name_at(self, seat: str) -> str | None:
        holder = self.before.worker(seat)
        return holder.name if holder else None

    def entry(
        self,
        book: Book,
        post: str | None,
        kind: EntryKind,
        text: Text,
        track: str | None = None,
        **details: Any,
    ) -> Entry:
        distance = self.before.tracks[track].distance if track else None
        since = self.record.sequence if self.also(DistanceIntroduced) else distance.ref if distance else None
        return Entry(
            book=book,
            post=post,
            kind=kind,
            text=capital(text),
            track=track,
            station_distance=since,
            **details,
        )

    def at_post(
        self,
        event: TrackEvent,
        post: int,
        kind: EntryKind,
        text: Text,
        book: Book = Book.POST,
        **details: Any,
    ) -> Entry:
        return self.entry(book, self.track(event).posts[post].id, kind, text, event.track, **details)

    def at_seat(
        self,
        seat: str,
        kind: EntryKind,
        text: Text,
        track: str | None = None,
        book: Book | None = None,
        **details: Any,
    ) -> Iterable[Entry]:
        """A master and the controller keep telegram journals, and a signaller the post's. Others keep none.

        What the centre does as a station's master goes in the centre's.
        """
        if post := post_of(seat):
            own = Book.TELEGRAM if kind_of(seat) is SeatKind.MASTER else Book.POST
            centre = self.before.traffic.remote.get(post) if own is Book.TELEGRAM else None
            yield self.entry(book or own, post_of(centre) if centre else post, kind, text, track, **details)
        elif seat == CONTROLLER:
            yield self.entry(Book.TELEGRAM, None, kind, text, track, **details)

    def for_instructor(self, kind: EntryKind, text: Text, track: str | None = None, **details: Any) -> Entry:
        return self.entry(Book.INSTRUCTOR, None, kind, text, track, **details)
