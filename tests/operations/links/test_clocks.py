import json

import pytest

from hardware import meeting_clock
from hardware.following import correction_ms, nearest_in_the_minute
from hardware.mrclock import Tick, parse
from interlocking.commands import SetClock
from interlocking.vocabulary.times import DAY, HOUR, MINUTE, SECOND
from operations.clock import timekeeping
from operations.links import clocks, supervisor
from operations.models import Wiring
from operations.railways.starting import create_railway
from tests.operations.helpers import QUIET_LINE, Player, now_ms

USUAL = "version=2\r\nname=Træf\r\nactive=yes\r\nspeed=4\r\nclock=8:5:30\r\nweekday=6\r\n"
TICK = Tick("Træf", 8 * HOUR + 5 * MINUTE + 30 * SECOND, 4, paused=False)


@pytest.mark.parametrize(
    ("datagram", "tick"),
    [
        (USUAL.encode(), TICK),
        (f"fastclock\n{USUAL}".replace("\r", "").replace("=", " = ").encode("cp1252"), TICK),
        (USUAL.replace("speed=4", "speed=5,5").encode(), TICK._replace(rate=5.5)),
        (USUAL.replace("speed=4", "speed=63").encode(), TICK._replace(rate=63)),
        (USUAL.replace("yes", "No").encode(), TICK._replace(paused=True)),
        (USUAL.replace("speed=4", "speed=0").encode(), TICK._replace(rate=1, paused=True)),
    ],
)
def test_an_mrclock_is_understood(datagram, tick):
    assert parse(datagram) == tick


@pytest.mark.parametrize("wrong", ["clock=8:61:0", "speed=nan", "speed=64", "active=perhaps"])
def test_a_bad_datagram_is_refused_with_its_line(wrong):
    with pytest.raises(ValueError, match=wrong):
        parse(f"{USUAL}{wrong}".encode())


@pytest.mark.parametrize(
    ("own_ms", "other_ms", "moved_ms"),
    [
        (3 * DAY + HOUR, HOUR + SECOND, 0),
        (DAY - SECOND, 0, 0),
        (DAY - MINUTE, MINUTE, 2 * MINUTE),
        (DAY + MINUTE, DAY - MINUTE, -2 * MINUTE),
        (14 * HOUR, 6 * HOUR, 16 * HOUR),
    ],
)
def test_a_clock_is_corrected_by_the_shortest_way_that_does_not_undo_history(own_ms, other_ms, moved_ms):
    assert correction_ms(own_ms, other_ms, rate=4) == moved_ms


@pytest.mark.parametrize(
    ("more", "rate", "paused"),
    [
        ({}, 5.5, False),
        ({"isRunning": False}, 5.5, True),
        ({"isPaused": True}, 5.5, True),
        ({"isCompleted": True}, 5.5, True),
        ({"isRealtime": True}, 1, False),
    ],
)
@pytest.mark.parametrize("spelt", [str, str.title])
def test_a_module_meeting_clock_is_understood(more, rate, paused, spelt):
    status = {"name": "Træf", "time": "08:05", "speed": 5.5, "isRunning": True, "isPaused": False} | more
    answer = json.dumps({spelt(key): value for key, value in status.items()}).encode()
    assert meeting_clock.parse(answer) == Tick("Træf", 8 * HOUR + 5 * MINUTE, rate, paused, True)


@pytest.mark.parametrize("answer", [b"<!DOCTYPE html>", b"[]", b"{}", b'{"time": "8:05", "speed": null}'])
def test_an_answer_that_is_no_time_is_refused(answer):
    with pytest.raises(ValueError, match=r"."):
        meeting_clock.parse(answer)


@pytest.mark.parametrize(
    ("server", "name"), [("http://hall/clock?x=1", "Vår 1"), ("http://hall/api/clocks/V%C3%A5r 1/time", "")]
)
def test_the_time_is_found_from_any_page_of_the_clocks_server(server, name):
    assert meeting_clock.time_url(server, name) == "http://hall/api/clocks/V%C3%A5r%201/Time"


@pytest.mark.parametrize(("own_s", "told_s"), [(-90, 0), (0, 0), (31, 31), (200, 59)])
def test_a_clock_without_seconds_is_right_all_through_its_minute(own_s, told_s):
    assert nearest_in_the_minute(DAY + own_s * SECOND, 0) == told_s * SECOND


def test_a_live_railway_at_rate_1_keeps_the_time_of_day_until_its_clock_is_set(db, wall, monkeypatch):
    def at(time_ms):
        monkeypatch.setattr(clocks, "time_of_day_ms", lambda: time_ms)
        supervisor.Supervisor("one").make_round()
        return now_ms(railway)

    monkeypatch.setattr("operations.railways.starting.time_of_day_ms", lambda: HOUR)
    railway = create_railway(QUIET_LINE, name="Live", created_by=None, live=True, rate=1)
    assert (now_ms(railway), at(3 * HOUR)) == (HOUR, 3 * HOUR)
    assert at(2 * HOUR) == 3 * HOUR  # summer time ends, and it waits
    Player(railway).do("instructor", SetClock(4))
    assert at(9 * HOUR) == 3 * HOUR


def test_one_supervisor_has_a_railway_until_it_falls_silent(db, wall):
    wiring = Wiring.objects.create(railway=create_railway(QUIET_LINE, name="Wired", created_by=None))

    def kept_by(*names, after_s):
        wall.run(after_s)
        timekeeping.count_uptime()
        for name in names:
            supervisor.Supervisor(name).make_round()
        wiring.refresh_from_db()
        return wiring.kept_by

    assert [kept_by("one", "two", after_s=4), kept_by("two", "one", after_s=8)] == ["one", "one"]
    assert [kept_by("two", after_s=8), kept_by("two", after_s=4)] == ["one", "two"]
