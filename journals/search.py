"""Reading the journals: the supervisor's filters and a console's last lines."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from django.db.models import Exists, OuterRef, Q, QuerySet

from interlocking.terms import Book, EntryKind
from journals.models import JournalEntry

# The entries that stand for a record when an intervention points at it.
_GROUNDS = (EntryKind.REQUEST, EntryKind.ORDER, EntryKind.STATION_DISTANCE)


@dataclass(frozen=True, kw_only=True)
class Filters:
    """An entry must pass every filter that is set."""

    book: str = ""
    post: str = ""
    train: str = ""
    person_id: str = ""
    automatic: bool = False  # only what automatic staff and the clock wrote
    kind: str = ""
    sequence: int | None = None  # only what this record wrote
    from_ms: int | None = None
    until_ms: int | None = None  # not included


def search(railway_id: int, filters: Filters) -> QuerySet[JournalEntry]:
    """The entries that pass, newest first. Page with `.filter(number__lt=...)` and a slice."""
    wanted = {
        "book": filters.book,
        "post": filters.post,
        "train": filters.train,
        "person_id": filters.person_id,
        "kind": filters.kind,
        "sequence": filters.sequence,
        "at_ms__gte": filters.from_ms,
        "at_ms__lt": filters.until_ms,
    }
    entries = JournalEntry.objects.filter(
        log_id=railway_id, **{lookup: value for lookup, value in wanted.items() if value not in ("", None)}
    )
    if filters.automatic:
        entries = entries.filter(person_id="")
    return entries.order_by("-number")


def grounds(railway_id: int, entries: Iterable[JournalEntry]) -> dict[int, JournalEntry]:
    """The requests, orders and station distances that these entries rest on, by sequence number."""
    sequences = {s for e in entries for s in (e.request, e.order, e.station_distance) if s is not None}
    found = JournalEntry.objects.filter(log_id=railway_id, sequence__in=sequences)
    # The last in this order wins: an entry of a fitting kind, and of those the first written.
    return {e.sequence: e for e in sorted(found, key=lambda e: (e.kind in _GROUNDS, -e.number))}


def interventions(railway_id: int) -> QuerySet[JournalEntry]:
    """Everything worked by hand, and each seal cut that no intervention on the same order followed."""
    entries = JournalEntry.objects.filter(log_id=railway_id)
    followed = entries.filter(
        kind=EntryKind.INTERVENTION, order=OuterRef("order"), number__gt=OuterRef("number")
    )
    return entries.filter(Q(kind=EntryKind.INTERVENTION) | Q(~Exists(followed), kind=EntryKind.SEAL))


def seals_cut_for(railway_id: int, entries: Iterable[JournalEntry]) -> list[JournalEntry]:
    """The seals cut on the orders that these entries rest on."""
    orders = {entry.order for entry in entries if entry.order is not None}
    return list(JournalEntry.objects.filter(log_id=railway_id, kind=EntryKind.SEAL, order__in=orders))


def people(railway_id: int) -> dict[str, str]:
    """The names of everyone who has written in the journals, by id."""
    signed = JournalEntry.objects.filter(log_id=railway_id, person_id__gt="")
    return dict(signed.values_list("person_id", "person_name").distinct().order_by("person_name"))


def latest(
    railway_id: int, journals: Collection[tuple[Book, str | None]], *, up_to: int, limit: int
) -> list[JournalEntry]:
    """The last entries, oldest first, in the given journals: each a book and the post that keeps it."""
    if not journals:
        return []
    in_a_journal = Q(*(Q(book=book, post=post or "") for book, post in journals), _connector=Q.OR)
    posts = {post or "" for _, post in journals}  # says the same again, in a form that an index serves
    entries = JournalEntry.objects.filter(in_a_journal, log_id=railway_id, post__in=posts, number__lte=up_to)
    return list(entries.order_by("-number")[:limit])[::-1]
