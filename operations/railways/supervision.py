"""All that a supervisor writes: remarks, corrections and sign-offs. Each is a new entry in the chain."""

from collections.abc import Iterator
from contextlib import contextmanager
from hashlib import sha256

import msgspec
from django.core.exceptions import ValidationError
from django.db import DatabaseError
from django.utils.translation import gettext as _

from interlocking.audit.entries import AuditedEntry
from interlocking.vocabulary.seats import LOBBY, Actor
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.text import Text, joined, verbatim
from journals import log
from journals.figures import Period
from journals.models import JournalEntry, Report
from journals.verification import verify_span
from journals.wording import say
from operations.commands import ledger
from operations.models import User

_NOTES = {
    EntryKind.REMARK: Text("Bemærkning til nr. {number}: {words}", "Remark on no. {number}: {words}"),
    EntryKind.CORRECTION: Text("Rettelse af nr. {number}: {words}", "Correction of no. {number}: {words}"),
}
_SIGNED = Text(
    "Dag {day} er gennemset og attesteret til og med indførsel {entry}, med kædens endepunkt {hash}.",
    "Day {day} has been read and signed off up to entry {entry}, with the head of the chain at {hash}.",
)
_NOT_FINAL = Text("Dagens rapport var endnu ikke skrevet.", "The day's report had not yet been written.")


def add_note(entry: JournalEntry, author: User, kind: EntryKind, words: str, key: str) -> None:
    """A correction goes in the journal that holds the mistake, and a remark in the supervisor's own."""
    beside_it = kind is EntryKind.CORRECTION
    note = AuditedEntry(
        book=Book(entry.book) if beside_it else Book.SUPERVISOR,
        post=(entry.post or None) if beside_it else None,
        kind=kind,
        text=_NOTES[kind].fill(number=entry.number, words=words),
        track=entry.track or None,
        train=entry.train or None,
        refers_to=entry.number,
    )
    _write(entry.log_id, author, note, key)


def sign_off(railway_id: int, author: User, day: int, seen: int, words: str, key: str) -> None:
    """Sign for the day as far as the supervisor saw it: up to log record `seen`, which must be whole."""
    period = Period(day)
    start, end = log.head_before(railway_id, period.from_ms), log.head_before(railway_id, period.until_ms)
    signed = log.head_at(railway_id, seen)
    if signed is None or not start.sequence <= seen <= end.sequence:
        raise ValidationError(_("That is not a moment of this day. Read the report again."))
    if problem := verify_span(railway_id, start, [signed]).problem:
        raise ValidationError(f"{_('The record is damaged.')} {say(problem.text)}")
    whole_day = Report.objects.filter(log_id=railway_id, day=day, shift=period.shift, sequence=seen).exists()
    parts = [
        _SIGNED.fill(day=day + 1, entry=signed.last_entry, hash=signed.hash),
        *([] if whole_day else [_NOT_FINAL]),
        *([verbatim(words)] if words else []),
    ]
    entry = AuditedEntry(
        book=Book.SUPERVISOR, post=None, kind=EntryKind.SIGN_OFF, text=joined(parts), signed_day=day
    )
    _write(railway_id, author, entry, key)


def _write(railway_id: int, author: User, entry: AuditedEntry, key: str) -> None:
    """A form that is sent twice with the same words is written once."""
    own_key = f"{author.pk}:{key}:{sha256(entry.text.en.encode()).hexdigest()[:16]}"
    with _reporting_failure(), ledger.writing(railway_id) as railway:
        if log.first_outcome(railway_id, own_key) is None:
            railway.write_down(Actor(LOBBY, author.person), [entry], key=own_key)


@contextmanager
def _reporting_failure() -> Iterator[None]:
    """As a refusal, which gives the form back with what was typed."""
    try:
        yield
    except (log.UnreadableLog, msgspec.DecodeError):
        raise ValidationError(_("The log is damaged, so nothing can be added to it.")) from None
    except DatabaseError:
        raise ValidationError(_("The server could not save this. Send it again.")) from None
