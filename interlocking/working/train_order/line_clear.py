"""Obtaining line clear, to the next station or along a chain of them (SR 27, TR 24)."""

from collections.abc import Iterator
from itertools import pairwise

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact, lock, rule
from interlocking.core.situation import Situation
from interlocking.core.verdict import NOT_CONCERNED, Verdict, broken_if, met_if
from interlocking.layout import Track
from interlocking.state.traffic import Condition, Conversation, LineClear
from interlocking.state.way_of_working import closed_to
from interlocking.state.whereabouts import trains_out
from interlocking.vocabulary.terms import Form, Matter, Purpose, Topic, TrainKind
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.times import DAY, HOUR
from interlocking.vocabulary.traits import LINE_BLOCK, TELEGRAMS_ALONE
from interlocking.working.messages.sending import REFUSING
from interlocking.working.train_order import conversations
from interlocking.working.train_order.commands import Agree, AskLineClear
from interlocking.working.train_order.events import LineClearChanged
from interlocking.working.train_order.papers import owe

DAYTIME_MS = range(7 * HOUR, 18 * HOUR)  # SR 5.3 says only "by day"

# SR 27.3 d 1 and 4–6: the question, and the answer from the station where it ends.
_ASKED = {
    Condition.NONE: Text("Har tog {train} fri bane til {b}?", "Has train {train} line clear to {b}?"),
    Condition.CROSSING: Text(
        "Har tog {train} fri bane til {b}, når tog {other} er her?",
        "Has train {train} line clear to {b} when train {other} is here?",
    ),
    Condition.BLOCK_DISTANCE: Text(
        "Har tog {train} fri bane til {b}, når det følger i blokafstand efter tog {other}?",
        "Has train {train} line clear to {b} if it follows train {other} at block distance?",
    ),
    Condition.FOLLOWING: Text(
        "Har tog {train} fri bane til {b} efter tog {other}, når betingelserne i § 5, punkt 3, opfyldes?",
        "Has train {train} line clear to {b} behind train {other}, on the conditions of SR 5.3?",
    ),
}
_GIVEN = {
    Condition.NONE: Text("Tog {train} har fri bane til {b}", "Train {train} has line clear to {b}"),
    Condition.CROSSING: Text(
        "Når tog {other} er i {a}, har tog {train} fri bane til {b}",
        "When train {other} is at {a}, train {train} has line clear to {b}",
    ),
    Condition.BLOCK_DISTANCE: Text(
        "Når tog {train} følger i blokafstand efter tog {other}, har det fri bane til {b}",
        "If train {train} follows train {other} at block distance, it has line clear to {b}",
    ),
    Condition.FOLLOWING: Text(
        "Når betingelserne i § 5, punkt 3, opfyldes, har tog {train} fri bane til {b} efter tog {other}",
        "On the conditions of SR 5.3, train {train} has line clear to {b} behind train {other}",
    ),
}
# SR 27.3 d 2 and 3, TR 24 a–c.
_SO_FAR = Text("Tog {train} har fri bane fra {a} til {b}", "Train {train} has line clear from {a} to {b}")
_ONLY = Text(
    "Tog {train} har kun fri bane fra {a} til {b}", "Train {train} has line clear only from {a} to {b}"
)
_NOT_CLEAR = Text("Nej! Banen er ikke fri", "No! The line is not clear")
# TR 24 e
_IS_HERE = Text("Tog {other} er her.", "Train {other} is here.")


def stretch_to(s: Situation, train: str, station: str) -> list[Track]:
    """From the actor's station, where the train is or is next to be."""
    journey = s.running.journey(train)
    tracks = [s.network.tracks[leg.track] for leg in journey.ahead] if journey else []
    ends = [track.arrival.id for track in tracks]
    if station not in ends or tracks[0].departure_master != s.actor.seat:
        return []
    return tracks[: ends.index(station) + 1]


def condition_for(s: Situation, train: str, track: Track) -> tuple[Condition, str | None]:
    track_state, extra = s.state.tracks[track.id], s.state.traffic.extras.get(train)
    purpose = extra.purpose if extra else None
    awaited = filter(None, map(s.running.journey, s.running.waits_for(train, track)))
    opposing = [j for j in awaited if any(leg.track == track.opposite for leg in j.legs)]
    if opposing:
        return Condition.CROSSING, opposing[0].number
    ahead = [
        number
        for number in trains_out(track_state)
        if (other := track_state.train(number)) and other.kind is TrainKind.ORDINARY
    ]
    if (
        ahead
        and track.system in LINE_BLOCK
        and track.block_posts
        and purpose not in (Purpose.WORK, Purpose.SNOWPLOUGH)
    ):
        return Condition.BLOCK_DISTANCE, ahead[-1]
    closer = (
        s.network.book.following_closer
        and s.now_ms % DAY in DAYTIME_MS
        and purpose in (Purpose.WORK, Purpose.RELIEF)
    )
    return (
        (Condition.FOLLOWING, ahead[-1])
        if ahead and closer and track.system in TELEGRAMS_ALONE
        else (Condition.NONE, None)
    )


def is_free(s: Situation, train: str, track: Track, but_for: str | None = None) -> bool:
    """Of every train but the one that a condition names."""
    ways = s.along(track).section
    others = {
        *s.running.waits_for(train, track),
        *(track_state.offer.train for track_state in ways if track_state.offer),
        *(number for track_state in ways for number in trains_out(track_state)),
        *(
            awaited.train
            for track_state in ways
            for awaited in track_state.awaited
            if track.by_telegram or awaited.kind is not TrainKind.ORDINARY
        ),
    }
    extra = s.state.traffic.extras.get(train)
    kind = TrainKind.WORK if extra and extra.purpose is Purpose.WORK else TrainKind.ORDINARY
    return others <= {train, but_for} and not closed_to(ways[0], kind)


def _reached(s: Situation, conversation: Conversation) -> list[Track]:
    tracks = conversations.tracks_of(s, conversation)
    return tracks[: [track.arrival_master for track in tracks].index(s.actor.seat) + 1]


def _words(formula: Text, conversation: Conversation, tracks: list[Track]) -> Text:
    return formula.fill(
        train=conversation.train,
        other=conversation.other or "",
        a=tracks[0].departure.name,
        b=tracks[-1].arrival.name,
    )


@fact(
    "not-on-the-trains-way",
    on=AskLineClear,
    da="Toget skal næste gang afgå fra din station og have den anden på sin vej.",
    en="The train must next leave from your station, and have the other on its way.",
)
def station_is_on_the_trains_way(s: Situation, command: AskLineClear) -> Verdict:
    return met_if(stretch_to(s, command.train, command.station))


@lock(
    "line-clear-needs-connection",
    "SR 27.1, 49, TR 23",
    on=AskLineClear,
    da="Teleforbindelsen er afbrudt på strækningen.",
    en="The connection is down on that stretch.",
)
def stretch_is_connected(s: Situation, command: AskLineClear) -> Verdict:
    return met_if(s.in_touch(stretch_to(s, command.train, command.station)))


@rule(
    "line-clear-not-past-a-meeting",
    "SR 27.3 a, TR 24",
    on=AskLineClear,
    da="Fri bane søges ikke ud over den station, hvor toget skal krydse, overhale eller overhales.",
    en="Line clear is not asked past a station where the train is to cross, overtake or be overtaken.",
)
def no_meeting_lies_on_the_way(s: Situation, command: AskLineClear) -> Verdict:
    stretch = stretch_to(s, command.train, command.station)
    return broken_if(any(_meets_between(s, command.train, *tracks) for tracks in pairwise(stretch)))


def _meets_between(s: Situation, train: str, inwards: Track, onwards: Track) -> bool:
    """At that station it waits for another train, or passes one that has come in to wait for it."""
    if s.running.waits_for(train, onwards):
        return True
    beside = (inwards.id, inwards.opposite, onwards.id, onwards.opposite)
    for other in (s.running.journey(t.number) for name in beside for t in s.state.tracks[name].trains):
        if other is None or other.train is None or not other.ahead:
            continue
        if not (other.under_way or other.train.run.leg_ms):  # it starts here, and meets nobody
            continue
        track = s.network.tracks[other.ahead[0].track]
        passed = track is onwards or track.id == inwards.opposite
        if passed and train in s.running.waits_for(other.number, track):
            return True
    return False


@rule(
    "work-train-one-station-at-a-time",
    "SR 27.3 b, TR 13",
    on=AskLineClear,
    da="For et arbejdstog søges fri bane kun til næste station.",
    en="For a work train, line clear is asked only to the next station.",
)
def work_train_asks_one_station_ahead(s: Situation, command: AskLineClear) -> Verdict:
    extra = s.state.traffic.extras.get(command.train)
    working = extra is not None and extra.purpose in (Purpose.WORK, Purpose.SNOWPLOUGH)
    return met_if(len(stretch_to(s, command.train, command.station)) == 1) if working else NOT_CONCERNED


@rule(
    "line-clear-an-hour-ahead",
    "SR 27.3 c",
    on=AskLineClear,
    da="Fri bane søges tidligst en time før togets planmæssige afgang.",
    en="Line clear is asked at most an hour before the train is booked to leave.",
)
def departure_is_within_the_hour(s: Situation, command: AskLineClear) -> Verdict:
    journey, ahead_ms = s.running.journey(command.train), s.network.book.line_clear_ahead_ms
    assert journey is not None
    if ahead_ms is None:
        return NOT_CONCERNED
    return met_if(s.now_ms >= journey.day_ms + journey.ahead[0].departure_ms - ahead_ms)


@rule(
    "line-clear-only-when-free",
    "SR 27.1, TR 23, 24",
    on=Agree,
    da="Banestykket hertil skal være farbart, frit og ikke lovet til noget andet tog.",
    en="The section up to here must be open, free, and promised to no other train.",
)
def section_is_free_for_line_clear(s: Situation, command: Agree) -> Verdict:
    conversation = conversations.conversation_of(s, command)
    if conversation.matter is not Matter.LINE_CLEAR:
        return NOT_CONCERNED
    reached = _reached(s, conversation)
    return met_if(
        is_free(s, conversation.train, reached[-1], conversation.other if len(reached) == 1 else None)
    )


@effect(AskLineClear)
def _ask(s: Situation, command: AskLineClear) -> Iterator[BaseEvent]:
    tracks = stretch_to(s, command.train, command.station)
    condition, other = condition_for(s, command.train, tracks[0])
    names = tuple(track.id for track in tracks)
    conversation = Conversation(
        Matter.LINE_CLEAR, command.train, other, names, s.actor.seat, (), s.now_ms, condition=condition
    )
    text = _words(_ASKED[condition], conversation, tracks)
    if crossed := _just_crossed(s, command.train, tracks[0]) if condition is Condition.NONE else None:
        text = joined((_IS_HERE.fill(other=crossed), text))
    yield from conversations.pass_turn(s, conversation, tracks[0].arrival_master, text)
    for seat in conversations.masters_along(tracks)[2:]:
        yield from conversations.wire(s, tracks, seat, Topic.REPLY, text, conversation.train)


def _just_crossed(s: Situation, number: str, track: Track) -> str | None:
    """Only TR names it."""
    train, timings = s.state.tracks[track.id].train(number), s.state.tracks[track.opposite].timings
    if train is None or not (timings and track.single and s.network.book.line_clear_for_specials):
        return None
    return timings[-1].train if (timings[-1].arrived_ms or 0) > train.run.since_ms else None


def agree(s: Situation, conversation: Conversation, further: bool) -> Iterator[BaseEvent]:
    tracks, reached = conversations.tracks_of(s, conversation), _reached(s, conversation)
    if reached != tracks and further:
        yield _reserving(conversation, reached)
        onward = tracks[len(reached)]
        yield from conversations.pass_turn(
            s, conversation, onward.arrival_master, _words(_SO_FAR, conversation, reached)
        )
    else:
        plain = conversation.condition is Condition.NONE and len(tracks) > 1
        yield from _give(
            s,
            conversation,
            reached,
            _ONLY if reached != tracks else _SO_FAR if plain else _GIVEN[conversation.condition],
        )


def refuse(s: Situation, conversation: Conversation) -> Iterator[BaseEvent]:
    if so_far := _reached(s, conversation)[:-1]:
        yield from _give(s, conversation, so_far, _ONLY)
    else:
        yield from conversations.end(s, conversation)
        yield from conversations.wire(
            s,
            conversations.tracks_of(s, conversation),
            conversation.asker,
            Topic.REPLY,
            _NOT_CLEAR,
            conversation.train,
            REFUSING,
        )


def _reserving(conversation: Conversation, tracks: list[Track]) -> LineClearChanged:
    names = tuple(track.id for track in tracks)
    return LineClearChanged(
        conversation.train, LineClear(conversation.train, names, conversation.condition, conversation.other)
    )


def _give(
    s: Situation, conversation: Conversation, tracks: list[Track], formula: Text
) -> Iterator[BaseEvent]:
    yield from conversations.end(s, conversation)
    yield _reserving(conversation, tracks)
    yield from conversations.line_telegram(
        s, tracks, (), _words(formula, conversation, tracks), conversation.train
    )
    order = _SO_FAR if conversation.condition is Condition.NONE else _GIVEN[conversation.condition]
    yield owe(s, Form.S1, conversation.train, tracks[0].departure.id, _words(order, conversation, tracks))
