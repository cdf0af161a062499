"""The `expect` steps of a scenario."""

from collections.abc import Sequence

from interlocking.console.seat import view
from interlocking.core.admission import has_seat
from interlocking.layout import Network, Track
from interlocking.state import State, TrackState
from interlocking.state.way_of_working import in_normal_working
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.terms import Book, Colour, Part

_VALUES = {"aspect": ("stop", "clear"), "lever": ("normal", "reversed")}
_SEAL = ("whole", "broken")
_WORKING = ("normal", "block-distance", "station-distance")


class Senseless(ValueError):
    """A step that cannot be understood, or names what the line does not have."""


def unmet(network: Network, state: State, journal: Sequence[Entry], words: Sequence[str]) -> str | None:
    match words:
        case ["findings" | "hazards" as what, count] if count.isdecimal():
            found = state.finding_count if what == "findings" else state.hazard_count
            return None if found == int(count) else f"{what} is {found}"
        case ["finding", rule]:
            return (
                None
                if any(finding.rule == rule for finding in state.findings)
                else "there is no such finding"
            )
        case ["journal", post, text]:
            if post not in network.posts:
                raise Senseless(f'there is no post "{post}"')
            lines = (
                entry.text for entry in journal if entry.post == post and entry.book is not Book.INSTRUCTOR
            )
            return (
                None
                if any(text in line.da or text in line.en for line in lines)
                else "no entry has that text"
            )
        case ["hint", seat, text]:
            if not has_seat(network, state, seat):
                raise Senseless(f'there is no seat "{seat}"')
            hints = [hint.text for hint in view(network, state, seat).hints[:1]]
            return (
                None
                if any(text in h.da or text in h.en for h in hints)
                else f"the hint is {[h.en for h in hints]}"
            )
        case ["track", name, working] if working in _WORKING:
            found_working = _working(state.tracks[_track(network, name).id])
            holds = found_working == working or (working, found_working) == ("block-distance", "normal")
            return None if holds else f"the track is at {found_working}"
        case ["station", name, *pairs] if pairs:
            return _station(network, state, name, pairs)
        case [post, name, *pairs] if pairs:
            return _apparatus(_track(network, name), state, post, pairs)
    raise Senseless(
        'expect takes POST TRACK KEY=VALUE..., journal POST "text", hint SEAT "text", '
        f"track TRACK {'|'.join(_WORKING)}, station POST KEY=VALUE..., findings N, finding RULE or hazards N"
    )


def _track(network: Network, name: str) -> Track:
    if name not in network.tracks:
        raise Senseless(f'there is no track "{name}"; there are {", ".join(network.tracks)}')
    return network.tracks[name]


def _working(track_state: TrackState) -> str:
    return (
        "station-distance"
        if track_state.distance
        else "normal"
        if in_normal_working(track_state)
        else "block-distance"
    )


def _apparatus(track: Track, state: State, post: str, pairs: Sequence[str]) -> str | None:
    if post not in track.index:
        raise Senseless(f'there is no post "{post}" on the track {track.id}')
    apparatus = state.tracks[track.id].apparatus[track.index[post]]
    readings: dict[str, tuple[str, Sequence[str]]] = {
        "aspect": (_VALUES["aspect"][apparatus.clear], _VALUES["aspect"]),
        "lever": (_VALUES["lever"][apparatus.lever_reversed], _VALUES["lever"]),
    }
    if track.index[post] == track.last and Part.SECTION in state.tracks[track.opposite].apparatus[0].parts:
        readings[Part.SECTION] = (
            state.tracks[track.opposite].apparatus[0].colour(Part.SECTION),
            tuple(Colour),
        )
    for part in apparatus.parts:
        readings[part] = (apparatus.colour(part), tuple(Colour))
        readings[f"{part}-seal"] = (_SEAL[part in apparatus.unsealed], _SEAL)
    return _compare(readings, pairs)


def _station(network: Network, state: State, name: str, pairs: Sequence[str]) -> str | None:
    if name not in network.stations:
        raise Senseless(f'"{name}" is no open station with a track plan')
    station, station_state = network.stations[name], state.stations[name]
    readings: dict[str, tuple[str, Sequence[str]]] = {
        "state": ("normal" if station_state.is_normal else "in-use", ("normal", "in-use"))
    }
    for element, element_state in zip(station.elements, station_state.elements, strict=True):
        readings[element] = (
            "damaged" if element_state.damage else "+-"[element_state.reversed],
            ("+", "-", "damaged"),
        )
    for route, route_state in zip(station.routes, station_state.routes, strict=True):
        readings[route] = (
            "held" if route_state.held else "set" if route_state.set_by else "normal",
            ("normal", "set", "held"),
        )
    readings |= {
        f"track-{track}": (station_state.platforms.get(track, "free"), ()) for track in station.platforms
    }
    return _compare(readings, pairs)


def _compare(readings: dict[str, tuple[str, Sequence[str]]], pairs: Sequence[str]) -> str | None:
    """Each reading comes with the values that it can have, or with none if it can have any."""
    wrong = []
    for pair in pairs:
        key, _, expected = pair.partition("=")
        if key not in readings:
            raise Senseless(f'"{key}" is not here; there are {", ".join(readings)}')
        found, possible = readings[key]
        if possible and expected not in possible:
            raise Senseless(f"{key} is one of {', '.join(possible)}")
        if found != expected:
            wrong.append(f"{key} is {found}")
    return ", ".join(wrong) or None
