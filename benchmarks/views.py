"""How large a browser's first sync is, and what it costs to keep a hall of consoles up to date.

Run with `python -m benchmarks.views [--line FILE]`. Exits with 1 if an aim is missed.
"""

import argparse
import sys
import time
from collections import Counter
from itertools import islice

import msgspec

from interlocking import engine
from interlocking.console.model import Opened, View
from interlocking.layout import Line, Network, load_line, parse_line
from interlocking.planning import schedule
from interlocking.state import State
from interlocking.vocabulary.seats import CONTROLLER, INSTRUCTOR, LINEMAN, LOBBY, Person, SeatKind, kind_of
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import DAY, HOUR, MINUTE, clock_face
from operations.sockets import patches
from operations.wire import JOURNAL_LINES, ClockReading, JournalLine, Member, Sync

LARGEST_SYNC_BYTES = 100_000
CONSOLES, RATE = 25, 10
LARGEST_SHARE = 0.25  # of one core
_LEAN: Opened = frozenset()
_SAMPLE_EVERY = 200  # commands


def long_line(stations: int = 70) -> Line:
    """Double track. Each hour a train runs each way over every stretch of ten stations."""
    text = ['format = 1\nname = "A long line"']
    text += (
        f'[[post]]\nid = "s{n}"\nname = "S{n}"\nkind = "station"\nkm = {3.0 * n}' for n in range(stations)
    )
    text += (
        f'[[section]]\nfrom = "s{n}"\nto = "s{n + 1}"\nsystem = "double-track-block"'
        for n in range(stations - 1)
    )
    for first in range(0, stations - 1, 9):
        stretch = range(first, min(first + 10, stations))
        for way, stops in enumerate((stretch, stretch[::-1])):
            calls = ", ".join(
                f'{{ at = "s{n}", dep = "{clock_face(6 * HOUR + 3 * i * MINUTE)}" }}'
                for i, n in enumerate(stops)
            )
            text.append(
                f'[[train]]\nnumber = "{100 * first + 100 + way}"\nevery = "01:00"\ncalls = [{calls}]'
            )
    return parse_line("\n".join(text).encode(), "long.toml")


def _sync_bytes(network: Network, state: State, seat: str, opened: Opened, journal: list[JournalLine]) -> int:
    readable = (line for line in reversed(journal) if engine.may_read(seat, line.book, line.post))
    you = Member(Person("1", "Instructor"), tuple(SeatKind))
    view, clock = engine.view(network, state, seat, opened), ClockReading(state.at_ms, RATE, False)
    members = (you,) * CONSOLES if seat == INSTRUCTOR else ()
    return len(
        msgspec.json.encode(Sync(1, 1, clock, you, view, tuple(islice(readable, JOURNAL_LINES)), members))
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--line", help="a bundled line or a file; default: a made-up line of 70 stations")
    parser.add_argument("--hours", type=float, default=2, help="from the day's first train")
    args = parser.parse_args()
    line = load_line(args.line) if args.line else long_line()
    # Sizes are taken on a network of their own, so that they do none of the timed work beforehand.
    network, measured = Network(line), Network(line)
    first_ms = (
        DAY + min((t.starts[0][0] for t in network.tracks.values() if t.starts), default=0) - 10 * MINUTE
    )
    state = engine.start(network, Mode.STRICT, first_ms)

    spread = network.seats[:: max(len(network.seats) // (CONSOLES - 3), 1)]
    hall = [
        LOBBY,
        INSTRUCTOR,
        CONTROLLER,
        LINEMAN,
        *spread[: CONSOLES - 3],
    ]  # every browser has the lobby too
    shown: dict[str, View] = {seat: engine.view(network, state, seat, _LEAN) for seat in hall}
    journal: list[JournalLine] = []
    lean: Counter[str] = Counter()
    whole: Counter[str] = Counter()
    viewing_s, commands = 0.0, 0
    for record, after in schedule.run_until(network, state, first_ms + round(args.hours * HOUR)):
        journal += (
            JournalLine(len(journal), record.at_ms, entry.book, entry.post, entry.kind, entry.text, None)
            for entry in engine.entries(network, state, record)
        )
        state, began = after, time.process_time()
        for seat, before in shown.items():
            shown[seat] = engine.view(network, state, seat, _LEAN)
            msgspec.json.encode(patches.between(before, shown[seat]))
        viewing_s += time.process_time() - began
        if commands % _SAMPLE_EVERY == 0:
            for seat in (LOBBY, INSTRUCTOR, *(info.seat for info in shown[LOBBY].roster)):
                for sizes, opened in ((lean, _LEAN), (whole, None)):
                    size = _sync_bytes(measured, state, seat, opened, journal)
                    sizes[kind_of(seat)] = max(sizes[kind_of(seat)], size)
        commands += 1

    print(f"{line.name}: {commands:,} commands\n\nLargest sync, kB   lean   whole")
    for kind, size in lean.most_common():
        print(f"{kind:<16} {size / 1000:>6.0f} {whole[kind] / 1000:>7.0f}")
    share = viewing_s / (args.hours * 3600 / RATE)
    print(
        f"\n{len(hall) - 1} consoles: {viewing_s / max(commands, 1) * 1000:.1f} ms for each command,", end=" "
    )
    print(f"which at ×{RATE} is {share:.0%} of one core")
    return int(max(lean.values(), default=0) >= LARGEST_SYNC_BYTES or share > LARGEST_SHARE)


if __name__ == "__main__":
    sys.exit(main())
