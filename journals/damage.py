"""What a check of the chain can find, in a database or in an export. Nothing here touches a database."""

import re
from dataclasses import dataclass
from enum import StrEnum

from interlocking.vocabulary.text import Text
from journals.chain import Head


class Damage(StrEnum):
    ENTRY_ALTERED = "entry-altered"
    ENTRY_MISSING = "entry-missing"
    ENTRY_ADDED = "entry-added"
    ENTRY_MOVED = "entry-moved"
    RECORD_ALTERED = "record-altered"
    RECORD_MISSING = "record-missing"
    RECORD_ADDED = "record-added"
    RECORD_MOVED = "record-moved"
    HEAD_MISSING = "head-missing"
    REWRITTEN = "rewritten"
    HEAD_NOT_FOUND = "head-not-found"


_WORDING = {
    Damage.ENTRY_ALTERED: Text("Indførsel {number} er ændret.", "Entry {number} has been altered."),
    Damage.ENTRY_MISSING: Text("Indførsel {number} mangler.", "Entry {number} is missing."),
    Damage.ENTRY_ADDED: Text("Indførsel {number} er sat ind udefra.", "Entry {number} has been slipped in."),
    Damage.ENTRY_MOVED: Text("Indførsel {number} er flyttet.", "Entry {number} is out of order."),
    Damage.RECORD_MOVED: Text("Logpost {number} er flyttet.", "Log record {number} is out of order."),
    Damage.RECORD_ALTERED: Text("Logpost {number} er ændret.", "Log record {number} has been altered."),
    Damage.RECORD_MISSING: Text("Logpost {number} mangler.", "Log record {number} is missing."),
    Damage.RECORD_ADDED: Text(
        "Logpost {number} er sat ind udefra.", "Log record {number} has been slipped in."
    ),
    Damage.HEAD_MISSING: Text("Kædens endepunkt mangler.", "The head of the chain is missing."),
    Damage.REWRITTEN: Text(
        "Kæden er skrevet om ved eller før logpost {number}.",
        "The chain has been rewritten at or before log record {number}.",
    ),
    Damage.HEAD_NOT_FOUND: Text(
        "Kæden går ikke gennem det opgivne endepunkt. Er det skrevet rigtigt af, er kæden skrevet om eller "
        "skåret af.",
        "The chain does not pass through the head given. If that was copied rightly, the chain has been "
        "rewritten or cut off.",
    ),
}


@dataclass(frozen=True)
class Problem:
    damage: Damage
    number: int  # an entry's number, or a record's sequence number

    @property
    def text(self) -> Text:
        return _WORDING[self.damage].fill(number=self.number)


@dataclass(frozen=True)
class Verdict:
    head: Head  # the chain is whole up to here
    problem: Problem | None
    sought: Head | None = None  # the record that has the head asked for


class HeadSearch:
    """Looks out for a head that was noted earlier: its hash, or the beginning of it."""

    def __init__(self, wanted: str) -> None:
        self.wanted = wanted
        self.found: Head | None = None

    def see(self, head: Head) -> None:
        if self.wanted and head.hash.startswith(self.wanted):
            self.found = head

    def verdict(self, head: Head, problem: Problem | None) -> Verdict:
        if problem is None and self.wanted and self.found is None:
            problem = Problem(Damage.HEAD_NOT_FOUND, head.sequence)
        return Verdict(head, problem, self.found)


def as_head_hash(typed: str) -> str | None:
    """A hash as it is copied from paper, where it stands in groups."""
    digits = "".join(typed.split()).lower()
    return digits if re.fullmatch("[0-9a-f]{16,64}", digits) else None
