"""Splits the search of a line into jobs, and says what their results add up to."""

from collections.abc import Iterable, Sequence
from itertools import takewhile

from msgspec import Struct

from interlocking.layout import Line, Network, Track
from interlocking.terms import System
from interlocking.verification.search.cases import Job, Result, Subject
from interlocking.verification.search.moves import Case
from interlocking.verification.search.scope import Limits
from interlocking.verification.station_search import search_station

CASES = tuple(takewhile(lambda case: case is not Case.BLOCKED_EARLY, Case))

ASSUMPTIONS = (
    "The mode is strict. People do anything that it allows, in any order, with or without cause.",
    "At most one fault or mishap befalls a section, at any moment.",
    "Nobody blocks before the train has passed. That is a breach of the rules, not a fault, and it can lead "
    "to a hazard (LB VI 6).",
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
    "locks, so that shows no hazard on the line; it does not show the way back to normal within a station.",
    "Each station with a plan is searched on its own for the three conditions of SA 1, with its apparatus "
    "sound and its seals whole, and with no help from the rulebook.",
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
    shapes: tuple[Shape, ...]
    cases: tuple[Result, ...]
    stations: tuple[StationResult, ...]
    assumptions: tuple[str, ...]
    bounds: Bounds


def shapes_of(line: Line, limits: Limits) -> tuple[Shape, ...]:
    """The largest first."""
    alike: dict[tuple[object, ...], list[Track]] = {}
    for track in Network(line).tracks.values():
        if track.system is System.DOUBLE_BLOCK:
            posts = zip(track.posts[:-1], track.apparatus, strict=False)
            key = tuple(
                (post.block_by_hand and not post.is_station, fitted.fittings) for post, fitted in posts
            )
            alike.setdefault(key, []).append(track)
    return tuple(
        Shape(tuple(track.id for track in tracks), len(posts) - 1, limits.trains_on(tracks[0]))
        for posts, tracks in sorted(alike.items(), key=lambda item: -len(item[0]))
    )


def jobs_for(line: Line, limits: Limits) -> list[Job]:
    subjects = (Subject(line, shape.tracks[0], limits) for shape in shapes_of(line, limits))
    return [Job(subject, case) for subject in subjects for case in CASES]


def verdict_on(line: Line, source: str, limits: Limits, results: Iterable[Result]) -> Verdict:
    """`source` is how a scenario file names the line."""
    shapes, found = shapes_of(line, limits), {(result.track, result.case): result for result in results}
    wanted = [(shape.tracks[0], case) for shape in shapes for case in Case]
    cases = tuple(found[key] for key in wanted if key in found)
    hit = tuple(dict.fromkeys(result.bound_hit for result in cases if result.bound_hit))
    complete = not hit and all(key in found for key in wanted if key[1] in CASES)
    hazard = _shortest([result.hazard for result in cases])
    dead_end = _shortest([result.dead_end for result in cases])
    network = Network(line)
    stations = {name: search_station(network, station) for name, station in network.stations.items()}
    breach = next((verdict.breach for verdict in stations.values() if verdict.breach), None)
    scenario = None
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
        shapes=shapes,
        cases=cases,
        stations=tuple(
            StationResult(name, v.states, v.breach.what if v.breach else None) for name, v in stations.items()
        ),
        assumptions=ASSUMPTIONS
        + (STATION_ASSUMPTIONS if stations or any(s.siding for s in line.sections) else ()),
        bounds=Bounds(limits.nodes, hit),
    )


def scenario_text(source: str, steps: Iterable[str]) -> str:
    return "\n".join((f'line "{source}"', "mode strict", *steps, ""))


def _shortest(ways: Sequence[tuple[str, ...] | None]) -> tuple[str, ...] | None:
    return min(filter(None, ways), key=len, default=None)
