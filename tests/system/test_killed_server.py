"""kill -9 on the one-process server. test_fault_run.py does it under commands."""

import time

from benchmarks.faults.witness import SqliteReader
from tests.support.client import Visitor
from tests.support.processes import wait_until
from tests.system.traffic import FASTEST, wait_for_a_train


def head_at_rest(server):
    """A pause does not cancel the steps that were due before it, and the worker may have some left."""
    read = SqliteReader(server.data / "blokpost.sqlite3")
    query = "SELECT sequence FROM journals_log, operations_railway WHERE due_uptime_ms IS NULL"
    [(sequence,)] = wait_until(lambda: read(query), "the last steps before the pause")
    return sequence


def test_trains_seats_and_faults_are_found_as_they_were_left_and_the_trains_go_on(demo):
    link = demo.link
    ida = Visitor.join(link, "Ida")
    instructor = ida.watch("instructor")
    instructor.do("set-clock", rate=FASTEST, paused=True)
    instructor.do("sign-on", seat="virumvej")
    instructor.do("fault", post="virumvej", track="lyngby>holte", kind="lock-stuck")
    instructor.catch_up(head_at_rest(demo))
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

    lobby = ida.watch("lobby")
    lobby.wait_until(lambda: not lobby.clock["paused"], "the clock to run")
    after = lobby.clock
    up_s_at_most = time.monotonic() - began - down_s
    assert (after["now_ms"] - before["now_ms"]) / before["rate"] / 1000 < up_s_at_most
