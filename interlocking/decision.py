"""The one function that decides, and the fold that follows it.

The apparatus is asked first and the rulebook second. Consoles, automatic staff, scenarios and the exhaustive
search all come through here.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple, cast

from msgspec.structs import replace

from interlocking.commands import BaseCommand, TrackCommand
from interlocking.core.admission import authorise
from interlocking.core.events import ActBegan, BaseRecord
from interlocking.core.feature import in_use
from interlocking.core.procedures import PROCEDURES
from interlocking.core.rules import EFFECTS, SEQUELS, Layer, Rule, RuleSet
from interlocking.core.situation import OnTrack, Situation
from interlocking.events import BaseEvent, Event, Moment, RuleBroken, StationEvent, TrackEvent
from interlocking.layout import Network, Track
from interlocking.layout.apparatus import Role
from interlocking.rules import ALL_RULES
from interlocking.state import Finding, State, TrackState
from interlocking.state.automatic_signals import with_signals_set
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import Actor, SeatKind, kind_of, post_of
from interlocking.vocabulary.terms import Mode, System

_EFFECTS, _SEQUELS = in_use(EFFECTS), in_use(SEQUELS)


class Record(BaseRecord, frozen=True):
    """What one command did: a row of the log."""

    events: tuple[Event, ...]


def decide(
    network: Network,
    state: State,
    actor: Actor,
    command: BaseCommand,
    now_ms: int,
    rules: RuleSet = ALL_RULES,
) -> Record | Refusal:
    now_ms = max(now_ms, state.at_ms)
    base = Situation(network, state, actor, now_ms)
    s = authorise(base, command) or command.locate(base)
    if isinstance(s, Refusal):
        return s
    findings: list[BaseEvent] = []
    for rule in rules.concerning(type(command), s.role, s.system):
        if (verdict := rule.test(s, command)).broken:
            if _refuses(rule, state.mode):
                return rule.refusal_for(verdict)
            findings.append(_finding(s, rule))
    if type(command) in PROCEDURES:
        acts = _Acts(base)
        _EFFECTS[type(command)](acts, command)
        acts.note(findings)
        return Record(s.ref, now_ms, actor, tuple(acts.events))
    return Record(s.ref, now_ms, actor, _with_sequels(s, (*_EFFECTS[type(command)](s, command), *findings)))


def _with_sequels(s: Situation, events: tuple[BaseEvent, ...]) -> tuple[BaseEvent, ...]:
    sequels = (e for event in events if type(event) in _SEQUELS for e in _SEQUELS[type(event)](s, event))
    return (*events, *sequels)


class _Acts:
    def __init__(self, s: Situation) -> None:
        self.s = s
        self.events: list[BaseEvent] = []

    def attempt(self, seat: str, command: BaseCommand) -> bool:
        actor = self.s.actor if seat == self.s.actor.seat else Actor(seat)
        s = command.locate(Situation(self.s.network, self.s.state, actor, self.s.now_ms))
        if isinstance(s, Refusal) or _first_broken(_refusing(s, command, Mode.STRICT), s, command):
            return False
        self.note(_EFFECTS[type(command)](s, command), s)
        return True

    def note(self, events: Iterable[BaseEvent], cause: Situation | None = None) -> None:
        s, actor = self.s, (cause or self.s).actor
        if found := _with_sequels(cause, tuple(events)) if cause else tuple(events):
            self.events += (ActBegan(actor), *found)
            after = evolve(s.state, Record(s.ref, s.now_ms, actor, found))
            self.s = Situation(s.network, replace(after, sequence=s.state.sequence), s.actor, s.now_ms)


def acts_of(before: State, record: Record) -> Iterator[tuple[State, Record]]:
    """The record or, if it is a procedure's, each of its acts as a record, with the state before it."""
    events = record.events
    if not _is_a_procedure(record):
        yield before, record
        return
    begins = [(place, event.actor) for place, event in enumerate(events) if isinstance(event, ActBegan)]
    for (place, actor), (end, _) in pairwise((*begins, (len(events), record.actor))):
        act = Record(record.sequence, record.at_ms, actor, events[place + 1 : end])
        yield before, act
        before = evolve(before, act) if end < len(events) else before


def _is_a_procedure(record: Record) -> bool:
    return bool(record.events) and type(record.events[0]) is ActBegan


def refusal_for(
    network: Network, state: State, seat: str, command: BaseCommand, mode: Mode
) -> Refusal | None:
    """What `decide` would refuse the seat's holder in this mode, without working out the effect."""
    s = command.locate(Situation(network, state, Actor(seat, state.worker(seat)), state.at_ms))
    return s if isinstance(s, Refusal) else _first_broken(_refusing(s, command, mode), s, command)


class Enquirer:
    """`refusal_for`, for the hundreds of commands in one seat's view.

    Where a command that names no train applies, and which rules it must meet, follow from the line alone.
    """

    def __init__(self, network: Network, state: State, seat: str) -> None:
        self.situation = Situation(network, state, Actor(seat, state.worker(seat)), state.at_ms)
        self._at_a_place = kind_of(seat) is not SeatKind.GUARD  # a guard is wherever the train is
        self._aims: dict[BaseCommand, _Aim | Refusal] = (
            self.situation.network.table(("aims", seat)) if self._at_a_place else {}
        )
        self._places: dict[_Place, OnTrack] = {}

    def refusal(self, command: BaseCommand, mode: Mode) -> Refusal | None:
        aim = self._aims.get(command)
        if type(aim) is _Aim:
            s = self._places.get(aim.place)
            if s is None:
                s = self._places[aim.place] = OnTrack(self.situation, *aim.place, None)
            return _first_broken(aim.strict if mode is Mode.STRICT else aim.exam, s, command)
        if isinstance(aim, Refusal):
            return aim
        found = command.locate(self.situation)
        if self._at_a_place and isinstance(command, TrackCommand) and not hasattr(command, "train"):
            self._aims[command] = _aim(cast(OnTrack | Refusal, found), command)
        return (
            found
            if isinstance(found, Refusal)
            else _first_broken(_refusing(found, command, mode), found, command)
        )


_Place = tuple[Track, int, int]


class _Aim(NamedTuple):
    place: _Place
    strict: tuple[Rule, ...]
    exam: tuple[Rule, ...]


def _aim(s: OnTrack | Refusal, command: BaseCommand) -> _Aim | Refusal:
    if isinstance(s, Refusal):
        return s
    return _Aim(
        (s.track, s.here, s.post), _refusing(s, command, Mode.STRICT), _refusing(s, command, Mode.EXAM)
    )


def _refusing(s: Situation, command: BaseCommand, mode: Mode) -> tuple[Rule, ...]:
    return _refusing_rules(type(command), s.role, s.system, mode)


@cache
def _refusing_rules(
    command: type[BaseCommand], role: Role | None, system: System | None, mode: Mode
) -> tuple[Rule, ...]:
    return tuple(rule for rule in ALL_RULES.concerning(command, role, system) if _refuses(rule, mode))


def _first_broken(rules: tuple[Rule, ...], s: Situation, command: BaseCommand) -> Refusal | None:
    for rule in rules:
        if (verdict := rule.test(s, command)).broken:
            return rule.refusal_for(verdict)
    return None


def verdicts(
    network: Network, state: State, actor: Actor, command: BaseCommand
) -> Iterator[tuple[Rule, bool]]:
    """Each rule that has something to say about the command, and whether it is met.

    Rules take it for granted that the locks before them are met, so a broken lock is the last word.
    """
    s = command.locate(Situation(network, state, actor, state.at_ms))
    if isinstance(s, Refusal):
        return
    for rule in ALL_RULES.concerning(type(command), s.role, s.system):
        verdict = rule.test(s, command)
        if verdict.concerned:
            yield rule, not verdict.broken
        if verdict.broken and rule.layer is Layer.APPARATUS:
            return


def evolve(state: State, record: Record) -> State:
    if _is_a_procedure(record):
        *_, (state, record) = acts_of(state, record)
    moment = Moment(record.sequence, record.at_ms)
    changed: dict[str, TrackState] = {}
    for event in record.events:
        if isinstance(event, TrackEvent):
            changed[event.track] = event.apply(changed.get(event.track) or state.tracks[event.track], moment)
        elif isinstance(event, StationEvent):
            station = replace(event.apply(state.stations[event.station], moment), changed_ms=record.at_ms)
            state = replace(state, stations=state.stations | {event.station: station})
        else:
            state = event.apply(state, moment)
    tracks = state.tracks | {
        name: replace(with_signals_set(track_state), changed_ms=record.at_ms)
        for name, track_state in changed.items()
    }
    seat = record.actor.seat
    acted_ms = state.acted_ms | {seat: record.at_ms} if post_of(seat) else state.acted_ms
    return replace(state, sequence=record.sequence, at_ms=record.at_ms, tracks=tracks, acted_ms=acted_ms)


def _refuses(rule: Rule, mode: Mode) -> bool:
    return rule.layer is Layer.APPARATUS or (rule.layer is Layer.RULEBOOK and mode is Mode.STRICT)


def _finding(s: Situation, rule: Rule) -> RuleBroken:
    seat = s.actor.seat
    if rule.layer is Layer.ADVICE and isinstance(s, OnTrack):
        seat = s.track.seats[s.post]
    finding = Finding(rule.id, rule.citation, rule.text, seat, s.state.worker(seat), s.now_ms)
    return RuleBroken(finding, s.track.id if isinstance(s, OnTrack) else None)
