"""Makes the files that the tests import."""

import datetime
import io
import zipfile
from xml.sax.saxutils import escape, quoteattr

import xlsxwriter

from importing.importer import Options, import_file
from interlocking.layout import parse_line

LINE_TEXT = """
format = 1
name = "Kystbanen"
post = [
    { id = "n", name = "Nørreby", kind = "station", km = 0.0 },
    { id = "p", name = "Plantagen", kind = "block-post", km = 2.0 },
    { id = "s", name = "Søvang", kind = "station", km = 4.0, plan = "overtaking" },
    { id = "a", name = "Åkær", kind = "station", km = 10.0 },
]
section = [
    { from = "n", to = "s", via = ["p"], system = "double-track-block" },
    { from = "s", to = "a", system = "double-track-block" },
]
"""
LINE = parse_line(LINE_TEXT.encode(), "coast.toml")

_NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
)
_ODS = "application/vnd.oasis.opendocument.spreadsheet"


def packed(files, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def _cell(value):
    if isinstance(value, datetime.datetime):
        typed = f'office:value-type="date" office:date-value="{value.isoformat()}"'
    elif isinstance(value, datetime.time):
        typed = f'office:value-type="time" office:time-value="{value:PT%HH%MM%SS}"'
    elif isinstance(value, int | float):
        typed = f'office:value-type="float" office:value="{value}"'
    elif value:
        typed = 'office:value-type="string"'
    else:
        return "<table:table-cell/>"
    return f"<table:table-cell {typed}><text:p>{escape(str(value))}</text:p></table:table-cell>"


def _row(row):
    """A number stands for that many empty rows, and a string for itself."""
    if isinstance(row, int):
        empty = '<table:table-cell table:number-columns-repeated="1024"/>'
        return f'<table:table-row table:number-rows-repeated="{row}">{empty}</table:table-row>'
    return row if isinstance(row, str) else f"<table:table-row>{''.join(map(_cell, row))}</table:table-row>"


def ods(sheets):
    tables = "".join(
        f"<table:table table:name={quoteattr(name)}>{''.join(map(_row, rows))}</table:table>"
        for name, rows in sheets.items()
    )
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    manifest = '<manifest:manifest xmlns:manifest="urn:oasis:names:tc:opendocument:xmlns:manifest:1.0"/>'
    content = f"<office:document-content {_NAMESPACES}>{body}</office:document-content>"
    return packed({"mimetype": _ODS, "META-INF/manifest.xml": manifest, "content.xml": content})


def xlsx(rows, top=0, left=0):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, "default_date_format": "hh:mm"}) as workbook:
        sheet = workbook.add_worksheet("Plan")
        for number, row in enumerate(rows, start=top):
            sheet.write_row(number, left, row)
    return file.getvalue()


def station(signature, name, *tracks, kind="Station"):
    listed = ([signature, 1, track, 300, "", "Track", "Main", "Gerda Ejer"] for track in tracks)
    return [[signature, 0, "", "", name, "Station", kind, "Gerda Ejer"], *listed]


def route(start, here, end, there, tracks=1):
    return [1, 1, start, here, end, there, 60, tracks, 6]


def train(number, *calls):
    """Each call is a station, a track, an arrival and a departure."""
    rows = ([number, 10 * (i + 1), *call, "", "", "timetable", number] for i, call in enumerate(calls))
    return [
        [number, 0, "", "", "", "", "", "", "traindef", number],
        *rows,
        [number, 1000, calls[0][0] if calls else "", "", "", "", "", "Mz 1401", "locomotive", number],
    ]


def meeting():
    """A tidy XPLN workbook, as the rows of its sheets."""
    return {
        "StationTrack": [
            ["Name", "Enum", "Track", "Length", "Remark", "Type", "SubType", "Owner"],
            *station("Nb", "Nørreby", "1", "2"),
            *station("Pl", "Plantagen", "1", kind="Block"),
            *station("Sv", "Søvang", "1", "2", "3"),
            *station("Åk", "Åkær", "1", "2"),
        ],
        "Routes": [
            ["Id", "Enum", "From", "Position", "To", "Position", "Speed", "Tracks", "Time"],
            route("Nb", 0, "Pl", 2.5, 2),
            route("Pl", 2.5, "Sv", 5, 2),
            route("Sv", 5, "Åk", 11),
        ],
        "Trains": [
            ["Number", "Enum", "Station", "Track", "Arr", "Dep", "", "Object", "Type", "Name"],
            *train(
                "11",
                ("Nb", "1", "05:55", "06:00"),
                ("Sv", "2", "06:09", "06:12"),
                ("Åk", "1", "06:21", "06:25"),
            ),
            *train(
                "12",
                ("Åk", "2", "05:58", "06:01"),
                ("Sv", "1", "06:10", "06:13"),
                ("Nb", "2", "06:22", "06:30"),
            ),
        ],
    }


def planned_meeting():
    """Train 11 turns into 14 at Åkær, and leaves a van at Søvang on the way."""
    sheets = meeting()

    def row(number, kind, name="", start="", end="", times=("", ""), figure="", remark=""):
        return [number, 2000, start, end, *times, figure, name, kind, number, remark]

    sheets["Trains"] = [
        row("11", "traindef", figure=75, remark="Morgentoget"),
        row("11", "timetable", "", "Nb", "2", ("05:50", "06:00")),
        row("11", "timetable", "", "Sv", "2", ("06:09", "06:12"), remark="Post <b>ud</b>"),
        row("11", "timetable", "", "Åk", "1", ("06:21", "06:25")),
        row("11", "locomotive", 4, "Nb", "Åk", (0.25, 0.264583), remark="Litra MO"),
        row("11", "trainset", "Stamme", "Nb", "Åk", figure="(1)"),
        row("11", "trainset", "Postvogn", "Nb", "Sv", figure=-2),
        row("11", "job", "Tur 1", "Nb", "Åk", ("05:40", "06:25")),
        row("11", "wheel", figure=16),
        row("11", "group", "P_Tog"),
        row("14", "traindef"),
        row("14", "timetable", "", "Åk", "1", ("06:50", "07:00")),
        row("14", "timetable", "", "Sv", "1", ("07:09", "07:12")),
        row("14", "timetable", "", "Nb", "1", ("07:21", "07:25")),
        row("14", "locomotive", 4, "Åk", "Nb"),
        row("14", "trainset", "Stamme", "Åk", "Nb"),
        row("14", "job", "Tur 1", "Åk", "Sv", ("06:50", "07:12")),
        row("14", "job", "Tur 2", "Sv", "Nb", ("07:09", "07:25")),
        row("14", "trainset", "Vildfaren", "Nb", "Åk"),
        row("14", "group", "LokalGods 1"),
    ]
    return ods(sheets)


def on_the_line(data, name="plan.csv", **options):
    return import_file(data.encode() if isinstance(data, str) else data, name, Options(LINE, **options))


def calls_of(line):
    return {train.number: [(c.at, c.arr, c.dep) for c in train.calls] for train in line.trains}


def told(imported):
    return [f"{note.level} {note.sheet} {note.row}: {note.text.en}" for note in imported.notes]
