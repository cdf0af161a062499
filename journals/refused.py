"""Reading the attempts that were refused. They changed nothing, so they are neither entries nor findings."""

from collections.abc import Iterable
from dataclasses import dataclass

import msgspec

from interlocking.audit.attempts import attempted
from interlocking.commands import Command
from interlocking.core.wording import seat_title
from interlocking.layout import Network
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.text import Text, verbatim
from journals.models import RefusedCommand
from journals.rows import Reader
from journals.search import Filters


@dataclass(frozen=True)
class Refused:
    stored: RefusedCommand
    seat: Text
    attempt: Text
    refusal: Refusal | None  # None if it cannot be read


def find(
    railway_id: int, filters: Filters, limit: int, before: int | None = None, after: int | None = None
) -> list[RefusedCommand]:
    """By the person and the time alone. `before` and `after` are ids, and order as in `search.find`."""
    wanted = {
        "person_id": filters.person_id,
        "at_ms__gte": filters.from_ms,
        "at_ms__lt": filters.until_ms,
        "pk__lt": before,
        "pk__gt": after,
    }
    found = RefusedCommand.objects.filter(
        log_id=railway_id, **{lookup: value for lookup, value in wanted.items() if value is not None}
    )
    return list(found.order_by("-pk" if after is None else "pk")[:limit])


def in_words(reader: Reader, attempts: Iterable[RefusedCommand]) -> list[Refused]:
    network = Network(reader.line) if reader.line else None
    return [_in_words(network, stored) for stored in attempts]


def _in_words(network: Network | None, stored: RefusedCommand) -> Refused:
    try:
        refusal = msgspec.json.decode(stored.refusal, type=Refusal)
        command: Command = msgspec.json.decode(stored.command, type=Command)
    except msgspec.DecodeError:
        network, refusal = None, None
    if network is None:
        return Refused(stored, verbatim(stored.seat), verbatim(stored.command), refusal)
    return Refused(
        stored, seat_title(network, stored.seat), attempted(network, stored.seat, command), refusal
    )
