"""kill -9 on the one-process server."""

import random
import sqlite3
import time
from contextlib import closing

import pytest

from tests.support.client import Visitor
from tests.support.server import Server
from tests.system.traffic import FASTEST, message, wait_for_a_train

KILLS = 3
IN_FLIGHT = 8


def stored_journal(server):
    with closing(sqlite3.connect(server.data / "blokpost.sqlite3")) as database:
        return dict(database.execute("SELECT number, text_da FROM journals_journalentry"))


def times_said(server, words):
    with closing(sqlite3.connect(server.data / "blokpost.sqlite3")) as database:
        query = "SELECT count(*) FROM journals_logrecord WHERE instr(command, ?)"
        return database.execute(query, [words]).fetchone()[0]


def kill_under_commands(server, console, chance):
    """Returns the ids of the commands sent, and the sequence of each one that was acknowledged."""
    ids = [f"{chance.getrandbits(64):016x}" for _ in range(chance.randint(2, 20) + IN_FLIGHT)]
    for id in ids[:-IN_FLIGHT]:
        console.do(message(id), id=id)
    for id in ids[-IN_FLIGHT:]:
        console.send(message(id), id=id)
    time.sleep(chance.uniform(0, 0.02))
    server.kill()
    console.wait_until(lambda: console.closed, "the socket to drop")
    answers = [m for m in console.messages if m["type"] == "answer" and m["id"] in ids]
    return ids, {answer["id"]: answer["sequence"] for answer in answers}


@pytest.mark.parametrize("seed", [1, 2])
def test_nothing_acknowledged_or_shown_is_lost_and_nothing_is_done_twice(tmp_path, seed):
    chance = random.Random(seed)
    with Server(tmp_path, BLOKPOST_COMMANDS_PER_S=1000) as server:
        ida = Visitor.join(server.link, "Ida")
        lineman, instructor = ida.take("lineman"), ida.watch("instructor")
        instructor.do("set-clock", rate=FASTEST)
        for _ in range(KILLS):
            wait_for_a_train(instructor)
            sent, acknowledged = kill_under_commands(server, lineman, chance)
            shown = {line["number"]: line["text"]["da"] for line in instructor.journal}

            server.start()
            assert shown.items() <= stored_journal(server).items()
            assert {times_said(server, id) for id in acknowledged} == {1}

            lineman, instructor = ida.watch("lineman"), ida.watch("instructor")
            repeated = {id: lineman.do(message(id), id=id) for id in sent}
            assert acknowledged.items() <= repeated.items()
            assert {times_said(server, id) for id in sent} == {1}

        verdict = server.run("journal", "verify")
        assert verdict.returncode == 0, verdict.stdout
        assert "intact" in verdict.stdout


def test_trains_seats_and_faults_are_found_as_they_were_left_and_the_trains_go_on(demo):
    link = demo.link
    ida = Visitor.join(link, "Ida")
    instructor = ida.watch("instructor")
    instructor.do("set-clock", rate=FASTEST, paused=True)
    instructor.do("sign-on", seat="virumvej")
    instructor.catch_up(instructor.do("fault", post="virumvej", track="lyngby>holte", kind="lock-stuck"))
    assert instructor.view["line"]["trains"]

    demo.restart()

    again = ida.watch("instructor")
    assert demo.link == link
    assert (again.sequence, again.clock, again.view) == (
        instructor.sequence,
        instructor.clock,
        instructor.view,
    )
    again.do("set-clock", rate=FASTEST)
    wait_for_a_train(again)


def test_the_railway_clock_stands_still_while_the_server_is_down(demo):
    down_s = 3
    ida = Visitor.join(demo.link, "Ida")
    began = time.monotonic()
    before = ida.watch("lobby").clock

    demo.kill()
    time.sleep(down_s)
    demo.start()

    after = ida.watch("lobby").clock
    up_s_at_most = time.monotonic() - began - down_s
    assert (after["now_ms"] - before["now_ms"]) / before["rate"] / 1000 < up_s_at_most
    assert not after["paused"]
