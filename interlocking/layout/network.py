"""A line with everything that can be worked out from it once."""

from collections.abc import Callable, Hashable
from copy import copy
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal, TypeVar, cast
from weakref import WeakValueDictionary

from interlocking.layout.apparatus import Apparatus, Role
from interlocking.layout.closing import without_stations
from interlocking.layout.halts import parts_of
from interlocking.layout.model import WEEKDAYS, Line, Post, Section
from interlocking.layout.rulebooks import BOOKS
from interlocking.layout.station import Station
from interlocking.layout.timetable import Leg, Service, services_of
from interlocking.vocabulary.seats import centre_of, keeper_of, master_of
from interlocking.vocabulary.terms import Fitting
from interlocking.vocabulary.times import DAY, HOUR
from interlocking.vocabulary.traits import AUTOMATIC, BY_TELEGRAM

UNTIMED_SPEED_KMH = 50
NIGHT_BREAK_MS = 2 * HOUR

T = TypeVar("T")
_TABLE_ROWS = 2000


class Track:
    """The way from one station to the next. Signal i stands at post i, and block section i lies beyond it."""

    def __init__(
        self,
        section: Section,
        chain: tuple[Post, ...],
        stations: dict[str, Station],
        locking_post: Post | None,
        halts: tuple[Post, ...],
    ) -> None:
        served = ("both", "up" if chain[-1].km > chain[0].km else "down")
        self.posts = posts = tuple(post for post in chain if post.direction in served)
        self.system, self.single, self.line_ringing = section.system, section.single, section.line_ringing
        self.by_telegram, self.automatic = section.system in BY_TELEGRAM, section.system in AUTOMATIC
        self.ordered = self.by_telegram or (self.automatic and self.single)  # the order of trains holds them
        self.wrong_line = section.wrong_line
        self.locking_post = locking_post
        self.keeper = keeper_of(locking_post.id) if locking_post else None
        siding = section.siding if section.start == chain[0].id else None
        self.departure, self.arrival = posts[0], posts[-1]
        self.id = f"{self.departure.id}>{self.arrival.id}"
        self.opposite = f"{self.arrival.id}>{self.departure.id}"
        self.last = len(posts) - 1
        # A remotely controlled stretch runs to its border stations, however each station is worked (SR A2).
        centres = [centre_of(post.remote) for post in (self.departure, self.arrival) if post.remote]
        self.centre = centres[0] if centres and (self.automatic or len(centres) == 2) else None
        self.block_posts = range(0) if self.automatic else range(1, self.last)  # those with a signaller
        self.departure_master = master_of(self.departure.id)
        self.arrival_master = master_of(self.arrival.id)
        self.index = {post.id: i for i, post in enumerate(posts)}
        self.stations = tuple(
            stations[post.id] for post in (self.departure, self.arrival) if post.id in stations
        )
        boxes = {station.id: station.routes_on[self.id][0].seat for station in self.stations}
        # Who works each signal. The station ahead answers for an automatic one (SR A1 I 4).
        worked_at = (self.arrival if post.kind == "signal" else post for post in posts)
        self.seats = tuple(boxes.get(post.id, post.id) for post in worked_at)
        signallers = {seat: i for i, seat in enumerate(self.seats)}
        self.seat_index = {**signallers, self.departure_master: 0, self.arrival_master: self.last}
        self.heading: Literal["left", "right"] = "right" if self.arrival.km > self.departure.km else "left"
        self.length_km = abs(self.arrival.km - self.departure.km)
        self.halts = {halt.id: halt for halt in halts}
        self.siding = siding
        beyond = (
            (abs(post.km - self.departure.km) < abs(siding.km - self.departure.km) for post in posts)
            if siding
            else ()
        )
        self.siding_section = sum(beyond) - 1 if siding else None
        # Each sorted by time of day.
        self.starts: list[tuple[int, str]] = []
        self.departures: list[tuple[int, str]] = []
        self.feeders: set[str] = set()  # the tracks from which trains run through onto this one
        self.origins: dict[Track, None] = {}  # those on which its trains begin their runs

    @cached_property
    def apparatus(self) -> tuple[Apparatus, ...]:
        """Each post's, in its normal state."""
        roles = (Role.EXIT, *[Role.BLOCK] * (self.last - 1), Role.ENTRY)
        return tuple(
            Apparatus.normal(role, self.system, self._fittings(post, role))
            for post, role in zip(self.posts, roles, strict=True)
        )

    def _fittings(self, post: Post, role: Role) -> frozenset[Fitting]:
        fitted = {
            Fitting.TWO_FIELDS: role is Role.BLOCK and post.fields == 2,
            Fitting.COVER: role is Role.BLOCK and post.covers == self.arrival.id,
            Fitting.THROUGH_BLOCK: role is Role.ENTRY and post.through_block,
            Fitting.CUT_OUT: role is Role.EXIT and post.cut_out,
            Fitting.SHARED_RAILS: self.automatic and self.single,
            Fitting.WRONG_LINE: role is Role.EXIT and self.wrong_line,
        }
        return frozenset(fitting for fitting in fitted if fitted[fitting])

    def signaller_index(self, seat: str) -> int | None:
        return self.seat_index[seat] if seat in self.seats else None

    @cached_property
    def last_train(self) -> str | None:
        """The one before the timetable's longest break. A line that runs all night has none."""
        tomorrow = [(at_ms + DAY, number) for at_ms, number in self.departures[:1]]
        breaks = [(then[0] - now[0], now[1]) for now, then in pairwise(self.departures + tomorrow)]
        longest_ms, number = max(breaks, default=(0, None))
        return number if longest_ms >= NIGHT_BREAK_MS else None

    def running_ms(self, section: int, leg: Leg | None) -> int:
        """The time through one block section and its halts, at the even speed that the timetable implies."""
        km = abs(self.posts[section + 1].km - self.posts[section].km)
        if leg is None:
            return round(km / UNTIMED_SPEED_KMH * HOUR)
        if leg.halts and leg.track == self.id:
            parts = parts_of(self, section, leg)
            return sum(ms + (call.departure_ms - call.arrival_ms if call else 0) for _, ms, call in parts)
        return round((leg.arrival_ms - leg.departure_ms) * km / self.length_km)


class _Shared:
    def __init__(self, value: object) -> None:
        self.value = value


class Changing:
    """Stays the same object while what it holds changes, so nothing can be remembered by it."""


class Network:
    def __init__(self, line: Line, whole: "Network | None" = None) -> None:
        """`whole` is the line with every station open, where this one has some closed."""
        self.line, self._whole = line, whole or self
        self._variants: dict[frozenset[str], Network] = {frozenset(): self}
        self._tables: dict[Hashable, dict[Any, Any]] = {}
        self._shared: WeakValueDictionary[Hashable, _Shared] = WeakValueDictionary()

        self.posts = {post.id: post for post in line.posts}
        self.book = BOOKS[line.rulebook]
        plans = {plan.id: plan for plan in line.plans}
        self.stations = {p.id: Station(p, plans[p.plan], line) for p in line.posts if p.plan}
        # The tracks of each station that has only so many.
        self.platforms = {p.id: p.tracks for p in line.posts if p.tracks} | {
            name: tuple(station.platforms) for name, station in self.stations.items()
        }
        self.tracks: dict[str, Track] = {}
        for section in line.sections:
            posts = tuple(self.posts[post] for post in (section.start, *section.via, section.end))
            locking_post = self.posts.get(section.locking_post or "")
            halts = tuple(self.posts[halt] for halt in section.halts)
            for chain in (posts, posts[::-1]):
                track = Track(section, chain, self.stations, locking_post, halts)
                self.tracks[track.id] = track
        self.tracks_at = {post: [t for t in self.tracks.values() if post in t.index] for post in self.posts}
        self.seats: list[str] = (
            whole.seats if whole else [seat for post in line.posts for seat in self._seats_at(post)]
        )
        self.tracks_of = {
            seat: [t for t in self.tracks.values() if seat in t.seat_index] for seat in self.seats
        }
        self.tracks_of |= {t.keeper: [t] for t in reversed(self.tracks.values()) if t.keeper}
        # The track on which a post is a signaller's neighbour: the one ahead or, failing that, in rear.
        self.towards = {
            (seat, t.posts[here + step].id): t
            for step in (-1, 1)
            for t in self.tracks.values()
            for here, seat in enumerate(t.seats)
            if 0 <= here + step <= t.last and not t.automatic
        }
        halt_ids = line.halt_ids
        self.services: dict[str, Service] = {
            s.number: s for t in line.trains for s in services_of(t, halt_ids)
        }
        for service in self.services.values():
            first = service.legs[0]
            self.tracks[first.track].starts.append((first.departure_ms, service.number))
            for leg in service.legs:
                self.tracks[leg.track].departures.append((leg.departure_ms % DAY, service.number))
                self.tracks[leg.track].origins[self.tracks[first.track]] = None
            for before, leg in pairwise(service.legs):
                if leg.through:
                    self.tracks[leg.track].feeders.add(before.track)
        for track in self.tracks.values():
            track.starts.sort()
            track.departures.sort()
        self.longest_run_days = max((s.legs[-1].arrival_ms // DAY for s in self.services.values()), default=0)
        self.ordered = any(track.ordered for track in self.tracks.values())
        self.centres = {post.id: centre_of(post.remote) for post in line.posts if post.remote}  # by station
        self._memo: dict[Hashable, tuple[tuple[object, ...], object]] = {}

    def _seats_at(self, post: Post) -> list[str]:
        if post.kind == "locking-post":
            return [keeper_of(post.id)]
        if post.kind in ("halt", "signal", "control-centre"):
            return [centre_of(post.id)] * (post.kind == "control-centre")
        boxes = self.stations[post.id].seats if post.plan else (post.id,)
        return [*boxes, master_of(post.id)] if post.is_station else [*boxes]

    def runs_on(self, service: Service, day_ms: int) -> bool:
        weekday = (WEEKDAYS.index(self.line.first_day) + day_ms // DAY) % len(WEEKDAYS)
        return weekday in service.weekdays

    def way(self, start: str, end: str) -> list[Track]:
        """The tracks from one station to another, by fewest sections. Empty if there is none."""
        return self.ways_from(start).get(end, [])

    def ways_from(self, start: str) -> dict[str, list[Track]]:
        ways: dict[str, list[Track]] = {start: []}
        for station in (reached := [start]):
            for track in self.tracks_at.get(station, ()):
                if track.departure.id == station and track.arrival.id not in ways:
                    ways[track.arrival.id] = [*ways[station], track]
                    reached.append(track.arrival.id)
        return ways

    def with_closed(self, stations: frozenset[str]) -> "Network":
        whole = self._whole
        if stations not in whole._variants:
            whole._variants[stations] = Network(without_stations(whole.line, stations), whole)
        return whole._variants[stations]

    def twin(self) -> "Network":
        """For another railway on the same line. Only what is `remembered` of a state is its own."""
        twin = copy(self._whole)
        twin._whole, twin._variants, twin._memo = twin, {frozenset(): twin}, {}
        return twin

    def table(self, key: Hashable) -> dict[Any, Any]:
        """Somewhere to keep what follows from the line alone. It is emptied when it has grown large."""
        table = self._tables.get(key)
        if table is None or len(table) > _TABLE_ROWS:
            table = self._tables[key] = {}
        return table

    def remembered(self, key: Hashable, inputs: tuple[object, ...], compute: Callable[[], T]) -> T:
        """The last result under this key, while its immutable inputs are unchanged.

        A command changes a track or two, so most of what is derived from a state carries over to the next.
        """
        known = self._memo.get(key)
        if known is not None and known[0] == inputs:
            return cast(T, known[1])
        result = compute()
        if not any(isinstance(each, Changing) for each in inputs):
            self._memo[key] = (inputs, result)
        return result

    def shared(self, key: Hashable, inputs: tuple[Hashable, ...], compute: Callable[[], T]) -> T:
        """`remembered`, for something large that twins often have alike."""

        def find() -> _Shared:
            return self._shared.get((key, inputs)) or self._shared.setdefault(
                (key, inputs), _Shared(compute())
            )

        return cast(T, self.remembered(key, inputs, find).value)
