"""Breadth first through the engine itself, and then backwards from where every train is in."""

from collections import deque
from collections.abc import Hashable, Iterable, Iterator

from msgspec import msgpack
from msgspec.structs import astuple, replace

from interlocking import commands as cmd
from interlocking import engine
from interlocking.core.rules import RuleSet
from interlocking.layout import Network
from interlocking.rules import ALL_RULES
from interlocking.state import Message, State, TrackState
from interlocking.state.messages import ANNOUNCEMENT, CONVERSATION
from interlocking.state.way_of_working import in_normal_working
from interlocking.verification.choice import Choice
from interlocking.verification.hazard_watch import hazard_arose
from interlocking.verification.player import STARTS_AT_MS
from interlocking.verification.scenario import step_text
from interlocking.verification.search.cases import Result
from interlocking.verification.search.encoding import is_kept
from interlocking.verification.simulation import has_recovered
from interlocking.verification.stations.choices import StationChoices
from interlocking.verification.telegrams.choices import Choices
from interlocking.verification.telegrams.subjects import AT_A_STATION, Trial
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import Actor
from interlocking.vocabulary.terms import Mode, Topic
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import HOUR

MOST_STATES = 400_000
_NO_TEXT = Text("-", "-")


def run_trial(trial: Trial, rules: RuleSet = ALL_RULES, most_states: int = MOST_STATES) -> Result:
    return _Search(trial, rules).run(most_states)


class _Search:
    def __init__(self, trial: Trial, rules: RuleSet) -> None:
        self.trial, self.rules, self.network = trial, rules, Network(trial.line)
        self.choices = (
            StationChoices(trial.case, self.network)
            if trial.case in AT_A_STATION
            else Choices(trial, self.network)
        )
        self.start = replace(engine.start(self.network, Mode.STRICT, STARTS_AT_MS), timed=False)
        # By number, in the order found.
        self.came_from: list[list[int]] = [[]]
        self.first_reached_by: list[Choice | None] = [None]

    def run(self, most_states: int) -> Result:
        result, state = Result(self.trial.track, self.trial.case), self.start
        for choice in self.choices.opening:
            state = self._after(state, choice) or state
        numbers, queue, at_rest = {(_key(state), False): 0}, deque([(0, state, False)]), []
        while queue:
            number, state, troubled = queue.popleft()
            if _is_at_rest(state):
                at_rest.append(number)
            for choice, after in self._successors(state, troubled):
                if after.hazard_count:
                    return replace(result, states=len(numbers), hazard=self._steps(number, choice))
                # A connection that is mended can fail again.
                now_troubled = choice.trouble or (
                    troubled and not isinstance(choice.command, cmd.MendTelegraph)
                )
                found = numbers.setdefault((_key(after), now_troubled), len(numbers))
                if found == len(self.came_from):
                    self.came_from.append([])
                    self.first_reached_by.append(choice)
                    queue.append((found, after, now_troubled))
                self.came_from[found].append(number)
            if len(numbers) > most_states:
                return replace(result, bound_hit=f"there are more than {most_states} states")
        stuck = min(set(range(len(numbers))) - self._leading_to(at_rest), default=None)
        return replace(result, states=len(numbers), dead_end=None if stuck is None else self._steps(stuck))

    def _successors(self, state: State, troubled: bool) -> Iterator[tuple[Choice, State]]:
        def outcomes(choices: Iterable[Choice]) -> Iterator[tuple[Choice, State]]:
            tried = ((choice, self._after(state, choice)) for choice in dict.fromkeys(choices))
            return ((choice, after) for choice, after in tried if after and after != state)

        called_for = self.choices.called_for(state)
        if routine := next(outcomes(called_for.at_once), None):
            yield routine
        else:
            yield from list(outcomes(called_for.any_time)) or outcomes(called_for.after_waiting)
            yield from outcomes(
                c for c in self.choices.always_open(state, troubled) if c not in called_for.any_time
            )
        yield from () if troubled else outcomes(self.choices.troubles(state))

    def _after(self, state: State, choice: Choice) -> State | None:
        record = engine.decide(
            self.network, state, Actor(choice.seat), choice.command, STARTS_AT_MS, self.rules
        )
        if isinstance(record, Refusal):
            return None
        after = engine.evolve(state, record)
        tracks = {
            name: track_state
            if track_state is state.tracks[name]
            else _tidy(track_state, self.start.tracks[name])
            for name, track_state in after.tracks.items()
        }
        # A form that is owed only holds its train, and can always be handed over.
        return replace(
            self.start,
            tracks=tracks,
            traffic=replace(after.traffic, papers=()),
            stations=after.stations,
            hazard_count=after.hazard_count or hazard_arose(self.network, state, after),
        )

    def _leading_to(self, goals: list[int]) -> set[int]:
        good = set(goals)
        while goals:
            earlier = set(self.came_from[goals.pop()]) - good
            good |= earlier
            goals += earlier
        return good

    def _steps(self, number: int, *then: Choice) -> tuple[str, ...]:
        way = list(then)
        while choice := self.first_reached_by[number]:
            way.insert(0, choice)
            number = self.came_from[number][0]
        return tuple(self._spelt_out((*self.choices.opening, *way)))

    def _spelt_out(self, way: Iterable[Choice]) -> Iterator[str]:
        """With the waiting and the forms that the search takes for granted."""
        state = self.start
        for choice in way:
            yield from ["wait 1h"] * isinstance(choice.command, cmd.Dispatch)
            forms = (
                Choice(track.departure_master, cmd.Inform(train.number, track.id))
                for track in self.network.tracks.values()
                for train in state.tracks[track.id].trains
            )
            for one in (*forms, choice):
                record = engine.decide(
                    self.network, state, Actor(one.seat), one.command, state.at_ms + HOUR, self.rules
                )
                state = state if isinstance(record, Refusal) else engine.evolve(state, record)
                if one is choice or not isinstance(record, Refusal):
                    yield step_text(one.seat, one.command)


def _is_waited_for(message: Message) -> bool:
    return (
        is_kept(message) or message.topic is Topic.QUESTION or message.subject in (CONVERSATION, ANNOUNCEMENT)
    )


def _tidy(track_state: TrackState, normal: TrackState) -> TrackState:
    """Without what no refusal depends on."""
    messages = (replace(m, text=_NO_TEXT) for m in track_state.messages if _is_waited_for(m))
    return replace(
        track_state,
        messages=tuple(sorted(messages, key=lambda m: (m.to, m.topic, m.train or ""))),
        trains=tuple(replace(t, run=replace(t.run, due_ms=STARTS_AT_MS)) for t in track_state.trains),
        awaited=tuple(replace(awaited, due_ms=0) for awaited in track_state.awaited),
        notes=normal.notes,
        answers=(),
        papers=(),
        timings=(),
    )


def _key(state: State) -> Hashable:
    traffic = (frozenset(part.items()) if isinstance(part, dict) else part for part in astuple(state.traffic))
    stations = msgpack.encode(state.stations, order="deterministic") if state.stations else None
    return (*state.tracks.values(), *traffic, stations)


def _is_at_rest(state: State) -> bool:
    if state.stations:
        tracks_done = all(has_recovered(track) and not track.trains for track in state.tracks.values())
        return tracks_done and all(station.is_normal for station in state.stations.values())
    done = not (state.traffic.conversations or state.traffic.cut)
    return done and all(
        in_normal_working(track_state) and not track_state.trains for track_state in state.tracks.values()
    )
