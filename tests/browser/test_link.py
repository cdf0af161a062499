"""What a console does when its link to the server fails."""

import json
import re

from playwright.sync_api import expect

TRACK = "lyngby>holte"


def test_a_killed_server_makes_the_console_stale_and_nothing_is_queued(server, instructor, join):
    instructor.do("place", train="9001", track=TRACK)
    ann = join("Ann").take("lyngby")
    ann.press(ann.button("Ring Virumvej: announce"))
    expect(ann.lever(TRACK)).to_be_enabled()

    server.kill()
    expect(ann.page.get_by_text("The link is lost.")).to_be_visible()
    expect(ann.lever(TRACK)).to_be_disabled()
    ann.lever(TRACK).click(force=True)
    expect(ann.page.get_by_text("Not sent")).to_be_visible()

    server.start()
    ann.wait_for_seat("lyngby")
    expect(ann.page.get_by_text("The link is lost.")).to_have_count(0)
    expect(ann.region("The track from here").get_by_role("img", name="Train 9001")).to_be_visible()
    ann.press(ann.button("Ring Virumvej: query"))  # anything queued would have gone before this
    expect(ann.lever(TRACK)).to_have_attribute("data-reversed", "false")
    ann.pull(TRACK)
    expect(ann.lever(TRACK)).to_have_attribute("data-reversed", "true")


class Wire:
    """Stands between a console and the server, alters messages, and loses those that `loses` picks."""

    def __init__(self, user, seat):
        self.loses = lambda message: False
        self.alters = lambda message: message
        self.sent = []
        user.page.route_web_socket(re.compile(rf"/ws/.*/{seat}/"), self._connect)
        user.page.reload()
        user.wait_for_seat(seat)

    def _connect(self, console):
        server = console.connect_to_server()

        def upwards(text):
            self.sent.append(json.loads(text)["type"])
            server.send(text)

        def downwards(text):
            if not self.loses(message := json.loads(text)):
                console.send(json.dumps(self.alters(message)))

        console.on_message(upwards)
        server.on_message(downwards)


def test_a_lost_push_is_noticed_and_made_good(instructor, join):
    ann = join("Ann").take("lyngby")
    wire = Wire(ann, "lyngby")
    wire.loses = lambda message: message["type"] == "push"
    instructor.do("place", train="9001", track=TRACK)
    expect(ann.page.get_by_role("img", name="Train 9001")).to_be_visible()
    assert "resync" in wire.sent


def test_news_that_came_late_does_not_keep_a_console_live(join):
    ann = join("Ann").take("lyngby")
    wire = Wire(ann, "lyngby")
    wire.loses = lambda message: message["type"] == "sync"  # so that it stays stale
    wire.alters = lambda message: message | {"stamp": message["stamp"] - 4000}
    expect(ann.page.get_by_text("The link is lost.")).to_be_visible()


def test_a_link_that_falls_silent_goes_stale_and_the_command_is_not_sent_again(instructor, join):
    instructor.do("place", train="9001", track=TRACK)
    ann = join("Ann").take("lyngby")
    wire = Wire(ann, "lyngby")
    wire.loses = lambda message: True
    ann.lever(TRACK).click()
    expect(ann.page.get_by_text("The link is lost.")).to_be_visible()
    expect(ann.page.get_by_text("before the answer came")).to_be_visible()

    wire.loses = lambda message: False
    expect(ann.lever(TRACK)).to_have_attribute("data-reversed", "true")
    assert wire.sent.count("command") == 1
