"""What is searched: each kind of section on its own, and each kind of stretch with trains that meet."""

import json
from collections.abc import Iterator

from msgspec import Struct, to_builtins
from msgspec.structs import replace

from interlocking.layout import Line, Network, Track, parse_line
from interlocking.verification.search.moves import Case
from interlocking.verification.sections import alone, grouped_by_likeness
from interlocking.verification.stations.cut_out import station_alone
from interlocking.vocabulary.terms import System

MEETINGS_FILE = "meetings.toml"

AT_A_STATION = (Case.STATION_TRAINS, Case.STATION_FAULT)
_TWO_TRAINS = {
    Case.CROSSING: ("1 a 12:01 b 12:04 12:05 c 12:08", "2 c 12:01 b 12:04 12:05 a 12:08"),
    Case.OVERTAKING: ("1 a 12:01 b 12:03 12:08 c 12:10", "3 a 12:04 b 12:05 12:06 c 12:07"),
    Case.ORDERED: ("1 a 12:01 b 12:04 12:05 c 12:08",),
}


class Trial(Struct, frozen=True):
    """One piece of the work."""

    line: Line
    track: str  # or station, of the user's line, that it stands for
    case: Case
    line_file: str | None = None  # where `line` is made up, and not a part of the user's


def trials(line: Line) -> Iterator[Trial]:
    tracks = (track for track in Network(line).tracks.values() if track.system is not System.DOUBLE_BLOCK)
    shapes = [alike[0] for alike in grouped_by_likeness(line, tracks)]
    for track in shapes:
        left_out = (*_TWO_TRAINS, *AT_A_STATION, Case.BLOCKED_EARLY, *[Case.SINGLE_LINE] * track.single)
        cases = (case for case in Case if case not in left_out)
        yield from (Trial(alone(line, track), track.id, case) for case in cases)
    for working, track in {_working(line, track): track for track in shapes if track.by_telegram}.items():
        for case in _TWO_TRAINS:
            text = _three_stations(line.rulebook, working, case)
            yield Trial(parse_line(text.encode(), MEETINGS_FILE), track.id, case, text)
    stations = {station_alone(line, post): post.id for post in reversed(line.posts) if post.plan}
    for text, station in reversed(stations.items()):
        cut_out = parse_line(text.encode(), MEETINGS_FILE)
        yield from (Trial(cut_out, station, case, text) for case in AT_A_STATION)


def _working(line: Line, track: Track) -> str:
    """How its section is worked, as lines of a line file."""
    section = replace(alone(line, track).sections[0], tracks=1 if track.single else 2)
    options = to_builtins(replace(section, start="", end="", via=(), locking_post=None))
    return "\n".join(f"{key} = {json.dumps(value)}" for key, value in options.items() if value)


def _three_stations(rulebook: str, working: str, case: Case) -> str:
    parts = [f'format = 1\nname = "Meetings"\nrulebook = "{rulebook}"']
    for km, name in enumerate("abc"):
        parts.append(f'[[post]]\nid = "{name}"\nname = "{name.upper()}"\nkind = "station"\nkm = {km}')
    for start, end in ("ab", "bc"):
        parts.append(f'[[section]]\nfrom = "{start}"\nto = "{end}"\n{working}')
    for train in _TWO_TRAINS[case]:
        number, first, leaves, middle, calls, goes_on, last, arrives = train.split()
        parts.append(
            f'[[train]]\nnumber = "{number}"\ncalls = [{{ at = "{first}", dep = "{leaves}" }}, '
            f'{{ at = "{middle}", arr = "{calls}", dep = "{goes_on}" }}, '
            f'{{ at = "{last}", arr = "{arrives}" }}]'
        )
    return "\n".join(parts) + "\n"
