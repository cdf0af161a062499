"""The supervisor's pages, the replay and the exports on a long record, as ratios to a short one.

Run with `python -m benchmarks.audit`. Exits with 1 if a page or a jump takes over twice as long.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from random import Random
from statistics import median, quantiles
from urllib.request import ProxyHandler, Request, build_opener

import psutil

from interlocking.vocabulary.seats import Person
from interlocking.vocabulary.times import DAY
from tests.support.client import Visitor
from tests.support.processes import ROOT, clean_environment
from tests.support.server import BLOKPOST, Server
from tests.support.services import Postgres

PERSON = Person("9001", "Åse Sørensen")  # is put down for all that is done at Lyngby
SHORT = 10_000
AIM = 2
ROUNDS = 30
RAILWAY = "/railways/1/"
MB = 1_000_000
SLOW_BROWSER_BYTES_PER_S = 100 * MB
COMMAND_EVERY_S = 0.1
SAMPLE_EVERY_S = 0.05


class Record:
    """A server of its own, whose one railway has this many entries."""

    def __init__(self, stack: ExitStack, folder: Path, entries: int, settings: dict[str, str]) -> None:
        print(f"Writing {entries:,} entries.", file=sys.stderr)
        self.environment = clean_environment(BLOKPOST_DATA=folder / "data", **settings)
        command = [sys.executable, "-m", "benchmarks.long_record", "--entries", str(entries)]
        built = subprocess.check_output(command, cwd=ROOT, env=self.environment)
        self.entries, self.first_ms, self.last_ms = map(int, built.split())
        self.server = Server(folder, **settings)
        self.server.start()
        stack.callback(self.server.kill)
        self.visitor = Visitor.join(self.server.link, "Sven")
        self.random = Random(1)

    def any_moment(self) -> int:
        return self.random.randrange(self.first_ms, self.last_ms)

    def any_day(self) -> int:
        return self.any_moment() // DAY + 1


PAGES: dict[str, Callable[[Record], str]] = {
    "Post and kind": lambda _: "journals/?post=virumvej&kind=bell",
    "Person, on any one day": lambda record: f"journals/?person={PERSON.id}&day={record.any_day()}",
    "Train": lambda _: "journals/?train=2101",
    "08:00–08:10 on every day": lambda _: "journals/?since=08:00&until=08:10",
    "A common word": lambda _: "journals/?words=tog",
    "A word that is nowhere": lambda _: "journals/?words=elefant",
    "Person, post, kind: no match": lambda _: f"journals/?person={PERSON.id}&post=hellerup&kind=block",
    "Common filters that never meet": lambda _: "journals/?journal=train&kind=block",
    "Side by side": lambda _: "journals/side-by-side/?left=lyngby&right=holte&journal=telegram",
    "Register of interventions": lambda _: "interventions/",
    "Replay jump, whole line": lambda record: f"replay/frame/?at={record.any_moment()}",
    "Replay jump, one console": lambda record: f"replay/frame/?at={record.any_moment()}&seat=lyngby.master",
}


def time_pages(short: Record, long: Record) -> bool:
    print(f"{'Median of ' + str(ROUNDS):<30}{short.entries:>12,}{long.entries:>12,}   ratio")
    within = True
    for name, address in PAGES.items():
        taken: dict[Record, list[float]] = {short: [], long: []}
        for _ in range(ROUNDS):
            for record, times in taken.items():  # in turn, so that a busy machine slows both alike
                path, began = RAILWAY + address(record), time.perf_counter()
                record.visitor.get(path)
                times.append(1000 * (time.perf_counter() - began))
        few, many = median(taken[short]), median(taken[long])
        within &= many <= AIM * few
        print(f"{name:<30}{few:>9.1f} ms{many:>9.1f} ms{many / few:>8.2f}", flush=True)
    return within


def export_memory_mb(record: Record, *options: str) -> float:
    """The peak of `blokpost journal export`, which writes as the pages' background process does."""
    command = [*BLOKPOST, "journal", "export", *options]
    process = psutil.Popen(command, cwd=ROOT, env=record.environment, stdout=subprocess.DEVNULL)
    peak_mb = 0.0
    while process.poll() is None:
        with suppress(psutil.NoSuchProcess):
            peak_mb = max(peak_mb, process.memory_info().rss / MB)
        time.sleep(SAMPLE_EVERY_S)
    if process.returncode:
        raise SystemExit(f"{' '.join(command)} failed.")
    return peak_mb


def compare(name: str, few: float, many: float, unit: str) -> None:
    print(f"{name:<30}{few:>9.1f} {unit}{many:>9.1f} {unit}{many / few:>8.2f}", flush=True)


@contextmanager
def bell_ringer(record: Record) -> Iterator[Callable[[], float]]:
    with record.visitor.watch("instructor") as instructor:
        instructor.do("set-clock", rate=1, paused=True)
    with record.visitor.take("virumvej") as post:

        def ring() -> float:
            time.sleep(COMMAND_EVERY_S)
            began = time.perf_counter()
            post.do("ring", post="holte", signal="announce")
            return 1000 * (time.perf_counter() - began)

        yield ring


class WebExport:
    """JSON Lines by way of the pages, with a console at work meanwhile."""

    def __init__(self, record: Record) -> None:
        visitor, server = record.visitor, psutil.Process(record.server.process.pid)
        self.process_mb = self.server_mb = 0.0
        with bell_ringer(record) as ring:
            self.idle_ms, self.busy_ms = [ring() for _ in range(100)], list[float]()
            page = visitor.get(visitor.submit(f"{RAILWAY}exports/", format="jsonl"))
            job = re.findall(r"/jobs/(\d+)/", page)[0]
            while json.loads(visitor.get(f"{RAILWAY}jobs/{job}/"))["pending"]:
                taken = [ring() for _ in range(5)]
                for child in server.children():
                    self.process_mb = max(self.process_mb, child.memory_info().rss / MB)
                    self.busy_ms += taken
        request = Request(f"{visitor.url}{RAILWAY}exports/{job}/", headers={"Cookie": visitor.cookie_header})
        with build_opener(ProxyHandler({})).open(request) as download:
            self.size_mb = int(download.headers["Content-Length"]) / MB
            while piece := download.read(MB):
                time.sleep(len(piece) / SLOW_BROWSER_BYTES_PER_S)
                self.server_mb = max(self.server_mb, server.memory_info().rss / MB)


def measure_exports(short: Record, long: Record) -> None:
    few, many = WebExport(short), WebExport(long)
    print(f"\nPeak memory. The JSON Lines files are {few.size_mb:.0f} and {many.size_mb:.0f} MB.")
    compare("Making JSON Lines", few.process_mb, many.process_mb, "MB")
    compare("Server, during the download", few.server_mb, many.server_mb, "MB")
    in_csv = [export_memory_mb(each, "--format", "csv") for each in (short, long)]
    compare("Making CSV", in_csv[0], in_csv[1], "MB")
    one_post = export_memory_mb(long, "--format", "pdf", "--post", "hellerup")
    compare("Making PDF; one post if long", export_memory_mb(short, "--format", "pdf"), one_post, "MB")
    print(f"\n{'A command, on the long record':<30}{'idle':>12}{'exporting':>12}   ratio")
    compare("Median", median(many.idle_ms), median(many.busy_ms), "ms")
    compare("95th percentile", quantiles(many.idle_ms, n=20)[-1], quantiles(many.busy_ms, n=20)[-1], "ms")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--entries", type=int, default=1_000_000)
    parser.add_argument("--postgresql", action="store_true", help="instead of SQLite")
    parser.add_argument("--no-exports", action="store_true")
    args = parser.parse_args()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="blokpost-audit-")))
        postgres = stack.enter_context(Postgres()) if args.postgresql else None
        short, long = (
            Record(
                stack, folder / name, entries, {"DATABASE_URL": postgres.new_database()} if postgres else {}
            )
            for name, entries in (("short", SHORT), ("long", args.entries))
        )
        within = time_pages(short, long)
        if not args.no_exports:
            measure_exports(short, long)
    return 0 if within else 1


if __name__ == "__main__":
    sys.exit(main())
