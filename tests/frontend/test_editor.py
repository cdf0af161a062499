"""What the line editor asks of the server, and the pages for hardware."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from importing.choices import vocabulary
from importing.line_files import document_of
from interlocking.layout import bundled_names, load_line
from interlocking.layout.frames import FRAMES
from interlocking.layout.model import WEEKDAYS
from interlocking.vocabulary.terms import System
from operations.models import Railway, SavedLine
from tests.frontend.pages import account, browser_of, text_of
from tests.importing.files import LINE, LINE_TEXT
from tests.operations.helpers import live

NEW_RAILWAY = {"mode": "strict", "rate": 4, "start": "07:30"}


@pytest.fixture
def ida(db):
    return browser_of(account("ida", is_administrator=True))


def ask(browser, action, document, **more):
    return browser.post(f"/lines/do/{action}/", {"document": document, **more}, "application/json")


def upload(browser, name, data):
    return browser.post("/lines/do/import/", {"file": SimpleUploadedFile(name, data)})


def test_its_choices_are_the_engines():
    assert WEEKDAYS in [field.choices for field in vocabulary().line]
    assert (1, 2) in [field.choices for field in vocabulary().section]
    fields = {field.key: field for field in (*vocabulary().post, *vocabulary().section)}
    assert (fields["system"].choices, set(fields["frame"].choices)) == (tuple(System), set(FRAMES))
    assert (fields["covers"].kind, fields["cut_out"].kind, "crossing-loop" in vocabulary().plans) == (
        "post",
        "switch",
        True,
    )


@pytest.mark.parametrize("name", bundled_names())
def test_a_line_is_downloaded_and_uploaded_unchanged(ida, name):
    document = document_of(load_line(name))
    file = ask(ida, "download", document)
    assert ask(ida, "check", document).json()["review"]["flaw"] is None
    assert upload(ida, "line.toml", file.content).json()["document"] == document


@pytest.mark.parametrize(
    ("table", "change", "path", "danish"),
    [
        ("post", {"km": "far"}, ["post", 1, "km"], "Kilometeren skal være et tal"),
        ("post", {"km": 7}, ["section", 0], "skal have hver sin km"),
        (
            "section",
            {"system": "telegraph"},
            ["post", 2, "plan"],
            "Sporplanen for Søvang: den passer ikke til stationens banestykker, så vælg eller tegn en anden.",
        ),
        ("section", {"to": "nowhere"}, ["section", 1, "to"], "Der er ingen post med id'et »nowhere«."),
    ],
)
def test_a_flaw_is_pointed_at_in_both_languages(ida, table, change, path, danish):
    document = document_of(LINE)
    document[table][1] |= change
    flaw = ask(ida, "check", document).json()["review"]["flaw"]
    assert (flaw["path"], danish in flaw["text"]["da"]) == (path, True), flaw


def test_it_is_told_which_plans_fit(ida):
    review = ask(ida, "check", document_of(LINE)).json()["review"]
    assert {"overtaking", "passing-loop"} <= set(review["fitting"]["s"])
    assert ("crossing-loop" in review["fitting"]["s"], review["platforms"]["s"]) == (
        False,
        ["1", "2", "3"],
    )


def test_editing_or_deleting_a_line_does_not_change_a_railway_started_from_it(ida):
    saved = ask(ida, "save", document_of(LINE)).json()
    ida.post("/railways/new/", {"line": saved["id"], **NEW_RAILWAY})
    assert ask(ida, "save", document_of(LINE) | {"post": []}, **saved).json()["revision"] == 2
    assert "Put this line right" in text_of(ida.post("/railways/new/", {"line": saved["id"], **NEW_RAILWAY}))
    ida.post(f"/lines/{saved['id']}/delete/")
    assert (SavedLine.objects.count(), live(Railway.objects.get()).network.line) == (0, LINE)


@pytest.mark.parametrize(("chosen", "begins"), [("", "sun"), ("wed", "wed")])
def test_a_railway_begins_on_a_day_with_trains_unless_another_is_chosen(ida, chosen, begins):
    document = document_of(LINE)
    calls = [{"at": "n", "dep": "10:00"}, {"at": "s", "arr": "10:10"}]
    saved = ask(ida, "save", document | {"train": [{"number": "1", "days": ["sun"], "calls": calls}]}).json()
    ida.post("/railways/new/", {"line": saved["id"], "day": chosen, **NEW_RAILWAY})
    assert live(Railway.objects.get()).network.line.first_day == begins


def test_a_save_overwrites_neither_a_later_one_nor_someone_elses_line(ida):
    saved = ask(ida, "save", {"name": "First"}).json()
    later = ask(ida, "save", {"name": "Second"}, **saved).json()
    otto = browser_of(account("otto", is_administrator=True))
    assert "another window" in ask(ida, "save", {"name": "Stale"}, **saved).json()["text"]["en"]
    assert ask(otto, "save", {"name": "Otto's"}, **later).status_code == 422
    assert otto.post("/railways/new/", {"line": saved["id"], **NEW_RAILWAY}).status_code == 200
    assert (json.loads(SavedLine.objects.get().document), Railway.objects.count()) == ({"name": "Second"}, 0)


def test_a_failed_import_says_why_and_leaves_nothing_behind(ida):
    answer = upload(ida, "line.toml", b"format = 1\nname = Oops")
    assert (answer.status_code, answer.json()["text"]["en"][:6]) == (422, "row 2:")
    assert "beskadiget" in upload(ida, "plan.ods", b"PK\x03\x04 cut short").json()["text"]["da"]
    assert not (SavedLine.objects.exists() or Railway.objects.exists())


def test_a_line_file_adds_its_trains_to_the_draft_and_leaves_the_rest(ida):
    whole = document_of(load_line("hellerup-holte"))
    draft = whole | {"name": "Mine", "train": whole["train"][:1]}
    files = {
        "file": SimpleUploadedFile("line.toml", ask(ida, "download", whole).content),
        "draft": SimpleUploadedFile("draft", json.dumps({"document": draft}).encode()),
    }
    assert ida.post("/lines/do/import/", files).json()["document"] == whole | {"name": "Mine"}


def test_a_line_file_that_does_not_hang_together_is_opened_to_be_put_right(ida):
    document = upload(ida, "line.toml", LINE_TEXT.replace('to = "a"', 'to = "x"').encode("utf-16")).json()[
        "document"
    ]
    assert document["section"][1]["to"] == "x"


@pytest.mark.parametrize(
    "action", ["check", "verify", "progress", "plan", "sketch", "draw", "download", "save"]
)
@pytest.mark.parametrize(
    "document", [{}, {"name": None, "post": [{"id": 1}, None], "train": {"a": [[None]]}}, []]
)
def test_no_draft_makes_the_server_fail(ida, action, document):
    assert ask(ida, action, document).status_code in (200, 422)
