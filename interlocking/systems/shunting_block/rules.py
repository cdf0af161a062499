"""One movement at a time, from either end (SA 131)."""

from interlocking.core.rules import ENTRY, EXIT, lock, rule
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import Verdict, met_if
from interlocking.state.whereabouts import approaching
from interlocking.vocabulary.traits import WITHOUT_SIGNALS
from interlocking.working.signals.commands import Block


@lock(
    "shunting-block-taken",
    "SA 131",
    on=Block,
    at=EXIT,
    under=WITHOUT_SIGNALS,
    da="Begge blokøjne skal stå hvide. Strækningen er besat fra den anden ende.",
    en="Both windows must be white. The section is taken from the other end.",
)
def section_is_not_taken_from_the_other_end(s: OnTrack, command: Block) -> Verdict:
    return met_if(all(apparatus.fields_normal for apparatus in s.other.apparatus))


@rule(
    "shunting-block-before-leaving",
    "SA 131",
    on=Block,
    at=EXIT,
    under=WITHOUT_SIGNALS,
    da="Udkørselsfeltet blokeres af den, der står klar til at køre ud.",
    en="The exit field is blocked for a movement that stands ready to go out.",
)
def movement_stands_ready(s: OnTrack, command: Block) -> Verdict:
    return met_if(approaching(s.track_state, 0) is not None)


@rule(
    "shunting-block-after-arriving",
    "SA 131",
    on=Block,
    at=ENTRY,
    under=WITHOUT_SIGNALS,
    da="Indkørselsfeltet blokeres først, når strækningen er tilbagelagt.",
    en="The entry field is blocked only once the movement has come through.",
)
def movement_has_come_through(s: OnTrack, command: Block) -> Verdict:
    return met_if(s.post_state.passed is not None)
