import json
import re
from pathlib import Path

import pytest
from msgspec.structs import replace

from blokpost.cli import main
from blokpost.cli.verify import describe
from interlocking import commands as cmd
from interlocking.core.rules import Layer, Rule, RuleSet
from interlocking.core.verdict import BROKEN
from interlocking.layout import load_line
from interlocking.rules import ALL_RULES
from interlocking.verification import remembered
from interlocking.verification.remembered import SoundCases
from interlocking.verification.search.cases import Examination, Job, Result, Subject, search_case
from interlocking.verification.search.moves import Case
from interlocking.verification.search.scope import Limits
from interlocking.verification.verdict import CASES, shapes_of, verdict_on
from interlocking.vocabulary.text import Text
from tests.interlocking.verification.search.helpers import (
    NO_POST,
    ONE_POST,
    TRACK,
    TWO_POSTS,
    played,
    search_of,
)

MANUAL = Path(__file__).parents[3] / "docs" / "verification.md"


def verdict_with(*results):
    return verdict_on(load_line(NO_POST), NO_POST, Limits(), results)


def test_a_section_without_block_posts_is_safe_with_any_fault(capsys, tmp_path):
    status = main(["verify", NO_POST, "--json", "--afresh"])
    output = capsys.readouterr()
    verdict = json.loads(output.out)
    assert verdict["scenario"] is None
    assert (status, verdict["safe"], verdict["recoverable"], verdict["complete"]) == (0, True, True, True)
    assert [case["case"] for case in verdict["cases"] if not case["states"]] == [Case.POST_TELEPHONE]
    assert verdict["assumptions"] and verdict["bounds"]["hit"] == []
    assert f"[{len(CASES)}/{len(CASES)}]" in output.err

    renamed = tmp_path / "renamed.toml"
    renamed.write_text(Path(NO_POST).read_text("utf-8").replace('"a"', '"north"'), "utf-8")
    assert main(["verify", str(renamed)]) == 0
    output = capsys.readouterr()
    assert output.err == f"{len(CASES)} of {len(CASES)} cases are known from earlier runs.\n"
    opening = output.out.partition("\n\n")[0]
    assert "2 trains at once" in opening and "north>b" in opening and "Known hole" in opening


def test_only_a_sound_case_is_remembered_and_only_for_the_same_search(tmp_path, monkeypatch):
    def job(line=NO_POST, case=Case.NO_FAULT, trains=None):
        return Job(Subject(load_line(line), TRACK, Limits(trains)), case)

    sound, found = SoundCases(tmp_path), Result(TRACK, Case.NO_FAULT, 10**30)
    for flaw in ({"hazard": ("step",)}, {"dead_end": ("step",)}, {"bound_hit": "memory"}):
        sound.keep(job(), replace(found, **flaw))
        assert sound.recall(job()) is None
    sound.keep(job(), found)
    assert sound.recall(job()) == found
    assert not any(map(sound.recall, (job(ONE_POST), job(case=Case.WAGONS), job(trains=3))))
    monkeypatch.setattr(remembered, "engine_version", lambda: "another")
    assert SoundCases(tmp_path).recall(job()) is None
    (file,) = sound.folder.iterdir()
    file.write_bytes(file.read_bytes()[:-3])
    assert sound.recall(job()) is None


def test_a_section_with_a_block_post_is_safe_without_faults():
    result = search_case(Job(Subject(load_line(ONE_POST), TRACK, Limits()), Case.NO_FAULT))
    assert result == Result(TRACK, Case.NO_FAULT, result.states) and result.states > 0


def test_a_search_that_hits_a_bound_claims_nothing(capsys):
    assert main(["verify", NO_POST, "--json", "--nodes", "2000"]) == 1
    verdict = json.loads(capsys.readouterr().out)
    assert (verdict["safe"], verdict["recoverable"], verdict["complete"]) == (None, None, False)
    assert verdict["bounds"]["hit"] == ["the diagrams outgrew 2000 nodes"]


def test_a_search_that_lacks_a_case_is_not_complete():
    results = [Result(TRACK, case, 1) for case in CASES]
    assert verdict_with(*results).complete
    verdict = verdict_with(*results[:-1])
    assert (verdict.safe, verdict.complete) == (None, False)
    assert "NOT complete" in describe(verdict)


def test_a_dead_end_is_found_when_the_lineman_may_not_report():
    never = Rule(Layer.RULEBOOK, "never", "", Text("", ""), cmd.ReportInOrder, (), lambda *_: BROKEN)
    rules = RuleSet([*ALL_RULES.rules, never])
    result = Examination(search_of(NO_POST, rules)).result(Case.NO_FAULT)
    assert len(result.dead_end) == 1 and "station-distance a>b" in result.dead_end[0]
    verdict = verdict_with(result)
    assert verdict.recoverable is False and result.dead_end[0] in verdict.scenario


def test_blocking_too_early_is_reported_as_a_file_that_play_replays(tmp_path):
    verdict = verdict_with(Examination(search_of(NO_POST)).result(Case.BLOCKED_EARLY))
    assert verdict.safe is False and verdict.scenario.endswith("expect hazards 1\n")
    (tmp_path / "found.scenario").write_text(describe(verdict), encoding="utf-8")
    assert main(["play", str(tmp_path / "found.scenario")]) == 0


def test_the_manuals_scenario_ends_in_a_hazard():
    ((line, steps),) = re.findall(r"```\nline (\S+)\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.S)
    assert played(line, steps.splitlines()).state.hazard_count == 1


def test_tracks_are_searched_once_for_each_shape():
    shapes = shapes_of(load_line("hellerup-holte"), Limits())
    assert [(len(s.tracks), s.block_posts, s.trains_at_once) for s in shapes] == [(4, 1, 3), (2, 0, 2)]
    # Only one of the two posts may block by hand, so the two directions differ.
    assert [shape.tracks for shape in shapes_of(load_line(TWO_POSTS), Limits())] == [("a>b",), ("b>a",)]


@pytest.mark.parametrize("words", [["nowhere"], [NO_POST, "--trains", "1"], [NO_POST, "--nodes", "0"]])
def test_unusable_input_is_refused(words, capsys):
    assert main(["verify", *words]) == 2
    assert capsys.readouterr().err.startswith("blokpost: ")
