"""Files that would crash a reader, hang it or fill its memory, were they not refused."""

import json

import pytest

from importing.importer import import_file
from importing.line_files import text_of
from importing.report import Refused
from importing.wording import as_sentence
from interlocking.exercises import parse_exercise
from interlocking.files import FileError
from interlocking.layout import Network, load_line, parse_line
from interlocking.layout.meetings import MOST_CONFLICTS, conflicts
from interlocking.verification.player import Player
from interlocking.verification.scenario import parse_scenario
from journals.damage import Damage, Problem
from journals.export_file import verify_file
from tests.fuzzing.samples import whole_export
from tests.importing.files import meeting, ods, on_the_line, route, told

STAY = [{"at": "a", "arr": "7:00", "dep": "8:00"}]


def station(name, km):
    return {"id": name, "name": name.upper(), "kind": "station", "km": km}


def section(start, end):
    return {"from": start, "to": end, "system": "telegraph"}


def line(**tables):
    usual = {
        "format": 1,
        "name": "X",
        "post": [station("a", 0), station("b", 5)],
        "section": [section(*"ab")],
    }
    return parse_line(text_of(usual | tables).encode(), "line.toml")


def time(minutes):
    return f"{minutes // 60 % 24}:{minutes % 60:02}"


def to_and_fro(count, minutes, first=0):
    return [{"at": "ab"[i % 2], "dep": time(first + i * minutes)} for i in range(count)]


def trains(count, calls):
    return [{"number": str(number), "calls": calls} for number in range(count)]


LINES = {
    "a line has at most 75000 calls a day": {
        "train": [{"number": "1", "every": "0:01", "calls": to_and_fro(2000, 1)}]
    },
    "train 0: it runs for more than 48 hours": {"train": trains(1, to_and_fro(6, 600))},
    "more than 50 trains are booked on the track a>b at 00:05": {
        "train": [*trains(50, to_and_fro(2, 20, first=-10)), {"number": "X", "calls": to_and_fro(2, 1, 5)}]
    },
    "a line has at most 500 trains that stay at one station": {"train": trains(501, STAY)},
    "two trains have the number 0": {"train": [*trains(1, STAY), *trains(1, to_and_fro(2, 5))]},
    "train 1: it stays at one station, so it has no vehicle list": {
        "train": [{"number": "1", "calls": STAY, "formation": "goods"}]
    },
    "a line has at most 400 sections": {
        "post": [station(f"s{i}", i) for i in range(30)],
        "section": [section(f"s{i}", f"s{j}") for i in range(30) for j in range(i)],
    },
}


@pytest.mark.parametrize("cause", LINES)
def test_a_line_that_is_too_much_is_refused_in_both_languages(cause):
    with pytest.raises(FileError) as raised:
        line(**LINES[cause])
    assert raised.value.cause == cause
    assert as_sentence(raised.value.cause).da != as_sentence(cause).en


def test_a_plan_has_a_bounded_number_of_parts():
    crossings = [{"id": f"V{i}", "side": "left"} for i in range(13)]
    with pytest.raises(FileError, match='"crossings" has at most 12 entries'):
        line(plan=[{"id": "p", "tracks": ["1"], "crossings": crossings}])


def test_the_list_of_conflicts_ends_and_says_so():
    found = conflicts(Network(line(train=trains(50, to_and_fro(2, 5)))))
    assert found[MOST_CONFLICTS:] == ["there are more conflicts than these"]


@pytest.mark.parametrize("read", [parse_line, lambda *file: parse_exercise(*file, load_line)])
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a" + ".a" * 100_000 + " = 1", "a key has too many parts"),
        ("[a" + ' . "a.\\""' * 100_000 + "]", "a key has too many parts"),
        ("a = " + "[" * 5000 + "]" * 5000, "not valid TOML: a value is too long or too deeply nested"),
        ("a = " + "9" * 5000, "not valid TOML: a value is too long or too deeply nested"),
    ],
    ids=["dotted key", "dotted heading", "nesting", "digits"],
)
def test_toml_without_end_is_refused(read, text, cause):
    with pytest.raises(FileError) as raised:
        read(f"format = 1\n{text}".encode(), "file")
    assert str(raised.value) == f"file:2: {cause}"


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        ("expect findings " + "9" * 5000, "a step has at most 2000 characters"),
        ("line hellerup-holte", "a scenario has only one line"),
        ('expect journal holte "Tog', "a quotation mark is never closed"),
        ('expect hint attic "Tog"', 'there is no seat "attic"'),
    ],
    ids=["length", "line", "quote", "seat"],
)
def test_a_senseless_step_is_named(step, cause):
    with pytest.raises(FileError) as raised:
        Player(parse_scenario(f"line hellerup-holte\n{step}", "file")).play()
    assert str(raised.value) == f"file:2: {cause}"


def test_an_import_leaves_out_a_train_that_runs_for_days():
    calls = "".join(f"2,{'ns'[i % 2]},{time(i * 600)}\n" for i in range(6))
    imported = on_the_line(f"Train,Station,Time\n1,n,8:00\n1,s,8:10\n{calls}")
    assert told(imported) == ["left-out  4: Train 2 is left out: it runs for more than 48 hours."]


def test_an_import_with_too_many_sections_is_refused():
    routes = [route(f"S{i}", i, f"S{j}", j) for i in range(30) for j in range(i)]
    with pytest.raises(Refused, match="more than 400 sections"):
        import_file(ods(meeting() | {"Routes": routes}), "meeting.ods")


@pytest.mark.parametrize("number", ["x", 0.5, [[[]]]])
def test_an_entrys_number_is_not_sought_among_all_those_before_it(number, tmp_path):
    heading, _, entry, *_ = whole_export()
    far_on = {"sequence": 0, "last_entry": 2**62, "hash": ""}
    heading = heading | {"start": far_on, "end": far_on | {"last_entry": 2**62 + 1}}
    (tmp_path / "file").write_text("\n".join(map(json.dumps, (heading, entry | {"number": number}))))

    damage = Damage.ENTRY_ALTERED if isinstance(number, list) else Damage.ENTRY_MISSING
    assert verify_file(tmp_path / "file")[1].problem == Problem(damage, 2**62 + 1)
