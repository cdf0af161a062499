import pytest

from tests.browser.user import User
from tests.support.client import Visitor


@pytest.fixture
def instructor(demo):
    """A scripted instructor, who has stopped the clock before any browser starts."""
    with Visitor.join(demo.link, "Script").watch("instructor") as console:
        console.do("set-clock", rate=5, paused=True)
        yield console


@pytest.fixture
def join(browser, demo):
    """Brings a person in by the demo's link, in a browser of their own. Errors in a page fail the test."""
    users = []

    def join(name, link=None, **options):
        users.append(User(browser, link or demo.link, name, **options))
        return users[-1]

    yield join
    for user in users:
        user.close()
    assert [error for user in users for error in user.errors] == []
