"""What a post may do from the moment it sees that something is wrong (LB VI, IX B–E)."""

from interlocking.core.rules import BLOCK_POST, ENTRY, EXIT, lock, rule
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import NOT_CONCERNED, Verdict, met_if
from interlocking.state import Blocking
from interlocking.state.reach import station_in_reach
from interlocking.state.troubles import is_reported, troubles_at
from interlocking.state.way_of_working import distance_introduced, distance_known_at
from interlocking.state.whereabouts import approaching, standing_at
from interlocking.vocabulary.terms import DISORDER, OUT_OF_STEP, Act, Part, Trouble
from interlocking.vocabulary.traits import LINE_BLOCK, USED_IN_DISORDER
from interlocking.working.disorder.commands import Report, Warn, WriteS101
from interlocking.working.movement.commands import Permit
from interlocking.working.signals.commands import Block, BlockByHand, Clear

_UNTRUSTWORTHY_LOCK = (Trouble.LOCK_NOT_ENGAGED, Trouble.LOCK_EARLY)


@lock(
    "report-needs-telephone-or-guard",
    "LB IX D 9, 11",
    on=Report,
    da="Ingen af stationerne kan nås. Stands det første tog, og tilkald togføreren, som tager meldingen med.",
    en="Neither station can be reached. Stop the first train and call its guard, who takes the report along.",
)
def report_can_be_sent(s: OnTrack, command: Report) -> Verdict:
    train = standing_at(s.track_state, s.post)
    return met_if(
        station_in_reach(s.track_state, s.post, 0) is not None or (train is not None and train.guard_called)
    )


@rule(
    "unsealed-signal-at-stop",
    "LB VI 2, IX D 6",
    on=Clear,
    at=EXIT + BLOCK_POST,
    da="Med en brudt plombe vises stop, til posten har fået melding om stationsafstand.",
    en="With a seal broken, the signal stays at stop until the post is told of station distance.",
)
def unsealed_post_knows_of_station_distance(s: OnTrack, command: Clear) -> Verdict:
    if not s.apparatus.unsealed - {Part.APPROACH}:
        return NOT_CONCERNED
    return met_if(distance_known_at(s.track_state, s.actor.seat))


@rule(
    "exit-at-stop-in-disorder",
    "LB IX B 3",
    on=Clear,
    at=EXIT,
    under=LINE_BLOCK,
    da="Der er uorden i blokken, så udkørselssignalet bliver på stop, til stationsafstand er indført.",
    en="The block is out of order, so the exit signal stays at stop until station distance is introduced.",
)
def disorder_is_met_by_station_distance(s: OnTrack, command: Clear) -> Verdict:
    known = (
        s.track.departure_master in s.track_state.alerted
        or s.track_state.leading
        or s.post_state.troubles & (DISORDER | OUT_OF_STEP)
    )
    return met_if(s.track_state.distance is not None) if known else NOT_CONCERNED


@rule(
    "block-signal-at-stop-in-disorder",
    "LB IX D 2, 9, 10",
    on=Clear,
    at=BLOCK_POST,
    under=LINE_BLOCK,
    da="Posten har ikke kunnet blokere, så signalet bliver på stop, til der er meldt stationsafstand.",
    en="The post has been unable to block, so the signal stays at stop until it is told of station distance.",
)
def failed_post_knows_of_station_distance(s: OnTrack, command: Clear) -> Verdict:
    if troubles_at(s.track_state, s.post).isdisjoint((Trouble.LOCK_NOT_RELEASED, Trouble.CANNOT_BLOCK)):
        return NOT_CONCERNED
    return met_if(distance_known_at(s.track_state, s.actor.seat))


@rule(
    "unreleased-lock-waits-for-order",
    "LB IX D 2, 9",
    on=Clear,
    at=BLOCK_POST,
    under=USED_IN_DISORDER,
    da="Passagespærren er ikke udløst, så signalet bliver på stop, til stationen har givet sin ordre.",
    en="The passage lock is not released, so the signal stays at stop until the station has given its order.",
)
def unreleased_lock_has_its_order(s: OnTrack, command: Clear) -> Verdict:
    if (
        Trouble.LOCK_NOT_RELEASED not in s.post_state.troubles
        or s.post_state.passed is None
        or s.apparatus.lock_released
    ):
        return NOT_CONCERNED
    return met_if(
        s.post_state.blocking is not Blocking.USUAL
        or s.track_state.order(s.post, Act.RELEASE_LOCK) is not None
    )


@rule(
    "faulty-lock-blocks-on-order",
    "LB IX D 11, 12",
    on=(Block, BlockByHand),
    at=BLOCK_POST,
    da="Passagespærren er i uorden, så der blokeres kun efter ordre fra afgangsstationen.",
    en="The passage lock is out of order, so the post blocks only on the departure station's order.",
)
def post_with_a_faulty_lock_is_ordered_to_block(s: OnTrack, command: object) -> Verdict:
    if s.post_state.troubles.isdisjoint(_UNTRUSTWORTHY_LOCK):
        return NOT_CONCERNED
    return met_if(s.post_state.blocking in (Blocking.ORDERED, Blocking.ONCE))


@rule(
    "faulty-entry-lock-blocks-under-distance",
    "LB IX E 7, 8",
    on=(Block, BlockByHand),
    at=ENTRY,
    da="Passagespærren er i uorden, så der blokeres først, når stationsafstand er indført.",
    en="The passage lock is out of order, so the station blocks only once station distance is introduced.",
)
def faulty_entry_lock_is_under_station_distance(s: OnTrack, command: object) -> Verdict:
    if s.post_state.troubles.isdisjoint(_UNTRUSTWORTHY_LOCK):
        return NOT_CONCERNED
    return met_if(distance_introduced(s.track_state))


@rule(
    "ordered-not-to-block",
    "LB IX C 1, 2",
    on=(Block, BlockByHand),
    da="Posten har ordre til ikke at blokere, før den får ny ordre.",
    en="The post is under orders not to block until it gets a new order.",
)
def blocking_is_not_forbidden(s: OnTrack, command: object) -> Verdict:
    return met_if(s.post_state.blocking is not Blocking.FORBIDDEN)


@rule(
    "s101-for-a-dead-signal",
    "LB IX D 5",
    on=WriteS101,
    under=USED_IN_DISORDER,
    da="Formular S 101 udstedes kun, når signalet er utjenstdygtigt og ikke holdes på stop efter ordre.",
    en="Form S 101 is issued only when the signal is out of order, and is not being held at stop.",
)
def signal_is_dead_and_not_held(s: OnTrack, command: WriteS101) -> Verdict:
    return met_if(
        (Trouble.SIGNAL_DEAD in s.post_state.troubles or s.apparatus.jammed) and not s.post_state.held
    )


@rule(
    "s101-needs-station-distance",
    "LB IX D 5, SA 129",
    on=WriteS101,
    da="Posten skal først have fået melding om, at stationsafstand er indført.",
    en="The post must first have been told that station distance is introduced.",
)
def post_knows_of_station_distance(s: OnTrack, command: WriteS101) -> Verdict:
    return met_if(all(distance_known_at(track_state, s.actor.seat) for track_state in s.section))


@rule(
    "driver-told-of-distant-signal",
    "LB VI 3, supplement II",
    on=(Clear, Permit),
    at=EXIT,
    da="Lokomotivføreren skal først have skriftlig underretning om det slukkede fremskudte signal.",
    en="The driver must first be told in writing that a distant signal is out.",
)
def driver_is_told_of_the_distant_signal(s: OnTrack, command: Clear | Permit) -> Verdict:
    if not is_reported(s.track_state, Trouble.DISTANT_OUT) or s.track_state.order(0, Act.DUMMY_SIGNAL):
        return NOT_CONCERNED
    train = s.named_train or approaching(s.track_state, 0)
    if train and (train.special or train.backwards):
        return NOT_CONCERNED
    return met_if(train is not None and train.warned)


@rule(
    "departure-station-warns",
    "LB VI 3, supplement II",
    on=Warn,
    da="Det er afgangsstationen, der underretter et tog, før det afgår, når et fremskudt signal er meldt "
    "slukket.",
    en="It is the departure station that tells a train, before it leaves, when a distant signal is "
    "reported out.",
)
def departure_station_warns_a_waiting_train(s: OnTrack, command: Warn) -> Verdict:
    return met_if(
        s.here == 0 and s.track_state.waiting(s.train) and is_reported(s.track_state, Trouble.DISTANT_OUT)
    )
