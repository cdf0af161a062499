import json
import shutil

import pytest

from blokpost.cli import main
from tests.interlocking.helpers import FOLDER

START = "line one-post.toml\ninstructor: place 11 a>b\n"


@pytest.fixture
def play(tmp_path, capsys):
    shutil.copy(FOLDER / "lines" / "one-post.toml", tmp_path)

    def run(text, encoding="utf-8"):
        (tmp_path / "x.scenario").write_bytes(text.encode(encoding))
        status = main(["play", str(tmp_path / "x.scenario")])
        return status, "".join(capsys.readouterr())

    return run


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_scenario_saved_on_windows_plays_the_same(play, encoding):
    text = f'{START}a: clear a>b  # "så"\nexpect journal a “stillet på kør”\n'.replace("\n", "\r\n")
    assert play(text, encoding)[0] == 0


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        ("a: block a>b", "locked by lever-cycle-lock (LB IV A 1)"),
        ("a: block a>b => forbidden", "expected forbidden, but locked"),
        ("a: block a>b => locked sealed", "expected locked by sealed, but locked by lever-cycle-lock"),
        ("a: clear a>b => locked", "expected locked, but it went through"),
        ("expect a a>b exit=red aspect=stop", "exit is white"),
        ('expect journal a "Tog 11 afsendes"', "no entry has that text"),
        ("expect findings 1", "findings is 0"),
        ("expect track a>b station-distance", "the track is at normal"),
        ('expect hint a "Block"', "the hint is"),
    ],
)
def test_the_first_failed_step_is_reported(play, step, cause):
    status, output = play(f"{START}{step}\nexpect hazards 9")
    assert status == 1
    assert f"x.scenario:3: {step}" in output
    assert cause in output
    assert "hazards" not in output


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        ("a: dance a>b", '"dance" is no verb'),
        ("a: clear", "write: clear TRACK"),
        ("a: clear a>b now", "too many words"),
        ("a: clear a>c", "no such track"),
        ("z: clear a>b", "no such seat"),
        ("a: block a>b turns=many", '"many" is no TURNS'),
        ("a: break-seal a>b entry", "no such part"),
        ("a: clear a>b => refused", '"refused" is no outcome'),
        ('a: say a>b p "unclosed', "quotation"),
        ("expect a a>b entry=red", '"entry" is not here'),
        ("expect a a>b exit=green", "white, red, half"),
        ("wait soon", "such as 30s"),
        ("mode exam", "before the first step"),
        ("clear a>b", "a step is"),
    ],
)
def test_a_broken_scenario_gets_its_file_line_and_cause(play, step, cause):
    status, output = play(f"{START}{step}\n")
    assert status == 2
    assert "x.scenario:3: " in output
    assert cause in output


def test_a_scenario_with_a_missing_line_file_says_where_it_was_named(play):
    status, output = play("# first\nline gone.toml\nwait 1m")
    assert status == 2
    assert "x.scenario:2: " in output


def test_check_counts_a_valid_line(capsys):
    assert main(["check", "hellerup-holte", "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert (report["posts"], report["sections"], report["trains"]) == (6, 3, 360)


def test_check_tells_a_wrong_line_from_an_unusable_file(tmp_path):
    wrong, unreadable = tmp_path / "wrong.toml", tmp_path / "unreadable.toml"
    wrong.write_text(
        (FOLDER / "lines" / "one-post.toml").read_text("utf-8").replace('to = "b"', 'to = "c"'), "utf-8"
    )
    unreadable.write_text("[[post")
    paths = (wrong, unreadable, tmp_path / "gone.toml", tmp_path, "nowhere")
    assert [main(["check", str(path)]) for path in paths] == [1, 2, 2, 2, 2]


def test_every_rule_is_listed_with_a_citation(capsys):
    assert main(["rules", "--json"]) == 0
    rules = {rule["id"]: rule for rule in json.loads(capsys.readouterr().out)}
    assert rules["repeat-lock"]["citation"] == "LB V A 1, SA 114, 117"
    assert all(
        rule["citation"][:3] in ("LB ", "SA ", "SR ", "TR ") and rule["text"] for rule in rules.values()
    )


def test_simulate_shows_its_progress_apart_from_its_result(capsys, monkeypatch):
    monkeypatch.setattr("blokpost.cli.simulate._SECONDS_PER_LINE", -1)
    assert main(["simulate", "hellerup-holte", "--hours", "0.5", "--json"]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)["trains_completed"]
    assert "trains are through" in printed.err


def test_simulate_reports_its_counts(capsys):
    assert main(["simulate", "hellerup-holte", "--hours", "1", "--seed", "1", "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert (report["trains_completed"], report["trains_stuck"], report["hazards"], report["faults"]) == (
        16,
        0,
        0,
        0,
    )
    assert main(["simulate", "hellerup-holte", "--hours", "nan"]) == 2
