"""A workbook's operating plan is kept, and told where it matters."""

from functools import cache

import pytest
from msgspec.structs import replace

from importing.export import as_csv
from importing.importer import Options, import_file
from interlocking import engine
from interlocking.console.turn_notes import notes_at
from interlocking.layout import LineError, Network, parse_line
from interlocking.layout.model import Call, TimetabledTrain, TurnPart
from interlocking.layout.turns import calls_of
from interlocking.planning import schedule
from interlocking.verification.simulation import Simulation
from interlocking.vocabulary.seats import guard_of
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import DAY, HOUR, MINUTE
from tests.importing.files import planned_meeting, told


@cache
def imported():
    return import_file(planned_meeting(), "Træf.ods")


def test_turns_duties_remarks_axles_and_classes_are_in_the_line_file():
    first, second = parse_line(imported().text.encode(), "").trains
    assert (first.name, first.max_speed, first.max_axles, first.classes) == (
        "Morgentoget",
        75,
        16,
        ("P_Tog",),
    )
    assert first.engines == (TurnPart(name="4", remark="Litra MO"),)
    assert first.wagons[1] == TurnPart(name="Postvogn", end="soevang", place=2)
    assert first.duties == (TurnPart(name="Tur 1", begins="05:40"),)
    assert (first.calls[1].remark, first.goods, second.goods) == ("Post <b>ud</b>", False, True)
    assert told(imported()) == [
        "left-out Trains 19: Train 14: “Vildfaren” does not run between two of its stations, and is left out."
    ]


def test_a_trains_row_says_what_it_arrives_as_and_what_becomes_of_its_engine_and_wagons():
    network = Network(imported().line)
    state = engine.start(network, Mode.STRICT, 5 * HOUR, 1)

    def rows(post):
        shown = engine.view(network, state, f"{post}.master").trains
        return {row.train: (row.platform, *(remark.en for remark in row.remarks)) for row in shown}

    assert rows("aakaer") == {
        "11": ("1", "Engine 4 on to 14 at 07:00", "Wagons Stamme on to 14 at 07:00"),
        "14": ("1", "Goods", "Arrives as 11", "Engine 4", "Wagons Stamme", "Duty Tur 1"),
    }
    assert rows("soevang") == {
        "11": ("2", "Post <b>ud</b>", "Wagons Postvogn to stay here"),
        "14": ("1", "Goods", "Duty Tur 2 takes over"),
    }
    assert rows("noerreby")["11"][::5] == ("2", "At most 16 axles")


def test_a_train_starts_from_its_booked_track_and_its_guard_is_told_what_comes_next():
    network = Network(imported().line)
    tracks, told_the_guard = set(), set()
    for _, state in schedule.run_until(network, Simulation(network).state, DAY + 6 * HOUR + 8 * MINUTE):
        tracks.add(state.stations["noerreby"].platform_of("11"))
    for row in engine.view(network, state, guard_of("11")).trains:
        told_the_guard.update(remark.en for remark in row.remarks)
    assert (tracks - {None}, "Post <b>ud</b>" in told_the_guard) == ({"2"}, True)


def test_an_engine_goes_on_only_in_a_train_of_the_same_day():
    first, second = imported().line.trains
    line = replace(imported().line, trains=(replace(first, days=("sat",)), replace(second, days=("sun",))))
    assert notes_at(Network(line), "11", 2)[0].en == "engine 4 to stay here"


def test_times_tell_two_calls_at_one_station_apart():
    train = TimetabledTrain("1", tuple(Call(at, dep=f"0{hour}:00") for hour, at in enumerate("abcba")))
    assert calls_of(train, TurnPart(name="x", start="b", begins="03:05")) == (3, 4)
    assert calls_of(train, TurnPart(name="x", end="b", ends="02:55")) == (0, 3)


def test_the_plan_outlasts_a_spreadsheet_of_times_and_comes_with_a_line_files_trains():
    line = imported().line
    assert import_file(as_csv(line, "da"), "plan.csv", Options(line)).line == line
    assert import_file(imported().text.encode(), "line.toml", Options(replace(line, trains=()))).line == line


def test_a_turn_must_lie_on_its_trains_way():
    with pytest.raises(LineError, match='train 11: "Postvogn" must join it and leave it'):
        parse_line(imported().text.replace('to = "soevang", place', 'to = "noerreby", place').encode(), "")
