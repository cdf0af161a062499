"""JSON Lines: a stretch of the chain just as it is stored, damage and all."""

from collections.abc import Iterator
from heapq import merge
from itertools import islice, takewhile

from journals.chain import EntryLink, RecordLink
from journals.export_file import heading_line, link_line
from journals.exports.selection import Progress, Selection
from journals.verification import former_ids, stored_entries, stored_records

_LINES_AT_A_TIME = 500
_Stored = tuple[EntryLink | RecordLink, str]


def write(selection: Selection, on_progress: Progress) -> Iterator[bytes]:
    railway_id, start, end = selection.railway_id, selection.start, selection.end
    formerly = tuple(former_id for _, former_id in former_ids(railway_id))
    yield heading_line(railway_id, selection.name, start, end, formerly).encode()
    entries = takewhile(lambda row: row[0].number <= end.last_entry, stored_entries(railway_id, start))
    records = takewhile(lambda row: row[0].sequence <= end.sequence, stored_records(railway_id, start))
    both: list[Iterator[_Stored]] = [entries, records]
    links = iter(merge(*both, key=_place_in_chain))
    while some := list(islice(links, _LINES_AT_A_TIME)):
        yield "".join(link_line(*row) for row in some).encode()
        on_progress(_place_in_chain(some[-1]))


def _place_in_chain(row: _Stored) -> int:
    """A record follows its last entry, since `merge` takes entries first on a tie."""
    link = row[0]
    return link.number if isinstance(link, EntryLink) else link.last_entry
