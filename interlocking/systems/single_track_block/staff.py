"""What automatic staff do, and people are advised to do, for the single-track block."""

from collections.abc import Iterator

from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.layout.apparatus import Field, Role
from interlocking.state.troubles import block_in_step, block_in_use
from interlocking.state.way_of_working import accepted
from interlocking.state.whereabouts import approaching, trains_out
from interlocking.systems.single_track_block.commands import Give
from interlocking.vocabulary.terms import Part, TrainKind, Trouble
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import MINUTE
from interlocking.working import advice
from interlocking.working.signals.commands import BreakSeal, ReleaseLock
from interlocking.working.station_distance.commands import IntroduceStationDistance
from interlocking.working.station_distance.staff import lifting

_GIVE = Text(
    "Tog {train} er modtaget. Blokér strækningsfeltet, så nabostationen kan give udkørsel.",
    "Train {train} is accepted. Block the section field, so that the other station can let it out.",
)
_OWN_LOCK = Text(
    "Toget udløste ikke passagespærren. Bryd plomben, og udløs den.",
    "The train did not release the passage lock. Break the seal and release it.",
)


def signaller(s: OnTrack) -> Iterator[Intent]:
    if not block_in_use(s.track_state):
        return
    if s.role is Role.ENTRY and (offer := accepted(s.track_state)):
        yield Intent(Give(s.track.id), _GIVE, offer.train)
    if s.role is Role.BLOCK and Trouble.LOCK_NOT_RELEASED in s.post_state.troubles:
        yield Intent(BreakSeal(s.track.id, Part.LOCK), _OWN_LOCK)
        yield Intent(ReleaseLock(s.track.id), _OWN_LOCK)


def master(s: OnTrack) -> Iterator[Intent]:
    """Whichever station learns of the disorder declares it (SA 129, 130)."""
    track_state, introduce = s.track_state, IntroduceStationDistance(s.track.id)
    first = approaching(track_state, 0) if s.here == 0 else None
    if track_state.distance:
        yield from lifting(s)
    elif s.actor.seat in track_state.alerted or (first and first.no_route):
        yield Intent(introduce, advice.INTRODUCE)
    elif _given_in_vain(s):
        quiet_ms = max(way.changed_ms for way in s.section)
        yield Intent(introduce, advice.INTRODUCE, not_before_ms=quiet_ms + 5 * MINUTE)


def _given_in_vain(s: OnTrack) -> bool:
    """A section field cannot be taken back, so the block stays set for a train that is not coming."""
    track_state = s.track_state
    given = [way for way in s.section if way.apparatus[0].outward is Field.UNBLOCKED]
    wanted = any(way.offer and way.offer.kind is TrainKind.ORDINARY for way in given or s.section)
    return s.here == 0 and not (block_in_step(track_state) or wanted or any(map(trains_out, s.section)))
