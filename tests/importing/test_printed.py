"""Timetables as railways print them, and what is asked or refused where they leave room for doubt."""

import io
import re

import pytest
import xlsxwriter

from importing.days import read_days
from importing.importer import Options, import_file, outcome_of
from importing.report import Refused
from interlocking.layout import Network, parse_line
from interlocking.verification.simulation import Simulation
from tests.importing.files import LINE, LINE_TEXT, calls_of, on_the_line, packed, told


def read(text, **answers):
    """Rows are parted by " / "."""
    said = {option.replace("_", " "): answer for option, answer in answers.items()}
    return outcome_of(text.replace(" / ", "\n").encode(), "plan.csv", Options(answers=said))


def runs(line):
    """Each train as its days, if it has any, and the first letter and times of each stop."""
    return [
        " ".join(
            [
                *(train.days if len(train.days) < 7 else ()),
                *(
                    call.at[0].upper() + "-".join(dict.fromkeys(filter(None, (call.arr, call.dep))))
                    for call in train.calls
                    if call.arr or call is train.calls[0]
                ),
            ]
        )
        for train in line.trains
    ]


THERE_AND_BACK = ["A08:00 B08:10 C08:25", "C09:00 B09:15 A09:25"]
PRINTED = {
    "mirrored, with words for both ways": (
        "1;km;;;;2 / 8.00;0,0;af;Aby;an;9.25 / 8.10;4,0;;Bøge;;9.15 / 8.25;11,5;an;Cold;af;9.00"
    ),
    "American": (
        "No. 1;Miles;Stations;No. 2 / 8:00 AM;0;Lv Aby Ar;9:25 AM / f 8:10;2.5;Bøge;f 9:15 / "
        "8:25;7;Ar Cold Lv;9:00 AM"
    ),
    "Swedish": "Tåg;1;;2 / fr Aby;8.00;t Aby;9.25 / Bøge;8.10;Bøge;9.15 / t Cold;8.25;fr Cold;9.00",
    "a leaflet without numbers": (
        "Departs Aby;8:00 / Bøge;8:10 / Arrives Cold;8:25 / Departs Cold;9:00 / Bøge;9:15 / Arrives Aby;9:25"
    ),
    "a table for each train": (
        "Tog 1 / Station;Ank.;Afg. / Aby;;8.00 / Bøge;8.10;8.10 / Cold;8.25; /  / "
        "Tog 2 / Station;Ank.;Afg. / Cold;;9.00 / Bøge;9.15;9.15 / Aby;9.25;"
    ),
    "trains as rows, side by side": (
        "Zug;Aby;Bøge;Cold;;Zug;Cold;Bøge;Aby / 1;8.00;8.10;8.25;;2;9.00;9.15;9.25"
    ),
    "bare minutes": "Station;1;2 / Aby;8.00;25 / Bøge;10;15 / Cold;25;9.00",
    "8.00 and .10 as numbers": "Station;1;2 / Aby;8;9.25 / Bøge;0.1;0.15 / Cold;0.25;9",
    "kilometres that look like times": (
        "Km;Station;1;2 / 0.00;Aby;8.00;9.25 / 4.10;Bøge;8.10;9.15 / 11.50;Cold;8.25;9.00"
    ),
    "calls under unknown headings": (
        "Marche;Gare;Heure / 1;Aby;8h00 / 1;Bøge;8h10 / 1;Cold;8h25 / 2;Cold;9h00 / 2;Bøge;9h15 / 2;Aby;9h25"
    ),
    "calls on request": (
        "Tog;Station;Ank. tid;Planlagt afgang / 1;Aby;;8.00 / 1;Bøge;;x8.10 / 1;Cold;8.25 / "
        "2;Cold;;9.00 / 2;Bøge;;9.15x / 2;Aby;9.25"
    ),
    "stations named by letters": "Train;1;2 / A;8.00;9.25 / B;8.10;9.15 / C;8.25;9.00",
}


@pytest.mark.parametrize("form", PRINTED)
def test_each_form_gives_the_same_trains(form):
    assert runs(read(PRINTED[form]).imported.line) == THERE_AND_BACK


@pytest.mark.parametrize(
    ("written", "days"),
    [
        ("Mon to Fri|Mo bis Fr|M-F|ma ti on to fr|werktags außer Sa|1-5|SX|1111100", "mon tue wed thu fri"),
        (
            "Daily except Sunday|Ikke søn- og helligdage|Ej söndagar|No trains on Sundays",
            "mon tue wed thu fri sat",
        ),
        ("Søn- og helligdage|Sundays only|†|Kun søndage|Sonn- und Feiertage", "sun"),
        ("Sat to Sun|L, S|Sa, So und Feiertage|weekends", "sat sun"),
        ("fredag til mandag", "fri sat sun mon"),
        ("Skoledage|first Sunday of the month|W|7:35 am", ""),
    ],
)
def test_days_are_read_in_words_as_ranges_and_as_exceptions(written, days):
    for text in written.split("|"):
        found = read_days(text)
        assert " ".join(found.days if found else ()) == days, text


@pytest.mark.parametrize(
    "text",
    [
        "Tog;1;1 / Dage;lør;søn / Aby;8.00;9.00 / Bøge;8.10;9.10",
        "Tog;1 a);1* / Aby;8.00;9.00 / Bøge;8.10;9.10 / a) Kører kun lørdage / * Kun søndage",
        "Lørdage / Tog;1 / Aby;8.00 / Bøge;8.10 /  / Søndage / Tog;1 / Aby;9.00 / Bøge;9.10",
        "Tog;Station;Tid;Dage / 1;Aby;8.00;lør / 1;Bøge;8.10 / 1;Aby;9.00;søn / 1;Bøge;9.10",
        "Tog;1 (Sat);1 / Aby;8.00;9.00 / Bøge;8.10;9.10 / Togene kører kun søndage.",
    ],
)
def test_one_number_has_other_times_on_other_days(text):
    assert runs(read(text).imported.line) == ["sat A08:00 B08:10", "sun A09:00 B09:10"]


def test_days_in_a_merged_cell_are_those_of_all_the_trains_under_it():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as workbook:
        sheet = workbook.add_worksheet()
        for number, row in enumerate(
            (["Tog", 1, 3, 5], ["Kører"], ["Aby", 8.0, 9.0, 10.0], ["Bøge", 8.15, 9.15, 10.15])
        ):
            sheet.write_row(number, 0, row)
        sheet.merge_range("B2:C2", "Søndage")
    assert [len(train.days) for train in import_file(file.getvalue(), "plan.xlsx").line.trains] == [1, 1, 7]


def test_days_that_are_not_understood_are_asked_for():
    text = "Tog;1;3;5 / Kører;Skoledage;Markedsdage; / Aby;8.00;9.00;10.00 / Bøge;8.10;9.10;10.10"
    with pytest.raises(Refused, match="“Skoledage” is not understood") as refusal:
        read(text)
    assert [q.option for q in refusal.value.choices.questions] == ["days Skoledage", "days Markedsdage"]
    line = read(text, days_Skoledage="mon,tue", days_Markedsdage="never").imported.line
    assert runs(line) == ["mon tue A08:00 B08:10", "A10:00 B10:10"]


def test_every_time_column_and_sheet_is_used_or_named():
    imported = read(
        "Tog;Kode;1;3 / Dato;;1/6; / Bus fra Vig;;7.10;8.10 / Aby;Ab;8.00;9.00;;9.44 / Bøge;Bg;8.10;9.1o / "
        "Cold;Co;8.25;9.25 / Billetsalget åbner 7.30"
    ).imported
    assert runs(imported.line) == ["A08:00 B08:10 C08:25", "A09:00 C09:25"]
    report = " ".join(told(imported))
    assert [
        lost for lost in ("Kode", "1/6", "7.10", "8.10", "9.44", "9.1o", "7.30") if lost not in report
    ] == []


def test_the_user_says_what_a_column_is():
    text = "Station;1;3;5 / Aby;0.00;8.00;9.00 / Bøge;4.10;8.10;9.10"
    assert len(read(text).imported.line.trains) == 3
    imported, _, choices = read(text, column_B="km", row_9="ignore")
    assert (len(imported.line.trains), imported.line.posts[1].km) == (2, 4.1)
    assert [column.role for column in choices.excerpts[0].columns] == ["station", "km", "time", "time"]
    assert "The answer to “row 9” is not used" in told(imported)[-1]
    with pytest.raises(Refused, match="“kilometers” is no answer"):
        read(text, column_B="kilometers")


@pytest.mark.parametrize(
    ("text", "cause", "option"),
    [
        ("km;Station;1 / 0;Aby;8.00 / 90;Bøge;8.10", "would run at 540 km/h from Aby to Bøge", "speed"),
        ("Tog;Station;Tid / 1;Aby;8.00 / 1;Ankomst;8.10", "“Ankomst” would become a station", "names"),
    ],
)
def test_an_implausible_reading_is_refused_until_the_user_vouches_for_it(text, cause, option):
    with pytest.raises(Refused, match=cause):
        read(text)
    assert len(read(text, **{option: "keep"}).imported.line.trains) == 1


def test_a_mistyped_hour_is_pointed_out():
    imported = read("Tog;1;3;5 / Aby;8.00;9.00;12.00 / Bøge;8.10;11.10;12.10").imported
    assert "Train 3 takes 130 min from Aby to Bøge" in " ".join(told(imported))


def sections(line):
    return " ".join(sorted("".join(sorted((s.start[0] + s.end[0]).upper())) for s in line.sections))


@pytest.mark.parametrize(
    ("text", "track"),
    [
        ("Tog;1 / Aby;8.00 / Bøge;8.10 / Cold;8.20 / Dal;8.30 / Aby;8.40", "AB AD BC CD"),
        ("Tog;1;3 / Aby;8.00;9.00 / Bøge;8.10; / Cold;8.20;9.10", "AB AC BC"),
        ("Tog;1;3 / Aby;8.00;9.00 / Bøge;8.10; / Cold;8.20;9.16", "AB BC"),
        ("Tog;1 / Aby;8.00 / Bøge;8.10 / Cold;8.20 / Aby;8.38", "AB BC"),
        ("Tog;1;3 / Aby;8.00;9.00 / Bøge;8.05; / Cold;;9.10 / Dal;8.15;9.15", "AB BC CD"),
        ("Tog;1;3 / Aby;8.00;9.00 / Bøge;8.05;9.05 / Cold;8.12; / Dal;;9.15", "AB BC BD"),
        ("km;Tog;1;3 / 0;Aby;8.00;9.00 / 3;Bøge;8.05;9.05 / 8;Cold;8.12; / 11;Dal;;9.15", "AB BC CD"),
    ],
    ids=["ring", "triangle", "express", "back without a stop", "skipped stops", "branch", "short working"],
)
def test_the_track_is_that_which_the_times_allow(text, track):
    line = read(text).imported.line
    assert sections(line) == track
    assert Simulation(Network(line)).run(3, seed=0, faults=False).trains_completed == len(line.trains)


def test_a_triangle_that_was_assumed_can_be_denied():
    text = "Tog;1;3 / Aby;8.00;9.00 / Bøge;8.10; / Cold;8.20;9.10"
    (question,) = read(text).choices.questions
    assert sections(read(text, **{question.option: "through"}).imported.line) == "AB BC"


def test_a_request_stop_is_a_halt_unless_trains_meet_there():
    text = "Tog;1;2 / Aby;8.00;{}.25 / Bøge;x8.10;{}.10x / Cold;8.25;{}.00"
    kinds = [read(text.format(*[hour] * 3)).imported.line.posts[1].kind for hour in (9, 8)]
    assert kinds == ["halt", "station"]


def test_calls_at_a_lines_halt_are_kept_where_a_train_runs_past_it():
    text = LINE_TEXT.replace("post = [", 'post = [{ id = "e", name = "Engen", kind = "halt", km = 7.0 },')
    line = parse_line(text.replace('to = "a",', 'to = "a", halts = ["e"],').encode(), "")
    grid = "Tog;1;3;5;7\nNørreby;8.00;9.00;10.00;11.00\nEngen;8.14;x;|;11.14\nÅkær;8.20;9.20;10.20;"
    imported = import_file(grid.encode(), "plan.csv", Options(line))
    assert runs(imported.line) == ["N08:00 E08:14 A08:20", "N09:00 E09:14 A09:20", "N10:00 A10:20"]
    assert "Train 7 is left out" in told(imported)[0]


def test_the_report_opens_with_what_came_in():
    line = on_the_line("Tog;1;3\nNørreby;8.00;9.00\nSøvang;8.10;9.10").line
    more = "Tog;3;5\nDage;;søn\nNørreby;10.00;11.00\nSøvang;10.10;11.10".encode()
    assert [each.en for each in outcome_of(more, "plan.csv", Options(line, True)).summary.sentences] == [
        "Stations (2): Nørreby, Søvang.",
        "Trains added (1): 5.",
        "Trains replaced (1): 3.",
        "Trains removed (1): 1.",
        "Days: daily (1); Sun (1).",
    ]


def test_a_line_file_gives_only_its_trains_to_another_line():
    other = read("Tog;7 / Dage;søn / Åkær;8.00 / Søvang;8.10 / Fjernby;8.30").imported
    imported = on_the_line(other.text, "other.toml")
    assert (imported.line.posts, imported.line.trains[0].days) == (LINE.posts, ("sun",))
    assert calls_of(imported.line) == {"7": [("a", None, "08:00"), ("s", "08:10", "08:10")]}
    assert "“Fjernby” is not on the line" in told(imported)[0]


@pytest.mark.parametrize(
    ("data", "name", "cause"),
    [
        (b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n", "plan.csv", "is a PDF"),
        (b"<html><table><tr><td>8.00", "plan.xls", "is a web page"),
        (packed({"word/document.xml": ""}), "plan.docx", "is a text document"),
        (packed({"plan.csv": ""}), "plan.zip", "no GTFS feed"),
        (packed({"xl/workbook.xml": "<"}), "plan.xlsx", "cannot be opened. It is damaged"),
        (bytes(range(256)), "plan.xlsx", "named as a workbook, but is damaged"),
        (bytes(range(256)), "plan.bin", "unknown format"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_of_another_kind_is_named_as_what_it_is(data, name, cause):
    with pytest.raises(Refused, match=re.escape(cause)):
        import_file(data, name)
