"""On PostgreSQL, finds entries by several filters that are each common but seldom hold together.

An index on one column would be read from end to end. This one has them all, and a column that is not
filtered on is crossed by hopping from one of its values to the next.
"""

from collections.abc import Mapping, Sequence

from django.db import connection, transaction
from django.db.backends.base.base import BaseDatabaseWrapper

_TABLE = "journals_journalentry"
_INDEX = "journals_combinations"
# Those with the fewest values first. Trains are too many to hop over, and each has few entries.
_COLUMNS = ("book", "kind", "rule", "post", "person_id")


def install(database: BaseDatabaseWrapper) -> None:
    with database.cursor() as cursor:
        # IF NOT EXISTS would wait for every writer first.
        cursor.execute("SELECT to_regclass(%s)", [_INDEX])
        if cursor.fetchone()[0] is None:
            cursor.execute(f"CREATE INDEX {_INDEX} ON {_TABLE} (log_id, {', '.join(_COLUMNS)}, number)")


def cover(columns: Mapping[str, Sequence[str]]) -> bool:
    return len(columns) > 1 and columns.keys() <= set(_COLUMNS)


def matching(railway_id: int, columns: Mapping[str, Sequence[str]], numbers: range, limit: int) -> list[int]:
    """The first of `numbers`, in its own order, whose entries have one value of each column."""
    if not (numbers and limit):
        return []
    entries, sources = f"FROM {_TABLE} WHERE log_id = %(log)s", []
    for column in _COLUMNS:
        values = f"unnest(%({column})s::text[])" if column in columns else _each_value(column, entries)
        sources.append(f"LATERAL {values} AS each_{column} (value)")
        entries += f" AND {column} = each_{column}.value"
    first_ones = f"ORDER BY number {'ASC' if numbers.step > 0 else 'DESC'} LIMIT %(limit)s"
    sources.append(
        f"LATERAL (SELECT number {entries} AND number BETWEEN %(low)s AND %(high)s {first_ones}) found"
    )
    low, high = sorted((numbers[0], numbers[-1]))
    wanted = {column: sorted(set(values)) for column, values in columns.items()}
    with transaction.atomic(), connection.cursor() as cursor:
        # The planner expects far more hops than there are, and would spend a second compiling the query.
        cursor.execute("SET LOCAL jit = off")
        cursor.execute(
            f"SELECT number FROM {', '.join(sources)} {first_ones}",
            {"log": railway_id, "low": low, "high": high, "limit": limit, **wanted},
        )
        return [number for (number,) in cursor.fetchall()]


def _each_value(column: str, entries: str) -> str:
    least = f"SELECT min({column}) {entries}"
    return f"""(
        WITH RECURSIVE seen (last) AS (
            {least} UNION ALL SELECT ({least} AND {column} > last) FROM seen WHERE last IS NOT NULL
        ) SELECT last FROM seen WHERE last IS NOT NULL
    )"""
