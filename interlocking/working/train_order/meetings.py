"""Moving a crossing or an overtaking (SR 41–43, TR 4)."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact, lock, rule
from interlocking.core.situation import Situation
from interlocking.core.verdict import NOT_CONCERNED, Verdict, met_if
from interlocking.layout import Track
from interlocking.state import TrackState
from interlocking.state.traffic import Conversation, Precedence, Stage
from interlocking.state.train import Leave
from interlocking.vocabulary.seats import CONTROLLER, post_of
from interlocking.vocabulary.terms import Form, Matter, Topic
from interlocking.vocabulary.text import Text
from interlocking.working.messages.sending import REFUSING
from interlocking.working.train_order import conversations
from interlocking.working.train_order.commands import Agree, Confirm, GiveUp, MoveMeeting, NewOvertaking
from interlocking.working.train_order.events import LineClearChanged, MeetingMoved, TalkChanged
from interlocking.working.train_order.papers import owe

Moving = MoveMeeting | NewOvertaking

# {first} is the train that comes to go first. SR 41.5: telegrams 1, 2, 3, 4 and 5.
_CROSSING = {
    "ask": Text(
        "Kan tog {first} krydse tog {second} i {station}?",
        "Can train {first} cross train {second} at {station}?",
    ),
    "yes": Text(
        "Ja, tog {first} kan krydse tog {second} i {station}",
        "Yes, train {first} can cross train {second} at {station}",
    ),
    "settled": Text(
        "Tog {first} krydser tog {second} i {station}", "Train {first} crosses train {second} at {station}"
    ),
    "given up": Text(
        "Ingen krydsningsforlægning mellem togene {first} og {second} til station {station}",
        "The crossing of trains {first} and {second} is not moved to {station}",
    ),
    "no": Text("Her kan ikke krydses", "Trains cannot cross here"),
    "form": Text(
        "Krydsning med tog {other} forlagt til {station}", "Crossing with train {other} moved to {station}"
    ),
}
# SR 42.4: telegrams 7, 8, 9 and 10. None is prescribed for giving up.
_OVERTAKING = {
    "ask": Text(
        "Kan tog {second} overhale tog {first} i {station}?",
        "Can train {second} overtake train {first} at {station}?",
    ),
    "yes": Text(
        "Ja, tog {second} kan overhale tog {first} i {station}",
        "Yes, train {second} can overtake train {first} at {station}",
    ),
    "settled": Text(
        "Tog {second} overhaler tog {first} i {station}",
        "Train {second} overtakes train {first} at {station}",
    ),
    "given up": Text(
        "Ingen forlægning af overhalingen mellem togene {second} og {first} til station {station}",
        "The overtaking of train {first} by train {second} is not moved to {station}",
    ),
    "no": Text("Her kan ikke overhales", "Trains cannot overtake here"),
    "form": Text(
        "Toget skal overhales af tog {other} i {station}",
        "The train is to be overtaken by train {other} at {station}",
    ),
    "overtakes": Text(
        "Toget skal overhale tog {other} i {station}", "The train is to overtake train {other} at {station}"
    ),
}
_WORDS = {
    Matter.CROSSING: _CROSSING,
    Matter.OVERTAKING: _OVERTAKING,
    Matter.NEW_OVERTAKING: _OVERTAKING
    | {
        "settled": Text(
            "Tog {first} overhaler tog {second} i {station}",
            "Train {first} overtakes train {second} at {station}",
        )
    },  # telegram 6
}


def proposal(s: Situation, command: Moving) -> Precedence | None:
    """The change that the command asks for, if the two trains and the station make one."""
    stretch = s.running.held_stretch(command.train, command.other)
    mine, other = s.running.journey(command.train), s.running.journey(command.other)
    if not stretch or mine is None or other is None or mine.is_a_later_run_than(other):
        return None
    same_way = any(leg.track == stretch[0].id for leg in other.legs)
    stations = [
        track.departure.id if isinstance(command, NewOvertaking) else track.arrival.id for track in stretch
    ]
    if command.station not in stations or (isinstance(command, NewOvertaking) and not same_way):
        return None
    place = stations.index(command.station)
    if isinstance(command, NewOvertaking):
        matter, tracks = Matter.NEW_OVERTAKING, stretch[place:]
    else:
        matter, tracks = Matter.OVERTAKING if same_way else Matter.CROSSING, stretch[: place + 1]
    return Precedence(
        matter, command.train, command.other, tuple(t.id for t in tracks), command.station, s.now_ms
    )


def precedence_of(s: Situation, conversation: Conversation) -> Precedence:
    tracks = conversations.tracks_of(s, conversation)
    station = tracks[0].departure if conversation.matter is Matter.NEW_OVERTAKING else tracks[-1].arrival
    return Precedence(
        conversation.matter,
        conversation.train,
        conversation.other or "",
        conversation.tracks,
        station.id,
        s.now_ms,
    )


def words(s: Situation, change: Precedence, step: str, other: str = "") -> Text:
    station = s.network.posts[change.station].name
    return _WORDS[change.matter][step].fill(
        first=change.first, second=change.second, station=station, other=other
    )


def _change(s: Situation, command: Moving | Agree | Confirm) -> Precedence | None:
    if isinstance(command, Agree | Confirm):
        conversation = conversations.conversation_of(s, command)
        return None if conversation.matter is Matter.LINE_CLEAR else precedence_of(s, conversation)
    return proposal(s, command)


def _has_the_road(track_state: TrackState, number: str) -> bool:
    """Where trains are not offered, the signal or leave to depart stands in for that."""
    train = track_state.train(number)
    return track_state.post_states[0].cleared_for == number or (
        train is not None and track_state.waiting(train) and train.leave is Leave.PASS
    )


def _both_stand_there(s: Situation, change: Precedence) -> bool:
    """Not where their ways part, or one begins or ends its run, unless the other is already coming in."""
    stretch, other = s.running.held_stretch(change.first, change.second), s.running.journey(change.second)
    if (
        change.matter is Matter.NEW_OVERTAKING
        or other is None
        or not stretch
        or stretch[-1].id != change.tracks[-1]
    ):
        return True
    inwards = s.network.tracks[other.legs[0].track]
    track_state = s.state.tracks[inwards.id]
    offered = track_state.offer is not None and track_state.offer.train == change.second
    bound = other.under_way or offered or _has_the_road(track_state, change.second)
    coming = bound and inwards.arrival.id == change.station
    return coming or s.state.stations[change.station].platform_of(change.second) is not None


def _tracks(s: Situation, change: Precedence) -> list[Track]:
    return [s.network.tracks[name] for name in change.tracks]


def seat_that_moves(s: Situation, tracks: list[Track]) -> str:
    """A centre acts as the master of a station that it works, and otherwise in its own name."""
    if s.network.book.controller_moves_meetings:
        return CONTROLLER
    centre = conversations.centre_over(tracks)
    if centre and tracks[0].departure.id not in s.state.traffic.remote:
        return centre
    return tracks[0].departure_master


@fact(
    "no-such-meeting",
    on=(MoveMeeting, NewOvertaking),
    da="Toget skal have det andet at vente på, og stationen skal ligge på begges vej.",
    en="The train must have the other one to wait for, and the station must lie on the way of both.",
)
def meeting_can_be_moved_there(s: Situation, command: Moving) -> Verdict:
    return met_if(proposal(s, command) is not None)


@lock(
    "move-needs-connection",
    "SR 49, TR 29",
    on=(MoveMeeting, NewOvertaking),
    da="Med teleforbindelsen afbrudt forlægges ingen krydsning eller overhaling.",
    en="With the connection down, no crossing or overtaking is moved.",
)
def stations_of_the_move_are_connected(s: Situation, command: Moving) -> Verdict:
    change = proposal(s, command)
    return met_if(s.in_touch(_tracks(s, change))) if change else NOT_CONCERNED


@rule(
    "who-moves-a-meeting",
    "SR 41.4, 42.1, A2 II, TR 4",
    on=(MoveMeeting, NewOvertaking),
    da="Efter SR ordnes det af den station, hvor toget ellers skulle vente, eller hvor den nye "
    "overhaling sker, og på en fjernstyret strækning af centralen. "
    "Efter TR bestemmer driftsbestyreren.",
    en="Under SR it falls to the station where the train would otherwise wait, or where a new "
    "overtaking is to "
    "be, and on a remotely controlled stretch to the centre. Under TR the traffic controller decides.",
)
def move_falls_to_this_seat(s: Situation, command: Moving) -> Verdict:
    change = proposal(s, command)
    if change is None:
        return NOT_CONCERNED
    return met_if(s.actor.seat == seat_that_moves(s, _tracks(s, change)))


@rule(
    "other-train-can-be-held",
    "SR 41.5, 41.6, 42, TR 4",
    on=(MoveMeeting, NewOvertaking, Agree, Confirm),
    da="Det andet tog må hverken være kørt ind på strækningen eller være afmeldt til den.",
    en="The other train must neither have entered the stretch nor have been offered into it.",
)
def other_train_can_still_be_held(s: Situation, command: Moving | Agree | Confirm) -> Verdict:
    change = _change(s, command)
    if change is None:
        return NOT_CONCERNED
    other = s.running.journey(change.second)
    theirs = [t.opposite if change.matter is Matter.CROSSING else t.id for t in _tracks(s, change)]
    offers = (s.state.tracks[name].offer for name in theirs)
    offered = any(offer and offer.train == change.second for offer in offers)

    offered = offered or any(_has_the_road(s.state.tracks[name], change.second) for name in theirs)
    return met_if(other is not None and all(map(other.leg_on, theirs)) and not offered)


@rule(
    "station-has-two-tracks",
    "SR 4, 41.5*",
    on=(MoveMeeting, NewOvertaking, Agree),
    da="Stationen skal have spor til begge tog, når de skal være der samtidig.",
    en="The station must have a track for each train, if both are to be there at once.",
)
def station_has_a_track_for_each_train(s: Situation, command: Moving | Agree) -> Verdict:
    change = _change(s, command)
    station = s.network.stations.get(change.station) if change else None
    if change is None or station is None or not _both_stand_there(s, change):
        return NOT_CONCERNED
    return met_if(len(station.platforms) > 1)


@effect(MoveMeeting)
@effect(NewOvertaking)
def _begin(s: Situation, command: Moving) -> Iterator[BaseEvent]:
    change = proposal(s, command)
    assert change is not None
    conversation = Conversation(
        change.matter, change.first, change.second, change.tracks, s.actor.seat, (), s.now_ms
    )
    tracks = _tracks(s, change)
    if conversations.centre_over(tracks):
        return _settled_by_the_centre(s, change)
    ends = [seat for seat in (tracks[0].departure_master, tracks[-1].arrival_master) if seat != s.actor.seat]
    if len(ends) == 1 and isinstance(command, MoveMeeting):
        return conversations.pass_turn(s, conversation, ends[0], words(s, change, "ask"))
    return conversations.settle(s, conversation, ends, words(s, change, "settled"))


def _settled_by_the_centre(s: Situation, change: Precedence) -> Iterator[BaseEvent]:
    """No telegrams are exchanged, and only stations with a master of their own are told (SR A2 II, to 41)."""
    yield MeetingMoved(change)
    tracks = _tracks(s, change)
    for seat in conversations.masters_along(tracks):
        if post_of(seat) not in s.state.traffic.remote and seat != s.actor.seat:
            yield from conversations.wire(
                s, tracks, seat, Topic.REPORT, words(s, change, "settled"), change.first
            )


def agree(s: Situation, conversation: Conversation) -> Iterator[BaseEvent]:
    agreed = replace(conversation, stage=Stage.AGREED)
    return conversations.pass_turn(
        s, agreed, conversation.asker, words(s, precedence_of(s, conversation), "yes")
    )


def refuse(s: Situation, conversation: Conversation) -> Iterator[BaseEvent]:
    yield from conversations.end(s, conversation)
    text = words(s, precedence_of(s, conversation), "no")
    yield from conversations.wire(
        s,
        conversations.tracks_of(s, conversation),
        conversation.asker,
        Topic.REPLY,
        text,
        conversation.train,
        REFUSING,
    )


def _other_end(s: Situation, conversation: Conversation) -> str:
    tracks = conversations.tracks_of(s, conversation)
    return (
        tracks[0].departure_master
        if conversation.asker == tracks[-1].arrival_master
        else tracks[-1].arrival_master
    )


@effect(Confirm)
def _confirm(s: Situation, command: Confirm) -> Iterator[BaseEvent]:
    conversation = conversations.conversation_of(s, command)
    return conversations.settle(
        s, conversation, [_other_end(s, conversation)], words(s, precedence_of(s, conversation), "settled")
    )


@effect(GiveUp)
def _give_up(s: Situation, command: GiveUp) -> Iterator[BaseEvent]:
    conversation = conversations.conversation_of(s, command)
    yield from conversations.end(s, conversation)
    text = words(s, precedence_of(s, conversation), "given up")
    yield from conversations.wire(
        s,
        conversations.tracks_of(s, conversation),
        _other_end(s, conversation),
        Topic.LINE,
        text,
        conversation.train,
    )


def repeated(s: Situation, conversation: Conversation) -> Iterator[BaseEvent]:
    """The move holds from the moment when the line telegram has been repeated (SR 41.5)."""
    if others := tuple(seat for seat in conversation.turn if seat != s.actor.seat):
        yield TalkChanged(conversation.train, replace(conversation, turn=others))
        return
    change = precedence_of(s, conversation)
    yield TalkChanged(conversation.train, None)
    yield MeetingMoved(change)
    if change.second in s.state.traffic.line_clears:  # SR 27.5
        yield LineClearChanged(change.second, None)
    origin = _tracks(s, change)[0].departure.id
    overtaking = {Matter.NEW_OVERTAKING: change.first, Matter.OVERTAKING: change.second}.get(change.matter)
    for train, other, station in (
        (change.first, change.second, origin),
        (change.second, change.first, _last_to_tell_the_late_train(s, change)),
    ):
        if train != overtaking or s.network.book.tells_overtaking_train:
            text = words(s, change, "overtakes" if train == overtaking else "form", other)
            yield from [] if station in s.state.traffic.remote else [owe(s, Form.S3, train, station, text)]


def _last_to_tell_the_late_train(s: Situation, change: Precedence) -> str:
    """Under TR 4 the station before the new one, unless the train has left it or been signalled out."""
    journey = s.running.journey(change.second)
    if journey and s.network.book.tells_late_train_a_station_earlier:
        for track in (s.network.tracks[leg.track] for leg in journey.ahead):
            if track.arrival.id == change.station and not _has_the_road(
                s.state.tracks[track.id], change.second
            ):
                return track.departure.id
    return change.station
