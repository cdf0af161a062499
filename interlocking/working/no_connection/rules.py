"""Working a section whose stations cannot reach each other (SR 49, TR 29)."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact, lock, rule
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import BROKEN, NOT_CONCERNED, Verdict, broken_if, met_if
from interlocking.state.way_of_working import impassable
from interlocking.state.whereabouts import is_out, trains_out
from interlocking.vocabulary.seats import CONTROLLER, LINEMAN, guard_of
from interlocking.vocabulary.terms import Form, Topic, TrainKind
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import MINUTE
from interlocking.vocabulary.traits import LINE_BLOCK
from interlocking.working.closures.commands import CloseTrack, LimitSpeed
from interlocking.working.disorder.commands import AskStationDistance
from interlocking.working.messages import formulas
from interlocking.working.messages.sending import notify_block_posts, other_master, send, write
from interlocking.working.movement.commands import SendHelp, SetBack
from interlocking.working.movement.events import ReportedBack
from interlocking.working.no_connection.commands import CutTelegraph, IssueStaff, MendTelegraph, SendStaff
from interlocking.working.no_connection.events import ConnectionChanged, StationsBackInTouch, TrainStaffMoved
from interlocking.working.offers.commands import Accept, Dispatch, Offer, Reject, ReportArrived, Withdraw
from interlocking.working.offers.effects import offer_of, tell_posts_of_special
from interlocking.working.offers.events import OfferChanged
from interlocking.working.station_distance.commands import (
    AskToLead,
    BeginSingleLine,
    EndSingleLine,
    IntroduceStationDistance,
    LiftStationDistance,
    ReportOneTrain,
)
from interlocking.working.station_distance.events import SingleLineChanged

INTERVAL_MS = 10 * MINUTE

_BETWEEN_STATIONS = (
    *(Offer, Accept, Reject, Withdraw, ReportArrived),
    *(
        IntroduceStationDistance,
        LiftStationDistance,
        AskStationDistance,
        AskToLead,
        ReportOneTrain,
    ),
    *(BeginSingleLine, EndSingleLine, SetBack, SendHelp, CloseTrack, LimitSpeed),
)
_NOTICE = Text(
    "Teleforbindelserne mellem {a} og {b} er i uorden. Kør med særlig agtpågivenhed over for "
    "forankørende tog",
    "There is no connection between {a} and {b}. Keep a particular lookout for a train ahead",
)
_SINGLE_LINE = Text(
    "Teleforbindelserne er i uorden, og strækningen mellem {a} og {b} befares som enkeltsporet på "
    "togfølgeordre",
    "There is no connection, and the line between {a} and {b} is worked as single track by train-staff order",
)
STAFF_ORDER = Text(  # SR 49 C 2 a
    "Togfølgeordre for strækningen fra {a} til {b} (SR § 49). Nærværende ordre giver den af stationerne {a} "
    "eller {b}, der er i besiddelse af ordren, ret til at afsende tog ad det farbare spor mellem {a} og {b}. "
    "{a} station leder toggangen",
    "Train-staff order for the line from {a} to {b} (SR 49). Whichever of {a} and {b} holds this order "
    "may send "
    "trains over the usable track between them. {a} leads the traffic",
)
_MENDED = Text(
    "Teleforbindelsen mellem {a} og {b} er atter i orden", "The connection between {a} and {b} is restored"
)


def interval_ends_ms(s: OnTrack) -> int:
    """When the last train can be reckoned to be in, and has been gone ten minutes."""
    last = s.track_state.timings[-1]
    legs = s.network.services[last.train].legs if last.train in s.network.services else ()
    leg = next((leg for leg in legs if leg.track == s.track.id), None)
    return last.left_ms + max(
        INTERVAL_MS, sum(s.track.running_ms(section, leg) for section in range(s.track.last))
    )


@fact(
    "connection-already-so",
    on=(CutTelegraph, MendTelegraph, Dispatch, IssueStaff),
    da="Det hører til, når teleforbindelsen er afbrudt, og den afbrydes kun én gang.",
    en="That belongs to a time when the connection is down, and it goes down only once.",
)
def connection_stands_right_for_the_step(s: OnTrack, command: object) -> Verdict:
    return met_if(s.cut_off != isinstance(command, CutTelegraph))


@lock(
    "telegram-needs-connection",
    "SR 49, TR 29",
    on=_BETWEEN_STATIONS,
    da="Der er ingen forbindelse til nabostationen.",
    en="There is no connection to the other station.",
)
def other_station_can_be_reached(s: OnTrack, command: object) -> Verdict:
    own_decision = (
        s.cut_off
        and isinstance(command, Withdraw)
        and s.track_state.offer is not None
        and s.track_state.offer.unsent
    )
    return met_if(not s.cut_off or own_decision or s.actor.seat in (LINEMAN, CONTROLLER))


@rule(
    "only-booked-trains-without-connection",
    "SR 49 A 1, TR 29",
    on=Dispatch,
    da="Uden forbindelse føres kun plantog og forud anmeldte tog, efter TR dog ikke arbejdstog.",
    en="With no connection, only timetabled trains and those announced beforehand are run; under TR, no "
    "work trains.",
)
def train_was_booked_beforehand(s: OnTrack, command: Dispatch) -> Verdict:
    if (
        s.train.kind in (TrainKind.WORK, TrainKind.SNOWPLOUGH)
        and not s.network.book.work_trains_without_connection
    ):
        return BROKEN
    placed_as_scheduled = not s.track.single and s.train.kind in (TrainKind.ORDINARY, TrainKind.WRONG_LINE)
    return met_if(s.train.run.day_ms is not None or placed_as_scheduled)


@rule(
    "accepted-train-comes-first",
    "SR 5.1, 49 A 2, TR 20, 29",
    on=Dispatch,
    da="Et tog, som stationen har modtaget, skal først være ankommet.",
    en="A train that this station has accepted must first have come in.",
)
def accepted_train_has_come_in(s: OnTrack, command: Dispatch) -> Verdict:
    """It knows nothing of what the other station has sent since. The order of trains must see to that."""
    if not s.track.single:
        return NOT_CONCERNED
    other = s.other
    known = (awaited.train for awaited in other.awaited if not awaited.unsent)
    return met_if(
        not (other.offer and not other.offer.unsent) and not any(is_out(other, train) for train in known)
    )


@rule(
    "ten-minute-interval",
    "SR 49 A 3, TR 29",
    on=Dispatch,
    da="Det forrige tog skal kunne regnes for fremme og være afgået for mindst 10 minutter siden.",
    en="The last train must have had time to arrive, and have left at least 10 minutes ago.",
)
def interval_has_passed(s: OnTrack, command: Dispatch) -> Verdict:
    block_in_use = (
        s.system in LINE_BLOCK and s.track_state.distance is None and s.train.kind is TrainKind.ORDINARY
    )
    if not s.track_state.awaited or not s.track_state.timings or block_in_use:
        return NOT_CONCERNED
    return met_if(s.now_ms >= interval_ends_ms(s))


@rule(
    "dispatch-needs-train-staff",
    "SR 49 C 2",
    on=(Dispatch, SendStaff),
    da="Kun den station, der har togfølgeordren, afsender tog ad det farbare spor.",
    en="Only the station that holds the train-staff order sends trains over the usable track.",
)
def station_holds_the_train_staff(s: OnTrack, command: object) -> Verdict:
    if not (s.track_state.single_line or isinstance(command, SendStaff)):
        return NOT_CONCERNED
    return met_if(s.track_state.staff_with == s.actor.seat)


@rule(
    "one-train-staff-order",
    "SR 49 C 2",
    on=IssueStaff,
    da="Den udfærdiges i ét eksemplar, når det andet spor er spærret, og intet tog er tilladt ad "
    "venstre spor.",
    en="One copy is written, when the other track is closed and no wrong-line train has been allowed.",
)
def train_staff_may_be_written(s: OnTrack, command: IssueStaff) -> Verdict:
    coming = (s.track_state.offer and s.track_state.offer.backwards) or any(
        t.backwards and s.track_state.on_line(t) for t in s.track_state.trains
    )
    return met_if(
        s.opposite.impassable
        and not impassable(s.track_state)
        and s.track_state.staff_with is None
        and not coming
    )


@rule(
    "train-staff-follows-the-trains",
    "SR 49 C 2*",
    on=SendStaff,
    da="Ordren må ikke nå frem før de tog, stationen har afsendt på den.",
    en="The order must not arrive before the trains that the station has sent on it.",
)
def trains_sent_on_the_staff_are_in(s: OnTrack, command: SendStaff) -> Verdict:
    return broken_if(s.track_state.offer or trains_out(s.track_state) or s.track_state.apparatus[0].clear)


@effect(CutTelegraph)
def _cut(s: OnTrack, command: CutTelegraph) -> Iterator[BaseEvent]:
    yield ConnectionChanged((s.track.id, s.track.opposite), cut=True)
    for name, track_state in ((s.track.id, s.track_state), (s.track.opposite, s.other)):
        if track_state.offer and not track_state.offer.accepted:
            yield OfferChanged(name, None)


@effect(MendTelegraph)
def _mend(s: OnTrack, command: MendTelegraph) -> Iterator[BaseEvent]:
    yield ConnectionChanged((s.track.id, s.track.opposite), cut=False)
    for name, track_state in ((s.track.id, s.track_state), (s.track.opposite, s.other)):
        yield StationsBackInTouch(name)
        if track_state.staff_with:
            yield TrainStaffMoved(name, None)
    for master in (s.track.departure_master, s.track.arrival_master):
        yield from send(s, master, Topic.LINEMAN, formulas.about(_MENDED, s.track), subject="connection")


@effect(Dispatch)
def _dispatch(s: OnTrack, command: Dispatch) -> Iterator[BaseEvent]:
    offer = replace(offer_of(s, command.train), accepted=True, unsent=True, after=None)
    form, words = (Form.S4, _SINGLE_LINE) if s.track_state.single_line else (Form.DRIVERS_NOTICE, _NOTICE)
    yield OfferChanged(s.track.id, offer)
    yield write(s, form, guard_of(offer.train), offer.train, formulas.about(words, s.track))
    yield from tell_posts_of_special(s, offer)


@effect(IssueStaff)
def _issue_staff(s: OnTrack, command: IssueStaff) -> Iterator[BaseEvent]:
    yield TrainStaffMoved(s.track.id, s.actor.seat)
    if not s.track_state.single_line:
        yield SingleLineChanged(s.track.id, True)
        yield from notify_block_posts(s, Topic.SPECIAL_TRAIN, formulas.about(_SINGLE_LINE, s.track))


@effect(SendStaff)
def _send_staff(s: OnTrack, command: SendStaff) -> Iterator[BaseEvent]:
    """Whoever brings it has seen the track empty, which stands in for the arrival reports."""
    yield TrainStaffMoved(s.track.id, other_master(s))
    yield from (ReportedBack(s.track.id, awaited.train) for awaited in s.track_state.awaited)
