"""The pages' names for the engine's terms."""

from collections import Counter
from collections.abc import Mapping

from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from interlocking.seats import SeatKind
from interlocking.terms import Book, EntryKind, Mode
from interlocking.text import Text
from operations.models import Role

Labels = Mapping[str, StrOrPromise]

ROLE_DUTIES: Labels = {
    Role.SIGNALLER: _("Works a post, or goes as guard or lineman."),
    Role.STATION_MASTER: _("Also sends a station's telegrams and gives its orders."),
    Role.INSTRUCTOR: _("Takes any seat, runs the clock, lets people in and reads the journals."),
    Role.SUPERVISOR: _("Reads every journal and report, and operates nothing."),
}
MODES: Labels = {Mode.STRICT: _("Strict"), Mode.EXAM: _("Exam")}
MODE_EFFECTS: Labels = {
    Mode.STRICT: _("A breach of the rules is refused and explained."),
    Mode.EXAM: _("A breach goes through and becomes a finding."),
}
SEAT_KINDS: Labels = {
    SeatKind.SIGNALLER: _("Signaller"),
    SeatKind.MASTER: _("Station master"),
    SeatKind.GUARD: _("Guard"),
    SeatKind.LINEMAN: _("Lineman"),
    SeatKind.INSTRUCTOR: _("Instructor"),
}
BOOKS: Labels = {
    Book.TELEGRAM: _("Telegram journal"),
    Book.POST: _("Post journal"),
    Book.TRAIN: _("Train journal"),
    Book.INSTRUCTOR: _("Instructor's journal"),
}
ENTRY_KINDS: Labels = {
    EntryKind.DUTY: _("Duty"),
    EntryKind.TRAIN: _("Train movement"),
    EntryKind.BLOCK: _("Blocking"),
    EntryKind.BELL: _("Bell"),
    EntryKind.TELEGRAM: _("Telegram"),
    EntryKind.RECEIPT: _("Receipt"),
    EntryKind.STATION_DISTANCE: _("Station distance"),
    EntryKind.REQUEST: _("Request"),
    EntryKind.ORDER: _("Order"),
    EntryKind.SEAL: _("Seal"),
    EntryKind.INTERVENTION: _("Intervention"),
    EntryKind.DISORDER: _("Disorder"),
    EntryKind.FORM: _("Written form"),
    EntryKind.REPAIR: _("Repair"),
    EntryKind.OVERDUE: _("Overdue"),
    EntryKind.FAULT: _("Fault"),
    EntryKind.FINDING: _("Finding"),
    EntryKind.HAZARD: _("Hazard"),
    EntryKind.CLOCK: _("Clock"),
}


def language() -> str:
    return "da" if get_language() == "da" else "en"


def say(text: Text) -> str:
    return text.da if language() == "da" else text.en


def told_apart(names: Mapping[str, str]) -> list[tuple[str, str]]:
    """Choices of people by id. Namesakes get their account's number."""
    bearers = Counter(names.values())
    numbered = gettext("%(name)s (no. %(number)s)")
    choices = [
        (number, name if bearers[name] == 1 else numbered % {"name": name, "number": number})
        for number, name in names.items()
    ]
    return sorted(choices, key=lambda choice: choice[1].casefold())
