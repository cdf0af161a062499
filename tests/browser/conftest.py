import re

import pytest

from tests.browser.user import User
from tests.support.client import Visitor
from tests.support.server import Server

ROLES = ["signaller", "station-master", "instructor", "supervisor"]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("server")) as server:
        yield server


@pytest.fixture
def opening():
    """The railway's line, and the time that it starts at."""
    return {"line": "hellerup-holte", "start": "07:30"}


@pytest.fixture
def link(server, opening):
    """A join link to a new railway, whose apparatus is all in its normal state."""
    owner = Visitor.join(server.link, "Owner")
    railway = owner.submit("/railways/new/", mode="strict", rate=1, **opening)
    page = owner.get(owner.submit(f"{railway}links/new/", roles=ROLES, lifetime=2))
    return server.url + re.search(r"/join/[\w-]+/", page)[0]


@pytest.fixture
def script(link):
    """Works the seats that a test is not about, without a browser."""
    return Visitor.join(link, "Script")


@pytest.fixture
def instructor(script):
    """A scripted instructor, who has stopped the clock before any browser starts."""
    with script.watch("instructor") as console:
        console.do("set-clock", rate=5, paused=True)
        yield console


@pytest.fixture
def join(browser, link, instructor):
    """Brings a person in, in a browser of their own. Errors in a page fail the test."""
    users = []

    def join(name, link=link, **options):
        users.append(User(browser, link, name, **options))
        return users[-1]

    yield join
    for user in users:
        user.close()
    assert [error for user in users for error in user.errors] == []
