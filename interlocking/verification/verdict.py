"""Splits the search of a line into jobs, and says what their results add up to."""

from collections.abc import Iterable, Sequence
from itertools import takewhile

from msgspec import Struct

from interlocking.layout import Line, Network
from interlocking.verification.search.cases import Job, Result, Subject, search_case
from interlocking.verification.search.moves import Case
from interlocking.verification.search.scope import Limits
from interlocking.verification.sections import grouped_by_likeness
from interlocking.verification.stations.conditions import search_station
from interlocking.verification.telegrams.search import run_trial
from interlocking.verification.telegrams.subjects import AT_A_STATION, MEETINGS_FILE, Trial, trials
from interlocking.vocabulary.terms import System

CASES = tuple(takewhile(lambda case: case is not Case.BLOCKED_EARLY, Case))

KNOWN_HOLE = (
    "Nobody is taken to block before the train has passed. That is a breach of the rules, not a fault, and "
    "on a block worked by hand it can lead to a hazard (LB VI 6)."
)

ASSUMPTIONS = (
    "The mode is strict. People do anything that it allows, in any order, with or without cause.",
    "At most one fault or mishap befalls a section, at any moment.",
    "Trains obey the signals and their orders, and may take any time.",
    "Trains come without end, one at a time up to the exit signal. With a bound of N, one comes only when "
    "the Nth before it is in and reported back. Beside them runs at most one special, relief or wrong-line "
    "train at a time.",
    "Tracks affect each other only through the danger bell, single-line working and the opposite signal, "
    "which is taken to be at stop whenever a lock's seal is to be broken.",
    "A message that no rule waits for is taken as delivered.",
    "The way back to normal working is one that staff can take, given a train to prove the block with. It "
    "is not shown that they will take it.",
)


STATION_ASSUMPTIONS = (
    "Each track is searched as if its stations were simple and open, and it had no siding. A frame only adds "
    "locks, so that shows no hazard on the line.",
    "Each station with a plan is searched on its own for the three conditions of SA 1, with its apparatus "
    "sound and its seals whole, and with no help from the rulebook.",
    "It is then searched with trains, locally worked and between simple neighbours: two trains and one "
    "signal, leave or shunting move without cause, or one train and one fault in the station. Otherwise its "
    "staff do at once what the procedures call for. Every train stops, and clears the points at once.",
)


TELEGRAM_ASSUMPTIONS = (
    "Off the double-track block, the mode is strict and trains obey. Each kind of section is searched with "
    "two trains one way and one the other, again and again.",
    "There, whatever can let a train into a section is tried at any time: offering, accepting, "
    "reporting back, "
    "giving the section, the exit signal and its field, the bridge. So is whatever the procedures call for.",
    "There, one thing goes wrong, at any moment: a fault, a mishap, or any one act without cause. In those "
    "cases there are two trains at most, staff do their routine work at once and under station distance "
    "use the block only as called for, and no more trains come after it. "
    "Staff act on a timeout only when they have nothing else to do.",
    "Meetings are searched between three stations without block posts, with two trains and one move. The "
    "connection may fail on either section at any moment, and again once it is mended. A block there is "
    "worked promptly, and only as called for.",
)


class StationResult(Struct, frozen=True):
    station: str
    states: int
    breach: str | None


class Shape(Struct, frozen=True):
    """Tracks that no rule can tell apart. The first is searched."""

    tracks: tuple[str, ...]
    block_posts: int
    trains_at_once: int


class Bounds(Struct, frozen=True):
    nodes: int
    hit: tuple[str, ...]


class Verdict(Struct, frozen=True):
    """`safe` and `recoverable` are None where nothing was found but not everything was searched."""

    name: str
    safe: bool | None
    recoverable: bool | None
    complete: bool
    states: int  # summed over the cases; they include every reachable state, and some that are not
    scenario: str | None
    scenario_line: str | None  # the text of the line file, if the scenario is not on the line itself

    shapes: tuple[Shape, ...]
    cases: tuple[Result, ...]
    stations: tuple[StationResult, ...]
    assumptions: tuple[str, ...]
    bounds: Bounds


def shapes_of(line: Line, limits: Limits) -> tuple[Shape, ...]:
    """The largest first."""
    tracks = (track for track in Network(line).tracks.values() if track.system is System.DOUBLE_BLOCK)
    return tuple(
        Shape(tuple(track.id for track in alike), alike[0].last - 1, limits.trains_on(alike[0]))
        for alike in grouped_by_likeness(line, tracks)
    )


def jobs_for(line: Line, limits: Limits) -> list[Job | Trial]:
    subjects = (Subject(line, shape.tracks[0], limits) for shape in shapes_of(line, limits))
    return [*(Job(subject, case) for subject in subjects for case in CASES), *trials(line)]


def carry_out(job: Job | Trial) -> Result:
    return search_case(job) if isinstance(job, Job) else run_trial(job)


def verdict_on(line: Line, source: str, limits: Limits, results: Iterable[Result]) -> Verdict:
    """`source` is how a scenario file names the line."""
    shapes, found = shapes_of(line, limits), {(result.track, result.case): result for result in results}
    wanted = [(shape.tracks[0], case) for shape in shapes for case in (*CASES, Case.BLOCKED_EARLY)]
    tried = {(trial.track, trial.case): trial for trial in trials(line)}
    wanted += tried
    cases = tuple(found[key] for key in wanted if key in found)
    hit = tuple(dict.fromkeys(result.bound_hit for result in cases if result.bound_hit))
    complete = not hit and all(key in found for key in wanted if key[1] is not Case.BLOCKED_EARLY)
    hazard = _shortest([result.hazard for result in cases])
    dead_end = _shortest([result.dead_end for result in cases])
    network = Network(line)
    stations = {name: search_station(network, station) for name, station in network.stations.items()}
    breach = next((verdict.breach for verdict in stations.values() if verdict.breach), None)
    scenario = None
    shown = next((r for r in cases if (hazard or dead_end or ()) in (r.hazard, r.dead_end)), None)
    trial = tried.get((shown.track, shown.case)) if shown and not breach else None
    scenario_line = trial.line_file if trial else None
    source = MEETINGS_FILE if scenario_line else source
    if breach:
        scenario = breach.scenario(source)
    elif hazard:
        scenario = scenario_text(source, (*hazard, "expect hazards 1"))
    elif dead_end:
        scenario = scenario_text(source, (*dead_end, "# From here no way leads back to normal working."))
    return Verdict(
        name=line.name,
        safe=False if hazard or breach else complete or None,
        recoverable=False if dead_end else (complete and not hazard) or None,
        complete=complete,
        states=sum(result.states for result in cases),
        scenario=scenario,
        scenario_line=scenario_line,
        shapes=shapes,
        cases=cases,
        stations=tuple(
            StationResult(name, v.states, v.breach.what if v.breach else None) for name, v in stations.items()
        ),
        assumptions=(KNOWN_HOLE,)
        + ASSUMPTIONS * bool(shapes)
        + TELEGRAM_ASSUMPTIONS * any(case not in AT_A_STATION for _, case in tried)
        + (STATION_ASSUMPTIONS if stations or any(s.siding for s in line.sections) else ()),
        bounds=Bounds(limits.nodes, hit),
    )


def scenario_text(source: str, steps: Iterable[str]) -> str:
    return "\n".join((f'line "{source}"', "mode strict", *steps, ""))


def _shortest(ways: Sequence[tuple[str, ...] | None]) -> tuple[str, ...] | None:
    return min(filter(None, ways), key=len, default=None)
