"""Trains that pass a signal at stop, and their guards (LB VIII B–D, IX A 2, B 5, D 3, D 14)."""

from interlocking.core import station_facts
from interlocking.core.rules import BLOCK_POST, ENTRY, EXIT, fact, lock, rule
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import MET, NOT_CONCERNED, Verdict, because, broken_if, met_if
from interlocking.layout.apparatus import Field, Role
from interlocking.state import TrackState
from interlocking.state.reach import deliverable, station_in_reach
from interlocking.state.train import Leave, Train
from interlocking.state.troubles import disorder_reported, troubles_at
from interlocking.state.way_of_working import distance_introduced, given_to_special
from interlocking.state.whereabouts import (
    approaching,
    in_section,
    known_free_to_the_station,
    place_of,
    section_known_free,
    standing_at,
)
from interlocking.vocabulary.terms import DISORDER, Act, Part, Trouble
from interlocking.vocabulary.traits import BY_HAND, LINE_BLOCK, TELEGRAMS_ALONE, USED_IN_DISORDER
from interlocking.working.disorder.commands import WriteS101
from interlocking.working.movement.commands import Permit
from interlocking.working.passing_at_stop.commands import (
    AskForOrders,
    CallGuard,
    Deliver,
    Depart,
    DrawForward,
    ShuntPast,
    WriteD12,
)
from interlocking.working.signals.commands import Clear


def permitting_station(track_state: TrackState, train: Train) -> int | None:
    """The station whose word lets this train past its next signal, if it can be reached."""
    signal = place_of(track_state, train)
    if train.stalled or (train.backwards and not train.special):
        return 0  # LB VIII H
    if signal in (0, track_state.last):
        return signal
    return station_in_reach(track_state, signal, track_state.last)  # LB IX D 14


@fact(
    "no-train-standing",
    on=(CallGuard, WriteS101),
    da="Der skal holde et tog foran signalet, og det skal vise stop.",
    en="A train must be standing at the signal, and it must show stop.",
)
def train_stands_at_a_stop_signal(s: OnTrack, command: object) -> Verdict:
    if standing_at(s.track_state, s.post) is None:
        return because("Der holder intet tog ved signalet.", "No train is standing at the signal.")
    if s.apparatus.clear:
        return because("Signalet viser ikke stop.", "The signal does not show stop.")
    return MET


@fact(
    "guard-already-called",
    on=CallGuard,
    da="Togføreren er allerede tilkaldt.",
    en="The guard has already been called.",
)
def guard_is_yet_to_be_called(s: OnTrack, command: CallGuard) -> Verdict:
    train = standing_at(s.track_state, s.post)
    return met_if(
        train is not None and not train.guard_called and train.leave not in (Leave.PASS, Leave.ON_SIGHT)
    )


@fact(
    "no-train-to-draw-forward",
    on=DrawForward,
    da="Der er intet tog foran signalet.",
    en="There is no train in front of the signal.",
)
def train_is_in_front_of_the_signal(s: OnTrack, command: DrawForward) -> Verdict:
    return met_if(s.role is not Role.EXIT and approaching(s.track_state, s.post) is not None)


@fact(
    "guard-needs-standing-train",
    on=(AskForOrders, ShuntPast, Depart),
    da="Toget skal holde på fri bane.",
    en="The train must be standing on the open line.",
)
def train_stands_on_the_open_line(s: OnTrack, command: object) -> Verdict:
    return met_if(s.train.standing and s.track_state.on_line(s.train))


@fact(
    "nothing-to-permit",
    on=(Permit, AskForOrders),
    da="Toget venter ikke på tilladelse til at passere et signal.",
    en="The train is not waiting for leave to pass a signal.",
)
def train_waits_for_leave(s: OnTrack, command: Permit | AskForOrders) -> Verdict:
    train = s.train
    must_turn = isinstance(command, Permit) and train.stalled and not train.backwards
    needs_none = (train.special and s.role is Role.BLOCK) or train.leave not in (Leave.NONE, Leave.ASKED)
    return broken_if(s.track_state.arrived(train) or must_turn or needs_none)


@lock(
    "guard-needs-telephone",
    "LB IX D 14",
    on=(AskForOrders, Permit),
    at=BLOCK_POST,
    da="Der er ikke telefonforbindelse mellem posten og stationen.",
    en="There is no telephone connection between the post and the station.",
)
def station_can_be_telephoned(s: OnTrack, command: object) -> Verdict:
    return met_if(permitting_station(s.track_state, s.train) is not None)


@fact(
    "nothing-to-deliver",
    on=Deliver,
    da="Du har ingen melding til dette sted.",
    en="You carry no message for this place.",
)
def guard_has_a_message_for_this_place(s: OnTrack, command: Deliver) -> Verdict:
    return met_if(s.train.standing and bool(deliverable(s.track_state, s.track, s.train)))


@fact("guard-not-called", on=Depart, da="Toget venter ikke på dig.", en="The train is not waiting for you.")
def guard_has_been_called(s: OnTrack, command: Depart) -> Verdict:
    return met_if(s.train.guard_called)


@fact(
    "not-at-a-block-post",
    on=(ShuntPast, WriteD12),
    da="Toget skal holde foran en mellemblokposts signal.",
    en="The train must be standing at a block post's signal.",
)
def train_stands_at_a_block_post(s: OnTrack, command: object) -> Verdict:
    return met_if(s.role is Role.BLOCK and standing_at(s.track_state, s.post) is s.train)


@rule(
    "permit-from-the-right-master",
    "LB VIII B, D, H, IX D 14, SR A1 II A 6, B 4",
    on=Permit,
    da="Ved en station giver dens egen bestyrer tilladelsen, på fri bane ankomststationens, og ved "
    "tilbageførsel afgangsstationens.",
    en="At a station its own master gives leave; on the line, the arrival station's; for setting back, "
    "the departure station's.",
)
def leave_comes_from_the_right_master(s: OnTrack, command: Permit) -> Verdict:
    return met_if(s.here == permitting_station(s.track_state, s.train))


def _block_holds_the_lever(s: OnTrack) -> bool:
    """LB IX A 3, B 5, D 14; SA 119"""
    apparatus = s.apparatus
    if apparatus.outward is not Field.UNBLOCKED or apparatus.jammed or apparatus.repeat_locked:
        return True
    return s.role is Role.BLOCK and s.track.single and apparatus.inward is not Field.UNBLOCKED


def _post_is_out_of_order(s: OnTrack) -> bool:
    """LB VI 2, IX B 3, D 14"""
    return bool(troubles_at(s.track_state, s.post) & DISORDER or s.apparatus.unsealed)


def _signal_is_ordered_to_stop(s: OnTrack) -> bool:
    """LB VI 7, IX A 2"""
    return s.post_state.held or s.track_state.leading


def _signalling_is_suspended(s: OnTrack) -> bool:
    """SR 11.1"""
    station = station_facts.station_at(s)
    return station is not None and any(
        route.id in station.station_state.suspended for route in station.station.routes_on[s.track.id]
    )


def _work_train_is_shunted(s: OnTrack) -> bool:
    """Onto a closed track (SR 46.5 b), or where no block depends on its signal (SR 30)."""
    return s.train.signalled and (s.system in TELEGRAMS_ALONE or s.track_state.closure is not None)


_CAUSES_FOR_LEAVE = (
    _block_holds_the_lever,
    _post_is_out_of_order,
    _signal_is_ordered_to_stop,
    _signalling_is_suspended,
    _work_train_is_shunted,
)


@rule(
    "permit-only-without-signal",
    "LB IX A 3, B 5, D 14",
    on=Permit,
    da="Der gives kun tilladelse, når signalet ikke kan eller ikke må stilles for toget.",
    en="Leave is given only when the signal cannot, or may not, be cleared for the train.",
)
def signal_cannot_be_cleared(s: OnTrack, command: Permit) -> Verdict:
    train = s.train
    if train.special or train.backwards:
        return NOT_CONCERNED
    if train.no_route:  # LB VIII B, D
        return MET
    return met_if(not s.apparatus.clear and any(cause(s) for cause in _CAUSES_FOR_LEAVE))


@rule(
    "guard-not-called-for-train-ahead",
    "LB IX D 13",
    on=CallGuard,
    da="Toget venter kun på toget foran, og så tilkaldes togføreren ikke.",
    en="The train is only waiting for the one ahead, and the guard is not called for that.",
)
def train_waits_for_more_than_the_one_ahead(s: OnTrack, command: CallGuard) -> Verdict:
    train = standing_at(s.track_state, s.post)
    amiss = (
        troubles_at(s.track_state, s.post)
        or s.post_state.held
        or s.track_state.leading
        or (train and train.in_doubt)
    )
    cut_off = station_in_reach(s.track_state, s.post, 0) is None
    return met_if(bool(amiss) or cut_off or not in_section(s.track_state, s.post))


@rule(
    "departure-at-stop-needs-station-distance",
    "LB VIII B, C, H a 2, IX B 5, SA 127, 130",
    on=Permit,
    at=EXIT,
    under=BY_HAND,
    da="Kørsel med stationsafstand skal være indført, før et tog afgår uden signal.",
    en="Station distance must be introduced before a train leaves without a signal.",
)
def station_distance_is_introduced(s: OnTrack, command: Permit) -> Verdict:
    if not s.track_state.waiting(s.train) or s.train.special:
        return NOT_CONCERNED
    return met_if(distance_introduced(s.track_state))


@rule(
    "dummy-signal-before-shunting-out",
    "LB VIII B",
    on=Permit,
    at=EXIT,
    under=USED_IN_DISORDER,
    da="Der skal først være givet fingeret signal, og udkørselsfeltet skal være blokeret.",
    en="The dummy signal must first be given, and the exit field blocked.",
)
def dummy_signal_has_been_given(s: OnTrack, command: Permit) -> Verdict:
    if not s.train.no_route or not s.track_state.waiting(s.train) or disorder_reported(s.track_state):
        return NOT_CONCERNED
    return met_if(s.apparatus.outward is Field.BLOCKED)


@rule(
    "no-signal-without-a-route",
    "LB VIII B, D",
    on=Clear,
    at=EXIT + ENTRY,
    da="Togets spor har ingen togvej, så det skal rangeres forbi signalet efter stationsbestyrerens "
    "tilladelse.",
    en="The train's track has no route, so it must be shunted past the signal with the station master's "
    "leave.",
)
def train_has_a_route(s: OnTrack, command: Clear) -> Verdict:
    train = approaching(s.track_state, s.post)
    if train is None or (s.role is Role.EXIT and s.track_state.order(0, Act.DUMMY_SIGNAL)):
        return NOT_CONCERNED
    return broken_if(train.no_route)


@rule(
    "advance-into-free-section",
    "LB IX A 2, D 14, supplement II",
    on=Permit,
    under=LINE_BLOCK,
    at=BLOCK_POST,
    da="Toget foran skal være kommet ind på stationen med slutsignal, og intet hjælpetog må være på vej.",
    en="The train ahead must have come into the station with its tail signal, and no relief train be on "
    "its way.",
)
def way_to_the_station_is_free(s: OnTrack, command: Permit) -> Verdict:
    if s.train.backwards:
        return NOT_CONCERNED
    way_free = known_free_to_the_station(s.track_state, s.post)
    return met_if(
        way_free and approaching(s.track_state, s.post) is s.train and not given_to_special(s.track_state)
    )


@rule(
    "shunt-past-needs-leave",
    "LB IX D 14",
    on=ShuntPast,
    da="Ankomststationen skal have givet tilladelse. Kun når ingen af stationerne kan nås, køres der "
    "uden, med forsigtighed.",
    en="The arrival station must have given leave. Only if neither station can be reached does the train "
    "go without, with caution.",
)
def guard_has_leave_or_is_cut_off(s: OnTrack, command: ShuntPast) -> Verdict:
    cut_off = s.train.guard_called and permitting_station(s.track_state, s.train) is None
    return met_if(s.train.leave is Leave.GRANTED or cut_off)


@rule(
    "d12-needs-stations-order",
    "LB IX D 15 b",
    on=WriteD12,
    da="Togføreren skal først have stationens ordre til at lade plomben skære.",
    en="The guard must first have the station's order to have the seal cut.",
)
def guard_has_the_order_to_cut_the_seal(s: OnTrack, command: WriteD12) -> Verdict:
    return met_if(
        any((o.post, o.part, o.guard) == (s.post, Part.SIGNAL, s.train.number) for o in s.track_state.orders)
    )


@rule(
    "departure-signal-after-signal",
    "LB IX D 3",
    on=Depart,
    da="Signalet skal vise kør, eller toget skal have tilladelse til at køre forbi.",
    en="The signal must show clear, or the train must have leave to pass it.",
)
def signal_is_clear_or_train_has_leave(s: OnTrack, command: Depart) -> Verdict:
    return met_if(s.apparatus.clear or s.train.leave in (Leave.PASS, Leave.ON_SIGHT))


@rule(
    "signal-not-meant-for-train-ahead",
    "LB IX D 14*",
    on=Depart,
    at=BLOCK_POST,
    da="Signalet gælder stadig toget foran, som først skal have forladt blokafsnittet.",
    en="The signal still stands for the train ahead, which must first have left the block section.",
)
def signal_does_not_stand_for_the_train_ahead(s: OnTrack, command: Depart) -> Verdict:
    """A train shunted past the post in rear can find this one not yet blocked."""
    return met_if(section_known_free(s.track_state, s.post)) if s.apparatus.clear else NOT_CONCERNED


@rule(
    "draw-forward-after-early-blocking",
    "LB VI 6",
    on=DrawForward,
    da="Et tog føres kun frem forbi stop, når posten har blokeret for tidligt.",
    en="A train is drawn forward past the signal only when the post has blocked too early.",
)
def post_has_blocked_too_early(s: OnTrack, command: DrawForward) -> Verdict:
    return met_if(Trouble.BLOCKED_EARLY in s.post_state.troubles)
