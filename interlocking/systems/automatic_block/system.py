"""Track circuits and automatic block, as shared code sees them."""

from collections.abc import Iterable
from typing import ClassVar

from interlocking.core.block_system import BlockSystem
from interlocking.core.events import BaseEvent, PostEvent
from interlocking.core.journal import Pen
from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.layout.apparatus import Role
from interlocking.state import HiddenFault
from interlocking.systems.automatic_block import faults, journal, locks, rules, staff
from interlocking.vocabulary import traits
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.terms import System
from interlocking.vocabulary.text import Text


class TrackCircuits(BlockSystem):
    name = System.TRACK_CIRCUITS
    has: ClassVar[tuple[traits.Trait, ...]] = (traits.WITH_SIGNALS, traits.AUTOMATIC)

    def train_passes(self, s: OnTrack, on_signal: bool) -> Iterable[BaseEvent]:
        return locks.train_passes(s, on_signal)

    def fault_arises(self, s: OnTrack, fault: HiddenFault) -> Iterable[BaseEvent]:
        return faults.circuit_fails(s, fault)

    def has_written_leave(self, s: OnTrack) -> bool:
        return locks.has_written_leave(s)

    def goes_on_sight(self, s: OnTrack, on_signal: bool) -> bool:
        return locks.goes_on_sight(s, on_signal)

    def orders_asked_for(self, s: OnTrack) -> Iterable[BaseEvent]:
        return faults.heard_from_the_driver(s) if faults.heeds_the_signals(s) else ()

    def request_for_orders(self, s: OnTrack) -> Text | None:
        return faults.drivers_call(s) if faults.heeds_the_signals(s) and s.role is Role.BLOCK else None

    def leave_to_pass(self, s: OnTrack) -> Text | None:
        return faults.leave_to_pass(s) if faults.heeds_the_signals(s) else None

    def station_distance_telegram(self, s: OnTrack, lifting: bool) -> Text:
        return (faults.LIFT if lifting else faults.INTRODUCE)[s.track.single]

    def trouble_entries(self, pen: Pen, event: PostEvent, trouble: Text) -> Iterable[Entry]:
        return journal.trouble(pen, event, trouble)

    def master(self, s: OnTrack) -> Iterable[Intent]:
        return staff.master(s)

    def guard(self, s: OnTrack) -> Iterable[Intent]:
        return staff.guard(s)

    def repair(self, s: OnTrack) -> Iterable[Intent]:
        return staff.lineman(s)

    def distance_called_for(self, s: OnTrack) -> bool:
        return rules.distance_called_for(s)


class AutomaticBlock(TrackCircuits):
    name = System.AUTOMATIC_BLOCK
    has = (*TrackCircuits.has, traits.BLOCK_SIGNALS)
