"""Working at block distance, the bells, and going off duty (LB VI, VII)."""

from interlocking.core.rules import BLOCK_POST, ENTRY, EXIT, rule
from interlocking.core.situation import OnTrack, Situation
from interlocking.core.verdict import NOT_CONCERNED, Verdict, broken_if, met_if
from interlocking.layout.apparatus import Role
from interlocking.state import Blocking
from interlocking.state.reach import can_telephone
from interlocking.state.whereabouts import in_section
from interlocking.vocabulary.seats import SeatKind, kind_of
from interlocking.vocabulary.terms import Act, Trouble
from interlocking.vocabulary.traits import LINE_BLOCK
from interlocking.working.duty.commands import SignOff
from interlocking.working.signals.commands import Block, BlockByHand, Clear


@rule(
    "signal-held",
    "LB VI 2, 6, 7, IX C 1, D 14",
    on=(Clear, Block, BlockByHand),
    da="Signalet holdes på stop og betjenes ikke, før stationsbestyreren giver ordre til at bruge det igen.",
    en="The signal stays at stop, and is left alone, until the station master orders it back in use.",
)
def signal_is_not_held(s: OnTrack, command: object) -> Verdict:
    return broken_if(s.post_state.held)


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
    return broken_if(in_section(s.track_state, s.post - 1)) if s.track_state.distance else NOT_CONCERNED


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
    return met_if(Trouble.NO_TAIL in s.post_state.reported and can_telephone(s.track_state, 0, 1))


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
