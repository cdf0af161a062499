"""A feature is one railway subject, with all that it adds to the engine."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from types import ModuleType
from typing import Any, TypeVar

from interlocking.core import chapters
from interlocking.core.block_system import BLOCK_SYSTEMS, BlockSystem
from interlocking.core.commands import BaseCommand
from interlocking.core.events import BaseEvent, RailwayEvent, StationEvent, TrackEvent
from interlocking.core.rules import DECLARED_RULES, EFFECTS, Rule
from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.layout import Track
from interlocking.layout.apparatus import PARTS
from interlocking.state import State
from interlocking.vocabulary.seats import SeatKind
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import TRAITS

Key = TypeVar("Key")
Function = TypeVar("Function", bound=Callable[..., Any])
Work = Callable[[OnTrack], Iterable[Intent]]
Notices = Callable[[State, Track, str], Iterable[Text]]


@dataclass(frozen=True)
class Feature:
    chapter: Text  # where its rules stand in the rulebook
    # Those that declare its events, rules, effects and journal lines. Rules are asked in this order, and
    # within a module as they are written.
    modules: tuple[ModuleType, ...]
    systems: tuple[BlockSystem, ...] = ()
    # What a signaller, master, guard or lineman does for it on a track, and is advised to do.
    staff: Mapping[SeatKind, Work] = field(default_factory=dict)
    # Its lines on the board of a seat that looks at a track.
    notices: Notices | None = None

    @property
    def rules(self) -> list[Rule]:
        declared = DECLARED_RULES.values()
        return [rule for module in self.modules for rule in declared if _is_in(module, rule.test)]

    @property
    def commands(self) -> list[type[BaseCommand]]:
        """Those whose effect it declares."""
        return [verb for module in self.modules for verb, effect in EFFECTS.items() if _is_in(module, effect)]

    @property
    def events(self) -> list[type[BaseEvent]]:
        return [event for module in self.modules for event in events_in(module)]


_FEATURES: list[Feature] = []


def plug_in(*features: Feature) -> None:
    if plugged_in.cache_info().currsize:
        raise RuntimeError("features must be plugged in before the engine is imported")
    for system in (system for feature in features for system in feature.systems):
        if system.name in BLOCK_SYSTEMS:
            raise ValueError(f"two block systems are named {system.name}")
        BLOCK_SYSTEMS[system.name], PARTS[system.name] = system, system.parts
        TRAITS[system.name] = frozenset(name for trait in system.has for name in trait.names)
    _FEATURES.extend(features)


@cache
def plugged_in() -> tuple[Feature, ...]:
    return tuple(_FEATURES)


def chapters_in_order() -> tuple[Text, ...]:
    return tuple(dict.fromkeys((*chapters.IN_ORDER, *(feature.chapter for feature in plugged_in()))))


def in_use(declared: Mapping[Key, Function]) -> dict[Key, Function]:
    """The effects, sequels or journal writers that belong to a feature, in the order of the features."""
    modules = (module for feature in plugged_in() for module in feature.modules)
    return {key: each for module in modules for key, each in declared.items() if _is_in(module, each)}


def events_in(module: ModuleType) -> Iterator[type[BaseEvent]]:
    for each in vars(module).values():
        is_event = isinstance(each, type) and issubclass(each, RailwayEvent | TrackEvent | StationEvent)
        # A class that events only inherit from has no tag of its own.
        if is_event and _is_in(module, each) and each.__struct_config__.tag != each.__name__:
            yield each


@cache
def notices_of_features() -> tuple[Notices, ...]:
    return tuple(feature.notices for feature in plugged_in() if feature.notices)


def staff_work(kind: SeatKind, s: OnTrack) -> Iterator[Intent]:
    for work in _staff(kind):
        yield from work(s)


@cache
def _staff(kind: SeatKind) -> tuple[Work, ...]:
    return tuple(feature.staff[kind] for feature in plugged_in() if kind in feature.staff)


def _is_in(module: ModuleType, declared: object) -> bool:
    return declared.__module__ == module.__name__
