"""Working at block distance, the bells, and going off duty (LB VI, VII)."""

from interlocking.apparatus.parts import Role
from interlocking.commands import Block, BlockByHand, Clear, DrawForward, Move, Order, Permit, SignOff
from interlocking.registry import BLOCK_POST, ENTRY, EXIT, advice, rule
from interlocking.situation import OnTrack, Situation
from interlocking.state import Blocking, facts
from interlocking.terms import Act, Trouble


@rule(
    "signal-held",
    "LB VI 6, 7",
    on=(Clear, Block, BlockByHand),
    da="Signalet holdes på stop, og der blokeres ikke, før stationsbestyreren giver ordre til at bruge "
    "det igen.",
    en="The signal stays at stop, and is not blocked, until the station master orders it back in use.",
)
def _(s: OnTrack, command: object) -> bool:
    return not s.watch.held


@rule(
    "no-departure-while-held",
    "LB VI 7",
    on=Permit,
    at=EXIT,
    da="Udkørselssignalet skal først være givet fri igen efter faresignalet eller ordren om stop.",
    en="The exit signal must first be ordered back in use after the danger bell or the order to hold it.",
)
def _(s: OnTrack, command: Permit) -> bool | None:
    return not s.watch.held if s.ts.waiting(s.train) else None


@rule(
    "block-behind-a-train",
    "LB VII",
    on=(Block, BlockByHand),
    da="Der blokeres kun efter et tog, som har passeret posten, medmindre der er ordre til andet.",
    en="Block only behind a train that has passed this post, unless ordered otherwise.",
)
def _(s: OnTrack, command: Block | BlockByHand) -> bool:
    on_order = (
        s.ts.order(s.post, Act.DUMMY_SIGNAL) is not None  # LB VIII B, H b 2, H c 2
        or (s.watch.set_back and s.watch.blocking is Blocking.ORDERED)  # LB VIII H b 2
        or (isinstance(command, BlockByHand) and s.role is Role.EXIT)  # LB IX B 8; it needs its own order
    )
    return s.watch.passed is not None or on_order


@rule(
    "block-needs-tail-signal",
    "LB VII, VIII E b, c",
    on=(Block, BlockByHand),
    at=BLOCK_POST + ENTRY,
    da="Toget førte ikke slutsignal. Der blokeres først, når det er meldt, at hele toget er i behold.",
    en="The train carried no tail signal. Block only once it has been reported complete.",
)
def _(s: OnTrack, command: object) -> bool | None:
    return s.watch.passed.complete if s.watch.passed else None


@rule(
    "exit-warns-of-missing-tail",
    "LB VIII E a 1",
    on=(Block, BlockByHand),
    at=EXIT,
    da="Næste post skal først have at vide, at toget er afgået uden slutsignal.",
    en="The next post must first be told that the train has left without its tail signal.",
)
def _(s: OnTrack, command: object) -> bool | None:
    if s.watch.passed is None or s.watch.passed.complete:
        return None
    return Trouble.NO_TAIL in s.watch.reported and facts.can_telephone(s.ts, 0, 1)


@advice(
    "announce-bell",
    "LB VII A, B",
    on=Move,
    at=EXIT + BLOCK_POST,
    da="Næste post skal have vækkermelding, inden toget passerer.",
    en="The next post must be given the announce bell before the train passes.",
)
def _(s: OnTrack, command: Move) -> bool | None:
    return None if s.train.special or s.train.backwards else s.ts.notes[s.post].announced


@rule(
    "draw-forward-after-early-blocking",
    "LB VI 6",
    on=DrawForward,
    da="Et tog føres kun frem forbi stop, når posten har blokeret for tidligt.",
    en="A train is drawn forward past the signal only when the post has blocked too early.",
)
def _(s: OnTrack, command: DrawForward) -> bool:
    return Trouble.BLOCKED_EARLY in s.watch.troubles


@rule(
    "resume-after-train-drawn-forward",
    "LB VI 6",
    on=Order,
    da="Toget, som der blev blokeret for tidligt for, skal først være ført frem forbi signalet.",
    en="The train that was blocked for too early must first be drawn past the signal.",
)
def _(s: OnTrack, command: Order) -> bool | None:
    early = [post for post, watch in enumerate(s.ts.watches) if Trouble.BLOCKED_EARLY in watch.troubles]
    if command.act is not Act.RESUME or not early:
        return None
    return not any(facts.in_section(s.ts, post - 1) for post in early)


@rule(
    "sign-off-with-fields-normal",
    "LB VI 2",
    on=SignOff,
    da="Tjenesten sluttes først, når alle felter står i normalstilling. Indtil da kan du blive afløst.",
    en="Duty ends only when every field is normal. Until then you can be relieved.",
)
def _(s: Situation, command: SignOff) -> bool | None:
    post = s.actor.seat
    if post not in s.network.posts:
        return None
    return all(s.state.tracks[t.id].apparatus[t.index[post]].fields_normal for t in s.network.tracks_at[post])
