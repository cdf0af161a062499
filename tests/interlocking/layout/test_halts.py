import msgspec
import pytest

from interlocking import commands as cmd
from interlocking import engine
from interlocking.events import TrainPassed
from interlocking.layout import LineError, Network, parse_line
from interlocking.layout.closing import can_be_left_out
from interlocking.layout.meetings import conflicts
from interlocking.planning import schedule
from interlocking.verification.simulation import Simulation
from interlocking.vocabulary.seats import Actor
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import HOUR, MINUTE, SECOND

TEXT = """format = 1
name = "Åby–Cirkel"
post = [
  { id = "a", name = "Åby", kind = "station", km = 0 },
  { id = "h", name = "Hede", kind = "halt", km = 2 },
  { id = "p", name = "Pil", kind = "block-post", km = 4 },
  { id = "k", name = "Kær", kind = "halt", km = 6 },
  { id = "b", name = "Bøgsted", kind = "station", km = 8 },
  { id = "c", name = "Cirkel", kind = "station", km = 12 },
]
section = [
  { from = "a", to = "b", via = ["p"], halts = ["k", "h"], system = "single-track-block" },
  { from = "b", to = "c", system = "single-track-block" },
]
[[train]]
number = "1"
calls = [
  { at = "a", dep = "10:00" },
  { at = "h", arr = "10:04", dep = "10:09" },
  { at = "k", dep = "10:15:30" },
  { at = "b", arr = "10:19", dep = "10:20" },
  { at = "c", arr = "10:26" },
]
[[train]]
number = "2"
calls = [{ at = "c", dep = "11:00" }, { at = "b", dep = "11:05" }, { at = "a", arr = "11:15" }]
"""
TEN = 10 * HOUR


def network(text=TEXT):
    return Network(parse_line(text.encode(), "line"))


def journey(net, late_minutes=0):
    """Train 1's run through each block section, as the instructor is shown it."""
    state = engine.start(net, Mode.STRICT, TEN - 5 * MINUTE)
    *_, (_, state) = schedule.run_until(net, state, TEN - 100 * SECOND)
    if late_minutes:
        record = engine.decide(net, state, Actor("instructor"), cmd.Delay("1", late_minutes), state.at_ms)
        state = engine.evolve(state, record)
    for record, after in schedule.run_until(net, state, TEN + 40 * MINUTE):
        if any(isinstance(e, TrainPassed) and e.track == "a>b" and e.position < 2 for e in record.events):
            yield engine.view(net, after, "instructor").line.trains[0]


def test_a_halt_has_no_seat_and_no_signal():
    net = network()
    assert net.seats == ["a", "a.master", "p", "b", "b.master", "c", "c.master"]
    assert [post.id for post in net.tracks["a>b"].posts] == ["a", "p", "b"]


def test_a_train_stands_at_a_halt_until_its_time():
    first, second = journey(network())
    (hede,), (kaer,) = first.dwells, second.dwells
    assert (hede.km, hede.from_ms - first.from_ms, hede.to_ms) == (2, 4 * MINUTE, TEN + 9 * MINUTE)
    assert first.to_ms == TEN + 12 * MINUTE
    assert (kaer.km, kaer.to_ms - kaer.from_ms) == (6, 30 * SECOND)


def test_a_late_train_stops_no_longer_than_it_must():
    first, _ = journey(network(), late_minutes=10)
    assert [dwell.to_ms - dwell.from_ms for dwell in first.dwells] == [30 * SECOND]


@pytest.mark.parametrize("km", [2, 4, 5])
def test_the_block_sections_add_up_to_the_booked_time(km):
    net = network(TEXT.replace('"halt", km = 2', f'"halt", km = {km}'))
    leg, track = net.services["1"].legs[0], net.tracks["a>b"]
    assert track.running_ms(0, leg) + track.running_ms(1, leg) == 19 * MINUTE


def test_trains_cannot_cross_at_a_halt():
    (found,) = conflicts(network(TEXT.replace('"11:', '"10:')))
    assert "meet on single track between Åby and Bøgsted" in found


def test_a_closed_station_leaves_its_halts_on_the_line():
    net = network()
    assert can_be_left_out(net.line, "b")
    (leg,) = net.with_closed(frozenset("b")).services["1"].legs
    assert (leg.track, [call.halt for call in leg.halts]) == ("a>c", ["h", "k"])


def test_a_leg_without_halts_is_stored_as_in_format_1():
    assert b"halts" not in msgspec.json.encode(network().services["2"])


def test_a_day_with_faults_ends_well():
    text = TEXT.replace("calls =", 'every = "2:00"\ncalls =')
    result = Simulation(network(text)).run(20, 1, faults=True)
    assert (result.hazards, result.findings, result.trains_stuck) == (0, 0, 0)
    assert result.trains_completed >= 10


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('["k", "h"]', '["k"]', 'the post "h" is in no section'),
        ('["k", "h"]', '["k", "h", "p"]', 'no halt with the id "p"'),
        ('["k", "h"]', '["k", "h", "h"]', "already in a section"),
        ('via = ["p"]', 'via = ["h", "p"]', "name it with halts"),
        ('from = "b"', 'from = "k"', "is a halt; a section runs between stations"),
        ("km = 6", "km = 9", "a km of its own"),
        ("km = 6", "km = 2", "a km of its own"),
        ("km = 6", "km = 1", 'the halt "k" is not on its way from "h" to "b"'),
        ("km = 6", 'km = 6, plan = "halt"', "only a station has a plan"),
        ('  { at = "a", dep = "10:00" },\n', "", "must begin and end at a station"),
        ('dep = "10:09"', 'dep = "10:09", track = "1"', "no tracks to book"),
        ('dep = "10:09"', 'dep = "10:16"', 'must reach "k" later than it leaves "h"'),
        ('  { at = "b", arr = "10:19", dep = "10:20" },\n', "", 'no section joins "a" and "c"'),
    ],
)
def test_a_misplaced_halt_is_refused(old, new, cause):
    with pytest.raises(LineError, match=cause):
        network(TEXT.replace(old, new))
