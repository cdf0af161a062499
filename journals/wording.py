"""The names that pages and exports give to the journals' terms."""

import re
from collections.abc import Mapping
from datetime import UTC, datetime
from functools import cache

from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from interlocking.audit.rulebook import Article, articles
from interlocking.vocabulary.seats import SeatKind
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import DAY, MINUTE, SECOND, clock_face

Labels = Mapping[str, StrOrPromise]
_LONGEST_FILE_NAME = 100

SEAT_KINDS: Labels = {
    SeatKind.SIGNALLER: _("Signaller"),
    SeatKind.MASTER: _("Station master"),
    SeatKind.GUARD: _("Guard"),
    SeatKind.DRIVER: _("Driver"),
    SeatKind.KEEPER: _("Bridge keeper"),
    SeatKind.CONTROLLER: _("Traffic controller"),
    SeatKind.CENTRE: _("Centre operator"),
    SeatKind.LINEMAN: _("Lineman"),
    SeatKind.INSTRUCTOR: _("Instructor"),
    SeatKind.LOBBY: _("Supervisor"),  # nobody else writes anything without a seat
}
BOOKS: Labels = {
    Book.TELEGRAM: _("Telegram journal"),
    Book.POST: _("Post journal"),
    Book.TRAIN: _("Train journal"),
    Book.FAULT: _("Fault journal"),
    Book.INSTRUCTOR: _("Instructor's journal"),
    Book.SUPERVISOR: _("Supervisor's journal"),
}
ENTRY_KINDS: Labels = {
    EntryKind.DUTY: _("Duty"),
    EntryKind.TRAIN: _("Train movement"),
    EntryKind.BLOCK: _("Blocking"),
    EntryKind.BELL: _("Bell"),
    EntryKind.TELEGRAM: _("Telegram"),
    EntryKind.WORK_VEHICLE: _("Work vehicle"),
    EntryKind.RECEIPT: _("Receipt"),
    EntryKind.STATION_DISTANCE: _("Station distance"),
    EntryKind.REQUEST: _("Request"),
    EntryKind.ORDER: _("Order"),
    EntryKind.SEAL: _("Seal"),
    EntryKind.INTERVENTION: _("Intervention"),
    EntryKind.DISORDER: _("Disorder"),
    EntryKind.FORM: _("Written form"),
    EntryKind.REPAIR: _("Repair"),
    EntryKind.HARDWARE: _("Hardware"),
    EntryKind.NORMAL: _("Back to normal"),
    EntryKind.OVERDUE: _("Overdue"),
    EntryKind.FAULT: _("Fault"),
    EntryKind.FINDING: _("Finding"),
    EntryKind.HAZARD: _("Hazard"),
    EntryKind.REMARK: _("Remark"),
    EntryKind.CORRECTION: _("Correction"),
    EntryKind.SIGN_OFF: _("Sign-off"),
    EntryKind.TRAINING: _("Training"),
    EntryKind.CLOCK: _("Clock"),
}


def language() -> str:
    return "da" if get_language() == "da" else "en"


def say(text: Text) -> str:
    return text.da if language() == "da" else text.en


@cache
def _articles() -> dict[str, Article]:
    return {article.id: article for article in articles()}


def rule_in_words(rule_id: str) -> str:
    """An old finding may name a rule that is gone. That one goes by its id."""
    article = _articles().get(rule_id)
    if article is None:
        return rule_id
    return f"{say(article.text)} ({article.citation})" if article.citation else say(article.text)


def railway_time(at_ms: int) -> str:
    return f"{clock_face(at_ms)}:{at_ms % MINUTE // SECOND:02}"


def railway_day(at_ms: int) -> int:
    return at_ms // DAY + 1


def in_utc(moment: datetime) -> str:
    return moment.astimezone(UTC).strftime("%Y-%m-%d %H:%M:%S UTC")


def in_groups(digest: str) -> str:
    """A hash as it can be compared by eye."""
    return " ".join(digest[start : start + 8] for start in range(0, len(digest), 8))


def file_name(*words: object, suffix: str) -> str:
    """Letters, digits and hyphens, whatever people have called things."""
    parts = re.findall(r"[^\W_]+", " ".join(map(str, words)).lower())
    return f"{'-'.join(parts)[:_LONGEST_FILE_NAME] or 'blokpost'}.{suffix}"
