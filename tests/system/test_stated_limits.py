"""Lines at the limits in docs/line-files.md run on a real server, and every kind of console opens on them."""

import json
from contextlib import ExitStack

import pytest
from websockets.exceptions import ConnectionClosed

from interlocking.files import MAX_FILE_BYTES
from interlocking.layout.plan import MOST_TRACKS
from interlocking.layout.timetable_problems import MAX_AT_ONCE, MAX_CALLS, MAX_SHUNTING_DUTIES, MAX_TRAINS
from interlocking.layout.validation import MAX_POSTS, MAX_SECTIONS
from interlocking.vocabulary.times import HOUR, MINUTE, clock_face
from tests.support.client import Visitor
from tests.support.server import Server

MEBIBYTE = 2**20
MOST_POINTS = 30


def table(name, /, **values):
    def written(value):
        if isinstance(value, dict):
            return "{" + ",".join(f"{key}={written(each)}" for key, each in value.items()) + "}"
        return "[" + ",".join(map(written, value)) + "]" if isinstance(value, list) else json.dumps(value)

    return f"[[{name}]]\n" + "".join(f"{key}={written(value)}\n" for key, value in values.items())


def station(n, **more):
    return table("post", id=f"s{n}", name=f"S{n}", kind="station", km=2.0 * n, **more)


def section(a, b, system="double-track-block"):
    return table("section", **{"from": f"s{a}"}, to=f"s{b}", system=system)


def train(number, stations, leaves_ms, leg_ms=2 * MINUTE):
    calls = [{"at": f"s{n}", "dep": clock_face(leaves_ms + i * leg_ms)} for i, n in enumerate(stations)]
    return table("train", number=str(number), calls=calls)


def largest_line():
    """The most posts, sections, trains, stays and calls, in the largest file."""
    pairs = [(n, n + step) for step in (1, 2, 3) for n in range(MAX_POSTS - step)][:MAX_SECTIONS]
    parts = [*map(station, range(MAX_POSTS)), *(section(*pair) for pair in pairs)]
    running = MAX_TRAINS - MAX_SHUNTING_DUTIES
    for n in range(running):
        legs, first = MAX_CALLS // running + (n < MAX_CALLS % running), n * 37 % (MAX_POSTS - 20)
        # A demo opens at 08:00, with the first train just started.
        leaves_ms = 8 * HOUR + (n and 10 + n // 5) * MINUTE
        parts.append(train(n + 1, range(first, first + legs + 1), leaves_ms))
    stay = [{"at": "s9", "arr": "12:00", "dep": "13:00"}]
    parts += (table("train", number=f"P{n}", calls=stay) for n in range(MAX_SHUNTING_DUTIES))
    return "".join(['format=1\nname="Largest"\n', *parts, "#"]).ljust(MAX_FILE_BYTES, "-")


def ladder(prefix, rail, ends):
    """Points that lead from a rail to each of the ends."""
    names = [f"{prefix}{n}" for n in range(len(ends) - 1)]
    legs = zip(names, [rail, *names], ends, [*names[1:], ends[-1]], strict=False)
    return [{"id": name, "toe": toe, "plus": plus, "minus": minus} for name, toe, plus, minus in legs]


def densest_line():
    """The largest plans, the most trains on one track, and the longest stop, leg and run."""
    tracks, sidings = ([f"{letter}{n + 1}" for n in range(MOST_TRACKS)] for letter in ("", "S"))
    few = sidings[: MOST_POINTS - 2 * (MOST_TRACKS - 1)]
    through = [*ladder("L", "left", tracks + few), *ladder("R", "right", tracks)]
    stop = {"at": "s4", "arr": "20:00", "dep": "08:00"}
    longest = [{"at": "s3", "dep": "08:00"}, stop, {"at": "s5", "dep": "20:00"}, {"at": "s6", "arr": "08:00"}]
    parts = [
        station(0, plan="yard"),
        station(1, plan="through"),
        *map(station, range(2, 7)),
        *(section(n, n + 1, "telegraph") for n in range(2)),
        *(section(n, n + 1) for n in range(2, 6)),
        table("plan", id="through", tracks=tracks, sidings=few, points=through),
        table(
            "plan",
            id="yard",
            tracks=tracks,
            sidings=sidings,
            points=ladder("R", "right", tracks + sidings),
            derailers=[{"id": f"D{siding}", "track": siding} for siding in sidings],
            crossings=[{"id": f"V{n}", "side": "right"} for n in range(12)],
        ),
        table("train", number="1", calls=longest),
        train(2, (0, 1, 2), 8 * HOUR),
        *(train(100 + n, (2, 3), 7 * HOUR + (35 + n // 2) * MINUTE, HOUR) for n in range(MAX_AT_ONCE)),
    ]
    return "".join(['format=1\nname="Densest"\n', *parts])


@pytest.fixture(scope="module", params=[largest_line, densest_line])
def visitor(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("limits")
    (folder / "line.toml").write_text(request.param())
    with Server(folder, "demo", "--line", folder / "line.toml") as server:
        yield Visitor.join(server.link, "Ann")


def test_the_instructor_can_stop_the_clock_and_every_kind_of_seat_opens_with_its_menus(visitor):
    with ExitStack() as consoles:
        instructor = consoles.enter_context(visitor.watch("instructor", lean=True))
        instructor.catch_up(instructor.do("set-clock", rate=1, paused=True))
        assert instructor.clock["paused"]
        with visitor.watch("lobby", lean=True) as lobby:
            guard = next(info["seat"] for info in lobby.view["roster"] if info["kind"] == "guard")
        seats = ("s0", "s1", "s0.master", "s1.master", "s2.master", "controller", "lineman", guard)
        for console in (instructor, *(consoles.enter_context(visitor.take(s, lean=True)) for s in seats)):
            console.open(
                console.view["subjects"][0]["key"] if console.view["subjects"] else "find:", "working-list"
            )
            assert console.view["sheets"]
        instructor.open(f"train:{instructor.view['trains'][0]['train']}", "graph")
        assert instructor.view["sheets"][0]["sections"]
        assert instructor.view["graph"]["runs"]


@pytest.mark.parametrize("visitor", [largest_line], indirect=True)
def test_a_whole_view_is_sent_at_any_size_but_a_client_may_still_send_only_a_mebibyte(visitor):
    with visitor.watch("instructor") as console:
        assert len(json.dumps(console.view)) > 4 * MEBIBYTE
        console.do("set-clock", rate=2, paused=True)
        with pytest.raises((ConnectionError, ConnectionClosed)):
            console.ask("say", words="x" * MEBIBYTE)
