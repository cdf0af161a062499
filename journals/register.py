"""The register of interventions. A chain is one place's steps from leaving normal working to being back."""

from dataclasses import dataclass

from django.db.models import QuerySet

from interlocking.audit.entries import BY_HAND, FINDINGS
from interlocking.vocabulary.terms import EntryKind
from journals import search
from journals.models import JournalEntry

# A chain that nobody closes grows with every train. Its further steps are read in the journals.
MOST_ENTRIES = 400


@dataclass(frozen=True)
class Chain:
    place: str
    steps: list[JournalEntry]  # oldest first, with one entry for a message that was written at both ends
    ending: JournalEntry | None
    cut_short: bool

    @property
    def is_open(self) -> bool:
        return self.ending is None


def unfinished(railway_id: int, up_to: int = search.BEYOND_ANY_NUMBER) -> list[JournalEntry]:
    """The latest step of each chain that was open after this entry, newest first."""
    return [e for e in search.last_of_each(railway_id, "place", up_to) if e.kind != EntryKind.NORMAL]


def chain_of(step: JournalEntry) -> Chain:
    at_the_place = JournalEntry.objects.filter(log_id=step.log_id, place=step.place)
    earlier = _first_ending(at_the_place.filter(number__lt=step.number).order_by("-number"))
    ending = _first_ending(at_the_place.filter(number__gte=step.number).order_by("number"))
    between = at_the_place.filter(
        number__gt=earlier.number if earlier else 0,
        number__lt=ending.number if ending else search.BEYOND_ANY_NUMBER,
    )
    entries = list(between.order_by("number")[: MOST_ENTRIES + 1])
    own = entries[:MOST_ENTRIES]
    # An order may have been given while the place was still normal.
    grounds = search.grounds(step.log_id, (entry for entry in own if entry.kind in BY_HAND)).values()
    steps: dict[object, JournalEntry] = {}
    for entry in sorted({*own, *grounds, *filter(None, [ending])}, key=lambda entry: entry.number):
        told_once = entry.kind in (*BY_HAND, *FINDINGS, EntryKind.FAULT)
        steps.setdefault(entry.number if told_once else (entry.sequence, entry.kind), entry)
    return Chain(step.place or "", list(steps.values()), ending, len(entries) > len(own))


def _first_ending(entries: QuerySet[JournalEntry]) -> JournalEntry | None:
    # Not an equality, which would tempt the database to go through every other place's endings.
    return entries.filter(kind__startswith=EntryKind.NORMAL).first()
