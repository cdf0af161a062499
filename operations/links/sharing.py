"""A layout answers to one railway: two on the same topics would overwrite each other's signals."""

from django.db import transaction
from django.db.models import QuerySet

from operations.models import Wiring

BROKER_COLUMNS = (
    "broker_host",
    "broker_port",
    "broker_username",
    "broker_password",
    "broker_tls",
    "broker_authority",
    "topic_prefix",
)
_OF_THE_LAYOUT = ("own_ids", "aspects")
_CLOCK_COLUMNS = ("clock_address", "clock_port", "clock_url", "clock_name")


def rivals(railway_id: int, host: str, port: int, prefix: str) -> QuerySet[Wiring]:
    """The other railways on those topics, the oldest first."""
    same = Wiring.objects.filter(broker_host__iexact=host, broker_port=port, topic_prefix=prefix)
    return same.exclude(pk=railway_id).exclude(broker_host="").order_by("pk")


@transaction.atomic
def move_hardware(old: Wiring, railway_id: int, *, with_the_clock: bool = False) -> None:
    """The device ids and aspects go along, unless the new railway has its own."""
    new = Wiring.objects.get_or_create(pk=railway_id)[0]
    kept = (column for column in _OF_THE_LAYOUT if not getattr(new, column))
    columns = (*BROKER_COLUMNS, *kept, *(_CLOCK_COLUMNS if with_the_clock else ()))
    Wiring.objects.filter(pk=railway_id).update(**{column: getattr(old, column) for column in columns})
    Wiring.objects.filter(pk=old.pk).update(broker_host="", broker_password="", broker_trouble="")
