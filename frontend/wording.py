"""The pages' names for the engine's terms."""

from collections import Counter
from collections.abc import Mapping
from functools import cache

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from interlocking.audit.rulebook import Article, Force, articles, plain_refusals
from interlocking.vocabulary.terms import Mode, System
from journals.wording import Labels
from operations import refusals
from operations.models import Role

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
SYSTEMS: Labels = {
    System.DOUBLE_BLOCK: _("Line block, double track."),
    System.SINGLE_BLOCK: _("Line block, single track."),
    System.TELEGRAPH: _("Telegraph."),
    System.SHUNTING: _("Shunting block."),
    System.AUTOMATIC_BLOCK: _("Automatic block."),
    System.TRACK_CIRCUITS: _("Track circuits, no block signals."),
}
FORCES: Labels = {
    Force.LOCK: _("Impossible"),
    Force.RULE: _("Forbidden"),
    Force.DUTY: _("Must not be omitted"),
}
FORCE_EFFECTS: Labels = {
    Force.LOCK: _("The apparatus, or the plain facts, stand in the way. It is refused in every mode."),
    Force.RULE: _("Strict mode refuses a breach. In an exam it goes through and becomes a finding."),
    Force.DUTY: _("Nothing is refused, but the omission becomes a finding in every mode."),
}


@cache
def all_articles() -> dict[str, Article]:
    """With the server's own refusals. Within a chapter, those from the regulations come first."""
    found = (*articles(), *plain_refusals([*vars(refusals).values(), refusals.malformed("…")]))
    return {article.id: article for article in sorted(found, key=lambda article: not article.citation)}


def told_apart(names: Mapping[str, str]) -> list[tuple[str, str]]:
    """Choices of people by id. Namesakes get their account's number."""
    bearers = Counter(names.values())
    numbered = gettext("%(name)s (no. %(number)s)")
    choices = [
        (number, name if bearers[name] == 1 else numbered % {"name": name, "number": number})
        for number, name in names.items()
    ]
    return sorted(choices, key=lambda choice: choice[1].casefold())
