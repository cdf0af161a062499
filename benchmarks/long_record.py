"""Fills a database with a long record, for the other benchmarks.

One simulated day with faults is written again and again, each time a day later, and chained anew.
"""

# ruff: noqa: E402  (models can be imported only once Django is set up)
import argparse
import math
import os
import re
from collections.abc import Iterator
from datetime import datetime
from itertools import accumulate, count, islice
from typing import Any, NamedTuple

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "blokpost.settings")
django.setup()

from django.core.management import call_command
from django.db import connection, transaction
from django.utils import timezone
from msgspec.structs import replace

from benchmarks.audit import PERSON
from interlocking import engine
from interlocking.audit.entries import audited_entries
from interlocking.layout import Network, load_line
from interlocking.verification.simulation import Simulation
from interlocking.vocabulary.seats import Actor, post_of
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import DAY, MINUTE
from journals import log, triggers, word_index
from journals.chain import EntryLink, Head, RecordLink, link_hash
from journals.figures import SHIFT_MS
from journals.models import Log
from operations.models import Railway, Snapshot
from operations.railways.starting import open_railway
from operations.state.states import SNAPSHOT_EVERY

LINE = "hellerup-holte"
RAILWAY_ID = 1
NOW = timezone.now()
_TIMES = re.compile(r'("(?!leg_ms)\w*_ms":)(\d+)')
_SEQUENCES = re.compile(r'("(?:sequence|ref|request)":)(\d+)')
_BATCH = 5000


class Step(NamedTuple):
    before: engine.State
    record: engine.Record
    body: str
    entries: list[EntryLink]


def one_day(network: Network) -> list[Step]:
    """It is cut so that each copy of it begins at a snapshot."""
    steps: list[Step] = []

    def keep(before: engine.State, record: engine.Record) -> None:
        if post_of(record.actor.seat) == "lyngby":
            record = replace(record, actor=Actor(record.actor.seat, PERSON))
        entries = audited_entries(network, before, record, engine.evolve(before, record))
        links = [log.entry_link(RAILWAY_ID, 0, record.sequence, record, entry, NOW) for entry in entries]
        if record.at_ms < simulation.started_ms + DAY:
            steps.append(Step(before, record, log.as_json(record), links))

    simulation = Simulation(network, keep)
    simulation.run(24, seed=1, faults=True, between_faults_ms=45 * MINUTE)
    return steps[: len(steps) // SNAPSHOT_EVERY * SNAPSHOT_EVERY]


class Copier:
    def __init__(self, day: list[Step], head: Head) -> None:
        self.day, self.head = day, head
        self.snapshots: list[Snapshot] = []
        self.later_ms = self.further = 0  # than the day itself, in time and in records

    def links(self, entries: int, records: int) -> Iterator[tuple[EntryLink | RecordLink, str]]:
        for copy in count():
            self.later_ms, self.further = copy * DAY, copy * len(self.day)
            for step in self.day:
                if self.head.sequence % SNAPSHOT_EVERY == 0:
                    self._snapshot(step.before)
                    if self.head.last_entry >= entries and self.head.sequence >= records:
                        return
                yield from self._copy(step)

    def _copy(self, step: Step) -> Iterator[tuple[EntryLink | RecordLink, str]]:
        sequence, at_ms = self.head.sequence + 1, step.record.at_ms + self.later_ms
        _, number, digest = self.head
        for entry in step.entries:
            number += 1
            cited = {name: getattr(entry, name) for name in ("request", "order", "station_distance")}
            moved: dict[str, Any] = {name: old + self.further for name, old in cited.items() if old}
            link = entry._replace(number=number, sequence=sequence, at_ms=at_ms, **moved)
            yield link, (digest := link_hash(digest, link))
        body, seat = self._moved(step.body), step.record.actor.seat
        record = RecordLink(
            RAILWAY_ID, sequence, at_ms, NOW, engine.FORMAT_VERSION, body, seat, "", "", number
        )
        self.head = Head(sequence, number, link_hash(digest, record))
        yield record, self.head.hash

    def _snapshot(self, state: engine.State) -> None:
        self.snapshots.append(
            Snapshot(
                railway_id=RAILWAY_ID,
                sequence=self.head.sequence,
                hash=self.head.hash,
                format_version=engine.FORMAT_VERSION,
                state=self._moved(log.as_json(state)),
            )
        )

    def _moved(self, json: str) -> str:
        json = _TIMES.sub(lambda found: f"{found[1]}{int(found[2]) + self.later_ms}", json)
        return _SEQUENCES.sub(lambda found: f"{found[1]}{int(found[2]) + self.further}", json)


def insert(links: Iterator[tuple[EntryLink | RecordLink, str]]) -> None:
    stored_now = connection.ops.adapt_datetimefield_value(NOW)
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("DROP INDEX journals_words")
        while batch := list(islice(links, _BATCH)):
            for kind, statement in ((EntryLink, log.INSERT_ENTRY), (RecordLink, log.INSERT_RECORD)):
                rows: list[list[Any]] = [
                    [*(stored_now if isinstance(value, datetime) else value for value in link), digest]
                    for link, digest in batch
                    if isinstance(link, kind)
                ]
                cursor.executemany(statement, rows)


def whole_days(day: list[Step], events: int) -> tuple[list[Step], int]:
    """The day, cut short if need be, and how many copies of it hold that many events."""
    so_far = list(accumulate(len(step.record.events) for step in day))
    ends = range(SNAPSHOT_EVERY, len(day) + 1, SNAPSHOT_EVERY)
    end = next((end for end in ends if so_far[end - 1] >= events), len(day))
    return day[:end], math.ceil(events / so_far[end - 1])


def main() -> None:
    """Prints the number of entries or events, and the first and the last railway time."""
    parser = argparse.ArgumentParser(description=__doc__)
    size = parser.add_mutually_exclusive_group(required=True)
    size.add_argument("--entries", type=int)
    size.add_argument("--events", type=int, help="the log then ends with the line empty, as it began")
    args = parser.parse_args()
    call_command("migrate", verbosity=0)
    network = Network(load_line(LINE))
    day = one_day(network)
    day, days = whole_days(day, args.events) if args.events else (day, 0)
    opening = log.Opening(network.line, Mode.STRICT, day[0].before.at_ms, 1)
    open_railway(opening, pk=RAILWAY_ID, name=network.line.name, is_demo=True)
    copier = Copier(day, log.stored_head(RAILWAY_ID))
    triggers.remove(connection)
    with transaction.atomic():
        insert(copier.links(args.entries or 0, days * len(day)))
        Snapshot.objects.bulk_create(copier.snapshots, batch_size=100)
        Log.objects.update(**copier.head._asdict())
        last_ms = log.time_of(RAILWAY_ID, copier.head.sequence) or 0
        Railway.objects.update(clock_at_ms=last_ms, clock_paused=True, next_report_shift=last_ms // SHIFT_MS)
    triggers.install(connection)
    word_index.install(connection)
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("ANALYZE")  # as autovacuum would have
    events = days * sum(len(step.record.events) for step in day)
    print(events or copier.head.last_entry, opening.at_ms, last_ms)


if __name__ == "__main__":
    main()
