"""The database's own full-text index, which keeps a search as quick in a long record as in a short one.

It only finds entries: the chain does not cover it, and it is made afresh if it is missing.
"""

import re
from collections.abc import Mapping, Sequence

from django.db import connection, transaction
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import BooleanField, F
from django.db.models.expressions import RawSQL

from journals import combinations
from journals.models import JournalEntry

_TABLE = "journals_journalentry"
_INDEX = "journals_words"
_WORDED = ("text_da", "text_en", "person_name")

# SQLite uses one ordinary index at a time, so there the filters' columns are put in as words too. Each begins
# with a private-use character, which no search word can hold.
_TAGGED = ("book", "post", "train", "person_id", "kind", "rule")
_TAG = 0xE000
_NUMBER_BITS = 40  # a row's id there is its railway's id, then its number

# Whatever PostgreSQL's locale, Danish letters must fold and these marks must part words.
_CAPITALS, _MARKS = "ÆØÅÄÖÜÉ", "<>/.:@&_+~-–—»«“”‘’×…"
_VECTOR = "to_tsvector('simple', translate({}, '{}', '{}'))".format(
    " || ' ' || ".join(_WORDED), _CAPITALS + _MARKS, _CAPITALS.lower() + " " * len(_MARKS)
)
# Letters and digits, but for a few that have become letters since SQLite's tables were made.
_TERM = re.compile(r"[^\W_\u19b0-\u19c9\u1cf2\u1cf3]+")
_FIRST_WINDOW, _WIDENING = 256, 16
_NEAR = 4096
_MOST_ENDINGS = 100


def install(database: BaseDatabaseWrapper) -> None:
    if _TABLE not in database.introspection.table_names():
        return
    with transaction.atomic(using=database.alias), database.cursor() as cursor:
        if database.vendor == "postgresql":
            cursor.execute("SELECT to_regclass(%s)", [_INDEX])
            if cursor.fetchone()[0] is None:
                cursor.execute(f"CREATE INDEX {_INDEX} ON {_TABLE} USING gin ({_VECTOR})")
            combinations.install(database)
            return
        cursor.execute(
            "SELECT count(*) FROM sqlite_master WHERE name IN (%s, %s)", [f"{_INDEX}_seen", f"{_INDEX}_add"]
        )
        if cursor.fetchone()[0] == 2:
            return
        insert = f"INSERT INTO {_INDEX} (rowid, words) SELECT {_sqlite_row()}"
        for statement in (
            f"DROP TRIGGER IF EXISTS {_INDEX}_add",
            f"DROP TABLE IF EXISTS {_INDEX}_seen",
            f"DROP TABLE IF EXISTS {_INDEX}",
            f"CREATE VIRTUAL TABLE {_INDEX} USING fts5"
            " (words, content='', columnsize=0, detail=none, tokenize='unicode61 remove_diacritics 0')",
            f"CREATE VIRTUAL TABLE {_INDEX}_seen USING fts5vocab ({_INDEX}, instance)",
            f"{insert} FROM {_TABLE} NEW ORDER BY log_id, number",
            f"CREATE TRIGGER {_INDEX}_add AFTER INSERT ON {_TABLE} BEGIN {insert}; END",
        ):
            cursor.execute(statement)


def forget(railway_id: int) -> None:
    """Before its entries are deleted: SQLite's index keeps no text, so it must be told each row's words."""
    if connection.vendor == "sqlite":
        with connection.cursor() as cursor:
            cursor.execute(
                f"INSERT INTO {_INDEX} ({_INDEX}, rowid, words) SELECT 'delete', {_sqlite_row()}"
                f" FROM {_TABLE} NEW WHERE log_id = %s",
                [railway_id],
            )


def _sqlite_row() -> str:
    tags = (f"char({_TAG + index}) || hex(NEW.{column})" for index, column in enumerate(_TAGGED))
    words = " || ' ' || ".join((*(f"NEW.{column}" for column in _WORDED), *tags))
    return f"(NEW.log_id << {_NUMBER_BITS}) + NEW.number, {words}"


def matching(
    railway_id: int, words: str, columns: Mapping[str, Sequence[str]], numbers: range, limit: int
) -> list[int]:
    """The first of `numbers`, in its own order, whose entries have the words and one value of each column.

    A word also matches the beginning of a longer one. A number must be whole.
    """
    terms = _TERM.findall(words)
    if words and not terms:
        return []
    if connection.vendor == "sqlite" and (terms or columns):
        return _in_sqlite(railway_id, terms, columns, numbers, limit)
    wanted = {f"{column}__in": values for column, values in columns.items()}
    entries = JournalEntry.objects.filter(log_id=railway_id, **wanted).values_list("number", flat=True)
    if not terms:
        in_order = entries.order_by("number" if numbers.step > 0 else "-number")
        # Filters that often meet fill a page from the nearest entries, which is quicker than combining them.
        near = numbers[:_NEAR] if combinations.cover(columns) else numbers
        nearest = list(in_order.filter(number__range=_ends(near))[:limit])
        return nearest + combinations.matching(
            railway_id, columns, numbers[len(near) :], limit - len(nearest)
        )
    query = " & ".join(term if term.isdecimal() else f"{term}:*" for term in map(str.lower, terms))
    entries = entries.filter(RawSQL(f"{_VECTOR} @@ to_tsquery('simple', %s)", [query], BooleanField()))
    # Asked for the first few in order, PostgreSQL would read every entry in the hope of meeting them soon.
    entries = entries.order_by(F("number") * numbers.step)
    found: list[int] = []
    width = _FIRST_WINDOW
    while numbers and len(found) < limit:
        found += entries.filter(number__range=_ends(numbers[:width]))[: limit - len(found)]
        numbers, width = numbers[width:], width * _WIDENING
    return found


def _in_sqlite(
    railway_id: int, terms: Sequence[str], columns: Mapping[str, Sequence[str]], numbers: range, limit: int
) -> list[int]:
    clauses = [f'"{term}"' if term.isdecimal() else _beginning_with(term) for term in terms]
    for column, values in columns.items():
        tag = chr(_TAG + _TAGGED.index(column))
        clauses.append("({})".format(" OR ".join(f'"{tag}{value.encode().hex()}"' for value in values)))
    base = railway_id << _NUMBER_BITS
    with connection.cursor() as cursor:
        cursor.execute(
            f"SELECT rowid FROM {_INDEX} WHERE {_INDEX} MATCH %s AND rowid BETWEEN %s AND %s"
            f" ORDER BY rowid {'ASC' if numbers.step > 0 else 'DESC'} LIMIT %s",
            [" AND ".join(clauses), *(base + end for end in _ends(numbers)), limit],
        )
        return [rowid - base for (rowid,) in cursor.fetchall()]


def _beginning_with(term: str) -> str:
    """SQLite gathers every match of a beginning before it gives the first, but stops early on whole words."""
    words: list[str] = []
    with connection.cursor() as cursor:
        while len(words) < _MOST_ENDINGS:
            following = f"{words[-1]}\x01" if words else term.lower()
            cursor.execute(
                f"SELECT term FROM {_INDEX}_seen WHERE term >= %s ORDER BY term LIMIT 1", [following]
            )
            (word,) = cursor.fetchone() or ("",)
            if not word.startswith(term.lower()):
                break
            words.append(word)
    if 0 < len(words) < _MOST_ENDINGS:
        return "({})".format(" OR ".join(f'"{word}"' for word in words))
    return f'"{term}"*'


def _ends(numbers: range) -> tuple[int, int]:
    return min(numbers[0], numbers[-1]), max(numbers[0], numbers[-1])
