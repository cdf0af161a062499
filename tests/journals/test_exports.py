import csv
import io
from zipfile import ZipFile

import pytest
from django.utils import translation
from pypdf import PdfReader

from interlocking.commands import Ring, Say, SignOn
from interlocking.vocabulary.terms import Bell, EntryKind
from journals import log, search
from journals.exports import FORMATS, book, paper
from journals.exports.selection import Selection
from journals.exports.spreadsheet import as_cell
from journals.search import Filters
from operations.railways import supervision
from tests.operations.helpers import Player, entries

FORMULA = '=HYPERLINK("x";"Søren")'
WORDS = 'Ærø, "Ålborg"; 田 <b> ' + "W" * 120


@pytest.fixture
def ann(railway, monkeypatch):
    monkeypatch.setattr(search, "_BATCH", 2)
    ann = Player(railway, FORMULA)
    ann.do("a", SignOn())
    ann.do("a", Say("a>b", "p", WORDS))
    ann.do("a", Ring("p", Bell.QUERY))
    supervision.add_note(entries(railway)[1], ann.user, EntryKind.CORRECTION, "Ikke Ærø", "key")
    return ann


def exported(railway, format_name, filters=None, language="da"):
    selection = Selection(railway.pk, "Bæltbanen", filters or Filters(), log.stored_head(railway.pk))
    with translation.override(language):
        return b"".join(FORMATS[format_name].write(selection, lambda _: None))


def text_in(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split())


@pytest.mark.parametrize(
    ("format_name", "mark", "encoding", "delimiter"),
    [("csv", b"\xff\xfe", "utf-16", "\t"), ("csv-utf8", b"\xef\xbb\xbf", "utf-8-sig", ",")],
)
def test_a_csv_file_holds_every_entry_as_written_and_no_formula(
    railway, ann, format_name, mark, encoding, delimiter
):
    data = exported(railway, format_name)
    rows = list(csv.DictReader(io.StringIO(data.decode(encoding), newline=""), delimiter=delimiter))

    assert data.startswith(mark)
    assert [(int(row["Nr."]), row["Dansk tekst"]) for row in rows] == [
        (entry.number, entry.text_da) for entry in entries(railway)
    ]
    assert {row["Person"] for row in rows} == {f"'{FORMULA}"}
    assert (rows[1]["Rettet af indførsel"], rows[-1]["Om indførsel"]) == (rows[-1]["Nr."], "2")


def test_text_that_a_spreadsheet_would_work_out_is_marked_as_text():
    for text in ("=1+1", "+45", "-2", "@A1", " =A1", "\t=A1", "\rx", '"=A1', "＝A1", "007", "1E5", "1-2"):
        assert as_cell(text) == f"'{text}"
    for value in ("Aby = Bby", "2214", "07:30:00", "", -30, None):
        assert as_cell(value) == value


def test_the_book_prints_danish_letters_and_loses_none_that_its_font_lacks(railway, ann):
    pdf = exported(railway, "pdf")
    text = text_in(pdf)

    for words in (
        "Bæltbanen",
        "Ærø,",
        '"Ålborg";',
        "[U+7530]",
        "<b>",
        "Rettelse: nr. 6",
        "Rettelse af nr. 2: Ikke Ærø",
    ):
        assert words in text
    assert text.count("W") == 2 * 120
    assert log.stored_head(railway.pk).hash in text.replace(" ", "")
    assert b"/FontFile2" in pdf


def test_an_extract_says_what_it_is_an_extract_of(railway, ann):
    text = text_in(exported(railway, "pdf", Filters(posts=("p",), kinds=("bell",)), "en"))

    assert "Plantagen · Bell" in text and "Bell from Aby: query" in text
    assert "Ålborg" not in text


def test_a_long_book_is_bound_in_volumes_that_leave_nothing_out(railway, ann, monkeypatch):
    monkeypatch.setattr(book, "ENTRIES_IN_A_VOLUME", 4)
    with ZipFile(io.BytesIO(exported(railway, "pdf"))) as shelf:
        first, second = (text_in(shelf.read(name)) for name in shelf.namelist())

    assert "bind 1" in first and "Vækkersignal til Plantagen" in first
    assert "bind 2" in second and "Vækkersignal fra Aby" in second and "Ikke Ærø" in second
    assert "Vækkersignal til" not in second


def test_what_is_written_during_an_export_is_left_out(railway, ann):
    count = len(entries(railway))
    selection = Selection(railway.pk, "Busy", Filters(), log.stored_head(railway.pk))
    pieces = FORMATS["csv-utf8"].write(selection, lambda _: ann.do("a", Ring("p", Bell.QUERY)))

    assert b"".join(pieces).count(b"\r\n") == count + 1 < len(entries(railway))


@pytest.mark.parametrize("font", [paper.PLAIN, paper.BOLD, paper.ITALIC])
def test_european_names_are_printed_in_every_style(font):
    names = "Søren Þórðarson, Łukasz Dvořák, Şükrü, Nguyễn, Σοφία, Олена"

    assert paper.printable(names, font) == names
