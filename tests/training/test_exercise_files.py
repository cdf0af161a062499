import re

import pytest

from blokpost.cli import main
from interlocking.exercises import ExerciseError, parse_exercise
from interlocking.exercises.director import Ending
from interlocking.exercises.rehearsal import Conduct, Rehearsal, flaws
from interlocking.layout import load_line
from interlocking.vocabulary.terms import Mode
from tests.support.processes import ROOT

EXAMPLE = re.search(r"```toml\n(.*?)```", (ROOT / "docs" / "training.md").read_text("utf-8"), re.S)[1]


def read(text=EXAMPLE, encoding="utf-8"):
    return parse_exercise(text.encode(encoding), "mine.toml", load_line)


def changed(old, new):
    assert old in EXAMPLE
    return EXAMPLE.replace(old, new, 1), EXAMPLE[: EXAMPLE.index(old)].count("\n") + 1


def test_the_manuals_example_has_no_flaw():
    assert list(flaws(read())) == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_from_windows_reads_the_same(encoding):
    assert read(EXAMPLE.replace("\n", "\r\n"), encoding) == read()


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("limit =", "limt =", 'unknown key "limt"'),
        ("rate = 4", "rate = 400", '"rate"'),
        ("rate = 4", "rate 4", "not valid TOML"),
        ('"30m"', '"half an hour"', "give a time"),
        ('"hellerup-holte"', '"nowhere"', "neither a file nor a bundled line"),
        ('["virumvej"]', '["virum"]', 'no seat "virum"'),
        ("instructor: place", "instructor: plaice", '"plaice" is no verb'),
        ("run 2m", "line /etc/passwd", "comes before the first step"),
        ("run 2m", "expect findings 0", "a step here is just"),
        ("track lyngby>holte normal", "track lyngby>nowhere normal", "no track"),
        ("run 2m", "instructor: assign holte Bo", "not set by steps"),
        ("after =", "later =", 'unknown key "later"'),
    ],
)
def test_a_mistake_is_named_with_its_line(old, new, cause):
    text, line = changed(old, new)
    with pytest.raises(ExerciseError, match=re.escape(cause)) as error:
        read(text)
    assert (error.value.source, error.value.line) == ("mine.toml", line)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"30m"', '"1m"', "does not reach the goal"),
        ("lose-tail 11", "lose-tail 99", "refused by no-such-train"),
        ('"block-needs-tail-signal"', '"seal-needs-order"', "it gives block-needs-tail-signal"),
    ],
)
def test_an_exercise_that_does_not_work_is_found_out(old, new, cause, tmp_path, capsys):
    (tmp_path / "mine.toml").write_text(changed(old, new)[0], "utf-8")

    assert main(["exercises", str(tmp_path / "mine.toml")]) == 1
    assert cause in capsys.readouterr().out


def test_an_exercise_that_solves_itself_is_found_out():
    text = changed('["virumvej"]', '["hellerup"]')[0].replace("virumvej: sign-on", "")

    assert "the goals are reached by a learner who does nothing" in [cause for _, cause in flaws(read(text))]


@pytest.mark.parametrize("triggered", [True, False])
def test_a_fault_comes_its_delay_after_its_trigger_or_after_the_beginning(triggered):
    exercise = read(EXAMPLE if triggered else re.sub(r"when = .*afgået.*\n", "", EXAMPLE))
    rehearsal = Rehearsal(exercise, Mode.STRICT, Conduct.IDLE)
    came_ms = []
    follow = rehearsal.director.follow

    def note(network, state, entries):
        came_ms.extend(state.at_ms for entry in entries if entry.kind == "fault" or "afgået" in entry.text.da)
        follow(network, state, entries)

    rehearsal.director.follow = note
    assert rehearsal.play().ending is Ending.OUT_OF_TIME
    left_ms, fault_ms = came_ms
    assert fault_ms == (left_ms if triggered else exercise.begins_ms) + 30_000
