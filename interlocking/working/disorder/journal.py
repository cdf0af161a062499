"""The journals' lines about faults in the block and their repair."""

from collections.abc import Iterator

from interlocking.core.journal import Pen, writes
from interlocking.core.wording import fault_name, track_name
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.terms import EntryKind
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import WITH_FIELDS
from interlocking.working.disorder.events import FaultArose, Repaired

_REPAIRED = Text(
    "Spor {track}: anlægget bragt i normalstilling og plomberet af fejlretningspersonalet",
    "Track {track}: apparatus put back to normal and sealed by the lineman",
)
_SIGNALS_REPAIRED = Text(
    "Spor {track}: signalerne bragt i orden af fejlretningspersonalet",
    "Track {track}: signals put right by the lineman",
)
_FAULT = Text("Fejl ved {post}, spor {track}: {fault}", "Fault at {post}, track {track}: {fault}")


@writes(Repaired)
def _repaired(pen: Pen, event: Repaired) -> Iterator[Entry]:
    track = pen.track(event)
    words = _REPAIRED if track.system in WITH_FIELDS else _SIGNALS_REPAIRED
    for post in range(track.last + 1):
        yield pen.at_post(event, post, EntryKind.REPAIR, words.fill(track=track_name(track)))


@writes(FaultArose)
def _fault(pen: Pen, event: FaultArose) -> Iterator[Entry]:
    track, fault = pen.track(event), event.fault
    text = _FAULT.fill(
        post=track.posts[fault.post].name, track=track_name(track), fault=fault_name(fault.kind, fault.part)
    )
    yield pen.for_instructor(EntryKind.FAULT, text, event.track)
