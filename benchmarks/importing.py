"""How the time of an import grows with its file: `python -m benchmarks.importing`."""

import time
from collections.abc import Iterator

from msgspec.structs import replace

from importing.export import as_csv, as_xlsx
from importing.importer import Options, import_file
from interlocking.layout import Line
from tests.importing.files import ods, packed
from tests.importing.meetings import random_meeting

USUAL_STATIONS, USUAL_TRAINS = 14, 250  # with their block posts, ten times as many is near the limit
USUAL_OTHER_ROWS = 100_000  # of a feed's other routes
RUNS = 3


def _feed(line: Line, other_rows: int) -> bytes:
    calls = (
        f"{train.number},{call.arr or call.dep}:00,{call.dep or call.arr}:00,{call.at},{place}\n"
        for train in line.trains
        for place, call in enumerate(train.calls)
    )
    others = (f"bus{row // 20},08:00:00,08:00:00,s{row % 999},{row % 20}\n" for row in range(other_rows))
    heading = "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
    files = {
        "routes.txt": "route_id\nr\n",
        "calendar_dates.txt": "service_id,date,exception_type\nday,20260601,1\n",
        "stops.txt": "stop_id,stop_name\n" + "".join(f"{post.id},{post.name}\n" for post in line.posts),
        "trips.txt": "route_id,service_id,trip_id\n" + "".join(f"r,day,{t.number}\n" for t in line.trains),
        "stop_times.txt": "".join((heading, *calls, *others)),
    }
    return bytes(packed(files))


def _files(scale: int) -> Iterator[tuple[str, bytes, Options]]:
    workbook = ods(random_meeting(1, USUAL_STATIONS * scale, USUAL_TRAINS * scale))
    yield "XPLN", workbook, Options()
    line = import_file(workbook, "meeting.ods").line
    onto = Options(replace(line, trains=()), day="2026-06-01")
    yield "CSV", as_csv(line, "da"), onto
    yield "xlsx", as_xlsx(line, "da"), onto
    yield "GTFS", _feed(line, USUAL_OTHER_ROWS * scale), onto


def _seconds(data: bytes, options: Options) -> float:
    began = time.perf_counter()
    import_file(data, "file", options)
    return time.perf_counter() - began


def main() -> None:
    print(f"{'':6}{'usual':>10}{'ten times':>12}{'ratio':>8}")
    for (name, small, few), (_, large, many) in zip(_files(1), _files(10), strict=True):
        pairs = [(_seconds(small, few), _seconds(large, many)) for _ in range(RUNS)]
        short, long = map(min, zip(*pairs, strict=True))
        print(f"{name:6}{short:9.2f}s{long:11.2f}s{long / short:8.1f}")


if __name__ == "__main__":
    main()
