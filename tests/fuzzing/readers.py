"""Uses a file as the product would. Anything raised but a refusal is a fault."""

import json
from collections.abc import Callable
from contextlib import suppress
from random import Random
from typing import NamedTuple

import msgspec

from importing import review
from importing.export import as_csv
from importing.importer import Options, import_file
from importing.report import Refused
from interlocking import engine
from interlocking.exercises import load_exercise
from interlocking.exercises.rehearsal import flaws
from interlocking.files import FileError, decode
from interlocking.layout import Network, load_line, parse_line
from interlocking.layout.meetings import conflicts
from interlocking.planning import schedule
from interlocking.rolling_stock.report import reports
from interlocking.verification.player import Player
from interlocking.verification.scenario import ScenarioError, parse_scenario
from interlocking.verification.simulation import Simulation
from interlocking.vocabulary.seats import INSTRUCTOR, LOBBY
from interlocking.vocabulary.times import MINUTE
from journals.export_file import verify_file
from tests.fuzzing import samples
from tests.importing.files import LINE
from tests.interlocking.helpers import FOLDER

WORKED_MS = 12 * MINUTE


def _draw_every_seat(network, state):
    seats = [info.seat for info in engine.view(network, state, LOBBY).roster]
    for seat in (INSTRUCTOR, *seats):
        msgspec.json.encode(engine.view(network, state, seat))


def _work(line):
    network = Network(line)
    conflicts(network)
    list(reports(network))
    as_csv(line, "da")
    state = Simulation(network).state
    for record, after in schedule.run_until(network, state, state.at_ms + WORKED_MS):
        engine.entries(network, state, record)
        state = after
    _draw_every_seat(network, state)


def _line(path):
    with suppress(Refused):
        document = review.read_line_file(path.read_bytes())
        review.review(document, review.valid(document))
    _work(load_line(str(path)))


def _scenario(path):
    text = decode(path.read_bytes(), path.name, ScenarioError)
    player = Player(parse_scenario(text, path.name, FOLDER))
    player.play()
    engine.view(player.network, player.state, INSTRUCTOR)


def _exercise(path):
    list(flaws(load_exercise(path)))


def _timetable(path):
    data = path.read_bytes()
    line = LINE if len(data) % 3 == 0 else None
    imported = import_file(data, path.name, Options(line, route="K", day="2026-06-01"))
    try:
        written = parse_line(imported.text.encode(), "imported")
    except FileError as error:
        raise AssertionError(f"the imported line cannot be read again: {error}") from None
    _work(written)


def _export(path):
    heading, verdict = verify_file(path)
    msgspec.json.encode([heading, verdict, verdict.problem and verdict.problem.text])
    if verdict.problem:
        raise FileError(path.name, None, verdict.problem.text.en)
    if path.read_bytes().isascii() and b"\0" not in path.read_bytes():
        links = [json.loads(line.strip("\x1a")) for line in path.read_text().split("\n")[1:] if line.strip()]
        assert links == samples.whole_export()[1:], "a changed export passes as whole"


class Reader(NamedTuple):
    file_name: str
    sample: Callable
    use: Callable


READERS = {
    "line": Reader("line.toml", samples.line, _line),
    "scenario": Reader("play.scenario", samples.scenario, _scenario),
    "exercise": Reader("exercise.toml", samples.exercise, _exercise),
    "csv": Reader("plan.csv", samples.csv_file, _timetable),
    "xlsx": Reader("plan.xlsx", samples.xlsx_file, _timetable),
    "ods": Reader("plan.ods", samples.ods_file, _timetable),
    "xpln": Reader("meeting.ods", samples.xpln, _timetable),
    "gtfs": Reader("feed.zip", samples.gtfs, _timetable),
    "export": Reader("journal.jsonl", samples.export, _export),
}


def attempt(name, seed, folder):
    """The refusal that the seed's file gets, or None if it works. The file is left in the folder."""
    reader = READERS[name]
    path = folder / reader.file_name
    path.write_bytes(reader.sample(Random(f"{name} {seed}")))
    try:
        reader.use(path)
    except (FileError, Refused) as refusal:
        return str(refusal)
    return None
