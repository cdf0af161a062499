"""Each way in which real XPLN workbooks are untidy."""

import datetime
from functools import cache

import msgspec
import pytest

from importing.importer import import_file
from importing.plans import plan_for
from importing.report import Refused
from interlocking.layout import Network, parse_line
from interlocking.layout.drawing import Drawing
from interlocking.layout.model import Line, Post, Section
from interlocking.layout.shunting_duties import train_count
from interlocking.verification.simulation import Simulation
from interlocking.verification.stations.conditions import search_station
from interlocking.vocabulary.terms import System
from tests.importing.files import LINE, calls_of, meeting, ods, on_the_line, route, station, told, train
from tests.importing.meetings import random_meeting


def imported(sheets):
    result = import_file(ods(sheets), "Træf.ods")
    assert parse_line(result.text.encode(), "written") == result.line
    return result


def with_more(**rows):
    sheets = meeting()
    return imported({name: sheets[name] + rows.get(name, []) for name in sheets})


@cache
def tidy():
    return imported(meeting())


def completes_every_train(line):
    network = Network(line)
    result = Simulation(network).run(23.9, seed=0, faults=False)
    return result.ended_well and result.trains_completed == train_count(network)


def test_a_tidy_workbook_gives_a_line_that_runs_and_nothing_to_report():
    line = tidy().line
    assert [(p.name, p.kind, p.km) for p in line.posts] == [
        ("Nørreby", "station", 0),
        ("Plantagen", "block-post", 2.5),
        ("Søvang", "station", 5),
        ("Åkær", "station", 11),
    ]
    assert [(s.via, s.system) for s in line.sections] == [
        (("plantagen",), "double-track-block"),
        ((), "telegraph"),
    ]
    assert [plan.tracks for plan in line.plans] == [("1", "2"), ("1", "2", "3"), ("1", "2")]
    assert calls_of(line)["11"][1] == ("soevang", "06:09", "06:12")
    assert (line.name, tidy().notes) == ("Træf", ())
    assert completes_every_train(line)


def test_owners_names_are_not_imported():
    result = with_more(
        StationTrack=[["Xx", 1, "", "", "", "Odd", "", "Gerda Ejer"], *station("Ub", "Ubrugt", "1")]
    )
    assert len(result.notes) == 2
    assert "Gerda" not in result.text + str(result.notes)


def each_cell(columns, change):
    def changed(sheets):
        for name, its in columns.items():
            for row in sheets[name][1:]:
                row[:] = (change(cell) if i in its and cell != "" else cell for i, cell in enumerate(row))
        return sheets

    return changed


def each_time(change):
    return each_cell({"Trains": (4, 5)}, lambda text: change(datetime.time.fromisoformat(text)))


def each_sheet(change):
    return lambda sheets: {name: change(rows) for name, rows in sheets.items()}


SAME_MEETING = {
    "among other sheets": lambda s: {f"Ark {n}": [["x", n]] for n in range(12)} | dict(reversed(s.items())),
    "sheet names in other case": lambda sheets: {name.upper(): rows for name, rows in sheets.items()},
    "other headings": each_sheet(lambda rows: [["Bahnhof", "Lfd", "Gleis", "Länge", "", "Art"], *rows[1:]]),
    "no headings": each_sheet(lambda rows: rows[1:]),
    "repeated headings": each_sheet(lambda rows: [rows[0], *rows[:3], rows[0], *rows[3:]]),
    "a million empty rows": each_sheet(lambda rows: [2, *rows[:2], 3, *rows[2:], 1_048_000]),
    "tracks as floats": each_cell({"StationTrack": (2,), "Trains": (0,)}, float),
    "tracks as 1.0": each_cell({"Trains": (3,)}, lambda track: f"{track}.0"),
    "decimal commas": each_cell(
        {"Routes": (3, 5, 6, 7, 8)}, lambda number: f"{number:.1f}".replace(".", ",")
    ),
    "other letter case": each_cell({"Trains": (2, 8), "Routes": (2,), "StationTrack": (5, 6)}, str.upper),
    "times as times": each_time(lambda time: time),
    "times as date-times": each_time(lambda time: datetime.datetime.combine(datetime.date(2019, 5, 4), time)),
    "times as day fractions": each_time(lambda time: (time.hour * 60 + time.minute) / 1440),
    "times with a full stop": each_time(lambda time: f"{time.hour}.{time.minute:02}"),
}


@pytest.mark.parametrize("untidiness", SAME_MEETING)
def test_it_is_the_same_meeting_however_it_is_written(untidiness):
    assert imported(SAME_MEETING[untidiness](meeting())) == tidy()


def test_odd_trains_are_repaired_reported_by_row_and_all_run():
    result = with_more(
        Trains=[
            *train(
                "Gz-4711 æ",
                ("Nb", "1", "08:00", "08:00"),
                ("Pl", "1", "08:04", "08:04"),
                ("Sv", "1", "08:08", ""),
            ),
            *train("R 1", ("Sv", "3", "09:00", "09:40")),
            *train(
                "13",
                ("Nb", "1", "", "10:00"),
                ("Sv", "1", "10:09", "10:12"),
                ("Sv", "2", "10:15", "10:20"),
                ("Nb", "2", "10:30", ""),
            ),
            *train("13", ("Nb", "1", "", "23:55"), ("Åk", "4", "00:17", "")),
            *train("15", ("Åk", "1", "", "12:00"), ("Sv", "1", "12:00", "11:58"), ("Nb", "1", "12:15", "")),
        ]
    )
    assert told(result) == [
        "repaired Trains 12: Train Gz-4711 æ is given the number Gz-4711ae. Likewise: train R 1 → R1 "
        "(row 17); train 13 → 13-2 (row 26).",
        "repaired Trains 14: Train Gz-4711 æ: its time at Plantagen is not kept, since only stations have "
        "times. It runs past.",
        "repaired Trains 23: Train 13: two calls in a row at Søvang are made one.",
        "repaired Trains 28: Åkær has no track 4 in the list, but trains use it. It is added.",
        "repaired Trains 28: Train 13: it runs through Søvang, where its times are worked out.",
        "repaired Trains 32: Train 15: 12:00 at Søvang is changed to 12:00:30. Likewise: 11:58.",
        "warning Trains 18: Train R 1: it has a single call, so it stays at Søvang and does not go out on "
        "the line.",
    ]
    calls = calls_of(result.line)
    assert calls["13"] == [
        ("noerreby", None, "10:00"),
        ("soevang", "10:09", "10:20"),
        ("noerreby", "10:30", None),
    ]
    assert calls["13-2"][1] == ("soevang", None, "00:05")
    assert len(calls) == 7 and completes_every_train(result.line)


def test_no_train_is_dropped_without_a_word():
    result = with_more(
        StationTrack=station("Ub", "Ubrugt", "1"),
        Trains=[
            *train("21"),
            *train("22", ("Ub", "1", "08:00", "08:10")),
            *train("23", ("Nb", "1", "", "08:00"), ("Sv", "1", "soon", "")),
            *train("24", ("Nb", "1", "", "14:00"), ("Sv", "1", "08:00", "")),
            ["25", 10, "Nb", "1", "08:00", "08:00", "", "", "timetabel"],
        ],
    )
    assert list(calls_of(result.line)) == ["11", "12"]
    assert [line for line in told(result) if line.startswith("left-out")] == [
        "left-out StationTrack 14: No route touches Ubrugt.",
        "left-out Trains 12: Train 21 is left out: it has no times.",
        "left-out Trains 14: Train 22 is left out: it has no times at two of the line's stations. Likewise: "
        "train 23 (row 17).",
        "left-out Trains 15: Train 22: “Ub” is not on the line.",
        "left-out Trains 19: Train 23: “soon” is not a time.",
        "left-out Trains 23: Train 24 is left out: 08:00 at Søvang does not fit after 14:00.",
        "left-out Trains 25: The row is not understood: its type is “timetabel”.",
    ]


def test_a_conflict_is_a_warning():
    result = with_more(Trains=train("14", ("Åk", "1", "", "06:15"), ("Sv", "3", "06:24", "")))
    (note,) = result.notes
    assert (note.level, note.text.da) == (
        "warning",
        "Tog 11 og 14 mødes på enkeltspor mellem Søvang og Åkær kl. 06:15.",
    )
    assert completes_every_train(result.line)


def test_an_odd_network_is_repaired_and_runs():
    result = with_more(
        StationTrack=[
            *station("Hv", "Havnen", "1"),
            *station("Sv", "Søvang igen"),
            *station("Ek", "Ekko", "1", kind="Block"),
        ],
        Routes=[
            route("Sv", 0, "Hv", 3, ""),
            route("Hv", 7, "Ek", 7, 3),
            route("Åk", 1, "Sv", 2),
            route("Ek", 5, "Ny", 6, 2),
        ],
        Trains=train(
            "31",
            ("Nb", "1", "", "09:00"),
            ("Sv", "2", "09:09", "09:09"),
            ("Hv", "1", "09:15", "09:16"),
            ("Ek", "1", "09:25", ""),
        ),
    )
    assert {post.name: post.km for post in result.line.posts}.items() >= {
        "Havnen": 8,
        "Ekko": 14,
        "Ny": 15,
    }.items()
    for expected in (
        "left-out Routes 7: The route Åkær–Søvang is listed before",
        "repaired Routes 5: The number of tracks is missing. The route is given 1.",
        "repaired Routes 6: The number of tracks is “3”. The route is given 2.",
        "repaired Routes 6: The positions give no length.",
        "repaired Routes 8: Ny is not in the list of stations.",
        "repaired StationTrack 16: Søvang is listed twice.",
        "repaired StationTrack 17: The block post Ekko is made a station, because trains begin, end or turn",
    ):
        assert any(line.startswith(expected) for line in told(result)), expected
    assert Network(result.line).stations["soevang"].neighbours["branch"] == "havnen"
    assert calls_of(result.line)["31"][1] == ("soevang", None, "09:09")
    assert completes_every_train(result.line)


def test_a_station_with_four_lines_is_simple_and_a_ring_closes():
    result = with_more(
        StationTrack=[
            *station("X", "Xby", "1"),
            *station("Y", "Yby", "1"),
            *station("L", "Løkken", kind="Block"),
        ],
        Routes=[
            route("Sv", 5, "X", 9),
            route("Sv", 5, "Y", 9),
            route("X", 9, "Y", 12),
            route("Åk", 11, "L", 12),
            route("L", 12, "Sv", 13),
        ],
    )
    posts = {post.name: post for post in result.line.posts}
    assert (posts["Søvang"].plan, posts["Løkken"].kind, len(result.line.sections)) == (None, "station", 7)
    assert any("Søvang gets no track plan" in line for line in told(result))


def test_a_missing_sheet_is_named():
    with pytest.raises(Refused, match="no sheet called Routes"):
        imported({name: rows for name, rows in meeting().items() if name != "Routes"})


def test_its_trains_can_be_put_on_another_line():
    line = on_the_line(ods(meeting()), "Træf.ods").line
    assert (line.posts, [call.at for call in line.trains[0].calls]) == (LINE.posts, ["n", "s", "a"])


@pytest.mark.parametrize("seed", range(3))
def test_a_random_meeting_runs(seed):
    result = imported(random_meeting(seed, stations=8, trains=12, rings=seed))
    assert len(result.line.trains) == 12
    assert completes_every_train(result.line)


@pytest.mark.parametrize("tracks", [1, 2, 3, 12])
@pytest.mark.parametrize("counts", ["1", "2", "11", "12", "21", "22", "111", "121", "212", "221", "222"])
def test_a_made_plan_joins_every_track_to_every_line(counts, tracks):
    others = [Post(f"n{i}", "N", "station", km) for i, km in zip(range(len(counts)), (0, 9, 8), strict=False)]
    sections = [
        Section(start="x", end=p.id, system=System.TELEGRAPH, tracks=int(n))
        for p, n in zip(others, counts, strict=True)
    ]
    here = Post("x", "X", "station", 5, plan="x", frame="electric")
    line = Line(format=1, name="L", posts=(here, *others), sections=tuple(sections))
    plan = plan_for(line, here, [str(n + 1) for n in range(tracks)])
    line = msgspec.json.decode(msgspec.json.encode(msgspec.structs.replace(line, plans=(plan,))), type=Line)
    network = Network(line)
    station = network.stations["x"]
    assert len(station.routes) == 2 * len(counts) * tracks
    assert Drawing(station).rails
    assert (counts, tracks) != ("21", 2) or search_station(network, station).breach is None
