"""Breadth first through the engine itself, and then backwards from where every train is in."""

from collections import deque
from collections.abc import Hashable

from msgspec.structs import astuple, replace

from interlocking import commands as cmd
from interlocking import engine
from interlocking.layout import Network
from interlocking.refusal import Refusal
from interlocking.registry import RuleSet
from interlocking.rules import ALL_RULES
from interlocking.seats import Actor
from interlocking.state import Message, State, TrackState, facts
from interlocking.state.messages import ANNOUNCEMENT, TALK
from interlocking.state.traffic import Traffic
from interlocking.terms import Form, Mode, Topic
from interlocking.text import Text
from interlocking.verification.player import STARTS_AT_MS
from interlocking.verification.scenario import step_text
from interlocking.verification.search.cases import Result
from interlocking.verification.search.encoding import is_kept
from interlocking.verification.telegrams.choices import Choice, Choices
from interlocking.verification.telegrams.subjects import Trial

MOST_STATES = 400_000
_NO_TEXT = Text("-", "-")


def run_trial(trial: Trial, rules: RuleSet = ALL_RULES, most_states: int = MOST_STATES) -> Result:
    return _Search(trial, rules).run(most_states)


class _Search:
    def __init__(self, trial: Trial, rules: RuleSet) -> None:
        self.trial, self.rules, self.network = trial, rules, Network(trial.line)
        self.choices = Choices(trial, self.network)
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
            for choice in self.choices.open_in(state, troubled):
                if (after := self._after(state, choice)) is None:
                    continue
                if after.hazard_count:
                    return replace(result, states=len(numbers), hazard=self._steps(number, choice))
                found = numbers.setdefault((_key(after), troubled or choice.trouble), len(numbers))
                if found == len(self.came_from):
                    self.came_from.append([])
                    self.first_reached_by.append(choice)
                    queue.append((found, after, troubled or choice.trouble))
                self.came_from[found].append(number)
            if len(numbers) > most_states:
                return replace(result, bound_hit=f"there are more than {most_states} states")
        stuck = min(set(range(len(numbers))) - self._leading_to(at_rest), default=None)
        return replace(result, states=len(numbers), dead_end=None if stuck is None else self._steps(stuck))

    def _after(self, state: State, choice: Choice) -> State | None:
        record = engine.decide(
            self.network, state, Actor(choice.seat), choice.command, STARTS_AT_MS, self.rules
        )
        if isinstance(record, Refusal):
            return None
        after = engine.evolve(state, record)
        tracks = {
            name: ts if ts is state.tracks[name] else _tidy(ts, self.start.tracks[name])
            for name, ts in after.tracks.items()
        }
        return replace(
            self.start, tracks=tracks, traffic=_tidy_traffic(after), hazard_count=after.hazard_count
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
        steps = []
        for choice in (*self.choices.opening, *way):
            # Time stands still in the search, with every interval taken to have passed.
            steps += ["wait 1h"] * isinstance(choice.command, cmd.Dispatch)
            steps.append(step_text(choice.seat, choice.command))
        return tuple(steps)


def _is_waited_for(message: Message) -> bool:
    return is_kept(message) or message.topic is Topic.QUESTION or message.subject in (TALK, ANNOUNCEMENT)


def _tidy(ts: TrackState, normal: TrackState) -> TrackState:
    """Without what no refusal depends on."""
    messages = (replace(m, text=_NO_TEXT) for m in ts.messages if _is_waited_for(m))
    return replace(
        ts,
        messages=tuple(sorted(messages, key=lambda m: (m.to, m.topic, m.train or ""))),
        trains=tuple(replace(t, run=replace(t.run, due_ms=STARTS_AT_MS)) for t in ts.trains),
        awaited=tuple(replace(awaited, due_ms=0) for awaited in ts.awaited),
        notes=normal.notes,
        answers=(),
        papers=(),
        timings=(),
    )


def _tidy_traffic(state: State) -> Traffic:
    traffic = state.traffic
    # One paper owed at a station holds the train as well as two.
    owed = {
        (p.train, p.owed_at): replace(p, text=_NO_TEXT, form=Form.S3)
        for p in traffic.papers
        if p.owed_at and not p.void
    }
    # A later move of the same trains on the same sections leaves nothing of the earlier.
    moves = {frozenset(frozenset(name.split(">")) for name in p.tracks): p for p in traffic.precedences[::-1]}
    return replace(
        traffic,
        papers=tuple(owed[key] for key in sorted(owed, key=str)),
        precedences=tuple(dict.fromkeys(p for p in traffic.precedences if p in moves.values())),
    )


def _key(state: State) -> Hashable:
    traffic = (frozenset(part.items()) if isinstance(part, dict) else part for part in astuple(state.traffic))
    return (*state.tracks.values(), *traffic)


def _is_at_rest(state: State) -> bool:
    done = not (state.traffic.talks or state.traffic.cut)
    return done and all(facts.in_normal_working(ts) and not ts.trains for ts in state.tracks.values())
