"""What automatic staff do, and people are advised to do, for the shunting block."""

from collections.abc import Iterator

from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.layout.apparatus import Field, Role
from interlocking.state.whereabouts import approaching
from interlocking.vocabulary.terms import Act, Part
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import MINUTE
from interlocking.working.signals.commands import Block

_SHUNT_OUT = Text(
    "Begge blokøjne er hvide. Blokér udkørselsfeltet, så tog {train} kan køre ud.",
    "Both windows are white. Block the exit field, so that train {train} can go out.",
)


def signaller(s: OnTrack) -> Iterator[Intent]:
    train = approaching(s.track_state, s.post)
    if s.role is Role.EXIT and train and not _lineman_first(s):
        early = train.run.due_ms - MINUTE > s.track_state.changed_ms
        yield Intent(Block(s.track.id), _SHUNT_OUT, train.number, early * (train.run.due_ms - MINUTE))


def _lineman_first(s: OnTrack) -> bool:
    return any(track_state.lineman_waiting for track_state in s.section)


def order_needed(s: OnTrack) -> tuple[Act, Part] | None:
    part = s.apparatus.fields[0]
    deaf = part in s.post_state.missed and s.apparatus.field(part) is Field.BLOCKED
    return (Act.UNBLOCK_BY_HAND, part) if deaf and (s.post == 0 or s.post_state.passed) else None
