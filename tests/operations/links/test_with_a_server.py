"""The real server, a real Mosquitto, and an MRclock's datagrams on loopback."""

import http.client
import re
import sys
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import psutil
import pytest

from blokpost.server.uploads import MAX_BODY_BYTES
from interlocking.vocabulary.times import DAY, HOUR, MINUTE
from operations.links.bridge import SETTLE_S
from tests.operations.links.panel import Panel, start_railway, tick, wire
from tests.support.founding import found_administrator
from tests.support.processes import LOOPBACK, ROOT, Process, clean_environment, free_port, wait_until
from tests.support.server import Server
from tests.support.services import Mosquitto


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("server"), "serve") as server:
        yield server


@pytest.fixture(scope="module")
def administrator(server):
    return found_administrator(server.setup_link)


@pytest.fixture
def ida(administrator):
    yield administrator
    wire(administrator)  # or the server would go on calling at a port that is no longer this test's


@pytest.fixture
def broker(tmp_path):
    with Mosquitto(tmp_path) as broker:
        yield broker


def written(console, words):
    return [line for line in console.journal if words in line["text"]["en"]]


def board(console):
    return " ".join(line["en"] for notice in console.view["board"] for line in notice["lines"])


def test_a_train_is_worked_through_a_block_post_by_mqtt_alone_across_a_restart_of_the_broker(ida, broker):
    start_railway(ida, "one-post", live="on")
    # The broker comes last, since a change of wiring starts the link anew, perhaps under the train.
    ida.submit(f"/railways/{ida.railway}/hardware/", own_ids="sensor/p.to.b = 12")
    wire(ida, broker_host=LOOPBACK, broker_port=broker.port, topic_prefix="/trains")
    with ida.watch("instructor") as instructor, ida.watch("lobby") as lobby:
        with Panel(broker, "/trains/") as layout:
            layout.sees("signalmast/a.to.b", "Stop; Lit; Unheld")
            instructor.do("place", train="11", track="a>b")
            layout.sees("signalmast/a.to.b", "Clear; Lit; Unheld")
            # A gap between two wagons is not the end of the train.
            layout.say("sensor/a.to.b", "ACTIVE", "INACTIVE", "ACTIVE")
            time.sleep(1.5 * SETTLE_S)
            assert not written(instructor, "Train 11 left")
            layout.say("sensor/a.to.b", "INACTIVE")
            layout.sees("signalmast/a.to.b", "Stop")
            layout.sees("light/a.to.b.exit", "ON")
            layout.sees("signalmast/p.to.b", "Clear")

        broker.kill()
        lobby.wait_until(lambda: lobby.view["alarms"], "the outage to show")
        broker.start()

        with Panel(broker, "/trains/") as layout:
            layout.say("sensor/b.from.a", "ON FIRE")
            layout.sees("light/blokpost.online", "ON")
            layout.sees("light/p.to.b.lock", "ON")
            lobby.wait_until(lambda: not lobby.view["alarms"], "the outage to end")
            instructor.wait_until(
                lambda: "/trains/track/sensor/b.from.a: “ON FIRE”" in board(instructor), "the report"
            )
            layout.say("sensor/12", "ACTIVE", "INACTIVE")
            layout.sees("light/a.to.b.exit", "OFF")  # the post has blocked behind the train
            layout.sees("light/p.to.b.signal", "ON")
            layout.sees("signalmast/b.from.a", "Clear")
            layout.say("sensor/b.from.a", "inactive", "active\n", "inactive")
            layout.sees("light/p.to.b.signal", "OFF")
        assert (
            len(written(instructor, "Train 11 passed")) == len(written(instructor, "Train 11 arrived")) == 1
        )
        assert not [line for line in instructor.journal if line["kind"] in ("hazard", "finding", "seal")]


def test_old_messages_and_echoes_change_nothing_but_points_that_lie_wrong_drop_the_signal(ida, broker):
    start_railway(ida, "electric", live="on")
    with Panel(broker) as layout, ida.watch("instructor") as instructor, ida.take("s") as box:
        instructor.do("place", train="11", track="a>s")
        instructor.wait_until(lambda: instructor.view["tasks"], "the exit signal")
        layout.say("sensor/a.to.s", "ACTIVE")
        layout.say("turnout/s.01", "THROWN")
        wire(ida, broker_host=LOOPBACK, broker_port=broker.port)
        layout.sees("turnout/s.01", "CLOSED")
        layout.say("sensor/a.to.s", "INACTIVE")
        time.sleep(1.5 * SETTLE_S)
        assert not written(instructor, "Train 11 left")

        instructor.do("report-passed", train="11", signal="a")
        box.do("throw", element="02")
        layout.sees("turnout/s.02", "THROWN")
        wait_until(lambda: not box.ask("set-route", route="A2")["refusal"], "the motor")
        box.do("clear", track="a>s")
        layout.sees("signalmast/s.from.a", "Clear")
        assert not written(instructor, "against the lever")

        layout.say("turnout/s.02", "CLOSED")
        layout.sees("signalmast/s.from.a", "Stop")
        box.wait_until(lambda: "Points 02 reported" in board(box), "the board")
        layout.say("turnout/s.02/state", "THROWN")
        box.wait_until(lambda: not board(box), "the board to clear")
        wire(ida)
        layout.sees("light/blokpost.online", "OFF")


def test_an_order_from_jmri_counts_only_until_the_lever_gives_the_next(ida, broker):
    start_railway(ida, "electric", live="on")
    ida.submit(f"/railways/{ida.railway}/hardware/", stop="Hp0")
    wire(ida, broker_host=LOOPBACK, broker_port=broker.port)
    with Panel(broker) as layout, ida.take("s") as box:
        layout.sees("signalmast/s.from.a", "Hp0; Lit; Unheld")
        layout.sees("light/blokpost.online", "ON")
        layout.say("turnout/s.02", "CLOSED")  # as its lever lies
        layout.say("turnout/s.01", "THROWN")
        box.wait_until(lambda: "Points 01 reported" in board(box), "the board")
        for element, payload in (("02", "THROWN"), ("01", "THROWN"), ("01", "CLOSED")):
            layout.heard.clear()
            wait_until(lambda e=element: not box.ask("throw", element=e)["refusal"], "the motor")
            layout.sees(f"turnout/s.{element}", payload)
        box.wait_until(lambda: not board(box), "the board to clear")


def test_a_broker_with_the_clubs_own_certificate_is_trusted_once_that_is_given(ida, tmp_path):
    def page_says(words):
        wait_until(lambda: words in ida.get(f"/railways/{ida.railway}/hardware/"), words)

    start_railway(ida, "no-post")
    with Mosquitto(tmp_path, tls=True) as broker:
        addresses = {"broker_host": LOOPBACK, "broker_port": broker.port, "broker_tls": "on"}
        wire(ida, **addresses)
        page_says("Its certificate is not trusted")
        wire(ida, **addresses, broker_authority=broker.certificate.replace("\n", " "))
        page_says("The hardware is connected")
    page_says("Nothing listens on that port")


def test_a_module_meeting_clock_is_followed(ida):
    class Clock(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200 if self.path == "/api/clocks/Hall/Time" else 404)
            self.end_headers()
            self.wfile.write(b'{"name": "Hall", "time": "09:05", "speed": 5.5, "isRunning": false}')

    start_railway(ida, "no-post", rate=2)
    with HTTPServer((LOOPBACK, 0), Clock) as clock, ida.watch("instructor") as instructor:
        Thread(target=clock.serve_forever, args=[0.05], daemon=True).start()
        wire(ida, clock_url=f"http://{LOOPBACK}:{clock.server_port}/", clock_name="Hall")
        instructor.wait_until(lambda: instructor.clock["rate"] == 5.5, "the clock to be heard")
        assert (instructor.clock["now_ms"], instructor.clock["paused"]) == (9 * HOUR + 5 * MINUTE, True)
        wire(ida)
        clock.shutdown()


def test_a_broker_that_refuses_is_quoted(ida, tmp_path):
    start_railway(ida, "no-post")
    with Mosquitto(tmp_path, anonymous=False) as broker:
        wire(ida, broker_host=LOOPBACK, broker_port=broker.port)
        page = wait_until(
            lambda: re.search(r".*Not authorized", ida.get(f"/railways/{ida.railway}/hardware/")), "it"
        )
    assert "No link to the hardware" in page[0]


def test_every_console_follows_an_mrclock(ida):
    start_railway(ida, "no-post", rate=2)
    port = free_port()
    wire(ida, clock_address=LOOPBACK, clock_port=port)
    with ida.watch("instructor") as instructor, ida.take("a") as box:

        def pushed(rate, paused):
            """In a push of its own, not with the next heartbeat."""
            for console in (box, instructor):
                console.wait_until(
                    lambda c=console: (c.clock["rate"], c.clock["paused"]) == (rate, paused), "it"
                )
                pace = [m for m in console.messages if m.get("clock", {}).get("rate") == rate]
                assert next(m for m in pace if m["clock"]["paused"] == paused)["type"] == "push"
            return box.clock["now_ms"]

        wait_until(lambda: tick(port, "9:5:0") or box.clock["rate"] == 4, "the clock to be heard")
        assert pushed(4, False) // MINUTE == 9 * 60 + 5
        assert instructor.ask("set-clock", rate=10)["refusal"]["rule"] == "clock-is-followed"
        tick(port, "3:0:0", speed=9, name="Another")
        tick(port, "25:61")
        tick(port, "9:6:0", speed=5.5)
        assert pushed(5.5, False) // MINUTE == 9 * 60 + 6
        tick(port, "9:7:30", speed=5.5, active="no")
        assert pushed(5.5, True) == 9 * HOUR + 7.5 * MINUTE
        tick(port, "6:0:0", speed=3, active="no")
        assert pushed(3, True) == DAY + 6 * HOUR
        wire(ida)
        wait_until(lambda: not instructor.ask("set-clock", rate=10)["refusal"], "the clock to be free")


def test_the_example_client_works_a_block_post_until_its_token_is_revoked(ida, server, tmp_path):
    start_railway(ida, "one-post")
    page = f"/railways/{ida.railway}/tokens/"
    token = re.search(r"blokpost_[\w-]+", ida.submit_and_read(page, name="Robot", seat="p"))[0]
    command = [sys.executable, ROOT / "examples" / "signaller.py", server.url]
    client = Process(
        command, tmp_path / "client.log", env=clean_environment(BLOKPOST_TOKEN=token, no_proxy="*")
    )
    try:
        with ida.watch("instructor") as instructor:
            instructor.wait_until(lambda: written(instructor, "Robot"), "it to sign on")
            instructor.do("place", train="11", track="a>b")
            instructor.wait_until(
                lambda: "Robot" in [line["person"] for line in written(instructor, "blocked")], "it"
            )
            ida.submit(re.search(rf"{page}\d+/revoke/", ida.get(page))[0])
            wait_until(lambda: client.exit_status is not None, "it to be shut out")
            assert "may have been revoked" in client.output
            assert "Traceback" not in client.output
            instructor.wait_until(
                lambda: not any(seat["holder"] for seat in instructor.view["roster"]), "its seat"
            )
    finally:
        client.kill()


def test_a_body_past_the_limit_is_refused_and_not_kept(server):
    process, megabyte = psutil.Process(server.process.pid), bytes(1_000_000)
    before, count = process.memory_info().rss, 2 * MAX_BODY_BYTES // len(megabyte)
    connection = http.client.HTTPConnection(LOOPBACK, server.port)
    connection.request(
        "POST", "/lines/do/import/", [megabyte] * count, {"Content-Length": str(count * len(megabyte))}
    )
    response = connection.getresponse()
    assert (response.status, b"larger than 64 MB" in response.read()) == (413, True)
    assert process.memory_info().rss - before < 30_000_000
