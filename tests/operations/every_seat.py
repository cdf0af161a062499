"""A railway with a seat of every kind."""

from interlocking.commands import Place
from interlocking.layout import parse_line
from operations.railways.starting import create_railway
from tests.interlocking.helpers import FOLDER
from tests.operations.helpers import Player

SIGNALLERS = {"a", "guard.101", "driver.duty.1", "lineman", "bridge.keeper"}
MASTERS = SIGNALLERS | {"a.master", "controller", "fc.centre"}
STAFF_SEATS = sorted(MASTERS)
SEATS = [*STAFF_SEATS, "instructor", "clock", "lobby"]

EVERY_KIND_OF_SEAT = """
[[post]]
id = "fc"
name = "FC"
kind = "control-centre"
km = 0

[[post]]
id = "bridge"
name = "Bridge"
kind = "locking-post"
km = 21
under = "b"

[[post]]
id = "z"
name = "Z"
kind = "station"
km = 22
plan = "single-terminus"
station_block = "direct-current"
remote = "fc"

[[section]]
from = "b"
to = "z"
system = "single-track-block"
locking_post = "bridge"

[[train]]
number = "7"
days = ["sun"]
duties = [{ name = "1" }]
calls = [{ at = "a", dep = "23:00" }, { at = "b", arr = "23:06" }]
"""


def railway_with_every_seat():
    text = (FOLDER / "lines" / "one-post.toml").read_text("utf-8").partition("[[train]]")[0]
    line = parse_line((text + EVERY_KIND_OF_SEAT).encode(), "line")
    railway = create_railway(line, name="Every seat", created_by=None)
    Player(railway, "Instructor").do("instructor", Place("101", "a>b"))
    return railway
