import datetime
import re

import pytest
from msgspec.structs import replace

from importing.export import FORMATS, as_csv
from importing.importer import Options, import_file
from importing.report import Refused
from interlocking.layout import Network, bundled_names, load_line
from interlocking.layout.model import Call, TimetabledTrain
from interlocking.verification.simulation import Simulation
from tests.importing.files import LINE, calls_of, ods, on_the_line, told, xlsx

ROWS = """Train,Station,Arrival,Departure
101,Nørreby,,08:00
101,Søvang,08:05,08:10
101,Åkær,08:20,
102,Åkær,,23:50
102,Søvang,00:00,00:00
102,Nørreby,00:07,
"""
GRID = """Station,,101,102
Nørreby,,08:00,00:07
Søvang,arr,08:05,00:00
,dep,08:10,00:00
Åkær,,08:20,23:50
"""
EXPECTED = {
    "101": [("n", None, "08:00"), ("s", "08:05", "08:10"), ("a", "08:20", None)],
    "102": [("a", None, "23:50"), ("s", "00:00", "00:00"), ("n", "00:07", None)],
}
TIME = r"(\d\d):(\d\d)"


def typed(text, kind):
    def cell(word):
        found = re.fullmatch(TIME, word)
        return kind(int(found[1]), int(found[2])) if found else int(word) if word.isdigit() else word

    return [[cell(word) for word in line.split(",")] for line in text.splitlines()]


def semicolons(text):
    return text.replace(",", ";")


SAVED = {
    "clean": lambda text: text,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 with tabs": lambda text: text.replace(",", "\t").encode("utf-16"),
    "UTF-16 unmarked": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: semicolons(text).replace("\n", "\r\n").encode("cp1252"),
    "old Mac line ends": lambda text: text.replace("\n", "\r"),
    "sep=": lambda text: "sep=;\n" + semicolons(text),
    "title rows": lambda text: "Køreplan, sommer 2026\nGyldig fra 1.6\n\n" + semicolons(text),
    "empty rows": lambda text: "\n" + text.replace("\n", "\n,,,\n\n"),
    "empty first column": lambda text: re.sub(r"(?m)^(?=.)", ",", text),
    "upper case": str.upper,
    "Danish headings": lambda t: (
        t.replace("Train", "Tog nr.").replace("Arrival", "Ank.").replace("dep,", "afg.,")
    ),
    "spaces and quotes": lambda text: re.sub(r"[^,\n]+", lambda cell: f' "{cell[0]}\xa0"', text),
    "spelt without Danish letters": lambda text: text.replace("ø", "oe").replace("Åkær", "Aakaer St."),
    "8.05": lambda text: re.sub(r"0?(\d+):", r"\1.", text),
    "8,05": lambda text: re.sub(r"0?(\d+):", r"\1,", semicolons(text)),
    "1.01E+02": lambda text: text.replace("101", "1.01E+02"),
    "full-width figures": lambda text: text.replace("08:", "０８："),
    "8.05E+00": lambda text: re.sub(TIME, lambda m: f"{float(m[1] + '.' + m[2]):.3E}", text),
    "seconds": lambda text: re.sub(TIME, r"\1:\2:00", text),
    "am and pm": lambda t: re.sub(TIME, lambda m: f"{datetime.time(int(m[1]), int(m[2])):%I:%M %p}", t),
    "day fractions": lambda t: re.sub(TIME, lambda m: f"{(int(m[1]) * 60 + int(m[2])) / 1440:.8f}", t),
    "xlsx": lambda text: xlsx(typed(text, datetime.time), top=3, left=2),
    "xlsx with 8.1 for 8.10": lambda text: xlsx(typed(text, lambda hours, minutes: hours + minutes / 100)),
    "ods": lambda text: ods({"Ark1": typed(text, datetime.time), "Tomt": []}),
}


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("text", [ROWS, GRID], ids=["rows", "grid"])
def test_a_timetable_is_the_same_however_it_is_saved(text, saved):
    result = on_the_line(SAVED[saved](text))
    assert (calls_of(result.line), result.notes) == (EXPECTED, ())


LAID_OUT = {
    "number once": re.sub(r"(?m)^10\d(,Søvang|,Åkær,08|,Nørreby,00)", r"\1", ROWS),
    "two rows for a stop": GRID.replace("Søvang,arr", "Søvang,").replace(",dep", "Søvang,"),
    "marks in the names": (
        "Tog,101,102\nNørreby,8:00,0:07\nSøvang ank.,8:05,0:00\nSøvang afg.,8:10,|\nÅkær,8:20,23:50"
    ),
    "both in a cell": (
        "km,Station,Tog 101,Tog 102\n0.0,Nørreby,8:00,0:07\n4.0,Søvang,8:05/8:10,0:00\n10.0,Åkær,8:20,23:50"
    ),
    "a grid each way": (
        ",101\nNørreby,8:00\nSøvang,8:05-8:10\nÅkær,8:20\n\nRetur\n,102\nÅkær,23:50\nSøvang,0:00\n"
        "Nørreby,0:07"
    ),
    "trains down the side": (
        "Tog,Nørreby,Søvang ank,Søvang afg,Åkær\n101,8:00,8:05,8:10,8:20\n102,0:07,0:00,0:00,23:50"
    ),
    "sorted by station": "\n".join(ROWS.splitlines()[i] for i in (0, 1, 6, 2, 5, 3, 4)),
}


@pytest.mark.parametrize("layout", LAID_OUT)
def test_a_timetable_is_the_same_however_it_is_laid_out(layout):
    assert calls_of(on_the_line(LAID_OUT[layout]).line) == EXPECTED


def test_a_grid_gives_days_and_tracks():
    (train,) = on_the_line("Tog,,7\nKører,,lør-søn\nNørreby,,8:00\nSøvang,ank,8:05\n,spor,3").line.trains
    assert (train.days, train.calls[1].track) == (("sat", "sun"), "3")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (
            "Tog;Station;Tid\n1;Nørreby;8,5\n1;Søvang;9",
            "row 2: “8,5” could be hours and minutes, or a decimal",
        ),
        ("Tog;Station;Tid\n1;Nørreby;8,25\n1;Søvang;8,75", "row 2: “8,25” could be hours and minutes"),
        ("Tog,Station,Afgang,Dep\n1,Nørreby,8:00,8:01", "row 1: “Afgang” and “Dep” could both be the same"),
        ("Station,Arr,Dep\nNørreby,,8:00", "row 1: A column headed Train is missing"),
        (ROWS.replace("101,Søvang", '101,"Søvang'), "row 3: A quotation mark is never closed"),
        (ROWS.encode() + "103,Åkær,,9:00".encode("cp1252"), "row 8: .* unknown or mixed. Save it as UTF-8"),
        (
            "Tog,Station,Tid\n1,Rom,8:00\n1,Paris,9:00",
            "None of the file's trains .* “Rom” is not on the line",
        ),
        ("Dear all,\nsee you on Sunday", "No timetable was found"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "is a picture"),
        (xlsx([["a"]])[:-60], "damaged"),
        (" \n", "empty"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "file",
)
def test_a_file_that_cannot_be_read_is_refused_with_its_cause(data, cause):
    with pytest.raises(Refused, match=cause) as refusal:
        on_the_line(data)
    assert refusal.value.text.da != refusal.value.text.en


def test_two_stations_of_one_name_are_not_guessed_between():
    twins = replace(LINE, posts=tuple(replace(post, name="Søvang") for post in LINE.posts))
    with pytest.raises(Refused, match=r"row 3: “Søvang” could be several .* n, p, s, a"):
        import_file(ROWS.replace("Nørreby", "n").encode(), "plan.csv", Options(twins))


def test_a_misspelt_station_and_an_impossible_track_are_reported():
    result = on_the_line(
        "Tog,Station,Tid,Spor\n1,Nørreby,8:00\n1,Søvagn,8:05\n1,Åkær,8:20\n2,Åkær,9:00\n2,Søvang,9:10,3"
    )
    assert told(result) == [
        "left-out  3: Train 1: “Søvagn” is not on the line. Did you mean Søvang?",
        "repaired  4: Train 1: it runs through Søvang, where its times are worked out.",
        "repaired  6: Train 2: it cannot use track 3 at Søvang, and is given another.",
    ]


def test_trains_are_added_to_the_lines_own_unless_they_are_to_replace_them():
    line = on_the_line(ROWS).line
    more = b"Train,Station,Time\n102,a,10:00\n102,s,10:10\n103,n,11:00\n103,s,11:10"
    added = import_file(more, "more.csv", Options(line))
    assert [(t.number, t.calls[0].dep) for t in added.line.trains] == [
        ("101", "08:00"),
        ("102", "10:00"),
        ("103", "11:00"),
    ]
    assert list(calls_of(import_file(more, "more.csv", Options(line, replace=True)).line)) == ["102", "103"]


def test_without_a_line_one_is_worked_out():
    text = "Tog,1,2,3\nAby,8:00,8:20,9:00\nBy,8:06,8:14,|\nCby,8:18,8:02,9:15"
    line = import_file(text.encode(), "Sommer.csv").line
    assert [(post.name, post.km) for post in line.posts] == [("Aby", 0), ("By", 6), ("Cby", 18)]
    assert [section.system for section in line.sections] == ["telegraph", "double-track-block"]
    assert Simulation(Network(line)).run(3, seed=0, faults=False).trains_completed == 3


AWKWARD = replace(
    LINE,
    posts=tuple(
        replace(p, name=name) for p, name in zip(LINE.posts, ("=1+1", "s", '-"A;B",', "s"), strict=True)
    ),
    trains=(
        TimetabledTrain(
            "007",
            (Call("n", "23:50", "23:58:30"), Call("s", None, "24:05", "3"), Call("a", "24:15")),
            days=("sat", "mon"),
            goods=True,
        ),
        TimetabledTrain("R-1", (Call("s", "09:00", "09:30"),)),
        TimetabledTrain("5", (Call("a", "10:00", "10:00"), Call("s", "10:10", "10:10"))),
    ),
)


@pytest.mark.parametrize(("format", "language"), [("csv", "da"), ("csv", "en"), ("xlsx", "da")])
def test_an_exported_timetable_imports_again_unchanged(format, language):
    for line in [AWKWARD, *(map(load_line, bundled_names()) if format == "csv" else ())]:
        data = FORMATS[format](line, language)
        for options in (Options(line), Options(replace(line, trains=()))):
            assert import_file(data, f"plan.{format}", options).line == line, line.name


def test_a_name_is_not_exported_as_a_formula():
    assert "007,'=1+1," in as_csv(AWKWARD, "en").decode()
