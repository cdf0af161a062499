"""Telling others of trouble: the station, the neighbours, the lineman (LB I, IX B 1, D, E 1)."""

from collections.abc import Iterable, Iterator

from interlocking.core.events import BaseEvent
from interlocking.core.irregularities import faults_to_mend
from interlocking.core.rules import effect, fact
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import Verdict, met_if
from interlocking.core.wording import track_phrase, trouble_names
from interlocking.state.reach import can_telephone, master_at, station_in_reach
from interlocking.state.troubles import unreported_at
from interlocking.state.whereabouts import standing_at
from interlocking.vocabulary.seats import LINEMAN
from interlocking.vocabulary.terms import DISORDER, OUT_OF_STEP, Topic, Trouble
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.traits import LINE_BLOCK
from interlocking.working.disorder.commands import AskStationDistance, CallLineman, Report
from interlocking.working.disorder.events import LinemanCalled, LinemanWaiting
from interlocking.working.messages import formulas
from interlocking.working.messages.sending import send
from interlocking.working.signals.events import TroubleReported, TroubleSeen

# Trains go on at block distance with a failed approach field, until the lineman comes (LB IX D 8).
CALLS_FOR_STATION_DISTANCE = (DISORDER | OUT_OF_STEP) - {Trouble.APPROACH_NOT_UNBLOCKED}
_CONCERNS_NEIGHBOURS = frozenset({Trouble.NO_TAIL, Trouble.CANNOT_BLOCK})  # LB VIII E, IX D 10


def report_text(s: OnTrack, troubles: Iterable[Trouble]) -> Text:
    words = Text("{post}, {track}: {what}", "{post}, {track}: {what}")
    what = trouble_names(s.system, troubles)
    return words.fill(post=s.track.posts[s.post].name, track=track_phrase(s.track), what=what)


def mark_reported(s: OnTrack, troubles: frozenset[Trouble]) -> Iterator[BaseEvent]:
    for trouble in sorted(troubles):
        if trouble not in s.post_state.troubles:
            yield TroubleSeen(s.track.id, s.post, trouble)
        yield TroubleReported(s.track.id, s.post, trouble)


def report(s: OnTrack, troubles: frozenset[Trouble]) -> Iterator[BaseEvent]:
    yield from mark_reported(s, troubles)
    text, subject = report_text(s, troubles), f"{s.post} {' '.join(sorted(troubles))}"
    topic = Topic.DISORDER if troubles & CALLS_FOR_STATION_DISTANCE else Topic.REPORT
    station = s.post if s.post in (0, s.track.last) else station_in_reach(s.track_state, s.post, 0)
    if station is not None:
        yield from send(s, master_at(s.track, station), topic, text, subject=subject)
    elif train := standing_at(s.track_state, s.post):
        yield from send(s, s.track.arrival_master, topic, text, subject=subject, carrier=train.number)
    if troubles & _CONCERNS_NEIGHBOURS:
        for neighbour in (s.post - 1, s.post + 1):
            if 0 <= neighbour <= s.track.last and can_telephone(s.track_state, s.post, neighbour):
                yield from send(s, s.track.seats[neighbour], Topic.REPORT, text, subject=subject)


@fact("nothing-to-report", on=Report, da="Der er intet nyt at melde.", en="There is nothing new to report.")
def post_has_something_to_report(s: OnTrack, command: Report) -> Verdict:
    return met_if(unreported_at(s.track_state, s.post))


@effect(Report)
def _report(s: OnTrack, command: Report) -> Iterator[BaseEvent]:
    return report(s, unreported_at(s.track_state, s.post))


@effect(AskStationDistance)
def _ask_station_distance(s: OnTrack, command: AskStationDistance) -> Iterator[BaseEvent]:
    text = formulas.ASK_DISTANCE
    if s.actor.seat == LINEMAN:
        text = formulas.LINEMAN_READY if s.system in LINE_BLOCK else formulas.LINEMAN_WANTS_A_GAP
        yield LinemanWaiting(s.track.id)
    yield from send(
        s, s.track.departure_master, Topic.DISORDER, formulas.about(text, s.track), subject=s.actor.seat
    )


def call_lineman(s: OnTrack) -> Iterator[BaseEvent]:
    yield LinemanCalled(s.track.id)
    faults = (fault for way in s.both_ways() for fault in faults_to_mend(way.track_state, way.track))
    text = joined((formulas.about(formulas.CALL_LINEMAN, s.track), *dict.fromkeys(faults)), ". ")
    yield from send(s, LINEMAN, Topic.LINEMAN, text)


@effect(CallLineman)
def _call_lineman(s: OnTrack, command: CallLineman) -> Iterator[BaseEvent]:
    return call_lineman(s)
