"""What the working of one track depends on elsewhere on the line."""

from typing import NamedTuple

from interlocking.layout import Network, Track
from interlocking.state import State, facts
from interlocking.traffic.runs import leg_of
from interlocking.traffic.train import Train


class Outlook(NamedTuple):
    expected: Train | None = None  # coming up to the departure station, to run through onto this track


_NOTHING = Outlook()


def outlook(network: Network, state: State, track: Track) -> Outlook:
    return Outlook(_expected(network, state, track)) if track.feeders else _NOTHING


def _expected(network: Network, state: State, track: Track) -> Train | None:
    own = state.tracks[track.id]
    for name in () if any(map(own.waiting, own.trains)) else sorted(track.feeders):
        ts = state.tracks[name]
        train = facts.approaching(ts, ts.last)
        if train and train.tail and not (train.stalled or train.no_route):
            leg = leg_of(network, train, later=1)
            if leg and leg.through and leg.track == track.id:
                return train
    return None
