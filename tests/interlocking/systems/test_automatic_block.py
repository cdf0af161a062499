"""What the scenarios cannot show of automatic block: times, aspects and line files."""

import pytest

from interlocking import engine
from interlocking.layout import LineError, parse_line
from interlocking.verification.player import Player
from interlocking.verification.scenario import parse_scenario
from interlocking.vocabulary.times import MINUTE
from tests.interlocking.helpers import FOLDER


def after(line, *steps):
    player = Player(parse_scenario("\n".join((f"line lines/{line}.toml", *steps)), folder=FOLDER))
    assert player.play() is None
    return player


def lights(player):
    (track,) = (
        t for t in engine.view(player.network, player.state, "instructor").line.tracks if t.track == "a>b"
    )
    return [signal.light for signal in track.signals]


def test_a_signal_shows_through_only_when_the_next_shows_proceed():
    steps = ("instructor: place 11 a>b", "a: clear a>b")
    assert lights(after("automatic-double", *steps)) == ["through", "proceed", "stop"]
    failed = (
        *steps,
        "instructor: fault p a>b signal-dead",
        "instructor: move 11",
        "guard.11: ask-for-orders a>b",
    )
    assert lights(after("automatic-double", *failed, "b.master: switch-draw-forward p a>b")) == [
        "stop",
        "draw-forward",
        "stop",
    ]


@pytest.mark.parametrize(("fault", "minutes"), [((), 3.6), (("instructor: fault p a>b circuit-failed",), 6)])
def test_three_kilometres_on_sight_take_six_minutes(fault, minutes):
    player = after("automatic-double", *fault, "instructor: place 11 a>b", "run 20m")
    passed, arrived = (
        record.at_ms
        for record in player.records
        for event in record.events
        if getattr(event, "position", 0) > 0
    )
    assert arrived - passed == minutes * MINUTE


@pytest.mark.parametrize(
    ("line", "old", "new", "cause"),
    [
        ("remote", 'remote = "fc"', 'remote = "a"', "control centre"),
        ("remote", 'station_block = "direct-current"', "", "direct-current"),
        ("remote", 'kind = "signal"', 'kind = "block-post"', '"signal" on automatic block'),
        ("automatic-double", "tracks = 2", "", "tracks = 2"),
        ("automatic-single", "automatic-block", "track-circuits", "no block posts"),
    ],
)
def test_a_wrong_line_file_is_explained(line, old, new, cause):
    text = (FOLDER / "lines" / f"{line}.toml").read_text("utf-8").replace(old, new)
    with pytest.raises(LineError, match=cause):
        parse_line(text.encode(), "line")
