"""A train's whole way, and the places along it."""

from collections.abc import Iterator
from typing import NamedTuple

from interlocking.core.runs import legs_ahead, starts_to_come
from interlocking.core.situation import Situation
from interlocking.layout import Track
from interlocking.layout.timetable import Leg, Service
from interlocking.state.train import AT_DEPARTURE_STATION, Run, Train
from interlocking.vocabulary.times import DAY


class Spot(NamedTuple):
    """A place on the way. A signal is named by the spot just before it."""

    leg: int
    position: int

    @property
    def post(self) -> int:
        return self.position + 1


class Itinerary(NamedTuple):
    train: Train
    tracks: tuple[Track, ...]
    legs: tuple[Leg, ...]  # none, for a train with no timetable
    at: Spot
    to_start: bool = False  # the timetable has yet to bring it on

    @property
    def end(self) -> Spot:
        return Spot(len(self.tracks) - 1, self.tracks[-1].last)

    @property
    def signals(self) -> list[Spot]:
        ways = enumerate(self.tracks)
        return [Spot(leg, position) for leg, track in ways for position in range(-1, track.last)]

    def beyond(self, signal: Spot) -> Spot:
        arrives = signal.post == self.tracks[signal.leg].last and signal.leg + 1 < len(self.tracks)
        return Spot(signal.leg + 1, AT_DEPARTURE_STATION) if arrives else Spot(signal.leg, signal.post)

    def post_at(self, spot: Spot) -> str:
        """The station that it is in, or else the post that it is coming to."""
        track = self.tracks[spot.leg]
        return track.posts[min(spot.post, track.last)].id

    def is_outside(self, spot: Spot) -> bool:
        return spot.post == self.tracks[spot.leg].last

    def spot_at(self, post: str, outside: bool = False) -> Spot | None:
        """Of two calls at one post, the nearer. A block post has only its signal to be at."""
        spots = [spot for spot in (*self.signals, self.end) if self.post_at(spot) == post]
        fitting = (s for s in spots if self.is_outside(s) == outside or 0 < s.post < self.tracks[s.leg].last)
        return min(fitting, key=lambda spot: (abs(spot.leg - self.at.leg), spot < self.at), default=None)


def itinerary(s: Situation, number: str) -> Itinerary | None:
    """Of the run that is under way or, failing that, the one nearest in time."""
    name = s.state.track_of(number)
    train = s.state.tracks[name].train(number) if name else None
    if name and train:
        return _of(s, s.network.tracks[name], train)
    if service := s.network.services.get(number):
        return min(_runs(s, service), key=lambda way: _away_ms(s, way), default=None)
    report = s.state.outside.reports.get(number)
    for name, (before, _) in report.tracks.items() if report else ():
        if name in s.network.tracks and (gone := [t for t in before.trains if t.number == number]):
            way = _of(s, s.network.tracks[name], gone[0])
            return way._replace(at=way.end)
    return None


def _of(s: Situation, track: Track, train: Train) -> Itinerary:
    ahead = legs_ahead(s.network, train)
    if not ahead or ahead[0].track != track.id:
        return Itinerary(train, (track,), (), Spot(0, train.position))
    legs = train.run.legs or s.network.services[train.number].legs
    tracks = tuple(s.network.tracks[leg.track] for leg in legs)
    return Itinerary(train, tracks, legs, Spot(len(legs) - len(ahead), train.position))


def _runs(s: Situation, service: Service) -> Iterator[Itinerary]:
    """From yesterday's to tomorrow's."""
    first, today_ms = service.legs[0], s.now_ms - s.now_ms % DAY
    tracks, track_state = (
        tuple(s.network.tracks[leg.track] for leg in service.legs),
        s.state.tracks[first.track],
    )
    for day_ms in range(max(today_ms - DAY, 0), today_ms + 2 * DAY, DAY):
        if s.network.runs_on(service, day_ms):
            train = Train(service.number, Run(s.now_ms, s.now_ms, day_ms))
            way = Itinerary(train, tracks, service.legs, Spot(0, AT_DEPARTURE_STATION), to_start=True)
            start = (day_ms + first.departure_ms, service.number)
            over = start <= (track_state.started_ms, track_state.started_train)
            yield way._replace(at=way.end, to_start=False) if over else way


def _away_ms(s: Situation, way: Itinerary) -> int:
    day_ms = way.train.run.day_ms or 0
    return max(day_ms + way.legs[0].departure_ms - s.now_ms, s.now_ms - day_ms - way.legs[-1].arrival_ms, 0)


def is_next_to_start(s: Situation, way: Itinerary) -> bool:
    track = way.tracks[0]
    return next(starts_to_come(s.network, track, s.state.tracks[track.id]))[1] == way.train.number
