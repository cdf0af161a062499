"""Trains for which the signals stay at stop, wagons on the line, and setting back (LB VIII A, E–H)."""

from interlocking.core.rules import EXIT, fact, rule
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import MET, NOT_CONCERNED, Verdict, because, broken_if, met_if
from interlocking.state import TrackState
from interlocking.state.train import Leave, Train
from interlocking.state.way_of_working import closed_to, given_to_special, obstructed
from interlocking.state.whereabouts import approaching, is_ahead, is_out, setting_back, trains_out
from interlocking.vocabulary.terms import Topic, TrainKind
from interlocking.vocabulary.traits import TELEGRAMS_ALONE
from interlocking.working.irregular_trains.commands import CheckTrain, ReportComplete, SendRelief
from interlocking.working.movement.commands import Permit, SetBack, SignalWrongLine
from interlocking.working.no_connection.commands import IssueStaff
from interlocking.working.offers.commands import Accept, Dispatch, Offer
from interlocking.working.offers.rules import follows_closer
from interlocking.working.passing_at_stop.commands import Depart, ShuntPast
from interlocking.working.signals.commands import Clear
from interlocking.working.station_distance.commands import BeginSingleLine, Divert, EndSingleLine


@rule(
    "signals-at-stop-for-special-train",
    "LB VIII A, F 1",
    on=Clear,
    da="Signalerne holdes på stop, til det tog, de ikke benyttes for, er tilbagemeldt.",
    en="The signals stay at stop until the train for which they are not used has been reported back.",
)
def track_is_not_given_to_a_special_train(s: OnTrack, command: Clear) -> Verdict:
    ahead_of_it = (
        s.post > 0 and s.system in TELEGRAMS_ALONE and approaching(s.track_state, s.post) is not None
    )
    return met_if(ahead_of_it or not given_to_special(s.track_state))


def _way_to_the_wagons_is_free(track_state: TrackState, wagons: Train) -> bool:
    """From the arrival station. No train behind them has leave to come up to them (SR 52.5)."""
    others = (train for train in track_state.trains if track_state.on_line(train) and train is not wagons)
    return not any(
        is_ahead(track_state, train, wagons) or train.leave in (Leave.GRANTED, Leave.PASS) for train in others
    )


@rule(
    "special-train-needs-empty-track",
    "SR 5.4",
    on=(Offer, Accept, Dispatch),
    da="Sporet skal være frit og udkørselssignalet på stop. Et hjælpetog skal blot have fri vej frem til "
    "vognene.",
    en="The track must be empty and the exit signal at stop. A relief train needs only a free way to the "
    "wagons.",
)
def track_is_empty_for_the_special_train(s: OnTrack, command: Offer | Accept) -> Verdict:
    train, wagons = s.named_train, s.track_state.wagons
    if train is None or not train.keeps_station_distance:
        return NOT_CONCERNED
    if train.kind is TrainKind.RELIEF and wagons:
        way_is_free = _way_to_the_wagons_is_free(s.track_state, wagons)
    else:
        way_is_free = follows_closer(s, train.number) or not trains_out(s.track_state)
    return met_if(way_is_free and not s.track_state.apparatus[0].clear)


@rule(
    "posts-ready-for-special-train",
    "LB VIII A, F 2",
    on=Permit,
    da="Blokposterne skal have kvitteret for underretningen om toget, og alle signaler skal stå på stop.",
    en="The block posts must have acknowledged the notice of the train, and every signal must be at stop.",
)
def posts_are_ready_for_the_special_train(s: OnTrack, command: Permit) -> Verdict:
    if not s.train.special or not s.track_state.waiting(s.train):
        return NOT_CONCERNED
    notices = (m for m in s.track_state.messages if m.topic is Topic.SPECIAL_TRAIN and m.to in s.track.index)
    return met_if(
        all(m.carrier is not None for m in notices) and not any(a.clear for a in s.track_state.apparatus)
    )


@rule(
    "no-train-behind-a-work-train",
    "SR 5.4 C, 35.11 b, 57.2.3.7",
    on=(Clear, Permit, SignalWrongLine),
    da="Sporet holdes spærret for andre tog, til arbejdstoget eller arbejdskøretøjet er tilbagemeldt.",
    en="The track is closed to other trains until the work train or work vehicle has been reported back.",
)
def work_train_is_reported_back(s: OnTrack, command: object) -> Verdict:
    if not (s.track_state.waiting(s.named_train) if s.named_train else s.post == 0):
        return NOT_CONCERNED
    return broken_if(any(awaited.signalled for way in s.section for awaited in way.awaited))


@fact(
    "nothing-to-check",
    on=CheckTrain,
    da="Toget skal holde og mangle sit slutsignal.",
    en="The train must be standing, and without its tail signal.",
)
def train_stands_without_its_tail_signal(s: OnTrack, command: CheckTrain) -> Verdict:
    if not s.train.in_doubt:
        return because(
            "Der er ingen tvivl om, at toget er helt.", "There is no doubt that the train is whole."
        )
    if not s.train.standing:
        return because("Toget skal først holde.", "The train must first have stopped.")
    return MET


@rule(
    "left-wagons-reported-first",
    "LB VIII G",
    on=(Depart, ShuntPast),
    da="Posten skal først have skriftlig underretning om de efterladte vogne.",
    en="The post must first be told in writing of the wagons left on the line.",
)
def left_wagons_are_reported(s: OnTrack, command: object) -> Verdict:
    return broken_if(s.train.left_wagons)


@rule(
    "no-train-towards-wagons",
    "LB VIII E a 2",
    on=Clear,
    at=EXIT,
    da="Vognene på fri bane skal først være fjernet.",
    en="The wagons on the line must first be removed.",
)
def no_wagons_are_known_on_the_line(s: OnTrack, command: Clear) -> Verdict:
    return met_if(s.track_state.wagons is None or not s.track_state.wagons.checked)


@rule(
    "complete-only-when-certain",
    "LB VIII E c, G",
    on=ReportComplete,
    da="Togføreren skal have meldt toget helt, eller vognene skal være fjernet fra banestykket.",
    en="The guard must have found the train complete, or its wagons must have been removed from the line.",
)
def train_is_certainly_complete(s: OnTrack, command: ReportComplete) -> Verdict:
    train = s.named_train
    return met_if(
        train.tail if train and s.track_state.on_line(train) else not is_out(s.track_state, command.train)
    )


@rule(
    "arrival-station-sees-to-wagons",
    "LB VIII E c",
    on=(ReportComplete, SendRelief),
    da="Det påhviler ankomststationen.",
    en="That falls to the arrival station.",
)
def arrival_station_sees_to_the_wagons(s: OnTrack, command: object) -> Verdict:
    return met_if(s.here == s.track.last)


@fact(
    "no-wagons-to-fetch",
    on=SendRelief,
    da="Der skal være meldt vogne på fri bane, som intet hjælpetog er sendt efter.",
    en="Wagons must have been reported on the line, with no relief train sent for them.",
)
def wagons_wait_to_be_fetched(s: OnTrack, command: SendRelief) -> Verdict:
    sent = any(train.kind is TrainKind.RELIEF for train in s.track_state.trains)
    return met_if(s.track_state.wagons is not None and s.track_state.wagons.checked and not sent)


@fact(
    "cannot-set-back",
    on=SetBack,
    da="Toget skal holde på fri bane, vendt fremad.",
    en="The train must be standing on the open line, facing forwards.",
)
def train_can_set_back(s: OnTrack, command: SetBack) -> Verdict:
    on_its_way = s.track_state.on_line(s.train) and not s.train.backwards
    return met_if(on_its_way and (may_always_go_back(s) or (s.train.standing and not s.train.special)))


def may_always_go_back(s: OnTrack) -> bool:
    """SR 37.1"""
    return s.train.kind is TrainKind.SNOWPLOUGH and not s.track.single


@rule(
    "departure-station-orders-setting-back",
    "LB VIII H, SR 37.1",
    on=SetBack,
    da="Afgangsstationen fører kun et tog tilbage, når det selv eller et tog foran det ikke kan fortsætte. "
    "Et sneplovtog på dobbeltspor må altid gå tilbage.",
    en="The departure station sets a train back only when it, or a train ahead of it, cannot go on. On "
    "double track a snowplough may always go back.",
)
def departure_station_sets_back_for_a_stalled_train(s: OnTrack, command: SetBack) -> Verdict:
    return met_if(s.here == 0 and (may_always_go_back(s) or any(t.stalled for t in s.track_state.trains)))


@rule(
    "set-back-needs-free-way",
    "LB VIII H",
    on=SetBack,
    da="Der må ikke være tog bagved, og udkørselssignalet skal stå på stop.",
    en="There must be no train behind it, and the exit signal must be at stop.",
)
def way_back_is_free(s: OnTrack, command: SetBack) -> Verdict:
    behind = any(
        t is not s.train and s.track_state.on_line(t) and is_ahead(s.track_state, s.train, t)
        for t in s.track_state.trains
    )
    return met_if(not behind and not s.track_state.apparatus[0].clear)


@rule(
    "no-departure-against-train-setting-back",
    "LB VIII H",
    on=Clear,
    at=EXIT,
    da="Toget, der skal føres tilbage, skal først være inde på stationen.",
    en="The train that has to set back must first be in the station.",
)
def no_train_is_setting_back(s: OnTrack, command: Clear) -> Verdict:
    return met_if(
        not any(t.stalled and t.leave is Leave.ASKED for t in s.track_state.trains)
        and not setting_back(s.track_state)
    )


@rule(
    "no-departure-on-impassable-track",
    "LB VIII F, SR 46, TR 30",
    on=(Clear, Offer, Permit, Dispatch),
    at=EXIT,
    da="Sporet er ufarbart eller spærret.",
    en="The track is impassable or closed.",
)
def track_is_passable(s: OnTrack, command: object) -> Verdict:
    if s.named_train and (not s.track_state.waiting(s.named_train)):
        return NOT_CONCERNED
    by_leave = s.named_train.kind if s.named_train else TrainKind.ORDINARY  # the signal stays at stop
    return broken_if(closed_to(s.track_state, by_leave))


@rule(
    "right-hand-station-leads",
    "SR 47.3",
    on=(BeginSingleLine, EndSingleLine, IssueStaff),
    da="Toggangen ledes af den station, fra hvilken det farbare spor er højre spor.",
    en="The traffic is led by the station for which the usable track is the right-hand one.",
)
def right_hand_station_leads(s: OnTrack, command: object) -> Verdict:
    return met_if(s.here == 0)


@rule(
    "single-line-needs-closed-track",
    "LB VIII F, SR 47.1, 52.2",
    on=BeginSingleLine,
    da="Det andet spor skal være spærret og dette farbart og endnu ikke i brug som enkeltspor.",
    en="The other track must be blocked, and this one usable and not yet worked as single line.",
)
def only_the_other_track_is_closed(s: OnTrack, command: BeginSingleLine) -> Verdict:
    return met_if(s.opposite.obstructed and not obstructed(s.section) and not s.track_state.single_line)


@rule(
    "single-line-ends-with-both-tracks",
    "SR 47.3*",
    on=EndSingleLine,
    da="Det andet spor skal være farbart igen, intet tog ad venstre spor må vente eller være undervejs, "
    "og udkørselssignalet skal stå på stop.",
    en="The other track must be open again, no wrong-line train waiting or under way, and the exit "
    "signal at stop.",
)
def both_tracks_are_ready_again(s: OnTrack, command: EndSingleLine) -> Verdict:
    wrong_line = any(train.kind is TrainKind.WRONG_LINE for train in s.track_state.trains)
    return met_if(
        s.track_state.single_line
        and not (s.opposite.obstructed or wrong_line or s.track_state.apparatus[0].clear)
    )


@fact(
    "cannot-divert",
    on=Divert,
    da="Toget skal holde på din station, og det forrige tog ad venstre spor skal være kørt.",
    en="The train must be waiting at your station, and the previous wrong-line train must have gone.",
)
def train_can_be_diverted(s: OnTrack, command: Divert) -> Verdict:
    if s.here != 0 or not s.track_state.waiting(s.train):
        return because("Toget holder ikke på din station.", "The train is not waiting at your station.")
    if s.train.kind is not TrainKind.ORDINARY:
        return because(
            "Den slags tog kan ikke sendes ad venstre spor.", "That kind of train cannot take the wrong line."
        )
    if s.train.has_key:
        return because("Togføreren har nøglen til sidesporet.", "The guard has the key to the siding.")
    if s.opposite.wrong_line_waiting:
        return because(
            "Det forrige tog ad venstre spor er ikke afgået.",
            "The previous wrong-line train has not yet gone.",
        )
    return MET


@rule(
    "wrong-line-needs-single-line-working",
    "LB VIII F",
    on=Divert,
    da="Sporet skal være spærret, og den anden station skal have indført enkeltsporkørsel.",
    en="The track must be blocked, and the other station must have begun single-line working.",
)
def single_line_working_has_begun(s: OnTrack, command: Divert) -> Verdict:
    return met_if(obstructed(s.section) and s.opposite.single_line)
