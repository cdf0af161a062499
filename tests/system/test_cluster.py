"""Two Daphne processes, a Celery worker and beat, on real PostgreSQL and Redis.

test_fault_run.py kills and restarts each of them.
"""

import time
from contextlib import ExitStack

import psycopg
import pytest

from tests.support.client import Visitor
from tests.support.cluster import Cluster
from tests.support.founding import found_administrator, found_railway, hand_out_link
from tests.support.services import Redis
from tests.system.traffic import FASTEST, message, wait_for_a_train

ROUNDS = 10


@pytest.fixture(scope="module")
def redis(tmp_path_factory):
    with Redis(tmp_path_factory.mktemp("redis")) as server:
        yield server


@pytest.fixture(scope="module")
def cluster(tmp_path_factory, postgres, redis):
    folder = tmp_path_factory.mktemp("cluster")
    with Cluster(folder, postgres.new_database(), redis.url, BLOKPOST_COMMANDS_PER_S=1000) as running:
        yield running


@pytest.fixture(scope="module")
def administrator(cluster):
    return found_administrator(cluster.setup_link)


@pytest.fixture
def opened(cluster):
    """Takes a console, and closes it after the test."""
    with ExitStack() as consoles:
        yield consoles.enter_context
    print(cluster.output)


@pytest.fixture
def instructor(cluster, administrator, opened):
    """On the second process. The railway is new, and paused before and after the test."""
    found_railway(administrator)
    console = opened(administrator.watch("instructor", cluster.urls[1]))
    console.catch_up(console.do("set-clock", rate=FASTEST, paused=True))
    yield console
    console.ask("set-clock", rate=FASTEST, paused=True)


@pytest.fixture
def link(administrator, instructor):
    return hand_out_link(administrator)


@pytest.fixture
def lineman(cluster, link, opened):
    """On the first process."""
    return opened(Visitor.join(link, "Leif").take("lineman", cluster.urls[0]))


def crosses_by_redis(sender, listener):
    """A heartbeat also finds what is new, so this asks for several pushes between two heartbeats."""
    start = len(listener.messages)
    for _ in range(3):
        listener.catch_up(sender.do(message(f"Prøve {listener.sequence}")))
    return [received["type"] for received in listener.messages[start:]] == ["push"] * 3


def assert_pushes_cross(sender, listener):
    assert any(crosses_by_redis(sender, listener) for _ in range(ROUNDS))


def test_a_command_on_one_process_is_pushed_to_a_console_on_the_other(instructor, lineman):
    instructor.catch_up(lineman.do(message("Blokken på Vintappergårdsvej")))

    assert "Blokken på Vintappergårdsvej" in instructor.journal[-1]["text"]["da"]
    assert instructor.journal[-1]["person"] == "Leif"
    assert_pushes_cross(lineman, instructor)


def test_of_two_people_racing_for_a_seat_on_different_processes_exactly_one_gets_it(cluster, link, opened):
    rivals = [
        opened(Visitor.join(link, name).watch("lobby", url))
        for name, url in zip(("Ane", "Bo"), cluster.urls, strict=True)
    ]
    for _ in range(ROUNDS):
        sent = [rival.send("sign-on", seat="lyngby") for rival in rivals]
        answers = {rival: rival.answer_to(id) for rival, id in zip(rivals, sent, strict=True)}

        [winner] = [rival for rival in rivals if answers[rival]["refusal"] is None]
        [loser] = set(rivals) - {winner}
        assert not answers[loser]["refusal"]["rule"].startswith("server."), "the engine must have decided"
        winner.do("sign-off", seat="lyngby")


def test_commands_pouring_into_both_processes_are_decided_one_after_the_other(cluster, link, opened):
    leif = Visitor.join(link, "Leif")
    consoles = [opened(leif.take("lineman", cluster.urls[0])), opened(leif.watch("lineman", cluster.urls[1]))]
    first = consoles[0].sequence + 1

    sent = [(console, console.send(message(f"Nr. {n}"))) for n in range(ROUNDS) for console in consoles]

    sequences = [console.answer_to(id)["sequence"] for console, id in sent]
    assert sorted(sequences) == list(range(first, first + len(sent)))
    assert cluster.run("journal", "verify", "--railway", str(leif.railway)).returncode == 0


def test_a_command_sent_to_both_processes_at_once_is_carried_out_once(cluster, link, opened):
    leif = Visitor.join(link, "Leif")
    consoles = [opened(leif.take("lineman", cluster.urls[0])), opened(leif.watch("lineman", cluster.urls[1]))]
    for expected in range(consoles[0].sequence + 1, consoles[0].sequence + 1 + ROUNDS):
        id = f"repeated-{expected}"
        for console in consoles:
            console.send(message(id), id=id)

        assert [console.answer_to(id)["sequence"] for console in consoles] == [expected, expected]


def test_the_worker_moves_trains_and_both_processes_show_the_same(cluster, administrator, instructor, opened):
    other = opened(administrator.watch("instructor", cluster.urls[0]))
    instructor.do("set-clock", rate=FASTEST)
    wait_for_a_train(instructor)
    paused = instructor.do("set-clock", rate=FASTEST, paused=True)

    instructor.catch_up(paused)
    other.catch_up(paused)
    assert instructor.view["line"]["trains"]
    instructor.wait_until(lambda: instructor.view == other.view, "the same view as on the other process")


def test_a_socket_survives_twelve_seconds_in_which_redis_carries_nothing_for_it(instructor, lineman):
    time.sleep(12)  # redis-py's own timeout is 5 s

    assert not instructor.closed
    assert_pushes_cross(lineman, instructor)


def test_consoles_keep_in_step_without_redis_and_are_pushed_to_when_it_is_back(redis, instructor, lineman):
    redis.kill()
    try:
        instructor.catch_up(lineman.do(message("Uden Redis")))
        assert "Uden Redis" in instructor.journal[-1]["text"]["da"]
        assert not crosses_by_redis(lineman, instructor)
    finally:
        redis.start()

    assert_pushes_cross(lineman, instructor)


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE journals_journalentry SET person_name = 'Nobody'",
        "DELETE FROM journals_journalentry",
        "TRUNCATE journals_journalentry",
        "UPDATE journals_logrecord SET body = '{}'",
        "DELETE FROM journals_logrecord",
        "TRUNCATE journals_logrecord",
        "UPDATE journals_log SET sequence = 0",
    ],
)
def test_postgresql_itself_refuses_to_alter_the_record(cluster, instructor, statement):
    with psycopg.connect(cluster.database_url) as database:
        with pytest.raises(psycopg.IntegrityError, match="append-only"):
            database.execute(statement)
        database.rollback()


def test_no_process_logs_a_join_link(cluster, link, lineman):
    token = link.split("/")[-2]

    assert token not in cluster.output
