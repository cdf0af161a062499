"""What a shadow yard, or any station where planned trains start, must put together next."""

from collections.abc import Iterator

from interlocking.console.controls import Desk
from interlocking.console.model import Notice
from interlocking.console.train_rows import next_to_start
from interlocking.console.turn_notes import notes_at
from interlocking.core.runs import booked_trains
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.times import clock_face

_TITLE = Text("Gør klar som det næste", "To prepare next")
_TRAIN = Text("{time} tog {train} mod {station}", "{time} train {train} for {station}")
_TRACK = Text("spor {track}", "track {track}")


def to_prepare(desk: Desk, station: str) -> Iterator[Notice]:
    network, lines = desk.network, []
    leaving = [
        track for track in network.tracks_at[station] if track.departure.id == station and track.starts
    ]
    for row in next_to_start(desk, leaving) if leaving else ():
        train = booked_trains(network).get(row.train)
        if train and (train.engines or train.wagons):
            first, destination = train.calls[0], network.posts[train.calls[-1].at].name
            heading = _TRAIN.fill(time=clock_face(row.at_ms or 0), train=row.train, station=destination)
            track = [_TRACK.fill(track=first.track)] if first.track else []
            lines.append(joined((heading, *track, *notes_at(network, row.train, 0)), " · "))
    if lines:
        yield Notice(_TITLE, tuple(lines))
