"""Adds a checked backup to the database, in one transaction. Nothing that is there already is changed."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import count
from typing import IO, Any

import msgspec
from django.core.exceptions import ObjectDoesNotExist, ValidationError
from django.db import DataError, IntegrityError, connection, transaction
from django.db.models import F, Model
from django.utils import timezone

from interlocking import engine
from journals import log
from journals.figures import SHIFT_MS
from journals.models import Deletion, Log, LogRecord
from operations.backup import file, sessions
from operations.backup.contents import Chain, Contents
from operations.backup.file import BackupError, Damaged, End, Entry, Progress, Record, Row, Section
from operations.backup.tables import SESSIONS, TABLES
from operations.clock import timekeeping
from operations.models import (
    ApiToken,
    Attempt,
    DisplayLink,
    HeldSeat,
    JoinLink,
    Membership,
    OwnExercise,
    Railway,
    SavedLine,
    Uptime,
    User,
    Wiring,
)
from operations.models.membership import new_token
from operations.railways import numbering
from operations.state import states

_LINKS_AT_A_TIME = 1000
_UNNOTICED_RECORDS = 10_000  # are written in about a second
_RESTORE_LOCK = 0x626C6F72  # any number that other users of the database do not take
_OWN = "own-"  # see `OwnExercise.name`


@dataclass
class Restored:
    """What the person who restores must be told."""

    railway_ids: dict[int, int]  # from the backup's to this server's
    accounts: set[int] = field(default_factory=set)  # those that were not here
    renamed: dict[str, str] = field(default_factory=dict)
    no_longer_administrators: list[str] = field(default_factory=list)
    connected: list[int] = field(default_factory=list)  # railways that will connect to hardware


def holds_up_commands(contents: Contents, only: Collection[int] | None) -> bool:
    """Whether a running server would wait so long for the restore that its people are refused."""
    records = sum(chain.head.sequence for chain in contents.chosen(only).values())
    is_serving = Uptime.objects.exists() and not timekeeping.uptime().stalled()
    return connection.vendor == "sqlite" and is_serving and records > _UNNOTICED_RECORDS


def restore(
    backup: IO[bytes],
    source: str,
    contents: Contents,
    only: Collection[int] | None = None,
    *,
    as_copy: bool = False,
    whole_server: bool = False,
    on_progress: Progress = lambda _: None,
) -> Restored:
    """`contents` is what `contents.check` said of the file. `only` are the railways to take from it.

    `whole_server` takes all the accounts, sessions and saved lines too, though `only` leaves railways out.
    """
    contents.require_whole(source, only)
    chains = contents.chosen(only)
    whole_server = contents.heading.whole_server and (whole_server or only is None)
    with _refusing_misfits(source), transaction.atomic():
        if connection.vendor == "postgresql":  # or two restores could each find a railway missing
            connection.cursor().execute("SELECT pg_advisory_xact_lock(%s)", [_RESTORE_LOCK])
        if not as_copy:
            _refuse_those_here(chains, source)
        arrival = _Arrival(source, chains, whole_server, as_copy)
        for item in file.read(backup, source, on_progress):
            arrival.add(item)
            if isinstance(item, End) and item.sha256 != contents.checksum:
                raise Damaged(source, None, "was changed while it was being restored")
        arrival.finish(contents.heading.uptime_ms)
    return arrival.restored


@contextmanager
def _refusing_misfits(source: str) -> Iterator[None]:
    try:
        yield
    except (DataError, IntegrityError, ValidationError, ObjectDoesNotExist, log.UnreadableLog) as error:
        raise BackupError(source, None, f"holds something that this database refuses: {error}") from error
    except (LookupError, TypeError, ValueError, OverflowError, msgspec.DecodeError) as error:
        raise Damaged(source, None, f"has a row that makes no sense: {error!r}") from error


def _refuse_those_here(chains: dict[int, Chain], source: str) -> None:
    openings = LogRecord.objects.filter(log__in=Log.objects.all(), sequence=0)
    here = dict(openings.values_list("hash", "log_id"))
    for pk, chain in chains.items():
        if chain.origin in here:
            raise BackupError(
                source,
                None,
                f"railway {pk} is already on this server, as railway {here[chain.origin]}, and is never "
                "overwritten. Choose others with --railway, or put it beside that one with --copy",
            )


class _Arrival:
    """Takes a backup's items in their order."""

    def __init__(self, source: str, chains: dict[int, Chain], whole_server: bool, as_copy: bool) -> None:
        self.restored = Restored(numbering.new_ids(chains))
        self._source, self._chains, self._whole_server, self._as_copy = source, chains, whole_server, as_copy
        self._needed = {account for chain in chains.values() for account in chain.section.accounts}
        # A file must not be a way to become the administrator of a server that has one.
        self._takes_over = whole_server and not User.objects.filter(is_administrator=True).exists()
        railway_ids = self.restored.railway_ids
        self._ids: dict[object, dict[int, int]] = {Railway: railway_ids, Log: railway_ids}
        self._ids |= {JoinLink: {}, OwnExercise: {}}
        self._tokens_left_out: set[int] = set()
        self._section: int | None = None
        self._is_at_head = False
        self._links: dict[str, list[list[Any]]] = {log.INSERT_ENTRY: [], log.INSERT_RECORD: []}

    def add(self, item: file.Item) -> None:
        if isinstance(item, Section):
            self._section, self._is_at_head = item.id, False
        if self._section is not None and self._section not in self._chains:
            return
        if isinstance(item, Entry | Record):
            self._add_link(item)
        elif isinstance(item, Row):
            self._add_row(item)
        elif isinstance(item, Section):
            self._open_log(self._chains[item.id])

    def finish(self, uptime_then_ms: int) -> None:
        self._write_links()
        # The clocks go on from where they stood, however long ago that was and this has taken.
        now_ms = timekeeping.uptime().now_ms()
        shift_ms = now_ms - uptime_then_ms
        for old, pk in self.restored.railway_ids.items():
            railway = Railway.objects.get(pk=pk)
            railway.clock_uptime_ms += shift_ms
            if railway.due_uptime_ms is not None:
                railway.due_uptime_ms += shift_ms
            # This also shows that this version can work it.
            state = states.at_sequence(pk, self._chains[old].head.sequence).state
            if self._chains[old].is_cut:
                _turn_back(railway, state, now_ms)
            railway.is_live = state.live
            railway.ended_at = (railway.ended_at or timezone.now()) if state.ended else None
            railway.save()
            HeldSeat.objects.filter(railway_id=pk).update(heard_uptime_ms=F("heard_uptime_ms") + shift_ms)
            _match_held_seats(railway, state, now_ms)

    def _open_log(self, chain: Chain) -> None:
        pk = self.restored.railway_ids[chain.section.id]
        former_ids = chain.ids[:-1] if chain.ids[-1][1] == pk else chain.ids
        Log.objects.create(railway_id=pk, former_ids=former_ids, **chain.head._asdict())

    def _add_link(self, item: Entry | Record) -> None:
        assert self._section is not None
        if self._is_at_head:  # of a chain that is cut
            return
        self._is_at_head = item.hash == self._chains[self._section].head.hash
        written_at: Any = connection.ops.adapt_datetimefield_value(item.link.written_at)
        link = item.link._replace(log_id=self.restored.railway_ids[self._section], written_at=written_at)
        waiting = self._links[log.INSERT_ENTRY if isinstance(item, Entry) else log.INSERT_RECORD]
        waiting.append([*link, item.hash])
        if len(waiting) == _LINKS_AT_A_TIME:
            self._write_links()

    def _write_links(self) -> None:
        with connection.cursor() as cursor:
            for statement, waiting in self._links.items():
                cursor.executemany(statement, waiting)
                waiting.clear()

    def _add_row(self, row: Row) -> None:
        if row.table == SESSIONS:
            if self._takes_over and row.columns["user_id"] in self.restored.accounts:
                sessions.resume(row.columns)
            return
        chain = None if self._section is None else self._chains[self._section]
        if chain and chain.is_cut and row.columns.get("sequence", 0) > chain.head.sequence:
            return
        instance = self._as_model(row)
        if not self._admit(instance):
            return
        if isinstance(instance, JoinLink | OwnExercise):
            old, instance.pk = instance.pk, None
            _insert(instance)
            self._ids[type(instance)][old] = instance.pk
        else:
            _insert(instance)

    def _as_model(self, row: Row) -> Model:
        """With this server's ids. A column that an older backup lacks gets its default."""
        table = TABLES.get(row.table)
        fields = table.fields if table else {}
        if table is None or row.columns.keys() - fields.keys():
            raise BackupError(self._source, None, f"has {row.table} rows that need a newer Blokpost")
        values = {name: fields[name].to_python(value) for name, value in row.columns.items()}
        for name, value in values.items():
            refers_to = Railway if name == table.railway else fields[name].related_model
            if value is not None and refers_to in self._ids:
                values[name] = self._ids[refers_to][value]
        return table.model(**values)

    def _admit(self, row: Model) -> bool:
        """Fits a row to this server, and says whether it is to be added."""
        match row:
            case User():
                return self._admit_account(row)
            case SavedLine():
                same = SavedLine.objects.filter(owner_id=row.owner_id, name=row.name, document=row.document)
                return self._whole_server and (row.owner_id in self.restored.accounts or not same.exists())
            case Deletion():
                here = (model.objects.filter(pk=row.pk).exists() for model in (Railway, Log, Deletion))
                return self._whole_server and not (row.pk in self.restored.railway_ids.values() or any(here))
            case Railway() if self._as_copy:
                row.series = ""
            case Attempt() if row.name.startswith(_OWN):
                old = row.name.removeprefix(_OWN)
                new = self._ids[OwnExercise].get(int(old))
                row.name = f"{_OWN}{new}" if new else f"removed-{old}"
            # Links, tokens and hardware lead to one railway, and that remains the original.
            case JoinLink() | DisplayLink() if self._as_copy:
                row.token = new_token()
            case ApiToken() if self._as_copy:
                self._tokens_left_out.add(row.user_id)
                return False
            case Membership():
                return row.user_id not in self._tokens_left_out
            case Wiring() if self._as_copy:
                row.broker_host = row.clock_address = row.clock_url = ""
            case Wiring() if row.broker_host or row.clock_address or row.clock_url:
                self.restored.connected.append(row.pk)
        return True

    def _admit_account(self, user: User) -> bool:
        """Accounts keep their ids, which the chains have. One that is here already stays as it is."""
        if not (self._whole_server or user.pk in self._needed):
            return False
        if here := User.objects.filter(pk=user.pk).first():
            if here.created_at != user.created_at:
                cause = f"account {user.pk} is {user.username} there but {here.username} on this server"
                raise BackupError(self._source, None, cause)
            return False
        # The same user name on two servers need not be the same person.
        wished = user.username
        others = (f"{wished[:140]}-{number}" for number in count(2))
        while User.objects.filter(username=user.username).exists():
            user.username = self.restored.renamed[wished] = next(others)
        if user.is_administrator and not self._takes_over:
            user.is_administrator = False
            self.restored.no_longer_administrators.append(user.username)
        self.restored.accounts.add(user.pk)
        return True


def _turn_back(railway: Railway, state: engine.State, now_ms: int) -> None:
    """To its last whole record. Or automatic staff would make up the hours that were lost."""
    railway.clock_at_ms, railway.clock_rate, railway.clock_paused = state.at_ms, state.rate, state.paused
    railway.clock_uptime_ms = railway.due_uptime_ms = now_ms
    railway.next_report_shift = min(railway.next_report_shift, state.at_ms // SHIFT_MS)


def _match_held_seats(railway: Railway, state: engine.State, now_ms: int) -> None:
    """They differ from the log only where it was cut, or they were lost."""
    holders = {seat: int(duty.holder.id) for seat, duty in state.duties.items()}
    for held in railway.held_seats.all():
        if holders.get(held.seat) == held.user_id:
            del holders[held.seat]
        else:
            held.delete()
    for seat, user_id in holders.items():
        railway.held_seats.create(
            seat=seat, user_id=user_id, silent=state.duties[seat].silent, heard_uptime_ms=now_ms
        )


def _insert(row: Model) -> None:
    row.save_base(raw=True, force_insert=True)  # raw keeps the times at which things were made
