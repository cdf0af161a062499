"""The signal telephone, faults and their repair on automatic block (SR A1)."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import Verdict, met_if
from interlocking.core.wording import name_of
from interlocking.layout.apparatus import Role
from interlocking.state import HiddenFault, circuits
from interlocking.state.troubles import needs_repair
from interlocking.state.way_of_working import given_to_special
from interlocking.state.whereabouts import in_section
from interlocking.systems.automatic_block.commands import IssueS101, RepairSignals
from interlocking.systems.automatic_block.events import DistanceCalledFor, LeaveForAllSignals, SignalsRepaired
from interlocking.systems.automatic_block.locks import goes_on_sight
from interlocking.vocabulary.seats import guard_of
from interlocking.vocabulary.terms import DISORDER, Form, Topic, Trouble
from interlocking.vocabulary.text import Text
from interlocking.working.disorder.events import FaultArose
from interlocking.working.disorder.reports import mark_reported
from interlocking.working.messages import formulas
from interlocking.working.messages.sending import send, write

# SR A1 II A 6, B 4
_DRIVER_CALLS = Text(
    "Lokomotivfører {name} her. Tog {train} holder for stop ved mellembloksignal nr {signal} på vej fra "
    "{a} til {b}",
    "Driver {name} here. Train {train} stands at stop at block signal {signal}, on its way from {a} to {b}",
)
_MAY_PASS = {
    Role.BLOCK: Text(
        "Tog {train} må passere mellembloksignal nr {signal} i stopstilling. Kør på sigt til næste "
        "hovedsignal",
        "Train {train} may pass block signal {signal} at stop. Run on sight to the next main signal",
    ),
    Role.EXIT: Text(
        "Tog {train} må passere udkørselssignalet fra {a} i stopstilling",
        "Train {train} may pass the exit signal from {a} at stop",
    ),
    Role.ENTRY: Text(
        "Tog {train} må passere indkørselssignalet til {b} i stopstilling. Kør på sigt ind på stationen",
        "Train {train} may pass the entry signal to {b} at stop. Run on sight into the station",
    ),
}
_S101 = Text(
    "Tog {train} må passere mellembloksignalerne fra {a} til {b} i stopstilling",
    "Train {train} may pass the block signals from {a} to {b} at stop",
)
_ON_SIGHT = Text(
    "{leave}. Kør på sigt til næste hovedsignal", "{leave}. Run on sight to the next main signal"
)
_IN_ORDER = Text("Signalanlægget på {track} er i orden", "The signalling on {track} is in order")
# SR A1 II A 3, 4 and B 5, 6; by whether the track is single.
INTRODUCE = {
    True: Text(
        "Kørsel på af- og tilbagemelding med stationsafstand indføres mellem {a} og {b}",
        "Trains between {a} and {b} are to be offered and reported back at station distance",
    ),
    False: Text(
        "Kørsel på af- og tilbagemelding med stationsafstand indføres på højre spor fra {a} til {b}",
        "Trains on the right-hand track from {a} to {b} are to be offered and reported back at station "
        "distance",
    ),
}
LIFT = {
    True: Text(
        "Kørsel på af- og tilbagemelding med stationsafstand mellem {a} og {b} ophæves",
        "Station distance between {a} and {b} is lifted",
    ),
    False: Text(
        "Kørsel på af- og tilbagemelding med stationsafstand på højre spor fra {a} til {b} ophæves",
        "Station distance on the right-hand track from {a} to {b} is lifted",
    ),
}


def heeds_the_signals(s: OnTrack) -> bool:
    """Other trains take no notice of the block signals, and have the usual words."""
    return not (s.train.special or s.train.backwards or s.train.stalled)


def _about(s: OnTrack, formula: Text) -> Text:
    name = name_of(s.state.holder(guard_of(s.train.number)))
    return formulas.about(
        formula, s.track, train=s.train.number, signal=s.track.posts[s.post].name, name=name
    )


def drivers_call(s: OnTrack) -> Text:
    return _about(s, _DRIVER_CALLS)


def leave_to_pass(s: OnTrack) -> Text:
    leave = _about(s, _MAY_PASS[s.apparatus.role])
    return _ON_SIGHT.fill(leave=leave) if s.post == 0 and goes_on_sight(s, on_signal=False) else leave


def held_by_a_fault(s: OnTrack) -> bool:
    """The block signal shows stop with no train to account for it."""
    explained = (
        in_section(s.track_state, s.post)
        or given_to_special(s.track_state)
        or circuits.used_backwards(s.track_state)
    )
    return s.role is Role.BLOCK and not s.apparatus.clear and not explained


def heard_from_the_driver(s: OnTrack) -> Iterator[BaseEvent]:
    if not held_by_a_fault(s):
        return
    if not s.post_state.troubles & DISORDER:
        yield from mark_reported(s, frozenset({Trouble.SIGNAL_DEAD}))
    if s.track.single and s.post_state.passed_on_sight and not s.track_state.distance:
        yield DistanceCalledFor(s.track.id, s.track.arrival_master)


def circuit_fails(s: OnTrack, fault: HiddenFault) -> Iterator[BaseEvent]:
    """It shows on the panels at once and, on single track, for both directions."""
    yield from mark_reported(s, frozenset({Trouble.FALSELY_OCCUPIED}))
    if s.track.single:
        post, other = s.track.last - 1 - s.post, s.network.tracks[s.track.opposite]
        yield FaultArose(other.id, replace(fault, post=post))
        yield from mark_reported(s.along(other, post), frozenset({Trouble.FALSELY_OCCUPIED}))


@fact(
    "nothing-to-repair",
    on=RepairSignals,
    da="Ingen har meldt fejl ved signalerne på det spor.",
    en="Nobody has reported a fault in the signals on that track.",
)
def signal_fault_is_reported(s: OnTrack, command: RepairSignals) -> Verdict:
    return met_if(any(map(needs_repair, s.section)))


@effect(RepairSignals)
def _repair(s: OnTrack, command: RepairSignals) -> Iterator[BaseEvent]:
    yield from (SignalsRepaired(way.track.id) for way in s.both_ways())
    yield from send(s, s.track.departure_master, Topic.LINEMAN, formulas.about(_IN_ORDER, s.track))


@effect(IssueS101)
def _issue_s101(s: OnTrack, command: IssueS101) -> Iterator[BaseEvent]:
    first, leave = goes_on_sight(s, on_signal=False), _about(s, _S101)
    yield LeaveForAllSignals(s.track.id, command.train)
    yield write(
        s, Form.S101, guard_of(command.train), command.train, _ON_SIGHT.fill(leave=leave) if first else leave
    )
