"""A train that can go no further, a fire, and runaway wagons (SR 50–54, 56; TR 31–35)."""

from collections.abc import Iterator

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact, rule
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import Verdict, met_if
from interlocking.state import Awaited
from interlocking.state.train import Breakdown, Run, Train
from interlocking.state.way_of_working import in_normal_working
from interlocking.vocabulary.seats import CONTROLLER, master_of
from interlocking.vocabulary.terms import Topic, TrainKind
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import HOUR
from interlocking.working.irregular_trains.commands import AskForHelp, PutOutFire, RunAway
from interlocking.working.messages import formulas
from interlocking.working.messages.events import Alerted
from interlocking.working.messages.sending import other_master, send
from interlocking.working.movement.commands import BreakDown, CatchFire, SendHelp
from interlocking.working.movement.events import (
    BreakdownChanged,
    ReportAwaited,
    TrainChecked,
    TrainLeft,
    TrainPlaced,
    WagonsDetached,
)
from interlocking.working.movement.journeys import run_ends

_ASKED = (Breakdown.ASKED_IN_REAR, Breakdown.ASKED_AHEAD)
HELP = Text(
    "Tog {train} er nedbrudt på {track} og er dækket. Hjælpemaskine forlanges",
    "Train {train} has broken down on {track}, and is protected. A relief engine is requested",
)
_TAKEN_IN_HAND = Text(
    "Tog {train} er nedbrudt på {track}. Sporet er spærret, til toget er hentet ind til {b}",
    "Train {train} has broken down on {track}. The track is closed until it has been fetched in to {b}",
)
_FIRE_OUT = Text(
    "Tog {train} har holdt på fri bane på grund af ild i en vogn. Ilden er slukket, og toget efterset",
    "Train {train} has stood on the line with a wagon on fire. The fire is out, and the train examined",
)
_RUNAWAYS = Text(
    "Alarm: løse vogne ({train}) er løbet ud fra {a} og holder på {track}",
    "Alarm: loose wagons ({train}) have run out from {a}, and stand on {track}",
)


def asked_master(s: OnTrack, train: Train) -> str | None:
    masters = dict(zip(_ASKED, (s.track.departure_master, s.track.arrival_master), strict=True))
    return masters.get(train.breakdown)


@fact(
    "train-needs-no-such-help",
    on=(AskForHelp, PutOutFire, SendHelp),
    da="Det er ikke det, der er i vejen med toget.",
    en="That is not what is wrong with the train.",
)
def help_suits_the_breakdown(s: OnTrack, command: object) -> Verdict:
    if isinstance(command, PutOutFire):
        return met_if(s.train.breakdown is Breakdown.ON_FIRE)
    return met_if(
        s.train.breakdown in _ASKED
        or (s.train.breakdown is Breakdown.STOPPED and isinstance(command, AskForHelp))
    )


@rule(
    "help-from-one-station",
    "SR 52.1, 52.2, TR 31",
    on=(AskForHelp, SendHelp),
    da="Hjælp forlanges kun på én station, og kun dens bestyrer skaffer den.",
    en="Help is asked of one station only, and only its master sees to it.",
)
def one_station_sees_to_the_help(s: OnTrack, command: object) -> Verdict:
    return met_if(asked_master(s, s.train) == (s.actor.seat if isinstance(command, SendHelp) else None))


@fact(
    "no-room-for-runaways",
    on=RunAway,
    da="Banestykket skal være tomt og i normal drift, uden tog på vej ind.",
    en="The section must be empty and in normal working, with no train about to enter.",
)
def section_has_room_for_runaways(s: OnTrack, command: RunAway) -> Verdict:
    return met_if(all(map(in_normal_working, s.section)) and not s.cut_off)


@effect(BreakDown)
@effect(CatchFire)
def _stop(s: OnTrack, command: BreakDown | CatchFire) -> Iterator[BaseEvent]:
    yield BreakdownChanged(
        s.track.id, command.train, Breakdown.ON_FIRE if isinstance(command, CatchFire) else Breakdown.STOPPED
    )


@effect(PutOutFire)
def _put_out(s: OnTrack, command: PutOutFire) -> Iterator[BaseEvent]:
    train = s.train.number
    yield BreakdownChanged(s.track.id, train, Breakdown.NONE)
    yield from send(
        s, s.track.arrival_master, Topic.REPORT, _FIRE_OUT.fill(train=train), train=train, subject="fire"
    )


@effect(AskForHelp)
def _ask_for_help(s: OnTrack, command: AskForHelp) -> Iterator[BaseEvent]:
    train = s.train.number
    yield BreakdownChanged(s.track.id, train, _ASKED[command.station == s.track.arrival.id])
    yield from send(
        s, master_of(command.station), Topic.REQUEST, formulas.about(HELP, s.track, train=train), train=train
    )


@effect(SendHelp)
def _send_help(s: OnTrack, command: SendHelp) -> Iterator[BaseEvent]:
    """From here on it is wagons on the line, which the arrival station fetches like any others."""
    track, train = s.track.id, command.train
    yield WagonsDetached(track, train, by_the_guard=False)
    yield TrainChecked(track, train, complete=False)
    yield TrainLeft(track, train)
    yield from run_ends(s, train)
    yield Alerted(track, s.track.departure_master)
    text = formulas.about(_TAKEN_IN_HAND, s.track, train=train)
    for seat in (other_master(s), CONTROLLER):
        yield from send(s, seat, Topic.REPORT, text, train=train, subject="help")


@effect(RunAway)
def _run_away(s: OnTrack, command: RunAway) -> Iterator[BaseEvent]:
    track, number = s.track.id, f"V{s.ref % 100_000}"
    yield TrainPlaced(track, Train(number, Run(s.now_ms, s.now_ms), TrainKind.WAGONS, 0, checked=True))
    yield ReportAwaited(track, Awaited(number, TrainKind.WAGONS, s.now_ms + HOUR))
    text, sender = formulas.about(_RUNAWAYS, s.track, train=number), s.track.departure_master
    for seat in dict.fromkeys((*s.track.seats[1:], s.track.arrival_master, CONTROLLER)):
        yield from send(s, seat, Topic.REPORT, text, train=number, sender=sender)
