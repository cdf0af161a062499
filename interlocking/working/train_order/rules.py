"""Which train may be sent, and when (SR 4, 5, 26, 27, 34, 45; TR 3, 4, 7, 20–23)."""

from interlocking.core.rules import ENTRY, EXIT, rule
from interlocking.core.situation import OnTrack, Situation
from interlocking.core.verdict import MET, NOT_CONCERNED, Verdict, broken_by, broken_if, met_if
from interlocking.layout import Track
from interlocking.state.train import Train
from interlocking.state.way_of_working import must_be_offered
from interlocking.state.whereabouts import is_out
from interlocking.vocabulary.terms import Matter, Purpose, TrainKind
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import MINUTE
from interlocking.vocabulary.traits import AUTOMATIC, BY_TELEGRAM, TELEGRAMS_ALONE
from interlocking.working.movement.commands import Permit
from interlocking.working.offers.commands import Accept, Dispatch, Offer
from interlocking.working.offers.rules import crossing_sharply, follows_closer
from interlocking.working.signals.commands import Clear

FOLLOWING_MS = 5 * MINUTE  # SR 5.3
_TRAINS = Text("Der ventes på tog {trains}.", "It waits for train {trains}.")

Sending = Offer | Accept | Dispatch | Clear | Permit


def being_sent(s: OnTrack, command: Sending) -> Train | None:
    """The train that the command lets into the section: by its offer or, with none needed, by the signal."""
    if not s.track.ordered and s.state.traffic.quiet:
        return None
    if isinstance(command, Permit):
        return (
            s.train
            if s.track_state.waiting(s.train) and not must_be_offered(s.track_state, s.train)
            else None
        )
    if isinstance(command, Clear):
        return s.next_train if s.post == 0 and not must_be_offered(s.track_state, None) else None
    return s.leaving(command.train)


def earliest_offer_ms(s: OnTrack, train: Train) -> int:
    ahead_ms = s.network.book.offer_ahead_ms
    return 0 if ahead_ms is None else train.run.due_ms - ahead_ms


def needs_line_clear(s: Situation, number: str, track: Track) -> bool:
    traffic, book = s.state.traffic, s.network.book
    purpose = traffic.extras[number].purpose if number in traffic.extras else None
    if track.centre:  # SR A2 II, to 27
        return False
    if purpose in (Purpose.WORK, Purpose.SNOWPLOUGH):
        return True
    if track.single and (purpose is Purpose.RELIEF or traffic.suspended_ms is not None):
        return True
    moved = (p for p in traffic.precedences if p.matter is Matter.CROSSING and p.first == number)
    return book.line_clear_for_specials and (purpose is not None or any(track.id in p.tracks for p in moved))


def has_line_clear(s: Situation, number: str, track: Track) -> bool:
    clear, conversation = s.state.traffic.line_clears.get(number), s.state.traffic.conversations.get(number)
    return (
        clear is not None
        and track.id in clear.tracks
        and not (conversation and conversation.matter is Matter.LINE_CLEAR)
    )


@rule(
    "no-opposing-train",
    "SR 5.1, TR 20",
    on=(Offer, Accept),
    under=BY_TELEGRAM + AUTOMATIC,
    da="Intet tog i modsat retning må være afmeldt til banestykket eller mangle at blive tilbagemeldt.",
    en="No train in the opposite direction may be offered into the section, or be yet to be reported back.",
)
def no_opposing_train_is_offered_or_out(s: OnTrack, command: Offer | Accept) -> Verdict:
    if not s.track.single:
        return NOT_CONCERNED
    return met_if(
        s.other.offer is None and (not s.other.awaited or crossing_sharply(s, command.train) is not None)
    )


@rule(
    "sharp-crossing-waits",
    "SR 26.3 a",
    on=(Clear, Permit),
    at=EXIT,
    under=BY_TELEGRAM,
    da="Det krydsende tog skal først være ankommet med slutsignal.",
    en="The crossing train must first have come in with its tail signal.",
)
def crossing_train_has_come_in(s: OnTrack, command: object) -> Verdict:
    after = s.track_state.offer.after if s.track_state.offer else None
    return broken_if(is_out(s.other, after)) if after else NOT_CONCERNED


@rule(
    "meeting-holds-the-train",
    "SR 4, 27.1 b, 41.6, 49, TR 4, 24, 29",
    on=(Offer, Accept, Dispatch, Clear, Permit),
    da="Et tog holder, til dets krydsning eller overhaling har fundet sted, er forlagt eller er "
    "bortfaldet, og "
    "for et tog, der har fri bane.",
    en="A train is held until its crossing or overtaking has taken place, been moved or lapsed, and for a "
    "train that has line clear.",
)
def train_has_no_other_to_wait_for(s: OnTrack, command: Sending) -> Verdict:
    train = being_sent(s, command)
    if train is None or train.kind is TrainKind.RELIEF:
        return NOT_CONCERNED
    coming_in = None if isinstance(command, Dispatch) else crossing_sharply(s, train.number)
    waits = [number for number in s.trains_elsewhere.waits.get(train.number, ()) if number != coming_in]
    return broken_by(_TRAINS.fill(trains=", ".join(waits))) if waits else MET


@rule(
    "offer-ten-minutes-ahead",
    "SR 26.1 a",
    on=Offer,
    da="Et tog afmeldes tidligst 10 minutter før sin afgang.",
    en="A train is offered at most 10 minutes before it is to leave.",
)
def offer_is_not_too_early(s: OnTrack, command: Offer) -> Verdict:
    train = s.leaving(command.train)
    return met_if(s.now_ms >= earliest_offer_ms(s, train)) if train else NOT_CONCERNED


@rule(
    "train-must-be-announced",
    "SR 34.3, 35.3, 38.3, 45, TR 6, 7, 11",
    on=(Offer, Dispatch, Clear),
    da="Toget skal være anmeldt, og alle stationer skal have kvitteret.",
    en="The traffic controller must have announced the train, and every station must have acknowledged.",
)
def train_is_announced(s: OnTrack, command: Sending) -> Verdict:
    train, traffic = being_sent(s, command), s.state.traffic
    if train is None or train.run.day_ms is None:
        return NOT_CONCERNED
    extra = traffic.extras.get(train.number)
    return met_if(not extra.unacknowledged if extra else traffic.suspended_ms is None)


@rule(
    "train-needs-line-clear",
    "SR 27.2, 45, TR 3, 9, 13, 23",
    on=(Offer, Clear),
    da="Toget føres på skriftlig ordre, så der skal først være erhvervet fri bane for det.",
    en="The train runs on a written order, so line clear must first be obtained for it.",
)
def train_has_line_clear(s: OnTrack, command: Sending) -> Verdict:
    train = being_sent(s, command)
    if train is None or train.run.day_ms is None or not needs_line_clear(s, train.number, s.track):
        return NOT_CONCERNED
    return met_if(has_line_clear(s, train.number, s.track))


@rule(
    "follow-after-five-minutes",
    "SR 5.3",
    on=(Clear, Permit),
    at=EXIT,
    under=BY_TELEGRAM,
    da="Det bageste tog afgår tidligst 5 minutter efter det forreste.",
    en="The second train leaves at least 5 minutes after the first.",
)
def five_minutes_have_passed(s: OnTrack, command: object) -> Verdict:
    if (
        s.track_state.offer is None
        or not follows_closer(s, s.track_state.offer.train)
        or not s.track_state.awaited
    ):
        return NOT_CONCERNED
    return met_if(s.now_ms >= s.track_state.timings[-1].left_ms + FOLLOWING_MS)


@rule(
    "line-ringing-before-departure",
    "SR 26.1 a",
    on=(Clear, Permit),
    at=EXIT,
    under=TELEGRAMS_ALONE,
    da="Der er linieringning på banestykket, så der skal først ringes for toget.",
    en="The section has line ringing, so the train must first be rung out.",
)
def train_is_rung_out(s: OnTrack, command: Clear | Permit) -> Verdict:
    if not s.track.line_ringing or (s.named_train and s.named_train is not s.next_train):
        return NOT_CONCERNED
    return met_if(s.track_state.notes[0].announced)


@rule(
    "one-entry-at-a-time",
    "TR 21",
    on=(Clear, Permit),
    at=ENTRY,
    da="Kun ét tog ad gangen lades ind. Det andet indkørselssignal skal først stå på stop.",
    en="Only one train at a time is let in. The other entry signal must first be at stop.",
)
def other_entry_signal_is_at_stop(s: OnTrack, command: Clear | Permit) -> Verdict:
    entering = s.network.book.one_entry_at_a_time and not (s.named_train and s.named_train.backwards)
    return broken_if(s.trains_elsewhere.other_entry_clear) if entering else NOT_CONCERNED


@rule(
    "one-work-train-to-a-section",
    "SR 35.6",
    on=(Offer, Dispatch, Clear, Permit),
    at=EXIT,
    da="Der må kun være ét arbejdstog på et banestykke, også når det er dobbeltsporet.",
    en="Only one work train may be in a section, even where it has two tracks.",
)
def no_work_train_is_on_the_other_track(s: OnTrack, command: Sending) -> Verdict:
    train = s.named_train or (s.next_train if isinstance(command, Clear) else None)
    if train is None or train.kind is not TrainKind.WORK or not s.track_state.waiting(train):
        return NOT_CONCERNED
    return broken_if(s.opposite.work_train)
