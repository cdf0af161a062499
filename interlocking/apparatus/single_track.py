"""The section fields of the single-track block, and the shunting block (SA 119, 124, 131)."""

from collections.abc import Iterator

from interlocking import events as ev
from interlocking.apparatus.line_block import current
from interlocking.commands import Block, Clear, Give
from interlocking.core.rules import BLOCK_POST, EXIT, effect, lock
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import Verdict, met_if
from interlocking.layout.apparatus import Field
from interlocking.vocabulary.terms import SHUNTING, SINGLE_BLOCK, Part


@lock(
    "section-field-blocked",
    "SA 119",
    on=Give,
    da="Strækningsfeltet er blokeret, til den første post har blokeret efter toget.",
    en="The section field stays blocked until the first post has blocked behind the train.",
)
def opposite_section_field_is_unblocked(s: OnTrack, command: Give) -> Verdict:
    return met_if(s.other.apparatus[0].section is Field.UNBLOCKED)


@lock(
    "opposite-fields-not-normal",
    "SA 119",
    on=Give,
    da="Strømløbet er afbrudt, til alle felter for den modsatte retning står i normalstilling.",
    en="The circuit is broken until every field for the opposite direction is normal.",
)
def opposite_fields_are_normal(s: OnTrack, command: Give) -> Verdict:
    return met_if(all(apparatus.fields_normal for apparatus in s.other.apparatus))


@lock(
    "lever-held-by-approach-field",
    "SA 112, 124",
    on=Clear,
    at=BLOCK_POST,
    under=SINGLE_BLOCK,
    da="Meldefeltet holder håndtaget, til den bagvedliggende post har blokeret efter toget.",
    en="The approach field holds the lever until the post in rear has blocked behind the train.",
)
def approach_field_is_unblocked(s: OnTrack, command: Clear) -> Verdict:
    return met_if(s.apparatus.inward is Field.UNBLOCKED)


@lock(
    "shunting-block-taken",
    "SA 131",
    on=Block,
    at=EXIT,
    under=SHUNTING,
    da="Begge blokøjne skal stå hvide. Strækningen er besat fra den anden ende.",
    en="Both windows must be white. The section is taken from the other end.",
)
def section_is_not_taken_from_the_other_end(s: OnTrack, command: Block) -> Verdict:
    return met_if(all(apparatus.fields_normal for apparatus in s.other.apparatus))


@effect(Give)
def _give(s: OnTrack, command: Give) -> Iterator[ev.BaseEvent]:
    yield ev.SectionGiven(s.track.opposite, 0)
    yield from current(s, 0, Part.EXIT)
