"""What shared code asks of the system by which a track is worked."""

from collections.abc import Iterable
from typing import ClassVar

from interlocking.core.events import BaseEvent, PostEvent
from interlocking.core.journal import Pen
from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.layout import Track
from interlocking.layout.apparatus import Parts, Role
from interlocking.state import HiddenFault
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.terms import Act, Part, System
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import Trait


class BlockSystem:
    """A system states its traits, and overrides only what it does in a way of its own."""

    name: ClassVar[System]
    has: ClassVar[tuple[Trait, ...]]
    parts: ClassVar[Parts] = dict.fromkeys(Role, ())  # the fields and locks at each kind of post

    # The apparatus

    def train_passes(self, s: OnTrack, on_signal: bool) -> Iterable[BaseEvent]:
        """What an ordinary train does to the apparatus at the post."""
        return ()

    def blocked(self, s: OnTrack) -> Iterable[BaseEvent]:
        """What follows when a post blocks, beyond the current to its neighbours."""
        return ()

    def fault_arises(self, s: OnTrack, fault: HiddenFault) -> Iterable[BaseEvent]:
        """How a fault of its own kind shows."""
        return ()

    # Passing a signal at stop

    def has_written_leave(self, s: OnTrack) -> bool:
        return False

    def goes_on_sight(self, s: OnTrack, on_signal: bool) -> bool:
        return False

    def orders_asked_for(self, s: OnTrack) -> Iterable[BaseEvent]:
        """What the station learns when a standing train calls."""
        return ()

    # Wording. With None, the usual words are used.

    def request_for_orders(self, s: OnTrack) -> Text | None:
        return None

    def leave_to_pass(self, s: OnTrack) -> Text | None:
        return None

    def station_distance_telegram(self, s: OnTrack, lifting: bool) -> Text | None:
        return None

    def trouble_entries(self, pen: Pen, event: PostEvent, trouble: Text) -> Iterable[Entry] | None:
        return None

    # Automatic staff

    def signaller(self, s: OnTrack) -> Iterable[Intent]:
        return ()

    def master(self, s: OnTrack) -> Iterable[Intent]:
        return ()

    def guard(self, s: OnTrack) -> Iterable[Intent]:
        return ()

    def repair(self, s: OnTrack) -> Iterable[Intent] | None:
        """With None, the lineman asks for station distance and repairs under it."""
        return None

    def order_needed(self, s: OnTrack) -> tuple[Act, Part | None] | None:
        """What the signaller must ask the station for, to get the apparatus going again."""
        return None

    def distance_called_for(self, s: OnTrack) -> bool:
        if s.track.single:
            return any(way.alerted for way in s.section)
        return s.track.departure_master in s.track_state.alerted


BLOCK_SYSTEMS: dict[System, BlockSystem] = {}  # those that are plugged in


def system_of(track: Track) -> BlockSystem:
    return BLOCK_SYSTEMS[track.system]
