"""Who may order an intervention, and when (LB IX B–F)."""

from interlocking.core.rules import BLOCK_POST, ENTRY, EXIT, fact, lock, rule
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import NOT_CONCERNED, Verdict, broken_if, met_if
from interlocking.layout.apparatus import INWARD, Role
from interlocking.state.reach import can_telephone, goes_by_guard, may_order, ordering_station
from interlocking.state.troubles import cannot_block
from interlocking.state.way_of_working import distance_introduced
from interlocking.state.whereabouts import (
    in_section,
    section_known_free,
    standing_at,
    train_is_in_or_set_back,
)
from interlocking.vocabulary.terms import Act, Part, Trouble
from interlocking.vocabulary.traits import USED_IN_DISORDER
from interlocking.working.interventions.commands import Decline, Order, Request

INTERVENTIONS = (Act.UNBLOCK_BY_HAND, Act.BLOCK_BY_HAND, Act.RELEASE_LOCK, Act.DUMMY_SIGNAL)


@rule(
    "resume-after-train-drawn-forward",
    "LB VI 6",
    on=Order,
    da="Toget, som der blev blokeret for tidligt for, skal først være ført frem forbi signalet.",
    en="The train that was blocked for too early must first be drawn past the signal.",
)
def train_has_been_drawn_forward(s: OnTrack, command: Order) -> Verdict:
    early = [
        post
        for post, post_state in enumerate(s.track_state.post_states)
        if Trouble.BLOCKED_EARLY in post_state.troubles
    ]
    if command.act is not Act.RESUME or not early:
        return NOT_CONCERNED
    return broken_if(any(in_section(s.track_state, post - 1) for post in early))


@lock(
    "order-needs-telephone",
    "LB IX D 9",
    on=(Order, Request),
    da="Der er ikke telefonforbindelse.",
    en="There is no telephone connection.",
)
def post_can_be_telephoned(s: OnTrack, command: Order | Request) -> Verdict:
    if s.role is not Role.BLOCK:
        return NOT_CONCERNED
    if isinstance(command, Request):
        return met_if(ordering_station(s.track_state, s.post, command.act, command.field) is not None)
    return met_if(can_telephone(s.track_state, s.here, s.post))


@fact(
    "no-request",
    on=Decline,
    da="Posten har ikke bedt dig om noget.",
    en="The post has asked you for nothing.",
)
def post_has_asked_this_master(s: OnTrack, command: Decline) -> Verdict:
    return met_if(
        any((request.post, request.to) == (s.post, s.actor.seat) for request in s.track_state.requests)
    )


@rule(
    "order-from-the-right-master",
    "LB IX B 2, D 2, D 15, E 2, F 1",
    on=Order,
    da="Ordren skal gives af den stationsbestyrer, som posten hører under for dette indgreb.",
    en="The order must come from the station master to whom the post answers for this act.",
)
def order_comes_from_the_right_master(s: OnTrack, command: Order) -> Verdict:
    return met_if(may_order(s.track_state, s.here, s.post, command.act, command.field))


@rule(
    "order-needs-station-distance",
    "LB IX B 4, C 1, D 1, D 2, E 3",
    on=Order,
    under=USED_IN_DISORDER,
    da="Kørsel med stationsafstand skal være indført ved telegram og kvitteret af ankomststationen.",
    en="Station distance must be introduced by telegram, and acknowledged by the arrival station.",
)
def station_distance_is_introduced(s: OnTrack, command: Order) -> Verdict:
    if command.act not in (*INTERVENTIONS, Act.BLOCK):
        return NOT_CONCERNED
    return met_if(distance_introduced(s.track_state))


@rule(
    "entry-order-needs-train-in",
    "LB VIII D, H, IX E 4, 5",
    on=Order,
    at=ENTRY,
    da="Toget skal være kørt ind med slutsignal eller være ført tilbage.",
    en="The train must have come in with its tail signal, or have set back.",
)
def train_is_in_or_has_set_back(s: OnTrack, command: Order) -> Verdict:
    if command.act not in INTERVENTIONS:
        return NOT_CONCERNED
    return met_if(train_is_in_or_set_back(s.track_state, s.post))


@rule(
    "order-needs-rear-to-have-blocked",
    "LB IX D 8, E 4",
    on=Order,
    at=BLOCK_POST + ENTRY,
    da="Den bagvedliggende post skal have blokeret, uden at feltet blev deblokeret.",
    en="The post in rear must have blocked without the field being unblocked.",
)
def post_in_rear_has_blocked(s: OnTrack, command: Order) -> Verdict:
    if command.act is not Act.UNBLOCK_BY_HAND or command.field not in INWARD.values():
        return NOT_CONCERNED
    return met_if(command.field in s.post_state.missed)


@rule(
    "signal-field-needs-train-ahead-in",
    "LB IX D 15, F 3",
    on=Order,
    at=BLOCK_POST,
    under=USED_IN_DISORDER,
    da="Det forankørende tog skal være kørt ud af blokafsnittet.",
    en="The train ahead must have left the block section.",
)
def train_ahead_has_left_the_section(s: OnTrack, command: Order) -> Verdict:
    if (command.act, command.field) != (Act.UNBLOCK_BY_HAND, Part.SIGNAL):
        return NOT_CONCERNED
    return met_if(section_known_free(s.track_state, s.post))


@rule(
    "signal-field-ordered-through-guard",
    "LB IX D 1, 15",
    on=Order,
    at=BLOCK_POST,
    under=USED_IN_DISORDER,
    da="Et tog skal holde ved posten, og togføreren skal være tilkaldt til at give ordren skriftligt.",
    en="A train must stand at the post, with its guard called to give the order in writing.",
)
def guard_is_there_to_give_the_order(s: OnTrack, command: Order) -> Verdict:
    if not goes_by_guard(s.track_state, s.post, command.act, command.field):
        return NOT_CONCERNED
    train = standing_at(s.track_state, s.post)
    return met_if(train is not None and train.guard_called)


@rule(
    "block-post-never-blocks-by-hand",
    "LB IV B 2",
    on=Order,
    at=BLOCK_POST,
    da="Kunstig blokering på en mellemblokpost kræver en særlig tilladelse for posten.",
    en="Artificial blocking at a block post needs a special permission for that post.",
)
def post_may_block_by_hand(s: OnTrack, command: Order) -> Verdict:
    if command.act is not Act.BLOCK_BY_HAND:
        return NOT_CONCERNED
    return met_if(s.track.posts[s.post].block_by_hand)


@rule(
    "no-block-order-while-rear-cannot",
    "LB IX A 1",
    on=Order,
    at=BLOCK_POST,
    da="Alle bagvedliggende poster skal kunne blokere.",
    en="Every post in rear must be able to block.",
)
def posts_in_rear_can_block(s: OnTrack, command: Order) -> Verdict:
    if command.act is not Act.BLOCK:
        return NOT_CONCERNED
    return broken_if(any(cannot_block(s.track_state, post) for post in range(s.post)))


@rule(
    "dummy-exit-needs-fields-normal",
    "LB VIII B",
    on=Order,
    at=EXIT,
    da="Alle sporets blokfelter skal stå i normalstilling.",
    en="All of the track's fields must be normal.",
)
def fields_are_normal_for_the_dummy_signal(s: OnTrack, command: Order) -> Verdict:
    if command.act is not Act.DUMMY_SIGNAL:
        return NOT_CONCERNED
    return met_if(all(a.fields_normal for a in s.track_state.apparatus))


@rule(
    "dummy-at-block-post-after-setting-back",
    "LB VIII H b 2",
    on=Order,
    at=BLOCK_POST,
    da="Toget, som posten ventede, skal være ført tilbage.",
    en="The train that the post was waiting for must have set back.",
)
def awaited_train_has_set_back(s: OnTrack, command: Order) -> Verdict:
    return met_if(s.post_state.set_back) if command.act is Act.DUMMY_SIGNAL else NOT_CONCERNED
