"""Offering trains and reporting them back (SR 26)."""

from interlocking.core.rules import EXIT, rule
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import BROKEN, NOT_CONCERNED, Verdict, broken_if, met_if
from interlocking.state import Awaited
from interlocking.state.traffic import Condition
from interlocking.state.train import Train
from interlocking.state.way_of_working import accepted, must_be_offered, offering_end, reporting_end
from interlocking.state.whereabouts import is_out
from interlocking.vocabulary.terms import Act, TrainKind
from interlocking.vocabulary.traits import LINE_BLOCK
from interlocking.working.movement.commands import Permit
from interlocking.working.offers.commands import Accept, Dispatch, Offer, Reject, ReportArrived, Withdraw
from interlocking.working.signals.commands import Clear


def _awaited(s: OnTrack, train: str) -> Awaited | None:
    return next((awaited for awaited in s.track_state.awaited if awaited.train == train), None)


@rule(
    "offer-only-when-prescribed",
    "SR 26.1 b",
    on=(Offer, Dispatch),
    da="Så længe blokken er i orden, afmeldes almindelige tog ikke.",
    en="Ordinary trains are not offered while the block is in order.",
)
def offer_is_prescribed(s: OnTrack, command: Offer) -> Verdict:
    return met_if(must_be_offered(s.track_state, s.named_train))


@rule(
    "offer-own-train",
    "SR 26.1 a, TR 22",
    on=(Offer, Dispatch),
    da="Toget skal holde klar på din egen station eller være ventet til gennemkørsel.",
    en="The train must be waiting at your own station, or be expected to run through it.",
)
def train_leaves_from_this_station(s: OnTrack, command: Offer | Dispatch) -> Verdict:
    train = s.leaving(command.train)
    return met_if(train is not None and s.here == offering_end(s.track_state, train.backwards))


@rule(
    "one-offer-at-a-time",
    "SR 26.3 c*",
    on=(Offer, Dispatch),
    da="Det tog, der allerede er afmeldt, skal først være afgået eller afvist.",
    en="The train already offered must first have left or been refused.",
)
def no_other_offer_is_open(s: OnTrack, command: Offer) -> Verdict:
    return met_if(s.track_state.offer is None)


def _may_follow_at_block_distance(s: OnTrack, train: Train | None) -> bool:
    """SR 5.4, LB VIII F 1"""
    block_in_use = s.system in LINE_BLOCK and s.track_state.distance is None
    return block_in_use and not (train and train.keeps_station_distance)


@rule(
    "earlier-trains-reported-back",
    "SR 5.3, 26.3 c, TR 20",
    on=(Offer, Accept),
    da="Det forankørende tog skal først være tilbagemeldt.",
    en="The train ahead must first be reported back.",
)
def earlier_trains_are_reported_back(s: OnTrack, command: Offer | Accept) -> Verdict:
    train, ahead = s.named_train, [awaited.kind for awaited in s.track_state.awaited]
    if train and train.kind is TrainKind.RELIEF:  # it goes out to what has not come in (SR 52.5, TR 20)
        return met_if(set(ahead) <= {TrainKind.ORDINARY, TrainKind.WAGONS})
    if follows_closer(s, command.train):  # SR 5.3
        return met_if(len(ahead) <= 1)
    if _may_follow_at_block_distance(s, train):
        return met_if(set(ahead) <= {TrainKind.ORDINARY})
    return broken_if(ahead)


@rule(
    "answer-an-offer",
    "SR 26.2",
    on=(Accept, Reject),
    da="Toget skal være afmeldt til din station og endnu ikke besvaret.",
    en="The train must have been offered to your station, and not yet answered.",
)
def offer_awaits_this_stations_answer(s: OnTrack, command: Accept | Reject) -> Verdict:
    offer = s.track_state.offer
    if offer is None or offer.accepted or offer.train != command.train:
        return BROKEN
    return met_if(s.here != offering_end(s.track_state, offer.backwards))


def box_takes_the_signal_back(s: OnTrack) -> bool:
    """With real trains, a simple station's master has no lever, and the signal goes with the offer."""
    return s.state.live and bool(s.track.departure.tracks) and s.state.worker(s.track.seats[0]) is None


@rule(
    "withdraw-own-offer",
    "SR 26.1 a*",
    on=Withdraw,
    da="Kun din egen afmelding kan tages tilbage, og udkørselssignalet skal stå på stop.",
    en="Only your own offer can be withdrawn, and the exit signal must be at stop.",
)
def own_offer_can_be_withdrawn(s: OnTrack, command: Withdraw) -> Verdict:
    offer = s.track_state.offer
    return met_if(
        offer is not None
        and s.here == offering_end(s.track_state, offer.backwards)
        and (not s.track_state.apparatus[0].clear or box_takes_the_signal_back(s))
    )


@rule(
    "exit-needs-acceptance",
    "SR 26.1 a, TR 22*, SA 126",
    on=Clear,
    at=EXIT,
    da="Toget skal først være afmeldt og modtaget af næste station.",
    en="The train must first be offered to the next station, and accepted.",
)
def offer_is_accepted(s: OnTrack, command: Clear) -> Verdict:
    train = s.next_train if s.track.automatic else None  # a work vehicle has the signal there
    if not must_be_offered(s.track_state, train) or s.track_state.order(0, Act.DUMMY_SIGNAL):
        return NOT_CONCERNED
    return met_if(accepted(s.track_state) is not None)


@rule(
    "departure-needs-acceptance",
    "SR 26.1 a",
    on=Permit,
    da="Toget skal først være afmeldt og modtaget af næste station.",
    en="The train must first be offered to the next station, and accepted.",
)
def departing_train_is_accepted(s: OnTrack, command: Permit) -> Verdict:
    if not s.track_state.waiting(s.train) or (
        s.track.automatic and not must_be_offered(s.track_state, s.train)
    ):
        return NOT_CONCERNED
    return met_if(accepted(s.track_state, command.train) is not None)


@rule(
    "report-only-when-prescribed",
    "SR 26.3 b",
    on=ReportArrived,
    da="Kun et tog, der ventes tilbagemeldt fra din station, meldes tilbage.",
    en="Only a train whose arrival report is awaited from your station is reported back.",
)
def report_is_awaited_from_this_station(s: OnTrack, command: ReportArrived) -> Verdict:
    awaited = _awaited(s, command.train)
    return met_if(awaited is not None and s.here == reporting_end(s.track_state, awaited))


@rule(
    "report-needs-complete-train",
    "SR 26.3 a, TR 22",
    on=ReportArrived,
    da="Hele toget skal være ankommet.",
    en="The whole train must have arrived.",
)
def whole_train_has_arrived(s: OnTrack, command: ReportArrived) -> Verdict:
    return broken_if(is_out(s.track_state, command.train))


@rule(
    "report-needs-entry-normal",
    "SR 26.3 a",
    on=ReportArrived,
    da="Indkørselssignalet skal være lagt tilbage i normalstilling.",
    en="The entry signal must have been put back to normal.",
)
def entry_signal_is_put_back(s: OnTrack, command: ReportArrived) -> Verdict:
    return (
        broken_if(s.track_state.apparatus[s.here].lever_reversed) if s.here == s.track.last else NOT_CONCERNED
    )


def crossing_sharply(s: OnTrack, number: str) -> str | None:
    """The opposing train, not yet reported back, on whose arrival this one can be offered to leave."""
    if (
        not (s.track.single and s.track.by_telegram and s.network.book.sharp_crossing)
        or len(s.other.awaited) != 1
    ):
        return None
    awaited, train = s.other.awaited[0], s.leaving(number)
    return awaited.train if train and train.kind is awaited.kind is TrainKind.ORDINARY else None


def follows_closer(s: OnTrack, number: str) -> bool:
    clear = s.state.traffic.line_clears.get(number)
    return clear is not None and clear.condition is Condition.FOLLOWING and s.track.id == clear.tracks[0]
