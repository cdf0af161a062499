"""What is particular to the single-track block (SA 124–130)."""

from interlocking.core.rules import BLOCK_POST, EXIT, rule
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import NOT_CONCERNED, Verdict, broken_if, met_if
from interlocking.state.train import Leave
from interlocking.state.way_of_working import accepted, given_to_special
from interlocking.state.whereabouts import known_free_to_the_station, trains_out
from interlocking.systems.single_track_block.commands import Give
from interlocking.vocabulary.terms import Part, Trouble
from interlocking.vocabulary.traits import BY_TELEGRAM, SECTION_FIELDS, WITHOUT_SIGNALS
from interlocking.working.disorder.commands import WriteS101
from interlocking.working.interventions.commands import Order, Request
from interlocking.working.signals.commands import (
    Block,
    BlockByHand,
    BreakSeal,
    Clear,
    ReleaseLock,
    UnblockByHand,
)


def _part(command: object) -> Part | None:
    return (
        Part.LOCK
        if isinstance(command, ReleaseLock)
        else getattr(command, "part", getattr(command, "field", None))
    )


@rule(
    "give-for-an-accepted-train",
    "SA 124, 126",
    on=Give,
    da="Strækningsfeltet blokeres først, når din station har modtaget et almindeligt tog.",
    en="Block the section field only once your station has accepted an ordinary train.",
)
def ordinary_train_is_accepted(s: OnTrack, command: Give) -> Verdict:
    return met_if(accepted(s.track_state) is not None and not given_to_special(s.track_state))


@rule(
    "never-by-hand-on-single-track",
    "SA 126, 129",
    on=(BreakSeal, UnblockByHand, BlockByHand, Order, Request),
    under=SECTION_FIELDS,
    da="Strækningsfelter og mellemblokposternes felter betjenes aldrig kunstigt og forbliver plomberet.",
    en="Section fields and the block posts' fields are never worked by hand, and their seals stay whole.",
)
def part_may_be_worked_by_hand(s: OnTrack, command: object) -> Verdict:
    part = _part(command)
    return NOT_CONCERNED if part is None else met_if(part not in (Part.SECTION, Part.APPROACH, Part.SIGNAL))


@rule(
    "own-lock-behind-a-train",
    "SA 126",
    on=(BreakSeal, ReleaseLock),
    at=BLOCK_POST,
    under=SECTION_FIELDS,
    da="Posten udløser kun selv passagespærren, når et tog er kørt forbi uden at udløse den.",
    en="The post releases its own passage lock only when a train has passed without releasing it.",
)
def train_passed_without_releasing_the_lock(s: OnTrack, command: object) -> Verdict:
    if _part(command) is not Part.LOCK:
        return NOT_CONCERNED
    return met_if(s.post_state.passed is not None and not s.apparatus.lock_released)


@rule(
    "unblocked-until-the-next-train",
    "SA 123",
    on=(Block, Clear),
    at=BLOCK_POST,
    under=SECTION_FIELDS,
    da="Efter et tog uden slutsignal blokeres der først, når det næste tog er standset og ført forbi "
    "signalet på stop.",
    en="After a train without its tail signal, the post blocks only once the next train has been stopped "
    "and led past the signal at stop.",
)
def next_train_has_been_led_past(s: OnTrack, command: object) -> Verdict:
    return broken_if(Trouble.LEFT_UNBLOCKED in s.post_state.troubles)


@rule(
    "exit-field-by-hand-with-section-free",
    "SA 130, 131",
    on=(Order, BreakSeal, UnblockByHand),
    at=EXIT,
    under=SECTION_FIELDS + WITHOUT_SIGNALS,
    da="Det forrige tog skal være ude af banestykket og, hvor der tilbagemeldes, være tilbagemeldt.",
    en="The last train must be out of the section and, where trains are reported, be reported back.",
)
def last_train_is_out_and_reported(s: OnTrack, command: object) -> Verdict:
    if _part(command) is not Part.EXIT:
        return NOT_CONCERNED
    # On a shunting block, the field was blocked for a train that has yet to leave.
    leaving = s.system in WITHOUT_SIGNALS and any(train.leave is Leave.PASS for train in s.track_state.trains)
    # Or the other end's blocking would unblock it a second time.
    to_be_blocked = s.system in WITHOUT_SIGNALS and not s.track_state.apparatus[-1].fields_normal
    return met_if(
        not (leaving or to_be_blocked)
        and not any(track_state.awaited or trains_out(track_state) for track_state in s.section)
    )


@rule(
    "written-leave-past-block-signal",
    "SA 129",
    on=WriteS101,
    under=BY_TELEGRAM,
    da="Skriftlig tilladelse gives kun, når signalet ikke kan stilles og ikke holdes på stop, og toget foran "
    "er inde.",
    en="Written leave is given only when the signal cannot be cleared and is not being held, and the train "
    "ahead is in.",
)
def block_signal_may_be_passed_on_written_leave(s: OnTrack, command: WriteS101) -> Verdict:
    apparatus = s.apparatus
    unusable = not s.post_state.troubles.isdisjoint((Trouble.SIGNAL_DEAD, Trouble.LEFT_UNBLOCKED))
    locked = apparatus.jammed or not apparatus.fields_unblocked or unusable
    free = known_free_to_the_station(s.track_state, s.post)
    return met_if(locked and free and not s.post_state.held and not given_to_special(s.track_state))
