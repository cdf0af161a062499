"""Holding trains off while a station shunts."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.commands import MASTER, BaseCommand
from interlocking.core.events import BaseEvent, Moment, TrafficEvent
from interlocking.core.journal import Pen, writes
from interlocking.core.rules import ENTRY, effect, fact
from interlocking.core.situation import OnTrack, Situation
from interlocking.core.staff import Intent
from interlocking.core.verdict import Verdict, broken_if, met_if
from interlocking.layout import Track
from interlocking.state import State
from interlocking.state.traffic import Traffic, with_entry
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.seats import post_of
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import MINUTE
from interlocking.working.offers.commands import Accept
from interlocking.working.signals.commands import Clear, Restore

_SHUNTING = Text("{station} rangerer og modtager ingen tog", "{station} is shunting, and takes no trains")
_OVER = Text("{station} har afsluttet rangeringen", "{station} has finished shunting")


class BeginShunting(BaseCommand, frozen=True, tag="begin-shunting"):
    given_by = MASTER
    label = Text("Jeg rangerer: hold togene tilbage", "I am shunting: hold trains")


class EndShunting(BaseCommand, frozen=True, tag="end-shunting"):
    given_by = MASTER
    label = Text("Rangeringen er slut: lad togene komme", "Shunting is over: let trains come")


class ShuntingChanged(TrafficEvent, frozen=True, tag="shunting-changed"):
    station: str
    shunting: bool

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        since_ms = moment.at_ms if self.shunting else None
        return replace(traffic, shunting=with_entry(traffic.shunting, self.station, since_ms))


@fact(
    "shunting-unchanged",
    on=(BeginShunting, EndShunting),
    da="Sådan står det allerede.",
    en="That is how it stands already.",
)
def hold_would_change(s: Situation, command: BaseCommand) -> Verdict:
    return met_if((post_of(s.actor.seat) in s.state.traffic.shunting) == isinstance(command, EndShunting))


@fact(
    "station-is-shunting",
    on=Accept,
    da="Stationen rangerer. Meld først rangeringen slut.",
    en="The station is shunting. First say that the shunting is over.",
)
def accepting_station_is_not_shunting(s: OnTrack, command: Accept) -> Verdict:
    return broken_if(post_of(s.actor.seat) in s.state.traffic.shunting)


@fact(
    "entry-held-for-shunting",
    on=Clear,
    at=ENTRY,
    da="Indkørselssignalet holdes på stop, til stationsbestyreren melder rangeringen slut.",
    en="The entry signal stays at stop until the station master says that the shunting is over.",
)
def station_is_not_shunting(s: OnTrack, command: Clear) -> Verdict:
    return broken_if(s.track.arrival.id in s.state.traffic.shunting)


@effect(BeginShunting)
@effect(EndShunting)
def _hold(s: Situation, command: BaseCommand) -> Iterator[BaseEvent]:
    yield ShuntingChanged(post_of(s.actor.seat) or "", isinstance(command, BeginShunting))


@writes(ShuntingChanged)
def _changed(pen: Pen, event: ShuntingChanged) -> Iterator[Entry]:
    text = (_SHUNTING if event.shunting else _OVER).fill(station=pen.network.posts[event.station].name)
    yield pen.entry(Book.POST, event.station, EntryKind.ORDER, text)


def notices(state: State, track: Track, seat: str) -> Iterator[Text]:
    if track.arrival.id in state.traffic.shunting and post_of(seat) != track.arrival.id:
        yield _SHUNTING.fill(station=track.arrival.name)


def master(s: OnTrack) -> Iterator[Intent]:
    """Automatic staff do not shunt, so a hold ends soon after its station master has left."""
    if s.here and (since_ms := s.state.traffic.shunting.get(s.track.arrival.id)) is not None:
        yield Intent(EndShunting(), not_before_ms=since_ms + MINUTE)


def signaller(s: OnTrack) -> Iterator[Intent]:
    """At a frame the route would stay locked, so a train that has the signal there comes in."""
    station = s.track.arrival
    if s.post == s.track.last and not station.plan and station.id in s.state.traffic.shunting:
        yield Intent(Restore(s.track.id), _SHUNTING.fill(station=station.name))
