import json

import pytest

from blokpost.cli import main
from interlocking.layout import load_line
from tests.importing.files import meeting, ods, train
from tests.importing.test_gtfs import FEED


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(command, status=0):
        assert main(command.split()) == status
        return "".join(capsys.readouterr())

    return run


def test_a_workbook_is_imported_checked_and_simulated(run, tmp_path):
    sheets = meeting()
    sheets["Trains"] += train("R1", ("Sv", "3", "09:00", "09:40"))
    (tmp_path / "træf.ods").write_bytes(ods(sheets))
    assert "Warning: Trains, row 13: Train R1: it has a single call" in run("import træf.ods -o line.toml")
    assert json.loads(run("check line.toml --json"))["trains"] == 3
    assert json.loads(run("simulate line.toml --hours 24 --json"))["trains_completed"] == 3


def test_a_timetable_goes_out_and_comes_in_again(run):
    run("export hellerup-holte -o plan.xlsx --language da")
    report = json.loads(run("import plan.xlsx --line hellerup-holte --replace -o line.toml --json"))
    assert (report["notes"], load_line("line.toml")) == ([], load_line("hellerup-holte"))


def test_a_feed_may_be_a_folder_and_names_the_option_that_it_needs(run, tmp_path):
    (tmp_path / "feed").mkdir()
    for name, text in FEED.items():
        (tmp_path / "feed" / name).write_text(text, "utf-8")
    assert "Give it with --route" in run("import feed -o line.toml", status=2)
    assert "trains: 2" in run("import feed -o line.toml --route K --day 2026-06-01")


def test_a_question_is_answered_with_the_flag_that_the_refusal_names(run, tmp_path):
    (tmp_path / "plan.csv").write_text("km;Station;1\n0;Aby;8.00\n90;Cold;8.10")
    assert "Give it with --answer speed=keep." in run("import plan.csv -o line.toml", status=2)
    assert run("import plan.csv -o line.toml --answer speed=keep").startswith("Stations (2): Aby, Cold.")


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("import bad.csv -o line.toml", "bad.csv: No timetable"),
        ("import none.csv -o line.toml", "none.csv: cannot be read"),
        ("import line.toml -o line.toml", "would be overwritten"),
        ("import bad.csv -o line.toml --line nowhere", "neither a file nor a bundled line"),
        ("export hellerup-holte -o line.toml", "must end in .csv or .xlsx"),
        ("export hellerup-holte -o none/plan.csv", "cannot be written"),
    ],
)
def test_a_failure_leaves_nothing_behind(run, tmp_path, command, cause):
    files = {"bad.csv": "no,times", "line.toml": "mine"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert cause in run(command, status=2)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == files
