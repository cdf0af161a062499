"""Fits a file's trains to a line: what is not sound is repaired or left out, and reported."""

import difflib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import accumulate, pairwise

from msgspec import structs

from importing import names
from importing.drafts import DraftCall, DraftTrain, check_calls, check_trains
from importing.limits import MAX_CELL_LENGTH
from importing.report import NOWHERE, Place, Refused, Report
from importing.times import DAY_S, clock, span
from importing.turns import with_turns
from importing.wording import translated
from interlocking.layout import Line, Network, Post
from interlocking.layout.model import Call, TimetabledTrain
from interlocking.layout.timetable import services_of, to_ms
from interlocking.layout.timetable_problems import LONGEST_LEG_OR_STOP_MS, LONGEST_RUN_MS
from interlocking.vocabulary.text import Text, verbatim
from interlocking.vocabulary.times import HOUR, SECOND

SHORTEST_LEG_S = 30
LARGEST_SLIP_S = 3600  # a time that is further out of order is not guessed at
_LONGEST_S = LONGEST_LEG_OR_STOP_MS // SECOND
_MOST_SUGGESTIONS = 50


_DROPPED = translated("Train {train} is left out: {why}.")
_NO_CALLS = translated("it has no times")
_OFF_THE_LINE = translated("it has no times at two of the line's stations")
_OUT_OF_ORDER = translated("{time} at {post} does not fit after {before}")
_TOO_LONG = translated("it runs for more than {hours} hours").fill(hours=LONGEST_RUN_MS // HOUR)
_UNKNOWN = translated("Train {train}: “{name}” is not on the line.{advice}")
_DID_YOU_MEAN = translated(" Did you mean {name}?")
_AMBIGUOUS = translated(
    "“{name}” could be several of the line's posts. Write one of these ids instead: {ids}."
)
_AT_A_POST = translated(
    "Train {train}: its time at {post} is not kept, since only stations have times. It runs past."
)
_REMARK = translated("Train {train}: the remark “{text}” at {post} is not kept.")
_UNTIMED = translated("Train {train}: it has no time at {post}.")
_MERGED = translated("Train {train}: two calls in a row at {post} are made one.")
_NO_END = translated("Train {train}: its call at {post} has no time, and is not between two that have.")
_TIMED = translated("Train {train}: its stop at {post} has no time, so one is worked out.")
_NOT_PAST_THE_HALT = translated(
    "Train {train}: {time} at the halt {post} is not kept, since the halt is not between two of its stations."
)
_NO_WAY = translated("Train {train}: no track leads from {start} to {post}.")
_PASSES = translated("Train {train}: it runs through {posts}, where its times are worked out.")
_MOVED = translated("Train {train}: {time} at {post} is changed to {new}.")
_STAYS = translated(
    "Train {train}: it has a single call, so it stays at {post} and does not go out on the line."
)
_NO_SUCH_TRACK = translated("Train {train}: it cannot use track {track} at {post}, and is given another.")
_NO_WAY_THROUGH = translated("the plan at {post} has no way for it")
_NO_SUCH_FORMATION = translated("Train {train}: the line has no formation “{formation}”, so it is left out.")
_RENUMBERED = translated("Train {train} is given the number {number}.")
_NOT_REPEATED = translated(
    "Train {train}: it runs only once. Repeating takes an interval of at least a minute and a free "
    "number of up to eight digits."
)


def _written(time: int | None) -> str | None:
    return None if time is None else clock(time)


class _LeftOut(Exception):
    def __init__(self, place: Place, why: Text) -> None:
        self.place, self.why = place, why


class Fitter:
    def __init__(self, line: Line, report: Report, ids: Mapping[str, str] | None = None) -> None:
        """Calls name their posts by `ids` or, without it, by name or id."""
        self.network, self.report, self._ids = Network(line), report, ids
        self._ways_from = cache(self.network.ways_from)
        self._found: dict[str, Post | None] = {}
        self._advice: dict[str, Text] = {}
        self._call_count = 0  # of every run of every train
        self._taken: set[str] = set()
        self._written: Counter[str] = Counter()

    def fit(self, drafts: Sequence[DraftTrain]) -> tuple[TimetabledTrain, ...]:
        check_trains(len(drafts))
        trains = []
        for draft in drafts:
            try:
                train = self._numbered(draft, self._calls(draft))
            except _LeftOut as problem:
                self.report.left_out(problem.place, _DROPPED, train=draft.number, why=problem.why)
                continue
            check_trains(len(self._taken))
            trains.append(with_turns(train, draft, self._id_of, self.report))
        return tuple(trains)

    def _count_calls(self, more: int) -> None:
        self._call_count += more
        check_calls(self._call_count)

    def _name(self, call: DraftCall) -> str:
        return self.network.posts[call.at].name

    def _calls(self, draft: DraftTrain) -> tuple[Call, ...]:
        if not any(call.times for call in draft.calls):
            raise _LeftOut(draft.place, _NO_CALLS)
        given = list(self._on_the_line(draft))
        stations = self._joined_up(draft, [call for call in given if call.times and not self._is_halt(call)])
        if len(stations) == 1 and len({call.at for call in draft.calls}) == 1:
            (call,) = stations
            self.report.warn(call.place, _STAYS, train=draft.number, post=self._name(call))
            stations = [replace(call, arr=call.times[0], dep=call.times[-1])]
        elif len(stations) < 2:
            raise _LeftOut(draft.place, _OFF_THE_LINE)
        calls = self._whole_way(draft, stations, given)
        self._put_in_order(draft, calls)
        if span(time for call in calls for time in call.times) > LONGEST_RUN_MS // SECOND:
            raise _LeftOut(draft.place, _TOO_LONG)
        for first, last in pairwise([place for place, call in enumerate(calls) if call.times]):
            self._work_out_times(draft, calls[first : last + 1])
        self._check_tracks(draft, [call for call in calls if not self._is_halt(call)])
        return tuple(
            Call(c.at, _written(c.arr), _written(c.dep), c.track or None, c.remark or None) for c in calls
        )

    def _id_of(self, name: str) -> str | None:
        post = self._post(DraftCall(NOWHERE, name))
        return post.id if post else None

    def _is_halt(self, call: DraftCall) -> bool:
        return self.network.posts[call.at].kind == "halt"

    def _post(self, call: DraftCall) -> Post | None:
        if self._ids is not None:
            return self.network.posts.get(self._ids.get(call.at, ""))
        if call.at not in self._found:
            self._found[call.at] = self._look_up(call)
        return self._found[call.at]

    def _look_up(self, call: DraftCall) -> Post | None:
        posts, word = self.network.posts.values(), names.folded(call.at)
        bare = word.removesuffix("station").removesuffix("st")  # "Holte St."
        for matches in (
            [post for post in posts if call.at == post.id],
            [post for post in posts if call.at == post.name],
            [post for post in posts if word and word in (names.folded(post.name), names.folded(post.id))],
            [post for post in posts if bare and bare == names.folded(post.name)],
        ):
            if len(matches) > 1:
                raise Refused(_AMBIGUOUS.fill(name=call.at, ids=", ".join(p.id for p in matches)), call.place)
            if matches:
                return matches[0]
        if len(self._advice) < _MOST_SUGGESTIONS:
            close = difflib.get_close_matches(call.at, [post.name for post in posts], n=1, cutoff=0.75)
            self._advice[call.at] = _DID_YOU_MEAN.fill(name=close[0]) if close else verbatim("")
        return None

    def _on_the_line(self, draft: DraftTrain) -> Iterator[DraftCall]:
        for call in draft.calls:
            post = self._post(call)
            if post is None:
                advice = self._advice.get(call.at, verbatim(""))
                if call.untimed != "pass":
                    self.report.left_out(
                        call.place, _UNKNOWN, train=draft.number, name=call.at, advice=advice
                    )
            elif post.is_station or post.kind == "halt":
                if not (call.times or call.untimed):
                    self.report.repaired(call.place, _UNTIMED, train=draft.number, post=post.name)
                yield replace(call, at=post.id, track=call.track * post.is_station)
            elif call.untimed != "pass":
                self.report.repaired(call.place, _AT_A_POST, train=draft.number, post=post.name)
                if call.remark:
                    self.report.left_out(
                        call.place, _REMARK, train=draft.number, post=post.name, text=call.remark
                    )

    def _joined_up(self, draft: DraftTrain, given: list[DraftCall]) -> list[DraftCall]:
        calls: list[DraftCall] = []
        for call in given:
            values = {"train": draft.number, "post": self._name(call)}
            if calls and calls[-1].at == call.at:
                self.report.repaired(call.place, _MERGED, **values)
                calls[-1].arr, calls[-1].dep = calls[-1].times[0], call.times[-1]
                remarks = dict.fromkeys(filter(None, (calls[-1].remark, call.remark)))
                calls[-1].remark = " ".join(remarks)[:MAX_CELL_LENGTH]
            elif calls and self._way(calls[-1].at, call.at) is None:
                self.report.left_out(call.place, _NO_WAY, start=self._name(calls[-1]), **values)
            else:
                calls.append(call)
        return calls

    def _way(self, start: str, end: str) -> list[str] | None:
        """By the fewest stations, with both ends."""
        back = self._ways_from(end).get(start)
        return None if back is None else [*(track.arrival.id for track in reversed(back)), end]

    def _whole_way(
        self, draft: DraftTrain, stations: list[DraftCall], given: list[DraftCall]
    ) -> list[DraftCall]:
        """With the stations that it runs through, its halts and its stops that have no time."""
        places = {id(call): place for place, call in enumerate(given)}
        calls = stations[:1]
        for start, end in pairwise(stations):
            between = given[places[id(start)] + 1 : places[id(end)]]
            calls += self._leg(start, end, [c for c in between if self._is_halt(c) or not c.times])
        self._count_calls(len(calls) - 1)
        kept = set(map(id, calls))
        for call in (call for call in given if id(call) not in kept):
            values = {"train": draft.number, "post": self._name(call)}
            if call.times and self._is_halt(call):
                self.report.left_out(call.place, _NOT_PAST_THE_HALT, time=clock(call.times[-1]), **values)
            elif call.untimed == "stop":
                self.report.left_out(call.place, _NO_END, **values)
        return calls

    def _leg(self, start: DraftCall, end: DraftCall, between: list[DraftCall]) -> Iterator[DraftCall]:
        """The calls after `start`. Those `between` that do not lie on its way are passed over."""
        own = {
            call.at: call
            for call in between
            if call.times or call.untimed == "stop" or not self._is_halt(call)
        }
        by_way_of = [start.at, *(at for at, call in own.items() if not self._is_halt(call)), end.at]
        ways = [self._way(a, b) for a, b in pairwise(by_way_of)]
        way = [start.at, *(at for each in ways for at in (each or ())[1:])]
        if not all(ways) or len(set(way)) < len(way):
            way = self._way(start.at, end.at) or []
        for a, b in pairwise(way):
            track = self.network.tracks[f"{a}>{b}"]
            halts = sorted(track.halts.values(), key=lambda halt: abs(halt.km - track.departure.km))
            yield from (own[halt.id] for halt in halts if halt.id in own)
            yield end if b == end.at else own.get(b) or DraftCall(end.place, b)

    def _put_in_order(self, draft: DraftTrain, calls: list[DraftCall]) -> None:
        """A time before the last belongs to the next day, unless it is so little before that it is a slip."""
        last: int | None = None
        legs = 0
        for call in calls:
            legs += last is not None
            for field in ("arr", "dep"):
                time: int | None = getattr(call, field)
                if time is None:
                    continue
                gap = (time - last + LARGEST_SLIP_S) % DAY_S - LARGEST_SLIP_S if last is not None else 0
                values = {"time": clock(time), "post": self._name(call)}
                if last is not None and gap > _LONGEST_S and len(calls) > 1:
                    raise _LeftOut(call.place, _OUT_OF_ORDER.fill(before=clock(last), **values))
                if last is not None and gap < legs:
                    time = last + legs * SHORTEST_LEG_S
                    self.report.repaired(call.place, _MOVED, train=draft.number, new=clock(time), **values)
                    setattr(call, field, time)
                last, legs = time, 0

    def _work_out_times(self, draft: DraftTrain, calls: list[DraftCall]) -> None:
        """By distance, for all between the first and the last."""
        start, *between, end = calls
        if passed := [self._name(call) for call in between if not call.untimed]:
            self.report.repaired(end.place, _PASSES, train=draft.number, posts=", ".join(passed))
        kms = (self.network.posts[call.at].km for call in calls)
        reach = list(accumulate(abs(b - a) for a, b in pairwise(kms)))
        spare = (end.times[0] - start.times[-1]) % DAY_S - len(reach)  # each leg gets a second first
        for place, call in enumerate(between):
            time = start.times[-1] + place + 1 + round(spare * reach[place] / reach[-1])
            call.dep = time % DAY_S if start.times[-1] < DAY_S else time
            if call.untimed == "stop":
                call.arr = call.dep
                self.report.repaired(call.place, _TIMED, train=draft.number, post=self._name(call))

    def _check_tracks(self, draft: DraftTrain, calls: list[DraftCall]) -> None:
        for before, call, after in zip([None, *calls], calls, [*calls[1:], None], strict=False):
            station = self.network.stations.get(call.at)
            if station is None:
                call.track = call.track and names.track_label(call.track)
                continue
            usable = set(station.platforms)
            for track in (before and f"{before.at}>{call.at}", after and f"{call.at}>{after.at}"):
                usable &= {route.platform for route in station.routes_on[track]} if track else usable
            if not usable:
                raise _LeftOut(call.place, _NO_WAY_THROUGH.fill(post=self._name(call)))
            if call.track and call.track not in usable:
                spelt = next((label for label in usable if label.casefold() == call.track.casefold()), "")
                if not spelt:
                    values = {"train": draft.number, "post": self._name(call), "track": call.track}
                    self.report.repaired(call.place, _NO_SUCH_TRACK, **values)
                call.track = spelt

    def _numbered(self, draft: DraftTrain, calls: tuple[Call, ...]) -> TimetabledTrain:
        number = names.train_number(draft.number, self._taken, self._written[draft.number])
        self._written[draft.number] += 1
        if number != draft.number:
            self.report.repaired(draft.place, _RENUMBERED, train=draft.number, number=number)
        self._taken.add(number)
        listed = any(f.id == draft.formation for f in self.network.line.formations)
        formation = draft.formation if listed and len(calls) > 1 else None
        if draft.formation and not listed:
            self.report.repaired(
                draft.place, _NO_SUCH_FORMATION, train=draft.number, formation=draft.formation
            )
        once = TimetabledTrain(number, calls, days=draft.days, goods=draft.goods, formation=formation)
        if draft.every is None and draft.until is None:
            return once
        if (draft.every or 0) >= 60 and number.isdigit() and len(number) <= 8 and len(calls) > 1:
            repeats_s = (
                (DAY_S - 1 if draft.until is None else draft.until)
                - to_ms(calls[0].dep or calls[0].arr or "") // SECOND
            ) % DAY_S
            self._count_calls(repeats_s // (draft.every or 1) * len(calls))
            until = None if draft.until is None else clock(draft.until)
            repeating = structs.replace(once, every=clock(draft.every or 0), until=until)
            later = {service.number for service in services_of(repeating)} - {number}
            if later.isdisjoint(self._taken):
                self._taken |= later
                return repeating
        self.report.repaired(draft.place, _NOT_REPEATED, train=draft.number)
        return once
