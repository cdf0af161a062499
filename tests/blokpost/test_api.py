"""`blokpost.api` is released: a line here may be added, but not changed or taken away."""

import inspect
import json
import re
import subprocess
import sys

import pytest

from blokpost import api
from tests.fuzzing.samples import whole_export
from tests.importing.test_spreadsheets import ROWS
from tests.interlocking.helpers import FOLDER
from tests.support.processes import ROOT

PAGE = (ROOT / "docs" / "python.md").read_text("utf-8")
SIGNATURES = {
    "load_line": "(name_or_path)",
    "check_line": "(line)",
    "play_scenario": "(path)",
    "simulate": "(line, *, hours=24, seed=0, faults=False)",
    "verify_line": '(line, *, source="line.toml")',
    "import_timetable": '(data, file_name, *, line=None, replace=False, route="", day="", stations="frames")',
    "verify_export": "(path, *, head=None)",
    "Engine": "(line)",
}
METHODS = {
    "start": '(at_ms, *, mode="strict")',
    "decide": "(state, seat, command, *, person=None, at_ms=None)",
    "evolve": "(state, record)",
    "entries": "(state, record)",
    "run": "(state, until_ms)",
    "view": "(state, seat)",
}
ATTRIBUTES = {
    "Line": "name",
    "State": "sequence at_ms finding_count hazard_count",
    "Record": "sequence at_ms",
    "Refusal": "outcome rule citation text",
    "Entry": "book post kind text track train rule",
    "Text": "da en",
    "Failure": "line step cause",
    "SimulationResult": "ended_well",
    "LineVerdict": "safe recoverable complete states scenario scenario_line assumptions",
    "Imported": "line text notes",
    "ExportVerdict": "head problem",
    "FileError": "source line cause",
    "ImportRefused": "text",
}


@pytest.fixture(scope="module")
def engine():
    return api.Engine(api.load_line(FOLDER / "lines" / "one-post.toml"))


def written(function):
    signature = inspect.signature(function)
    bare = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
    return str(inspect.Signature(bare)).replace("'", '"')


def test_the_names_and_signatures_are_those_released(engine):
    assert sorted(api.__all__) == sorted(SIGNATURES | ATTRIBUTES)
    assert {name: written(getattr(api, name)) for name in SIGNATURES} == SIGNATURES
    assert {name: written(getattr(engine, name)) for name in dir(engine) if name[0] != "_"} == METHODS
    assert [name for name, its in (SIGNATURES | METHODS).items() if f"`{name}{its}`" not in PAGE] == []


@pytest.mark.parametrize("name", ATTRIBUTES)
def test_the_attributes_are_those_released(name):
    errors = {"FileError": api.FileError("", 1, ""), "ImportRefused": api.ImportRefused(api.Text("", ""))}
    holder, attributes = errors.get(name, getattr(api, name)), ATTRIBUTES[name].split()
    assert set(attributes) <= {*dir(holder), *getattr(holder, "__annotations__", ())}
    assert f"| `{name}` | {', '.join(f'`{each}`' for each in attributes)} |" in PAGE


def test_the_manuals_example_prints_what_it_says_without_django():
    example, output = re.findall(r"```\w*\n(.*?)```", PAGE, re.S)
    program = example + "import sys; assert 'django' not in sys.modules"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, cwd=ROOT)
    assert (done.stderr, done.stdout) == ("", output)


def test_a_record_is_dated_and_follows_only_its_own_state(engine):
    state = engine.start(1000, mode="exam")
    record = engine.decide(state, "p", {"verb": "sign-on"}, person="Ane", at_ms=5000)
    after = engine.evolve(state, record)

    assert (after.sequence, after.at_ms, engine.view(after, "p")["mode"]) == (1, 5000, "exam")
    assert engine.decide(after, "p", {"verb": "sign-off"}, person="Bo").rule == "not-your-seat"
    with pytest.raises(ValueError, match="record 1 does not follow record 1"):
        engine.evolve(after, record)


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        (lambda engine: engine.start(-1), "cannot be negative"),
        (lambda engine: engine.start(0, mode="lax"), "'lax' is not a valid Mode"),
        (lambda engine: engine.decide(engine.start(0), "p", {"verb": "fly"}), "that is no command"),
        (lambda engine: engine.view(engine.start(0), "attic"), 'there is no seat "attic"'),
        (lambda _: api.simulate(api.load_line("hellerup-holte"), hours=float("nan")), "more than 0"),
        (lambda _: api.verify_export("journal.jsonl", head="xyz"), "hexadecimal"),
        (lambda _: api.load_line("nowhere"), "neither a file nor a bundled line"),
    ],
)
def test_a_wrong_argument_is_named(engine, mistake, cause):
    with pytest.raises(ValueError, match=cause):
        mistake(engine)


def test_a_scenario_gives_its_first_failure(tmp_path):
    path = tmp_path / "mine.scenario"
    path.write_text("line hellerup-holte\nexpect hazards 0\n")
    assert api.play_scenario(path) is None
    path.write_text("line hellerup-holte\nexpect hazards 0\nexpect hazards 1\n")
    assert api.play_scenario(str(path)) == (3, "expect hazards 1", "hazards is 0")


def test_an_imported_timetable_can_be_simulated():
    imported = api.import_timetable(f"{ROWS}103,Åkær,,noon\n".encode(), "Kystbanen.csv")

    assert (imported.line.name, imported.text.count("[[train]]")) == ("Kystbanen", 2)
    note = imported.notes[0]
    assert (note.level, note.sheet, note.row) == ("left-out", "", 8)
    assert note.text.en == "Train 103: “noon” is not a time."
    assert api.simulate(imported.line, hours=17).trains_completed == 2
    with pytest.raises(api.ImportRefused, match="The file is empty"):
        api.import_timetable(b"", "empty.csv")


def test_a_line_is_verified():
    verdict = api.verify_line(api.load_line(FOLDER / "lines" / "shunting.toml"))

    assert (verdict.safe, verdict.recoverable, verdict.complete, verdict.scenario) == (True, True, True, None)
    assert verdict.states > 1


def test_an_export_is_verified(tmp_path):
    path, lines = tmp_path / "journal.jsonl", whole_export()
    path.write_text("\n".join(map(json.dumps, lines)))
    whole = api.verify_export(path, head=lines[1]["hash"])
    assert (whole.problem, whole.head.sequence, whole.head.hash) == (None, 4, lines[-1]["hash"])
    assert api.verify_export(path, head="f" * 16).problem.damage == "head-not-found"

    path.write_text("\n".join(map(json.dumps, [*lines[:2], *lines[3:]])))
    problem = api.verify_export(path).problem
    assert (problem.damage, problem.number, problem.text.en) == ("entry-missing", 1, "Entry 1 is missing.")
