"""What has happened on a railway, in the form that consoles are told it."""

from typing import NamedTuple

import msgspec
from django.conf import settings

from interlocking import engine
from interlocking.layout import Network
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.text import Text
from journals import log, search
from journals.chain import EntryLink, Head
from journals.models import JournalEntry
from operations import broadcast
from operations.state import situations, states
from operations.state.situations import Position, Situation
from operations.state.states import Live
from operations.wire import JOURNAL_LINES, JournalLine

_MAX_HINTED_RECORDS = 20
MAX_LINES = 500  # a room that is further behind than this starts its consoles afresh


class News(NamedTuple):
    situation: Situation
    lines: tuple[JournalLine, ...]  # the newest entries of all journals, up to the head

    def reaches_back_to(self, last_entry: int) -> bool:
        return self.situation.live.head.last_entry - len(self.lines) <= last_entry


class _Commit(NamedTuple):
    """Enough for another process to follow without asking the database."""

    follows: str  # the hash of the head before it
    position: Position
    appended: list[log.Appended]


_decode_commit = msgspec.json.Decoder(_Commit).decode


def publish(railway_id: int, before: Head, after: Situation, appended: list[log.Appended]) -> None:
    worth_sending = settings.CHANNEL_LAYERS and len(appended) <= _MAX_HINTED_RECORDS
    commit = msgspec.json.encode(_Commit(before.hash, after.position, appended)) if worth_sending else None
    hint = broadcast.Hint(after.live.head.sequence, commit)
    broadcast.publish(topic(railway_id), News(after, _lines(appended)), hint)


def from_hint(railway_id: int, known: Live, hint: broadcast.Hint) -> News | None:
    """None if the database must be asked."""
    try:
        follows, position, appended = _decode_commit(hint.commit or b"")
        if follows != known.head.hash:
            return None
        live = known
        for each in appended:
            record, head = each.read(live.head)
            live = Live(live.network, engine.evolve(live.state, record), head)
    except (msgspec.DecodeError, log.UnreadableLog):
        return None
    if live.head != position.head:
        return None
    if (cached := states.cached(railway_id)) and cached.head == known.head:
        states.remember(railway_id, live)
    return News(Situation(position, live), _lines(appended))


def _lines(appended: list[log.Appended]) -> tuple[JournalLine, ...]:
    return tuple(as_line(entry) for each in appended for entry in each.entries)


def topic(railway_id: int) -> str:
    return f"railway.{railway_id}"


def as_line(entry: JournalEntry | EntryLink) -> JournalLine:
    return JournalLine(
        number=entry.number,
        at_ms=entry.at_ms,
        book=Book(entry.book),
        post=entry.post or None,
        kind=EntryKind(entry.kind),
        text=Text(entry.text_da, entry.text_en),
        person=entry.person_name if entry.person_id else None,
    )


def since(railway_id: int, last_entry: int) -> News:
    now = situations.read(railway_id)
    newest = now.live.head.last_entry
    if not 0 < newest - last_entry <= MAX_LINES:
        return News(now, ())
    # Plain SQL: this runs for every command that another process has carried out.
    entries = JournalEntry.objects.raw(
        "SELECT id, number, at_ms, book, post, kind, text_da, text_en, person_id, person_name"
        " FROM journals_journalentry WHERE log_id = %s AND number > %s AND number <= %s ORDER BY number",
        [railway_id, last_entry, newest],
    )
    return News(now, tuple(map(as_line, entries)))


def journals_of(network: Network, seat: str) -> search.Journals:
    posts = (None, *network.posts)
    return [(book, post) for book in Book for post in posts if engine.may_read(seat, book, post)]


def last_lines(railway_id: int, live: Live, seat: str, before: int | None = None) -> tuple[JournalLine, ...]:
    """The end of the journals that the seat may read, or the page that comes before an entry."""
    up_to = live.head.last_entry if before is None else min(before - 1, live.head.last_entry)
    journals = journals_of(live.network, seat)
    entries = search.latest(railway_id, journals, up_to=up_to, limit=JOURNAL_LINES)
    return tuple(map(as_line, entries))
