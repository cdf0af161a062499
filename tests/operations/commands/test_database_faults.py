"""A real server whose database fails under it refuses commands, and recovers without a restart."""

import resource
from contextlib import contextmanager

import psycopg
import pytest

from tests.support.client import Visitor
from tests.support.server import Server

RING = {"verb": "ring", "post": "virumvej", "signal": "query"}


@contextmanager
def full_disk(server):
    unlimited = resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (0, unlimited[1]))
    yield
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, unlimited)


@contextmanager
def shut_out(url):
    server, name = url.rsplit("/", 1)
    with psycopg.connect(f"{server}/postgres", autocommit=True) as connection:
        connection.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
        connection.execute(
            "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = %s", [name]
        )
        yield
        connection.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")


def assert_refuses_and_recovers(server, fault):
    ann = Visitor.join(server.link, "Ann")
    with ann.take("lyngby") as console:
        saved = console.do(RING, id="before-the-fault")
        with fault:
            assert console.ask(RING, id="during-the-fault")["refusal"]["rule"] == "server.not-saved"

        console.messages.clear()
        console.wait_until(lambda: any(m["type"] == "push" for m in console.messages), "the trains to go on")
        head = console.sequence
        assert console.do(RING, id="before-the-fault") == saved
        again = console.ask(RING, id="during-the-fault")  # shows that it was not held and carried out later
        assert (
            again["sequence"] > head if again["sequence"] else again["refusal"]["rule"] == "server.too-late"
        )
        assert console.do(RING) > head
    assert server.run("journal", "verify").returncode == 0


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="only Linux can limit another process's files")
def test_sqlite_on_a_full_disk(demo):
    assert_refuses_and_recovers(demo, full_disk(demo))


def test_postgresql_that_drops_its_connections_and_takes_no_new_ones(postgres, tmp_path):
    url = postgres.new_database()
    with Server(tmp_path, DATABASE_URL=url) as server:
        with Visitor.join(server.link, "Bo").take("holte") as console:
            with shut_out(url):
                pass
            assert console.ask(RING)["refusal"] is None  # a connection that died while idle costs no command

        assert_refuses_and_recovers(server, shut_out(url))
