import pytest

from frontend.api import views
from tests.frontend.conftest import world  # noqa: F401
from tests.operations.conftest import web  # noqa: F401
from tests.operations.fixtures import busy_railway, committing, railway, wall  # noqa: F401


@pytest.fixture
def any_rate(settings):
    settings.COMMANDS_PER_S = 100_000
    views._allowance.cache_clear()
