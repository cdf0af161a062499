"""Working at block distance, the bells, and going off duty (LB VI, VII)."""

from interlocking.commands import Block, BlockByHand, Clear, DrawForward, Move, Order, Permit, SignOff
from interlocking.core.rules import BLOCK_POST, ENTRY, EXIT, advice, rule
from interlocking.core.situation import OnTrack, Situation
from interlocking.core.verdict import NOT_CONCERNED, Verdict, broken_if, met_if
from interlocking.layout.apparatus import Role
from interlocking.state import Blocking, facts
from interlocking.state.train import Leave
from interlocking.traffic.movement import goes_on_signal
from interlocking.vocabulary.seats import SeatKind, kind_of
from interlocking.vocabulary.terms import LINE_BLOCK, Act, Trouble
from interlocking.vocabulary.times import SECOND

TIME_TO_REACT_MS = 30 * SECOND


@rule(
    "signal-held",
    "LB VI 2, 6, 7, IX C 1, D 14",
    on=(Clear, Block, BlockByHand),
    da="Signalet holdes på stop, og der blokeres ikke, før stationsbestyreren giver ordre til at bruge "
    "det igen.",
    en="The signal stays at stop, and is not blocked, until the station master orders it back in use.",
)
def signal_is_not_held(s: OnTrack, command: object) -> Verdict:
    return broken_if(s.post_state.held)


@rule(
    "no-permit-while-held",
    "LB VI 7",
    on=Permit,
    at=EXIT + ENTRY,
    da="Signalet skal først være frigivet efter faresignalet eller ordren om stop.",
    en="The signal must first be ordered back in use after the danger bell or the order to hold it.",
)
def signal_is_back_in_use(s: OnTrack, command: Permit) -> Verdict:
    return NOT_CONCERNED if s.train.backwards else broken_if(s.post_state.held)


@advice(
    "held-signal-put-to-stop",
    "LB VI 7",
    on=Move,
    da="Efter faresignal eller ordre om stop skal et signal, der viser kør, straks stilles på stop.",
    en="After the danger bell or an order to hold, a signal that shows clear must be put to stop at once.",
)
def held_signal_is_at_stop(s: OnTrack, command: Move) -> Verdict:
    too_sudden = s.state.timed and s.now_ms < s.track_state.notes[s.post].held_ms + TIME_TO_REACT_MS
    return NOT_CONCERNED if not s.post_state.held or too_sudden else broken_if(s.apparatus.clear)


@rule(
    "one-train-to-a-signal",
    "LB VII A*",
    on=Move,
    da="Udkørselssignalet er ikke stillet for dette tog.",
    en="The exit signal was not cleared for this train.",
)
def signal_was_cleared_for_this_train(s: OnTrack, command: Move) -> Verdict:
    if s.role is not Role.EXIT or not goes_on_signal(s) or s.train.leave is Leave.PASS:
        return NOT_CONCERNED
    return met_if(not s.post_state.spent and s.post_state.cleared_for in (None, s.train.number))


@rule(
    "block-behind-a-train",
    "LB VII",
    on=(Block, BlockByHand),
    under=LINE_BLOCK,
    da="Der blokeres kun efter et tog, som har passeret posten, medmindre der er ordre til andet.",
    en="Block only behind a train that has passed this post, unless ordered otherwise.",
)
def train_has_passed_or_blocking_is_ordered(s: OnTrack, command: Block | BlockByHand) -> Verdict:
    on_order = (
        s.track_state.order(s.post, Act.DUMMY_SIGNAL) is not None  # LB VIII B, H b 2, H c 2
        or (s.post_state.set_back and s.post_state.blocking is Blocking.ORDERED)  # LB VIII H b 2
        or (isinstance(command, BlockByHand) and s.role is Role.EXIT)  # LB IX B 8; it needs its own order
    )
    return met_if(s.post_state.passed is not None or on_order)


@rule(
    "block-needs-section-in-rear-free",
    "LB VI 6",
    on=(Block, BlockByHand),
    at=BLOCK_POST + ENTRY,
    da="Et nyt tog er på vej mod posten, så der blokeres først, når det har passeret.",
    en="Another train is on its way to the post, so block only once that one has passed.",
)
def section_in_rear_is_free(s: OnTrack, command: object) -> Verdict:
    """Only under station distance can a train be let in before the post has blocked behind the last."""
    return broken_if(facts.in_section(s.track_state, s.post - 1)) if s.track_state.distance else NOT_CONCERNED


@rule(
    "block-needs-tail-signal",
    "LB VII, VIII E b, c",
    on=(Block, BlockByHand),
    at=BLOCK_POST + ENTRY,
    da="Toget førte ikke slutsignal. Der blokeres først, når det er meldt, at hele toget er i behold.",
    en="The train carried no tail signal. Block only once it has been reported complete.",
)
def train_showed_its_tail_signal(s: OnTrack, command: object) -> Verdict:
    return met_if(s.post_state.passed.complete) if s.post_state.passed else NOT_CONCERNED


@rule(
    "exit-warns-of-missing-tail",
    "LB VIII E a 1",
    on=(Block, BlockByHand),
    at=EXIT,
    da="Næste post skal først have at vide, at toget er afgået uden slutsignal.",
    en="The next post must first be told that the train has left without its tail signal.",
)
def next_post_knows_of_the_missing_tail_signal(s: OnTrack, command: object) -> Verdict:
    if s.post_state.passed is None or s.post_state.passed.complete:
        return NOT_CONCERNED
    return met_if(Trouble.NO_TAIL in s.post_state.reported and facts.can_telephone(s.track_state, 0, 1))


@advice(
    "announce-bell",
    "LB VII A, B",
    on=Move,
    at=EXIT + BLOCK_POST,
    under=LINE_BLOCK,
    da="Næste post skal have vækkermelding, inden toget passerer.",
    en="The next post must be given the announce bell before the train passes.",
)
def train_is_announced(s: OnTrack, command: Move) -> Verdict:
    drawn_forward = Trouble.BLOCKED_EARLY in s.post_state.troubles
    if s.train.special or s.train.backwards or drawn_forward:
        return NOT_CONCERNED
    return met_if(s.track_state.notes[s.post].announced)


@rule(
    "draw-forward-after-early-blocking",
    "LB VI 6",
    on=DrawForward,
    da="Et tog føres kun frem forbi stop, når posten har blokeret for tidligt.",
    en="A train is drawn forward past the signal only when the post has blocked too early.",
)
def post_has_blocked_too_early(s: OnTrack, command: DrawForward) -> Verdict:
    return met_if(Trouble.BLOCKED_EARLY in s.post_state.troubles)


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
    return broken_if(any(facts.in_section(s.track_state, post - 1) for post in early))


@rule(
    "sign-off-with-fields-normal",
    "LB VI 2",
    on=SignOff,
    da="Tjenesten sluttes først, når alle felter står i normalstilling. Indtil da kan du blive afløst.",
    en="Duty ends only when every field is normal. Until then you can be relieved.",
)
def fields_are_left_normal(s: Situation, command: SignOff) -> Verdict:
    seat = s.actor.seat
    if kind_of(seat) is not SeatKind.SIGNALLER:
        return NOT_CONCERNED
    return met_if(
        all(
            s.state.tracks[t.id].apparatus[t.seat_index[seat]].fields_normal
            for t in s.network.tracks_of[seat]
        )
    )
