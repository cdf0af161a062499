"""Everything that a rule may look at when a command is given."""

from collections.abc import Iterable

from interlocking.core.events import BaseEvent, Moment, TrackEvent
from interlocking.core.running import Running
from interlocking.core.trains_elsewhere import TrainsElsewhere, trains_elsewhere
from interlocking.layout import Network, Track
from interlocking.layout.apparatus import Apparatus, Role
from interlocking.layout.station import Element, Route, Station
from interlocking.state import ElementState, PostState, RouteState, State, TrackState
from interlocking.state.train import Train
from interlocking.state.way_of_working import Opposite, seen_from_the_other_track
from interlocking.state.whereabouts import approaching
from interlocking.vocabulary.seats import Actor
from interlocking.vocabulary.terms import System

NOWHERE = -1  # the lineman, the instructor and the clock are at no post


class Situation:
    __slots__ = ("actor", "network", "now_ms", "state")

    def __init__(self, network: Network, state: State, actor: Actor, now_ms: int) -> None:
        self.network, self.state, self.actor, self.now_ms = (
            network.with_closed(state.closed),
            state,
            actor,
            now_ms,
        )

    @property
    def ref(self) -> int:
        """The sequence number that this command's record will have."""
        return self.state.sequence + 1

    @property
    def running(self) -> Running:
        return Running(self.network, self.state)

    def along(self, track: Track, here: int = NOWHERE) -> "OnTrack":
        return OnTrack(self, track, here, here, None)

    def in_touch(self, tracks: Iterable[Track]) -> bool:
        return not any(track.id in self.state.traffic.cut for track in tracks)

    @property
    def role(self) -> Role | None:
        return None

    @property
    def system(self) -> System | None:
        return None


class OnTrack(Situation):
    """A command about one track.

    `here` is the actor's post. `post` is the one that the command is about: the post that it names, else the
    next signal of the train that it names, else the actor's own.
    """

    __slots__ = ("here", "named_train", "post", "track", "track_state")

    def __init__(self, base: Situation, track: Track, here: int, post: int, train: Train | None) -> None:
        self.network, self.state, self.actor, self.now_ms = base.network, base.state, base.actor, base.now_ms
        self.track, self.here, self.post, self.named_train = track, here, post, train
        self.track_state = base.state.tracks[track.id]

    @property
    def role(self) -> Role | None:
        return None if self.post == NOWHERE else self.track_state.apparatus[self.post].role

    @property
    def system(self) -> System:
        return self.track.system

    @property
    def other(self) -> TrackState:
        """The other direction. Only on single track may a rule look at more of it than `opposite` shows."""
        return self.state.tracks[self.track.opposite]

    @property
    def section(self) -> tuple[TrackState, ...]:
        """Everything on these rails: both directions, if it is single track."""
        return (self.track_state, self.other) if self.track.single else (self.track_state,)

    def both_ways(self) -> tuple["OnTrack", ...]:
        """The same, for each direction that uses these rails."""
        return (self, self.turned()) if self.track.single else (self,)

    def turned(self) -> "OnTrack":
        """The same actor and post, in the other direction."""
        track = self.network.tracks[self.track.opposite]
        here, post = (
            NOWHERE if i == NOWHERE else track.index[self.track.posts[i].id] for i in (self.here, self.post)
        )
        return OnTrack(self, track, here, post, None)

    @property
    def apparatus(self) -> Apparatus:
        return self.track_state.apparatus[self.post]

    @property
    def post_state(self) -> PostState:
        return self.track_state.post_states[self.post]

    @property
    def train(self) -> Train:
        """For commands that are invalid without their train."""
        assert self.named_train is not None
        return self.named_train

    @property
    def opposite(self) -> Opposite:
        return seen_from_the_other_track(self.state.tracks[self.track.opposite])

    @property
    def trains_elsewhere(self) -> TrainsElsewhere:
        return trains_elsewhere(self.network, self.state, self.track)

    @property
    def next_train(self) -> Train | None:
        """The one that this signal would be cleared for, though it may not be at the station yet."""
        train = approaching(self.track_state, self.post)
        if self.post == 0 and self.track_state.offer is None and self._turn_decides(train):
            # With no offer to single one out, it is the one whose turn it is.
            ready = (
                self.track_state.train(n) or self.trains_elsewhere.expected
                for n, waits in self.trains_elsewhere.waits.items()
                if not waits
            )
            return next((one for one in ready if one and not one.special), train)
        if train or self.post or not self.track.feeders:
            return train
        expected, offer = self.trains_elsewhere.expected, self.track_state.offer
        return expected if expected and (offer is None or offer.train == expected.number) else None

    def _turn_decides(self, first: Train | None) -> bool:
        """Elsewhere trains leave as they came, unless the first is held for one with line clear."""
        if self.track.ordered:
            return self.track.automatic
        return first is not None and bool(self.trains_elsewhere.waits.get(first.number))

    def leaving(self, number: str) -> Train | None:
        """That train, if it is waiting for this track or expected onto it."""
        train = self.track_state.train(number)
        if train:
            return train if self.track_state.waiting(train) else None
        expected = self.trains_elsewhere.expected if self.track.by_telegram else None
        return expected if expected and expected.number == number else None

    @property
    def cut_off(self) -> bool:
        """The section's stations have no connection."""
        return self.track.id in self.state.traffic.cut

    def after(self, events: Iterable[BaseEvent]) -> TrackState:
        """The track as these events will leave it."""
        track_state, moment = self.track_state, Moment(self.ref, self.now_ms)
        for event in events:
            if isinstance(event, TrackEvent) and event.track == self.track.id:
                track_state = event.apply(track_state, moment)
        return track_state


class AtStation(Situation):
    """A command about a station's frame, and perhaps one of its routes or elements."""

    __slots__ = ("_element", "_route", "station", "station_state")

    def __init__(self, base: Situation, station: Station, route: str = "", element: str = "") -> None:
        self.network, self.state, self.actor, self.now_ms = base.network, base.state, base.actor, base.now_ms
        self.station, self.station_state, self._route, self._element = (
            station,
            base.state.stations[station.id],
            route,
            element,
        )

    @property
    def route(self) -> Route:
        return self.station.routes[self._route]

    @property
    def route_state(self) -> RouteState:
        return self.station_state.routes[self.route.index]

    @property
    def element(self) -> Element:
        return self.station.elements[self._element]

    @property
    def element_state(self) -> ElementState:
        return self.station_state.elements[self.element.index]

    @property
    def worked_from(self) -> tuple[str, ...]:
        return (
            self.route.seats if self._route else (self.element.seat,) if self._element else self.station.seats
        )

    def at_signal(self, track: str) -> OnTrack:
        """The same actor, at this station's end of a line track."""
        line = self.network.tracks[track]
        return OnTrack(self, line, line.index[self.station.id], line.index[self.station.id], None)


def all_that_bears_on_station(state: State, station: Station) -> tuple[object, ...]:
    return (
        state.stations[station.id],
        state.traffic.remote,
        state.traffic.out_of_reach,
        *(state.tracks[track] for track in station.routes_on),
    )
