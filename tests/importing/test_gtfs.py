import re

import pytest

from importing.importer import Options, import_file
from importing.report import Refused
from tests.importing.files import calls_of, on_the_line, packed, told

FEED = {
    "routes.txt": "route_id,route_short_name,route_long_name\nr1,K,Kystbanen\nr2,9A,Bussen\n",
    "stops.txt": """stop_id,stop_name,stop_lat,stop_lon,parent_station,platform_code
1,Nørreby St.,55.00,12.0,,
2,Søvang,55.05,12.0,,
2b,Søvang spor 3,55.05,12.0,2,3
3,Åkær,55.10,12.0,,
4,Fjernby,55.30,12.0,,
""",
    "calendar.txt": """service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
week,1,1,1,1,1,0,0,20260101,20261231
""",
    "calendar_dates.txt": "service_id,date,exception_type\nweek,20260605,2\nfeast,20260605,1\n",
    "trips.txt": """route_id,service_id,trip_id,trip_short_name
r1,week,t1,4401
r1,week,t2,4499
r1,feast,t3,
r2,week,bus,
""",
    "stop_times.txt": """trip_id,arrival_time,departure_time,stop_id,stop_sequence
t1,08:20:00,08:20:00,3,10
t1,8:00:00,8:00:00,1,1
t1,08:07:00,08:08:00,2b,2
t1,08:50:00,08:50:00,4,11
t2,23:55:00,23:55:00,3,1
t2,24:05:00,24:06:30,2,2
t2,24:14:00,24:14:00,1,3
t3,25:00:00,25:00:00,1,1
t3,,,2,2
t3,25:20:00,25:20:00,3,3
bus,09:00:00,09:00:00,1,1
bus,09:30:00,09:30:00,3,2
""",
}
MONDAY = {"route": "K", "day": "2026-06-01"}
EXPECTED = {
    "4401": [("n", None, "08:00"), ("s", "08:07", "08:08"), ("a", "08:20", "08:20")],
    "4499": [("a", None, "23:55"), ("s", "24:05", "24:06:30"), ("n", "24:14", None)],
}
SAVED = {
    "clean": lambda name, text: (name, text),
    "in a folder, with a byte-order mark": lambda name, text: (f"feed/{name}", text.encode("utf-8-sig")),
    "by Danish Excel": lambda name, text: (
        name,
        text.replace(",", ";").replace("\n", "\r\n").encode("cp1252"),
    ),
    "with a title, and 1.0 for 1": lambda name, text: (
        name,
        "Udtræk\n\n" + re.sub(r"(?m),(\d+)$", r",\1.0", text) if name != "stops.txt" else text,
    ),
    "with 1E+00 for 1": lambda name, text: (
        name,
        re.sub(r"(?m),(\d)$", r",\1E+00", text) if name == "stop_times.txt" else text,
    ),
    "UTF-16": lambda name, text: (name.upper(), text.encode("utf-16")),
}


@pytest.mark.parametrize("saved", SAVED)
def test_a_route_is_imported_for_a_day_with_times_past_midnight(saved):
    result = on_the_line(packed(dict(SAVED[saved](*file) for file in FEED.items())), **MONDAY)
    assert calls_of(result.line) == EXPECTED
    assert result.line.trains[0].calls[1].track == "3"
    row = 7 if "title" in saved else 5
    assert told(result) == [f"left-out stop_times.txt {row}: Train 4401: “Fjernby” is not on the line."]


def test_a_holiday_has_its_own_trains_and_a_stop_without_a_time_is_kept():
    line = on_the_line(packed(FEED), route="kystbanen", day="20260605").line
    assert calls_of(line) == {"t3": [("n", None, "25:00"), ("s", "25:08", "25:08"), ("a", "25:20", None)]}


def test_a_frequency_gives_a_train_for_each_departure():
    frequencies = "trip_id,start_time,end_time,headway_secs\nt2,10:00:00,11:00:00,1800\n"
    line = on_the_line(packed(FEED | {"frequencies.txt": frequencies}), **MONDAY).line
    assert [train.calls[0].dep for train in line.trains] == ["08:00", "10:00", "10:30"]


def test_without_a_line_distances_come_from_the_stops():
    line = import_file(packed(FEED), "feed.zip", Options(**MONDAY)).line
    assert (line.name, [post.km for post in line.posts]) == ("K Kystbanen", [0, 5.6, 11.2, 33.4])


@pytest.mark.parametrize(
    ("options", "asked", "cause"),
    [
        ({}, "route", r"r1 \(K Kystbanen\), r2 \(9A Bussen\)"),
        ({"route": "Z"}, "route", "Choose one of the routes"),
        ({"route": "r1"}, "day", "Choose a day.* between 2026-01-01 and 2026-12-31"),
        ({"route": "r1", "day": "01/06/2026"}, "day", "written as 2026-05-31"),
        ({"route": "r1", "day": "2026-06-06"}, "day", "no trains on 2026-06-06"),
    ],
)
def test_it_asks_for_the_route_and_the_day(options, asked, cause):
    with pytest.raises(Refused, match=cause) as refusal:
        on_the_line(packed(FEED), **options)
    assert refusal.value.question.option == asked


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"stop_times.txt": FEED["stop_times.txt"].replace("\nt", "\nx")}, "None of the day's trips"),
        ({"stops.txt": None}, "has no stops.txt"),
        ({"trips.txt": "route_id,trip_id\n"}, "trips.txt, row 1: The column service_id is missing"),
        (
            {"calendar_dates.txt": "service_id,date,exception_type\nweek,soon,1"},
            "row 2: “soon” cannot be read",
        ),
    ],
)
def test_a_broken_feed_is_refused_with_the_place(change, cause):
    with pytest.raises(Refused, match=cause):
        on_the_line(packed({name: text for name, text in (FEED | change).items() if text}), **MONDAY)


def feed_of(stops, *trips):
    """Stops are names with kilometres north and east. A trip is a route, and stops with their minutes."""
    times = (
        f"{trip},{time},{time},{list(stops).index(stop)},{place}"
        for trip, (_, calls) in enumerate(trips)
        for place, (stop, minute) in enumerate(calls.items())
        for time in ["" if minute is None else f"{8 + trip}:{minute:02}:00"]
    )
    tables = {
        "routes.txt": ["route_id", *sorted({route for route, _ in trips})],
        "calendar_dates.txt": ["service_id,date,exception_type", "s,20260601,1"],
        "trips.txt": ["route_id,service_id,trip_id", *(f"{trip[0]},s,{n}" for n, trip in enumerate(trips))],
        "stops.txt": [
            "stop_id,stop_name,stop_lat,stop_lon",
            *(
                f"{n},{name.strip()},{55 + y / 111.2},{12 + x / 63.8}"
                for n, (name, (y, x)) in enumerate(stops.items())
            ),
        ],
        "stop_times.txt": ["trip_id,arrival_time,departure_time,stop_id,stop_sequence", *times],
    }
    return packed({name: "\n".join(rows) for name, rows in tables.items()})


def track_of(feed, *routes):
    line = import_file(feed, "feed.zip", Options(route=routes)).line
    names = {post.id: post.name for post in line.posts}
    return sorted("-".join(sorted((names[s.start], names[s.end]))) for s in line.sections)


CURVE = {"A": (0, 0), "B": (4, 1.5), "C": (8, 2), "D": (12, 0)}


@pytest.mark.parametrize(
    "trips",
    [
        ({"A": 0, "B": 5, "D": 15}, {"A": 0, "C": 10, "D": 15}),
        ({"A": 0, "C": 10}, {"D": 0, "B": 10}, {"A": 0, "D": 8}),
        ({"A": 0, "B": None, "C": None, "D": 15},),
    ],
)
def test_trains_that_skip_stops_run_on_one_line(trips):
    assert track_of(feed_of(CURVE, *(("r", trip) for trip in trips))) == ["A-B", "B-C", "C-D"]


def test_several_routes_make_one_line_with_its_branch():
    stops = CURVE | {"E": (6, -4)}
    feed = feed_of(
        stops, ("r", {"A": 0, "C": 10, "D": 15}), ("s", {"A": 0, "B": 5, "E": 12}), ("t", {"D": 0, "E": 9})
    )
    assert track_of(feed, "r", "s") == ["A-B", "B-C", "B-E", "C-D"]


def test_platforms_that_lie_together_are_one_station_and_namesakes_far_apart_are_two():
    stops = {"A spor 1": (0, 0), "A spor 2": (0.02, 0), "B": (4, 0), "B Station": (4.05, 0), "B ": (12, 0)}
    feed = feed_of(stops, ("r", {"A spor 1": 0, "B": 5, "B ": 15}), ("r", {"B Station": 0, "A spor 2": 5}))
    assert track_of(feed) == ["A-B", "B-B (2)"]
    assert import_file(feed, "feed.zip").line.trains[1].calls[1].track == "2"
