"""Which of a simple station's tracks a train uses."""

from collections.abc import Iterable, Iterator
from typing import Self

from interlocking.core.commands import MASTER, TrackCommand
from interlocking.core.events import BaseEvent, Moment, TrainEvent
from interlocking.core.journal import Pen, writes
from interlocking.core.platforms import is_let_in, platform_on_arrival, platforms_taken
from interlocking.core.refusals import NO_PLATFORM
from interlocking.core.rules import ENTRY, effect, fact
from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.core.verdict import NOT_CONCERNED, Verdict, met_if
from interlocking.state import TrackState
from interlocking.state.train import Train
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.fields import Name, TrainNumber
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import MINUTE
from interlocking.working.dispatch.deadlock import blocking_each_other
from interlocking.working.signals.commands import Clear

LAST_RESORT_MS = 3 * MINUTE

_USES = Text("Tog {train} benytter spor {platform}", "Train {train} uses track {platform}")
_ASIDE = Text("Tog {train} er rangeret til side", "Train {train} is shunted aside")
_LET_OTHERS_BY = Text(
    "Togene spærrer for hinanden. Rangér tog {train} til side.",
    "The trains block each other. Shunt train {train} aside.",
)


class UseTrack(TrackCommand, frozen=True, tag="use-track"):
    """The train stands on, or is to come in on, that station track. With none, it is shunted aside."""

    given_by = MASTER
    train: TrainNumber
    track: Name
    platform: Name | None = None

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        names = s.track.posts[s.here].tracks
        trains = (t for t in s.track_state.trains if names and _is_this_stations(s, t))
        return (cls(t.number, s.track.id, name) for t in trains for name in (*names, None))

    def wording(self) -> Text:
        return Text("Spor {platform}", "Track {platform}") if self.platform else _SHUNT_ASIDE

    def applies(self, s: OnTrack) -> bool:
        return bool(s.track.posts[s.here].tracks)

    def misfit(self, s: OnTrack) -> Refusal | None:
        return None if self.platform in (None, *s.track.posts[s.here].tracks) else NO_PLATFORM


_SHUNT_ASIDE = Text("Rangér tog {train} til side", "Shunt train {train} aside")


class PlatformChosen(TrainEvent, frozen=True, tag="platform-chosen"):
    post: int
    platform: str | None

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_train(self.train, platform=self.platform)


def _is_this_stations(s: OnTrack, train: Train) -> bool:
    return not (train.special or train.backwards) and s.track_state.waiting(train) == (s.here == 0)


@fact(
    "track-unchanged",
    on=UseTrack,
    da="Toget skal holde på din station eller være på vej ind, og sporet skal være et andet end nu.",
    en="The train must be at your station or on its way in, and the track must be another than now.",
)
def train_would_change_track(s: OnTrack, command: UseTrack) -> Verdict:
    changes = command.platform != s.train.platform and (command.platform or s.here == 0)
    return met_if(_is_this_stations(s, s.train) and changes)


@fact(
    "station-track-taken",
    on=UseTrack,
    da="Der holder et andet tog i sporet.",
    en="Another train stands on the track.",
)
def chosen_track_is_free(s: OnTrack, command: UseTrack) -> Verdict:
    taken = platforms_taken(s.network, s.state, s.track.posts[s.here].id)
    return met_if(taken.get(command.platform or "", command.train) == command.train)


@fact(
    "no-station-track-free",
    on=Clear,
    at=ENTRY,
    da="Der skal være et frit spor til toget på stationen.",
    en="The station must have a free track for the train.",
)
def a_track_is_free(s: OnTrack, command: Clear) -> Verdict:
    station, train = s.track.arrival, s.next_train
    if not station.tracks or train is None:
        return NOT_CONCERNED
    taken = platforms_taken(s.network, s.state, station.id)
    entries = (t for t in s.network.tracks_at[station.id] if t.arrival is station and t is not s.track)
    coming = sum(is_let_in(way, one) for way in (s.state.tracks[t.id] for t in entries) for one in way.trains)
    platform = platform_on_arrival(s.network, s.state, s.track, train)
    return met_if(platform not in (None, *taken) and len(taken) + coming < len(station.tracks))


@effect(UseTrack)
def _use_track(s: OnTrack, command: UseTrack) -> Iterator[BaseEvent]:
    yield PlatformChosen(s.track.id, command.train, s.here, command.platform)


@writes(PlatformChosen)
def _chosen(pen: Pen, event: PlatformChosen) -> Iterator[Entry]:
    text = (_USES if event.platform else _ASIDE).fill(train=event.train, platform=event.platform or "")
    yield pen.at_post(event, event.post, EntryKind.TRAIN, text, Book.POST, train=event.train)


def master(s: OnTrack) -> Iterator[Intent]:
    for train in s.track_state.trains if s.here == 0 and s.track.departure.tracks else ():
        if train.platform and blocking_each_other(s.network, s.state, train.number):
            from_ms = s.track_state.changed_ms + LAST_RESORT_MS
            yield Intent(UseTrack(train.number, s.track.id), _LET_OTHERS_BY, train.number, from_ms)
