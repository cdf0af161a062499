import pytest

from tests.frontend.world import World
from tests.operations.fixtures import railway, wall  # noqa: F401


@pytest.fixture
def world(db):
    return World()
