"""The section fields (SA 119, 124)."""

from collections.abc import Iterator

from interlocking.core.events import BaseEvent
from interlocking.core.rules import BLOCK_POST, effect, lock
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import Verdict, met_if
from interlocking.layout.apparatus import Field
from interlocking.systems.single_track_block.commands import Give
from interlocking.systems.single_track_block.events import SectionGiven
from interlocking.vocabulary.terms import Part
from interlocking.vocabulary.traits import SECTION_FIELDS
from interlocking.working.signals.commands import Clear
from interlocking.working.signals.effects import current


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
    under=SECTION_FIELDS,
    da="Meldefeltet holder håndtaget, til den bagvedliggende post har blokeret efter toget.",
    en="The approach field holds the lever until the post in rear has blocked behind the train.",
)
def approach_field_is_unblocked(s: OnTrack, command: Clear) -> Verdict:
    return met_if(s.apparatus.inward is Field.UNBLOCKED)


@effect(Give)
def _give(s: OnTrack, command: Give) -> Iterator[BaseEvent]:
    yield SectionGiven(s.track.opposite, 0)
    yield from current(s, 0, Part.EXIT)
