"""What holds a lever or a button on any line block (LB III–V)."""

from interlocking.core.rules import BLOCK_POST, ENTRY, EXIT, fact, lock
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import Verdict, broken_if, met_if
from interlocking.layout.apparatus import Field
from interlocking.vocabulary.terms import FaultKind, Part
from interlocking.vocabulary.traits import LINE_BLOCK
from interlocking.working.signals.commands import (
    Block,
    BlockByHand,
    BreakSeal,
    Clear,
    ReleaseLock,
    Reseal,
    Restore,
    UnblockByHand,
)

_BLOCKING = (Block, BlockByHand)


@fact(
    "lever-already-reversed",
    on=Clear,
    da="Håndtaget er allerede lagt om.",
    en="The lever is already reversed.",
)
def lever_is_normal(s: OnTrack, command: Clear) -> Verdict:
    return broken_if(s.apparatus.lever_reversed)


@fact(
    "lever-already-normal",
    on=Restore,
    da="Håndtaget står allerede i normalstilling.",
    en="The lever is already normal.",
)
def lever_is_reversed(s: OnTrack, command: Restore) -> Verdict:
    return met_if(s.apparatus.lever_reversed)


@lock(
    "lever-held-by-button",
    "LB IX D 18",
    on=Clear,
    at=EXIT + BLOCK_POST,
    da="Blokknappen blev sluppet for tidligt, så håndtaget er spærret, til en blokering er fuldført.",
    en="The block button was let go too soon, so the lever is held until a blocking is completed.",
)
def no_blocking_is_left_unfinished(s: OnTrack, command: Clear) -> Verdict:
    return broken_if(s.apparatus.jammed)


@lock(
    "lever-held-by-field",
    "LB V A 1, B 2, SA 119",
    on=Clear,
    at=EXIT + BLOCK_POST,
    da="Det røde felt holder håndtaget, til det deblokeres fra den foranliggende post.",
    en="The red field holds the lever until it is unblocked from the post ahead.",
)
def outward_field_is_unblocked(s: OnTrack, command: Clear) -> Verdict:
    return met_if(s.apparatus.outward is Field.UNBLOCKED)


@lock(
    "repeat-lock",
    "LB V A 1, SA 114, 117",
    on=Clear,
    at=EXIT,
    da="Gentagelsesspærren holder håndtaget, til udkørselsfeltet er blokeret og deblokeret igen.",
    en="The repeat lock holds the lever until the exit field has been blocked and unblocked again.",
)
def repeat_lock_is_released(s: OnTrack, command: Clear) -> Verdict:
    return broken_if(s.apparatus.repeat_locked)


@lock(
    "sealed",
    "LB IV B",
    on=(UnblockByHand, BlockByHand, ReleaseLock),
    da="Plomben skal først brydes.",
    en="The seal must be broken first.",
)
def seal_is_broken(s: OnTrack, command: UnblockByHand | BlockByHand | ReleaseLock) -> Verdict:
    return met_if((Part.LOCK if isinstance(command, ReleaseLock) else command.field) in s.apparatus.unsealed)


@lock(
    "half-field",
    "LB IV A 4*",
    on=(*_BLOCKING, UnblockByHand),
    da="Et blokøje står halvt, og det kan kun fejlretningspersonalet bringe i orden.",
    en="A window stands at half, and only the lineman can put that right.",
)
def no_window_stands_at_half(s: OnTrack, command: object) -> Verdict:
    return met_if(Field.HALF not in (s.apparatus.inward, s.apparatus.outward))


@lock(
    "button-held-by-lever",
    "LB III 1",
    on=_BLOCKING,
    da="Signalhåndtaget skal først lægges tilbage til stop.",
    en="The signal lever must first be put back to stop.",
)
def lever_is_put_back(s: OnTrack, command: object) -> Verdict:
    return broken_if(s.apparatus.lever_reversed)


@lock(
    "lever-cycle-lock",
    "LB IV A 1",
    on=_BLOCKING,
    under=LINE_BLOCK,
    da="Omlægningsspærren holder knappen, til signalet har været stillet og er lagt tilbage.",
    en="The lever-cycle lock holds the button until the signal has been cleared and put back.",
)
def signal_has_been_cleared_and_put_back(s: OnTrack, command: object) -> Verdict:
    return met_if(s.apparatus.cycled)


@lock(
    "passage-lock",
    "LB III 4",
    on=_BLOCKING,
    at=BLOCK_POST + ENTRY,
    under=LINE_BLOCK,
    da="Passagespærren holder knappen, til et tog har udløst den.",
    en="The passage lock holds the button until a train has released it.",
)
def passage_lock_is_released(s: OnTrack, command: object) -> Verdict:
    return met_if(s.apparatus.lock_released)


@lock(
    "field-not-unblocked",
    "LB V A 2, B 2",
    on=_BLOCKING,
    da="Alle postens felter for sporet skal først være deblokeret fra naboposterne.",
    en="All of this post's fields for the track must first be unblocked by its neighbours.",
)
def fields_are_unblocked(s: OnTrack, command: object) -> Verdict:
    return met_if(s.apparatus.fields_unblocked)


@lock(
    "button-stuck",
    "LB IX B 5, D 10, E 5",
    on=Block,
    da="Blokknappen vil ikke ned. Meld fejlen.",
    en="The block button will not go down. Report the fault.",
)
def button_goes_down(s: OnTrack, command: Block) -> Verdict:
    return broken_if(s.track_state.has_fault(s.post, FaultKind.CANNOT_BLOCK))


@fact("seal-already-broken", on=BreakSeal, da="Plomben er allerede brudt.", en="The seal is already broken.")
def seal_is_whole(s: OnTrack, command: BreakSeal) -> Verdict:
    return met_if(command.part not in s.apparatus.unsealed)


@fact("field-not-blocked", on=UnblockByHand, da="Feltet er ikke blokeret.", en="The field is not blocked.")
def field_is_blocked(s: OnTrack, command: UnblockByHand) -> Verdict:
    return met_if(s.apparatus.field(command.field) is Field.BLOCKED)


@fact(
    "lock-already-released",
    on=ReleaseLock,
    da="Passagespærren er allerede udløst.",
    en="The passage lock is already released.",
)
def passage_lock_is_still_locked(s: OnTrack, command: ReleaseLock) -> Verdict:
    return broken_if(s.apparatus.lock_released)


@lock(
    "sealing-needs-pliers",
    "LB V B 3",
    on=Reseal,
    da="Signalfeltet skal være uplomberet, og plombertangen skal være i posten.",
    en="The signal field must be unsealed, and the sealing pliers must be at the post.",
)
def pliers_are_at_the_unsealed_field(s: OnTrack, command: Reseal) -> Verdict:
    return met_if(Part.SIGNAL in s.apparatus.unsealed and s.post_state.pliers in (None, s.actor.seat))
