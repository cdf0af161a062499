"""What is searched: each kind of section on its own, and each kind of stretch with trains that meet."""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from interlocking.layout import Line, Network, Track, parse_line
from interlocking.terms import System
from interlocking.verification.search.moves import Case

MEETINGS_FILE = "meetings.toml"

_TWO_TRAINS = {
    Case.CROSSING: ("1 a 12:01 b 12:04 12:05 c 12:08", "2 c 12:01 b 12:04 12:05 a 12:08"),
    Case.OVERTAKING: ("1 a 12:01 b 12:03 12:08 c 12:10", "3 a 12:04 b 12:05 12:06 c 12:07"),
    Case.ORDERED: ("1 a 12:01 b 12:04 12:05 c 12:08",),
}


class Trial(Struct, frozen=True):
    """One piece of the work."""

    line: Line
    track: str  # of the user's line, that it stands for
    case: Case
    line_file: str | None = None  # where `line` is made up, and not a part of the user's


def alike_sections(line: Line) -> list[list[Track]]:
    """Tracks that no rule can tell apart, the longest first."""
    alike: dict[object, list[Track]] = {}
    for track in Network(line).tracks.values():
        if track.system is not System.DOUBLE_BLOCK:
            alike.setdefault(
                (track.system, track.single, track.last, bool(track.keeper), track.wrong_line), []
            ).append(track)
    return sorted(alike.values(), key=lambda tracks: -tracks[0].last)


def trials(line: Line) -> Iterator[Trial]:
    shapes = [tracks[0] for tracks in alike_sections(line)]
    for track in shapes:
        left_out = (*_TWO_TRAINS, Case.BLOCKED_EARLY, *[Case.SINGLE_LINE] * track.single)
        cases = (case for case in Case if case not in left_out)
        yield from (Trial(_section(line, track), track.id, case) for case in cases)
    for track in {(track.system, track.single): track for track in shapes if track.by_telegram}.values():
        for case in _TWO_TRAINS:
            text = _three_stations(line.rulebook, track, case)
            yield Trial(parse_line(text.encode(), MEETINGS_FILE), track.id, case, text)


def _section(line: Line, track: Track) -> Line:
    own = (*track.posts, *filter(None, [track.locking_post]))
    ends = {track.departure.id, track.arrival.id}
    posts = tuple(replace(post, plan=None, remote=None, through_block=False, cut_out=False) for post in own)
    sections = tuple(replace(s, siding=None, halts=()) for s in line.sections if {s.start, s.end} == ends)
    return replace(line, posts=posts, sections=sections, trains=())


def _three_stations(rulebook: str, like: Track, case: Case) -> str:
    parts = [f'format = 1\nname = "Meetings"\nrulebook = "{rulebook}"']
    for km, name in enumerate("abc"):
        parts.append(f'[[post]]\nid = "{name}"\nname = "{name.upper()}"\nkind = "station"\nkm = {km}')
    for start, end in ("ab", "bc"):
        worked = f'system = "{like.system}"\ntracks = {1 if like.single else 2}'
        parts.append(f'[[section]]\nfrom = "{start}"\nto = "{end}"\n{worked}')
    for train in _TWO_TRAINS[case]:
        number, first, leaves, middle, calls, goes_on, last, arrives = train.split()
        parts.append(
            f'[[train]]\nnumber = "{number}"\ncalls = [{{ at = "{first}", dep = "{leaves}" }}, '
            f'{{ at = "{middle}", arr = "{calls}", dep = "{goes_on}" }}, '
            f'{{ at = "{last}", arr = "{arrives}" }}]'
        )
    return "\n".join(parts) + "\n"
