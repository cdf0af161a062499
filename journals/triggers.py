"""Database triggers that make the record append-only, whatever program connects.

A railway's rows can be deleted only once a note says who deleted it, and that note can never be.
"""

from collections.abc import Iterator

from django.db import transaction
from django.db.backends.base.base import BaseDatabaseWrapper

_COMPLAINT = "the log and journals are append-only"
_HEAD = "journals_log"
_NOTES = "journals_deletion"
# Each table with the ways in which a new row could collide with an old one.
_COLLISIONS = {
    _HEAD: ("railway_id = NEW.railway_id",),
    _NOTES: ("railway_id = NEW.railway_id",),
    "journals_logrecord": (
        "id = NEW.id",
        "log_id = NEW.log_id AND sequence = NEW.sequence",
        "log_id = NEW.log_id AND command_key = NEW.command_key AND NOT (command_key = '')",
    ),
    "journals_journalentry": ("id = NEW.id", "log_id = NEW.log_id AND number = NEW.number"),
    "journals_refusedcommand": ("id = NEW.id", "log_id = NEW.log_id AND command_key = NEW.command_key"),
    "journals_report": ("id = NEW.id", "log_id = NEW.log_id AND day = NEW.day AND shift = NEW.shift"),
}
_HEAD_NOT_ADVANCED = (
    "NEW.sequence <= OLD.sequence OR NEW.last_entry < OLD.last_entry OR NEW.railway_id <> OLD.railway_id"
)
_POSTGRESQL_FUNCTION = f"""
    CREATE OR REPLACE FUNCTION journals_refuse() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN RAISE EXCEPTION '{_COMPLAINT}' USING ERRCODE = 'integrity_constraint_violation'; END $$
"""
_POSTGRESQL_UNLESS_NOTED = """
    CREATE OR REPLACE FUNCTION journals_refuse_unless_{column}_noted() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
        IF EXISTS (SELECT 1 FROM {notes} WHERE railway_id = OLD.{column}) THEN RETURN OLD; END IF;
        RAISE EXCEPTION '{complaint}' USING ERRCODE = 'integrity_constraint_violation';
    END $$
"""


def install(connection: BaseDatabaseWrapper) -> None:
    """Add the triggers that are missing. When none is, no table is locked."""
    tables = set(connection.introspection.table_names())
    wanted = {
        (name, table): definition
        for table in _COLLISIONS.keys() & tables
        for name, definition in _triggers(connection.vendor, table, _NOTES in tables)
    }
    installed = set(_installed(connection))
    if not (missing := wanted.keys() - installed):
        return
    with transaction.atomic(using=connection.alias), connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(_POSTGRESQL_FUNCTION)
            for column in ("railway_id", "log_id"):
                cursor.execute(
                    _POSTGRESQL_UNLESS_NOTED.format(column=column, notes=_NOTES, complaint=_COMPLAINT)
                )
        for name, table in missing:
            cursor.execute(f"CREATE TRIGGER {name} {wanted[name, table]}")
        for name, table in installed - wanted.keys():
            if name == f"{table}_no_delete":  # it knew of no notes
                _drop(connection, name, table)


def _drop(connection: BaseDatabaseWrapper, name: str, table: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(f"DROP TRIGGER {name}" + f" ON {table}" * (connection.vendor == "postgresql"))


def remove(connection: BaseDatabaseWrapper) -> None:
    """For emptying a database. The next `migrate` puts the triggers back."""
    for name, table in _installed(connection):
        _drop(connection, name, table)


def _installed(connection: BaseDatabaseWrapper) -> list[tuple[str, str]]:
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SELECT tgname, tgrelid::regclass::text FROM pg_trigger WHERE NOT tgisinternal")
        else:
            cursor.execute("SELECT name, tbl_name FROM sqlite_master WHERE type = 'trigger'")
        return [(name, table) for name, table in cursor.fetchall() if table in _COLLISIONS]


def _triggers(vendor: str, table: str, has_notes: bool) -> Iterator[tuple[str, str]]:
    if vendor == "postgresql":
        refuse = "EXECUTE FUNCTION journals_refuse()"
        yield f"{table}_no_truncate", f"BEFORE TRUNCATE ON {table} {refuse}"
    else:
        refuse = f"BEGIN SELECT RAISE(ABORT, '{_COMPLAINT}'); END"
        # INSERT OR REPLACE deletes the row in its way without firing a delete trigger.
        collides = " OR ".join(f"EXISTS (SELECT 1 FROM {table} WHERE {way})" for way in _COLLISIONS[table])
        yield f"{table}_no_replace", f"BEFORE INSERT ON {table} FOR EACH ROW WHEN {collides} {refuse}"
    when = f"WHEN ({_HEAD_NOT_ADVANCED})" if table == _HEAD else ""
    yield f"{table}_no_update", f"BEFORE UPDATE ON {table} FOR EACH ROW {when} {refuse}"
    on_delete, column = f"BEFORE DELETE ON {table} FOR EACH ROW", "railway_id" if table == _HEAD else "log_id"
    if table == _NOTES or not has_notes:
        yield f"{table}_no_delete", f"{on_delete} {refuse}"
    elif vendor == "postgresql":
        yield f"{table}_kept", f"{on_delete} EXECUTE FUNCTION journals_refuse_unless_{column}_noted()"
    else:
        unnoted = f"NOT EXISTS (SELECT 1 FROM {_NOTES} WHERE railway_id = OLD.{column})"
        yield f"{table}_kept", f"{on_delete} WHEN {unnoted} {refuse}"
