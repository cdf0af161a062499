"""What a signaller answers for when a train moves (LB VII)."""

from interlocking.core.rules import BLOCK_POST, ENTRY, EXIT, advice, rule
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import NOT_CONCERNED, Verdict, broken_if, met_if
from interlocking.layout.apparatus import Role
from interlocking.state.train import Leave
from interlocking.vocabulary.terms import Trouble
from interlocking.vocabulary.times import SECOND
from interlocking.vocabulary.traits import LINE_BLOCK
from interlocking.working.movement.commands import Move, Permit
from interlocking.working.movement.passing import goes_on_signal

TIME_TO_REACT_MS = 30 * SECOND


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
    if s.post_state.cleared_for is None:  # for whichever ordinary train comes first
        return met_if(not s.post_state.spent and not s.train.signalled)
    return met_if(not s.post_state.spent and s.post_state.cleared_for == s.train.number)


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
