"""A railway as it stood at any moment. A jump starts at a snapshot, so it costs the same in any record."""

from collections import OrderedDict
from threading import Lock

from interlocking import engine
from interlocking.audit.entries import BY_HAND, FINDINGS
from interlocking.console.model import Opened
from interlocking.vocabulary.seats import INSTRUCTOR, LOBBY
from interlocking.vocabulary.terms import EntryKind
from interlocking.vocabulary.times import DAY
from journals import log, search
from journals.search import Filters
from operations.state import news, states
from operations.state.states import Live
from operations.wire import Deed, Landmark, ReplayFrame

_MARKED = (*FINDINGS, *BY_HAND, EntryKind.FAULT)
_MOST_MARKS = 200
_REMEMBERED_RAILWAYS = 16

# The last moment shown of each railway, from which playing on is a short step.
_shown: OrderedDict[int, Live] = OrderedDict()
_shown_lock = Lock()


def sequence_at(railway_id: int, at_ms: int) -> int:
    return max(log.head_before(railway_id, at_ms + 1).sequence, 0)


def moment(railway_id: int, sequence: int) -> Live:
    known = _shown.get(railway_id)
    live = states.folded_on(railway_id, known, sequence) or states.at_sequence(
        railway_id, sequence, network=known.network if known else None
    )
    with _shown_lock:
        _shown[railway_id] = live
        _shown.move_to_end(railway_id)
        if len(_shown) > _REMEMBERED_RAILWAYS:
            _shown.popitem(last=False)
    return live


def frame(railway_id: int, sequence: int, seat: str, opened: Opened = None) -> ReplayFrame:
    """A seat that the railway did not have then, such as a guard's, gives the whole line."""
    last = log.stored_head(railway_id).sequence
    sequence = max(min(sequence, last), 0)
    live = network, state, head = moment(railway_id, sequence)
    lobby = engine.view(network, state, LOBBY)
    seat = seat if any(info.seat == seat for info in lobby.roster) else INSTRUCTOR
    written = search.written_by(railway_id, sequence)
    everything = news.journals_of(network, INSTRUCTOR)
    told = written or search.latest(railway_id, everything, up_to=head.last_entry, limit=1)
    journals = news.journals_of(network, seat) or everything
    earlier = search.latest(railway_id, journals, up_to=head.last_entry - len(written), limit=1)
    later = search.next_in(railway_id, journals, after=head.last_entry)
    return ReplayFrame(
        sequence=sequence,
        at_ms=state.at_ms,
        holds_until_ms=log.time_of(railway_id, sequence + 1),
        view=engine.view(network, state, seat, opened),
        lobby=lobby,
        journal=news.last_lines(railway_id, live, seat),
        deeds=tuple(Deed(news.as_line(entry), entry.seat, entry.rule) for entry in told),
        previous=earlier[0].sequence if earlier else 0 if sequence else None,
        next=later.sequence if later else last if sequence < last else None,
        first_ms=log.time_of(railway_id, 0) or 0,
        last_ms=log.time_of(railway_id, last) or state.at_ms,
        marks=_marks(railway_id, state.at_ms - state.at_ms % DAY),
    )


def _marks(railway_id: int, midnight_ms: int) -> tuple[Landmark, ...]:
    wanted = Filters(kinds=_MARKED, from_ms=midnight_ms, until_ms=midnight_ms + DAY)
    entries = search.find(railway_id, wanted, limit=_MOST_MARKS, after=0)
    # One mark for each record, and its last entry is the finding if it has one.
    marks = {e.sequence: Landmark(e.sequence, e.at_ms, EntryKind(e.kind), e.text) for e in entries}
    return tuple(marks.values())
