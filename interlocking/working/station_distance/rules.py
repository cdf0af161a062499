"""Introducing station distance, working under it, and the way back (LB IX A, G)."""

from interlocking.core.rules import BLOCK_POST, EXIT, rule
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import NOT_CONCERNED, Verdict, broken_if, met_if
from interlocking.state import Blocking, StationDistance, TrackState
from interlocking.state.reach import posts_told
from interlocking.state.troubles import block_in_step, seals_whole
from interlocking.state.way_of_working import distance_introduced, reason_applies
from interlocking.state.whereabouts import trains_out
from interlocking.vocabulary.seats import LINEMAN
from interlocking.vocabulary.terms import DISORDER, Reason, Topic, Trouble
from interlocking.vocabulary.traits import LINE_BLOCK, USED_IN_DISORDER
from interlocking.working.disorder.commands import AskStationDistance, Repair, ReportInOrder
from interlocking.working.movement.commands import Permit
from interlocking.working.signals.commands import Block, BlockByHand, Clear
from interlocking.working.station_distance.commands import (
    AskToLead,
    IntroduceStationDistance,
    LiftStationDistance,
    ReportOneTrain,
)


@rule(
    "departure-station-decides",
    "LB IX A 1, 3",
    on=(IntroduceStationDistance, LiftStationDistance, AskToLead),
    under=USED_IN_DISORDER,
    da="Det er sporets afgangsstation, der indfører og ophæver stationsafstand.",
    en="It is the track's departure station that introduces and lifts station distance.",
)
def departure_station_decides(s: OnTrack, command: object) -> Verdict:
    return met_if(s.here == 0)


@rule(
    "distance-not-already-in-force",
    "LB IX A 1",
    on=(IntroduceStationDistance, AskToLead, AskStationDistance),
    da="Der må ikke allerede være indført kørsel med stationsafstand.",
    en="Station distance must not already be in force.",
)
def station_distance_is_not_in_force(s: OnTrack, command: object) -> Verdict:
    if s.actor.seat == LINEMAN:  # under station distance, the lineman asks for a gap between trains
        return NOT_CONCERNED
    return met_if(s.track_state.distance is None)


@rule(
    "distance-asked-of-departure-station",
    "LB IX A 2, G",
    on=AskStationDistance,
    da="Det er ankomststationen eller fejlretningspersonalet, der beder afgangsstationen om stationsafstand.",
    en="It is the arrival station or the lineman who asks the departure station for station distance.",
)
def request_goes_to_the_departure_station(s: OnTrack, command: AskStationDistance) -> Verdict:
    return met_if(s.here != 0 if s.system in USED_IN_DISORDER else s.actor.seat == LINEMAN)


@rule(
    "distance-needs-exit-at-stop",
    "LB IX A 1, SR A1 II A 3, B 5",
    on=(IntroduceStationDistance, AskToLead),
    da="Udkørselssignalet skal stå på stop.",
    en="The exit signal must be at stop.",
)
def exit_signals_are_at_stop(s: OnTrack, command: object) -> Verdict:
    return broken_if(any(track_state.apparatus[0].clear for track_state in s.section))


@rule(
    "distance-needs-one-train-at-most",
    "LB IX A 1, 2",
    on=(IntroduceStationDistance, ReportOneTrain),
    under=USED_IN_DISORDER,
    da="Der må højst være ét tog på sporet. Er der flere, leder ankomststationen dem først ind.",
    en="There must be at most one train on the track. If there are more, the arrival station first leads "
    "them in.",
)
def at_most_one_train_is_out(s: OnTrack, command: object) -> Verdict:
    return met_if(len(trains_out(s.track_state)) <= 1)


@rule(
    "distance-waits-for-leading-station",
    "LB IX A 2",
    on=IntroduceStationDistance,
    da="Ankomststationen leder toggangen og skal først melde, at der kun er ét tog.",
    en="The arrival station is leading the trains, and must first report that only one is left.",
)
def arrival_station_is_not_leading(s: OnTrack, command: IntroduceStationDistance) -> Verdict:
    return broken_if(s.track_state.leading)


@rule(
    "distance-reason-true",
    "LB IX A 3",
    on=IntroduceStationDistance,
    da="Den angivne grund skal være den, der foreligger.",
    en="The reason given must be what has really happened.",
)
def reason_given_is_true(s: OnTrack, command: IntroduceStationDistance) -> Verdict:
    if command.reason is Reason.BLOCK_DISORDER:
        return NOT_CONCERNED
    return met_if(reason_applies(s.track_state, command.reason))


@rule(
    "lead-more-than-one-train",
    "LB IX A 1",
    on=AskToLead,
    da="Ankomststationen anmodes én gang, og kun når der er mere end ét tog på sporet.",
    en="The arrival station is asked once, and only when there is more than one train on the track.",
)
def several_trains_are_out_and_not_yet_led(s: OnTrack, command: AskToLead) -> Verdict:
    return met_if(len(trains_out(s.track_state)) > 1 and not s.track_state.leading)


@rule(
    "leading-station-reports",
    "LB IX A 2",
    on=ReportOneTrain,
    da="Meldingen gives af ankomststationen, når den er anmodet om at lede toggangen.",
    en="The report is made by the arrival station, once it has been asked to lead the trains.",
)
def leading_station_reports(s: OnTrack, command: ReportOneTrain) -> Verdict:
    return met_if(s.track_state.leading and s.here == s.track.last)


@rule(
    "all-posts-told-before-departure",
    "LB IX A 1",
    on=(Clear, Permit),
    at=EXIT,
    da="Ankomststationen og alle blokposter, der kan nås, skal først have kvitteret for stationsafstanden.",
    en="The arrival station, and every block post in reach, must first acknowledge station distance.",
)
def every_post_has_acknowledged(s: OnTrack, command: Clear | Permit) -> Verdict:
    if s.track_state.distance is None or (s.named_train and not s.track_state.waiting(s.named_train)):
        return NOT_CONCERNED
    return met_if(all(posts_told(track_state, Topic.STATION_DISTANCE) for track_state in s.section))


@rule(
    "block-post-blocks-on-order",
    "LB IX D 4, 7",
    on=(Block, BlockByHand),
    at=BLOCK_POST,
    under=USED_IN_DISORDER,
    da="Under stationsafstand blokerer en mellemblokpost kun efter ordre fra afgangsstationen.",
    en="Under station distance a block post blocks only on the departure station's order.",
)
def block_post_is_ordered_to_block(s: OnTrack, command: object) -> Verdict:
    distance = s.track_state.distance
    if distance is None or distance.reason is not Reason.BLOCK_DISORDER or distance.in_order:
        return NOT_CONCERNED
    on_its_way = (
        m for m in s.track_state.messages if m.topic is Topic.STATION_DISTANCE and m.carrier is not None
    )
    if any(message.to == s.actor.seat for message in on_its_way):
        return NOT_CONCERNED
    return met_if(s.post_state.blocking in (Blocking.ORDERED, Blocking.ONCE))


@rule(
    "repair-needs-station-distance",
    "LB IX G",
    on=Repair,
    da="Kørsel med stationsafstand skal være indført, før arbejdet begynder.",
    en="Station distance must be introduced before the work begins.",
)
def station_distance_covers_the_repair(s: OnTrack, command: Repair) -> Verdict:
    return met_if(distance_introduced(s.track_state))


# A repair leaves every field normal, which is true only of an empty track.
@rule(
    "repair-needs-empty-track",
    "LB IX G*",
    on=Repair,
    da="Sporet skal være frit for tog, og intet tog må have signal ud på det.",
    en="The track must be free of trains, and none signalled onto it.",
)
def track_is_empty_for_the_repair(s: OnTrack, command: Repair) -> Verdict:
    return broken_if(
        any(
            any(map(track_state.on_line, track_state.trains)) or track_state.apparatus[0].clear
            for track_state in s.section
        )
    )


@rule(
    "in-order-after-repair",
    "LB IX G",
    on=ReportInOrder,
    da="Arbejdet skal være afsluttet og alle plomber sat.",
    en="The work must be finished and every seal renewed.",
)
def repair_is_finished(s: OnTrack, command: ReportInOrder) -> Verdict:
    return met_if(s.track_state.distance is not None and s.track_state.distance.repaired)


@rule(
    "lift-needs-station-distance",
    "LB IX A 3",
    on=LiftStationDistance,
    da="Der skal være indført kørsel med stationsafstand.",
    en="Station distance must be in force.",
)
def station_distance_is_in_force(s: OnTrack, command: LiftStationDistance) -> Verdict:
    return met_if(s.track_state.distance is not None)


def _none_seen(track_state: TrackState, troubles: frozenset[Trouble]) -> bool:
    return all(post_state.troubles.isdisjoint(troubles) for post_state in track_state.post_states)


def _pliers_suffice(track_state: TrackState, distance: StationDistance) -> bool:
    return (
        distance.pliers_delivered
        and _none_seen(track_state, DISORDER - {Trouble.SIGNAL_NOT_UNBLOCKED})
        and seals_whole(track_state)
    )


def _one_train_suffices(track_state: TrackState, distance: StationDistance) -> bool:
    return (
        distance.reason is not Reason.BLOCK_DISORDER
        and _none_seen(track_state, DISORDER)
        and seals_whole(track_state)
    )


@rule(
    "lift-needs-linemans-report",
    "LB IX A 3",
    on=LiftStationDistance,
    under=LINE_BLOCK,
    da="Fejlretningspersonalet skal have meldt linieblokanlægget i orden.",
    en="The lineman must have reported the block in order.",
)
def lineman_has_reported_the_block_in_order(s: OnTrack, command: LiftStationDistance) -> Verdict:
    distance = s.track_state.distance
    if distance is None:
        return NOT_CONCERNED
    needs_less = _one_train_suffices(s.track_state, distance) or _pliers_suffice(s.track_state, distance)
    # A repair wipes out the troubles that were seen, so their absence then proves nothing.
    return NOT_CONCERNED if needs_less and not distance.repaired else met_if(distance.in_order)


@rule(
    "lift-needs-proving-train",
    "LB IX A 3",
    on=LiftStationDistance,
    under=USED_IN_DISORDER,
    da="Derefter skal et tog være sendt med blokken i brug ved alle poster.",
    en="A train must then have been sent with the block in use at every post.",
)
def train_has_proved_the_block(s: OnTrack, command: LiftStationDistance) -> Verdict:
    distance = s.track_state.distance
    if distance is None or (_pliers_suffice(s.track_state, distance) and not distance.in_order):
        return NOT_CONCERNED
    return met_if(
        distance.train_sent and (_one_train_suffices(s.track_state, distance) or not distance.yet_to_block)
    )


@rule(
    "lift-needs-arrival-report",
    "LB IX A 3, SR A1 II A 4, B 6",
    on=LiftStationDistance,
    da="Alle afsendte tog skal være tilbagemeldt.",
    en="Every train sent must have been reported back.",
)
def every_train_is_reported_back(s: OnTrack, command: LiftStationDistance) -> Verdict:
    return broken_if(any(track_state.awaited for track_state in s.section))


@rule(
    "lift-needs-block-normal",
    "LB IX A 3",
    on=LiftStationDistance,
    da="Alle felter, spærrer og håndtag skal stå i normalstilling.",
    en="Every field, lock and lever must be normal.",
)
def block_stands_normal(s: OnTrack, command: LiftStationDistance) -> Verdict:
    return met_if(all(map(block_in_step, s.section)))
