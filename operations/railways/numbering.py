"""Railways' ids. A restored railway keeps its own, unless the server has given it to another."""

from collections.abc import Collection

from django.db import connection

from journals.models import Deletion, Log
from operations.models import Railway

_POSSIBLE = range(1, 2**22)  # SQLite's word index has 23 bits for it, and later railways need some


def new_ids(arriving: Collection[int]) -> dict[int, int]:
    """Call it in the transaction that inserts them."""
    # A deleted railway's id is never used again, since its note would let the newcomer be deleted unnoticed.
    taken = {pk for model in (Railway, Log, Deletion) for pk in model.objects.values_list("pk", flat=True)}
    ids = {old: old for old in arriving if old in _POSSIBLE and old not in taken}
    highest = max((0, *taken, *ids))
    if connection.vendor == "postgresql":  # SQLite counts on from the highest id by itself
        _advance_sequence(highest)
    for old in arriving:
        if old not in ids:
            ids[old] = highest = _next_after(highest)
    return ids


def _advance_sequence(to: int) -> None:
    """By drawing numbers: `setval` could take it backwards while a running server draws from it too."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_get_serial_sequence(%s, 'id')", [Railway._meta.db_table])
        (sequence,) = cursor.fetchone()
        cursor.execute(
            "SELECT count(nextval(%s)) FROM generate_series(coalesce(pg_sequence_last_value(%s), 0) + 1, %s)",
            [sequence, sequence, to],
        )


def _next_after(highest: int) -> int:
    if connection.vendor != "postgresql":
        return highest + 1
    with connection.cursor() as cursor:
        cursor.execute("SELECT nextval(pg_get_serial_sequence(%s, 'id'))", [Railway._meta.db_table])
        return int(cursor.fetchone()[0])


def skip_the_deleted() -> None:
    """Before a railway is made. A restore or a rebuilt table may have left the count below a deleted one."""
    railway_id = Deletion.objects.values_list("pk", flat=True).last()
    if railway_id is None:
        return
    if connection.vendor == "postgresql":
        _advance_sequence(railway_id)
        return
    with connection.cursor() as cursor:
        table = Railway._meta.db_table
        cursor.execute("UPDATE sqlite_sequence SET seq = max(seq, %s) WHERE name = %s", [railway_id, table])
        if not cursor.rowcount:
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, railway_id])
