"""Tells people why a train is held, which trains block each other, and what can be done."""

from collections.abc import Iterable, Iterator

from interlocking.core.platforms import platforms_taken
from interlocking.layout import Network, Track
from interlocking.state import State
from interlocking.state.derived import derived
from interlocking.state.whereabouts import approaching
from interlocking.vocabulary.text import Text
from interlocking.working.dispatch.deadlock import blocking_each_other
from interlocking.working.dispatch.room import Cause, cause_to_refuse, hold_before

_MOST_NAMED = 4
_HELD = {
    Cause.FULL: Text(
        "Tog {train} bør vente: i {station} skal sporene bruges af tog {others}.",
        "Train {train} should wait: the tracks at {station} are needed for train {others}.",
    ),
    Cause.NO_WAY_OUT: Text(
        "Tog {train} bør vente: tager det sidste spor i {station}, spærrer det og tog {others} for hinanden.",
        "Train {train} should wait: on the last track at {station}, it and train {others} would block each "
        "other.",
    ),
    Cause.NO_CROSSING: Text(
        "Tog {train} bør vente på tog {others}, for {station} har kun ét spor.",
        "Train {train} should wait for train {others}, since {station} has only one track.",
    ),
    Cause.LAST_TRACK: Text(
        "Tog {train} bør vente: sidste spor i {station} holdes frit til tog {others}.",
        "Train {train} should wait: the last track at {station} is kept for train {others}.",
    ),
}
_JAM = Text("Tog {trains} spærrer for hinanden", "Trains {trains} block each other")
_AT_A_STATION = Text(
    "Tog {train} holder i spor {platform} i {station} og skal til {onward}.",
    "Train {train} stands on track {platform} at {station}, bound for {onward}.",
)
_OUTSIDE = Text(
    "Tog {train} venter på at komme til {onward}.", "Train {train} is waiting to get to {onward}."
)
_PUT_AWAY = Text(
    "Stationsbestyreren i {stations} kan rangere et af togene til side og hente det frem igen, når de andre "
    "er kørt.",
    "The station master at {stations} can shunt one of the trains aside, and bring it back when the others "
    "have gone.",
)
_LIFT_OFF = Text(
    "Ingen af dem kan rangeres til side. Instruktøren kan tage et af dem af banen.",
    "None of them can be shunted aside. The instructor can lift one of them off.",
)


def why_held(network: Network, state: State, track: Track, post: int) -> Text | None:
    """For the staff at one end of the track, about the train that they would let out, accept or let in."""
    track_state = state.tracks[track.id]
    if post and (offer := track_state.offer) and not offer.accepted:
        number, hold = offer.train, cause_to_refuse(network, state, offer.train, track)
    elif (post or track.single) and (train := approaching(track_state, post)):
        number, hold = train.number, hold_before(network, state, train.number, track)
    else:
        return None
    if hold is None or not hold.trains:
        return None
    others = ", ".join(hold.trains[:_MOST_NAMED])
    return _HELD[hold.cause].fill(train=number, station=network.posts[hold.station].name, others=others)


def jams(network: Network, state: State, tracks: Iterable[Track]) -> Iterator[tuple[Text, tuple[Text, ...]]]:
    """A heading and its lines for each set of trains that block each other, with one on these tracks."""
    found = (jam for track in tracks if network.platforms for jam in _jams_on(network, state, track))
    for trains in dict.fromkeys(found):
        yield _JAM.fill(trains=", ".join(trains)), _describe(network, state, trains)


@derived
def _jams_on(network: Network, state: State, track: Track) -> tuple[tuple[str, ...], ...]:
    found = (blocking_each_other(network, state, train.number) for train in state.tracks[track.id].trains)
    return tuple(filter(None, found))


def _describe(network: Network, state: State, trains: tuple[str, ...]) -> tuple[Text, ...]:
    lines, stations = [], []
    for number in trains:
        track = network.tracks[state.track_of(number) or ""]
        taken = platforms_taken(network, state, track.departure.id)
        words = {"train": number, "station": track.departure.name, "onward": track.arrival.name}
        if platform := next((name for name in taken if taken[name] == number), None):
            stations.append(track.departure.name)
            lines.append(_AT_A_STATION.fill(platform=platform, **words))
        else:
            lines.append(_OUTSIDE.fill(train=number, onward=track.arrival.name))
    remedy = _PUT_AWAY.fill(stations=" / ".join(dict.fromkeys(stations))) if stations else _LIFT_OFF
    return (*lines, remedy)
