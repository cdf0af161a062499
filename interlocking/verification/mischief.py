"""Random faults and mishaps for a simulation."""

from collections.abc import Iterator
from random import Random

from interlocking import commands as cmd
from interlocking.admission import PLACEABLE
from interlocking.apparatus.parts import PARTS
from interlocking.decision import refusal_for
from interlocking.layout import Network
from interlocking.seats import INSTRUCTOR
from interlocking.state import State
from interlocking.terms import FaultKind, Mode, StationFaultKind, TrainKind

# Blocking too early is a signaller's breach of the rules, and automatic staff commit none.
_FAULT_KINDS = [kind for kind in FaultKind if kind is not FaultKind.BLOCKED_EARLY]
_MISHAPS = (cmd.LoseTail, cmd.Divide, cmd.LeaveWagons, cmd.Stall, cmd.NoRoute)
_SPECIAL_KINDS = [kind for kind in PLACEABLE if kind is not TrainKind.ORDINARY]


def something_goes_wrong(network: Network, state: State, random: Random) -> cmd.Command | None:
    """Each kind is equally likely, whatever the number of places where it could strike."""
    kinds = [*_FAULT_KINDS, *_MISHAPS, cmd.Place, *(StationFaultKind if network.stations else ())]
    candidates = _candidates(network, state, random.choice(kinds), random)
    possible = [c for c in candidates if refusal_for(network, state, INSTRUCTOR, c, Mode.STRICT) is None]
    return random.choice(possible) if possible else None


def _candidates(network: Network, state: State, kind: object, random: Random) -> Iterator[cmd.Command]:
    if isinstance(kind, StationFaultKind):
        for station in network.stations.values():
            yield from (cmd.StationFault(station.id, kind, element) for element in (None, *station.elements))
    for track in network.tracks.values():
        ts = state.tracks[track.id]
        if isinstance(kind, FaultKind):
            for post, apparatus in zip(track.posts, ts.apparatus, strict=True):
                yield from (
                    cmd.Fault(post.id, track.id, kind, part) for part in (None, *PARTS[apparatus.role])
                )
        elif kind is cmd.Place:
            yield cmd.Place(f"X{state.sequence}", track.id, random.choice(_SPECIAL_KINDS))
        else:
            yield from (mishap(train.number) for mishap in _MISHAPS if mishap is kind for train in ts.trains)
