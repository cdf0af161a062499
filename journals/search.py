"""Reading the journals. Every query here costs about the same however long the record is."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from django.db.models import Case, Q, When
from msgspec import Struct

from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.times import DAY
from journals import word_index
from journals.models import JournalEntry

BEYOND_ANY_NUMBER = 10**11
_BATCH = 500
_LATEST_FINDINGS = 2000
# The entries that stand for a record when an intervention points at it.
_GROUNDS = (EntryKind.REQUEST, EntryKind.ORDER, EntryKind.STATION_DISTANCE)


class Hours(NamedTuple):
    """The same part of every day. It may run past midnight."""

    opens_ms: int
    lasts_ms: int

    def last_opening(self, at_ms: int) -> int:
        return at_ms - (at_ms - self.opens_ms) % DAY

    def cover(self, at_ms: int) -> bool:
        return at_ms - self.last_opening(at_ms) < self.lasts_ms


class Filters(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """An entry must pass every filter that is set."""

    words: str = ""
    book: str = ""
    posts: tuple[str, ...] = ()
    train: str = ""
    person_id: str | None = None  # empty for what automatic staff and the clock wrote
    kinds: tuple[str, ...] = ()
    rule: str = ""
    from_ms: int | None = None
    until_ms: int | None = None  # not included
    hours: Hours | None = None

    @property
    def columns(self) -> dict[str, Sequence[str]]:
        single = {"book": self.book, "train": self.train, "rule": self.rule}
        wanted: dict[str, Sequence[str]] = {
            **{column: [value] for column, value in single.items() if value},
            "post": self.posts,
            "kind": self.kinds,
            "person_id": () if self.person_id is None else [self.person_id],
        }
        return {column: values for column, values in wanted.items() if values}


def find(
    railway_id: int, filters: Filters, *, limit: int, before: int | None = None, after: int | None = None
) -> list[JournalEntry]:
    """The entries that pass and lie between two numbers: the oldest first with `after`, else the newest."""
    span = numbers_during(railway_id, filters.from_ms, filters.until_ms)
    span = range(max(span.start, (after or 0) + 1), span.stop if before is None else min(span.stop, before))
    onward, found = after is not None, list[JournalEntry]()
    while span and len(found) < limit:
        in_order = span if onward else span[::-1]
        numbers = word_index.matching(railway_id, filters.words, filters.columns, in_order, limit)
        batch = JournalEntry.objects.filter(log_id=railway_id, number__in=numbers)
        batch = batch.order_by("number" if onward else "-number")
        found += (entry for entry in batch if not filters.hours or filters.hours.cover(entry.at_ms))
        if len(numbers) < limit:
            break
        span = range(numbers[-1] + 1, span.stop) if onward else range(span.start, numbers[-1])
        if filters.hours and batch and not filters.hours.cover(at_ms := list(batch)[-1].at_ms):
            span = _from_next_opening(railway_id, span, filters.hours, at_ms, onward=onward)
    return found[:limit]


def _from_next_opening(railway_id: int, span: range, hours: Hours, at_ms: int, *, onward: bool) -> range:
    opened_ms = hours.last_opening(at_ms)
    if onward:
        return range(max(span.start, number_before(railway_id, opened_ms + DAY) + 1), span.stop)
    return range(span.start, min(span.stop, number_before(railway_id, opened_ms + hours.lasts_ms) + 1))


def in_batches(railway_id: int, filters: Filters, up_to: int) -> Iterator[list[JournalEntry]]:
    """All that pass, oldest first. Short queries, so that no transaction stays open meanwhile."""
    after = 0
    while batch := find(railway_id, filters, limit=_BATCH, after=after, before=up_to + 1):
        yield batch
        after = batch[-1].number


def number_before(railway_id: int, at_ms: int | None) -> int:
    """Of the last entry before a railway time, or of the very last. Time never runs back in a record."""
    numbers = JournalEntry.objects.filter(log_id=railway_id).values_list("number", flat=True)
    if at_ms is None:
        return numbers.order_by("-number").first() or 0
    return numbers.filter(at_ms__lt=at_ms).order_by("-at_ms", "-number").first() or 0


def numbers_during(railway_id: int, from_ms: int | None, until_ms: int | None) -> range:
    earlier = 0 if from_ms is None else number_before(railway_id, from_ms)
    return range(earlier + 1, number_before(railway_id, until_ms) + 1)


def last_of_each(
    railway_id: int, column: Literal["person_id", "place"], up_to: int = BEYOND_ANY_NUMBER
) -> list[JournalEntry]:
    """The last entry with each value in the column. It hops along the index from one value to the next."""
    following = f"SELECT min({column}) FROM journals_journalentry WHERE log_id = %(log)s AND {column} >"
    query = f"""
        WITH RECURSIVE seen (value) AS (
            {following} '' UNION ALL SELECT ({following} value) FROM seen WHERE value IS NOT NULL
        )
        SELECT * FROM journals_journalentry WHERE id IN (
            SELECT (
                SELECT id FROM journals_journalentry
                WHERE log_id = %(log)s AND {column} = value AND number <= %(up_to)s
                ORDER BY number DESC LIMIT 1
            ) FROM seen
        ) ORDER BY number DESC
    """
    return list(JournalEntry.objects.raw(query, {"log": railway_id, "up_to": up_to}))


def people(railway_id: int) -> dict[str, str]:
    """The latest name of everyone who is in the journals, by id."""
    return {entry.person_id: entry.person_name for entry in last_of_each(railway_id, "person_id")}


def rules_broken_lately(railway_id: int) -> list[str]:
    """The rules of the latest findings, the most often broken first."""
    findings = JournalEntry.objects.filter(log_id=railway_id, kind=EntryKind.FINDING).order_by("-number")
    counts = Counter(findings.values_list("rule", flat=True)[:_LATEST_FINDINGS])
    return [rule for rule, _ in counts.most_common() if rule]


def grounds(railway_id: int, entries: Iterable[JournalEntry]) -> dict[int, JournalEntry]:
    """The requests, orders and station distances that these entries rest on, by sequence number."""
    sequences = {s for e in entries for s in (e.request, e.order, e.station_distance) if s is not None}
    found = JournalEntry.objects.filter(log_id=railway_id, sequence__in=sequences)
    # The last in this order wins: an entry of a fitting kind, and of those the first written.
    return {e.sequence: e for e in sorted(found, key=lambda e: (e.kind in _GROUNDS, -e.number))}


def notes_on(railway_id: int, entries: Iterable[JournalEntry]) -> dict[int, list[JournalEntry]]:
    """The remarks and corrections on these entries, oldest first, by the number of the entry."""
    notes = JournalEntry.objects.filter(log_id=railway_id, refers_to__in=[entry.number for entry in entries])
    found = defaultdict(list)
    for note in sorted(notes, key=lambda note: note.number):
        found[note.refers_to or 0].append(note)
    return found


def written_by(railway_id: int, sequence: int) -> list[JournalEntry]:
    entries = JournalEntry.objects.filter(log_id=railway_id, sequence=sequence)
    return sorted(entries, key=lambda entry: entry.number)


def sign_offs(railway_id: int, days: Collection[int]) -> list[JournalEntry]:
    entries = JournalEntry.objects.filter(log_id=railway_id, signed_day__in=days)
    return sorted(entries, key=lambda entry: entry.number)


Journals = Collection[tuple[Book, str | None]]  # each a book and the post that keeps it


def latest(railway_id: int, journals: Journals, *, up_to: int, limit: int) -> list[JournalEntry]:
    """The last entries in the given journals, oldest first."""
    return _in_journals(railway_id, journals, Q(number__lte=up_to), "-number", limit)[::-1]


def next_in(railway_id: int, journals: Journals, *, after: int) -> JournalEntry | None:
    return next(iter(_in_journals(railway_id, journals, Q(number__gt=after), "number", 1)), None)


def _in_journals(railway_id: int, journals: Journals, where: Q, order: str, limit: int) -> list[JournalEntry]:
    books: dict[str, list[Book]] = defaultdict(list)
    for book, post in journals:
        books[post or ""].append(book)
    if not books:
        return []
    in_a_journal = Q(*(Q(post=post, book__in=kept) for post, kept in books.items()), _connector=Q.OR)
    entries = JournalEntry.objects.filter(where, log_id=railway_id).order_by(order)
    if len(books) == 1:
        return list(entries.filter(in_a_journal)[:limit])
    # As a value, or SQLite would gather each post's entries and sort them all.
    return list(entries.alias(wanted=Case(When(in_a_journal, then=1), default=0)).filter(wanted=1)[:limit])
